/* The portal search. Its oracle is drawing everything: culling must never change a pixel. */
#include "tests/core/rooms.h"
#include "visibility/search.h"

enum { WIDTH = 160, HEIGHT = 90, EAST = 270, WEST = 90 };

#define RED 0xffff0000U
#define GREEN 0xff00ff00U

static building plan;

static void raise_row(int rooms, uint8_t doors)
{
    plan = (building){.columns = rooms, .rows = 1};
    for (int i = 0; i + 1 < rooms; i++)
        plan.east[i][0] = doors;
    raise_walls(&plan);
}

static studio open_plan(void)
{
    return open_studio(finish(&plan.graph), WIDTH, HEIGHT);
}

START_TEST(a_room_behind_a_wall_is_not_drawn)
{
    raise_row(3, MIDDLE_BAY);
    studio place = open_plan();
    ck_assert_uint_eq(assert_methods_agree(&place, (enf_camera){{1, 1.5, 3}, EAST, 0}).cells, 3);
    ck_assert_uint_eq(assert_methods_agree(&place, (enf_camera){{1, 1.5, 3}, WEST, 0}).cells, 1);
    /* From the corner, the first door reveals nothing of the second. */
    const enf_camera aslant = {{4, 1.5, 0.3}, EAST - 30, 0};
    const enf_frame_statistics culled = assert_methods_agree(&place, aslant);
    ck_assert_uint_eq(culled.cells, 2);
    shoot(&place, aslant, ENF_METHOD_FRUSTUM);
    ck_assert_uint_lt(culled.triangles, enf_renderer_statistics(place.renderer).triangles);
    close_studio(&place);
}
END_TEST

START_TEST(an_eye_in_or_beside_a_portals_plane_sees_both_rooms)
{
    static const double OFFSETS[] = {0, 1e-12, 1e-7, 1e-4, 0.002, 0.03, 0.05, 0.0774, 0.08, 0.2};
    raise_row(4, MIDDLE_BAY);
    add_box(&plan.graph, plan.cells[1][0], (box3){{8, 0.1, 2.5}, {9, 2, 3.5}}, RED);
    add_box(&plan.graph, plan.cells[2][0], (box3){{15, 0.1, 2.5}, {16, 2, 3.5}}, GREEN);
    studio place = open_plan();
    for (size_t i = 0; i < 2 * COUNT_OF(OFFSETS); i++)
        for (int yaw = 0; yaw < 360; yaw += 30) {
            const vec3 eye = {2 * ROOM + (i % 2 ? OFFSETS[i / 2] : -OFFSETS[i / 2]), 1.5, 3};
            ck_assert_uint_ne(assert_methods_agree(&place, (enf_camera){eye, yaw, -5}).viewer_cell,
                              ENF_NO_CELL);
            if (yaw == WEST || yaw == EAST)
                ck_assert_uint_gt(count_color(&place, yaw == WEST ? RED : GREEN), 100);
        }
    close_studio(&place);
}
END_TEST

START_TEST(an_object_seen_only_through_the_second_of_two_doors_is_drawn)
{
    for (int side = 0; side < 2; side++) {
        raise_row(2, FIRST_BAY | LAST_BAY);
        const double z = side ? 5.3 : 0.3;
        add_box(&plan.graph, plan.cells[1][0], (box3){{7, 0.1, z}, {7.4, 1.5, z + 0.4}}, RED);
        studio place = open_plan();
        ck_assert_uint_eq(
            assert_methods_agree(&place, (enf_camera){{1, 1.5, 3}, EAST, 0}).portals_entered, 2);
        ck_assert_uint_gt(count_color(&place, RED), 20);
        close_studio(&place);
    }
}
END_TEST

START_TEST(glass_seen_through_two_doors_is_blended_once)
{
    raise_row(2, FIRST_BAY | LAST_BAY);
    add_box(&plan.graph, plan.cells[1][0], (box3){{7, 0.1, 0.2}, {7.1, 2, 5.8}}, 0x400000ff);
    studio place = open_plan();
    assert_methods_agree(&place, (enf_camera){{1, 1.5, 3}, EAST, 0});
    close_studio(&place);
}
END_TEST

START_TEST(an_object_across_portals_is_seen_from_every_room_it_is_in)
{
    raise_row(3, MIDDLE_BAY);
    add_box(&plan.graph, plan.cells[0][0], (box3){{5, 0.5, 2.8}, {17, 0.8, 3.2}}, RED);
    studio place = open_plan();
    /* It belongs to the first room. The camera is in the third, with its back to the door. */
    ck_assert_uint_eq(assert_methods_agree(&place, (enf_camera){{14, 1.5, 2}, EAST, -10}).cells, 1);
    ck_assert_uint_gt(count_color(&place, RED), 100);
    for (int i = 0; i < 100; i++)
        assert_methods_agree(&place, random_camera(place.scene->box));
    close_studio(&place);
}
END_TEST

START_TEST(a_ring_of_rooms_ends_the_search)
{
    plan = (building){.columns = 2, .rows = 2};
    plan.east[0][0] = plan.south[0][0] = LAST_BAY;
    plan.east[0][1] = plan.south[1][0] = FIRST_BAY;
    raise_walls(&plan);
    studio place = open_plan();
    ck_assert_uint_eq(assert_methods_agree(&place, (enf_camera){{3, 1.5, 3}, 225, 0}).cells, 4);
    for (int i = 0; i < 200; i++)
        assert_methods_agree(&place, random_camera((box3){{4, 0.1, 4}, {8, 2, 8}}));
    close_studio(&place);
}
END_TEST

