/* A cell's light follows from the scene and the options, and from nothing else. */
#include "tests/light/meter.h"

#include <stdlib.h>

/* Three rooms in a row, with a doorway between the first two. */
static enf_scene *three_rooms(bool has_crate)
{
    building *plan = calloc(1, sizeof *plan);
    *plan = (building){.columns = 3, .rows = 1, .east = {{ALL_BAYS}}};
    raise_walls(plan);
    for (uint32_t i = 0; i < plan->graph.materials.count; i++)
        plan->graph.materials.items[i].color = 0xffe0d0c0;
    if (has_crate)
        add_box(&plan->graph, plan->cells[0][0], (box3){{4, 0, 2}, {5, 1.5, 4}}, 0xff804020);
    enf_scene *scene = finish(&plan->graph);
    free(plan);
    return scene;
}

typedef struct {
    int calls_left;
    double share;
} countdown;

static bool count_down(void *data, double share)
{
    countdown *count = data;
    ck_assert(share >= count->share && share <= 1);
    count->share = share;
    return --count->calls_left > 0;
}

START_TEST(threads_order_and_cancelling_change_no_bit)
{
    light_meter whole = bake_whole(three_rooms(false), draft_options(), 3);
    const bake_options options = draft_options();
    bake_job *job = bake_job_create(whole.scene, &options);
    baked_cell cell;
    ck_assert_int_eq(bake_prepare(job, NULL, (bake_progress){count_down, &(countdown){5, 0}}),
                     BAKE_CANCELLED);
    ck_assert_int_eq(bake_prepare(job, NULL, (bake_progress){0}), BAKE_DONE);
    ck_assert_int_eq(
        bake_cell(job, 1, NULL, (bake_progress){count_down, &(countdown){3, 0}}, &cell),
        BAKE_CANCELLED);
    ck_assert_uint_eq(cell.count, 0);
    countdown patient = {INT32_MAX, 0};
    ck_assert_int_eq(bake_cell(job, 1, NULL, (bake_progress){count_down, &patient}, &cell),
                     BAKE_DONE);
    ck_assert_double_gt(patient.share, 0.999);
    ck_assert_uint_eq(hash_cell(&cell), hash_cell(&whole.cells[1]));
    ck_assert_double_eq(bake_exposure(job), bake_exposure(whole.job));
    baked_cell_free(&cell);
    bake_job_destroy(job);
    free_meter(&whole);
}
END_TEST

START_TEST(an_edit_changes_only_the_cells_that_it_reaches)
{
    light_meter before = bake_whole(three_rooms(false), draft_options(), 1),
                after = bake_whole(three_rooms(true), draft_options(), 1);
    ck_assert_uint_eq(after.scene->cells.count, 3);
    bool reached[3] = {false};
    bake_reach(after.job, 0, reached);
    for (int cell = 0; cell < 3; cell++) {
        ck_assert(reached[cell] == (cell < 2));
        const vec3 corner = {cell * ROOM + 0.05, 0, 0.05}, across = {0, 0, 5.9},
                   along = {5.9, 0, 0};
        ck_assert(reached[cell] == (mean_light(&before, corner, across, along) !=
                                    mean_light(&after, corner, across, along)));
    }
    ck_assert_double_gt(bake_cell_work(after.job, 0), bake_cell_work(before.job, 0));
    free_meter(&before);
    free_meter(&after);
}
END_TEST

START_TEST(like_instances_share_a_layout_and_odd_ones_do_no_harm)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t crate = add_box(&graph, GRAPH_ROOT, (box3){{0, 0, 0}, {1, 1, 1}}, 0xffffffff);
    const affine places[] = {affine_translation((vec3){3, 0, 0}), affine_scaling((vec3){-2, 2, -2}),
                             affine_scaling((vec3){1, 0, 1}), affine_scaling((vec3){0, 0, 0}),
                             affine_translation((vec3){0, 0, 1e12})};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const uint32_t group = graph_add_node(&graph, NULL, NODE_GROUP, GRAPH_ROOT);
        graph.nodes.items[group].parent_from_node = places[i];
        ck_assert(graph_attach(&graph, group, crate));
    }
    light_meter meter = bake_whole(finish(&graph), draft_options(), 1);
    const baked_instance *items = meter.cells[0].items;
    ck_assert(items[0].layout == items[1].layout && items[0].layout != items[2].layout);
    ck_assert(isfinite(bake_exposure(meter.job)));
    free_meter(&meter);

    ck_assert(graph_init(&graph));
    meter = bake_whole(finish(&graph), draft_options(), 1);
    ck_assert_uint_eq(meter.cells[0].count, 0);
    free_meter(&meter);
}
END_TEST

START_TEST(the_exposure_lifts_dark_walls_and_weak_lamps)
{
    bake_options options = draft_options();
    options.lamps = 0.25;
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const vec3 axes[] = {{3, 0, 0}, {0, 3, 0}, {0, 0, 3}};
    for (int i = 0; i < 3; i++) {
        add_panel(&graph, (vec3){0, 0, 0}, axes[(i + 1) % 3], axes[(i + 2) % 3], 0xff606060);
        add_panel(&graph, axes[i], axes[(i + 2) % 3], axes[(i + 1) % 3], 0xff606060);
    }
    light_meter meter = bake_whole(finish(&graph), options, 1);
    ck_assert_double_eq_tol(bake_exposure(meter.job), 2 + 0.85, 0.05);
    free_meter(&meter);
}
END_TEST

/* No oracle: it shows that this machine rounds as every other does. */
START_TEST(a_bake_has_the_same_hash_everywhere)
{
    sketch plan = sketch_flat(0.14, DOORWAY(1.5));
    for (uint32_t i = 0; i < plan.graph.materials.count; i++)
        plan.graph.materials.items[i].color =
            (plan.graph.materials.items[i].color & 0xff000000) | 0xe0c8b0;
    light_meter meter = bake_whole(find_rooms(&plan, 1), draft_options(), 2);
    ck_assert_uint_eq(hash_cell(&meter.cells[1]), 5560380170262130189U);
    free_meter(&meter);
}
END_TEST

Suite *job_suite(void)
{
    return SUITE_OF("jobs", threads_order_and_cancelling_change_no_bit,
                    an_edit_changes_only_the_cells_that_it_reaches,
                    like_instances_share_a_layout_and_odd_ones_do_no_harm,
                    the_exposure_lifts_dark_walls_and_weak_lamps,
                    a_bake_has_the_same_hash_everywhere);
}
