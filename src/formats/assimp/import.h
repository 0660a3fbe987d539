/* What the steps of an import from Assimp share. Each returns false if memory ran out. */
#ifndef FORMATS_ASSIMP_IMPORT_H
#define FORMATS_ASSIMP_IMPORT_H

#include "formats/assimp/gltf/gltf.h"
#include "formats/textures.h"

#include <assimp/cimport.h>
#include <assimp/scene.h>

/* How a material finds its texture coordinates: which set of the mesh, and moved by which map. */
typedef struct {
    uint32_t set;
    double map[2][3];
} uv_source;

/* Each `json` below is the thing's object in a glTF file, or NULL. */

typedef struct {
    uint32_t index; /* in the graph; NO_INDEX until a mesh uses it */
    const json_value *json;
    uv_source uvs, glow_uvs;
    vec3 emission;         /* linear; it multiplies the texture */
    uint32_t glow_texture; /* or NO_INDEX */
    uint32_t glowing;      /* the graph's material for what glows; NO_INDEX until something does */
} imported_material;

typedef struct {
    graph_model model;   /* its mesh is NO_INDEX if there are no triangles */
    graph_model glowing; /* likewise: the pieces that glow, if others do not */
    const json_value *json;
} imported_mesh;

typedef struct {
    const struct aiNode *source;
    const json_value *json;
    uint32_t index;  /* of its group in the graph */
    uint32_t parent; /* in this list; NO_INDEX for the first */
    affine root_from_node;
} imported_node;

typedef struct {
    const struct aiScene *source;
    const char *path;
    const read_context *context;
    scene_graph *graph;
    bool is_gltf;              /* the one format that defines its colours, sides, alpha and light */
    byte_buffer content;       /* as much of the file as we needed */
    byte_buffer stand_in;      /* what Assimp reads for the file; no bytes if it reads the file */
    const char *stand_in_name; /* by which Assimp knows the file */
    byte_buffer decoded;       /* the buffer that a glTF stand-in adds */
    gltf_file gltf;            /* all zero for other formats */
    enf_error doubt;           /* what we found wrong, to be told if Assimp fails too */
    uint32_t products;         /* of an IFC file, that should have triangles */
    double unit_scale;         /* what the stand-in's unit is to be multiplied by */
    texture_queue textures;
    imported_material *materials; /* by Assimp's numbers */
    imported_mesh *meshes;        /* likewise */
    ARRAY(imported_node) nodes;   /* parents before their children */
} model_import;

/* Checks the file, and makes its stand-in. An error does not name the file. */
bool import_prepare(model_import *import, enf_error *error);
/* Has Assimp read the model, and notes the files beside it. The source is NULL if Assimp failed. */
bool import_files(model_import *import, const struct aiPropertyStore *settings);
/* Fills in each `json`. */
void import_document(const model_import *import);
/* Adds a material to the graph, unless it is there, and queues its texture. */
bool import_material(model_import *import, uint32_t number);
/* Adds a mesh and its material to the graph, and fills in its model. */
bool import_mesh(model_import *import, uint32_t number);
/* Gives what glows an emissive material, once the textures are decoded. Until then a mesh's
 * `light_uvs` are the coordinates of its emissive texture. */
bool import_emission(model_import *import);
/* Puts the conversion to metres and y up in the first node. */
bool import_coordinates(const model_import *import, const enf_load_options *options);
/* Makes the windows of an IFC model see-through. */
bool import_glazing(const model_import *import);
/* These come last, once the cells are known. */
bool import_lights(const model_import *import);
bool import_camera(const model_import *import);

/* Whether Assimp has dropped faces of a mesh. */
bool import_lost_faces(const model_import *import, uint32_t mesh);
/* Warns of the products of an IFC file that have come to nothing. */
void import_count_products(const model_import *import);

/* The path, to be freed, that Assimp means by the model's folder followed by a URI. */
char *import_path_meant(const char *model_path, const char *given);
/* Notes a file beside the model that is read. */
bool import_note_file(const model_import *import, const char *path);

/* One of a mesh's arrays of vectors, and how to read it. */
typedef struct {
    const struct aiVector3D *vectors; /* or NULL */
    const gltf_component *integers;   /* NULL if they are the floats that they seem */
    bool normalized, is_uv;
} vertex_attribute;

/* `name` is the attribute's in glTF. The accessor is NULL if there is none. */
const json_value *import_accessor(const model_import *import, uint32_t mesh, const char *name);
vertex_attribute import_attribute(const model_import *import, uint32_t mesh, const char *name,
                                  const struct aiVector3D *vectors);
/* The v of texture coordinates runs down the image, as ours does and Assimp's does not. */
vec3 import_attribute_at(const vertex_attribute *attribute, size_t vertex);

/* glTF names files by URI, where a blank is %20. This undoes that, in place. */
void import_decode_percents(char *name);
/* An entry of the scene's metadata, or NULL if it has none of that key and type. */
const void *import_metadata(const struct aiScene *source, const char *key, aiMetadataType type);
/* Whether the name of the importer that read the file holds these words. */
bool import_is_format(const struct aiScene *source, const char *words);
/* A colour of the file as ours. */
uint32_t import_color(const model_import *import, struct aiColor4D color);

static inline uint32_t import_material_of(const model_import *import, uint32_t mesh)
{
    const uint32_t material = import->source->mMeshes[mesh]->mMaterialIndex;
    return material < import->source->mNumMaterials ? material : 0;
}

static inline vec3 import_vector(struct aiVector3D v)
{
    return (vec3){v.x, v.y, v.z};
}

static inline double import_degrees(double radians)
{
    return radians * (180 / M_PI);
}

#endif
