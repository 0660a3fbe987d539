/* Door leaves: which panels are taken for them, and how they open. */
#include "tests/partition/sketch.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 160, HEIGHT = 90, EAST = 270 };

#define RED 0xffff0000U
#define BRASS 0xffc0a000U

static const box3 LEAF = {{3.98, 0.003, 1.502}, {4.02, 2.048, 2.398}},
                  HANDLE = {{3.92, 1, 2.25}, {4.08, 1.04, 2.35}};

static sketch sketch_flat_with_red_crate(wall_hole doorway)
{
    sketch plan = sketch_flat(0.1, doorway);
    add_box(&plan.graph, plan.group, (box3){{6, 0.01, 1.5}, {6.3, 2, 2.4}}, RED);
    return plan;
}

static uint32_t red_seen(studio *place, double x, enf_doors doors)
{
    place->options.doors = doors;
    ck_assert_double_lt(percent_lost(place, (enf_camera){{x, 1.6, 1.95}, EAST, 0}), 0.2);
    return count_color(place, RED);
}

START_TEST(a_shut_door_closes_its_portal_and_opens_when_asked_or_neared)
{
    sketch plan = sketch_flat_with_red_crate(DOORWAY(1.5));
    sketch_box(&plan, LEAF);
    add_box(&plan.graph, plan.group, HANDLE, BRASS);
    studio place = open_studio(find_rooms(&plan, 1), WIDTH, HEIGHT);
    ck_assert_uint_eq(enf_scene_describe(place.scene).doors, 1);
    /* The hinge is away from the handle. */
    ck_assert_double_eq_tol(place.scene->leaves.items[0].hinge.z, LEAF.min.z, 1e-6);

    ck_assert_uint_eq(red_seen(&place, 1.5, ENF_DOORS_AS_MODELLED), 0);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).cells, 1);
    ck_assert_uint_gt(count_color(&place, BRASS), 0);
    ck_assert_uint_gt(red_seen(&place, 1.5, ENF_DOORS_OPEN), 300);
    ck_assert_uint_eq(red_seen(&place, 1.5, ENF_DOORS_NEAR), 0);
    uint64_t half_way[3];
    for (enf_doors doors = ENF_DOORS_AS_MODELLED; doors <= ENF_DOORS_NEAR; doors++) {
        red_seen(&place, 2.6, doors);
        half_way[doors] = enf_image_hash(&place.image);
    }
    ck_assert(half_way[ENF_DOORS_NEAR] != half_way[ENF_DOORS_OPEN] &&
              half_way[ENF_DOORS_NEAR] != half_way[ENF_DOORS_AS_MODELLED]);
    ck_assert_uint_eq(red_seen(&place, 3.2, ENF_DOORS_NEAR), red_seen(&place, 3.2, ENF_DOORS_OPEN));
    assert_nothing_is_lost(&place, 300);
    close_studio(&place);
}
END_TEST

START_TEST(two_leaves_make_one_door)
{
    sketch plan = sketch_flat_with_red_crate((wall_hole){1.2, 1.5, 0, 2.05});
    sketch_box(&plan, (box3){{3.98, 0.003, 1.202}, {4.02, 2.048, 1.949}});
    sketch_box(&plan, (box3){{3.98, 0.003, 1.951}, {4.02, 2.048, 2.698}});
    studio place = open_studio(find_rooms(&plan, 1), WIDTH, HEIGHT);
    ck_assert(enf_scene_describe(place.scene).doors == 1 && place.scene->leaves.count == 2);
    const scene_leaf *leaves = place.scene->leaves.items;
    ck_assert_double_eq_tol(fabs(leaves[0].hinge.z - leaves[1].hinge.z), 1.496, 1e-5);
    ck_assert_double_eq(leaves[0].swing, -leaves[1].swing);
    ck_assert_uint_gt(red_seen(&place, 1.5, ENF_DOORS_OPEN), 400);
    close_studio(&place);
}
END_TEST

/* Puts the second model's triangles into the first's mesh, as an export by material would. */
static void merge_models(scene_graph *graph, uint32_t first, uint32_t second)
{
    graph_mesh *into = &graph->meshes.items[graph->nodes.items[first].model.mesh];
    graph_mesh *from = &graph->meshes.items[graph->nodes.items[second].model.mesh];
    memcpy(into->positions + (size_t)3 * into->vertex_count, from->positions,
           from->vertex_count * sizeof(float[3]));
    for (uint32_t i = 0; i < 3 * from->triangle_count; i++)
        into->indices[3 * into->triangle_count + i] = from->indices[i] + into->vertex_count;
    into->vertex_count += from->vertex_count;
    into->triangle_count += from->triangle_count;
    from->triangle_count = 0;
}

START_TEST(a_leaf_is_cut_out_of_a_larger_mesh)
{
    sketch plan = sketch_flat(0.1, DOORWAY(1.5));
    const uint32_t leaf = add_box(&plan.graph, plan.group, LEAF, RED);
    merge_models(&plan.graph, leaf, sketch_box(&plan, (box3){{3.5, 0.01, 3}, {3.9, 1.9, 3.5}}));
    studio place = open_studio(find_rooms(&plan, 1), WIDTH, HEIGHT);
    const uint32_t both = red_seen(&place, 1.5, ENF_DOORS_AS_MODELLED),
                   crate = red_seen(&place, 1.5, ENF_DOORS_OPEN);
    ck_assert(enf_scene_describe(place.scene).doors == 1 && crate > 500 && both > crate + 1000);
    close_studio(&place);
}
END_TEST

START_TEST(mirrors_wardrobes_open_leaves_and_narrow_walls_are_no_doors)
{
    sketch plan = sketch_flat(0.1, DOORWAY(1.5));
    sketch_box(&plan, (box3){{3.93, 0.05, 0.3}, {3.95, 2, 1.1}});
    sketch_box(&plan, (box3){{4.06, 0.003, 1.45}, {4.96, 2.048, 1.49}});
    sketch_box(&plan, (box3){{5, 0.01, 3.4}, {7, 2.2, 3.95}});
    sketch_box(&plan, (box3){{5.1, 0.05, 3.37}, {5.9, 2.15, 3.39}});
    enf_scene *scene = find_rooms(&plan, 1);
    ck_assert_uint_eq(scene->leaves.count, 0);
    enf_scene_free(scene);
}
END_TEST

START_TEST(images_stand_in_for_the_portals_found)
{
    sketch plan = sketch_flat_with_red_crate(DOORWAY(1.5));
    sketch_box(&plan, LEAF);
    studio place = open_studio(find_rooms(&plan, 1), WIDTH, HEIGHT);
    const uint32_t exact = red_seen(&place, 1.5, ENF_DOORS_OPEN);
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
        shoot(&place, (enf_camera){{1.5, 1.6, 1.95}, EAST, 0}, method);
        ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_replaced, 1);
        ck_assert_double_eq_tol(count_color(&place, RED), exact, 0.25 * exact);
    }
    close_studio(&place);
}
END_TEST

Suite *door_suite(void)
{
    return SUITE_OF("doors", a_shut_door_closes_its_portal_and_opens_when_asked_or_neared,
                    two_leaves_make_one_door, a_leaf_is_cut_out_of_a_larger_mesh,
                    mirrors_wardrobes_open_leaves_and_narrow_walls_are_no_doors,
                    images_stand_in_for_the_portals_found);
}
