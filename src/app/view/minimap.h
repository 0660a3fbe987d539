/* A plan of the walker's storey in the window's bottom right corner. */
#ifndef APP_VIEW_MINIMAP_H
#define APP_VIEW_MINIMAP_H

#include "app/view/screen.h"
#include "app/view/viewer.h"
#include "inspect/plan/map.h"

/* Empty while it is hidden, or the window is too small. */
ras_rect minimap_area(const viewer *view);

/* Makes the plan of where the walker is, or the cursor, unless it is at hand. False if there is
 * none to show. */
bool minimap_update(viewer *view);

/* Updates it and paints it, with the rooms of the picture on show. Returns the area painted. */
ras_rect minimap_draw(viewer *view, screen *shown);

void minimap_toggle(viewer *view);

/* For before the scene is freed. */
void minimap_forget_scene(viewer *view);

/* What it showed last. */
struct minimap_picture {
    building_plan survey;
    uint64_t layout_revision; /* of the scene, when it was surveyed */
    floor_map map;
    uint32_t floor;
    int32_t side;         /* of the area that the map was made for; 0 if there is no map */
    uint64_t scene_state; /* when it was made */
    plan_dot origin;      /* the map's pixel in the area's top left corner */
    ARRAY(uint32_t) colors;
};

#endif
