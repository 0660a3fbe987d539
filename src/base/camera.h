/* The check on a camera that a caller hands in. */
#ifndef BASE_CAMERA_H
#define BASE_CAMERA_H

#include "base/error.h"
#include "base/vector.h"

static inline bool camera_check(const enf_camera *camera, enf_error *error)
{
    return (vec3_is_finite(camera->position) && isfinite(camera->yaw) && isfinite(camera->pitch)) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "a camera's numbers must be finite");
}

#endif
