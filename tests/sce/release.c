/* Files that release 0.1.0 wrote, with the hashes that it drew them to. Never make these anew. */
#include "tests/sce/saving.h"

static void assert_opens_whole(const char *path, uint32_t cells, uint64_t hash)
{
    enf_scene *scene = scene_at(source_path(path));
    const enf_scene_info info = enf_scene_describe(scene);
    ck_assert(info.cells == cells && info.portals == 1 && info.warnings == 0);

    enf_image image;
    enf_renderer *renderer = enf_renderer_create(scene, NULL, NULL);
    const enf_camera camera = {.position = {1, 1.6, 3.5}, .yaw = 10, .pitch = -8};
    const enf_frame_options options = enf_frame_defaults();
    ck_assert(renderer && enf_image_create(&image, 96, 64, NULL));
    ck_assert(enf_render(renderer, &camera, &options, &image, NULL));
    ck_assert_uint_eq(enf_image_hash(&image), hash);
    enf_image_free(&image);
    enf_renderer_free(renderer);

    assert_comes_back(scene);
    enf_scene_free(scene);
}

START_TEST(a_scene_with_meshes_and_a_texture)
{
    assert_opens_whole("tests/sce/release-0.1.0/two-rooms.sce", 2, 0x19dc48e98993dd35U);
}
END_TEST

START_TEST(a_scene_with_found_rooms)
{
    assert_opens_whole("tests/sce/release-0.1.0/flat.sce", 3, 0x15af8f7f821cb467U);
}
END_TEST

Suite *release_suite(void)
{
    return SUITE_OF("release", a_scene_with_meshes_and_a_texture, a_scene_with_found_rooms);
}
