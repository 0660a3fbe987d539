/* NaN, infinite, huge and tiny numbers, given to each public function that takes a number. A call
 * may refuse one or make do with it; it must end, and under a sanitizer do nothing undefined. */
#include "tests/limits/suites.h"

#include "base/array.h"
#include "base/range.h"

#include <float.h>

static const double WILD[] = {NAN,  INFINITY, -INFINITY, DBL_MAX, -1e300, 1e39,        -1e15,
                              9e11, 9e8,      -4e7,      1e-30,   1e-300, DBL_TRUE_MIN};

static enf_scene *scene;
static enf_renderer *renderer;
static enf_camera start;
static enf_error error;

static void open_rooms(const char *name)
{
    scene = open_scene(scene_file(name), &error);
    ck_assert_msg(scene, "%s", error.message);
    renderer = open_renderer(scene, 1, &error);
    ck_assert_ptr_nonnull(renderer);
    start = enf_scene_start(scene);
}

static void close_rooms(void)
{
    enf_renderer_free(renderer);
    enf_scene_free(scene);
}

/* Returns whether the call was accepted. */
static bool check_verdict(bool accepted, bool must_be_refused)
{
    ck_assert_msg(!accepted || !must_be_refused, "a wild number was accepted");
    ck_assert_msg(accepted || error.status == ENF_ERROR_ARGUMENT, "%s", error.message);
    return accepted;
}

/* Runs a statement with each wild number in each of some fields, which it then puts back. */
#define WITH_WILD_FIELDS(statement, ...)                                          \
    do {                                                                          \
        double *const fields[] = {__VA_ARGS__};                                   \
        for (size_t turn = 0; turn < COUNT_OF(fields) * COUNT_OF(WILD); turn++) { \
            double *const field = fields[turn / COUNT_OF(WILD)];                  \
            const double kept = *field, wild = WILD[turn % COUNT_OF(WILD)];       \
            *field = wild;                                                        \
            statement;                                                            \
            *field = kept;                                                        \
        }                                                                         \
    } while (0)
#define AXES(point) &(point).x, &(point).y, &(point).z

static bool is_out_of_range(const enf_camera *camera)
{
    return !point_is_within(camera->position, FARTHEST_METRES) || !isfinite(camera->yaw) ||
           !isfinite(camera->pitch);
}

static void draw_by_all_methods(const enf_camera *camera, enf_frame_options options,
                                bool must_be_refused)
{
    for (options.method = ENF_METHOD_NONE; options.method <= ENF_METHOD_PVS; options.method++) {
        uint64_t digest = 0;
        check_verdict(draw_into_digest(renderer, camera, &options, &digest, &error),
                      must_be_refused);
        check_verdict(enf_renderer_prefetch(renderer, 0, NULL, &error), false);
    }
}

START_TEST(cameras_and_frame_options)
{
    open_rooms("rooms.sce");
    enf_frame_options options = cheap_options(ENF_METHOD_PORTALS);
    WITH_WILD_FIELDS(draw_by_all_methods(&start, options, is_out_of_range(&start)),
                     AXES(start.position), &start.yaw, &start.pitch);
    enf_portal_options *portals = &options.portals;
    WITH_WILD_FIELDS(draw_by_all_methods(&start, options, isnan(wild) || wild < 0), &options.fov,
                     &options.near_distance, &options.far_distance, &options.lamp, &options.aspect,
                     &portals->spacing, &portals->viewing_height, &portals->sampling_distance,
                     &portals->transition_distance, &portals->depth_threshold);
    double seconds = 0;
    draw_by_all_methods(&start, options, false);
    WITH_WILD_FIELDS(check_verdict(enf_renderer_prefetch(renderer, seconds, NULL, &error), false),
                     &seconds);
    close_rooms();
}
END_TEST

static void walk_and_tour(const enf_tour_options *options, bool must_be_refused)
{
    enf_walker *walker = enf_walker_create(scene, options->start, &options->walk, &error);
    enf_walk_input input = enf_walk_input_defaults();
    input.forward = input.turn_left = 1;
    if (walker) {
        ck_assert(enf_walker_advance(walker, &input, 0.05, &error));
        const enf_camera camera = enf_walker_camera(walker);
        ck_assert(!is_out_of_range(&camera));
    }
    enf_walker_free(walker);
    enf_path *path = enf_scene_tour(scene, options, NULL, &error);
    check_verdict(path != NULL, must_be_refused);
    for (size_t i = 0; path && i < enf_path_length(path); i++) {
        const enf_camera camera = enf_path_camera(path, i);
        ck_assert(!is_out_of_range(&camera));
    }
    enf_path_free(path);
}

