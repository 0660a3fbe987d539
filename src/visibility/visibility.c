/* The exact methods. They differ only in which cells they open, and how wide. */
#include "visibility/visibility.h"

#include "base/range.h"
#include "base/sort.h"
#include "raster/numbers.h"
#include "scene/locate.h"
#include "scene/query.h"

#include <stdlib.h>

enum { WORD_BITS = 64 };

/* Keeps what the rasterizer's floats might still put beyond the near plane. */
static const double NEAR_SLACK = 1e-3;
/* A partition plane that passes this near the eye is taken to meet the frustum. */
static const double EYE_SLACK_METRES = 1e-3;

static bool make_room_for_parts(visibility *seen, uint32_t count)
{
    const uint32_t words = count / WORD_BITS + 1;
    while (seen->marked.count < words)
        if (!ARRAY_PUSH(&seen->marked, 0))
            return false;
    return ARRAY_RESERVE(&seen->marked_words, words) && ARRAY_RESERVE(&seen->scissors, count) &&
           ARRAY_RESERVE(&seen->parts, count);
}

static bool renew_search(visibility *seen, const enf_scene *scene)
{
    const enf_doors doors = seen->search.doors;
    const search_tracer tracer = seen->search.tracer;
    search_free(&seen->search);
    const bool made = search_init(&seen->search, scene);
    seen->search.doors = doors;
    seen->search.tracer = tracer;
    seen->cell_count = made ? scene->cells.count : NO_INDEX;
    seen->portal_count = scene->portals.count;
    return made;
}

bool visibility_init(visibility *seen, const enf_scene *scene)
{
    *seen = (visibility){.search.scene = scene, .cell_count = NO_INDEX};
    return visibility_follow_scene(seen);
}

bool visibility_follow_scene(visibility *seen)
{
    const enf_scene *scene = seen->search.scene;
    const bool fits =
        seen->cell_count == scene->cells.count && seen->portal_count == scene->portals.count;
    seen->parts.count = seen->search.portals.count = 0;
    seen->viewer_cell = NO_INDEX;
    return !scene->is_torn && (fits || renew_search(seen, scene)) &&
           make_room_for_parts(seen, scene->parts.count);
}

void visibility_free(visibility *seen)
{
    search_free(&seen->search);
    pvs_cache_free(&seen->sets);
    free(seen->sources.items);
    free(seen->parts.items);
    free(seen->marked.items);
    free(seen->marked_words.items);
    free(seen->scissors.items);
}

static void mark_part(visibility *seen, uint32_t part, ras_rect scissor)
{
    uint64_t *word = &seen->marked.items[part / WORD_BITS];
    const uint64_t bit = (uint64_t)1 << part % WORD_BITS;
    ras_rect *held = &seen->scissors.items[part];
    if (!*word)
        seen->marked_words.items[seen->marked_words.count++] = part / WORD_BITS;
    *held = *word & bit ? rect_union(*held, scissor) : scissor;
    *word |= bit;
}

typedef struct {
    visibility *seen;
    const box_tree *tree;
    convex_region frustum;
    box3 reach; /* a BSP tree leaves out what lies beyond this, and so must every other */
    ras_rect scissor;
} tree_culler;

/* A leaf is kept whole or not at all. */
static inline region_side test_node(const tree_culler *culler, const tree_node *node)
{
    const convex_region frustum = culler->frustum;
    if (node->item == NO_INDEX)
        return region_test_box(frustum, node->box);
    return planes_admit_box(frustum.planes, frustum.count, node->box) &&
                   box_overlaps(culler->reach, node->box)
               ? REGION_INSIDE
               : REGION_OUTSIDE;
}

/* Below a node that is wholly inside the frustum, nothing more needs a test. */
static bool cull_node(void *data, const tree_node *node)
{
    const tree_culler *culler = data;
    const region_side side = test_node(culler, node);
    if (side != REGION_INSIDE)
        return side == REGION_STRADDLING;
    for (const tree_node *end = culler->tree->items + node->after; node < end; node++)
        if (node->item != NO_INDEX)
            mark_part(culler->seen, node->item, culler->scissor);
    return false;
}

/* The box round an endless frustum, from its left, right, top and bottom planes. It ends at the eye
 * on any side toward which none of the four edges leads. */
