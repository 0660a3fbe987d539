/* Stairs, ramps, ledges and low ceilings. */
#include "base/exact.h"
#include "tests/walk/course.h"

enum { RISERS = 12 };

static const vec3 START = {0, 1.6, 2};

/* Returns the greatest change of the eye's upward speed within a thirtieth of a second. */
static double walk_and_feel(const course *run, double forward, double seconds)
{
    const double frame = 1.0 / 30;
    double jolt = 0, speed = 0;
    for (uint32_t i = 0; i < seconds / frame; i++) {
        const double before = eye_of(run).y, speed_before = speed;
        hold(run, (enf_walk_input){.forward = forward}, frame);
        speed = (eye_of(run).y - before) / frame;
        jolt = greater(fabs(speed - speed_before), jolt);
    }
    return jolt;
}

START_TEST(stairs_are_climbed_and_descended_with_a_smooth_eye)
{
    static const struct {
        double rise, going, thickness, width;
    } FLIGHTS[] = {{0.17, 0.28, 0.17, 1}, {0.19, 0.24, 0.03, 0.8}, {0.25, 0.15, 0.03, 0.45}};
    for (size_t i = 0; i < COUNT_OF(FLIGHTS); i++) {
        const double rise = FLIGHTS[i].rise, going = FLIGHTS[i].going, side = FLIGHTS[i].width / 2;
        const course run = open_course(
            yard(GROUND
                 "Repeat { count = %d step = [0 %g %g] children = [ Box { min = [-1 %g %g] max = "
                 "[1 %g 0.03] } ] }"
                 "Box { min = [-1 0 -20] max = [1 %g %g] }"
                 "Box { min = [-1 0 -20] max = [%g 6 9] } Box { min = [%g 0 -20] max = [1 6 9] }",
                 RISERS, rise, -going, rise - FLIGHTS[i].thickness, -going, rise, RISERS * rise,
                 -RISERS * going, -side, side),
            START, 10);
        /* An eye that took a riser at once would jolt by 30 times its height. */
        ck_assert_double_lt(walk_and_feel(&run, 1, 4), 6 * rise);
        come_to_rest(&run);
        ck_assert_double_eq_tol(eye_of(&run).y, RISERS * rise + 1.6, 0.001);
        ck_assert_double_lt(walk_and_feel(&run, -1, 4), 6 * rise);
        come_to_rest(&run);
        ck_assert_double_eq_tol(eye_of(&run).y, 1.6, 0.001);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_spiral_stair_is_climbed)
{
    const course run = open_course(yard(GROUND "Cylinder { radius = 0.06 height = 6 }"
                                               "Repeat { count = 24 turn = 30 step = [0 0.21 0] "
                                               "children = [ Extrusion { horizontal = yes"
                                               " translation = [0 0.18 0] depth = 0.03 outline = "
                                               "[[0 0.03] [0.8 0.03] [0.69 -0.4]] } ] }"),
                                   (vec3){0.45, 1.6, 0.3}, 0);
    for (uint32_t i = 0; i < 150; i++) {
        const enf_camera at = enf_walker_camera(run.walker);
        const double outside =
            sqrt(at.position.x * at.position.x + at.position.z * at.position.z) - 0.45;
        enf_walker_turn(run.walker,
                        exact_atan2(-at.position.z, at.position.x) + 300 * outside - at.yaw, 0);
        hold(&run, (enf_walk_input){.forward = 0.5}, 1.0 / 30);
    }
    ck_assert_double_gt(eye_of(&run).y, 1.6 + 3);
    close_course(&run);
}
END_TEST

START_TEST(a_ramp_bears_a_walker_and_a_cliff_does_not)
{
    static const double SLOPES[] = {10, 40, 65};
    for (size_t i = 0; i < COUNT_OF(SLOPES); i++) {
        const course run = open_course(
            yard(GROUND "Box { min = [-2 -0.1 -20] max = [2 0 0] rotation = [%g 0 0] }", SLOPES[i]),
            START, 0);
        go_forward(&run, 3);
        come_to_rest(&run);
        const vec3 eye = eye_of(&run);
        ck_assert_int_eq(eye.z < -3.5, SLOPES[i] < 50);
        ck_assert_double_eq_tol(eye.y - 1.6, SLOPES[i] < 50 ? -eye.z * exact_tan(SLOPES[i]) : 0,
                                0.06);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_seat_is_no_step_and_a_skirting_board_lifts_nobody)
{
    const course run = open_course(
        yard(GROUND
             "Box { min = [-2 0 -3] max = [2 0.45 -2] } Box { min = [-1 0 -9] max = [-0.3 3 9] }"
             "Box { min = [-1 0 -9] max = [-0.27 0.1 9] }"),
        START, 20);
    ck_assert(walk_and_feel(&run, 1, 4) < 1e-6 && eye_of(&run).z > -2 && eye_of(&run).z < -1.8);
    close_course(&run);
}
END_TEST

START_TEST(the_eye_dips_under_a_beam_but_does_not_crawl)
{
    static const double HEADROOMS[] = {1.4, 1.1};
    for (size_t i = 0; i < COUNT_OF(HEADROOMS); i++) {
        const course run = open_course(
            yard(GROUND "Box { min = [-2 %g -1] max = [2 3 0] }", HEADROOMS[i]), START, 0);
        go_forward(&run, 3);
        come_to_rest(&run);
        ck_assert_int_eq(eye_of(&run).z < -3, i == 0);
        ck_assert_double_eq_tol(eye_of(&run).y, 1.6, 0.001);
        close_course(&run);
    }
}
END_TEST

Suite *stair_suite(void)
{
    return SUITE_OF("stairs", stairs_are_climbed_and_descended_with_a_smooth_eye,
                    a_spiral_stair_is_climbed, a_ramp_bears_a_walker_and_a_cliff_does_not,
                    a_seat_is_no_step_and_a_skirting_board_lifts_nobody,
                    the_eye_dips_under_a_beam_but_does_not_crawl);
}