START_TEST(walks_and_tours)
{
    open_rooms("rooms.sce");
    enf_tour_options tour = enf_tour_defaults();
    tour.start = &start;
    tour.frames_per_second = 1;
    tour.walk.radius = 0.3;
    enf_walk_options *walk = &tour.walk;
    WITH_WILD_FIELDS(walk_and_tour(&tour, !isfinite(wild)), AXES(start.position), &start.yaw,
                     &start.pitch, &tour.frames_per_second, &walk->radius, &walk->eye_height,
                     &walk->step_height, &walk->speed, &walk->fast_speed, &walk->turn_speed,
                     &walk->gravity);
    enf_walker *walker = enf_walker_create(scene, NULL, NULL, &error);
    enf_walk_input input = enf_walk_input_defaults();
    double seconds = 0.01, left = 0, up = 0;
    WITH_WILD_FIELDS(
        check_verdict(enf_walker_advance(walker, &input, seconds, &error), !(fabs(wild) <= 1)),
        &seconds, &input.forward, &input.right, &input.up, &input.turn_left, &input.look_up);
    WITH_WILD_FIELDS(enf_walker_turn(walker, left, up), &left, &up);
    const enf_camera camera = enf_walker_camera(walker);
    ck_assert(!is_out_of_range(&camera));
    enf_walker_free(walker);
    close_rooms();
}
END_TEST

static uint64_t picture_by(enf_method method)
{
    const enf_frame_options options = cheap_options(method);
    uint64_t digest = 0;
    ck_assert_msg(draw_into_digest(renderer, &start, &options, &digest, &error), "%s",
                  error.message);
    return digest;
}

/* An edit that is accepted must be drawable, and can be taken back. */
static void check_edit(bool accepted, bool must_be_refused, uint64_t before)
{
    if (check_verdict(accepted, must_be_refused)) {
        picture_by(ENF_METHOD_PVS);
        picture_by(ENF_METHOD_WARP);
        ck_assert(enf_scene_undo(scene, &error));
    }
    ck_assert_uint_eq(picture_by(ENF_METHOD_PORTALS), before);
}

#define CHECK_EDIT(call) check_edit(call, !isfinite(wild), before)

static void move_wildly(enf_node node)
{
    const uint64_t before = picture_by(ENF_METHOD_PORTALS);
    enf_vec3 offset = {0, 0, 0};
    double degrees = 0;
    enf_transform map = enf_place_at(offset).transform;
    WITH_WILD_FIELDS(CHECK_EDIT(enf_node_move(scene, node, offset, &error)), &offset.x, &offset.y);
    WITH_WILD_FIELDS(CHECK_EDIT(enf_node_copy(scene, node, offset, &error) != ENF_NO_NODE),
                     &offset.z);
    WITH_WILD_FIELDS(CHECK_EDIT(enf_node_turn(scene, node, degrees, &error)), &degrees);
    WITH_WILD_FIELDS(CHECK_EDIT(enf_node_place(scene, node, &map, &error)), &map.m[0][0],
                     &map.m[1][2], &map.m[2][3]);
}

START_TEST(moved_things)
{
    open_rooms("rooms.sce");
    move_wildly(enf_scene_find(scene, "crate"));
    move_wildly(enf_scene_find(scene, "lamp"));
    move_wildly(enf_scene_find(scene, "door"));
    close_rooms();
}
END_TEST

static bool add_triangle(const enf_place *place, const enf_vec3 corners[3])
{
    static const uint32_t INDICES[] = {0, 1, 2};
    float positions[3][3];
    for (uint32_t i = 0; i < 3; i++)
        vec3_to_floats(corners[i], positions[i]);
    enf_model_options model = enf_model_defaults();
    model.vertex_count = 3;
    model.triangle_count = 1;
    model.positions = positions[0];
    model.indices = INDICES;
    return enf_scene_add_model(scene, place, &model, &error) != ENF_NO_NODE;
}

