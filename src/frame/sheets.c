#include "frame/sheets.h"

#include "base/sort.h"
#include "frame/outlines.h"
#include "scene/doors.h"
#include "visibility/sheet.h"

#include <stdlib.h>
#include <string.h>

/* A lift never brings a sheet's depth nearer than this share of the way to it. */
static const double LEAST_DEPTH_SHARE = 0.5;
/* The part of a sheet that is too near is drawn this much farther out, to overlap the rest. */
static const double CAP_OVERLAP = 1.1;

static void destroy_meshes(const sheet_store *store)
{
    for (uint32_t i = 0; i < store->mesh_count; i++)
        ras_mesh_destroy(store->meshes[i]);
    free(store->meshes);
}

void sheet_store_free(sheet_store *store)
{
    destroy_meshes(store);
    free(store->seen.items);
}

const scene_portal *sheet_portal(const enf_scene *scene, uint32_t sheet)
{
    return sheet < scene->portals.count ? &scene->portals.items[sheet]
                                        : &scene->links.items[sheet - scene->portals.count].face;
}

/* NULL if memory ran out. */
static const ras_mesh *mesh_of(sheet_store *store, const enf_scene *scene, uint32_t sheet,
                               vec3 centre)
{
    const uint32_t count = scene->portals.count + scene->links.count;
    if (!store->mesh_count || store->layout_revision != scene->layout_revision) {
        destroy_meshes(store);
        store->meshes = calloc(count, sizeof(ras_mesh *));
        store->mesh_count = store->meshes ? count : 0;
        store->layout_revision = scene->layout_revision;
    }
    if (!store->meshes)
        return NULL;
    ras_mesh **mesh = &store->meshes[sheet];
    if (!*mesh)
        *mesh = portal_mesh(sheet_portal(scene, sheet), centre, 1, RAS_TRIANGLES);
    return *mesh;
}

/* The cell on the side from which a sheet is seen. */
static uint32_t cell_before(const scene_portal *portal, vec3 eye)
{
    return plane_distance(portal->surface, eye) > 0 ? portal->to : portal->from;
}

static bool shows_as_sheet(const portal_search *search, const scene_portal *portal)
{
    const uint32_t cell = cell_before(portal, search->eye.eye);
    return portal_is_sheet(portal, cell) && (!portal->is_gap || cell == portal->from) &&
           !door_is_shut(portal, search->doors, search->eye.viewer);
}

static bool note_if_in_view(sheet_store *store, const portal_search *search, uint32_t sheet)
{
    plane planes[OPENING_PLANES + 1] = {search->eye.cut};
    const uint32_t count =
        1 + opening_planes(&(opening){.rect = search->region}, &search->eye, planes + 1);
    const box3 box = box_grown(sheet_portal(search->scene, sheet)->box, search->eye.near_reach);
    return !planes_admit_box(planes, count, box) || ARRAY_PUSH(&store->seen, sheet);
}

static bool find_sheets_of_cell(sheet_store *store, const portal_search *search,
                                const scene_cell *cell)
{
    const enf_scene *scene = search->scene;
    for (uint32_t i = 0; i < cell->portals.count; i++)
        if (shows_as_sheet(search, &scene->portals.items[cell->portals.items[i]]) &&
            !note_if_in_view(store, search, cell->portals.items[i]))
            return false;
    for (uint32_t i = 0; i < cell->links.count; i++)
        if (link_faces(&scene->links.items[cell->links.items[i]], search->eye.eye) &&
            !note_if_in_view(store, search, scene->portals.count + cell->links.items[i]))
            return false;
    return true;
}

/* Their order settles equal depths, so it must not be that of the search. */
static bool find_sheets(sheet_store *store, const portal_search *search)
{
    store->seen.count = 0;
    for (uint32_t i = 0; i < search->openings.count; i++) {
        const uint32_t cell = search->openings.items[i].cell;
        if (search->cells[cell].latest == i &&
            !find_sheets_of_cell(store, search, &search->scene->cells.items[cell]))
            return false;
    }
    sort_numbers(store->seen.items, store->seen.count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < store->seen.count; i++)
        if (!kept || store->seen.items[i] != store->seen.items[kept - 1])
            store->seen.items[kept++] = store->seen.items[i];
    store->seen.count = kept;
    return true;
}

