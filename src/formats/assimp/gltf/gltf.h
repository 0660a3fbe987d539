/* What we read of a glTF 2 file ourselves, since Assimp 5.2 does not. None of it needs Assimp. */
#ifndef FORMATS_ASSIMP_GLTF_GLTF_H
#define FORMATS_ASSIMP_GLTF_GLTF_H

#include "formats/json_tree.h"
#include "scene/graph.h"

/* A node counts once for each path to it, and an instance once for each primitive. */
enum { GLTF_MOST_NODES = 1000000, GLTF_MOST_DEPTH = 1000 };
/* Of all that is decompressed or filled in. */
enum { GLTF_MOST_DECODED_BYTES = 1 << 30 };

/* A GLB file starts with its magic, version and length, and the length and type of its JSON. */
enum { GLB_JSON_LENGTH_AT = 12, GLB_JSON_AT = 20, GLB_CHUNK_HEAD_BYTES = 8 };

/* The name by which a rewritten file asks for its `decoded` buffer. */
#define GLTF_DECODED_URI "enfilade-decoded-buffer"

typedef struct {
    const uint8_t *bytes;
    size_t size;
} byte_span;

/* Gives the content, to be freed, of a file that a model names. NULL, with the error, if none. */
typedef uint8_t *gltf_fetcher(void *data, const char *uri, size_t *size, enf_error *error);

/* Start with all zero but the first three. Messages do not name the file. */
typedef struct {
    gltf_fetcher *fetch; /* NULL if only what the file itself holds may be read */
    void *fetch_data;
    enf_error *error;
    char *text; /* the JSON */
    json_value document;
    bool is_binary;
    byte_span chunk;              /* the binary one of a GLB file */
    byte_buffer *buffers, *views; /* by the file's numbers: those loaded, and those decompressed */
    size_t decoded_bytes;
} gltf_file;

/* How many of a file's first bytes hold its JSON, given the first GLB_JSON_AT; 0 if it is no GLB.
 */
uint64_t gltf_binary_head_size(byte_span start);

/* Parses the JSON. The bytes must outlive the file, which is to be closed in any case. */
bool gltf_open(gltf_file *file, byte_span content);
/* Finds a GLB file's binary chunk, for one that was opened from its head alone. */
void gltf_find_chunk(gltf_file *file, byte_span content);
void gltf_close(gltf_file *file);

/* Refuses a file that cannot be drawn rightly or is beyond a limit, and warns of what will look
 * otherwise than was meant. `name` is for the warnings. */
bool gltf_check(const gltf_file *file, const char *name, scene_graph *graph);

/* Whether it has compressed views, or accessors that are sparse or have no view. */
bool gltf_needs_rewriting(const gltf_file *file);
/* Makes a file that has none of those, and the further buffer that this names. */
bool gltf_rewrite(gltf_file *file, byte_buffer *rewritten, byte_buffer *decoded);

typedef ARRAY(affine) gltf_places;

/* The accessors of a node's EXT_mesh_gpu_instancing, or NULL. */
const json_value *gltf_instancing(const json_value *node);
bool gltf_has_instances(const gltf_file *file);
/* NO_INDEX if the first accessor does not say. */
uint32_t gltf_count_instances(const gltf_file *file, const json_value *instancing);
/* Adds the transform of each of those instances. */
bool gltf_read_instances(gltf_file *file, const json_value *instancing, gltf_places *places);

/* ---- The data ---- */

/* The item at an index in one of the document's lists, such as "nodes"; or NULL. */
const json_value *gltf_listed(const gltf_file *file, const char *list, const json_value *index);
/* What an object of the document says under an extension's name, or NULL. */
const json_value *gltf_extension(const json_value *object, const char *name);
/* The list of top nodes of the scene that the file chooses, or else of its first; or NULL. */
const json_value *gltf_roots(const gltf_file *file);
/* Whether "extensionsUsed" or "extensionsRequired" holds a name. */
bool gltf_names(const gltf_file *file, const char *list, const char *extension);
/* What a view says of its meshopt compression; NULL if it can be read without. */
const json_value *gltf_compression(const gltf_file *file, const json_value *view);

/* The bytes of a view, decompressed. They last as long as the file. */
bool gltf_read_view(gltf_file *file, uint32_t index, byte_span *view);
/* Makes room for bytes that the file does not hold as they are, and zeroes it. */
uint8_t *gltf_make_room(gltf_file *file, byte_buffer *buffer, uint64_t size);

typedef struct {
    uint32_t type; /* OpenGL's number */
    uint32_t bytes;
    int64_t greatest; /* 0 for floats */
} gltf_component;

/* NULL for a number that is no component type. */
const gltf_component *gltf_component_of(const json_value *type);
/* The value of a little-endian component. */
double gltf_component_value(const gltf_component *component, bool normalized, const uint8_t *bytes);

typedef struct {
    const gltf_component *component;
    uint32_t width, count; /* the components of an element, and the elements */
    bool normalized;
} gltf_layout;

/* Adds an accessor's elements, one after the other, with the sparse ones in their places. */
bool gltf_read_accessor(gltf_file *file, const json_value *accessor, gltf_layout *layout,
                        byte_buffer *elements);

/* Decompresses a view into an empty buffer. */
bool gltf_decompress(gltf_file *file, const json_value *compression, byte_span packed,
                     byte_buffer *view);
/* Undoes a meshopt filter in place. False if there is no such filter for that stride. */
bool gltf_unfilter(const json_value *filter, uint32_t stride, byte_buffer *view);

#endif
