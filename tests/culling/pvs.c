/* Potentially visible sets. The oracles are rays cast through the portals, and drawing more. */
#include "visibility/pvs.h"
#include "base/polygon.h"
#include "tests/culling/culling.h"

static building plan;

/* The true opening of each portal: its outline, or for a thick one any plane within its slab. */
typedef struct {
    vec3 corners[4];
} opening_quad;

enum { MOST_PORTALS = 2 * BAYS * MOST_CELLS };
static opening_quad openings[MOST_PORTALS];

static void choose_openings(const enf_scene *scene)
{
    for (uint32_t i = 0; i < scene->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        const double shifts[2] = {random_between(-0.5, 0.5), random_between(-0.5, 0.5)};
        for (uint32_t k = 0; k < 4; k++)
            openings[i].corners[k] = vec3_step(portal->outline[k], portal->surface.normal,
                                               shifts[k / 2] * portal->thickness);
    }
}

static double distance_to_exit(const scene_portal *portal, const vec3 corners[4], uint32_t cell,
                               vec3 origin, vec3 direction)
{
    const vec3 normal = polygon_normal(corners, 4);
    const double speed = vec3_dot(normal, direction);
    const double distance = vec3_dot(normal, vec3_sub(corners[0], origin)) / speed;
    const bool forward = cell == portal->from;
    /* Sight keeps to a thick portal's own sense too, as in the search through portals. */
    if (!(distance > 0) || (speed > 0) != forward ||
        (vec3_dot(portal->surface.normal, direction) > 0) != forward ||
        portal->open == ENF_SWITCH_OFF || (!forward && portal->kind == ENF_PORTAL_ONE_WAY))
        return INFINITY;
    const vec3 point = vec3_step(origin, direction, distance);
    for (uint32_t k = 0; k < 4; k++)
        if (vec3_dot(normal, vec3_cross(vec3_sub(corners[(k + 1) % 4], corners[k]),
                                        vec3_sub(point, corners[k]))) < 0)
            return INFINITY;
    return distance;
}

/* No wall stops it, so it takes every portal of a cell that it comes to, not just the first. */
static void cast_ray(const enf_scene *scene, uint32_t cell, vec3 origin, vec3 direction,
                     double passed, cell_set *reached)
{
    reached->count += !reached->has[cell];
    reached->has[cell] = true;
    const scene_cell *room = &scene->cells.items[cell];
    for (uint32_t i = 0; i < room->portals.count; i++) {
        const uint32_t number = room->portals.items[i];
        const scene_portal *portal = &scene->portals.items[number];
        const double distance =
            distance_to_exit(portal, openings[number].corners, cell, origin, direction);
        if (distance > passed && isfinite(distance))
            cast_ray(scene, portal_neighbour(portal, cell), origin, direction, distance, reached);
    }
}

static vec3 point_in_opening(uint32_t portal)
{
    const vec3 *corners = openings[portal].corners;
    const double along = random_between(0, 1), upward = random_between(0, 1);
    return vec3_lerp(vec3_lerp(corners[0], corners[1], along),
                     vec3_lerp(corners[3], corners[2], along), upward);
}

typedef struct {
    uint32_t in_sets, by_rays, pairs;
} tally;

/* Rays begin just before a portal of the cell, and aim at any other. */
static void assert_no_ray_escapes(scene_graph *graph, int rays, tally *sum)
{
    studio place = open_studio(finish(graph), WIDTH, HEIGHT);
    const enf_scene *scene = place.scene;
    choose_openings(scene);
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        const scene_cell *room = &scene->cells.items[cell];
        cell_set reached = {.count = 1};
        reached.has[cell] = true;
        for (int i = 0; room->portals.count && i < rays; i++) {
            const vec3 start =
                point_in_opening(room->portals.items[random_below(room->portals.count)]);
            const vec3 way = vec3_sub(
                vec3_add(point_in_opening(random_below(scene->portals.count)), random_point(0.01)),
                start);
            cast_ray(scene, cell, vec3_step(start, way, -1e-6), way, 0, &reached);
        }
        const cell_set set = set_of(&place, cell);
        for (uint32_t other = 0; other < scene->cells.count; other++)
            if (reached.has[other] && !set.has[other])
                ck_abort_msg("a ray goes from cell %u to cell %u", cell, other);
        *sum = (tally){sum->in_sets + set.count, sum->by_rays + reached.count,
                       sum->pairs + scene->cells.count};
    }
    close_studio(&place);
}

START_TEST(sets_hold_what_rays_reach_in_a_maze_and_little_more)
{
    tally sum = {0};
    for (int trial = 0; trial < 2; trial++) {
        raise_maze(&plan, 7, 0.35);
        const affine turn = affine_rotation(33 * trial, 0, 0);
        plan.graph.nodes.items[GRAPH_ROOT].parent_from_node = turn;
        assert_no_ray_escapes(&plan.graph, 3000, &sum);
    }
    ck_assert_uint_lt(sum.in_sets, sum.by_rays * 12 / 10);
    ck_assert_uint_lt(sum.in_sets, sum.pairs / 2);
}
END_TEST

