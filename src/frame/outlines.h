/* Lines round the portals that a frame saw, coloured by their state. */
#ifndef FRAME_OUTLINES_H
#define FRAME_OUTLINES_H

#include "scene/scene.h"
#include "scene/view.h"

typedef struct {
    ras_mesh **meshes; /* one for each portal, made when it is first drawn */
    uint32_t count;
} portal_outlines;

void portal_outlines_free(portal_outlines *outlines);

/* A portal's outline, or the triangles within it, relative to `centre`. NULL if memory ran out. */
ras_mesh *portal_mesh(const scene_portal *portal, vec3 centre, double scale, ras_topology topology);

/* Makes the draw for one portal's outline. False if memory ran out. */
bool portal_outlines_draw(portal_outlines *outlines, const enf_scene *scene, uint32_t portal,
                          enf_portal_state state, const view *eye, ras_draw *draw);

#endif
