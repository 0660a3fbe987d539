/* Following moves from cell to cell, and walking at doors and portals of every kind. */
#include "tests/walk/course.h"
#include "walk/follow.h"

#include <stdio.h>

enum { TEXT_BYTES = 2048 };

/* Three rooms in a row along -z, with doorways at z = 0 and z = -4. The first doorway takes more
 * properties, and the first room more nodes. */
static enf_scene *row_of_rooms(const char *properties, const char *nodes)
{
    char text[TEXT_BYTES];
    snprintf(text, sizeof text,
             "Rectangle gap { min = [-0.5 0] max = [0.5 2.1] }\n"
             "Cell a { children = [ Portal ab { target = \"b\" outline = \"gap\" %s } %s\n"
             " Room { plan = Rectangle { min = [-2 0.1] max = [2 4] } height = 3 openings = "
             "[\"ab\"] } ] }\n"
             "Cell b { children = [ Portal bc { target = \"c\" outline = \"gap\" translation = [0 "
             "0 -4] }\n"
             " Room { plan = Rectangle { min = [-2 -3.9] max = [2 -0.1] } height = 3 openings = "
             "[\"ab\" \"bc\"] } ] }\n"
             "Cell c { children = [\n"
             " Room { plan = Rectangle { min = [-2 -8] max = [2 -4.1] } height = 3 openings = "
             "[\"bc\"] } ] }\n",
             properties, nodes);
    return scene_from_text(text);
}

/* On the first room's far wall, with no hole cut for it, to the last room's wall at x = -2. */
static const char WALL_TELEPORT[] =
    "Portal hop { kind = \"teleport\" outline = \"gap\" translation = [0 0 4] rotation = 180"
    " exit = Group { translation = [-2 0 -6] rotation = -90 } }";

static const vec3 IN_A = {0, 1.6, 2};

static uint32_t cell_named(const enf_scene *scene, const char *name)
{
    return scene->cell_of_node[enf_scene_find(scene, name)];
}

START_TEST(a_move_is_followed_through_doorways_and_walls)
{
    enf_scene *scene = row_of_rooms("", "");
    const uint32_t a = cell_named(scene, "a"), c = cell_named(scene, "c");
    ck_assert_uint_eq(walk_follow_clear(scene, a, IN_A, (vec3){0, 1, -6}).cell, c);
    ck_assert_uint_eq(walk_follow(scene, c, (vec3){0, 1, -6}, IN_A).cell, a);
    ck_assert_uint_eq(walk_follow(scene, a, IN_A, (vec3){9, 1, 2}).cell, NO_INDEX);
    vec3 from = IN_A;
    for (uint32_t i = 0, cell = a; i < 500; i++) {
        const uint32_t room = random_below(3);
        const vec3 to = {random_between(-1.9, 1.9), random_between(0.1, 2.9),
                         random_between(0.2, 3.8) - 4.0 * room};
        cell = walk_follow(scene, cell, from, to).cell;
        ck_assert_uint_eq(cell, cell_named(scene, (const char *[]){"a", "b", "c"}[room]));
        from = to;
    }
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_move_may_stop_in_a_doorway_and_go_either_way)
{
    enf_scene *scene = row_of_rooms("", "");
    const vec3 doorway = {0, 1.6, 0};
    const uint32_t cell = walk_follow_clear(scene, cell_named(scene, "a"), IN_A, doorway).cell;
    ck_assert_uint_eq(walk_follow_clear(scene, cell, doorway, IN_A).cell, cell_named(scene, "a"));
    ck_assert_uint_eq(walk_follow_clear(scene, cell, doorway, (vec3){0, 1, -1}).cell,
                      cell_named(scene, "b"));
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_move_goes_on_from_a_teleports_exit)
{
    enf_scene *scene = row_of_rooms("", WALL_TELEPORT);
    const vec3 to = {0, 1.6, 5};
    const followed way = walk_follow(scene, cell_named(scene, "c"), (vec3){0, 1.6, -6}, to);
    ck_assert(way.cell == cell_named(scene, "c") && way.teleports == 1);
    ck_assert(vec3_distance(affine_point(&way.map, to), (vec3){-1, 1.6, -6}) < 1e-9);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_walker_keeps_its_heading_and_speed_through_a_teleport)
{
    const course run = open_course(row_of_rooms("", WALL_TELEPORT), IN_A, 185);
    go_forward(&run, 1.1);
    const vec3 before = eye_of(&run);
    go_forward(&run, 0.5);
    ck_assert_uint_eq(enf_walker_teleports(run.walker), 1);
    ck_assert_uint_eq(enf_walker_cell(run.walker), cell_named(run.scene, "c"));
    ck_assert_double_eq_tol(enf_walker_camera(run.walker).yaw, -85, 1e-9);
    ck_assert_double_eq_tol(vec3_distance(eye_of(&run), before), 1, 1e-6);
    close_course(&run);

    const course beside = open_course(row_of_rooms("", WALL_TELEPORT), (vec3){0.7, 1.6, 2}, 180);
    go_forward(&beside, 2);
    ck_assert(enf_walker_teleports(beside.walker) == 0 && eye_of(&beside).z < 4);
    close_course(&beside);
}
END_TEST

