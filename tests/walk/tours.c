/* The judge of tours, and tours of the scenes that come with the source. */
#include "enfilade_generate.h"
#include "tests/walk/course.h"

#include <stdlib.h>
#include <string.h>

/* The default tour makes 4 cm and 2 degrees in a frame. */
static const double JUMP_METRES = 0.3, MOST_DEGREES = 2.01, MOST_JERK_DEGREES = 1.1;
static const double LONGEST_STRIDE_METRES = 0.1, FOLLOWED_METRES = 0.1, EYE_ASTRAY_METRES = 0.5;

/* Steers a walker to a point with its keys, and fails if it does not get there. */
static void steer_to(enf_walker *walker, vec3 goal)
{
    vec3 way = {0, 0, 0};
    for (uint32_t step = 0; step < ENF_WALK_STEPS_PER_SECOND; step++) {
        way = vec3_sub(goal, enf_walker_camera(walker).position);
        const vec3 level = {way.x, 0, way.z}, keys = vec3_normalize(level);
        if (vec3_length(level) < FOLLOWED_METRES && fabs(way.y) < EYE_ASTRAY_METRES)
            return;
        enf_walker_advance(walker, &(enf_walk_input){.forward = -keys.z / 2, .right = keys.x / 2},
                           1.0 / ENF_WALK_STEPS_PER_SECOND, NULL);
    }
    ck_abort_msg("a walker is left %g, %g, %g short of %g, %g, %g", way.x, way.y, way.z, goal.x,
                 goal.y, goal.z);
}

static void judge_frames(const enf_scene *scene, const enf_path *tour, bool *entered,
                         tour_report *report)
{
    enf_camera before = enf_path_camera(tour, 0);
    enf_walker *walker = enf_walker_create(scene, &(enf_camera){before.position, 0, 0}, NULL, NULL);
    double last_turn = 0;
    for (size_t frame = 0; frame < enf_path_length(tour); frame++) {
        const enf_camera now = enf_path_camera(tour, frame);
        const double stride = vec3_distance(now.position, before.position);
        const double turn = remainder(now.yaw - before.yaw, 360);
        const uint32_t cell = frame % 8 ? ENF_NO_CELL : enf_scene_cell_at(scene, now.position);
        if (stride > JUMP_METRES) {
            report->jumps++;
            enf_walker_jump(walker, &(enf_camera){now.position, 0, 0}, NULL);
        } else {
            if (stride > LONGEST_STRIDE_METRES || fabs(turn) > MOST_DEGREES ||
                fabs(turn - last_turn) > MOST_JERK_DEGREES)
                ck_abort_msg("frame %zu moves by %g m and turns by %g degrees", frame, stride,
                             turn);
            assert_nothing_between(scene, before.position, now.position);
            steer_to(walker, now.position);
            last_turn = turn;
        }
        if (cell != ENF_NO_CELL)
            entered[cell] = true;
        report->highest_eye = greater(now.position.y, report->highest_eye);
        before = now;
    }
    enf_walker_free(walker);
}

tour_report judge_tour(const enf_scene *scene, const enf_camera *start)
{
    enf_visit *visits = calloc(scene->cells.count, sizeof *visits);
    bool *entered = calloc(scene->cells.count, sizeof *entered);
    enf_tour_options options = enf_tour_defaults();
    options.start = start;
    enf_error error = {0};
    enf_path *tour = enf_scene_tour(scene, &options, visits, &error);
    ck_assert_msg(tour, "%s", error.message);
    tour_report report = {.highest_eye = -INFINITY};
    judge_frames(scene, tour, entered, &report);
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        report.rooms += visits[cell] != ENF_VISIT_NOT_ROOM;
        report.reached += visits[cell] == ENF_VISIT_MADE;
        ck_assert_msg(visits[cell] == ENF_VISIT_NOT_ROOM ||
                          entered[cell] == (visits[cell] == ENF_VISIT_MADE),
                      "the report on %s is wrong", scene->cells.items[cell].name);
    }
    enf_path_free(tour);
    free(visits);
    free(entered);
    return report;
}

START_TEST(every_room_of_the_house_is_toured)
{
    enf_scene *house = scene_from_file(NULL);
    const tour_report report = judge_tour(house, NULL);
    ck_assert(report.reached == house->cells.count && report.jumps == 0);
    enf_scene_free(house);
}
END_TEST

START_TEST(every_room_of_a_generated_building_is_toured)
{
    enf_generate_options options = enf_generate_defaults();
    options.rooms = 12;
    options.floors = 3;
    ck_assert(enf_generate(scratch_path("building.sce"), &options, NULL));
    enf_scene *scene = scene_from_file(scratch_path("building.sce"));
    const tour_report report = judge_tour(scene, NULL);
    ck_assert(report.reached == options.rooms && report.jumps == 0);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_gallery_is_visited_though_it_is_no_cell)
{
    enf_scene *scene = yard("Room { height = 6 plan = Rectangle { min = [-3 -7] max = [3 3] } }"
                            "Repeat { count = 12 step = [0 0.2 -0.25] children = [ Box { min = "
                            "[2.3 0.16 -0.25] max = [3 0.2 0] } ] }"
                            "Box { min = [-3 2.2 -7] max = [3 2.4 -3] }");
    const tour_report report = judge_tour(scene, &(enf_camera){{0, 1.6, 0}, 0, 0});
    ck_assert_double_eq_tol(report.highest_eye, 2.4 + 1.6, 0.001);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_scene_that_is_no_building_gets_a_short_tour_and_bad_options_none)
{
    enf_scene *scene = yard("Sphere { radius = 0.5 }");
    enf_path *tour = enf_scene_tour(scene, NULL, NULL, NULL);
    ck_assert(tour && enf_path_length(tour) > 0);
    enf_path_free(tour);
    enf_tour_options options = enf_tour_defaults();
    options.walk.speed = 0;
    enf_error error;
    ck_assert(!enf_scene_tour(scene, &options, NULL, &error) && strstr(error.message, "must move"));
    enf_scene_free(scene);
}
END_TEST

Suite *tour_suite(void)
{
    return SUITE_OF("tours", every_room_of_the_house_is_toured,
                    every_room_of_a_generated_building_is_toured,
                    a_gallery_is_visited_though_it_is_no_cell,
                    a_scene_that_is_no_building_gets_a_short_tour_and_bad_options_none);
}
