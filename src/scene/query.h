/* Asking a cell's triangles where they are. Either side of a triangle counts. */
#ifndef SCENE_QUERY_H
#define SCENE_QUERY_H

#include "scene/scene.h"

enum { MOST_REGION_PLANES = 8 };

typedef struct {
    double distance;      /* in lengths of the direction; the limit if nothing was met */
    bool unseen_side;     /* it met the back of a triangle that has only a front */
    uint32_t part;        /* that it met, or NO_INDEX */
    uint32_t parts_tried; /* by cell_trace_ray() */
} ray_hit;

/* Of surfaces that are equally near, it meets a front before a back, and then the later part. */
ray_hit cell_trace_ray(const enf_scene *scene, uint32_t cell, vec3 origin, vec3 direction,
                       double limit);

static inline double cell_cast_ray(const enf_scene *scene, uint32_t cell, vec3 origin,
                                   vec3 direction, double limit)
{
    return cell_trace_ray(scene, cell, origin, direction, limit).distance;
}

/* The same over all cells. */
ray_hit scene_trace_ray(const enf_scene *scene, vec3 origin, vec3 direction, double limit);

static inline double scene_cast_ray(const enf_scene *scene, vec3 origin, vec3 direction,
                                    double limit)
{
    return scene_trace_ray(scene, origin, direction, limit).distance;
}

/* The distance to one instance that stands at `place`, as a swung leaf does. The ray meets only
 * what faces it or is two-sided, glass included. */
double instance_cast_ray(const enf_scene *scene, const scene_instance *instance,
                         const affine *place, vec3 origin, vec3 direction, double limit);

/* Whether nothing that would be drawn opaque lies between two points. */
bool scene_sight_is_clear(const enf_scene *scene, vec3 from, vec3 to);

/* Whether any triangle of a part lies otherwise than on the `dropped` side of a region. `scratch`
 * has room for the region's planes. */
bool part_survives(const enf_scene *scene, const scene_part *part, convex_region region,
                   region_side dropped, plane *scratch);

/* Whether any triangle enters the region on the positive side of all planes, which `box` holds. */
bool cell_enters_region(const enf_scene *scene, uint32_t cell, box3 box, const plane *planes,
                        uint32_t plane_count);

#endif
