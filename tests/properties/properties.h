/* Properties that must hold for random input. Each test starts from the printed seed. */
#ifndef TESTS_PROPERTIES_H
#define TESTS_PROPERTIES_H

#include "base/array.h"
#include "enfilade.h"
#include "tests/support/support.h"

Suite *building_suite(void);
Suite *damage_suite(void);
Suite *encoding_suite(void);
Suite *number_suite(void);

#define RANDOM_ITEM(array) ((array)[random_below(COUNT_OF(array))])

/* The test fails unless the scene loads with no warning. */
enf_scene *load_whole(const char *path, enf_tree tree);

/* A picture, and all that it is meant to depend on. */
typedef struct {
    enf_camera camera;
    enf_frame_options options;
    int32_t width, height;
} shot;

/* `how` may be NULL. */
uint64_t hash_of_shot(const enf_scene *scene, const shot *wanted, const enf_renderer_options *how);

#endif
