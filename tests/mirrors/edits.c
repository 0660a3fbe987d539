/* A renderer follows the edits of portals, and then draws what a fresh load would. */
#include "tests/mirrors/stage.h"

/* Returns the hash of the scene's own view. */
static uint64_t assert_like_a_fresh_load(const stage *set)
{
    enf_error error = {0};
    ck_assert_msg(enf_scene_save(set->scene, scratch_path("saved.sce"), &error), "%s",
                  error.message);
    stage fresh = stage_of_file(scratch_path("saved.sce"));
    const uint64_t hash = stage_draw(set, enf_scene_start(set->scene));
    ck_assert_uint_eq(stage_draw(&fresh, enf_scene_start(set->scene)), hash);
    stage_close(&fresh);
    return hash;
}

START_TEST(every_kind_is_saved_whole)
{
    for (uint32_t example = 0; example < EXAMPLES; example++) {
        stage set = stage_of_file(source_path(EXAMPLE_PATHS[example]));
        assert_like_a_fresh_load(&set);
        stage_close(&set);
    }
}
END_TEST

START_TEST(a_teleport_closes_when_told_to_or_when_its_exit_goes)
{
    stage set = stage_of_file(source_path("scenes/teleport.sce"));
    const uint64_t open = assert_like_a_fresh_load(&set);
    ck_assert(
        enf_node_set_open(set.scene, enf_scene_find(set.scene, "toTower"), ENF_SWITCH_OFF, NULL));
    const uint64_t closed = assert_like_a_fresh_load(&set);
    ck_assert_uint_ne(closed, open);
    ck_assert(enf_scene_undo(set.scene, NULL));
    ck_assert_uint_eq(assert_like_a_fresh_load(&set), open);
    ck_assert(enf_node_remove(set.scene, enf_scene_find(set.scene, "tower"), NULL));
    ck_assert_uint_eq(assert_like_a_fresh_load(&set), closed);
    stage_close(&set);
}
END_TEST

START_TEST(a_screen_follows_its_camera_and_its_own_moves)
{
    static const char *const NAMES[] = {"overVault", "watch"};
    stage set = stage_of_file(source_path("scenes/screen.sce"));
    uint64_t last = assert_like_a_fresh_load(&set);
    for (uint32_t i = 0; i < COUNT_OF(NAMES); i++) {
        ck_assert(enf_node_move(set.scene, enf_scene_find(set.scene, NAMES[i]),
                                (vec3){-0.3, 0.2, 0}, NULL));
        const uint64_t moved = assert_like_a_fresh_load(&set);
        ck_assert_uint_ne(moved, last);
        last = moved;
    }
    stage_close(&set);
}
END_TEST

START_TEST(a_mirror_can_be_added_to_found_rooms)
{
    static const vec3 OUTLINE[] = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};
    stage set = stage_of_file(source_path("scenes/two-rooms.sce"));
    enf_renderer_free(set.renderer);
    enf_scene_free(set.scene);
    enf_load_options found = enf_load_defaults();
    found.rooms = ENF_ROOMS_FOUND;
    set.scene = enf_scene_load(source_path("scenes/two-rooms.sce"), &found, NULL);
    set.renderer = enf_renderer_create(set.scene, NULL, NULL);
    set.options.shading = ENF_SHADING_UNLIT;
    const enf_camera at_the_wall = {{0, 1.5, -2}, 0, 0};
    ck_assert_uint_eq(stage_middle_color(&set, at_the_wall), 0x4f7a78);
    const enf_place place = enf_place_at((vec3){0, 1.5, -3.9});
    const enf_opening_options mirror = {ENF_PORTAL_MIRROR, OUTLINE, COUNT_OF(OUTLINE), ENF_NO_NODE};
    ck_assert_uint_ne(enf_scene_add_portal(set.scene, &place, &mirror, NULL), ENF_NO_NODE);
    /* The far wall of the hall, seen through the arch behind the eye. */
    ck_assert_uint_eq(stage_middle_color(&set, at_the_wall), 0xe9e2d2);
    stage_close(&set);
}
END_TEST

/* Unlit, since a found room may take other lights than the named one. */
START_TEST(links_outlast_the_finding_of_rooms)
{
    static const char *const PATHS[] = {"scenes/mirror.sce", "scenes/teleport.sce",
                                        "scenes/screen.sce"};
    enf_load_options options = enf_load_defaults();
    options.rooms = ENF_ROOMS_FOUND;
    for (uint32_t i = 0; i < COUNT_OF(PATHS); i++) {
        stage named = stage_of_file(source_path(PATHS[i]));
        enf_scene *scene = enf_scene_load(source_path(PATHS[i]), &options, NULL);
        ck_assert(scene && enf_scene_save(scene, scratch_path("found.sce"), NULL));
        enf_scene_free(scene);
        stage found = stage_of_file(scratch_path("found.sce"));
        ck_assert(enf_scene_describe(found.scene).rooms_found);
        ck_assert_uint_eq(found.scene->links.count, named.scene->links.count);
        named.options.shading = found.options.shading = ENF_SHADING_UNLIT;
        stage_draw(&named, enf_scene_start(named.scene));
        stage_draw(&found, enf_scene_start(named.scene));
        ck_assert_uint_lt(count_differences(&named.image, &found.image), WIDTH * HEIGHT / 500);
        stage_close(&found);
        stage_close(&named);
    }
}
END_TEST

Suite *edits_suite(void)
{
    return SUITE_OF("edits", every_kind_is_saved_whole,
                    a_teleport_closes_when_told_to_or_when_its_exit_goes,
                    a_screen_follows_its_camera_and_its_own_moves,
                    a_mirror_can_be_added_to_found_rooms, links_outlast_the_finding_of_rooms);
}
