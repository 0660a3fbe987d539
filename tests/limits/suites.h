/* The suites on what the system refuses and on wild numbers, and what they share. */
#ifndef TESTS_LIMITS_SUITES_H
#define TESTS_LIMITS_SUITES_H

#include "enfilade.h"
#include "tests/support/draft.h"
#include "tests/support/support.h"

Suite *affinity_suite(void);
Suite *allocation_suite(void);
Suite *numbers_suite(void);

/* A file of tests/limits/scenes. */
const char *scene_file(const char *name);
/* Loads in this thread, and looks for rooms coarsely. */
enf_scene *open_scene(const char *path, enf_error *error);
enf_renderer *open_renderer(const enf_scene *scene, uint32_t threads, enf_error *error);
/* Draws a very small frame, and mixes its hash into `digest`. */
bool draw_into_digest(enf_renderer *renderer, const enf_camera *camera,
                      const enf_frame_options *options, uint64_t *digest, enf_error *error);
/* Defaults, but with few and small images, from near by. */
enf_frame_options cheap_options(enf_method method);

#endif