/* Cells with no shape at all, joined by portals of any slant, thickness and kind. */
START_TEST(sets_hold_what_rays_reach_through_any_portals)
{
    enum { CELLS = 12, PORTALS = 22 };
    tally sum = {0};
    for (int trial = 0; trial < 24; trial++) {
        scene_graph graph;
        ck_assert(graph_init(&graph));
        uint32_t cells[CELLS];
        for (int i = 0; i < CELLS; i++)
            cells[i] = graph_add_node(&graph, "cell", NODE_CELL, GRAPH_ROOT);
        for (uint32_t i = 0; i < PORTALS; i++) {
            const vec3 a = random_point(3), b = vec3_add(a, random_point(3)),
                       side = random_point(3);
            const uint32_t node =
                add_portal(&graph, cells[i % CELLS], cells[(i + 1 + random_below(3)) % CELLS],
                           (const vec3[]){a, b, vec3_add(b, side), vec3_add(a, side)}, 4);
            graph_portal *portal = &graph.nodes.items[node].portal;
            portal->thickness = trial % 2 && random_below(2) ? random_between(0, 1) : 0;
            portal->kind = random_below(8) ? ENF_PORTAL_TWO_WAY : ENF_PORTAL_ONE_WAY;
            portal->open = random_below(12) ? ENF_SWITCH_AUTO : ENF_SWITCH_OFF;
            portal->is_gap = !random_below(12);
        }
        assert_no_ray_escapes(&graph, 1500, &sum);
    }
    ck_assert_uint_lt(sum.in_sets, sum.pairs * 3 / 4);
}
END_TEST

static void raise_row(const uint8_t *doors, int count)
{
    plan = (building){.columns = count + 1, .rows = 1};
    for (int i = 0; i < count; i++)
        plan.east[i][0] = doors[i];
    raise_walls(&plan);
}

START_TEST(doors_that_zigzag_hide_the_room_behind_the_third)
{
    raise_row((const uint8_t[]){FIRST_BAY, LAST_BAY, FIRST_BAY}, 3);
    studio place = open_studio(finish(&plan.graph), WIDTH, HEIGHT);
    const cell_set set = set_of(&place, 0);
    ck_assert(set.count == 3 && !set.has[3]);
    ck_assert_uint_eq(set_of(&place, 1).count, 4);
    shoot(&place, (enf_camera){{1, 1.5, 1}, 270, 0}, ENF_METHOD_PVS);
    const enf_frame_statistics counts = enf_renderer_statistics(place.renderer);
    ck_assert(counts.cells == 3 && counts.viewer_cell == 0);
    uint32_t first, count;
    ck_assert(enf_renderer_visible_cells(place.renderer, 3, &first, 1, &count, NULL));
    ck_assert(first == 1 && count == 3);
    ck_assert(!enf_renderer_visible_cells(place.renderer, 4, NULL, 0, &count, NULL));
    close_studio(&place);
}
END_TEST

START_TEST(two_doors_in_one_wall_of_a_corridor_do_not_see_each_other)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t corridor = graph_add_node(&graph, "corridor", NODE_CELL, GRAPH_ROOT);
    for (int x = 0; x < 2; x++)
        add_portal(&graph, corridor, graph_add_node(&graph, "room", NODE_CELL, GRAPH_ROOT),
                   (const vec3[]){{x, 0, 0}, {x + 1, 0, 0}, {x + 1, 2, 0}, {x, 2, 0}}, 4);
    studio place = open_studio(finish(&graph), WIDTH, HEIGHT);
    ck_assert(set_of(&place, 0).count == 3 && set_of(&place, 1).count == 2 &&
              set_of(&place, 2).count == 2);
    close_studio(&place);
}
END_TEST

START_TEST(a_grid_of_open_rooms_takes_bounded_work_and_loses_nothing)
{
    raise_maze(&plan, MOST_ROOMS, 2);
    enf_scene *scene = finish(&plan.graph);
    pvs_finder finder = {0};
    ck_assert(pvs_find(&finder, scene, MOST_ROOMS * MOST_ROOMS / 2 + MOST_ROOMS / 2));
    ck_assert_uint_gt(finder.steps, PVS_MOST_STEPS);
    ck_assert_uint_le(finder.steps, PVS_MOST_STEPS + 2 * 4 * BAYS);
    ck_assert_uint_eq(finder.found.count, scene->cells.count);
    pvs_finder_free(&finder);
    enf_scene_free(scene);
}
END_TEST

/* Returns whether the sets left a cell out. */
static bool assert_same_picture(studio *place, enf_camera camera, enf_method oracle)
{
    const uint64_t expected = shoot(place, camera, oracle);
    ck_assert_msg(shoot(place, camera, ENF_METHOD_PVS) == expected, "from %.9g,%.9g,%.9g,%.9g,%.9g",
                  camera.position.x, camera.position.y, camera.position.z, camera.yaw,
                  camera.pitch);
    return enf_renderer_statistics(place->renderer).cells < place->scene->cells.count;
}

