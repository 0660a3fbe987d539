/* Draws one picture of a building: snapshot OUT.png [MODEL] */
#include <enfilade.h>

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: snapshot OUT.png [MODEL]\n");
        return EXIT_FAILURE;
    }
    enf_error error;
    enf_image image = {0};
    enf_scene *scene = enf_scene_load(argv[2], NULL, &error); /* NULL is the built-in house */
    enf_renderer *renderer = scene ? enf_renderer_create(scene, NULL, &error) : NULL;
    bool done = renderer && enf_image_create(&image, 800, 450, &error);
    if (done) {
        const enf_camera camera = enf_scene_start(scene);
        enf_frame_options options = enf_frame_defaults();
        options.fov = 70;
        done = enf_render(renderer, &camera, &options, &image, &error) &&
               enf_image_save(&image, argv[1], &error);
    }
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    enf_image_free(&image);
    enf_renderer_free(renderer);
    enf_scene_free(scene);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
