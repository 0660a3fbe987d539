#include "visibility/link_plan.h"

#include "raster/numbers.h"
#include "visibility/sheet.h"

#include <stdlib.h>

void link_plan_free(link_plan *plan)
{
    free(plan->views.items);
    free(plan->waiting.items);
}

static uint64_t pixels_in(ras_rect rect)
{
    return (uint64_t)(rect.x1 - rect.x0) * (uint64_t)(rect.y1 - rect.y0);
}

static uint32_t depth_limit(const enf_scene *scene, const scene_link *link,
                            const enf_frame_options *options)
{
    const uint32_t own = scene->graph.nodes.items[link->face.node].portal.depth;
    return options->mirror_depth        ? options->mirror_depth
           : own > ENF_MAX_MIRROR_DEPTH ? ENF_MAX_MIRROR_DEPTH
           : own                        ? own
                                        : USUAL_LINK_DEPTH;
}

/* The rectangle round what a cell's openings, from its newest on, reveal of a link's sheet. */
static ras_rect rect_of_link(const portal_search *search, uint32_t newest, const scene_portal *face)
{
    const view *eye = &search->eye;
    const sheet_fit fit = sheet_fit_to(face, -1, eye);
    vec3 hull[MOST_HULL_CORNERS];
    for (uint32_t i = 0; i < face->hull_count; i++)
        hull[i] = affine_point(&fit.place, vec3_sub(face->hull[i], fit.centre));
    /* A sheet shows even if it is too near, unless the near plane is the portal of an image. */
    plane planes[OPENING_PLANES + 1] = {
        view_is_cut(eye) || eye->near_reach > 0 ? eye->cut : view_near_plane(eye)};
    ras_rect rect = {0};
    for (uint32_t i = newest; i != NO_INDEX; i = search->openings.items[i].next) {
        const opening *through = &search->openings.items[i].through;
        const uint32_t count = 1 + opening_planes(through, eye, planes + 1);
        screen_outline outline;
        if (!portal_clip_to_frustum(hull, face->hull_count, planes, count, eye, &outline))
            continue;
        rect = rect_union(rect, opening_from_outline(&outline, through->rect, eye).rect);
    }
    return rect;
}

static bool note_sightings(link_plan *plan, const portal_search *search, uint32_t parent,
                           const enf_frame_options *options)
{
    const enf_scene *scene = search->scene;
    const uint32_t depth = parent == NO_INDEX ? 1 : plan->views.items[parent].sighting.depth + 1;
    for (uint32_t i = 0; i < search->openings.count; i++) {
        const uint32_t number = search->openings.items[i].cell;
        const scene_cell *cell = &scene->cells.items[number];
        for (uint32_t j = 0; search->cells[number].latest == i && j < cell->links.count; j++) {
            const scene_link *link = &scene->links.items[cell->links.items[j]];
            if (link->face.open == ENF_SWITCH_OFF || !link_faces(link, search->eye.eye) ||
                depth > depth_limit(scene, link, options))
                continue;
            const link_sighting sighting = {cell->links.items[j], parent, depth,
                                            rect_of_link(search, i, &link->face)};
            if (!rect_is_empty(sighting.rect) && !ARRAY_PUSH(&plan->waiting, sighting))
                return false;
        }
    }
    return true;
}

bool link_plan_begin(link_plan *plan, const portal_search *search, const enf_frame_options *options)
{
    plan->views.count = plan->waiting.count = 0;
    plan->pixel_count = 0;
    return !search->scene->links.count || note_sightings(plan, search, NO_INDEX, options);
}

static bool goes_before(const link_sighting *a, const link_sighting *b)
{
    if (pixels_in(a->rect) != pixels_in(b->rect))
        return pixels_in(a->rect) > pixels_in(b->rect);
    return a->parent != b->parent ? a->parent > b->parent : a->link < b->link;
}

/* Takes the largest sighting with at most this many pixels out of the list. False if none is. */
static bool take_largest(link_plan *plan, uint64_t most_pixels, link_sighting *taken)
{
    link_sighting *best = NULL;
    for (uint32_t i = 0; i < plan->waiting.count; i++) {
        link_sighting *next = &plan->waiting.items[i];
        if (pixels_in(next->rect) <= most_pixels && (!best || goes_before(next, best)))
            best = next;
    }
    if (!best)
        return false;
    *taken = *best;
    *best = plan->waiting.items[--plan->waiting.count];
    return true;
}

bool link_plan_finish(link_plan *plan, const view *eye, visibility *scratch,
                      const enf_frame_options *options)
{
    const enf_scene *scene = scratch->search.scene;
    const uint64_t most_pixels = MOST_LINK_PICTURES * pixels_in(view_rect(eye));
    if (!ARRAY_RESERVE(&plan->views, MOST_LINK_VIEWS))
        return false;
    link_sighting next;
    while (plan->views.count < MOST_LINK_VIEWS &&
           take_largest(plan, most_pixels - plan->pixel_count, &next)) {
        const scene_link *link = &scene->links.items[next.link];
        const link_view *parent = next.parent == NO_INDEX ? NULL : &plan->views.items[next.parent];
        const view cropped = view_cropped(parent ? &parent->eye : eye, next.rect);
        const link_view made = {.sighting = next,
                                .eye =
                                    view_beyond_link(scene, link, &cropped, options->near_distance),
                                .is_on_screen = link->face.kind == ENF_PORTAL_SCREEN ||
                                                (parent && parent->is_on_screen),
                                .first_pixel = plan->pixel_count};
        plan->pixel_count += pixels_in(next.rect);
        plan->views.items[plan->views.count++] = made;
        if (!visibility_find_from(scratch, &made.eye, ENF_METHOD_PORTALS, link->face.to) ||
            !note_sightings(plan, &scratch->search, plan->views.count - 1, options))
            return false;
    }
    return true;
}

const link_view *link_plan_find(const link_plan *plan, uint32_t parent, uint32_t link)
{
    for (uint32_t i = 0; i < plan->views.count; i++) {
        const link_sighting *sighting = &plan->views.items[i].sighting;
        if (sighting->parent == parent && sighting->link == link)
            return &plan->views.items[i];
    }
    return NULL;
}
