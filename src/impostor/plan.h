/* Where one side of a portal is sampled from: points on a semicircle in front of it, at eye height
 * (Aliaga and Lastra, 1997, section 3.2). In front of a floor or a ceiling it stands upright. */
#ifndef IMPOSTOR_PLAN_H
#define IMPOSTOR_PLAN_H

#include "impostor/window.h"

typedef struct {
    enf_portal_options options; /* those that shape its images, with no choice left open */
    portal_window window;
    vec3 pivot;           /* the semicircle's centre */
    ARRAY(double) angles; /* of the viewpoints, rising; an LDI has the central one besides */
} sampling_plan;

/* `options` says what replaces the portal. False if memory ran out. */
bool plan_make(sampling_plan *plan, const enf_scene *scene, uint32_t side,
               const enf_portal_options *options);
void plan_free(sampling_plan *plan);

/* The distance within which a side is geometry. It needs no plan. */
double transition_distance(const portal_window *window, const enf_portal_options *options);

vec3 plan_viewpoint(const sampling_plan *plan, double angle);

/* The viewpoint that lies nearest in angle to an eye; and the second nearest, or the same again. */
uint32_t plan_nearest(const sampling_plan *plan, vec3 eye, uint32_t *second);

#endif
