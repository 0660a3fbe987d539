/* What the steps of an import from Assimp share. Each returns false if memory ran out. */
#ifndef FORMATS_ASSIMP_IMPORT_H
#define FORMATS_ASSIMP_IMPORT_H

#include "formats/textures.h"

#include <assimp/scene.h>

/* How a material finds its texture coordinates: which set of the mesh, and moved by which map. */
typedef struct {
    uint32_t set;
    double map[2][3];
} uv_source;

typedef struct {
    uint32_t index; /* in the graph; NO_INDEX until a mesh uses it */
    uv_source uvs;
} imported_material;

typedef struct {
    const struct aiNode *source;
    uint32_t index;  /* of its group in the graph */
    uint32_t parent; /* in this list; NO_INDEX for the first */
    affine root_from_node;
} imported_node;

typedef struct {
    const struct aiScene *source;
    const char *path;
    scene_graph *graph;
    bool is_gltf; /* the one format that defines its colours, sides, alpha and light */
    texture_queue textures;
    imported_material *materials; /* by Assimp's numbers */
    graph_model *models;          /* likewise; the mesh is NO_INDEX for one with no triangles */
    ARRAY(imported_node) nodes;   /* parents before their children */
} model_import;

/* Adds a material to the graph, unless it is there, and queues its texture. */
bool import_material(model_import *import, uint32_t number);
/* Adds a mesh and its material to the graph, and fills in its model. */
bool import_mesh(model_import *import, uint32_t number);
/* Puts the conversion to metres and y up in the first node. */
bool import_coordinates(const model_import *import, const enf_load_options *options);
/* Makes the windows of an IFC model see-through. */
bool import_glazing(const model_import *import);
/* These come last, once the cells are known. */
bool import_lights(const model_import *import);
bool import_camera(const model_import *import);

/* The first node of a name, or NULL. That is how Assimp places lights and cameras. */
const imported_node *import_find_node(const model_import *import, const struct aiString *name);
/* An entry of the scene's metadata, or NULL if it has none of that key and type. */
const void *import_metadata(const struct aiScene *source, const char *key, aiMetadataType type);
/* Whether the name of the importer that read the file holds these words. */
bool import_is_format(const struct aiScene *source, const char *words);
/* A colour of the file as ours. */
uint32_t import_color(const model_import *import, struct aiColor4D color);

static inline vec3 import_vector(struct aiVector3D v)
{
    return (vec3){v.x, v.y, v.z};
}

static inline double import_degrees(double radians)
{
    return radians * (180 / M_PI);
}

#endif
