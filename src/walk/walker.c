/* A walker in time: its speed, its fall and its eye, advanced in fixed steps. */
#include "base/camera.h"
#include "base/exact.h"
#include "scene/locate.h"
#include "walk/room_to_stand.h"

#include <stdlib.h>

static const double STEP_SECONDS = 1.0 / ENF_WALK_STEPS_PER_SECOND;
/* Time that falls short of a step by this share of one is rounding. */
static const double STEP_TOLERANCE = 1e-6;
static const double LONGEST_ADVANCE_SECONDS = 3600;
/* From rest to full speed, and back. */
static const double RUN_UP_SECONDS = 0.1;
static const double FASTEST_FALL_METRES_PER_SECOND = 50;
/* The eye follows its goal through two lags of this length, so that stairs feel like a ramp. */
static const double EYE_LAG_SECONDS = 0.06;
static const double EYE_SETTLED_METRES = 1e-4;
/* The eye begins to dip for a ceiling that lies this many radii ahead. */
static const double FORESIGHT_RADII = 1.7;
static const double STEEPEST_PITCH_DEGREES = 90;

typedef enum {
    WALKER_PLACED,   /* by a jump, and not yet asked to move */
    WALKER_UNSURE,   /* it may be inside something */
    WALKER_CLEAR,    /* of all that is solid */
    WALKER_EMBEDDED, /* with no room near, so it moves as a ghost until it is clear */
} walker_state;

struct enf_walker {
    walk_body body;
    stance at;
    uint32_t cell_node; /* of that cell, or NO_INDEX; it outlasts an edit */
    double yaw, pitch;
    vec3 velocity; /* that it strives for; a wall does not change it */
    double fall_speed;
    double eye_goal; /* the first of the two lags */
    walker_state state;
    bool is_settled;   /* the last step changed nothing */
    uint64_t revision; /* of the scene, at that step */
    double spare_steps;
    uint64_t teleports;
};

enf_walk_options enf_walk_defaults(void)
{
    return (enf_walk_options){.mode = ENF_WALK_ON_FOOT,
                              .doors = ENF_DOORS_NEAR,
                              .radius = 0.125,
                              .eye_height = 1.6,
                              .step_height = 0.3,
                              .speed = 2,
                              .fast_speed = 7,
                              .turn_speed = 90,
                              .gravity = 9.81};
}

enf_walk_input enf_walk_input_defaults(void)
{
    return (enf_walk_input){.fast = false};
}

static const enf_scene *scene_of(const enf_walker *walker)
{
    return walker->body.around.scene;
}

/* ---- One step ---- */

static void carry_through_teleport(enf_walker *walker, const followed *way)
{
    const affine turn = affine_rotation(walker->yaw, walker->pitch, 0);
    const affine view = affine_compose(&way->map, &turn);
    enf_camera camera;
    if (camera_of_place(&view, &camera)) {
        walker->yaw = camera.yaw;
        walker->pitch = camera.pitch;
    }
    walker->velocity = affine_direction(&way->map, walker->velocity);
    walker->eye_goal = walker->at.eye.y;
    walker->teleports += way->teleports;
}

static bool go_to(enf_walker *walker, stance to)
{
    followed way;
    if (!body_follow(&walker->body, &walker->at, &to, &way))
        return false;
    walker->at = to;
    walker->is_settled = false;
    if (way.teleports)
        carry_through_teleport(walker, &way);
    return true;
}

/* However the eye lags, it stays in the column that is known to be clear. */
static void keep_eye_clear(walk_body *body, stance *at)
{
    const double lowest = at->feet + (body->options.step_height + body->options.eye_height) / 2;
    at->eye.y = lesser(greater(at->eye.y, lowest), body_eye_limit(body, at));
}

static void accelerate(enf_walker *walker, const enf_walk_input *input)
{
    const enf_walk_options *options = &walker->body.options;
    const double sine = exact_sin(walker->yaw), cosine = exact_cos(walker->yaw);
    const vec3 wish = {input->right * cosine - input->forward * sine,
                       options->mode == ENF_WALK_ON_FOOT ? 0 : input->up,
                       -input->right * sine - input->forward * cosine};
    const double speed = input->fast ? options->fast_speed : options->speed;
    const vec3 goal = vec3_scale(wish, speed / greater(vec3_length(wish), 1));
    const double most_change =
        greater(speed, vec3_length(walker->velocity)) * STEP_SECONDS / RUN_UP_SECONDS;
    const double change = vec3_distance(goal, walker->velocity);
    walker->velocity = change <= most_change || speed == 0
                           ? goal
                           : vec3_lerp(walker->velocity, goal, most_change / change);
    if (options->mode == ENF_WALK_ON_FOOT)
        walker->velocity.y = 0;
}

static void drift(enf_walker *walker)
{
    const vec3 offset = vec3_scale(walker->velocity, STEP_SECONDS);
    const stance to = {vec3_add(walker->at.eye, offset), walker->at.feet + offset.y, NO_INDEX};
    if (vec3_length(offset) > 0)
        go_to(walker, to);
}

