/* What light passes and what stops it, and that rooms have no leaks, seams or blotches. */
#include "tests/light/meter.h"

#include <stdlib.h>

static sketch grey_flat(double thickness, wall_hole doorway)
{
    sketch plan = sketch_flat(thickness, doorway);
    paint_grey(&plan);
    return plan;
}

static light_meter bake_by_day(sketch plan)
{
    bake_options options = draft_options();
    options.lamps = 0;
    return bake_whole(find_rooms(&plan, 1), options, 1);
}

/* One floor and one ceiling run through both rooms, of which only the first has a window. */
START_TEST(no_light_leaks_under_a_wall)
{
    const double thicknesses[] = {0.03, 0.14};
    for (size_t i = 0; i < COUNT_OF(thicknesses); i++) {
        light_meter meter = bake_by_day(grey_flat(thicknesses[i], NO_HOLE));
        const double day = light_at(&meter, (vec3){3.6, 0, 2}, UP).y,
                     foot = thicknesses[i] / 2 + 0.002;
        ck_assert_double_gt(day, 0.1);
        for (int step = 1; step < 40; step++) {
            const double along = step * 0.1;
            ck_assert_double_lt(light_at(&meter, (vec3){4 + foot, 0, along}, UP).y, day / 100);
            ck_assert_double_lt(light_at(&meter, (vec3){4 + along, 0, foot}, UP).y, day / 100);
            ck_assert_double_lt(light_at(&meter, (vec3){8 - foot, 2.6, along}, (vec3){0, -1, 0}).y,
                                day / 100);
        }
        free_meter(&meter);
    }
}
END_TEST

START_TEST(daylight_comes_through_glass_and_on_through_a_doorway)
{
    light_meter meter = bake_by_day(grey_flat(0.14, DOORWAY(1.5)));
    const double near = light_at(&meter, (vec3){2, 0, 1.2}, UP).y,
                 far = light_at(&meter, (vec3){3, 0, 3.5}, UP).y,
                 beyond = light_at(&meter, (vec3){5, 0, 2}, UP).y;
    ck_assert(near > 1.5 * far && far > beyond && beyond > 0.01);
    free_meter(&meter);
}
END_TEST

START_TEST(every_room_is_lit_evenly_and_smoothly)
{
    sketch plan = grey_flat(0.14, NO_HOLE);
    light_meter meter = bake_whole(find_rooms(&plan, 1), draft_options(), 1);
    for (int room = 0; room < 2; room++) {
        const vec3 corner = {0.2 + 4 * room, 0.2, 3.93}, facing = {0, 0, -1};
        const double mean = mean_light(&meter, corner, (vec3){0, 2.2, 0}, (vec3){3.6, 0, 0});
        ck_assert_msg(mean > 0.4 && mean < 1, "room %d has %g", room, mean);
        for (int step = 3; step < 33; step++) {
            double light[3];
            for (int i = 0; i < 3; i++)
                light[i] =
                    light_at(&meter, vec3_add(corner, (vec3){0.1 * (step + 2 * i - 2), 1.6, 0}),
                             facing)
                        .y;
            ASSERT_WITHIN(light[1], (light[0] + light[2]) / 2, 0.05);
        }
    }
    ck_assert_double_lt(fabs(bake_exposure(meter.job)), 0.3);
    /* The wall round the window is four boxes. */
    const vec3 inward = {0, 0, 1};
    ASSERT_WITHIN(light_at(&meter, (vec3){2.599, 0.4, 0.07}, inward).y,
                  light_at(&meter, (vec3){2.601, 0.4, 0.07}, inward).y, 0.03);
    free_meter(&meter);
}
END_TEST

/* The light beyond a doorway that has this portal, from a bulb in one of two rooms. */
static double light_beyond(enf_portal_kind kind, enf_switch open, bool from_its_own_cell)
{
    building *plan = calloc(1, sizeof *plan);
    *plan = (building){.columns = 2, .rows = 1, .east = {{MIDDLE_BAY}}};
    raise_walls(plan);
    int source = 0;
    for (uint32_t i = 0; i < plan->graph.nodes.count; i++) {
        graph_node *node = &plan->graph.nodes.items[i];
        if (node->kind == NODE_PORTAL) {
            node->portal.kind = kind;
            node->portal.open = open;
            source = (node->portal.target == plan->cells[0][0]) == from_its_own_cell;
        }
    }
    add_bulb(&plan->graph, plan->cells[source][0], (vec3){source ? 8 : 4, 1.8, 3}, 1, 3);
    light_meter meter = bake_whole(finish(&plan->graph), dark_options(), 1);
    const double light = light_at(&meter, (vec3){source ? 5 : 7, 0, 3}, UP).y;
    free_meter(&meter);
    free(plan);
    return light;
}

