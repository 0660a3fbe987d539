/* From the rasterizer's depths back to metres. */
#ifndef SCENE_VIEW_DEPTH_H
#define SCENE_VIEW_DEPTH_H

#include "scene/view.h"

#include <float.h>

/* A depth is z / w, where w is the metres ahead and z a linear function of that. */
static inline double view_metres_ahead(const view *eye, float depth)
{
    const double at_eye = plane_distance(eye->z, eye->eye),
                 per_metre = vec3_dot(eye->z.normal, eye->w.normal);
    return at_eye / greater(depth - per_metre, DBL_MIN);
}

#endif
