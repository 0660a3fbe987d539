/* A camera as OpenGL needs it. This shares no code with Enfilade's own projection and culling, so
 * that the two pictures check each other. */
#ifndef BENCH_EYE_H
#define BENCH_EYE_H

#include "app/settings.h"
#include "base/geometry.h"

typedef struct {
    vec3 position;
    double clip_from_world[4][4];
    plane planes[6]; /* of the frustum, facing in */
} eye;

eye eye_from_camera(enf_camera camera, const settings *asked, box3 scene_bounds);

bool eye_sees(const eye *view, box3 box);

/* Row by row. */
void eye_clip_from_model(const eye *view, const affine *world_from_model, float matrix[16]);

#endif
