/* Lights and open portals have no surface to point at, so in edit mode each gets a marker. */
#ifndef APP_VIEW_MARKERS_H
#define APP_VIEW_MARKERS_H

#include "app/view/viewer.h"

/* Each costs a ray, so only this many of the nearest are considered. */
enum { MOST_MARKERS = 32 };

typedef struct {
    enf_node node;
    bool is_light;
    uint32_t color;
    enf_vec3 point;
    double distance;
    double x, y; /* in the frame */
} marker;

typedef struct {
    marker items[MOST_MARKERS]; /* nearest first */
    uint32_t count;
    double radius; /* pixels */
} marker_list;

/* Whether a node is the one by which a light is edited. Where a scene sets one light down in many
 * places, each is a group that holds nothing else, and that group can be changed alone. */
bool markers_is_light(const enf_scene *scene, enf_node node, const enf_node_info *info);

/* The middle of a portal's outline. Its node's bounds may also hold what hangs from it. */
enf_vec3 markers_portal_middle(const enf_scene *scene, uint32_t portal);

/* Those that can be seen from the camera. */
marker_list markers_find(viewer *shown);

/* The one that covers a pixel, or NULL. */
const marker *markers_at(const marker_list *markers, double x, double y);

#endif
