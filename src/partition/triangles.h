/* Reading an instance's triangles from the graph, in the world's coordinates. */
#ifndef PARTITION_TRIANGLES_H
#define PARTITION_TRIANGLES_H

#include "scene/scene.h"

static inline const graph_mesh *instance_mesh(const enf_scene *scene,
                                              const scene_instance *instance)
{
    return &scene->graph.meshes.items[instance->mesh];
}

/* False if it is not finite. */
static inline bool instance_triangle(const enf_scene *scene, const scene_instance *instance,
                                     size_t triangle, vec3 corners[3])
{
    const graph_mesh *mesh = instance_mesh(scene, instance);
    for (size_t i = 0; i < 3; i++)
        corners[i] = affine_point(
            &instance->world_from_model,
            vec3_from_floats(mesh->positions + (size_t)3 * mesh->indices[3 * triangle + i]));
    return vec3_is_finite(vec3_add(vec3_add(corners[0], corners[1]), corners[2]));
}

static inline box3 triangle_box(const vec3 corners[3])
{
    return box_with_point(box_with_point((box3){corners[0], corners[0]}, corners[1]), corners[2]);
}

#endif
