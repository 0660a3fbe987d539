#include "tests/generate/suites.h"

const char *generate_file(enf_generate_options options)
{
    enf_error error = {0};
    const char *path = scratch_path("building.sce");
    ck_assert_msg(enf_generate(path, &options, &error), "%s", error.message);
    return path;
}

enf_scene *generate_scene(enf_generate_options options)
{
    enf_error error = {0};
    enf_scene *scene = enf_scene_load(generate_file(options), NULL, &error);
    ck_assert_msg(scene, "seed %u: %s", options.seed, error.message);
    ck_assert_msg(enf_scene_describe(scene).warnings == 0, "seed %u: %s", options.seed,
                  enf_scene_warning(scene, 0));
    return scene;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, file_suite());
    srunner_add_suite(runner, building_suite());
    srunner_add_suite(runner, scaling_suite());
}
