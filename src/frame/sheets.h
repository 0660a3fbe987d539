/* The draws of the sheets that a view sees: closed portals, the backs of one-way portals, and
 * links. Each lies at its own depth, so what stands before it covers it, or blends over it, as
 * usual. */
#ifndef FRAME_SHEETS_H
#define FRAME_SHEETS_H

#include "frame/draw_list.h"
#include "visibility/link_plan.h"

/* Sheets are numbered as the portals, and then as the links. A zeroed store is empty. */
typedef struct {
    ras_mesh **meshes; /* each made when it is first drawn */
    uint32_t mesh_count;
    uint64_t layout_revision; /* of the scene that they were made from */
    ARRAY(uint32_t) seen;     /* by the last view, in order */
} sheet_store;

/* The views beyond the links of one picture. A zeroed one is empty. */
typedef struct {
    link_plan plan;
    ARRAY(uint32_t) pixels;
    ras_backdrop backdrops[MOST_LINK_VIEWS]; /* one for each view, on those pixels */
} link_pictures;

void sheet_store_free(sheet_store *store);

const scene_portal *sheet_portal(const enf_scene *scene, uint32_t sheet);

/* Adds the sheets in the cells that a search has opened. `parent` is its view's number in the plan.
 * False if memory ran out. */
bool sheets_draw(sheet_store *store, const portal_search *search, const link_pictures *pictures,
                 uint32_t parent, const enf_frame_options *options, draw_list *list);

#endif
