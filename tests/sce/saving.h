/* What the tests of saved scenes share. Each fails its test if anything goes wrong. */
#ifndef TESTS_SCE_SAVING_H
#define TESTS_SCE_SAVING_H

#include "enfilade_edit.h"
#include "scene/scene.h"
#include "tests/sce/sce_tests.h"

/* A NULL path gives the built-in house. */
enf_scene *scene_at(const char *path);
enf_scene *scene_from(const char *text);
/* It takes the graph over. */
enf_scene *scene_of(scene_graph *graph);

/* The test fails unless a file is refused with a message that holds `expected`. */
void assert_file_refused(const char *path, const char *expected);

/* The test fails if there is no such node. */
enf_node_info info_named(const enf_scene *scene, const char *name);

/* Saves a scene under a name in the scratch folder, and loads that. */
enf_scene *saved_and_loaded(const enf_scene *scene, const char *name);

/* Two rooms with an atlas, a door with its leaf, and a gap. */
enf_scene *scene_with_atlas(void);

/* A small picture from the scene's start, to be freed. */
enf_image picture_of(const enf_scene *scene, const enf_frame_options *options);

/* The same cells, portals, instances and pixels. */
void assert_same_scene(const enf_scene *original, const enf_scene *copy);

/* Saves and loads a scene, which must give the same; and does that again to the copy. */
void assert_comes_back(const enf_scene *scene);

#endif
