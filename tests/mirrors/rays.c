/* Frames against rays that bounce off mirrors and jump through teleports. The rays go by the nodes'
 * own transforms, and know nothing of cells, views or the links' maps. */
#include "tests/mirrors/stage.h"

#include "base/exact.h"
#include "scene/doors.h"
#include "scene/query.h"

static const double STEP_OFF_METRES = 1e-6;
static const uint32_t GREY = 0x808080;

typedef struct {
    vec3 origin, direction;
    double start; /* in lengths of the direction: no surface but a sheet is met before this */
} ray;

static vec3 axis(const placement *place, double x, double y, double z)
{
    return vec3_normalize(affine_direction(&place->world_from_node, (vec3){x, y, z}));
}

static vec3 origin_of(const placement *place)
{
    return affine_point(&place->world_from_node, (vec3){0, 0, 0});
}

/* Where a ray meets a portal, in the node's own xy plane. INFINITY if it misses. */
static double meet_portal(const placement *place, const graph_portal *portal, ray sight, vec3 *met)
{
    affine inverse;
    ck_assert(affine_invert(&place->world_from_node, &inverse));
    const vec3 from = affine_point(&inverse, sight.origin),
               along = affine_direction(&inverse, sight.direction);
    const double distance = -from.z / along.z;
    *met = vec3_step(from, along, distance);
    bool inside = false;
    for (uint32_t i = 0; i < portal->outline_count; i++) {
        const vec3 a = portal->outline[i], b = portal->outline[(i + 1) % portal->outline_count];
        inside ^= (a.y <= met->y) != (b.y <= met->y) &&
                  met->x < a.x + (b.x - a.x) * (met->y - a.y) / (b.y - a.y);
    }
    return inside && distance > STEP_OFF_METRES ? distance : INFINITY;
}

static bool stops_ray(const graph_portal *portal, bool from_front)
{
    if (portal->kind == ENF_PORTAL_TWO_WAY)
        return portal->open == ENF_SWITCH_OFF;
    return portal->kind == ENF_PORTAL_ONE_WAY ? !from_front : from_front;
}

/* A vector given along an exit's axes. A portal is left by its front, which is half a turn. */
static vec3 out_of(const enf_scene *scene, const placement *exit, vec3 local)
{
    const double turn = scene->graph.nodes.items[exit->node].kind == NODE_PORTAL ? -1 : 1;
    return vec3_step(
        vec3_step(vec3_scale(axis(exit, 1, 0, 0), turn * local.x), axis(exit, 0, 1, 0), local.y),
        axis(exit, 0, 0, 1), turn * local.z);
}

static ray go_on(const enf_scene *scene, const placement *place, ray sight, double distance,
                 vec3 met)
{
    const graph_portal *portal = &scene->graph.nodes.items[place->node].portal;
    const vec3 front = axis(place, 0, 0, 1), d = sight.direction;
    const double start = greater(sight.start - distance, STEP_OFF_METRES);
    if (portal->kind == ENF_PORTAL_MIRROR)
        return (ray){vec3_step(sight.origin, d, distance),
                     vec3_step(d, front, -2 * vec3_dot(d, front)), start};
    const placement *exit = scene_placement(scene, portal->exit);
    if (portal->kind == ENF_PORTAL_TELEPORT) {
        const vec3 local = {vec3_dot(d, axis(place, 1, 0, 0)), vec3_dot(d, axis(place, 0, 1, 0)),
                            vec3_dot(d, front)};
        return (ray){vec3_add(origin_of(exit), out_of(scene, exit, met)),
                     out_of(scene, exit, local), start};
    }
    box3 bounds = box_empty();
    for (uint32_t i = 0; i < portal->outline_count; i++)
        bounds = box_with_point(bounds, portal->outline[i]);
    vec3 local = vec3_scale(vec3_sub(met, box_centre(bounds)),
                            exact_tan(portal->fov / 2) / (box_size(bounds).y / 2));
    local.z = -1;
    return (ray){origin_of(exit), out_of(scene, exit, local), STEP_OFF_METRES};
}

static double meet_models(const enf_scene *scene, ray sight, uint32_t *color)
{
    const vec3 from = vec3_step(sight.origin, sight.direction, sight.start);
    double nearest = INFINITY;
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        const affine place = instance_place(scene, instance, ENF_DOORS_AS_MODELLED, from);
        const double distance =
            instance_cast_ray(scene, instance, &place, from, sight.direction, nearest);
        if (distance < nearest)
            *color = scene->graph.materials.items[instance->material].color;
        nearest = lesser(distance, nearest);
    }
    return sight.start + nearest;
}

