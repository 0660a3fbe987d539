/* An edit drops the portal images that could see it, and no others. */
#include "tests/edit/editing.h"

#include "frame/renderer.h"

enum { SIDES = 6, IMAGES = 5, SIZE = 48 };

static studio textured_row(void)
{
    studio place =
        open_studio(row_of_rooms("Box vase { min = [10 0 1.8] max = [10.4 1 2.2] }"), 64, 36);
    place.options.shading = ENF_SHADING_LIT;
    place.options.method = ENF_METHOD_TEXTURE;
    place.options.portals.images = IMAGES;
    place.options.portals.image_size = SIZE;
    place.options.portals.strategy = ENF_STRATEGY_EVEN;
    return place;
}

/* Brings all images up to date, and returns how many had to be made. */
static uint64_t remade(const studio *place)
{
    const uint64_t before = enf_renderer_cache(place->renderer).made;
    MUST(enf_renderer_precompute(place->renderer, &place->options, NULL, &error));
    return enf_renderer_cache(place->renderer).made - before;
}

static uint64_t hash_of_image(const studio *place, uint32_t side, uint32_t number)
{
    const side_store *stored = place->renderer->images.store.portals[side / 2].sides[side % 2];
    uint64_t hash = 0;
    for (int32_t y = 0; y < stored->plan.window.rows; y++) {
        const enf_image row = {stored->plan.window.columns, 1, 0,
                               (uint32_t *)ras_texture_row(stored->images[number].texture, y)};
        hash = 31 * hash + enf_image_hash(&row);
    }
    return hash;
}

/* The oracle is a second renderer, which makes every image anew. */
START_TEST(just_the_images_that_saw_the_object_are_made_again)
{
    studio place = textured_row();
    ck_assert_uint_eq(remade(&place), (uint64_t)SIDES * IMAGES);
    uint64_t before[SIDES * IMAGES];
    for (uint32_t i = 0; i < SIDES * IMAGES; i++)
        before[i] = hash_of_image(&place, i / IMAGES, i % IMAGES);
    MUST(enf_node_set_color(place.scene, node_named(place.scene, "vase"), 0x00ff00, &error));
    const uint64_t made = remade(&place);

    studio fresh = place;
    fresh.renderer = enf_renderer_create(place.scene, NULL, NULL);
    remade(&fresh);
    uint64_t changed = 0;
    for (uint32_t i = 0; i < SIDES * IMAGES; i++) {
        const uint64_t now = hash_of_image(&fresh, i / IMAGES, i % IMAGES);
        ck_assert_uint_eq(hash_of_image(&place, i / IMAGES, i % IMAGES), now);
        changed += now != before[i];
    }
    ck_assert_uint_gt(changed, 0);
    ck_assert_uint_eq(made, changed);
    ck_assert_uint_eq(enf_renderer_cache(place.renderer).outdated, changed);
    enf_renderer_free(fresh.renderer);
    close_studio(&place);
}
END_TEST

START_TEST(an_edit_that_no_image_sees_drops_none)
{
    studio place = textured_row();
    remade(&place);
    enf_place corner = enf_place_at((enf_vec3){0, 0, 0});
    corner.transform = enf_transform_make((enf_vec3){12.3, 2.8, 0.2}, (enf_vec3){0, 0, 0},
                                          (enf_vec3){0.1, 0.1, 0.1});
    const enf_node speck = add_cube(place.scene, corner, UINT32_MAX, false);
    ck_assert_uint_eq(remade(&place), 0);
    MUST(enf_node_move(place.scene, speck, (enf_vec3){0, 0, 3.6}, &error));
    ck_assert_uint_eq(remade(&place), 0);
    MUST(
        enf_node_move(place.scene, node_named(place.scene, "vase"), (enf_vec3){0, 0, 0.1}, &error));
    MUST(enf_scene_undo(place.scene, &error));
    ck_assert_uint_eq(remade(&place), 0);
    close_studio(&place);
}
END_TEST

START_TEST(images_and_options_stay_with_their_portal_when_the_first_goes)
{
    studio place = textured_row();
    enf_portal_options geometry = enf_portal_defaults();
    geometry.replacement = ENF_REPLACEMENT_GEOMETRY;
    MUST(enf_renderer_set_portal(place.renderer, 1, &geometry, &error));
    ck_assert_uint_eq(remade(&place), (uint64_t)4 * IMAGES);
    MUST(enf_node_remove(place.scene, node_named(place.scene, "ab"), &error));
    /* Only the view straight back through cd reaches as far as ab. */
    ck_assert_uint_eq(remade(&place), 1);
    ck_assert_uint_eq(enf_renderer_cache(place.renderer).images, (uint64_t)2 * IMAGES);
    close_studio(&place);
}
END_TEST

START_TEST(no_portal_has_a_state_between_a_renumbering_and_the_next_frame)
{
    studio place = textured_row();
    place.options.portals.transition_distance = 1;
    const enf_camera camera = {{9, 1.6, 2}, -90, 0};
    shoot(&place, camera, ENF_METHOD_TEXTURE);
    ck_assert_int_eq(enf_renderer_portal_state(place.renderer, 2), ENF_PORTAL_IMAGE);
    MUST(enf_node_remove(place.scene, node_named(place.scene, "ab"), &error));
    for (uint32_t portal = 0; portal < SIDES / 2; portal++)
        ck_assert_int_eq(enf_renderer_portal_state(place.renderer, portal), ENF_PORTAL_UNSEEN);
    shoot(&place, camera, ENF_METHOD_TEXTURE);
    ck_assert_int_eq(enf_renderer_portal_state(place.renderer, 1), ENF_PORTAL_IMAGE);
    close_studio(&place);
}
END_TEST

Suite *image_suite(void)
{
    return SUITE_OF("images after edits", just_the_images_that_saw_the_object_are_made_again,
                    an_edit_that_no_image_sees_drops_none,
                    images_and_options_stay_with_their_portal_when_the_first_goes,
                    no_portal_has_a_state_between_a_renumbering_and_the_next_frame);
}
