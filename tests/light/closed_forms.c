/* Light against cases that can be worked out on paper. */
#include "tests/light/meter.h"

#include "base/exact.h"

#include <stdio.h>

static const double TOLERANCE = 0.05;
static const uint32_t WHITE = 0xffffffff, BLACK = 0xff000000;

static void assert_agrees(const char *name, double baked, double exact)
{
    printf("%s: %.4f for %.4f, %+.1f%%\n", name, baked, exact, 100 * (baked / exact - 1));
    fflush(stdout);
    ASSERT_WITHIN(baked, exact, TOLERANCE);
}

/* All of a lamp's flux lands on the walls, and a share of it again at each bounce. */
static void check_closed_box(uint32_t grey, uint32_t bounces)
{
    const double side = 3, range = 0.01, strength = 1e4;
    const vec3 axes[] = {{side, 0, 0}, {0, side, 0}, {0, 0, side}}, zero = {0, 0, 0};
    scene_graph graph;
    ck_assert(graph_init(&graph));
    for (int i = 0; i < 3; i++) {
        const uint32_t color = BLACK | grey * 0x010101;
        add_panel(&graph, zero, axes[(i + 1) % 3], axes[(i + 2) % 3], color);
        add_panel(&graph, axes[i], axes[(i + 2) % 3], axes[(i + 1) % 3], color);
    }
    add_bulb(&graph, GRAPH_ROOT, (vec3){1.2, 1.9, 1.6}, strength, range);
    bake_options options = dark_options();
    options.bounces = bounces;
    light_meter meter = bake_whole(finish(&graph), options, 1);
    double mean = 0;
    for (int i = 0; i < 3; i++)
        mean += (mean_light(&meter, zero, axes[(i + 1) % 3], axes[(i + 2) % 3]) +
                 mean_light(&meter, axes[i], axes[(i + 2) % 3], axes[(i + 1) % 3])) /
                6;
    const double reflectance = linear_from_srgb(grey / 255.0),
                 direct = 4 * M_PI * strength * range * range / (6 * side * side);
    const double lost = bounces == bake_defaults().bounces ? 0 : pow(reflectance, bounces + 1);
    assert_agrees("closed box", mean, direct * (1 - lost) / (1 - reflectance));
    free_meter(&meter);
}

START_TEST(a_closed_box_keeps_its_light_as_its_reflectance_says)
{
    check_closed_box(0x89, bake_defaults().bounces);
    check_closed_box(0xbc, bake_defaults().bounces);
    check_closed_box(0xd8, bake_defaults().bounces);
}
END_TEST

START_TEST(each_bounce_adds_one_term)
{
    for (uint32_t bounces = 0; bounces < 3; bounces++)
        check_closed_box(0xd0, bounces);
}
END_TEST

/* The light on a black floor of `width` x `depth`, from a panel with a radiance of 1. */
static double form_factor(double width, double depth, vec3 corner, vec3 across, vec3 along)
{
    const vec3 zero = {0, 0, 0}, floor[2] = {{0, 0, depth}, {width, 0, 0}};
    scene_graph graph;
    ck_assert(graph_init(&graph));
    add_panel(&graph, zero, floor[0], floor[1], BLACK);
    add_panel(&graph, corner, across, along, WHITE)->emissive = true;
    light_meter meter = bake_whole(finish(&graph), dark_options(), 1);
    const double light = mean_light(&meter, zero, floor[0], floor[1]);
    free_meter(&meter);
    return light;
}

/* The sides are in units of the distance between the two. */
static double parallel_factor(double x, double y)
{
    const double p = sqrt(1 + x * x), q = sqrt(1 + y * y);
    return 2 / (M_PI * x * y) *
           (log(p * q / sqrt(1 + x * x + y * y)) + x * q * atan(x / q) + y * p * atan(y / p) -
            x * atan(x) - y * atan(y));
}

/* From the one of width w to the one of height h, in units of their common edge. */
static double perpendicular_factor(double w, double h)
{
    const double ww = w * w, hh = h * h, both = ww + hh;
    return (w * atan(1 / w) + h * atan(1 / h) - sqrt(both) * atan(1 / sqrt(both)) +
            (log((1 + ww) * (1 + hh) / (1 + both)) + ww * log(ww * (1 + both) / ((1 + ww) * both)) +
             hh * log(hh * (1 + both) / ((1 + hh) * both))) /
                4) /
           (M_PI * w);
}

static const vec3 SIZES[] = {{2, 2, 2}, {3, 1, 2}, {1.5, 2.5, 4}};

START_TEST(parallel_rectangles_have_their_form_factor)
{
    for (const vec3 *size = SIZES; size < SIZES + COUNT_OF(SIZES); size++)
        assert_agrees("parallel",
                      form_factor(size->x, size->z, (vec3){0, size->y, 0}, (vec3){size->x, 0, 0},
                                  (vec3){0, 0, size->z}),
                      parallel_factor(size->x / size->y, size->z / size->y));
}
END_TEST

START_TEST(rectangles_at_a_right_angle_have_their_form_factor)
{
    for (const vec3 *size = SIZES; size < SIZES + COUNT_OF(SIZES); size++)
        assert_agrees("right angle",
                      form_factor(size->x, size->z, (vec3){0, 0, 0}, (vec3){size->x, 0, 0},
                                  (vec3){0, size->y, 0}),
                      perpendicular_factor(size->z / size->x, size->y / size->x));
}
END_TEST

static double sky_on_floor(bool finds_rooms)
{
    sketch plan = begin_sketch(0.02);
    const vec3 corners[] = {{0, 0, 0}, {3, 0, 0}, {3, 0, 3}, {0, 0, 3}};
    for (int i = 0; i < 4; i++)
        sketch_wall(&plan, corners[i], corners[(i + 1) % 4], i ? NO_HOLE : WINDOW(0.9));
    sketch_box(&plan, (box3){{0, -0.1, 0}, {3, 0, 3}});
    sketch_box(&plan, (box3){{0, 2.6, 0}, {3, 2.7, 3}});
    bake_options options = dark_options();
    options.sky = 1;
    options.bounces = 0;
    light_meter meter =
        bake_whole(finds_rooms ? find_rooms(&plan, 1) : finish(&plan.graph), options, 1);
    const double light = mean_light(&meter, (vec3){0.5, 0, 1}, (vec3){0, 0, 1.5}, (vec3){2, 0, 0});
    free_meter(&meter);
    return light;
}

/* Without rooms there are no windows, and only chance finds the sky. */
START_TEST(a_window_multiplies_the_sky_by_its_gain_alone)
{
    const double greatest_gain = 6;
    assert_agrees("window", sky_on_floor(true), greatest_gain * sky_on_floor(false));
}
END_TEST

Suite *closed_form_suite(void)
{
    return SUITE_OF("closed forms", a_closed_box_keeps_its_light_as_its_reflectance_says,
                    each_bounce_adds_one_term, parallel_rectangles_have_their_form_factor,
                    rectangles_at_a_right_angle_have_their_form_factor,
                    a_window_multiplies_the_sky_by_its_gain_alone);
}
