/* Each editing call, against a scene that was written that way or a count of pixels. */
#include "tests/edit/editing.h"

#include <string.h>

enum { WIDTH = 160, HEIGHT = 90 };
static const uint32_t RED = 0xffff0000, GREEN = 0xff00ff00, BLUE = 0xff0000ff;
static const enf_camera IN_A = {{0.3, 1.2, 2}, -90, -10}, IN_C = {{8.3, 1.2, 2}, -90, -10};

static studio unlit_row(const char *more)
{
    return open_studio(row_of_rooms(more), WIDTH, HEIGHT);
}

static studio lit_row(const char *more)
{
    studio place = unlit_row(more);
    place.options.shading = ENF_SHADING_LIT;
    return place;
}

static uint32_t pixels_of(studio *place, enf_camera camera, uint32_t color)
{
    assert_methods_agree(place, camera);
    return count_color(place, color);
}

START_TEST(a_moved_object_looks_as_if_written_there)
{
    studio moved = lit_row("");
    studio written = lit_row("Reference { target = \"stool\" translation = [10 0 2] }");
    const enf_node stool = node_named(moved.scene, "left");
    const uint64_t before = shoot(&moved, IN_C, ENF_METHOD_PORTALS),
                   layout = moved.scene->layout_revision;
    MUST(enf_node_move(moved.scene, stool, (enf_vec3){0, 0, 1}, &error));
    MUST(enf_node_move(moved.scene, stool, (enf_vec3){7, 0, 0}, &error));
    ck_assert_str_eq(cell_name_of(moved.scene, stool), "c");
    ck_assert_uint_ne(shoot(&moved, IN_C, ENF_METHOD_PORTALS), before);
    ck_assert_uint_eq(shoot(&moved, IN_C, ENF_METHOD_PORTALS),
                      shoot(&written, IN_C, ENF_METHOD_PORTALS));
    ck_assert_msg(moved.scene->layout_revision == layout, "the scene was flattened anew");
    close_studio(&moved);
    close_studio(&written);
}
END_TEST

/* Not only in a doorway: pushed into a wall, it shows on the other side. */
START_TEST(an_object_between_two_rooms_shows_in_both)
{
    studio place = unlit_row("");
    const enf_node crate = node_named(place.scene, "crate");
    ck_assert_uint_eq(pixels_of(&place, (enf_camera){{9, 1, 0.5}, -90, -10}, BLUE), 0);
    MUST(enf_node_move(place.scene, crate, (enf_vec3){-3.25, 0, 0}, &error));
    ck_assert_uint_gt(pixels_of(&place, (enf_camera){{9, 1, 0.5}, -90, -10}, BLUE), 50);
    ck_assert_uint_gt(pixels_of(&place, (enf_camera){{15, 1, 0.5}, 90, -10}, BLUE), 50);
    close_studio(&place);
}
END_TEST

START_TEST(turning_keeps_the_middle)
{
    enf_scene *scene = row_of_rooms("Box bench { min = [9 0 1] max = [11 0.5 1.5] }");
    const enf_node bench = node_named(scene, "bench");
    MUST(enf_node_turn(scene, bench, 90, &error));
    const enf_node_info info = info_of(scene, bench);
    ck_assert_double_lt(vec3_distance(info.min, (vec3){9.75, 0, 0.25}), 1e-6);
    ck_assert_double_lt(vec3_distance(info.max, (vec3){10.25, 0.5, 2.25}), 1e-6);
    ck_assert_double_eq_tol(info.transform.m[2][0], -1, 1e-12);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_colour_is_given_to_one_instance_alone)
{
    studio place = unlit_row("");
    const uint32_t red = pixels_of(&place, IN_A, RED);
    MUST(enf_node_set_color(place.scene, node_named(place.scene, "left"), GREEN, &error));
    ck_assert_uint_eq(pixels_of(&place, IN_A, RED), red / 2);
    ck_assert_uint_gt(count_color(&place, GREEN), red / 2);
    ck_assert_uint_eq(info_of(place.scene, node_named(place.scene, "left")).color, GREEN);
    MUST(enf_scene_undo(place.scene, &error));
    ck_assert_uint_eq(pixels_of(&place, IN_A, RED), red);
    close_studio(&place);
}
END_TEST