/* The near plane must not cut a sheet open, or a walker would see the back of a teleport. So what
 * is too near is drawn once more, with the nearest depth. */
static ras_draw near_cap(ras_draw draw, const view *eye, const sheet_fit *fit)
{
    memcpy(&draw.clip_from_model[8], &draw.clip_from_model[12], 4 * sizeof(float));
    /* Within the sheet this is the same plane, but it holds the eye, and so needs no depth. */
    const plane too_near = plane_sum(eye->z, CAP_OVERLAP, eye->w, -1);
    const plane sheet = plane_through(affine_point(&fit->place, (vec3){0, 0, 0}), fit->toward);
    view_clip_plane(eye,
                    plane_sum(too_near, fit->clearance, sheet, -plane_distance(too_near, eye->eye)),
                    draw.clip_plane);
    draw.clip_plane[2] = 0;
    return draw;
}

/* Adds the further draws that leave no crack between a sheet and what surrounds it. */
static bool draw_overlaps(draw_list *list, ras_draw draw, const scene_portal *portal,
                          const sheet_fit *fit, const view *eye)
{
    const double reach = eye->near_reach * CAP_OVERLAP;
    if (fit->clearance < reach && box_contains(box_grown(portal->box, reach), eye->eye) &&
        !ARRAY_PUSH(&list->draws, near_cap(draw, eye, fit)))
        return false;
    view_clip_matrix(eye, &fit->place_behind, draw.clip_from_model);
    return ARRAY_PUSH(&list->draws, draw);
}

static bool draw_sheet(sheet_store *store, const portal_search *search, uint32_t sheet,
                       const ras_backdrop *backdrop, const enf_frame_options *options,
                       draw_list *list)
{
    const enf_scene *scene = search->scene;
    const scene_portal *portal = sheet_portal(scene, sheet);
    view eye = search->eye;
    const uint32_t cell =
        sheet < scene->portals.count ? cell_before(portal, eye.eye) : portal->from;
    const sheet_fit fit = sheet_fit_to(portal, cell == portal->from ? -1 : 1, &eye);
    const double nearer = 1 / greater(1 - fit.lift / fit.clearance, LEAST_DEPTH_SHARE);
    eye.z = plane_sum(eye.z, nearer, eye.z, 0);
    eye.near_reach *= nearer;

    ras_draw draw = ras_draw_defaults(mesh_of(store, scene, sheet, fit.centre));
    view_clip_matrix(&eye, &fit.place, draw.clip_from_model);
    if (view_is_cut(&eye))
        view_clip_plane(&eye, eye.cut, draw.clip_plane);
    draw.fine_depths = true;
    draw.backdrop = backdrop;
    if (!backdrop) {
        draw.color = sheet_color(&scene->graph.nodes.items[portal->node].portal);
        draw.wireframe = options->wireframe;
        if (options->shading != ENF_SHADING_UNLIT)
            draw_list_light(list, scene, cell, &fit.place, eye.eye, &draw);
    }
    if (!draw.mesh || !ARRAY_PUSH(&list->draws, draw))
        return false;
    return draw.wireframe || draw_overlaps(list, draw, portal, &fit, &eye);
}

bool sheets_draw(sheet_store *store, const portal_search *search, const link_pictures *pictures,
                 uint32_t parent, const enf_frame_options *options, draw_list *list)
{
    const link_plan *plan = &pictures->plan;
    const uint32_t portals = search->scene->portals.count;
    bool drawn = find_sheets(store, search);
    for (uint32_t i = 0; drawn && i < store->seen.count; i++) {
        const uint32_t sheet = store->seen.items[i];
        const link_view *beyond =
            sheet < portals ? NULL : link_plan_find(plan, parent, sheet - portals);
        drawn = draw_sheet(store, search, sheet,
                           beyond ? &pictures->backdrops[beyond - plan->views.items] : NULL,
                           options, list);
    }
    return drawn;
}
