/* From a graph to a scene: instances, portals, lights, and finding a place in it. */
#include "scene/query.h"
#include "tests/core/rooms.h"

#include <stdlib.h>
#include <string.h>

#define WHITE 0xffffffffU

static building plan;
static const box3 CRATE = {{1, 0.5, 1}, {2, 1.5, 2}};
static const vec3 DOOR[] = {{6, 0, 2}, {6, 0, 4}, {6, 2, 4}, {6, 2, 2}};

static void raise_two_rooms(uint8_t doors)
{
    plan = (building){.columns = 2, .rows = 1, .east = {{doors}}};
    raise_walls(&plan);
}

START_TEST(a_node_is_an_instance_once_for_each_place)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t crate = add_box(&graph, GRAPH_ROOT, CRATE, WHITE);
    for (int i = 0; i < 3; i++) {
        const uint32_t group = graph_add_node(&graph, NULL, NODE_GROUP, GRAPH_ROOT);
        graph.nodes.items[group].parent_from_node = affine_translation((vec3){5.0 * i, 0, 0});
        ck_assert(graph_attach(&graph, group, crate) && graph_attach(&graph, group, group));
    }
    enf_scene *scene = finish(&graph);
    const enf_scene_info info = enf_scene_describe(scene);
    ck_assert_uint_eq(info.triangles, 36);
    ck_assert_uint_eq(info.unique_triangles, 12);
    ck_assert_uint_eq(info.cells, 1);
    ck_assert_double_eq(info.max.x, 12);
    ck_assert_double_eq(scene_cast_ray(scene, (vec3){8, 1, 1.5}, (vec3){1, 0, 0}, INFINITY), 3);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_graph_that_explodes_is_refused)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    for (uint32_t level = 0, parent = GRAPH_ROOT; level < 40; level++) {
        const uint32_t child = graph_add_node(&graph, NULL, NODE_GROUP, parent);
        ck_assert(graph_attach(&graph, parent, child));
        parent = child;
    }
    enf_error error;
    ck_assert_ptr_null(scene_create(&graph, NULL, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "nodes"));
}
END_TEST

START_TEST(a_portal_finds_its_facing_and_the_room_behind_it)
{
    for (int cell = 0; cell < 2; cell++) {
        raise_two_rooms(0);
        add_portal(&plan.graph, plan.cells[cell][0], NO_INDEX, DOOR, 4);
        enf_scene *scene = finish(&plan.graph);
        ck_assert_uint_eq(enf_scene_portal(scene, 0).to, 1 - cell);
        ck_assert_double_eq(scene->portals.items[0].surface.normal.x, cell ? -1 : 1);
        enf_scene_free(scene);
    }
}
END_TEST

START_TEST(a_portal_named_from_both_rooms_stands_once_and_a_flat_one_is_a_warning)
{
    raise_two_rooms(MIDDLE_BAY);
    add_portal(&plan.graph, plan.cells[1][0], plan.cells[0][0], DOOR, 4);
    add_portal(&plan.graph, plan.cells[1][0], plan.cells[0][0], (const vec3[3]){{0}}, 3);
    enf_scene *scene = finish(&plan.graph);
    ck_assert_uint_eq(enf_scene_describe(scene).portals, 1);
    ck_assert_uint_eq(enf_scene_describe(scene).warnings, 1);
    ck_assert_ptr_nonnull(strstr(enf_scene_warning(scene, 0), "no area"));
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_point_is_found_in_its_cell_even_inside_another_cells_bounds)
{
    raise_two_rooms(MIDDLE_BAY);
    const uint32_t hall = graph_add_node(&plan.graph, "hall", NODE_CELL, GRAPH_ROOT);
    add_box(&plan.graph, hall, (box3){{-9, -1, -9}, {30, 9, 30}}, WHITE);
    add_box(&plan.graph, hall, (box3){{-0.5, -0.5, -0.5}, {12.5, 3.5, 6.5}}, WHITE);
    enf_scene *scene = finish(&plan.graph);
    ck_assert_uint_eq(enf_scene_cell_at(scene, (vec3){5.99, 1, 3}), 0);
    ck_assert_uint_eq(enf_scene_cell_at(scene, (vec3){6.01, 1, 3}), 1);
    ck_assert_uint_eq(enf_scene_cell_at(scene, (vec3){-2, 1, 3}), 2);
    /* In the hollow between the rooms and their outer skin. */
    ck_assert_uint_eq(enf_scene_cell_at(scene, (vec3){-0.2, 1, 3}), ENF_NO_CELL);
    ck_assert_uint_eq(enf_scene_cell_at(scene, (vec3){-20, 1, 3}), ENF_NO_CELL);
    enf_scene_free(scene);
}
END_TEST