static box3 frustum_reach(const view *eye, const plane sides[4])
{
    box3 edges = box_empty();
    for (uint32_t i = 0; i < 4; i++) {
        const vec3 edge = vec3_cross(sides[i % 2].normal, sides[2 + i / 2].normal);
        edges = box_with_point(edges, vec3_scale(edge, vec3_dot(edge, eye->w.normal) < 0 ? -1 : 1));
    }
    const box3 apex = box_grown((box3){eye->eye, eye->eye}, EYE_SLACK_METRES);
    return (box3){{edges.min.x < 0 ? -INFINITY : apex.min.x,
                   edges.min.y < 0 ? -INFINITY : apex.min.y,
                   edges.min.z < 0 ? -INFINITY : apex.min.z},
                  {edges.max.x > 0 ? INFINITY : apex.max.x, edges.max.y > 0 ? INFINITY : apex.max.y,
                   edges.max.z > 0 ? INFINITY : apex.max.z}};
}

static tree_culler culler_through(visibility *seen, const cell_opening *entry,
                                  plane planes[OPENING_PLANES + 1])
{
    const view *eye = &seen->search.eye;
    planes[0] = view_near_plane(eye);
    planes[0].offset += NEAR_SLACK;
    const uint32_t count = 1 + opening_planes(&entry->through, eye, planes + 1);
    return (tree_culler){seen,
                         &seen->search.scene->cells.items[entry->cell].tree,
                         {planes, count},
                         frustum_reach(eye, planes + 1),
                         entry->through.rect};
}

/* Culls a cell's tree to the frustum through one opening (Clark, 1976). */
static void mark_through(visibility *seen, const cell_opening *entry)
{
    plane planes[OPENING_PLANES + 1];
    tree_culler culler = culler_through(seen, entry, planes);
    tree_visit(culler.tree, seen->search.eye.eye, &culler.reach, cull_node, &culler);
}

typedef struct {
    tree_culler culler;
    node_listener *tell;
    void *data;
} tree_retracer;

static bool retrace_node(void *data, const tree_node *node)
{
    const tree_retracer *retracer = data;
    const region_side side = test_node(&retracer->culler, node);
    retracer->tell(retracer->data, node, side);
    return side == REGION_STRADDLING;
}

void visibility_retrace_tree(visibility *seen, uint32_t cell, node_listener *tell, void *data)
{
    const portal_search *search = &seen->search;
    for (uint32_t i = search->cells[cell].latest; i != NO_INDEX;
         i = search->openings.items[i].next) {
        plane planes[OPENING_PLANES + 1];
        tree_retracer retracer = {culler_through(seen, &search->openings.items[i], planes), tell,
                                  data};
        tree_visit(retracer.culler.tree, search->eye.eye, &retracer.culler.reach, retrace_node,
                   &retracer);
    }
}

static void list_marked_parts(visibility *seen)
{
    seen->parts.count = 0;
    sort_numbers(seen->marked_words.items, seen->marked_words.count);
    for (uint32_t i = 0; i < seen->marked_words.count; i++) {
        const uint32_t word = seen->marked_words.items[i];
        for (uint64_t *bits = &seen->marked.items[word]; *bits; *bits &= *bits - 1) {
            const uint32_t part = word * WORD_BITS + (uint32_t)__builtin_ctzll(*bits);
            seen->parts.items[seen->parts.count++] =
                (visible_part){part, seen->scissors.items[part]};
        }
    }
    seen->marked_words.count = 0;
}

/* A wall that is nearer than the near plane is cut open, and shows what no portal leads to. */
static bool near_plane_cuts_cell(const portal_search *search, uint32_t cell)
{
    const view *eye = &search->eye;
    plane planes[OPENING_PLANES];
    const uint32_t sides = opening_planes(&(opening){.rect = search->region}, eye, planes);
    planes[sides] = plane_flipped(view_near_plane(eye));
    return cell_enters_region(search->scene, cell,
                              box_grown((box3){eye->eye, eye->eye}, eye->near_reach), planes,
                              sides + 1);
}

static bool open_all_cells(portal_search *search)
{
    search->all_opened_at = search->openings.count;
    for (uint32_t i = 0; i < search->portals.count; i++)
        search->portals.items[i].stopped = false;
    for (uint32_t cell = 0; cell < search->scene->cells.count; cell++)
        if (!search_open_cell(search, cell))
            return false;
    return true;
}

static bool follow_portals(portal_search *search)
{
    const uint32_t loose = search->scene->loose_cell;
    return (loose == NO_INDEX || search_open_cell(search, loose)) && search_follow_portals(search);
}

