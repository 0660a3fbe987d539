/* Random walks and tours in real buildings. All but the built-in house are skipped where they are
 * absent. WALK_STEPS sets the random steps for each, and adds the larger buildings; with 20000, the
 * five homes make 100,000. */
#include "tests/walk/course.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { USUAL_STEPS = 2500, STEPS_IN_A_RAMBLE = 250, STEPS_IN_A_WHIM = 30 };

/* A step of the test is a frame of the viewer. */
static const double FRAME_SECONDS = 1.0 / 60;

typedef struct {
    const char *path;
    uint32_t least_reached;
    double upper_floor; /* its height; 0 for none */
} building;

static const building HOMES[] = {
    {"models/homes/flat-2bed/flat-2bed.obj", 7, 0},
    {"models/homes/flat-3bed/flat-3bed.obj", 8, 0}, /* the ninth has no door */
    {"models/homes/house-basement/house-basement.obj", 11, 0},
    {"models/homes/house-mezzanine/house-mezzanine.obj", 16, 2.62},
    {"models/homes/studio/studio.obj", 2, 0}};

static const building LARGER[] = {{"models/duplex/Duplex_A_20110907.ifc", 14, 3.1},
                                  {"models/hospital/aws_hospital.gltf", 25, 0},
                                  {"models/manor.glb", 19, 0},
                                  {"models/palace.glb", 19, 0}};

static uint32_t step_count(void)
{
    const char *wanted = getenv("WALK_STEPS");
    return wanted ? (uint32_t)strtoul(wanted, NULL, 10) : USUAL_STEPS;
}

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

/* Anywhere in a cell, which is often in mid-air or in furniture. Getting free is not judged. */
static void start_ramble(const course *run)
{
    vec3 eye;
    do {
        const box3 box = run->scene->cells.items[random_below(run->scene->cells.count)].box;
        eye = (vec3){random_between(box.min.x, box.max.x), random_between(box.min.y, box.max.y),
                     random_between(box.min.z, box.max.z)};
    } while (enf_scene_cell_at(run->scene, eye) == ENF_NO_CELL);
    set_mode(run, random_below(4) ? ENF_WALK_ON_FOOT : ENF_WALK_FLYING);
    ck_assert(enf_walker_jump(run->walker, &(enf_camera){eye, random_between(0, 360), 0}, NULL));
    ck_assert(
        enf_walker_advance(run->walker, &(enf_walk_input){.forward = 1}, FRAME_SECONDS, NULL));
}

static enf_walk_input random_input(void)
{
    enf_walk_input input = {.fast = random_below(2)};
    input.forward = random_between(-0.5, 1);
    input.right = random_between(-1, 1);
    input.up = random_between(-1, 1);
    input.turn_left = random_between(-1, 1);
    return input;
}

/* In a doorway, looking for a cell may give either room. */
static void assert_cell_is_kept(const course *run)
{
    const vec3 eye = eye_of(run);
    const uint32_t kept = enf_walker_cell(run->walker), found = enf_scene_cell_at(run->scene, eye);
    bool agrees = found == ENF_NO_CELL ? kept != ENF_NO_CELL || !box_contains(run->scene->box, eye)
                                       : kept == found;
    for (uint32_t i = 0; !agrees && i < run->scene->portals.count; i++) {
        const scene_portal *portal = &run->scene->portals.items[i];
        agrees = box_contains(box_grown(portal->box, 0.01), eye) &&
                 (kept == portal->from || kept == portal->to);
    }
    if (!agrees)
        ck_abort_msg("at %g, %g, %g the cell is %d, not %d", eye.x, eye.y, eye.z, (int)found,
                     (int)kept);
}

static void ramble(const course *run, const char *name)
{
    const uint32_t steps = step_count();
    enf_walk_input input = {0};
    double metres = 0, seconds = 0;
    for (uint32_t step = 0; step < steps; step++) {
        if (step % STEPS_IN_A_RAMBLE == 0)
            start_ramble(run);
        if (step % STEPS_IN_A_WHIM == 0)
            input = random_input();
        const vec3 before = eye_of(run);
        const clock_t start = clock();
        if (!enf_walker_advance(run->walker, &input, FRAME_SECONDS, NULL))
            ck_abort_msg("a step failed");
        seconds += seconds_since(start);
        assert_nothing_between(run->scene, before, eye_of(run));
        assert_cell_is_kept(run);
        metres += vec3_distance(before, eye_of(run));
    }
    printf("%s: %u steps, %.0f m, %.0f microseconds a step\n", name, steps, metres,
           1e6 * seconds / steps);
    ck_assert_double_gt(metres, 0.5 * steps * FRAME_SECONDS); /* a stuck walker breaks no rule */
}

static void walk_in(const building *place)
{
    const char *path = shared_path(place->path);
    enf_scene *scene = path ? scene_from_file(path) : NULL;
    if (!scene)
        return;
    const enf_camera start = enf_scene_start(scene);
    const course run = open_course(scene, start.position, start.yaw);
    ramble(&run, place->path);
    const tour_report report = judge_tour(scene, &start);
    printf("%s: the tour reaches %u of %u rooms\n", place->path, report.reached, report.rooms);
    fflush(stdout); /* a failure would lose it */
    ck_assert(report.reached >= place->least_reached && report.jumps == 0);
    /* With no jump, and a walker at its heels, it can only have taken the stairs. */
    ck_assert(place->upper_floor == 0 || (start.position.y < place->upper_floor &&
                                          report.highest_eye > place->upper_floor + 1.5));
    close_course(&run);
}

START_TEST(random_steps_in_the_house_keep_to_its_walls_and_cells)
{
    const course run = open_course(scene_from_file(NULL), (vec3){0, 0, 0}, 0);
    ramble(&run, "the built-in house");
    close_course(&run);
}
END_TEST

START_TEST(the_homes_are_walked_and_toured)
{
    for (size_t i = 0; i < COUNT_OF(HOMES); i++)
        walk_in(&HOMES[i]);
}
END_TEST

START_TEST(the_larger_buildings_are_walked_and_toured)
{
    for (size_t i = 0; i < COUNT_OF(LARGER); i++)
        walk_in(&LARGER[i]);
}
END_TEST

Suite *building_suite(void)
{
    return SUITE_OF("buildings", random_steps_in_the_house_keep_to_its_walls_and_cells,
                    the_homes_are_walked_and_toured);
}

Suite *larger_building_suite(void)
{
    return SUITE_OF("larger", the_larger_buildings_are_walked_and_toured);
}