START_TEST(any_camera_gets_the_right_picture)
{
    plan = (building){.columns = 4, .rows = 4};
    for (int i = 0; i < 12; i++) {
        plan.east[i % 3][i / 3] = (uint8_t)random_below(ALL_BAYS + 1);
        plan.south[i / 3][i % 3] = (uint8_t)random_below(ALL_BAYS + 1);
    }
    raise_walls(&plan);
    studio place = open_plan();
    place.options.shading = ENF_SHADING_LIT;
    for (int i = 0; i < 600; i++) {
        /* Indoors, outside, and then inside a wall or closer to it than the near plane. */
        enf_camera camera = random_camera(box_grown(place.scene->box, i % 3 == 1 ? 3 : 0));
        if (i % 3 == 2)
            camera.position.x = ROOM * 2 + random_between(-0.13, 0.13);
        assert_methods_agree(&place, camera);
    }
    close_studio(&place);
}
END_TEST

START_TEST(a_grid_of_open_rooms_takes_bounded_work)
{
    plan = (building){.columns = MOST_ROOMS, .rows = MOST_ROOMS};
    for (int i = 0; i < MOST_ROOMS * (MOST_ROOMS - 1); i++)
        plan.east[i / MOST_ROOMS][i % MOST_ROOMS] = plan.south[i % MOST_ROOMS][i / MOST_ROOMS] =
            ALL_BAYS;
    raise_walls(&plan);
    studio place = open_studio(finish(&plan.graph), 4 * WIDTH, 4 * HEIGHT);
    uint32_t most_cells = 0;
    for (int i = 0; i < 6; i++) {
        const enf_camera camera = {{1 + 0.7 * i, 1.2, 2.3}, 215 + 5 * i, 0};
        const enf_frame_statistics counts = assert_methods_agree(&place, camera);
        ck_assert_uint_le(counts.portals_tested,
                          (uint64_t)counts.cells * 4 * BAYS * MOST_VISITS_OF_CELL);
        most_cells = counts.cells > most_cells ? counts.cells : most_cells;
    }
    ck_assert_uint_gt(most_cells, 400);
    close_studio(&place);
}
END_TEST

START_TEST(the_frustum_narrows_to_a_triangle_and_not_to_its_rectangle)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t room = graph_add_node(&graph, "room", NODE_CELL, GRAPH_ROOT);
    const uint32_t beyond = graph_add_node(&graph, "beyond", NODE_CELL, GRAPH_ROOT);
    add_box(&graph, room, (box3){{-3, -3, -2}, {3, 3, 3}}, GREEN);
    add_portal(&graph, room, beyond, (const vec3[]){{-1, -1, -2}, {0, 1, -2}, {1, -1, -2}}, 3);
    add_box(&graph, beyond, (box3){{-0.1, -0.1, -4.1}, {0.1, 0.1, -4}}, RED);
    add_box(&graph, beyond, (box3){{1.4, 1.4, -4.1}, {1.6, 1.6, -4}}, RED);
    studio place = open_studio(finish(&graph), WIDTH, HEIGHT);
    shoot(&place, (enf_camera){{0, 0, 0}, 0, 0}, ENF_METHOD_PORTALS);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).triangles, 24);
    close_studio(&place);
}
END_TEST

START_TEST(the_manor_walk_is_the_same_by_every_method_isa_and_thread_count)
{
    const char *model = shared_path("models/manor.glb"), *walk = shared_path("models/manor.path");
    enf_error error = {0};
    enf_scene *scene = model && walk ? enf_scene_load(model, NULL, &error) : NULL;
    if (!model || !walk || error.status == ENF_ERROR_UNSUPPORTED)
        return;
    studio place = open_studio(scene, 640, 360);
    enf_path *path = enf_path_load(walk, NULL);
    for (size_t frame = 0; frame < enf_path_length(path); frame += 7) {
        const enf_camera camera = enf_path_camera(path, frame);
        ck_assert_uint_ne(assert_methods_agree(&place, camera).viewer_cell, ENF_NO_CELL);
        const uint64_t hash = enf_image_hash(&place.image);
        const enf_renderer_options options = {ENF_ISA_SCALAR + frame % ENF_ISA_NEON, 1 + frame % 3};
        studio other = place;
        other.renderer = enf_renderer_create(scene, &options, NULL);
        if (other.renderer)
            ck_assert_uint_eq(shoot(&other, camera, ENF_METHOD_PORTALS), hash);
        enf_renderer_free(other.renderer);
    }
    enf_path_free(path);
    close_studio(&place);
}
END_TEST

Suite *portal_suite(void)
{
    return SUITE_OF("portals", a_room_behind_a_wall_is_not_drawn,
                    an_eye_in_or_beside_a_portals_plane_sees_both_rooms,
                    an_object_seen_only_through_the_second_of_two_doors_is_drawn,
                    glass_seen_through_two_doors_is_blended_once,
                    an_object_across_portals_is_seen_from_every_room_it_is_in,
                    a_ring_of_rooms_ends_the_search, any_camera_gets_the_right_picture,
                    a_grid_of_open_rooms_takes_bounded_work,
                    the_frustum_narrows_to_a_triangle_and_not_to_its_rectangle,
                    the_manor_walk_is_the_same_by_every_method_isa_and_thread_count);
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, base_suite());
    srunner_add_suite(runner, scene_suite());
    srunner_add_suite(runner, portal_suite());
}