static void stride(enf_walker *walker)
{
    walk_body *body = &walker->body;
    const bool on_foot = body->options.mode == ENF_WALK_ON_FOOT;
    const uint32_t strides =
        (uint32_t)ceil(vec3_length(walker->velocity) * STEP_SECONDS / body_stride_length(body));
    for (uint32_t i = 0; i < strides; i++) {
        const vec3 offset = vec3_scale(walker->velocity, STEP_SECONDS / strides);
        stance to;
        if (!(on_foot ? body_walk : body_fly)(body, &walker->at, offset, &to))
            return;
        if (on_foot)
            keep_eye_clear(body, &to);
        if (!go_to(walker, to))
            return;
    }
}

/* With nothing at all beneath it, a walker keeps its level: many models have no ground outside. */
static void fall(enf_walker *walker)
{
    walk_body *body = &walker->body;
    stance to;
    const bool is_borne = isfinite(body_ground(body, &walker->at));
    if (is_borne && body_walk(body, &walker->at, (vec3){0, 0, 0}, &to))
        go_to(walker, to);
    if (is_borne || !body_has_ground_below(body, &walker->at)) {
        walker->fall_speed = 0;
        return;
    }
    walker->fall_speed = lesser(walker->fall_speed + body->options.gravity * STEP_SECONDS,
                                FASTEST_FALL_METRES_PER_SECOND);
    const double distance = walker->fall_speed * STEP_SECONDS;
    const uint32_t drops =
        (uint32_t)ceil(distance / lesser(body_stride_length(body), body->options.step_height));
    for (uint32_t i = 0; i < drops; i++) {
        if (!body_fall(body, &walker->at, distance / drops, &to)) {
            walker->fall_speed = 0;
            return;
        }
        walker->eye_goal += to.feet - walker->at.feet;
        go_to(walker, to);
    }
}

static double lagged(double value, double goal)
{
    return fabs(goal - value) < EYE_SETTLED_METRES
               ? goal
               : value + (goal - value) * STEP_SECONDS / EYE_LAG_SECONDS;
}

static void carry_eye(enf_walker *walker)
{
    walk_body *body = &walker->body;
    stance to = walker->at, ahead = walker->at;
    const double foresight = FORESIGHT_RADII * body->options.radius;
    ahead.eye = vec3_step(ahead.eye, vec3_normalize(walker->velocity), foresight);
    body_expect(body, &to, foresight);
    const double height = lesser(lesser(body_eye_limit(body, &ahead), body_eye_limit(body, &to)),
                                 to.feet + body->options.eye_height);
    walker->is_settled = walker->is_settled && walker->eye_goal == height;
    walker->eye_goal = lagged(walker->eye_goal, height);
    to.eye.y = lagged(to.eye.y, walker->eye_goal);
    keep_eye_clear(body, &to);
    if (to.eye.y != walker->at.eye.y)
        go_to(walker, to);
}

static void get_clear(enf_walker *walker)
{
    walk_body *body = &walker->body;
    if (walker->state == WALKER_EMBEDDED && !body_is_clear(body, &walker->at))
        return;
    walker->state = find_room_to_stand(body, &walker->at) ? WALKER_CLEAR : WALKER_EMBEDDED;
    walker->eye_goal = walker->at.eye.y;
}

static void move(enf_walker *walker)
{
    const enf_walk_mode mode = walker->body.options.mode;
    if (mode != ENF_WALK_GHOST && walker->state != WALKER_CLEAR)
        get_clear(walker);
    if (mode == ENF_WALK_GHOST || walker->state == WALKER_EMBEDDED) {
        drift(walker);
        return;
    }
    stride(walker);
    if (mode == ENF_WALK_ON_FOOT) {
        fall(walker);
        carry_eye(walker);
    }
}

static void step(enf_walker *walker, const enf_walk_input *input)
{
    const double degrees = walker->body.options.turn_speed * STEP_SECONDS;
    const bool turns = input->turn_left != 0 || input->look_up != 0;
    if (turns)
        enf_walker_turn(walker, input->turn_left * degrees, input->look_up * degrees);
    accelerate(walker, input);
    const bool strives = vec3_length(walker->velocity) > 0;
    if (strives && walker->state == WALKER_PLACED)
        walker->state = WALKER_UNSURE;
    walker->is_settled = !strives;
    if (walker->state != WALKER_PLACED)
        move(walker);
}

/* An edit may have renumbered the cells, taken the floor away, or put something on the walker. */
static void notice_edits(enf_walker *walker)
{
    if (walker->revision == scene_of(walker)->revision)
        return;
    walker->at.cell = enf_walker_cell(walker);
    walker->revision = scene_of(walker)->revision;
    walker->is_settled = walker->state == WALKER_PLACED;
    if (walker->state == WALKER_CLEAR && !body_is_clear(&walker->body, &walker->at))
        walker->state = WALKER_UNSURE;
}

/* ---- The interface ---- */

static bool is_share(double value)
{
    return value >= -1 && value <= 1;
}

