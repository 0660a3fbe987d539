/* The views of geometry: their steps, and what they keep and share. */
#ifndef INSPECT_GEOMETRY_H
#define INSPECT_GEOMETRY_H

#include "inspect/plan/map.h"
#include "inspect/surfaces.h"
#include "inspect/views.h"

/* The top view's plan. A zeroed one is empty. */
typedef struct {
    building_plan survey;
    vec3 middle; /* of the survey */
    floor_map map;
    uint32_t floor;
    uint64_t layout_revision, scene_state; /* when they were made */
} top_plan;

typedef struct {
    box3 box;
    region_side side; /* the best that it got through any opening */
} tested_node;

struct inspector {
    panel legend;
    surface_image seen;         /* the frame's own */
    bool has_seen;              /* of this frame */
    surface_image kept, culled; /* from outside a frozen camera */
    ARRAY(portal_test) tests;   /* those of this frame's search that left an opening */
    bool has_lost_tests;        /* for want of memory */
    ARRAY(tested_node) nodes;
    ARRAY(uint32_t) pixels; /* for one view at a time */
    ARRAY(uint32_t) cell_colors;
    ARRAY(uint32_t) thumbnail;
    top_plan top;
    uint32_t deepest_layer;
};

static const uint32_t NOTHING_COLOR = 0xff12161c, CAMERA_COLOR = 0xffffd27f;

static inline bool inspection_shows(const inspection *frame, uint32_t bits)
{
    return (inspect_views_on(frame->views) & bits) != 0;
}

/* Draws the memory's `seen`, once in a frame. */
inspect_step inspection_find_surfaces;

/* ---- Colouring every pixel ---- */

inspect_step cells_paint, depth_paint, overdraw_paint;

/* The part of the picture for one of those three: they stand side by side, and leave a part to the
 * error. */
ras_rect inspection_stripe(const inspection *frame, inspect_bit bit);

/* Fills the memory's `cell_colors`. False if memory ran out. */
bool cells_choose_colors(inspector *memory, const enf_scene *scene);

/* The colour that stands for a depth, and the one for a count of fragments. */
uint32_t depth_color(double metres);
uint32_t overdraw_color(uint32_t count);

/* ---- Lines ---- */

inspect_step boxes_paint, portals_paint;

/* Draws the boxes that boxes_paint() found again, as the pen now sees them. */
void boxes_draw(const inspection *frame);

/* These two record the search in the memory's `tests`. */
inspect_step portals_listen;
void portals_stop_listening(enf_renderer *renderer);

/* For a pen that looks on from outside: the clipped portals, the frusta through them, and the
 * images that stand in for geometry. It adds to the legend. */
inspect_step portals_draw_frusta;

/* ---- Looking on from outside ---- */

inspect_step frozen_paint, top_paint;

/* Before those, the first keeps a small copy of the picture; after them, the second shows it. */
inspect_step thumbnail_take, thumbnail_paint;

/* Parts of the top view. The origin is the map's pixel in the picture's corner. */
void top_light_frusta(const inspection *frame, plan_dot origin);
inspect_step top_draw_viewpoints;

void top_plan_free(top_plan *plan);

#endif
