/* Regions. The oracles are points tested one by one, and triangles clipped plane by plane. */
#include "base/exact.h"
#include "base/polygon.h"
#include "scene/view.h"
#include "tests/culling/culling.h"

enum { MOST_PLANES = 40, STAR_CORNERS = 10, SIDES = 3 };

typedef struct {
    enf_plane planes[MOST_PLANES];
    uint32_t count;
    enf_region *region;
} fence;

/* Few planes leave it open, and many make it nearly a ball. */
static fence random_fence(vec3 centre, double size)
{
    fence made = {.count = 1 + random_below(random_below(2) ? 6 : MOST_PLANES)};
    for (uint32_t i = 0; i < made.count; i++) {
        const vec3 normal = random_point(3);
        made.planes[i] =
            (enf_plane){normal, -vec3_dot(normal, centre) -
                                    vec3_length(normal) * size * random_between(0.5, 1)};
    }
    made.region = enf_region_create(made.planes, made.count, NULL);
    ck_assert_ptr_nonnull(made.region);
    return made;
}

static plane inward(const fence *around, uint32_t i)
{
    return plane_flipped((plane){around->planes[i].normal, around->planes[i].offset});
}

static bool holds(const fence *around, vec3 point)
{
    for (uint32_t i = 0; i < around->count; i++)
        if (plane_distance(inward(around, i), point) < 0)
            return false;
    return true;
}

static enf_side clip_triangle(const fence *around, vec3 a, vec3 b, vec3 c)
{
    vec3 points[2][3 + MOST_PLANES] = {{a, b, c}};
    uint32_t count = 3;
    for (uint32_t i = 0; i < around->count; i++)
        count = polygon_clip(points[i % 2], count, inward(around, i), points[(i + 1) % 2]);
    return !count                                                     ? ENF_SIDE_OUTSIDE
           : holds(around, a) && holds(around, b) && holds(around, c) ? ENF_SIDE_INSIDE
                                                                      : ENF_SIDE_STRADDLING;
}

static void assert_all_sides_came_up(const uint32_t verdicts[SIDES])
{
    for (uint32_t side = 0; side < SIDES; side++)
        ck_assert_uint_gt(verdicts[side], 30);
}

/* A sphere's nearest and farthest points from each plane decide. */
START_TEST(a_sphere_is_where_its_extreme_points_are)
{
    uint32_t verdicts[SIDES] = {0};
    for (int trial = 0; trial < 2000; trial++) {
        fence around = random_fence((vec3){0, 0, 0}, 2);
        const vec3 centre = random_point(2);
        const double radius = random_between(0, 1);
        bool all_inside = true, cut_off = false;
        for (uint32_t i = 0; i < around.count; i++) {
            const vec3 out = vec3_normalize(around.planes[i].normal);
            all_inside &= holds(&around, vec3_step(centre, out, radius));
            cut_off |= plane_distance(inward(&around, i), vec3_step(centre, out, -radius)) < 0;
        }
        const enf_side side = enf_region_test_sphere(around.region, centre, radius);
        ck_assert_int_eq(side, cut_off      ? ENF_SIDE_OUTSIDE
                               : all_inside ? ENF_SIDE_INSIDE
                                            : ENF_SIDE_STRADDLING);
        verdicts[side]++;
        enf_region_free(around.region);
    }
    assert_all_sides_came_up(verdicts);
}
END_TEST

START_TEST(a_box_is_where_its_eight_corners_are)
{
    uint32_t verdicts[SIDES] = {0};
    for (int trial = 0; trial < 2000; trial++) {
        fence around = random_fence((vec3){0, 0, 0}, 2);
        const box3 box = random_box(2, 1.5);
        vec3 corners[8];
        bool all_inside = true;
        for (int i = 0; i < 8; i++) {
            corners[i] = (vec3){i & 1 ? box.max.x : box.min.x, i & 2 ? box.max.y : box.min.y,
                                i & 4 ? box.max.z : box.min.z};
            all_inside &= holds(&around, corners[i]);
        }
        const enf_side side = enf_region_test_box(around.region, box.min, box.max);
        ck_assert(side == enf_region_test_corners(around.region, corners, 8) &&
                  all_inside == (side == ENF_SIDE_INSIDE));
        for (int i = 0; side == ENF_SIDE_OUTSIDE && i < 10; i++)
            ck_assert(!holds(&around, random_camera(box).position));
        verdicts[side]++;
        enf_region_free(around.region);
    }
    assert_all_sides_came_up(verdicts);
}
END_TEST

