/* The material libraries of an OBJ file. Their faults are warnings: the model still has a shape. */
#ifndef FORMATS_OBJ_MTL_H
#define FORMATS_OBJ_MTL_H

#include "scene/graph.h"

/* An image, and how texture coordinates are moved to reach it. */
typedef struct {
    const char *file; /* or NULL */
    double scale[3], offset[3];
    bool clamp;
} mtl_map;

typedef struct {
    const char *name, *library;
    uint32_t order;                /* among all definitions */
    vec3 diffuse;                  /* Kd */
    double dissolve, transparency; /* d and Tr */
    bool has_diffuse, has_dissolve, has_transparency;
    mtl_map diffuse_map, dissolve_map;
    uint32_t in_graph; /* for the caller; it starts as NO_INDEX */
} mtl_material;

typedef struct {
    char *path, *text;
} mtl_file;

/* A zeroed one is empty. */
typedef struct {
    ARRAY(mtl_file) files; /* the materials' strings point into these */
    ARRAY(mtl_material) materials;
    bool incomplete; /* a library could not be read, and a warning has said so */
} mtl_set;

/* Reads the libraries that the OBJ file at `path` lists. False if memory ran out. */
bool mtl_load(mtl_set *set, const char *path, char *const *lists, uint32_t list_count,
              scene_graph *graph);

/* The last definition of a name, or else one in another letter case or Unicode form, or NULL. */
mtl_material *mtl_find(const mtl_set *set, const char *name);

/* A material of which nothing has been said. */
mtl_material mtl_defaults(const char *name);

void mtl_free(mtl_set *set);

#endif