START_TEST(a_copy_is_independent_and_a_removed_node_is_stale)
{
    studio place = unlit_row("");
    const enf_node left = node_named(place.scene, "left");
    const uint32_t meshes = enf_scene_describe(place.scene).meshes;
    enf_node copy;
    MUST((copy = enf_node_copy(place.scene, left, (enf_vec3){7, 0, 1}, &error)) != ENF_NO_NODE);
    MUST(enf_node_remove(place.scene, left, &error));
    ck_assert_str_eq(cell_name_of(place.scene, copy), "c");
    ck_assert_uint_gt(pixels_of(&place, IN_C, RED), 50);
    ck_assert_uint_eq(enf_scene_describe(place.scene).meshes, meshes);
    enf_error error;
    enf_node_info info;
    ck_assert(!enf_node_describe(place.scene, left, &info));
    ck_assert(!enf_node_move(place.scene, left, (enf_vec3){1, 0, 0}, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "not in the scene"));
    close_studio(&place);
}
END_TEST

static uint64_t brightness(studio *place, enf_camera camera)
{
    uint64_t sum = 0;
    assert_methods_agree(place, camera);
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++)
        sum += place->image.pixels[i] & UINT8_MAX;
    return sum;
}

START_TEST(a_light_brightens_the_room_that_it_is_in)
{
    studio place = lit_row("");
    const enf_camera wall_of_a = {{2, 1.5, 2}, 180, 0}, wall_of_b = {{6, 1.5, 2}, 180, 0};
    const uint64_t a = brightness(&place, wall_of_a), b = brightness(&place, wall_of_b);
    const enf_place spot = enf_place_at((enf_vec3){2, 2, 2});
    enf_light_options light = enf_light_defaults();
    light.strength = 0.1;
    enf_node lamp;
    MUST((lamp = enf_scene_add_light(place.scene, &spot, &light, &error)) != ENF_NO_NODE);
    const uint64_t lit = brightness(&place, wall_of_a);
    ck_assert_uint_gt(lit, a);
    ck_assert_uint_eq(brightness(&place, wall_of_b), b);
    MUST(enf_node_set_strength(place.scene, lamp, 0.3, &error));
    ck_assert_uint_gt(brightness(&place, wall_of_a), lit);
    ck_assert_double_eq_tol(info_of(place.scene, lamp).strength, 0.3, 1e-12);
    MUST(enf_node_move(place.scene, lamp, (enf_vec3){4, 0, 0}, &error));
    ck_assert_uint_eq(brightness(&place, wall_of_a), a);
    ck_assert_uint_gt(brightness(&place, wall_of_b), b);
    close_studio(&place);
}
END_TEST

START_TEST(a_closed_portal_hides_what_is_behind)
{
    studio place = unlit_row("Reference { target = \"stool\" translation = [10 0 2] }");
    const enf_camera in_b = {{5, 1, 2}, -90, 0};
    const enf_node door = node_named(place.scene, "bc");
    ck_assert_uint_gt(pixels_of(&place, in_b, RED), 0);
    MUST(enf_node_set_open(place.scene, door, ENF_SWITCH_OFF, &error));
    ck_assert_uint_eq(pixels_of(&place, in_b, RED), 0);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).cells, 1);
    ck_assert_uint_eq(
        enf_scene_pick(place.scene, in_b.position, (enf_vec3){1, 0, 0}, ENF_DOORS_OPEN).node, door);
    MUST(enf_node_set_open(place.scene, door, ENF_SWITCH_ON, &error));
    ck_assert_uint_gt(pixels_of(&place, in_b, RED), 0);
    close_studio(&place);
}
END_TEST

START_TEST(a_cell_is_removed_with_what_is_in_it_and_can_be_replaced)
{
    studio place = unlit_row("");
    enf_scene *scene = place.scene;
    const enf_node stool = node_named(scene, "left"), crate = node_named(scene, "crate");
    MUST(enf_node_move(scene, stool, (enf_vec3){11, 0, 0}, &error));
    MUST(enf_node_move(scene, crate, (enf_vec3){-5, 0, 1}, &error));
    MUST(enf_node_remove(scene, node_named(scene, "d"), &error));
    enf_node_info info;
    ck_assert(!enf_node_describe(scene, stool, &info));
    ck_assert_str_eq(cell_name_of(scene, crate), "c");
    ck_assert_uint_eq(enf_scene_describe(scene).portals, 2);
    ck_assert_uint_eq(enf_scene_describe(scene).warnings, 0);

    enf_place where = enf_place_at((enf_vec3){0, 0, 0});
    where.name = "porch";
    enf_node porch, door;
    MUST((porch = enf_scene_add(scene, &where, ENF_NODE_CELL, &error)) != ENF_NO_NODE);
    add_cube(scene,
             (enf_place){NULL, porch,
                         enf_transform_make((enf_vec3){14, 1.5, 2}, (enf_vec3){0, 0, 0},
                                            (enf_vec3){4, 3, 4})},
             GREEN, true);
    const enf_vec3 outline[] = {{12, 0, 1.4}, {12, 2.2, 1.4}, {12, 2.2, 2.6}, {12, 0, 2.6}};
    enf_opening_options opening = enf_opening_defaults();
    opening.outline = outline;
    opening.outline_count = 4;
    opening.target = porch;
    where.name = "porchDoor";
    MUST((door = enf_scene_add_portal(scene, &where, &opening, &error)) != ENF_NO_NODE);
    ck_assert_str_eq(cell_name_of(scene, door), "c");
    ck_assert_uint_gt(pixels_of(&place, IN_C, GREEN), 200);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_entered, 1);
    close_studio(&place);
}
END_TEST

