/* Reading the last frame's search. */
#include "frame/cells_shown.h"

#include "frame/renderer.h"

/* Methods without portals open cells that are then culled whole, unless all parts were drawn. */
static bool is_drawn(const visibility *seen, const cell_opening *entry)
{
    const portal_search *search = &seen->search;
    if (seen->parts.count == search->scene->parts.count)
        return true;
    plane planes[OPENING_PLANES + 1] = {view_near_plane(&search->eye)};
    const uint32_t count = 1 + opening_planes(&entry->through, &search->eye, planes + 1);
    const box_tree *tree = &search->scene->cells.items[entry->cell].tree;
    return tree->count > 0 && planes_admit_box(planes, count, tree->items[0].box);
}

void renderer_mark_cells(const enf_renderer *renderer, uint32_t *marks, uint32_t drawn,
                         uint32_t behind_image)
{
    const enf_scene *scene = renderer->scene;
    const visibility *seen = &renderer->frame.seen;
    if (renderer->layout_revision != scene->layout_revision)
        return;
    for (uint32_t i = 0; i < seen->search.portals.count; i++) {
        const seen_portal *portal = &seen->search.portals.items[i];
        if (portal->stopped)
            marks[portal_neighbour(side_portal(scene, portal->side),
                                   side_cell(scene, portal->side))] = behind_image;
    }
    for (uint32_t i = 0; i < seen->search.openings.count; i++)
        if (is_drawn(seen, &seen->search.openings.items[i]))
            marks[seen->search.openings.items[i].cell] = drawn;
}