static uint32_t tinted(uint32_t color, uint32_t tint)
{
    const uint32_t alpha = tint >> 24 == 0xff ? 0 : tint >> 24;
    uint32_t mixed = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8)
        mixed |= ((color >> shift & 0xff) * (256 - alpha) + (tint >> shift & 0xff) * alpha) / 256
                 << shift;
    return mixed;
}

/* `bounces` counts the rays that went on through a link. */
static uint32_t trace(const enf_scene *scene, ray sight, uint32_t depth, uint32_t *bounces)
{
    uint32_t color = 0;
    double nearest = meet_models(scene, sight, &color) + STEP_OFF_METRES;
    const placement *struck = NULL;
    vec3 met = {0, 0, 0};
    for (uint32_t i = 0; i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        const graph_node *node = &scene->graph.nodes.items[place->node];
        if (node->kind != NODE_PORTAL ||
            !stops_ray(&node->portal, vec3_dot(sight.direction, axis(place, 0, 0, 1)) < 0))
            continue;
        vec3 point;
        const double distance = meet_portal(place, &node->portal, sight, &point);
        if (distance < nearest) {
            nearest = distance;
            struck = place;
            met = point;
        }
    }
    if (!struck)
        return isinf(nearest) ? scene->graph.background : color & 0xffffff;
    const graph_portal *portal = &scene->graph.nodes.items[struck->node].portal;
    if (portal->kind <= ENF_PORTAL_ONE_WAY || depth >= (portal->depth ? portal->depth : 4))
        return portal->color ? portal->color & 0xffffff : GREY;
    *bounces += 1;
    return tinted(trace(scene, go_on(scene, struck, sight, nearest, met), depth + 1, bounces),
                  portal->color);
}

/* The seam of a link moves a picture by a fraction of a pixel, so the rays round it count too. */
static bool some_ray_agrees(const stage *set, enf_camera camera, int32_t x, int32_t y,
                            uint32_t *bounces)
{
    static const double NUDGES[] = {0, -0.25, 0.25};
    const affine turn = affine_rotation(camera.yaw, camera.pitch, 0);
    const double focal = 0.5 * HEIGHT / exact_tan(set->options.fov / 2);
    for (uint32_t i = 0; i < 9; i++) {
        const vec3 ahead = {(x + 0.5 + NUDGES[i % 3] - 0.5 * WIDTH) / focal,
                            (0.5 * HEIGHT - y - 0.5 + NUDGES[i / 3]) / focal, -1};
        const ray sight = {camera.position, affine_direction(&turn, ahead),
                           set->options.near_distance};
        if (trace(set->scene, sight, 0, bounces) == (set->image.pixels[y * WIDTH + x] & 0xffffff))
            return true;
    }
    return false;
}

START_TEST(frames_show_what_rays_meet)
{
    enum { VIEWS = 24, PIXELS = 250 };
    for (uint32_t example = 0; example < EXAMPLES; example++) {
        stage set = stage_of_file(source_path(EXAMPLE_PATHS[example]));
        set.options.shading = ENF_SHADING_UNLIT;
        set.options.textures = ENF_SWITCH_OFF;
        set.options.background = set.scene->graph.background = 0xff00ff;
        const uint32_t views = example ? VIEWS : 5 * VIEWS;
        /* From nearer, a screen magnifies its picture, and with it every rounding, too much. */
        const double clearance = enf_scene_describe(set.scene).screens ? 0.03 : 1e-4;
        uint32_t wrong = 0, bounces = 0;
        for (uint32_t i = 0; i < views; i++) {
            const enf_camera camera =
                i ? stage_random_camera(&set, clearance) : enf_scene_start(set.scene);
            stage_draw(&set, camera);
            for (uint32_t j = 0; j < PIXELS; j++) {
                const int32_t at = (int32_t)random_below(WIDTH * HEIGHT);
                wrong += !some_ray_agrees(&set, camera, at % WIDTH, at / WIDTH, &bounces);
            }
        }
        /* A few pixels show a sliver that all nine rays miss, or two surfaces in one plane. */
        ck_assert_msg(wrong <= views * PIXELS / 1000, "%s: %u pixels are wrong",
                      EXAMPLE_PATHS[example], wrong);
        ck_assert(bounces > 0 || !set.scene->links.count);
        stage_close(&set);
    }
}
END_TEST

Suite *rays_suite(void)
{
    return SUITE_OF("rays", frames_show_what_rays_meet);
}
