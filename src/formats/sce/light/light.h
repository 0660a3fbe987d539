/* A scene's baked light as bytes: an item of a pack, or a .light file. doc/formats.md gives the
 * layout. */
#ifndef SCE_LIGHT_LIGHT_H
#define SCE_LIGHT_LIGHT_H

#include "formats/bytes.h"
#include "scene/scene.h"

#define LIGHT_SIGNATURE "\211ENL\r\n\032\n"

/* The checksum is of all that follows the header. */
enum { LIGHT_VERSION = 1, LIGHT_VERSION_AT = 8, LIGHT_CHECKSUM_AT = 12, LIGHT_HEADER_BYTES = 20 };

/* Appends the light that the scene shows; it must have a store. An exposure that has been set is
 * left out if a text will hold it. */
void light_write(byte_buffer *out, const enf_scene *scene, bool with_exposure);

/* Turns the bytes in a new scene's graph into its light. Light that is damaged, too new or no
 * longer fits is left out with a warning, so this fails only for lack of memory. */
bool light_read(enf_scene *scene, ras_pool *pool, enf_error *error);

#endif
