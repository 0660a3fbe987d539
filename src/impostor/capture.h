/* Making a portal's images from pictures of the geometry behind it. */
#ifndef IMPOSTOR_CAPTURE_H
#define IMPOSTOR_CAPTURE_H

#include "impostor/cache.h"
#include "impostor/camera.h"
#include "impostor/plan.h"

/* A side has one image for each of its plan's angles, or one LDI for them all. */
static inline uint32_t plan_image_count(const sampling_plan *plan)
{
    return plan->options.replacement == ENF_REPLACEMENT_LDI ? 1 : plan->angles.count;
}

/* Fills an empty place with one of a side's images. */
bool capture_image(const sampling_plan *plan, uint32_t number, portal_camera camera,
                   portal_image *image, enf_error *error);

/* A hash of all that would go into that image: its viewpoints, and every draw that they see. So it
 * changes with just the edits that the image could show. */
bool capture_fingerprint(const sampling_plan *plan, uint32_t number, portal_camera camera,
                         uint64_t *hash, enf_error *error);

#endif