static bool stops_always(void *data, uint32_t side, const view *eye)
{
    (void)data, (void)side, (void)eye;
    return true;
}

/* An eye in a doorway is in both rooms, and needs both their sets. No gate stops the search at such
 * a portal, so one that stops it at all others leaves just the cells that the eye is in. */
static bool open_potential_sets(visibility *seen)
{
    portal_search *search = &seen->search;
    search->gate = (portal_gate){.stops = stops_always};
    if (!follow_portals(search) || !ARRAY_RESERVE(&seen->sources, search->openings.count))
        return false;
    seen->sources.count = search->openings.count;
    for (uint32_t i = 0; i < seen->sources.count; i++)
        seen->sources.items[i] = search->openings.items[i].cell;
    const view eye = search->eye;
    search_begin(search, &eye, (portal_gate){0});
    for (uint32_t i = 0; i < seen->sources.count; i++) {
        const cell_list *set = pvs_cache_get(&seen->sets, search->scene, seen->sources.items[i]);
        if (!set)
            return false;
        for (uint32_t member = 0; member < set->count; member++)
            if (!search_open_dead_end(search, set->items[member]))
                return false;
    }
    return true;
}

/* From outside the building, or from inside a wall, any cell may be in sight. */
static bool search_from(visibility *seen, const location *here, bool uses_sets)
{
    portal_search *search = &seen->search;
    seen->viewer_cell = here->cell;
    if (here->cell == NO_INDEX || search->scene->cells.count == 1)
        return open_all_cells(search);
    for (uint32_t i = 0; i < here->near_count; i++)
        if (!search_open_cell(search, here->near_cells[i]))
            return false;
    if (!(uses_sets ? open_potential_sets(seen) : follow_portals(search)))
        return false;
    for (uint32_t i = 0; i < search->openings.count; i++)
        if (near_plane_cuts_cell(search, search->openings.items[i].cell))
            return open_all_cells(search);
    return true;
}

static void mark_through_openings(visibility *seen)
{
    for (uint32_t i = 0; i < seen->search.openings.count; i++)
        if (!seen->search.openings.items[i].superseded)
            mark_through(seen, &seen->search.openings.items[i]);
}

static bool starts_from_a_cell(enf_method method)
{
    return method != ENF_METHOD_NONE && method != ENF_METHOD_FRUSTUM;
}

/* Goes on from search_begin(). If the method starts from a cell, NO_INDEX asks for the eye's.
 * Very far from the origin, rounding could close a portal, so no cell is trusted. */
static bool find_parts(visibility *seen, enf_method method, uint32_t cell)
{
    portal_search *search = &seen->search;
    location here = {.cell = NO_INDEX};
    if (starts_from_a_cell(method) && point_is_within(search->eye.eye, PRECISE_METRES))
        here = cell == NO_INDEX ? scene_locate(search->scene, search->eye.eye)
                                : (location){.cell = cell, .near_cells = {cell}, .near_count = 1};
    if (!search_from(seen, &here, method == ENF_METHOD_PVS))
        return false;
    if (method == ENF_METHOD_NONE)
        for (uint32_t part = 0; part < search->scene->parts.count; part++)
            mark_part(seen, part, search->region);
    else
        mark_through_openings(seen);
    list_marked_parts(seen);
    return true;
}

bool visibility_find(visibility *seen, const view *eye, enf_method method, portal_gate gate)
{
    search_begin(&seen->search, eye, gate);
    return find_parts(seen, method, seen->search.scene->cells.count == 1 ? 0 : NO_INDEX);
}

bool visibility_find_from(visibility *seen, const view *eye, enf_method method, uint32_t cell)
{
    search_begin(&seen->search, eye, (portal_gate){0});
    return find_parts(seen, method == ENF_METHOD_PVS ? ENF_METHOD_PORTALS : method, cell);
}

/* The near cell is opened too, for what it has right in the portal's plane, such as a pane. */
bool visibility_find_behind(visibility *seen, const view *eye, uint32_t side)
{
    portal_search *search = &seen->search;
    const uint32_t cell = side_cell(search->scene, side);
    search_begin(search, eye, (portal_gate){0});
    if (!search_open_cell(search, portal_neighbour(side_portal(search->scene, side), cell)) ||
        !follow_portals(search) || !search_open_dead_end(search, cell))
        return false;
    mark_through_openings(seen);
    list_marked_parts(seen);
    return true;
}
