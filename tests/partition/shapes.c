/* The kinds of building that the partitioner must take. */
#include "base/exact.h"
#include "base/polygon.h"
#include "tests/partition/sketch.h"

enum { WIDTH = 160, HEIGHT = 90, VIEWS = 200 };

/* Rooms are counted without the outside. */
static studio assert_found(sketch *plan, uint32_t rooms, uint32_t portals)
{
    studio place = open_studio(find_rooms(plan, 2), WIDTH, HEIGHT);
    ck_assert_uint_eq(enf_scene_describe(place.scene).cells, rooms + 1);
    ck_assert_uint_eq(enf_scene_describe(place.scene).portals, portals);
    assert_nothing_is_lost(&place, VIEWS);
    return place;
}

static void assert_tight_portal(const enf_scene *scene, vec3 middle, double area)
{
    double distance;
    const scene_portal *portal = &scene->portals.items[nearest_portal(scene, middle, &distance)];
    ck_assert_double_lt(distance, 0.15);
    ck_assert_double_eq_tol(vec3_length(polygon_normal(portal->outline, portal->outline_count)) / 2,
                            area * 1.1, area * 0.2);
}

START_TEST(walls_of_any_thickness_and_slant_give_the_same_rooms)
{
    static const double THICKNESSES[] = {0, 0.1, 0.4}, TURNS[] = {0, 17, 45};
    for (int i = 0; i < 9; i++) {
        sketch plan = sketch_flat(THICKNESSES[i % 3], DOORWAY(1.5));
        const affine turn = plan.graph.nodes.items[plan.group].parent_from_node =
            affine_rotation(TURNS[i / 3], 0, 0);
        studio place = assert_found(&plan, 2, 2);
        assert_tight_portal(place.scene, affine_point(&turn, (vec3){4, 1.025, 1.95}), 0.9 * 2.05);
        assert_tight_portal(place.scene, affine_point(&turn, (vec3){2, 1.5, 0}), 1.2 * 1.2);
        const enf_camera away = {affine_point(&turn, (vec3){5.5, 1.6, 2}), 270 + TURNS[i / 3], 0};
        shoot(&place, away, ENF_METHOD_PORTALS);
        ck_assert_uint_eq(enf_renderer_statistics(place.renderer).cells, 1);
        close_studio(&place);
    }
}
END_TEST

START_TEST(a_doorway_needs_no_lintel_and_an_open_plan_is_one_room)
{
    sketch plan = sketch_flat(0.1, (wall_hole){1.5, 0.9, 0, 2.6});
    studio place = assert_found(&plan, 2, 2);
    close_studio(&place);
    /* All that is left of the wall is a beam. */
    plan = sketch_flat(0.1, (wall_hole){0.05, 3.9, 0, 2.3});
    sketch_box(&plan, (box3){{2, 2.3, 0}, {2.2, 2.6, 4}});
    sketch_box(&plan, (box3){{6, 2.3, 0}, {6.2, 2.6, 4}});
    place = open_studio(find_rooms(&plan, 1), WIDTH, HEIGHT);
    ck_assert_uint_eq(enf_scene_cell_at(place.scene, (vec3){1, 1.6, 3}),
                      enf_scene_cell_at(place.scene, (vec3){3, 1.6, 3}));
    ck_assert_uint_le(enf_scene_describe(place.scene).cells, 3);
    assert_nothing_is_lost(&place, VIEWS);
    close_studio(&place);
}
END_TEST

START_TEST(rooms_with_no_ceiling_get_a_portal_to_the_sky)
{
    sketch plan = begin_sketch(0.1);
    sketch_two_rooms(&plan, 0, DOORWAY(1.5));
    sketch_box(&plan, (box3){{-30, -0.1, -30}, {30, 0, 30}});
    studio place = assert_found(&plan, 2, 4);
    assert_tight_portal(place.scene, (vec3){6, 2.6, 2}, 3.9 * 3.9);
    close_studio(&place);
}
END_TEST

