/* The writers of scenes. The same scene and file name always give the same bytes. */
#ifndef SAVE_SAVE_H
#define SAVE_SAVE_H

#include "formats/bytes.h"
#include "scene/scene.h"

bool save_sce(const enf_scene *scene, const char *path, enf_error *error);
bool save_glb(const enf_scene *scene, const char *path, enf_error *error);
bool save_gltf(const enf_scene *scene, const char *path, enf_error *error);

/* An imported texture is named by its path. The folders are no business of a saved scene. */
const char *texture_label(const graph_texture *texture);

/* seal.c. Ends a scene's text with a comment that holds its checksum. */
void sce_seal(byte_buffer *text);
/* Whether a file is a .sce just as we saved it, with no change by hand. */
bool sce_is_as_saved(const char *path);

#endif