static void add_wildly(const char *name)
{
    open_rooms(name);
    const uint64_t before = picture_by(ENF_METHOD_PORTALS);
    enf_place place = enf_place_at((enf_vec3){0.3, 1, 0.8});
    enf_light_options light = enf_light_defaults();
    light.kind = ENF_LIGHT_SPOT;
    enf_vec3 corners[] = {{0, 0, 0}, {0.5, 0, 0}, {0, 0.5, 0}};
    enf_opening_options opening = enf_opening_defaults();
    opening.outline = corners;
    opening.outline_count = COUNT_OF(corners);
    WITH_WILD_FIELDS(CHECK_EDIT(enf_scene_add_light(scene, &place, &light, &error) != ENF_NO_NODE),
                     &light.strength, &light.range, &light.inner_angle, &light.outer_angle,
                     &place.transform.m[0][3]);
    WITH_WILD_FIELDS(CHECK_EDIT(add_triangle(&place, corners)), AXES(corners[1]));
    for (; opening.kind <= ENF_PORTAL_MIRROR; opening.kind++)
        WITH_WILD_FIELDS(
            CHECK_EDIT(enf_scene_add_portal(scene, &place, &opening, &error) != ENF_NO_NODE),
            &corners[1].x, &place.transform.m[1][3]);
    close_rooms();
}

START_TEST(added_things)
{
    add_wildly("rooms.sce");
    add_wildly("flat.obj");
}
END_TEST

static bool count_piece(void *data, uint32_t node, enf_vec3 min, enf_vec3 max)
{
    (void)node;
    ck_assert(min.x <= max.x);
    return ++*(uint32_t *)data > 0;
}

static void use_region(enf_region *region, bool must_be_refused)
{
    uint32_t count = 0;
    if (check_verdict(region != NULL, must_be_refused)) {
        ck_assert(enf_scene_select(scene, region, ENF_KEEP_INSIDE, NULL, 0, &count, &error));
        ck_assert(
            enf_scene_traverse(scene, 0, start.position, region, count_piece, &count, &error));
    }
    enf_region_free(region);
}

static void ask_about(enf_vec3 point, enf_vec3 direction)
{
    const uint32_t cell = enf_scene_cell_at(scene, point);
    ck_assert(cell == ENF_NO_CELL || cell < enf_scene_describe(scene).cells);
    const enf_pick pick = enf_scene_pick(scene, point, direction, ENF_DOORS_NEAR);
    ck_assert(pick.node == ENF_NO_NODE || vec3_is_finite(pick.point));
    uint32_t pieces = 0;
    check_verdict(enf_scene_traverse(scene, 0, point, NULL, count_piece, &pieces, &error), false);
    use_region(enf_region_create_box(vec3_min(point, start.position),
                                     vec3_max(point, start.position), &error),
               !vec3_is_finite(point) && !isnan(vec3_length(point)));
    use_region(enf_region_create(&(enf_plane){direction, point.x}, 1, &error),
               !vec3_is_finite(direction));
    const enf_vec3 corners[] = {{0, 0, 0}, {0, 1, 0}, direction};
    use_region(enf_region_create_beyond(point, corners, COUNT_OF(corners), &error),
               !vec3_is_finite(point));
    const enf_camera camera = {point, direction.x, direction.y};
    use_region(enf_region_create_view(&camera, NULL, 4, 3, &error), !vec3_is_finite(point));
}

START_TEST(questions)
{
    static const char *const NAMES[] = {"rooms.sce", "flat.obj"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        open_rooms(NAMES[i]);
        enf_vec3 point = {0.4, 1, 0.9}, direction = {0.3, -0.1, -1};
        WITH_WILD_FIELDS(ask_about(point, direction), AXES(point), AXES(direction));
        double x = 1, stops = 0;
        WITH_WILD_FIELDS(ask_about(point, enf_camera_ray(&start, NULL, 4, 3, x, 1)), &x);
        WITH_WILD_FIELDS(
            check_verdict(enf_scene_set_exposure(scene, &stops, &error), !(fabs(wild) <= 1)),
            &stops);
        close_rooms();
    }
    enf_load_options options = enf_load_defaults();
    WITH_WILD_FIELDS(check_verdict(enf_scene_load(scene_file("flat.obj"), &options, &error), true),
                     &options.smallest_hole);
}
END_TEST

Suite *numbers_suite(void)
{
    return SUITE_OF("numbers", cameras_and_frame_options, walks_and_tours, moved_things,
                    added_things, questions);
}
