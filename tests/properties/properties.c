#include "tests/properties/properties.h"

enf_scene *load_whole(const char *path, enf_tree tree)
{
    enf_load_options options = enf_load_defaults();
    options.rooms = ENF_ROOMS_NAMED;
    options.tree = tree;
    enf_error error = {0};
    enf_scene *scene = enf_scene_load(path, &options, &error);
    ck_assert_msg(scene, "%s", error.message);
    ck_assert_msg(enf_scene_describe(scene).warnings == 0, "%s", enf_scene_warning(scene, 0));
    return scene;
}

uint64_t hash_of_shot(const enf_scene *scene, const shot *wanted, const enf_renderer_options *how)
{
    enf_error error = {0};
    enf_image image = {0};
    enf_renderer *renderer = enf_renderer_create(scene, how, &error);
    ck_assert_msg(renderer && enf_image_create(&image, wanted->width, wanted->height, &error) &&
                      enf_render(renderer, &wanted->camera, &wanted->options, &image, &error),
                  "%s", error.message);
    const uint64_t hash = enf_image_hash(&image);
    enf_image_free(&image);
    enf_renderer_free(renderer);
    return hash;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, building_suite());
    srunner_add_suite(runner, damage_suite());
    srunner_add_suite(runner, encoding_suite());
    srunner_add_suite(runner, number_suite());
}