START_TEST(light_passes_a_portal_where_sight_does)
{
    ck_assert_double_gt(light_beyond(ENF_PORTAL_TWO_WAY, ENF_SWITCH_AUTO, true), 0.15);
    ck_assert_double_lt(light_beyond(ENF_PORTAL_TWO_WAY, ENF_SWITCH_OFF, true), 0.002);
    ck_assert_double_gt(light_beyond(ENF_PORTAL_ONE_WAY, ENF_SWITCH_AUTO, false), 0.15);
    ck_assert_double_lt(light_beyond(ENF_PORTAL_ONE_WAY, ENF_SWITCH_AUTO, true), 0.002);
}
END_TEST

static scene_graph floor_under_bulb(void)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    add_panel(&graph, (vec3){-2, 0, -2}, (vec3){0, 0, 4}, (vec3){4, 0, 0}, GREY)->two_sided = true;
    add_bulb(&graph, GRAPH_ROOT, (vec3){0, 3, 0}, 1, 3);
    return graph;
}

START_TEST(a_cut_out_casts_the_shadow_of_its_picture)
{
    scene_graph graph = floor_under_bulb();
    const graph_texture half = {.width = 2,
                                .height = 1,
                                .pixels = calloc(2, sizeof(uint32_t)),
                                .filter = RAS_FILTER_NEAREST};
    half.pixels[1] = 0xff000000;
    const uint32_t texture = graph_add_texture(&graph, NULL, half);
    graph_material *screen =
        add_panel(&graph, (vec3){-1, 1.5, -1}, (vec3){2, 0, 0}, (vec3){0, 0, 2}, GREY);
    screen->texture = texture;
    screen->alpha = RAS_ALPHA_TEST;
    screen->alpha_cutoff = 128;
    light_meter meter = bake_whole(finish(&graph), dark_options(), 1);
    ASSERT_WITHIN(light_at(&meter, (vec3){-1, 0, 0}, UP).y, 9.0 / 19 * 3 / sqrt(10), 0.02);
    ck_assert_double_lt(light_at(&meter, (vec3){1, 0, 0}, UP).y, 0.001);
    const double penumbra = light_at(&meter, (vec3){0, 0, 0}, UP).y;
    ck_assert(penumbra > 0.1 && penumbra < 0.4);
    free_meter(&meter);
}
END_TEST

START_TEST(each_side_of_a_sheet_has_its_own_light)
{
    scene_graph graph = floor_under_bulb();
    add_bulb(&graph, GRAPH_ROOT, (vec3){0, -3, 0}, 0.25, 3);
    light_meter meter = bake_whole(finish(&graph), dark_options(), 1);
    ASSERT_WITHIN(light_at(&meter, (vec3){0, 0, 0}, UP).y, 0.5, 0.02);
    ASSERT_WITHIN(light_at(&meter, (vec3){0, 0, 0}, (vec3){0, -1, 0}).y, 0.125, 0.02);
    free_meter(&meter);
}
END_TEST

START_TEST(a_floor_keeps_its_light_up_to_what_stands_on_it)
{
    scene_graph graph = floor_under_bulb();
    add_box(&graph, GRAPH_ROOT, (box3){{0.83, 0, -1}, {1.5, 0.5, 1}}, 0xff000000);
    add_box(&graph, GRAPH_ROOT, (box3){{-1.5, 0.005, -1}, {-0.83, 0.01, 1}}, 0xff000000);
    light_meter meter = bake_whole(finish(&graph), dark_options(), 1);
    for (int side = -1; side <= 1; side += 2)
        ASSERT_WITHIN(light_at(&meter, (vec3){side * 0.825, 0, 0}, UP).y,
                      light_at(&meter, (vec3){0, 0, 0.825}, UP).y, 0.1);
    free_meter(&meter);
}
END_TEST

Suite *room_suite(void)
{
    return SUITE_OF(
        "rooms", no_light_leaks_under_a_wall, daylight_comes_through_glass_and_on_through_a_doorway,
        every_room_is_lit_evenly_and_smoothly, light_passes_a_portal_where_sight_does,
        a_cut_out_casts_the_shadow_of_its_picture, each_side_of_a_sheet_has_its_own_light,
        a_floor_keeps_its_light_up_to_what_stands_on_it);
}
