/* What a baking job holds. */
#ifndef LIGHT_JOB_H
#define LIGHT_JOB_H

#include "light/gather.h"

/* What a quality stands for. */
typedef struct {
    float texel_metres;
    uint32_t rays; /* that a texel gathers with */
    float steps_per_square_metre;
} bake_effort;

/* A mesh at one scale. Its layout is made when a cell first needs it. */
typedef struct {
    uint32_t mesh;
    vec3 scale;
    double texel_metres;
    double work; /* about as many texels would take as long */
    light_layout layout;
    light_site *sites;
    float *needs; /* each vertex's rays, over a texel's; NULL until it is laid out */
} bake_shape;

struct bake_job {
    bake_stage stage;
    bake_effort effort;
    bool is_prepared;
    ray_tracer tracer;
    light_rig rig;
    light_flow flow;
    ARRAY(bake_shape) shapes;
    uint32_t *shape_of_prop;
};

static inline bake_shape *shape_of_prop(const bake_job *job, uint32_t prop)
{
    return &job->shapes.items[job->shape_of_prop[prop]];
}

/* Finds the props that are alike, and what each will take. False if memory ran out. */
bool shapes_find(bake_job *job);
/* Leaves `needs` NULL if memory ran out. */
void shape_lay_out(const bake_stage *stage, bake_shape *shape);
void shapes_free(bake_job *job);

/* Lights some instances together, whose `instance` and `layout` are set. False if memory ran out or
 * it was cancelled. */
bool light_instances(const bake_job *job, baked_instance *instances, uint32_t count,
                     bake_crew *crew, double share);

#endif
