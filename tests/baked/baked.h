/* What the tests of kept light share. Each fails its test if anything goes wrong. */
#ifndef TESTS_BAKED_BAKED_H
#define TESTS_BAKED_BAKED_H

#include "scene/kept/kept.h"
#include "tests/edit/editing.h"
#include "tests/support/draft.h"

/* Three small rooms with a lamp each. A door joins the first two; the third is sealed. Two stools
 * in the first share their nodes. */
enum { PARLOUR, PANTRY, VAULT, FLAT_CELLS };
extern const enf_camera VIEWS[FLAT_CELLS];

/* Writes its text with more in its Scene and its parlour, and returns the path. */
const char *write_flat(const char *settings, const char *more);
enf_scene *open_scene(const char *path);
/* The flat, baked as a draft. */
enf_scene *baked_flat(const char *more);

/* Bakes a draft, and returns how many cells that took. */
uint64_t bake_draft(enf_scene *scene);

/* Of all the linear samples that a cell's instances show. */
uint64_t hash_of_light(const enf_scene *scene, uint32_t cell);
/* A small picture of a room, to be freed. Options may be NULL. */
enf_image picture_of_room(const enf_scene *scene, uint32_t cell, const enf_frame_options *options);
uint64_t hash_of_room(const enf_scene *scene, uint32_t cell, const enf_frame_options *options);
/* The same samples, states and pixels in every room. */
void assert_same_light(const enf_scene *a, const enf_scene *b);
/* A letter for each cell: - for none, s for stale, and else that of its quality. */
void assert_states(const enf_scene *scene, const char *expected);

Suite *drawing_suite(void);
Suite *edit_suite(void);
Suite *background_suite(void);
Suite *saving_suite(void);

#endif