START_TEST(a_stairwell_joins_two_floors)
{
    sketch plan = begin_sketch(0.1);
    sketch_two_rooms(&plan, 0, DOORWAY(1.5));
    sketch_two_rooms(&plan, 2.8, DOORWAY(1.5));
    const box3 slabs[] = {{{-0.1, -0.2, -0.1}, {8.1, 0, 4.1}},
                          {{-0.1, 5.4, -0.1}, {8.1, 5.6, 4.1}},
                          {{-0.1, 2.6, -0.1}, {8.1, 2.8, 3}},
                          {{-0.1, 2.6, 3}, {4.4, 2.8, 4.1}},
                          {{7.2, 2.6, 3}, {8.1, 2.8, 4.1}}};
    for (size_t i = 0; i < COUNT_OF(slabs); i++)
        sketch_box(&plan, slabs[i]);
    for (int step = 0; step < 13; step++)
        sketch_box(&plan, (box3){{4.4 + 0.215 * step, 0, 3.05},
                                 {4.615 + 0.215 * step, 0.2 * (step + 1), 3.95}});
    studio place = open_studio(find_rooms(&plan, 2), WIDTH, HEIGHT);
    ck_assert_uint_eq(enf_scene_describe(place.scene).cells, 5);
    double distance;
    const scene_portal *well =
        &place.scene->portals.items[nearest_portal(place.scene, (vec3){5.8, 2.8, 3.5}, &distance)];
    ck_assert(distance < 0.3 && fabs(well->surface.normal.y) == 1);
    ck_assert_uint_eq(well->from + well->to, enf_scene_cell_at(place.scene, (vec3){6, 1.6, 1}) +
                                                 enf_scene_cell_at(place.scene, (vec3){6, 4.4, 1}));
    assert_nothing_is_lost(&place, 2 * VIEWS);
    close_studio(&place);
}
END_TEST

START_TEST(a_round_room_stands_within_a_hall)
{
    sketch plan = begin_sketch(0.1);
    for (int side = 0; side < 12; side++)
        for (int ring = 0; ring < 2; ring++) {
            const double radius = ring ? 6 : 2.5, from = side * 30, to = from + 30;
            sketch_wall(&plan, (vec3){radius * exact_cos(from), 0, radius * exact_sin(from)},
                        (vec3){radius * exact_cos(to), 0, radius * exact_sin(to)},
                        side == 1 && !ring ? DOORWAY(0.2) : NO_HOLE);
        }
    sketch_box(&plan, (box3){{-6.1, -0.1, -6.1}, {6.1, 0, 6.1}});
    sketch_box(&plan, (box3){{-6.1, 2.6, -6.1}, {6.1, 2.7, 6.1}});
    studio place = assert_found(&plan, 2, 1);
    close_studio(&place);
}
END_TEST

