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

/* Where one of them is taken from. That of an LDI is its central view's. */
static inline vec3 plan_image_viewpoint(const sampling_plan *plan, uint32_t number)
{
    const bool layered = plan->options.replacement == ENF_REPLACEMENT_LDI;
    return plan_viewpoint(plan, layered ? 90 : plan->angles.items[number]);
}

/* Fills an empty place with one of a side's images, and takes its fingerprint: a hash of its
 * viewpoints, and of every draw that they see. So that changes with just the edits that the image
 * could show. If `image` is NULL, nothing is drawn. */
bool capture_image(const sampling_plan *plan, uint32_t number, portal_camera camera,
                   portal_image *image, uint64_t *fingerprint, enf_error *error);

/* The same for an unfiltered texture from any viewpoint, with a mesh of its own. */
bool capture_through(const portal_window *window, vec3 viewpoint, portal_camera camera,
                     portal_image *image, uint64_t *fingerprint, enf_error *error);

/* Gives an empty place a texture of a window's pixels. */
bool capture_keep_texture(const portal_window *window, const uint32_t *pixels, ras_filter filter,
                          portal_image *image, enf_error *error);

#endif
