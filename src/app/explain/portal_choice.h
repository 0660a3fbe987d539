/* Which portal the page shows as an image: the one in view that has most to show. */
#ifndef APP_EXPLAIN_PORTAL_CHOICE_H
#define APP_EXPLAIN_PORTAL_CHOICE_H

#include "app/walkthrough.h"
#include "frame/renderer.h"

/* A side in view that an image could stand in for. */
typedef struct {
    uint32_t side;
    ras_rect rect;
    double interest;
} portal_candidate;

typedef ARRAY(portal_candidate) candidate_list;

/* Replaces a list with those of the walk's first frame, drawn at this size. None is wholly hidden.
 */
bool candidates_find(const walkthrough *walk, pixel_size size, candidate_list *found,
                     enf_error *error);

/* In these three, a NULL name is any portal's. */

bool scene_has_portal_named(const enf_scene *scene, const char *name);

/* NULL if there is none. */
const portal_candidate *candidates_best(const candidate_list *found, const enf_scene *scene,
                                        const char *name);

/* After candidates_find(): a camera near the walk's that faces a portal. False if there is none. */
bool camera_facing_portal(const walkthrough *walk, const char *name, enf_camera *camera);

#endif
