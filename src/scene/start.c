/* Where to stand in a scene that names no viewer: on a floor, clear of things, with a long view. */
#include "base/exact.h"
#include "base/range.h"
#include "scene/query.h"

enum { GRID_SIDE = 9, BEARINGS = 12, MOST_SURFACES = 24 };

static const double EYE_METRES = 1.6, HEADROOM_METRES = 2.0;
static const double ELBOW_ROOM_METRES = 0.7; /* more than this adds nothing to a spot */
static const double LONG_VIEW_METRES = 8;    /* nor does a longer view */
static const double STEP_METRES = 0.01;      /* past one surface, to look for the next */
static const double NARROWEST_BUILDING_METRES = 1.5, SHOULDER_METRES = 0.3;
static const double START_PITCH = -6;
static const vec3 UP = {0, 1, 0}, DOWN = {0, -1, 0};

typedef struct {
    enf_camera camera;
    double score;
} spot;

static double bearing_yaw(uint32_t bearing)
{
    return 360.0 * bearing / BEARINGS;
}

static vec3 bearing_ahead(uint32_t bearing)
{
    return (vec3){-exact_sin(bearing_yaw(bearing)), 0, -exact_cos(bearing_yaw(bearing))};
}

/* Looks all round. The best bearing has depth ahead and to both sides; open air counts for none. */
static spot judge(const enf_scene *scene, vec3 eye, bool has_ceiling)
{
    double depth[BEARINGS], clearance = ELBOW_ROOM_METRES;
    uint32_t walls = 0;
    for (uint32_t i = 0; i < BEARINGS; i++) {
        const double distance = scene_cast_ray(scene, eye, bearing_ahead(i), INFINITY);
        depth[i] = isinf(distance) ? 0 : lesser(distance, LONG_VIEW_METRES);
        clearance = lesser(distance, clearance);
        walls += !isinf(distance);
    }
    spot best = {{eye, 0, START_PITCH}, 0};
    for (uint32_t i = 0; 4 * walls >= 3 * BEARINGS && i < BEARINGS; i++) {
        const double view = sqrt(depth[(i + BEARINGS - 1) % BEARINGS]) + sqrt(depth[i]) +
                            sqrt(depth[(i + 1) % BEARINGS]);
        const double score = view * clearance * walls * (has_ceiling ? 2 : 1);
        if (score > best.score)
            best = (spot){{eye, bearing_yaw(i), START_PITCH}, score};
    }
    return best;
}

static bool may_be_indoors(const enf_scene *scene, vec3 eye)
{
    const cell_atlas *atlas = scene->graph.atlas;
    return !atlas || (atlas_cell_at(atlas, eye) != ATLAS_OUTSIDE &&
                      atlas_headroom(atlas, eye) >= HEADROOM_METRES);
}

/* Goes down through every storey at one place of the plan. */
static spot best_in_column(const enf_scene *scene, vec3 point, spot best)
{
    for (uint32_t i = 0; i < MOST_SURFACES; i++) {
        const double drop = scene_cast_ray(scene, point, DOWN, INFINITY);
        if (isinf(drop))
            break;
        point.y -= drop;
        if (drop >= HEADROOM_METRES && may_be_indoors(scene, vec3_step(point, UP, EYE_METRES))) {
            const spot here = judge(scene, vec3_step(point, UP, EYE_METRES), i > 0);
            best = here.score > best.score ? here : best;
        }
        point.y -= STEP_METRES;
    }
    return best;
}

/* For what is no building: from the front, far enough for the default field of view to hold it. */
static enf_camera view_from_outside(box3 box)
{
    const double pitch = -15, distance = greater(1.1 * vec3_length(box_size(box)), 0.2);
    const vec3 back = {0, -exact_sin(pitch), exact_cos(pitch)};
    return (enf_camera){vec3_step(box_centre(box), back, distance), 0, pitch};
}

/* The middle of the scene's triangles, and a box about it that holds most of them. Unlike the
 * bounds, it pays no heed to a wide lawn. */
