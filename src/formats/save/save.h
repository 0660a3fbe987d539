/* The writers of scenes. The same scene and file name always give the same bytes. */
#ifndef SAVE_SAVE_H
#define SAVE_SAVE_H

#include "scene/scene.h"

bool save_sce(const enf_scene *scene, const char *path, enf_error *error);
bool save_glb(const enf_scene *scene, const char *path, enf_error *error);
bool save_gltf(const enf_scene *scene, const char *path, enf_error *error);

/* An imported texture is named by its path. The folders are no business of a saved scene. */
const char *texture_label(const graph_texture *texture);

#endif
