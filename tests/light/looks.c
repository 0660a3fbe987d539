/* What would look wrong to an architect: dark strips and bands, dim alcoves, steps and smudges. */
#include "tests/light/meter.h"

static const vec3 TO_X = {1, 0, 0}, TO_Z = {0, 0, 1}, FROM_Z = {0, 0, -1};

static light_meter bake_grey(sketch *plan, bake_options options)
{
    paint_grey(plan);
    return bake_whole(find_rooms(plan, 1), options, 1);
}

/* In the open, with the sun 38 degrees up. */
static light_meter bake_in_sun(scene_graph *graph, double azimuth)
{
    bake_options options = dark_options();
    options.sun = 1;
    options.sun_azimuth = azimuth;
    options.bounces = 0;
    return bake_whole(finish(graph), options, 1);
}

static scene_graph bare_ground(void)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    add_panel(&graph, (vec3){-3, 0, -3}, (vec3){0, 0, 6}, (vec3){6, 0, 0}, GREY);
    return graph;
}

START_TEST(the_edge_of_a_shut_leaf_and_its_jamb_are_lit_for_when_it_opens)
{
    sketch plan = sketch_flat(0.04, DOORWAY(1.5));
    sketch_box(&plan, (box3){{3.98, 0.003, 1.502}, {4.02, 2.048, 2.398}});
    light_meter meter = bake_grey(&plan, draft_options());
    ck_assert_uint_eq(meter.scene->leaves.count, 1);
    /* Each end of the edge has its own room's light, which falls off toward the floor. */
    for (int step = 1; step < 10; step++) {
        const double y = 0.2 * step, face = light_at(&meter, (vec3){4.02, y, 2.2}, TO_X).y;
        ASSERT_WITHIN(light_at(&meter, (vec3){4.019, y, 2.398}, TO_Z).y, face, 0.2);
        ck_assert_double_gt(light_at(&meter, (vec3){4.019, y, 2.4}, FROM_Z).y, 0.6 * face);
    }
    free_meter(&meter);
}
END_TEST

/* A passage of 80 cm, behind a block in the second room's corner. */
START_TEST(an_alcove_gets_a_lamp)
{
    sketch plan = sketch_flat(0.1, NO_HOLE);
    sketch_box(&plan, (box3){{4.85, 0, 2.2}, {6.2, 2.6, 3.95}});
    light_meter meter = bake_grey(&plan, draft_options());
    const double room = light_at(&meter, (vec3){4.05, 1.4, 1}, TO_X).y;
    ck_assert_double_gt(light_at(&meter, (vec3){4.05, 1.4, 3.4}, TO_X).y, 0.5 * room);
    free_meter(&meter);
}
END_TEST

/* The shadow of a straight edge is the same all along it, however it crosses the texels. */
START_TEST(a_shadow_has_no_steps_along_its_edge)
{
    scene_graph graph = bare_ground();
    const vec3 start = {-2.5, 0.5, -0.4}, edge = {5, 0, 0.8};
    add_panel(&graph, start, (vec3){0, 0, 2}, edge, GREY);
    light_meter meter = bake_in_sun(&graph, 180);
    const double sun = light_at(&meter, (vec3){0, 0, -2}, UP).y;
    ck_assert_double_gt(sun, 0.5);
    const double reach = start.y / 0.781; /* the tangent of 38 degrees */
    double ripple = 0;
    for (int across = -6; across <= 6; across++) {
        double least = INFINITY, most = 0;
        for (int along = 10; along < 90; along++) {
            const vec3 point = vec3_step(start, edge, along / 100.0);
            const double light =
                light_at(&meter, (vec3){point.x, 0, point.z - reach + across * 0.04}, UP).y;
            least = lesser(least, light);
            most = greater(most, light);
        }
        ripple = greater(ripple, most - least);
    }
    ck_assert_double_lt(ripple, 0.2 * sun);
    free_meter(&meter);
}
END_TEST

START_TEST(the_rim_of_a_joint_has_the_light_of_the_facade)
{
    scene_graph graph = bare_ground();
    add_box(&graph, GRAPH_ROOT, (box3){{-2, 0, 0}, {2, 1, 0.4}}, GREY);
    add_box(&graph, GRAPH_ROOT, (box3){{-2, 1, 0}, {2, 2, 0.4}}, GREY);
    light_meter meter = bake_in_sun(&graph, 180);
    const double front = light_at(&meter, (vec3){0, 1.5, 0.4}, TO_Z).y,
                 back = light_at(&meter, (vec3){0, 1.5, 0}, FROM_Z).y;
    ck_assert_double_gt(fabs(front - back), 0.5);
    ck_assert_double_eq_tol(light_at(&meter, (vec3){0, 1, 0.35}, UP).y, front, 0.05);
    ck_assert_double_eq_tol(light_at(&meter, (vec3){0, 1, 0.05}, UP).y, back, 0.05);
    free_meter(&meter);
}
END_TEST

START_TEST(a_wall_has_no_dark_band_under_a_false_ceiling)
{
    sketch plan = sketch_flat(0.1, NO_HOLE);
    sketch_box(&plan, (box3){{4.05, 2.21, 0.05}, {7.95, 2.25, 3.95}});
    light_meter meter = bake_grey(&plan, draft_options());
    const vec3 along = {2, 0, 0}, strip = {0, 0.005, 0};
    ck_assert_double_gt(mean_light(&meter, (vec3){5, 2.204, 3.95}, strip, along),
                        0.85 * mean_light(&meter, (vec3){5, 2.1, 3.95}, strip, along));
    free_meter(&meter);
}
END_TEST

START_TEST(a_knob_leaves_no_smudge)
{
    scene_graph graph = bare_ground();
    add_box(&graph, GRAPH_ROOT, (box3){{-0.03, 0.02, -0.03}, {0.03, 0.04, 0.03}}, GREY);
    bake_options options = dark_options();
    options.sky = 1;
    light_meter meter = bake_whole(finish(&graph), options, 1);
    ASSERT_WITHIN(light_at(&meter, (vec3){0.04, 0, 0}, UP).y,
                  light_at(&meter, (vec3){1, 0, 0}, UP).y, 0.12);
    free_meter(&meter);
}
END_TEST

START_TEST(a_corner_is_shaded_although_lamps_fill_the_room)
{
    sketch plan = sketch_flat(0.1, NO_HOLE);
    light_meter meter = bake_grey(&plan, draft_options());
    const vec3 height = {0, 1, 0}, strip = {0.02, 0, 0};
    ck_assert_double_lt(mean_light(&meter, (vec3){4.06, 0.8, 3.95}, height, strip),
                        0.85 * mean_light(&meter, (vec3){4.5, 0.8, 3.95}, height, strip));
    free_meter(&meter);
}
END_TEST

Suite *look_suite(void)
{
    return SUITE_OF("looks", the_edge_of_a_shut_leaf_and_its_jamb_are_lit_for_when_it_opens,
                    an_alcove_gets_a_lamp, a_shadow_has_no_steps_along_its_edge,
                    the_rim_of_a_joint_has_the_light_of_the_facade,
                    a_wall_has_no_dark_band_under_a_false_ceiling, a_knob_leaves_no_smudge,
                    a_corner_is_shaded_although_lamps_fill_the_room);
}
