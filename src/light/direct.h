/* The light that comes straight to a point: from lamps, from the sky and from what glows. A light
 * is irradiance over pi, so a surface that sees a radiance of 1 all round has a light of 1. */
#ifndef LIGHT_DIRECT_H
#define LIGHT_DIRECT_H

#include "light/rig.h"
#include "light/spread.h"

/* What lies this near before a surface covers it: a rug, or a picture. */
#define COVER_METRES 0.025f

typedef struct {
    triple position; /* lifted off its surface */
    triple normal;
    uint32_t room;
} receiver;

/* The share of a lamp's colour that would arrive if nothing cast a shadow. It is what `lit` gives.
 */
float lamp_falloff(const light_rig *rig, const rig_source *source, const receiver *at);

/* The share of that which does arrive, by some rays. A window makes it more than 1 for the sun. */
float lamp_visibility(const light_rig *rig, const rig_lamp *lamp, const receiver *at, uint32_t rays,
                      square_point shift);

/* Likewise for a narrow lamp, as the mean over a disc of the surface: taken at points, a shadow's
 * edge would show the texels as steps. Where the probes disagree, more rays are cast. */
float lamp_visibility_around(const light_rig *rig, const rig_lamp *lamp, const receiver *at,
                             float radius, uint32_t probes, square_point shift);

/* Daylight is found by two kinds of ray: those that go through windows on purpose, and those of a
 * cosine distribution. Each is weighted by the balance heuristic (Veach and Guibas, 1995), so that
 * the sum is right wherever the windows are. */
typedef struct {
    float cosine_rays;
    float window_rays[MOST_WINDOWS]; /* on average, for each of the room's */
} daylight_plan;

/* A window that fills the view gets `most_rays`. */
daylight_plan daylight_plan_for(const light_rig *rig, const receiver *at, uint32_t cosine_rays,
                                float most_rays);

/* What one ray of either kind adds to the light. `hit` is NULL if it left the stage. */
triple daylight_along(const light_rig *rig, const receiver *at, const daylight_plan *plan,
                      triple direction, const ray_hit *hit);

/* Casts the windows' rays, and sums what they add. */
triple daylight_through_windows(const light_rig *rig, const receiver *at, const daylight_plan *plan,
                                square_point shift);

#endif