START_TEST(closed_portals_mirrors_and_screens_are_solid)
{
    static const char *const CASES[][2] = {
        {"open = no", ""},
        {"", "Portal { kind = \"mirror\" outline = \"gap\" }"},
        {"",
         "Portal { kind = \"screen\" outline = \"gap\" exit = Camera { translation = [0 1 -6] } }"},
        {"", "Portal { kind = \"teleport\" outline = \"gap\" open = no exit = Group { translation "
             "= [0 0 -6] } }"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const course run = open_course(row_of_rooms(CASES[i][0], CASES[i][1]), IN_A, 0);
        go_forward(&run, 2);
        ck_assert_double_eq_tol(eye_of(&run).z, enf_walk_defaults().radius, 0.001);
        close_course(&run);
    }
}
END_TEST

START_TEST(a_one_way_portal_lets_nobody_back)
{
    for (uint32_t steps = 248; steps < 280; steps += 4) { /* to just beyond it, and further */
        const course run = open_course(row_of_rooms("kind = \"oneWay\"", ""), IN_A, 0);
        go_forward(&run, (double)steps / ENF_WALK_STEPS_PER_SECOND);
        hold(&run, (enf_walk_input){.forward = -1}, 2);
        ck_assert(eye_of(&run).z < 0 && eye_of(&run).z > -0.13);
        ck_assert_uint_eq(enf_walker_cell(run.walker), cell_named(run.scene, "b"));
        go_forward(&run, 3);
        ck_assert_uint_eq(enf_walker_cell(run.walker), cell_named(run.scene, "c"));
        close_course(&run);
    }
}
END_TEST

START_TEST(a_leaf_blocks_only_while_it_stays_shut)
{
    static const char LEAF[] = "Leaf { portal = \"ab\" hinge = [-0.5 0 0] swing = 90 children = ["
                               " Box { min = [-0.5 0 -0.02] max = [0.5 2.1 0.02] } ] }";
    static const char *const OPENINGS[] = {"", "open = yes", "open = no"};
    for (uint32_t open = 0; open < COUNT_OF(OPENINGS); open++)
        for (enf_doors doors = ENF_DOORS_AS_MODELLED; doors <= ENF_DOORS_NEAR; doors++) {
            const course run = open_course(row_of_rooms(OPENINGS[open], LEAF), IN_A, 0);
            enf_walk_options options = enf_walk_defaults();
            options.doors = doors;
            ck_assert(enf_walker_set_options(run.walker, &options, NULL));
            go_forward(&run, 2);
            ck_assert_int_eq(eye_of(&run).z < 0,
                             open == 1 || (open == 0 && doors != ENF_DOORS_AS_MODELLED));
            close_course(&run);
        }
}
END_TEST

START_TEST(a_walker_knows_its_cell_after_the_cells_are_renumbered)
{
    const course run = open_course(row_of_rooms("", ""), IN_A, 0);
    go_forward(&run, 4);
    ck_assert(enf_node_remove(run.scene, enf_scene_find(run.scene, "a"), NULL));
    ck_assert_uint_eq(enf_walker_cell(run.walker), cell_named(run.scene, "c"));
    hold(&run, (enf_walk_input){.forward = -1}, 2);
    ck_assert_uint_eq(enf_walker_cell(run.walker), cell_named(run.scene, "b"));
    close_course(&run);
}
END_TEST

START_TEST(a_tour_takes_a_teleport_and_reports_a_sealed_room)
{
    const enf_camera start = {IN_A, 0, 0};
    enf_scene *scene = row_of_rooms("open = no", WALL_TELEPORT);
    tour_report report = judge_tour(scene, &start);
    ck_assert(report.reached == 3 && report.jumps == 1);
    enf_scene_free(scene);
    scene = row_of_rooms("open = no", "");
    report = judge_tour(scene, &start);
    ck_assert(report.reached == 1 && report.rooms == 3);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_tour_leaves_a_one_way_portal_till_last)
{
    enf_scene *scene = row_of_rooms("kind = \"oneWay\"", "");
    const tour_report report = judge_tour(scene, &(enf_camera){{0, 1.6, 0.3}, 0, 0});
    ck_assert(report.reached == 3 && report.jumps == 0);
    enf_scene_free(scene);
}
END_TEST

Suite *portal_suite(void)
{
    return SUITE_OF("portals", a_move_is_followed_through_doorways_and_walls,
                    a_move_may_stop_in_a_doorway_and_go_either_way,
                    a_move_goes_on_from_a_teleports_exit,
                    a_walker_keeps_its_heading_and_speed_through_a_teleport,
                    closed_portals_mirrors_and_screens_are_solid, a_one_way_portal_lets_nobody_back,
                    a_leaf_blocks_only_while_it_stays_shut,
                    a_walker_knows_its_cell_after_the_cells_are_renumbered,
                    a_tour_takes_a_teleport_and_reports_a_sealed_room,
                    a_tour_leaves_a_one_way_portal_till_last);
}