bool enf_walker_advance(enf_walker *walker, const enf_walk_input *input, double seconds,
                        enf_error *error)
{
    const enf_walk_input asked = input ? *input : enf_walk_input_defaults();
    if (!(seconds >= 0 && seconds <= LONGEST_ADVANCE_SECONDS))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a walker advances by 0 to %g seconds, not %g",
                    LONGEST_ADVANCE_SECONDS, seconds);
    if (!is_share(asked.forward) || !is_share(asked.right) || !is_share(asked.up) ||
        !is_share(asked.turn_left) || !is_share(asked.look_up))
        return FAIL(error, ENF_ERROR_ARGUMENT, "each of a walker's inputs must be from -1 to 1");
    const bool is_idle = asked.forward == 0 && asked.right == 0 && asked.up == 0 &&
                         asked.turn_left == 0 && asked.look_up == 0;
    const double due = walker->spare_steps + seconds * ENF_WALK_STEPS_PER_SECOND;
    const uint32_t steps = (uint32_t)(due + STEP_TOLERANCE);
    walker->spare_steps = due - steps;
    walker->body.around.failed = false;
    notice_edits(walker);
    for (uint32_t i = 0; i < steps && !(is_idle && walker->is_settled); i++) {
        const stance before = walker->at;
        step(walker, &asked);
        if (walker->body.around.failed) {
            walker->at = before;
            return fail_memory(error);
        }
    }
    walker->cell_node = walker->at.cell == NO_INDEX
                            ? NO_INDEX
                            : scene_of(walker)->cells.items[walker->at.cell].node;
    return true;
}

bool enf_walker_jump(enf_walker *walker, const enf_camera *camera, enf_error *error)
{
    if (!camera_check(camera, error))
        return false;
    const vec3 eye = camera->position;
    *walker = (enf_walker){.body = walker->body,
                           .at = {eye, eye.y - walker->body.options.eye_height,
                                  scene_locate(scene_of(walker), eye).cell},
                           .yaw = camera->yaw,
                           .pitch = camera->pitch,
                           .cell_node = NO_INDEX,
                           .state = WALKER_PLACED,
                           .is_settled = true,
                           .revision = scene_of(walker)->revision,
                           .teleports = walker->teleports};
    return true;
}

enf_walker *enf_walker_create(const enf_scene *scene, const enf_camera *camera,
                              const enf_walk_options *options, enf_error *error)
{
    const enf_walk_options chosen = options ? *options : enf_walk_defaults();
    if (!walk_options_check(&chosen, error))
        return NULL;
    enf_walker *walker = calloc(1, sizeof *walker);
    if (!walker) {
        fail_memory(error);
        return NULL;
    }
    walker->body = body_make(scene, &chosen);
    const enf_camera start = camera ? *camera : enf_scene_start(scene);
    if (enf_walker_jump(walker, &start, error))
        return walker;
    enf_walker_free(walker);
    return NULL;
}

void enf_walker_free(enf_walker *walker)
{
    if (walker)
        body_free(&walker->body);
    free(walker);
}

bool enf_walker_set_options(enf_walker *walker, const enf_walk_options *options, enf_error *error)
{
    if (!walk_options_check(options, error))
        return false;
    const enf_walk_options before = walker->body.options;
    body_free(&walker->body);
    walker->body = body_make(scene_of(walker), options);
    if (before.mode != ENF_WALK_ON_FOOT || walker->state == WALKER_PLACED)
        walker->at.feet = walker->at.eye.y - options->eye_height;
    const bool lands = options->mode == ENF_WALK_ON_FOOT && before.mode != ENF_WALK_ON_FOOT;
    if (walker->state != WALKER_PLACED || lands) {
        walker->state = WALKER_UNSURE;
        walker->is_settled = false;
    }
    return true;
}

enf_walk_options enf_walker_options(const enf_walker *walker)
{
    return walker->body.options;
}

void enf_walker_turn(enf_walker *walker, double degrees_left, double degrees_up)
{
    if (!isfinite(walker->yaw + degrees_left) || !isfinite(degrees_up))
        return;
    walker->yaw = remainder(walker->yaw + degrees_left, 360);
    walker->pitch =
        clamped(walker->pitch + degrees_up, -STEEPEST_PITCH_DEGREES, STEEPEST_PITCH_DEGREES);
}

enf_camera enf_walker_camera(const enf_walker *walker)
{
    return (enf_camera){walker->at.eye, walker->yaw, walker->pitch};
}

/* Close to a wall a cell cannot be looked for, and then it is known by its node. */
uint32_t enf_walker_cell(const enf_walker *walker)
{
    const enf_scene *scene = scene_of(walker);
    if (walker->revision == scene->revision)
        return walker->at.cell;
    const uint32_t located = scene_locate(scene, walker->at.eye).cell;
    if (located != NO_INDEX || walker->cell_node >= scene->placed_nodes)
        return located;
    return walker->cell_node == GRAPH_ROOT ? scene->loose_cell
                                           : scene->cell_of_node[walker->cell_node];
}

bool enf_walker_is_at_rest(const enf_walker *walker)
{
    return walker->is_settled &&
           (walker->state == WALKER_PLACED || walker->revision == scene_of(walker)->revision);
}

uint64_t enf_walker_teleports(const enf_walker *walker)
{
    return walker->teleports;
}