START_TEST(a_polygon_is_where_its_clipped_triangles_are)
{
    uint32_t verdicts[SIDES] = {0}, half_right = 0;
    for (int trial = 0; trial < 4000; trial++) {
        fence around = random_fence((vec3){0, 0, 0}, 1);
        const vec3 centre = random_point(2);
        const double size = trial % 2 ? 0.4 : 8;
        vec3 across, upward, star[STAR_CORNERS];
        plane_axes(vec3_normalize(random_point(1)), &across, &upward);
        for (int i = 0; i < STAR_CORNERS; i++) {
            const double angle = 360.0 * i / STAR_CORNERS, radius = size * random_between(0.05, 1);
            star[i] = vec3_step(vec3_step(centre, across, radius * exact_cos(angle)), upward,
                                radius * exact_sin(angle));
        }
        enf_side expected = clip_triangle(&around, centre, star[STAR_CORNERS - 1], star[0]);
        for (int i = 1; i < STAR_CORNERS; i++)
            if (clip_triangle(&around, centre, star[i - 1], star[i]) != expected)
                expected = ENF_SIDE_STRADDLING;
        const enf_side quick = enf_region_test_corners(around.region, star, STAR_CORNERS);
        ck_assert_int_eq(enf_region_test_polygon(around.region, star, STAR_CORNERS), expected);
        ck_assert(quick == expected ||
                  (quick == ENF_SIDE_STRADDLING && expected == ENF_SIDE_OUTSIDE));
        verdicts[expected]++;
        half_right += quick != expected;
        enf_region_free(around.region);
    }
    assert_all_sides_came_up(verdicts);
    ck_assert_uint_gt(half_right, 10);
}
END_TEST

START_TEST(corners_alone_do_not_tell)
{
    enf_region *cube = enf_region_create_box((vec3){-1, -1, -1}, (vec3){1, 1, 1}, NULL);
    const vec3 all_round[] = {{-9, -9, 0}, {9, -9, 0}, {0, 9, 0}};
    const vec3 past_a_corner[] = {{0, 3, 0}, {3, 0, 0}, {3, 3, 0}};
    const vec3 in_a_face[] = {{1, -1, -1}, {1, 1, -1}, {1, 1, 1}};
    ck_assert_int_eq(enf_region_test_polygon(cube, all_round, 3), ENF_SIDE_STRADDLING);
    ck_assert_int_eq(enf_region_test_corners(cube, past_a_corner, 3), ENF_SIDE_STRADDLING);
    ck_assert_int_eq(enf_region_test_polygon(cube, past_a_corner, 3), ENF_SIDE_OUTSIDE);
    ck_assert_int_eq(enf_region_test_polygon(cube, in_a_face, 3), ENF_SIDE_INSIDE);
    enf_region_free(cube);
}
END_TEST

START_TEST(a_frustum_holds_what_projects_into_the_frame)
{
    enf_frame_options options = enf_frame_defaults();
    options.near_distance = 1;
    uint32_t inside = 0;
    for (int trial = 0; trial < 4000; trial++) {
        options.far_distance = trial % 2 ? 4 : 0;
        const enf_camera camera = random_camera(random_box(1, 1));
        const view eye = view_from_camera(&camera, &options, WIDTH, HEIGHT);
        enf_region *frustum = enf_region_create_view(&camera, &options, WIDTH, HEIGHT, NULL);
        const vec3 point = random_point(5);
        const pixel_point pixel = view_project(&eye, point);
        const double depth = plane_distance(eye.w, point);
        const bool seen = depth >= 1 && (depth <= 4 || trial % 2 == 0) && pixel.x >= 0 &&
                          pixel.x <= WIDTH && pixel.y >= 0 && pixel.y <= HEIGHT;
        ck_assert_int_eq(enf_region_test_sphere(frustum, point, 0),
                         seen ? ENF_SIDE_INSIDE : ENF_SIDE_OUTSIDE);
        inside += seen;
        enf_region_free(frustum);
    }
    ck_assert_uint_gt(inside, 100);
}
END_TEST

