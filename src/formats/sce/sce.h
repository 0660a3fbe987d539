/* Enfilade's own scene language, which doc/scene-language.md describes.
 *
 * Reading takes three steps. The parser turns text into a tree and knows no class. The checker
 * holds the tree against the schema and resolves its names. The builders then fill the scene graph,
 * and can trust every value's type and range.
 */
#ifndef FORMATS_SCE_H
#define FORMATS_SCE_H

#include "formats/reader.h"

/* The newest version of the language that this release reads. */
enum { SCE_VERSION = 2 };

/* The names of a Scene's settings for baked light. */
extern const char *const LIGHT_SETTING_KEYS[LIGHT_SETTINGS];

/* Each fills a graph fresh from graph_init(). The caller frees it, also after a failure. */
bool sce_read(const char *path, const read_context *context, scene_graph *graph, enf_error *error);
bool sce_read_house(const read_context *context, scene_graph *graph, enf_error *error);

/* The same for UTF-8 in memory. `path` is for messages, and for finding the files beside it. */
bool sce_read_text(const char *text, const char *path, scene_graph *graph, enf_error *error);

#endif
