/* Walls, corners, gravity, time and edits, on level ground. */
#include "base/exact.h"
#include "tests/walk/course.h"

#include <string.h>

/* Of no thickness, across the way at z = -2, and facing +z. */
#define WALL "Sheet { outline = Rectangle { min = [-15 0] max = [15 3] } translation = [0 0 -2] } "

static const vec3 START = {0, 1.6, 0};
static const double MILLIMETRE = 0.001;

static double radius(void)
{
    return enf_walk_defaults().radius;
}

START_TEST(a_walker_slides_along_either_side_of_a_wall)
{
    for (int32_t side = -1; side <= 1; side += 2) {
        const double yaw = side > 0 ? 30 : 150;
        const course run = open_course(yard(GROUND WALL), (vec3){0, 1.6, -2 + side}, yaw);
        go_forward(&run, 2);
        const double before = eye_of(&run).x;
        go_forward(&run, 1);
        ck_assert_double_eq_tol(eye_of(&run).z, -2 + side * radius(), MILLIMETRE);
        ck_assert_double_eq_tol(eye_of(&run).x - before, -2 * exact_sin(yaw), MILLIMETRE);
        ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
        close_course(&run);
    }
}
END_TEST

START_TEST(no_speed_gets_through_glass)
{
    for (enf_walk_mode mode = ENF_WALK_ON_FOOT; mode <= ENF_WALK_GHOST; mode++) {
        const course run = open_course(
            yard(GROUND "Group { material = Material { color = \"#ffffff20\" } children = [" WALL
                        "] }"),
            START, 0);
        enf_walk_options options = enf_walk_defaults();
        options.mode = mode;
        options.speed = 1000;
        ck_assert(enf_walker_set_options(run.walker, &options, NULL));
        ck_assert(enf_walker_advance(run.walker, &(enf_walk_input){.forward = 1}, 0.3, NULL));
        if (mode == ENF_WALK_GHOST)
            ck_assert_double_lt(eye_of(&run).z, -200);
        else
            ck_assert_double_eq_tol(eye_of(&run).z, -2 + radius(), MILLIMETRE);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_corner_of_any_angle_holds_still_and_lets_go)
{
    static const double HALF_WIDTHS[] = {0.3, 1, 2, 4, 10};
    for (size_t i = 0; i < COUNT_OF(HALF_WIDTHS); i++) {
        const course run = open_course(yard("Room { height = 3 plan = [[0 -2] [%g 2] [%g 2]] }",
                                            HALF_WIDTHS[i], -HALF_WIDTHS[i]),
                                       (vec3){0, 1.6, 1}, 2);
        go_forward(&run, 3);
        const vec3 cornered = eye_of(&run);
        const double sine = HALF_WIDTHS[i] / sqrt(HALF_WIDTHS[i] * HALF_WIDTHS[i] + 16);
        ck_assert_double_eq_tol(cornered.z, -2 + radius() / sine, 0.05);
        for (uint32_t step = 0; step < 50; step++) {
            go_forward(&run, 1.0 / ENF_WALK_STEPS_PER_SECOND);
            ck_assert(vec3_distance(eye_of(&run), cornered) == 0);
        }
        hold(&run, (enf_walk_input){.forward = -1}, 1);
        ck_assert_double_gt(eye_of(&run).z, cornered.z + 1);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_narrow_door_with_no_threshold_passes_and_a_slit_does_not)
{
    static const double WIDTHS[] = {0.55, 0.2};
    for (size_t i = 0; i < COUNT_OF(WIDTHS); i++) {
        const course run = open_course(yard("Box { min = [-9 -0.2 -2] max = [9 0 9] } Box { min = "
                                            "[-9 -0.2 -9] max = [9 0 -2.2] }"
                                            "Box { min = [-9 -3.2 -9] max = [9 -3 9] } Box { min = "
                                            "[-9 0 -2.2] max = [-1 3 -2] }"
                                            "Box { min = [%g 0 -2.2] max = [9 3 -2] }",
                                            WIDTHS[i] - 1),
                                       START, 12);
        go_forward(&run, 3);
        ck_assert_int_eq(eye_of(&run).z < -3, i == 0);
        ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_fall_takes_as_long_as_galileo_says)
{
    const course run = open_course(yard(GROUND), (vec3){0, 21.6, 0}, 0);
    ck_assert(enf_walker_advance(run.walker, NULL, 5, NULL));
    ck_assert(enf_walker_is_at_rest(run.walker) && eye_of(&run).y == 21.6);
    go_forward(&run, 1);
    ck_assert_double_eq_tol(eye_of(&run).y, 21.6 - 9.81 / 2, 0.03);
    ck_assert(!enf_walker_is_at_rest(run.walker));
    come_to_rest(&run);
    ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
    close_course(&run);
}
END_TEST

START_TEST(beyond_the_ground_a_walker_keeps_its_level)
{
    const course run = open_course(yard(GROUND), (vec3){0, 1.6, -19}, 0);
    go_forward(&run, 3);
    come_to_rest(&run);
    ck_assert(eye_of(&run).z < -24 && fabs(eye_of(&run).y - 1.6) < MILLIMETRE);
    hold(&run, (enf_walk_input){.forward = -1}, 4);
    ck_assert(eye_of(&run).z > -19 && fabs(eye_of(&run).y - 1.6) < MILLIMETRE);
    close_course(&run);
}
END_TEST

START_TEST(a_flyer_stops_at_the_ceiling_and_falls_when_it_walks)
{
    const course run =
        open_course(yard("Room { height = 4 plan = Rectangle { size = 6 } }"), START, 0);
    set_mode(&run, ENF_WALK_FLYING);
    hold(&run, (enf_walk_input){.up = 1, .forward = 1}, 4);
    come_to_rest(&run);
    ck_assert(vec3_distance(eye_of(&run), (vec3){0, 4 - radius(), -3 + radius()}) < MILLIMETRE);
    set_mode(&run, ENF_WALK_ON_FOOT);
    come_to_rest(&run);
    ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
    set_mode(&run, ENF_WALK_FLYING);
    hold(&run, (enf_walk_input){.up = -1}, 2);
    set_mode(&run, ENF_WALK_ON_FOOT);
    come_to_rest(&run);
    ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
    close_course(&run);
}
END_TEST

START_TEST(a_start_inside_furniture_gets_free_on_its_own_side_of_the_wall)
{
    static const char *const FURNITURE[] = {"Box { min = [-1 0 -1.95] max = [1 0.75 -1] }",
                                            "Box { min = [-0.5 0 -1.95] max = [0.5 2.2 -1.35] }"};
    for (size_t i = 0; i < COUNT_OF(FURNITURE); i++) {
        const course run =
            open_course(yard(GROUND WALL "%s", FURNITURE[i]), (vec3){0, 1.6, -1.65}, 180);
        ck_assert(enf_walker_advance(run.walker, &(enf_walk_input){.forward = 1}, 0.01, NULL));
        go_forward(&run, 2);
        ck_assert_double_gt(eye_of(&run).z, 1);
        ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_flyer_that_starts_against_the_floor_or_the_ceiling_stays_in_the_room)
{
    for (int32_t up = -1; up <= 1; up += 2) {
        const course run = open_course(yard("Room { height = 4 plan = Rectangle { size = 20 } }"),
                                       (vec3){0, 2 + 1.98 * up, 0}, 0);
        set_mode(&run, ENF_WALK_FLYING);
        hold(&run, (enf_walk_input){.up = up}, 1);
        ck_assert_double_eq_tol(eye_of(&run).y, 2 + (2 - radius()) * up, MILLIMETRE);
        close_course(&run);
    }
}
END_TEST

START_TEST(the_frame_rate_changes_nothing)
{
    static const uint32_t RATES[] = {1, 24, 60, 144, 1000};
    enf_scene *house = scene_from_file(NULL);
    enf_camera ends[COUNT_OF(RATES)];
    for (size_t i = 0; i < COUNT_OF(RATES); i++) {
        enf_walker *walker = enf_walker_create(house, NULL, NULL, NULL);
        const enf_walk_input input = {.forward = 1, .right = 0.3, .turn_left = 0.2, .fast = true};
        for (uint32_t frame = 0; frame < 5 * RATES[i]; frame++)
            enf_walker_advance(walker, &input, 1.0 / RATES[i], NULL);
        ends[i] = enf_walker_camera(walker);
        ck_assert(vec3_distance(ends[i].position, ends[0].position) == 0 &&
                  ends[i].yaw == ends[0].yaw);
        enf_walker_free(walker);
    }
    ck_assert_double_gt(vec3_distance(ends[0].position, enf_scene_start(house).position), 1);
    enf_scene_free(house);
}
END_TEST

START_TEST(edits_block_push_and_drop_a_walker)
{
    const course run = open_course(yard(GROUND "Box stage { min = [-9 0 -9] max = [9 1 9] } Box "
                                               "crate { min = [-1 1 -3] max = [1 2 -2] }"),
                                   (vec3){0, 2.6, 0}, 0);
    go_forward(&run, 2);
    come_to_rest(&run);
    const enf_node crate = enf_scene_find(run.scene, "crate");
    ck_assert(enf_node_move(run.scene, crate, (vec3){0, 0, 0.3}, NULL));
    ck_assert(!enf_walker_is_at_rest(run.walker));
    come_to_rest(&run);
    ck_assert_double_ge(eye_of(&run).z, -1.7 + radius());
    ck_assert(enf_node_remove(run.scene, enf_scene_find(run.scene, "stage"), NULL));
    come_to_rest(&run);
    ck_assert_double_eq_tol(eye_of(&run).y, 1.6, MILLIMETRE);
    ck_assert(enf_node_remove(run.scene, crate, NULL));
    go_forward(&run, 2);
    ck_assert_double_lt(eye_of(&run).z, -4);
    close_course(&run);
}
END_TEST

START_TEST(bad_arguments_are_refused_and_change_nothing)
{
    const course run = open_course(yard(GROUND), START, 0);
    enf_error error;
    enf_walk_options options = enf_walk_defaults();
    options.radius = NAN;
    ck_assert(!enf_walker_set_options(run.walker, &options, &error) &&
              strstr(error.message, "radius"));
    ck_assert_ptr_null(enf_walker_create(run.scene, NULL, &options, NULL));
    ck_assert(!enf_walker_jump(run.walker, &(enf_camera){.yaw = INFINITY}, NULL));
    ck_assert(!enf_walker_advance(run.walker, NULL, -1, NULL));
    ck_assert(!enf_walker_advance(run.walker, &(enf_walk_input){.forward = NAN}, 1, NULL));
    enf_walker_turn(run.walker, NAN, 0);
    go_forward(&run, 1);
    ck_assert(eye_of(&run).x == 0 && eye_of(&run).z < -1.8);
    close_course(&run);
}
END_TEST

Suite *collision_suite(void)
{
    return SUITE_OF("collision", a_walker_slides_along_either_side_of_a_wall,
                    no_speed_gets_through_glass, a_corner_of_any_angle_holds_still_and_lets_go,
                    a_narrow_door_with_no_threshold_passes_and_a_slit_does_not,
                    a_fall_takes_as_long_as_galileo_says,
                    beyond_the_ground_a_walker_keeps_its_level,
                    a_flyer_stops_at_the_ceiling_and_falls_when_it_walks,
                    a_start_inside_furniture_gets_free_on_its_own_side_of_the_wall,
                    a_flyer_that_starts_against_the_floor_or_the_ceiling_stays_in_the_room,
                    the_frame_rate_changes_nothing, edits_block_push_and_drop_a_walker,
                    bad_arguments_are_refused_and_change_nothing);
}