START_TEST(a_wall_hides_what_lies_beyond_it)
{
    vec3 wall[] = {{-1, -1, -2}, {1, -1, -2}, {1, 1, -2}, {1, 1, -2}, {-1, 1, -2}};
    for (int winding = 0; winding < 2; winding++) {
        enf_region *shadow = enf_region_create_beyond((vec3){0, 0, 0}, wall, COUNT_OF(wall), NULL);
        ck_assert_ptr_nonnull(shadow);
        const enf_side hidden = enf_region_test_sphere(shadow, (vec3){1, 1, -6}, 1);
        const enf_side peeping = enf_region_test_sphere(shadow, (vec3){3, 0, -6}, 1);
        const enf_side before = enf_region_test_sphere(shadow, (vec3){0, 0, -1}, 0.2);
        ck_assert(enf_side_is_kept(hidden, ENF_KEEP_INSIDE) &&
                  !enf_side_is_kept(hidden, ENF_KEEP_OUTSIDE));
        ck_assert(enf_side_is_kept(peeping, ENF_KEEP_INSIDE) &&
                  enf_side_is_kept(peeping, ENF_KEEP_OUTSIDE));
        ck_assert(!enf_side_is_kept(before, ENF_KEEP_INSIDE) &&
                  enf_side_is_kept(before, ENF_KEEP_OUTSIDE));
        enf_region_free(shadow);
        polygon_reverse(wall, COUNT_OF(wall));
    }
}
END_TEST

START_TEST(bad_regions_are_refused_and_bad_shapes_are_kept)
{
    const vec3 zero = {0, 0, 0}, one = {1, 1, 1}, lost = {NAN, 0, 0};
    const vec3 dart[] = {{0, 0, 1}, {2, 1, 1}, {0, 2, 1}, {1, 1, 1}};
    const vec3 bent[] = {{0, 0, 1}, {1, 0, 1}, {1, 1, 2}, {0, 1, 1}};
    enf_error error = {0};
    ck_assert_ptr_null(enf_region_create(&(enf_plane){zero, 1}, 1, &error));
    ck_assert_int_eq(error.status, ENF_ERROR_ARGUMENT);
    ck_assert_ptr_null(enf_region_create(&(enf_plane){one, INFINITY}, 1, NULL));
    ck_assert_ptr_null(enf_region_create_box(one, zero, NULL));
    ck_assert_ptr_null(enf_region_create_view(&(enf_camera){lost, 0, 0}, NULL, 4, 3, NULL));
    ck_assert_ptr_null(enf_region_create_view(&(enf_camera){zero, NAN, 0}, NULL, 4, 3, NULL));
    ck_assert_ptr_null(enf_region_create_view(&(enf_camera){zero, 0, 0}, NULL, 0, 3, NULL));
    ck_assert_ptr_null(enf_region_create_beyond(zero, dart, 4, NULL));
    ck_assert_ptr_null(enf_region_create_beyond(zero, bent, 4, NULL));
    ck_assert_ptr_null(enf_region_create_beyond(one, dart, 3, NULL));
    enf_region *everywhere = enf_region_create(NULL, 0, NULL);
    ck_assert_int_eq(enf_region_test_box(everywhere, zero, one), ENF_SIDE_INSIDE);
    ck_assert_int_eq(enf_region_test_box(everywhere, one, zero), ENF_SIDE_STRADDLING);
    ck_assert_int_eq(enf_region_test_sphere(everywhere, zero, -1), ENF_SIDE_STRADDLING);
    ck_assert_int_eq(enf_region_test_polygon(everywhere, &lost, 1), ENF_SIDE_STRADDLING);
    enf_region_free(everywhere);
}
END_TEST

enum { MOST_NODES = 256 };

