#include "visibility/search.h"

#include "raster/numbers.h"

#include <stdlib.h>

/* An eye this far on the wrong side of a portal's plane still looks through it, edge on. */
static const double IN_PLANE_METRES = 1e-4;

bool search_init(portal_search *search, const enf_scene *scene)
{
    *search =
        (portal_search){.scene = scene, .cells = calloc(scene->cells.count, sizeof(cell_state))};
    return search->cells != NULL;
}

void search_free(portal_search *search)
{
    free(search->cells);
    free(search->openings.items);
    free(search->pending.items);
}

void search_begin(portal_search *search, const view *eye, ras_rect region)
{
    for (uint32_t i = 0; i < search->openings.count; i++)
        search->cells[search->openings.items[i].cell].visits = 0;
    search->eye = *eye;
    search->region = region;
    search->openings.count = search->pending.count = 0;
    search->cells_reached = search->portals_tested = search->portals_entered = 0;
}

/* One rectangle takes the place of all a cell's openings and the new one. */
static opening widen(portal_search *search, const cell_state *state, ras_rect rect)
{
    for (uint32_t i = state->latest; i != NO_INDEX; i = search->openings.items[i].next) {
        rect = rect_union(rect, search->openings.items[i].through.rect);
        search->openings.items[i].superseded = true;
    }
    return (opening){.rect = state->visits + 1 < MOST_VISITS_OF_CELL ? rect : search->region};
}

static bool enter_cell(portal_search *search, uint32_t cell, const opening *through,
                       const screen_outline *outline)
{
    cell_state *state = &search->cells[cell];
    cell_opening entry = {*through, cell, state->visits ? state->latest : NO_INDEX, false};
    for (uint32_t i = entry.next; i != NO_INDEX; i = search->openings.items[i].next)
        if (opening_contains(&search->openings.items[i].through, through, outline))
            return true;
    if (state->visits >= MOST_OPENINGS) {
        entry.through = widen(search, state, through->rect);
        entry.next = NO_INDEX;
    }
    if (!ARRAY_PUSH(&search->openings, entry))
        return false;
    search->cells_reached += state->visits++ == 0;
    state->latest = search->openings.count - 1;
    return ARRAY_PUSH(&search->pending, state->latest);
}

static bool enter_by_rect(portal_search *search, uint32_t cell, ras_rect rect)
{
    const screen_outline corners = {
        {{rect.x0, rect.y0}, {rect.x1, rect.y0}, {rect.x1, rect.y1}, {rect.x0, rect.y1}}, 4};
    return enter_cell(search, cell, &(opening){.rect = rect}, &corners);
}

bool search_open_cell(portal_search *search, uint32_t cell)
{
    return enter_by_rect(search, cell, search->region);
}

/* Then the near plane may cut the portal or lie beyond it, and its outline tells nothing. */
static bool is_at_the_eye(const scene_portal *portal, const view *eye)
{
    return fabs(plane_distance(portal->surface, eye->eye)) <= eye->near_reach &&
           box_contains(box_grown(portal->box, eye->near_reach), eye->eye);
}

static bool test_portal(portal_search *search, const cell_opening *from, const scene_portal *portal,
                        const plane *planes, uint32_t plane_count)
{
    const uint32_t neighbour = portal_neighbour(portal, from->cell);
    search->portals_tested++;
    if (is_at_the_eye(portal, &search->eye)) {
        search->portals_entered++;
        return enter_by_rect(search, neighbour, from->through.rect);
    }
    screen_outline outline;
    if (plane_distance(portal_exit(portal, from->cell), search->eye.eye) > IN_PLANE_METRES ||
        !portal_clip_to_frustum(portal->hull, portal->hull_count, planes, plane_count, &search->eye,
                                &outline))
        return true;
    const opening narrowed = opening_from_outline(&outline, from->through.rect);
    if (rect_is_empty(narrowed.rect))
        return true;
    search->portals_entered++;
    return enter_cell(search, neighbour, &narrowed, &outline);
}

bool search_follow_portals(portal_search *search)
{
    const enf_scene *scene = search->scene;
    while (search->pending.count) {
        const cell_opening from =
            search->openings.items[search->pending.items[--search->pending.count]];
        if (from.superseded)
            continue;
        plane planes[OPENING_PLANES];
        const uint32_t plane_count = opening_planes(&from.through, &search->eye, planes);
        const scene_cell *cell = &scene->cells.items[from.cell];
        for (uint32_t i = 0; i < cell->portals.count; i++)
            if (!test_portal(search, &from, &scene->portals.items[cell->portals.items[i]], planes,
                             plane_count))
                return false;
    }
    return true;
}
