/* What the tests of saved scenes share. Each fails its test if anything goes wrong. */
#ifndef TESTS_SCE_SAVING_H
#define TESTS_SCE_SAVING_H

#include "scene/scene.h"
#include "tests/sce/sce_tests.h"

/* A NULL path gives the built-in house. */
enf_scene *scene_at(const char *path);
enf_scene *scene_from(const char *text);
/* It takes the graph over. */
enf_scene *scene_of(scene_graph *graph);

/* Saves a scene under a name in the scratch folder, and loads that. */
enf_scene *saved_and_loaded(const enf_scene *scene, const char *name);

/* Two rooms with an atlas, a door with its leaf, and a gap. */
enf_scene *scene_with_atlas(void);

/* A small picture from the scene's start, to be freed. */
enf_image picture_of(const enf_scene *scene, const enf_frame_options *options);

/* The same cells, portals, instances and pixels. */
void assert_same_scene(const enf_scene *original, const enf_scene *copy);

#endif