START_TEST(any_camera_in_a_maze_gets_the_right_picture)
{
    static const double OFFSETS[] = {0, 1e-9, -1e-4, 0.002, -0.03, 0.06, -0.09};
    raise_maze(&plan, 5, 0.35);
    add_box(&plan.graph, GRAPH_ROOT, (box3){{0, 0.5, 0}, {0.5, 1, 0.5}}, 0xffff0000); /* loose */
    studio place = open_studio(finish(&plan.graph), WIDTH, HEIGHT);
    uint32_t culled = 0;
    for (uint32_t i = 0; i < 600; i++) {
        enf_camera camera = random_camera(box_grown(place.scene->box, i % 8 ? 0 : 3));
        const scene_portal *door =
            &place.scene->portals.items[random_below(place.scene->portals.count)];
        if (i % 2)
            camera.position = vec3_step(random_camera(door->box).position, door->surface.normal,
                                        OFFSETS[i % COUNT_OF(OFFSETS)]);
        culled += assert_same_picture(&place, camera, ENF_METHOD_NONE);
    }
    ck_assert_uint_gt(culled, 300);
    close_studio(&place);
}
END_TEST

static uint32_t assert_walk(studio *place, const char *walk, size_t stride)
{
    enf_path *path = enf_path_load(walk, NULL);
    ck_assert_ptr_nonnull(path);
    uint32_t culled = 0;
    for (size_t frame = 0; frame < enf_path_length(path); frame += stride)
        culled += assert_same_picture(place, enf_path_camera(path, frame), ENF_METHOD_PORTALS);
    enf_path_free(path);
    return culled;
}

START_TEST(the_house_and_the_manor_look_as_through_portals)
{
    studio house = open_studio(enf_scene_load(NULL, NULL, NULL), WIDTH, HEIGHT);
    ck_assert_uint_gt(assert_walk(&house, source_path("scenes/house.path"), 9), 0);
    close_studio(&house);
    enf_scene *scene = load_shared("models/manor.glb", ENF_TREE_BSP);
    if (!scene)
        return;
    studio manor = open_studio(scene, WIDTH, HEIGHT);
    manor.options.occlusion = true;
    ck_assert_uint_gt(assert_walk(&manor, shared_path("models/manor.path"), 20), 10);
    close_studio(&manor);
}
END_TEST

START_TEST(closed_and_one_way_portals_stop_a_set_but_not_an_eye_that_is_in_them)
{
    for (int closed = 0; closed < 2; closed++) {
        raise_row((const uint8_t[]){MIDDLE_BAY, MIDDLE_BAY}, 2);
        graph_node *node = plan.graph.nodes.items;
        while (node->kind != NODE_PORTAL)
            node++;
        node->portal.open = closed ? ENF_SWITCH_OFF : ENF_SWITCH_AUTO;
        node->portal.kind = closed ? ENF_PORTAL_TWO_WAY : ENF_PORTAL_ONE_WAY;
        studio place = open_studio(finish(&plan.graph), WIDTH, HEIGHT);
        ck_assert_uint_eq(set_of(&place, 0).count, closed ? 1 : 3);
        ck_assert_uint_eq(set_of(&place, 2).count, 2);
        for (int i = 0; i < 60; i++) {
            const double reach = i % 2 ? 0.1 : 3;
            assert_same_picture(
                &place, random_camera((box3){{ROOM - reach, 0.5, 2.5}, {ROOM + reach, 1.5, 3.5}}),
                ENF_METHOD_NONE);
        }
        close_studio(&place);
    }
}
END_TEST

/* Found rooms have thick portals, gaps and doors, and cracks through which any method loses pixels.
 */
START_TEST(a_home_loses_no_pixel_that_portals_keep)
{
    enf_scene *scene =
        load_shared("models/homes/house-mezzanine/house-mezzanine.obj", ENF_TREE_AUTO);
    if (!scene)
        return;
    studio place = open_studio(scene, WIDTH, HEIGHT);
    place.options.occlusion = true;
    uint32_t culled = 0;
    for (uint32_t i = 0; i < 60; i++) {
        const enf_camera camera = random_camera(scene->cells.items[i % scene->cells.count].box);
        place.options.doors = (enf_doors)(i % 3);
        if (shoot(&place, camera, ENF_METHOD_PORTALS) == shoot(&place, camera, ENF_METHOD_FRUSTUM))
            culled += assert_same_picture(&place, camera, ENF_METHOD_FRUSTUM);
    }
    ck_assert_uint_gt(culled, 10);
    close_studio(&place);
}
END_TEST

Suite *pvs_suite(void)
{
    return SUITE_OF("pvs", sets_hold_what_rays_reach_in_a_maze_and_little_more,
                    sets_hold_what_rays_reach_through_any_portals,
                    doors_that_zigzag_hide_the_room_behind_the_third,
                    two_doors_in_one_wall_of_a_corridor_do_not_see_each_other,
                    a_grid_of_open_rooms_takes_bounded_work_and_loses_nothing,
                    any_camera_in_a_maze_gets_the_right_picture,
                    the_house_and_the_manor_look_as_through_portals,
                    closed_and_one_way_portals_stop_a_set_but_not_an_eye_that_is_in_them,
                    a_home_loses_no_pixel_that_portals_keep);
}
