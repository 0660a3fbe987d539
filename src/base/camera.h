/* The check on a camera that a caller hands in. */
#ifndef BASE_CAMERA_H
#define BASE_CAMERA_H

#include "base/error.h"
#include "base/range.h"

static inline bool camera_check(const enf_camera *camera, enf_error *error)
{
    if (!vec3_is_finite(camera->position) || !isfinite(camera->yaw) || !isfinite(camera->pitch))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a camera's numbers must be finite");
    return point_is_within(camera->position, FARTHEST_METRES) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "a camera must be within %g m of the origin",
                FARTHEST_METRES);
}

#endif
