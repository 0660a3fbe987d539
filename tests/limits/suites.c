#include "tests/limits/suites.h"

#include "base/hash.h"

#include <stdio.h>

enum { WIDTH = 48, HEIGHT = 32, NAME_BYTES = 128 };

const char *scene_file(const char *name)
{
    char relative[NAME_BYTES];
    snprintf(relative, sizeof relative, "tests/limits/scenes/%s", name);
    return source_path(relative);
}

enf_scene *open_scene(const char *path, enf_error *error)
{
    enf_load_options options = enf_load_defaults();
    options.threads = 1;
    options.smallest_hole = 0.45;
    return enf_scene_load(path, &options, error);
}

enf_renderer *open_renderer(const enf_scene *scene, uint32_t threads, enf_error *error)
{
    enf_renderer_options options = enf_renderer_defaults();
    options.threads = threads;
    return enf_renderer_create(scene, &options, error);
}

bool draw_into_digest(enf_renderer *renderer, const enf_camera *camera,
                      const enf_frame_options *options, uint64_t *digest, enf_error *error)
{
    uint32_t pixels[WIDTH * HEIGHT];
    const enf_image image = {WIDTH, HEIGHT, WIDTH, pixels};
    if (!enf_render(renderer, camera, options, &image, error))
        return false;
    *digest = hash_absorb(*digest, enf_image_hash(&image));
    return true;
}

enf_frame_options cheap_options(enf_method method)
{
    enf_frame_options options = enf_frame_defaults();
    options.method = method;
    options.portals.images = 2;
    options.portals.image_size = 16;
    options.portals.transition_distance = 1.2;
    return options;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, affinity_suite());
    srunner_add_suite(runner, allocation_suite());
    srunner_add_suite(runner, numbers_suite());
}