START_TEST(an_object_comes_out_of_a_teleport)
{
    enf_scene *scene =
        row_of_rooms("Portal { kind = \"teleport\" exit = \"out\" translation = [10 0 1] outline = "
                     "Rectangle { min = [-1 0] max = [1 2] } }\n"
                     "Camera out { cell = \"a\" translation = [1 0 2] rotation = -90 }\n"
                     "Box ball { translation = [10 0.5 2] size = 0.2 }");
    const enf_node ball = node_named(scene, "ball");
    MUST(enf_node_move(scene, ball, (enf_vec3){0, 0, -1.5}, &error));
    const enf_node_info info = info_of(scene, ball);
    ck_assert_double_lt(vec3_distance(vec3_lerp(info.min, info.max, 0.5), (vec3){1.5, 0.5, 2}),
                        1e-6);
    ck_assert_str_eq(cell_name_of(scene, ball), "a");
    enf_scene_free(scene);
}
END_TEST

START_TEST(steps_are_undone_redone_and_named)
{
    studio place = unlit_row("");
    enf_scene *scene = place.scene;
    const enf_node stool = node_named(scene, "left");
    const uint64_t loaded = shoot(&place, IN_A, ENF_METHOD_PORTALS);
    ck_assert(!enf_scene_undo(scene, NULL));
    for (int i = 0; i < 3; i++) {
        if (i)
            enf_scene_continue_step(scene);
        MUST(enf_node_move(scene, stool, (enf_vec3){0, 0, 0.2}, &error));
    }
    const uint64_t dragged = shoot(&place, IN_A, ENF_METHOD_PORTALS),
                   state = enf_scene_state(scene);
    MUST(enf_scene_undo(scene, &error));
    ck_assert_uint_eq(shoot(&place, IN_A, ENF_METHOD_PORTALS), loaded);
    ck_assert_uint_eq(enf_scene_state(scene), 0);
    ck_assert(!enf_node_turn(scene, stool, NAN, NULL));
    MUST(enf_scene_redo(scene, &error));
    ck_assert_uint_eq(shoot(&place, IN_A, ENF_METHOD_PORTALS), dragged);
    ck_assert_uint_eq(enf_scene_state(scene), state);
    MUST(enf_scene_undo(scene, &error));
    MUST(enf_node_remove(scene, stool, &error));
    ck_assert(!enf_scene_redo(scene, NULL));
    const uint64_t removed = enf_scene_state(scene);
    ck_assert(removed != state && removed != 0);
    enf_scene_forget_steps(scene);
    ck_assert(!enf_scene_undo(scene, NULL));
    ck_assert_uint_eq(enf_scene_state(scene), removed);
    close_studio(&place);
}
END_TEST

