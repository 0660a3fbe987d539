/* Walks forward under the method auto, and saves the last frame and the path:
 * stroll OUT.png OUT.path [MODEL] */
#include <enfilade.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 320, HEIGHT = 180, FRAMES_PER_SECOND = 60, FRAMES = 60 };

static bool stroll(enf_walker *walker, enf_renderer *renderer, const enf_image *image,
                   enf_path *path, enf_error *error)
{
    enf_frame_options options = enf_frame_defaults();
    options.method = ENF_METHOD_AUTO;
    options.max_error = 4;
    options.doors = ENF_DOORS_NEAR; /* as the walker has them */
    enf_walk_input input = enf_walk_input_defaults();
    input.forward = 1;
    uint32_t replaced = 0;
    for (int32_t frame = 0; frame < FRAMES; frame++) {
        const enf_camera camera = enf_walker_camera(walker);
        if (!enf_render(renderer, &camera, &options, image, error) ||
            !enf_path_append(path, &camera, error) ||
            !enf_walker_advance(walker, &input, 1.0 / FRAMES_PER_SECOND, error))
            return false;
        replaced += enf_renderer_statistics(renderer).portals_replaced > 0;
    }
    printf("%" PRIu32 " of %d frames showed an image at a portal\n", replaced, FRAMES);
    return true;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fprintf(stderr, "usage: stroll OUT.png OUT.path [MODEL]\n");
        return EXIT_FAILURE;
    }
    enf_error error;
    enf_image image = {0};
    enf_scene *scene = enf_scene_load(argv[3], NULL, &error); /* NULL is the built-in house */
    enf_renderer *renderer = scene ? enf_renderer_create(scene, NULL, &error) : NULL;
    enf_walker *walker = renderer ? enf_walker_create(scene, NULL, NULL, &error) : NULL;
    enf_path *path = walker ? enf_path_create(&error) : NULL;
    const bool done = path && enf_image_create(&image, WIDTH, HEIGHT, &error) &&
                      stroll(walker, renderer, &image, path, &error) &&
                      enf_image_save(&image, argv[1], &error) &&
                      enf_path_save(path, argv[2], &error);
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    enf_image_free(&image);
    enf_path_free(path);
    enf_walker_free(walker);
    enf_renderer_free(renderer);
    enf_scene_free(scene);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
