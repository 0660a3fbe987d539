/* A pack: the binary file that holds a scene's bulk, as items numbered from 0. doc/formats.md gives
 * the layout. pack_write.c makes one, pack_file.c opens one, and pack_read.c reads its items. */
#ifndef SCE_PACK_H
#define SCE_PACK_H

#include "formats/bytes.h"
#include "scene/graph.h"

/* As in PNG, these bytes do not survive a transfer as text. */
#define PACK_SIGNATURE "\211ENF\r\n\032\n"

enum { PACK_VERSION = 1 };

/* Where the header's fields begin. The items follow it, and then a list of them ends the file. The
 * header has the list's checksum and the list has each item's, so that items can be read singly. */
enum {
    PACK_VERSION_AT = 8,
    PACK_COUNT_AT = 12,
    PACK_SIZE_AT = 16,
    PACK_CHECKSUM_AT = 24,
    PACK_HEADER_BYTES = 32
};

/* Likewise for an entry of the list, which begins with the item's kind. */
enum { PACK_ENTRY_SIZE_AT = 4, PACK_ENTRY_CHECKSUM_AT = 12, PACK_ENTRY_BYTES = 20 };

typedef enum { PACK_MESH = 1, PACK_TEXTURE, PACK_ATLAS, PACK_LIGHT } pack_kind;

/* The arrays that a mesh has beside its positions and indices. */
enum { PACK_NORMALS = 1, PACK_UVS = 2, PACK_LIGHT_UVS = 4, PACK_COLORS = 8, PACK_ALL_ARRAYS = 15 };

/* ---- Writing ---- */

/* Start with all zero. */
typedef struct {
    byte_buffer out, list;
} pack_writer;

/* Each returns the new item's number. */
uint32_t pack_add_mesh(pack_writer *pack, const graph_mesh *mesh);
uint32_t pack_add_texture(pack_writer *pack, const ras_texture *texture, int32_t width,
                          int32_t height);
uint32_t pack_add_atlas(pack_writer *pack, const cell_atlas *atlas);
uint32_t pack_add_light(pack_writer *pack, const enf_scene *scene);

/* Completes `out`, which the caller frees. */
void pack_finish(pack_writer *pack);

/* ---- Reading ---- */

typedef struct {
    uint32_t kind;
    uint64_t start, size, checksum;
    uint32_t made; /* for the caller: the graph's mesh or texture of it; at first NO_INDEX */
} pack_item;

/* Several threads may read items at once. */
typedef struct {
    char *path; /* NULL unless it is open */
    int descriptor;
    ARRAY(pack_item) items;
} pack_reader;

/* Opens a file for a zeroed reader, and reads its list. Close it, also after a failure. */
bool pack_open(pack_reader *pack, const char *path, enf_error *error);
void pack_close(pack_reader *pack);

/* An item's bytes, to be freed. NULL if they cannot be read or fail their checksum. */
uint8_t *pack_item_bytes(const pack_reader *pack, uint32_t item, enf_error *error);

/* The texels that a texture's item claims to have, without its checksum; 0 if it cannot tell. */
uint64_t pack_count_texels(const pack_reader *pack, uint32_t item);

/* Each takes an item of its kind, and fills arrays that the caller frees, also after a failure. */
bool pack_read_mesh(const pack_reader *pack, uint32_t item, graph_mesh *mesh, enf_error *error);
bool pack_read_texture(const pack_reader *pack, uint32_t item, graph_texture *texture,
                       enf_error *error);
/* It leaves `cell_nodes` alone, and gives the count that they must have. */
bool pack_read_atlas(const pack_reader *pack, uint32_t item, cell_atlas *atlas,
                     uint32_t *cell_count, enf_error *error);

#endif
