#include "visibility/search.h"

#include "raster/numbers.h"
#include "scene/doors.h"

#include <stdlib.h>

/* An eye this far on the wrong side of a portal's plane still looks through it, edge on. */
static const double IN_PLANE_METRES = 1e-4;

bool search_init(portal_search *search, const enf_scene *scene)
{
    *search = (portal_search){.scene = scene,
                              .cells = calloc(scene->cells.count, sizeof(cell_state)),
                              .place_of_side =
                                  calloc((size_t)scene->portals.count + 1, 2 * sizeof(uint32_t))};
    return search->cells && search->place_of_side &&
           ARRAY_RESERVE(&search->portals, 2 * (uint64_t)scene->portals.count);
}

void search_free(portal_search *search)
{
    free(search->cells);
    free(search->openings.items);
    free(search->pending.items);
    free(search->portals.items);
    free(search->place_of_side);
}

void search_begin(portal_search *search, const view *eye, portal_gate gate)
{
    for (uint32_t i = 0; i < search->openings.count; i++)
        search->cells[search->openings.items[i].cell].visits = 0;
    search->eye = *eye;
    search->region = view_rect(eye);
    search->gate = gate;
    search->openings.count = search->pending.count = search->portals.count = 0;
    search->cells_reached = search->portals_tested = search->portals_entered = 0;
    search->all_opened_at = NO_INDEX;
    if (search->tracer.tell)
        search->tracer.tell(search->tracer.data, NULL);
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

static portal_verdict enter_cell(portal_search *search, uint32_t cell, const opening *through,
                                 const screen_outline *outline)
{
    cell_state *state = &search->cells[cell];
    cell_opening entry = {*through, cell, state->visits ? state->latest : NO_INDEX, false};
    for (uint32_t i = entry.next; i != NO_INDEX; i = search->openings.items[i].next)
        if (opening_contains(&search->openings.items[i].through, through, outline))
            return PORTAL_COVERED;
    if (state->visits >= MOST_OPENINGS) {
        entry.through = widen(search, state, through->rect);
        entry.next = NO_INDEX;
    }
    if (!ARRAY_PUSH(&search->openings, entry))
        return PORTAL_OUT_OF_MEMORY;
    search->cells_reached += state->visits++ == 0;
    state->latest = search->openings.count - 1;
    if (!ARRAY_PUSH(&search->pending, state->latest))
        return PORTAL_OUT_OF_MEMORY;
    return state->visits > MOST_OPENINGS ? PORTAL_WIDENED : PORTAL_ENTERED;
}

static portal_verdict enter_by_rect(portal_search *search, uint32_t cell, ras_rect rect)
{
    const screen_outline corners = {
        {{rect.x0, rect.y0}, {rect.x1, rect.y0}, {rect.x1, rect.y1}, {rect.x0, rect.y1}}, 4};
    return enter_cell(search, cell, &(opening){.rect = rect}, &corners);
}

bool search_open_cell(portal_search *search, uint32_t cell)
{
    return enter_by_rect(search, cell, search->region) != PORTAL_OUT_OF_MEMORY;
}

bool search_open_dead_end(portal_search *search, uint32_t cell)
{
    const uint32_t pending = search->pending.count;
    const bool opened = search_open_cell(search, cell);
    search->pending.count = pending;
    return opened;
}

/* Notes that a side is seen, and returns whether the search goes through it. */
static bool pass_gate(portal_search *search, uint32_t side, ras_rect rect, bool ask)
{
    uint32_t *place = &search->place_of_side[side];
    if (*place >= search->portals.count || search->portals.items[*place].side != side) {
        const portal_gate gate = search->gate;
        *place = search->portals.count++;
        search->portals.items[*place] = (seen_portal){
            side, rect, ask && gate.stops && gate.stops(gate.data, side, &search->eye)};
    }
    seen_portal *seen = &search->portals.items[*place];
    seen->rect = rect_union(seen->rect, rect);
    search->portals_entered += !seen->stopped;
    return !seen->stopped;
}

/* Then the near plane may cut the portal or lie beyond it, and its outline tells nothing. */
static bool is_at_the_eye(const scene_portal *portal, const view *eye)
{
    const double reach = eye->near_reach + portal->thickness / 2;
    return fabs(plane_distance(portal->surface, eye->eye)) <= reach &&
           box_contains(box_grown(portal->box, reach), eye->eye);
}

/* `planes` are those of the frustum through `from`. */
static portal_verdict test_portal(portal_search *search, const cell_opening *from,
                                  const plane *planes, uint32_t plane_count, portal_test *test)
{
    const scene_portal *portal = &search->scene->portals.items[test->portal];
    const uint32_t neighbour = portal_neighbour(portal, from->cell);
    const uint32_t side = side_of(search->scene, test->portal, from->cell);
    search->portals_tested++;
    if (door_is_shut(portal, search->doors, search->eye.viewer))
        return PORTAL_SHUT;
    if (is_at_the_eye(portal, &search->eye)) {
        test->outline.count = 0;
        test->narrowed = (opening){.rect = from->through.rect};
        pass_gate(search, side, from->through.rect, false);
        return enter_by_rect(search, neighbour, from->through.rect);
    }
    if (portal_is_sheet(portal, from->cell))
        return PORTAL_SHEET;
    if (plane_distance(portal_exit(portal, from->cell), search->eye.eye) >
        IN_PLANE_METRES + portal->thickness / 2)
        return PORTAL_FACES_AWAY;
    if (!portal_clip_slab(portal->hull, portal->hull_count,
                          vec3_scale(portal->surface.normal, portal->thickness / 2), planes,
                          plane_count, &search->eye, &test->outline))
        return PORTAL_OUTSIDE;
    test->narrowed = opening_from_outline(&test->outline, from->through.rect, &search->eye);
    if (rect_is_empty(test->narrowed.rect))
        return PORTAL_NO_PIXEL;
    if (!pass_gate(search, side, test->narrowed.rect, true))
        return PORTAL_STOPPED;
    return enter_cell(search, neighbour, &test->narrowed, &test->outline);
}

bool search_follow_portals(portal_search *search)
{
    const enf_scene *scene = search->scene;
    while (search->pending.count) {
        portal_test test;
        test.from = search->pending.items[--search->pending.count];
        const cell_opening from = search->openings.items[test.from];
        if (from.superseded)
            continue;
        plane planes[OPENING_PLANES];
        const uint32_t plane_count = opening_planes(&from.through, &search->eye, planes);
        const scene_cell *cell = &scene->cells.items[from.cell];
        for (uint32_t i = 0; i < cell->portals.count; i++) {
            test.portal = cell->portals.items[i];
            test.verdict = test_portal(search, &from, planes, plane_count, &test);
            if (test.verdict == PORTAL_OUT_OF_MEMORY)
                return false;
            if (search->tracer.tell)
                search->tracer.tell(search->tracer.data, &test);
        }
    }
    return true;
}
