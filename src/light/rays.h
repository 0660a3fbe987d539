/* Finding what a ray meets on the stage. The answer does not depend on the shape of any tree. */
#ifndef LIGHT_RAYS_H
#define LIGHT_RAYS_H

#include "light/bvh.h"
#include "light/stage.h"

/* Rays leave a surface from this far above it, so that rounding does not make them meet it. */
#define LIFT_METRES 0.0015f

/* Four triangles, each as a corner and two sides. A lane that is all 0 meets no ray. */
typedef struct {
    quad corner[3], sides[2][3];
    uint32_t props[QUAD_LANES], triangles[QUAD_LANES];
} triangle_pack;

typedef struct {
    bvh tree;
    triangle_pack *packs; /* one for each leaf */
} triangle_tree;

/* A prop whose mesh has a tree of its own. */
typedef struct {
    triple rows[3], origin; /* of the map into the mesh */
    uint32_t prop, mesh;
} placed_tree;

/* Furniture has a tree for each mesh, which its copies share. All else is in one tree. */
typedef struct {
    const bake_stage *stage;
    triangle_tree fabric;
    triangle_tree *mesh_trees;
    bvh furniture;
    placed_tree *placed; /* one for each of its leaves */
} ray_tracer;

typedef struct {
    prop_point point;
    float distance;
    triple position, normal; /* which is turned toward the ray */
    bool is_back;
} ray_hit;

/* A glowing surface that is far off is a picture of the sky. */
static inline bool hit_is_backdrop(const bake_stage *stage, const ray_hit *hit)
{
    const float least_metres = 20;
    return hit->distance > least_metres && stage->props.items[hit->point.prop].is_emissive;
}

/* False if memory ran out; free it either way. */
bool tracer_build(ray_tracer *tracer, const bake_stage *stage, ras_pool *pool);
void tracer_free(ray_tracer *tracer);

/* The nearest surface along a unit direction. False if the ray leaves the stage. */
bool ray_cast(const ray_tracer *tracer, triple origin, triple direction, ray_hit *hit);

/* What stops a ray. A lamp shines through the glowing shade that a model puts round it. */
typedef enum { STOPPED_BY_ALL, STOPPED_UNLESS_GLOWING } ray_stoppers;

/* Whether nothing lies within a distance, which may be infinite. */
bool ray_is_clear(const ray_tracer *tracer, triple origin, triple direction, float distance,
                  ray_stoppers stoppers);

#endif