START_TEST(a_colour_leaves_a_light_its_strength)
{
    enf_scene *scene = row_of_rooms("Light lamp { intensity = 2 }");
    const enf_node lamp = node_named(scene, "lamp");
    MUST(enf_node_set_color(scene, lamp, 0x800000, &error));
    ck_assert_uint_eq(info_of(scene, lamp).color, 0xffff0000);
    ck_assert_double_eq_tol(info_of(scene, lamp).strength, 2, 1e-12);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_refused_edit_changes_nothing)
{
    studio place = unlit_row("");
    enf_scene *scene = place.scene;
    const enf_node stool = node_named(scene, "left");
    const uint64_t loaded = shoot(&place, IN_A, ENF_METHOD_PORTALS);
    const enf_place here = enf_place_at((enf_vec3){2, 0, 2});
    const enf_transform flat =
        enf_transform_make((enf_vec3){0, 0, 0}, (enf_vec3){0, 0, 0}, (enf_vec3){1, 0, 1});
    const enf_vec3 line[] = {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}};
    const enf_opening_options sliver = {ENF_PORTAL_TWO_WAY, line, 3, node_named(scene, "b")};
    const enf_opening_options nowhere = {ENF_PORTAL_TELEPORT, line, 3, ENF_NO_NODE};
    const enf_model_options beyond = {1, 1, (const float[]){0, 0, 0}, NULL,
                                      (const uint32_t[]){0, 0, 1}};
    const enf_vec3 bent[] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 1}, {0, 1, 0}};
    const enf_opening_options saddle = {ENF_PORTAL_MIRROR, bent, 4, ENF_NO_NODE};
    enf_light_options endless = enf_light_defaults();
    endless.range = 1e30;
    ck_assert_uint_eq(enf_scene_add_portal(scene, &here, &saddle, NULL), ENF_NO_NODE);
    ck_assert_uint_eq(enf_scene_add_light(scene, &here, &endless, NULL), ENF_NO_NODE);
    ck_assert(!enf_node_move(scene, stool, (enf_vec3){NAN, 0, 0}, NULL));
    ck_assert(!enf_node_move(scene, stool, (enf_vec3){1e300, 0, 0}, NULL));
    ck_assert(!enf_node_move(scene, ENF_NO_NODE, (enf_vec3){1, 0, 0}, NULL));
    ck_assert(!enf_node_place(scene, stool, &flat, NULL));
    ck_assert(!enf_node_remove(scene, ENF_ROOT_NODE, NULL));
    ck_assert(!enf_node_set_strength(scene, stool, 1, NULL));
    ck_assert(!enf_node_set_open(scene, stool, ENF_SWITCH_ON, NULL));
    ck_assert_uint_eq(enf_scene_add_portal(scene, &here, &sliver, NULL), ENF_NO_NODE);
    ck_assert_uint_eq(enf_scene_add_portal(scene, &here, &nowhere, NULL), ENF_NO_NODE);
    ck_assert_uint_eq(enf_scene_add_model(scene, &here, &beyond, NULL), ENF_NO_NODE);
    ck_assert_uint_eq(enf_scene_state(scene), 0);
    ck_assert_uint_eq(enf_scene_describe(scene).warnings, 0);
    ck_assert_uint_eq(shoot(&place, IN_A, ENF_METHOD_PORTALS), loaded);
    close_studio(&place);
}
END_TEST

START_TEST(picking_finds_what_each_pixel_shows)
{
    studio place = unlit_row("");
    const enf_node left = node_named(place.scene, "left"), right = node_named(place.scene, "right");
    const uint32_t red = pixels_of(&place, IN_A, RED);
    uint32_t found = 0;
    for (int32_t y = 0; y < HEIGHT; y++)
        for (int32_t x = 0; x < WIDTH; x++) {
            const enf_vec3 ray =
                enf_camera_ray(&IN_A, &place.options, WIDTH, HEIGHT, x + 0.5, y + 0.5);
            found += place.image.pixels[y * WIDTH + x] == RED &&
                     enf_scene_pick(place.scene, IN_A.position, ray, ENF_DOORS_OPEN).node ==
                         (x < WIDTH / 2 ? left : right);
        }
    ck_assert_uint_gt(red, 100);
    ck_assert_uint_ge(found, red - 2);
    ck_assert_uint_eq(
        enf_scene_pick(place.scene, (enf_vec3){0, 9, 0}, (enf_vec3){0, 1, 0}, ENF_DOORS_OPEN).node,
        ENF_NO_NODE);
    close_studio(&place);
}
END_TEST

START_TEST(a_cell_leads_to_its_node)
{
    studio place = unlit_row("");
    ck_assert_uint_eq(
        enf_scene_cell_node(place.scene, enf_scene_cell_at(place.scene, IN_A.position)),
        node_named(place.scene, "a"));
    ck_assert_uint_eq(
        enf_scene_cell_node(place.scene, enf_scene_cell_at(place.scene, IN_C.position)),
        node_named(place.scene, "c"));
    ck_assert_uint_eq(enf_scene_cell_node(place.scene, ENF_NO_CELL), ENF_NO_NODE);
    close_studio(&place);
}
END_TEST

Suite *call_suite(void)
{
    return SUITE_OF("editing calls", a_moved_object_looks_as_if_written_there,
                    an_object_between_two_rooms_shows_in_both, turning_keeps_the_middle,
                    a_colour_is_given_to_one_instance_alone,
                    a_copy_is_independent_and_a_removed_node_is_stale,
                    a_light_brightens_the_room_that_it_is_in, a_closed_portal_hides_what_is_behind,
                    a_cell_is_removed_with_what_is_in_it_and_can_be_replaced,
                    an_object_comes_out_of_a_teleport, steps_are_undone_redone_and_named,
                    a_colour_leaves_a_light_its_strength, a_refused_edit_changes_nothing,
                    picking_finds_what_each_pixel_shows, a_cell_leads_to_its_node);
}