START_TEST(a_crack_is_closed_and_a_hole_of_the_smallest_size_is_not)
{
    sketch plan = sketch_flat(0.1, (wall_hole){2, 0.002, 0, 2.6});
    studio place = assert_found(&plan, 2, 1);
    close_studio(&place);
    for (int i = 0; i < 6; i++) {
        const double sill = random_between(1, 1.5), start = random_between(1, 2);
        plan = sketch_flat(0.1, (wall_hole){start, 0.15, sill, sill + 0.15});
        plan.graph.nodes.items[plan.group].parent_from_node = affine_rotation(9 * i, 0, 0);
        enf_scene *scene = find_rooms(&plan, 1);
        ck_assert_uint_eq(enf_scene_describe(scene).portals, 2);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(slats_and_the_backs_of_one_sided_walls_hide_nothing)
{
    for (int slats = 0; slats < 2; slats++) {
        sketch plan = sketch_flat(0.1, DOORWAY(1.5));
        for (int i = 0; slats && i < 41; i++)
            sketch_box(&plan, (box3){{3.99, 0.05 * i, 1.5}, {4.01, 0.05 * i + 0.025, 2.4}});
        if (!slats) {
            /* One face of a box, which looks into the second room alone. */
            const uint32_t panel = sketch_box(&plan, (box3){{4, 0, 1.5}, {4, 2.05, 2.4}});
            const graph_model model = plan.graph.nodes.items[panel].model;
            plan.graph.meshes.items[model.mesh].triangle_count = 2;
            plan.graph.materials.items[model.material].two_sided = false;
            sketch_box(&plan, (box3){{3.9, 0, 1.5}, {4.1, 0.5, 2.4}});
        }
        studio place = open_studio(find_rooms(&plan, 2), WIDTH, HEIGHT);
        ck_assert_uint_ge(enf_scene_describe(place.scene).gaps, 1);
        ck_assert_double_eq(percent_lost(&place, (enf_camera){{2, 1.6, 2}, 270, -10}), 0);
        ck_assert_double_eq(percent_lost(&place, (enf_camera){{6, 1.6, 2}, 90, -10}), 0);
        assert_nothing_is_lost(&place, VIEWS);
        close_studio(&place);
    }
}
END_TEST

START_TEST(slanted_louvres_hide_nothing)
{
    sketch plan = sketch_flat(0.1, DOORWAY(1.5));
    for (int i = 0; i < 41; i++) {
        const uint32_t slat = sketch_box(&plan, (box3){{-0.04, 0, 1.5}, {0.04, 0.002, 2.4}});
        const affine move = affine_translation((vec3){4, 0.05 * i, 0}),
                     tilt = affine_rotation(0, 0, -45);
        plan.graph.nodes.items[slat].parent_from_node = affine_compose(&move, &tilt);
    }
    studio place = open_studio(find_rooms(&plan, 2), WIDTH, HEIGHT);
    ck_assert_uint_ge(enf_scene_describe(place.scene).gaps, 2);
    ck_assert_double_eq(percent_lost(&place, (enf_camera){{4.6, 1.6, 2}, 90, 30}), 0);
    assert_nothing_is_lost(&place, VIEWS);
    close_studio(&place);
}
END_TEST

START_TEST(walls_in_low_courses_and_a_distant_post_change_nothing)
{
    sketch plan = begin_sketch(0);
    for (int i = 0; i < 4 * 7; i++) {
        const int course = i / 4;
        const vec3 foot = {i % 4 == 0 ? 4 : 0, 0.4 * course, i % 4 == 1 ? 4 : 0};
        sketch_box(&plan,
                   (box3){foot, vec3_add(foot, (vec3){i % 2 ? 4.1 : 0.1, 0.4, i % 2 ? 0.1 : 4.1})});
    }
    sketch_box(&plan, (box3){{0, -0.1, 0}, {4.1, 0, 4.1}});
    sketch_box(&plan, (box3){{0, 2.8, 0}, {4.1, 2.9, 4.1}});
    enf_scene *scenes[2] = {find_rooms(&plan, 1)};
    plan = sketch_flat(0.1, DOORWAY(1.5));
    sketch_box(&plan, (box3){{3000, 0, 3000}, {3000.1, 3, 3000.1}});
    scenes[1] = find_rooms(&plan, 1);
    for (uint32_t i = 0; i < 2; i++) {
        ck_assert(enf_scene_describe(scenes[i]).cells == 2 + i &&
                  enf_scene_describe(scenes[i]).warnings == 0);
        ck_assert_double_lt(enf_scene_start(scenes[i]).position.z, 4);
        enf_scene_free(scenes[i]);
    }
}
END_TEST

START_TEST(an_eye_in_a_wall_or_a_wardrobe_gets_the_whole_picture)
{
    sketch plan = sketch_flat(0.3, DOORWAY(1.5));
    sketch_box(&plan, (box3){{5, 0.01, 3.2}, {7, 2.2, 3.8}});
    sketch_box(&plan, (box3){{5.5, 1, 3.4}, {5.7, 1.8, 3.6}});
    studio place = open_studio(find_rooms(&plan, 1), WIDTH, HEIGHT);
    for (int i = 0; i < 16; i++) {
        const enf_camera camera = {i % 2 ? (vec3){6.5, 1.5, 3.5} : (vec3){4, 1.5, 3.2}, 22.5 * i,
                                   0};
        ck_assert_uint_eq(assert_methods_agree(&place, camera).viewer_cell, ENF_NO_CELL);
    }
    close_studio(&place);
}
END_TEST

START_TEST(what_is_no_building_stays_one_cell)
{
    for (int tall = 0; tall < 2; tall++) {
        sketch plan = begin_sketch(0);
        for (int i = 0; i < 30; i++) {
            const vec3 foot = random_camera((box3){{0, 0, 0}, {9, 0, 9}}).position;
            sketch_box(&plan, (box3){foot, vec3_add(foot, (vec3){0.3, tall ? 4 : 1, 0.3})});
        }
        enf_scene *scene = find_rooms(&plan, 1);
        ck_assert(enf_scene_describe(scene).cells == 1 && !enf_scene_describe(scene).rooms_found);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(the_thread_count_changes_nothing_and_the_start_is_in_a_room)
{
    enf_scene *scenes[2];
    for (int i = 0; i < 2; i++) {
        sketch plan = sketch_flat(0.1, DOORWAY(1.5));
        plan.graph.nodes.items[plan.group].parent_from_node = affine_rotation(31, 0, 0);
        scenes[i] = find_rooms(&plan, i ? 5 : 1);
    }
    const cell_atlas *a = scenes[0]->graph.atlas, *b = scenes[1]->graph.atlas;
    ck_assert(atlas_is_sound(a) && a->spans.count == b->spans.count &&
              a->runs.count == b->runs.count);
    ck_assert_mem_eq(a->spans.items, b->spans.items, a->spans.count * sizeof(atlas_span));
    ck_assert_mem_eq(a->runs.items, b->runs.items, a->runs.count * sizeof(atlas_run));
    for (uint32_t i = 0; i < scenes[0]->portals.count; i++)
        ck_assert_mem_eq(scenes[0]->portals.items[i].outline, scenes[1]->portals.items[i].outline,
                         4 * sizeof(vec3));
    const uint32_t cell = enf_scene_cell_at(scenes[0], enf_scene_start(scenes[0]).position);
    ck_assert_msg(cell == 1 || cell == 2, "cell %u at height %g", cell,
                  enf_scene_start(scenes[0]).position.y);
    enf_scene_free(scenes[0]);
    enf_scene_free(scenes[1]);
}
END_TEST

START_TEST(found_rooms_keep_their_shared_walls_in_gltf)
{
    sketch plan = sketch_flat(0.1, DOORWAY(1.5));
    enf_scene *found = find_rooms(&plan, 1);
    ck_assert(enf_scene_save(found, scratch_path("flat.glb"), NULL));
    const enf_scene_info before = enf_scene_describe(found);
    enf_scene_free(found);
    enf_error error = {0};
    enf_scene *named = enf_scene_load(scratch_path("flat.glb"), NULL, &error);
    if (error.status == ENF_ERROR_UNSUPPORTED)
        return;
    studio place = open_studio(named, WIDTH, HEIGHT);
    ck_assert(enf_scene_describe(named).cells == before.cells &&
              enf_scene_describe(named).triangles == before.triangles);
    for (int i = 0; i < 24; i++) {
        ck_assert_double_eq(percent_lost(&place, (enf_camera){{i % 2 ? 2 : 6, 1.6, 3}, 15 * i, 0}),
                            0);
        ck_assert_uint_ne(enf_renderer_statistics(place.renderer).viewer_cell, ENF_NO_CELL);
    }
    close_studio(&place);
}
END_TEST

Suite *shape_suite(void)
{
    return SUITE_OF(
        "shapes", walls_of_any_thickness_and_slant_give_the_same_rooms,
        a_doorway_needs_no_lintel_and_an_open_plan_is_one_room,
        rooms_with_no_ceiling_get_a_portal_to_the_sky, a_stairwell_joins_two_floors,
        a_round_room_stands_within_a_hall, a_crack_is_closed_and_a_hole_of_the_smallest_size_is_not,
        slats_and_the_backs_of_one_sided_walls_hide_nothing, slanted_louvres_hide_nothing,
        walls_in_low_courses_and_a_distant_post_change_nothing,
        an_eye_in_a_wall_or_a_wardrobe_gets_the_whole_picture, what_is_no_building_stays_one_cell,
        found_rooms_keep_their_shared_walls_in_gltf,
        the_thread_count_changes_nothing_and_the_start_is_in_a_room);
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, shape_suite());
    srunner_add_suite(runner, door_suite());
    srunner_add_suite(runner, model_suite());
}