static box3 busy_box(const enf_scene *scene)
{
    vec3 sum = {0, 0, 0}, squares = {0, 0, 0};
    double weight = 0;
    for (uint32_t i = 0; i < scene->parts.count; i++) {
        const scene_part *part = &scene->parts.items[i];
        const vec3 at = vec3_sub(box_centre(part->box), scene->origin), size = box_size(part->box);
        const vec3 square = {at.x * at.x + size.x * size.x / 12, 0,
                             at.z * at.z + size.z * size.z / 12};
        sum = vec3_step(sum, at, part->triangle_count);
        squares = vec3_step(squares, square, part->triangle_count);
        weight += part->triangle_count;
    }
    const vec3 mean = vec3_scale(sum, 1 / greater(weight, 1));
    squares = vec3_scale(squares, 1 / greater(weight, 1));
    const vec3 reach = {2 * sqrt(greater(squares.x - mean.x * mean.x, 0)), 0,
                        2 * sqrt(greater(squares.z - mean.z * mean.z, 0))};
    const vec3 middle = vec3_add(mean, scene->origin);
    return (box3){vec3_sub(middle, reach), vec3_add(middle, reach)};
}

static box3 box_round_rooms(const enf_scene *scene)
{
    box3 box = box_empty();
    for (uint32_t cell = ATLAS_OUTSIDE + 1; cell < scene->graph.atlas->cell_nodes.count; cell++)
        box = box_union(box, scene->cells.items[scene->atlas_cells[cell]].box);
    return box_is_empty(box) ? scene->box : box;
}

/* A large object has spots with surfaces all round too: within a solid, or wedged between the parts
 * of something too thin to hold a room. */
static bool is_in_an_object(const enf_scene *scene, vec3 eye)
{
    const vec3 size = box_size(scene->box);
    const bool is_thin = lesser(size.x, size.z) < NARROWEST_BUILDING_METRES;
    uint32_t backs = 0;
    for (uint32_t i = 0; i < BEARINGS; i++) {
        const ray_hit hit = scene_trace_ray(scene, eye, bearing_ahead(i), INFINITY);
        if (is_thin && hit.distance < SHOULDER_METRES)
            return true;
        backs += hit.unseen_side;
    }
    return 4 * backs >= 3 * BEARINGS;
}

/* Tries a grid of columns over a plan, from above the bounds. */
static spot best_spot(const enf_scene *scene, box3 plan, box3 bounds)
{
    spot best = {view_from_outside(bounds), 0};
    for (uint32_t row = 0; row < GRID_SIDE; row++)
        for (uint32_t column = 0; column < GRID_SIDE; column++) {
            const vec3 top = {plan.min.x + box_size(plan).x * (column + 0.5) / GRID_SIDE,
                              bounds.max.y + HEADROOM_METRES,
                              plan.min.z + box_size(plan).z * (row + 0.5) / GRID_SIDE};
            best = best_in_column(scene, top, best);
        }
    return best;
}

static enf_camera find_start(const enf_scene *scene)
{
    spot best =
        best_spot(scene, scene->graph.atlas ? box_round_rooms(scene) : busy_box(scene), scene->box);
    if (scene->has_strays &&
        (best.score == 0 || !box_contains(scene->near_bulk, best.camera.position)))
        best = best_spot(scene, scene->bulk, scene->bulk);
    return is_in_an_object(scene, best.camera.position) ? view_from_outside(scene->bulk)
                                                        : best.camera;
}

/* A model's triangles may lie farther out than a camera may. */
enf_camera enf_scene_start(const enf_scene *scene)
{
    if (scene->has_viewer)
        return scene->viewer;
    enf_camera start = find_start(scene);
    start.position = (vec3){clamped(start.position.x, -FARTHEST_METRES, FARTHEST_METRES),
                            clamped(start.position.y, -FARTHEST_METRES, FARTHEST_METRES),
                            clamped(start.position.z, -FARTHEST_METRES, FARTHEST_METRES)};
    return start;
}