START_TEST(the_start_is_standing_indoors)
{
    raise_two_rooms(MIDDLE_BAY);
    enf_scene *scene = finish(&plan.graph);
    const enf_camera start = enf_scene_start(scene);
    ck_assert_uint_ne(enf_scene_cell_at(scene, start.position), ENF_NO_CELL);
    ck_assert_double_eq_tol(start.position.y, 1.6, 1e-9);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_solid_as_large_as_a_room_is_seen_from_outside)
{
    enf_scene *scene =
        enf_scene_load(scratch_text("block.sce", "Box { size = [6 4 6] }"), NULL, NULL);
    ck_assert(!box_contains(scene->box, enf_scene_start(scene).position));
    enf_scene_free(scene);
}
END_TEST

static uint32_t centre_pixel(studio *place, enf_camera camera)
{
    shoot(place, camera, ENF_METHOD_PORTALS);
    return place->image.pixels[0];
}

START_TEST(the_default_light_tells_all_sides_apart_from_anywhere)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    add_box(&graph, GRAPH_ROOT, (box3){{-5, -5, -5}, {5, 5, 5}}, WHITE);
    studio place = open_studio(finish(&graph), 1, 1);
    place.options.shading = ENF_SHADING_AUTO;
    int green[6];
    for (int side = 0; side < 6; side++) {
        const double yaw = 90 * side, pitch = side < 4 ? 0 : side == 4 ? 80 : -80;
        const uint32_t color = centre_pixel(&place, (enf_camera){{0, 0, 0}, yaw, pitch});
        ck_assert_uint_eq(centre_pixel(&place, (enf_camera){{1, -1, 1}, yaw + 20, pitch + 5}),
                          color);
        green[side] = (int)(color >> 8 & 0xff);
        for (int other = 0; other < side; other++)
            ck_assert_int_ge(abs(green[side] - green[other]), 6);
    }
    close_studio(&place);
}
END_TEST

START_TEST(a_light_stays_in_its_cell)
{
    raise_two_rooms(MIDDLE_BAY);
    add_box(&plan.graph, plan.cells[1][0], (box3){{8, 0, 2}, {9, 2, 4}}, WHITE);
    for (int cell = 0; cell < 2; cell++) {
        const uint32_t lamp = graph_add_node(&plan.graph, NULL, NODE_LIGHT, plan.cells[cell][0]);
        const vec3 color = {cell, 1 - cell, 0};
        plan.graph.nodes.items[lamp].light = (graph_light){LIGHT_AMBIENT, color, color};
    }
    studio place = open_studio(finish(&plan.graph), 1, 1);
    place.options.shading = ENF_SHADING_LIT;
    ck_assert_uint_eq(centre_pixel(&place, (enf_camera){{3, 1, 3}, 270, 0}), 0xffff0000);
    close_studio(&place);
}
END_TEST

START_TEST(a_mirrored_instance_keeps_its_front)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t crate = add_box(&graph, GRAPH_ROOT, CRATE, WHITE);
    graph.nodes.items[crate].parent_from_node = affine_scaling((vec3){-1, 1, 1});
    graph.materials.items[0].two_sided = false;
    studio place = open_studio(finish(&graph), 1, 1);
    ck_assert_uint_ne(centre_pixel(&place, (enf_camera){{-1.5, 1, 1.5}, 0, 0}), WHITE);
    ck_assert_uint_eq(centre_pixel(&place, (enf_camera){{-1.5, 1, 5}, 0, 0}), WHITE);
    close_studio(&place);
}
END_TEST

START_TEST(bad_frame_options_are_errors)
{
    raise_two_rooms(0);
    studio place = open_studio(finish(&plan.graph), 4, 4);
    for (int i = 0; i < 5; i++) {
        const enf_camera camera = {{1, 1, i == 0 ? NAN : 1}, 0, 0};
        enf_frame_options options = enf_frame_defaults();
        enf_image image = place.image;
        options.fov = i == 1 ? 180 : 60;
        options.near_distance = i == 2 ? 0 : 1;
        options.far_distance = i == 3 ? 0.5 : 0;
        image.width = i == 4 ? 0 : 4;
        enf_error error;
        ck_assert(!enf_render(place.renderer, &camera, &options, &image, &error));
        ck_assert_int_eq(error.status, ENF_ERROR_ARGUMENT);
    }
    close_studio(&place);
}
END_TEST

Suite *scene_suite(void)
{
    return SUITE_OF(
        "scene", a_node_is_an_instance_once_for_each_place, a_graph_that_explodes_is_refused,
        a_portal_finds_its_facing_and_the_room_behind_it,
        a_portal_named_from_both_rooms_stands_once_and_a_flat_one_is_a_warning,
        a_point_is_found_in_its_cell_even_inside_another_cells_bounds,
        the_start_is_standing_indoors, a_solid_as_large_as_a_room_is_seen_from_outside,
        the_default_light_tells_all_sides_apart_from_anywhere, a_light_stays_in_its_cell,
        a_mirrored_instance_keeps_its_front, bad_frame_options_are_errors);
}
