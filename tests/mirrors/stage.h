/* What the tests of portals of every kind share: a scene with a renderer and a small picture. */
#ifndef TESTS_MIRRORS_STAGE_H
#define TESTS_MIRRORS_STAGE_H

#include "frame/renderer.h"
#include "tests/support/support.h"

enum { WIDTH = 128, HEIGHT = 72, EXAMPLES = 7 };

/* Scenes, relative to the source tree, that between them hold every kind of portal. */
extern const char *const EXAMPLE_PATHS[EXAMPLES];

typedef struct {
    enf_scene *scene;
    enf_renderer *renderer;
    enf_frame_options options;
    enf_image image;
} stage;

stage stage_of_file(const char *path);
stage stage_of_text(const char *format, ...) PRINTF_LIKE(1, 2);
void stage_close(stage *set);

/* Draws into the stage's image, and returns its hash. */
uint64_t stage_draw(const stage *set, enf_camera camera);

uint32_t stage_middle_color(const stage *set, enf_camera camera);

/* A camera in one of the rooms, or else close to one of the sheets. */
enf_camera stage_random_camera(const stage *set, double clearance);

/* The pixels of two images that are more than a few levels apart. */
uint32_t count_differences(const enf_image *a, const enf_image *b);

Suite *agreement_suite(void);
Suite *edits_suite(void);
Suite *images_suite(void);
Suite *options_suite(void);
Suite *rays_suite(void);
Suite *twins_suite(void);

#endif
