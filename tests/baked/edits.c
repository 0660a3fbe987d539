/* What an edit does to baked light. */
#include "tests/baked/baked.h"

static uint32_t count_unbaked(const enf_scene *scene)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < scene->instances.count; i++)
        count += !scene_baked_light(scene, i);
    return count;
}

static void dim_the_lamp(enf_scene *scene)
{
    MUST(enf_node_set_strength(scene, enf_scene_find(scene, "lamp"), 0.25, &error));
}

START_TEST(only_the_cells_that_an_edit_reaches_are_baked_again)
{
    enf_scene *scene = baked_flat(""), *whole = open_scene(write_flat("", ""));
    const uint64_t pantry = hash_of_light(scene, PANTRY), seen = hash_of_room(scene, PARLOUR, NULL);
    dim_the_lamp(scene);
    assert_states(scene, "ssd");
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, NULL), seen);
    ck_assert_uint_eq(bake_draft(scene), 2);
    ck_assert_uint_ne(hash_of_light(scene, PANTRY), pantry);
    dim_the_lamp(whole);
    bake_draft(whole);
    assert_same_light(scene, whole);
    ck_assert_uint_eq(scene->kept->batches.count, FLAT_CELLS);

    MUST(enf_scene_undo(scene, &error));
    assert_states(scene, "ssd");
    ck_assert_uint_eq(bake_draft(scene), 2);
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, NULL), seen);
    enf_scene_free(scene);
    enf_scene_free(whole);
}
END_TEST

START_TEST(light_stays_on_what_did_not_move)
{
    enf_scene *scene = baked_flat("");
    const uint64_t parlour = hash_of_room(scene, PARLOUR, NULL);
    const uint64_t vault = hash_of_room(scene, VAULT, NULL);
    MUST(enf_node_move(scene, enf_scene_find(scene, "right"), (vec3){-0.2, 0, 0}, &error));
    ck_assert_uint_eq(count_unbaked(scene), 1);
    /* This renumbers all the instances after it. */
    MUST(enf_node_remove(scene, enf_scene_find(scene, "left"), &error));
    ck_assert_uint_eq(count_unbaked(scene), 1);
    ck_assert_uint_eq(hash_of_room(scene, VAULT, NULL), vault);
    assert_states(scene, "ssd");
    MUST(enf_scene_undo(scene, &error) && enf_scene_undo(scene, &error));
    assert_states(scene, "ddd");
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, NULL), parlour);

    MUST(enf_node_set_color(scene, enf_scene_find(scene, "chest"), 0x2040c0, &error));
    ck_assert_uint_eq(count_unbaked(scene), 0);
    assert_states(scene, "dds");
    ck_assert_uint_eq(bake_draft(scene), 1);
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_new_lamp_shines_at_once_and_is_then_baked)
{
    enf_scene *scene = baked_flat("");
    const uint64_t before = hash_of_room(scene, VAULT, NULL), light = hash_of_light(scene, VAULT);
    const enf_place place = enf_place_at((vec3){10.5, 0.5, 0.5});
    const enf_light_options lamp = enf_light_defaults();
    MUST(enf_scene_add_light(scene, &place, &lamp, &error) != ENF_NO_NODE);
    assert_states(scene, "dds");
    ck_assert_uint_eq(scene_baked_cell(scene, VAULT)->added.lights.count, 1);
    ck_assert_uint_ne(hash_of_room(scene, VAULT, NULL), before);
    ck_assert_uint_eq(bake_draft(scene), 1);
    ck_assert_uint_eq(scene_baked_cell(scene, VAULT)->added.lights.count, 0);
    ck_assert_uint_ne(hash_of_light(scene, VAULT), light);
    enf_scene_free(scene);
}
END_TEST

START_TEST(images_at_portals_follow_new_light)
{
    studio place = open_studio(baked_flat(""), 96, 64);
    place.options.shading = ENF_SHADING_BAKED;
    place.options.portals.transition_distance = 0.1;
    place.options.portals.image_size = 64;
    const uint64_t before = shoot(&place, VIEWS[PARLOUR], ENF_METHOD_TEXTURE);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_replaced, 1);
    MUST(enf_scene_set_exposure(place.scene, &(double){-4}, &error));
    const uint64_t after = shoot(&place, VIEWS[PARLOUR], ENF_METHOD_TEXTURE);
    ck_assert_uint_ne(after, before);
    place.options.method = ENF_METHOD_TEXTURE;
    ck_assert_uint_eq(after, hash_of_room(place.scene, PARLOUR, &place.options));
    close_studio(&place);
}
END_TEST

Suite *edit_suite(void)
{
    return SUITE_OF("edits", only_the_cells_that_an_edit_reaches_are_baked_again,
                    light_stays_on_what_did_not_move, a_new_lamp_shines_at_once_and_is_then_baked,
                    images_at_portals_follow_new_light);
}