/* Sets bit n for each side n that a triangle of the placed node, or its origin, is on. */
static uint32_t sides_of(const enf_scene *scene, const placement *place, const fence *around)
{
    const graph_node *node = &scene->graph.nodes.items[place->node];
    const graph_mesh *mesh =
        node->kind == NODE_MODEL ? &scene->graph.meshes.items[node->model.mesh] : NULL;
    const uint32_t count = mesh                        ? mesh->triangle_count
                           : node->kind == NODE_PORTAL ? node->portal.outline_count - 2
                                                       : node->kind == NODE_CAMERA;
    uint32_t sides = 0;
    for (uint32_t i = 0; i < count; i++) {
        vec3 corners[3] = {0};
        for (uint32_t k = 0; k < 3; k++) {
            if (mesh)
                corners[k] =
                    vec3_from_floats(mesh->positions + (size_t)3 * mesh->indices[3 * i + k]);
            else if (node->kind == NODE_PORTAL)
                corners[k] = node->portal.outline[k ? i + k : 0];
            corners[k] = affine_point(&place->world_from_node, corners[k]);
        }
        sides |= 1U << clip_triangle(around, corners[0], corners[1], corners[2]);
    }
    return sides;
}

static uint32_t assert_selection(const enf_scene *scene, const fence *around, enf_keep keep)
{
    uint32_t nodes[MOST_NODES], count, sides[MOST_NODES] = {0}, expected = 0;
    ck_assert(enf_scene_select(scene, around->region, keep, nodes, MOST_NODES, &count, NULL));
    for (uint32_t i = 0; i < scene->placements.count; i++)
        sides[scene->placements.items[i].node] |=
            sides_of(scene, &scene->placements.items[i], around);
    for (uint32_t node = 0; node < MOST_NODES; node++)
        if (sides[node] & ~(1U << (keep == ENF_KEEP_INSIDE ? ENF_SIDE_OUTSIDE : ENF_SIDE_INSIDE)))
            ck_assert(expected < count && nodes[expected++] == node);
    ck_assert(enf_scene_select(scene, around->region, keep, NULL, 0, &count, NULL));
    ck_assert_uint_eq(count, expected);
    return count;
}

START_TEST(a_region_selects_the_nodes_that_have_a_triangle_on_its_kept_side)
{
    static building plan;
    for (enf_tree tree = ENF_TREE_OCTREE; tree <= ENF_TREE_BSP; tree++) {
        raise_maze(&plan, 2, 0.6);
        plan.graph.tree = tree;
        for (int i = 0; i < 60; i++) {
            const uint32_t cell = plan.cells[i % 2][i / 2 % 2];
            const uint32_t node = i % 10
                                      ? add_box(&plan.graph, cell, random_box(0.2, 0.8), 0xff808080)
                                      : graph_add_node(&plan.graph, NULL, NODE_CAMERA, cell);
            const affine turn = affine_rotation(i * 37, i * 11, 0);
            const affine move = affine_translation(
                vec3_add(random_point(1), (vec3){3 + ROOM * (i % 2), 1.5, i % 4 < 2 ? 3 : 9}));
            plan.graph.nodes.items[node].parent_from_node = affine_compose(&move, &turn);
        }
        enf_scene *scene = finish(&plan.graph);
        uint32_t partial = 0;
        for (int trial = 0; trial < 20; trial++) {
            fence around = random_fence(random_camera(scene->box).position, 5);
            const uint32_t inside = assert_selection(scene, &around, ENF_KEEP_INSIDE);
            const uint32_t outside = assert_selection(scene, &around, ENF_KEEP_OUTSIDE);
            partial += inside < 60 && outside < 60;
            enf_region_free(around.region);
        }
        ck_assert_uint_gt(partial, 0);
        enf_scene_free(scene);
    }
}
END_TEST

Suite *region_suite(void)
{
    return SUITE_OF("regions", a_sphere_is_where_its_extreme_points_are,
                    a_box_is_where_its_eight_corners_are,
                    a_polygon_is_where_its_clipped_triangles_are, corners_alone_do_not_tell,
                    a_frustum_holds_what_projects_into_the_frame, a_wall_hides_what_lies_beyond_it,
                    bad_regions_are_refused_and_bad_shapes_are_kept,
                    a_region_selects_the_nodes_that_have_a_triangle_on_its_kept_side);
}
