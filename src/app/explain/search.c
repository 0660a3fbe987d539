/* The data that search.js reads: the steps, the names and shapes that they refer to, and totals. */
#include "app/explain/search.h"

#include "app/explain/ground.h"
#include "app/explain/reveal.h"
#include "app/explain/savings.h"
#include "app/words.h"
#include "raster/numbers.h"

#include <stdlib.h>

/* More than the page shows of a name, in any script. */
enum { NAME_BYTES = 200 };
enum { BOX_CORNERS = 8 };

static const double STEPS_PER_PIXEL = 10, STEPS_PER_METRE = 1e4;

static const char *const STEP_NAMES[] = {
    [STEP_EYE_CELL] = "eyeCell",     [STEP_NEAR_CELL] = "nearCell", [STEP_LOOSE_CELL] = "looseCell",
    [STEP_SET_MEMBER] = "setMember", [STEP_REST] = "rest",          [STEP_ALL_CELLS] = "allCells",
    [STEP_LAYER] = "layer",          [STEP_LINK] = "link"};
static const char *const VERDICT_NAMES[] = {
    [PORTAL_SHUT] = "shut",       [PORTAL_SHEET] = "closed",     [PORTAL_FACES_AWAY] = "facesAway",
    [PORTAL_OUTSIDE] = "outside", [PORTAL_NO_PIXEL] = "noPixel", [PORTAL_STOPPED] = "replaced",
    [PORTAL_COVERED] = "covered", [PORTAL_WIDENED] = "widened",  [PORTAL_ENTERED] = "entered"};

/* ---- Names and shapes ---- */

static void write_name(json_writer *json, const char *key, const char *name)
{
    char cut[NAME_BYTES];
    snprintf(cut, sizeof cut, "%s", name ? name : "");
    json_text(json, key, cut);
}

static double rounded(double number, double steps_per_unit)
{
    return floor(number * steps_per_unit + 0.5) / steps_per_unit;
}

static void write_pixel(json_writer *json, double x, double y)
{
    json_begin_list(json, NULL);
    json_number(json, NULL, rounded(x, STEPS_PER_PIXEL));
    json_number(json, NULL, rounded(y, STEPS_PER_PIXEL));
    json_end_list(json);
}

static void write_place(json_writer *json, vec3 place)
{
    json_point(json, NULL,
               (vec3){rounded(place.x, STEPS_PER_METRE), rounded(place.y, STEPS_PER_METRE),
                      rounded(place.z, STEPS_PER_METRE)});
}

/* Its rectangle, and the polygon that its edges leave of that. */
static void write_opening(json_writer *json, const opening *through)
{
    const ras_rect rect = through->rect;
    json_begin_list(json, "scissor");
    write_pixel(json, rect.x0, rect.y0);
    write_pixel(json, rect.x1, rect.y1);
    json_end_list(json);
    vec3 corners[2][OPENING_PLANES + 1] = {{{rect.x0, rect.y0, 0},
                                            {rect.x1, rect.y0, 0},
                                            {rect.x1, rect.y1, 0},
                                            {rect.x0, rect.y1, 0}}};
    uint32_t count = 4;
    for (uint32_t i = 0; i < through->edge_count; i++) {
        const opening_edge edge = through->edges[i];
        count = polygon_clip(corners[i % 2], count, (plane){{edge.a, edge.b, 0}, edge.c},
                             corners[(i + 1) % 2]);
    }
    const vec3 *polygon = corners[through->edge_count % 2];
    json_begin_list(json, "opening");
    for (uint32_t i = 0; i < count; i++)
        write_pixel(json, polygon[i].x, polygon[i].y);
    json_end_list(json);
}

static void write_portal(json_writer *json, const scene_portal *portal)
{
    json_begin_object(json, NULL);
    write_name(json, "name", portal->name);
    json_text(json, "kind",
              portal->is_gap ? "gap" : word_for(PORTAL_KIND_WORDS, (int)portal->kind));
    json_bool(json, "isClosed", portal->open == ENF_SWITCH_OFF);
    json_bool(json, "isThick", portal->thickness > 0);
    json_begin_list(json, "hull");
    for (uint32_t i = 0; i < portal->hull_count; i++)
        write_place(json, portal->hull[i]);
    json_end_list(json);
    json_end_object(json);
}

/* The first step that is about the same portal. */
static uint32_t first_step_at_portal(const step_list *list, uint32_t number)
{
    const scene_portal *portal = step_portal(list, &list->steps.items[number]);
    uint32_t first = 0;
    while (step_portal(list, &list->steps.items[first]) != portal)
        first++;
    return first;
}

/* ---- Steps ---- */

static const char *image_name(const enf_renderer *renderer, uint32_t side)
{
    const image_store *store = &renderer->images.store;
    if (store->options.method == ENF_METHOD_AUTO)
        return "texture";
    if (impostors_is_morphing(&renderer->images, side))
        return "morph";
    const enf_replacement kind = store_options(store, side).replacement;
    return kind == ENF_REPLACEMENT_WARP ? "warp" : kind == ENF_REPLACEMENT_LDI ? "ldi" : "texture";
}

static void write_test(json_writer *json, const step_list *list, const portal_test *test)
{
    const portal_search *search = steps_search(list);
    const uint32_t from = search->openings.items[test->from].cell;
    json_count(json, "from", from);
    json_count(json, "within", list->step_of_opening.items[test->from]);
    if (test->verdict == PORTAL_STOPPED)
        json_text(json, "image",
                  image_name(list->renderer, side_of(search->scene, test->portal, from)));
    if (test->verdict < PORTAL_NO_PIXEL)
        return;
    json_begin_list(json, "clipped");
    for (uint32_t i = 0; i < test->outline.count; i++)
        write_pixel(json, test->outline.corners[i].x, test->outline.corners[i].y);
    json_end_list(json);
}

static void write_clump(json_writer *json, const chooser *choice, const candidate *layer)
{
    const box3 box = choice->rooms[layer->cell].things.clumps.items[layer->clump].box;
    json_begin_list(json, "corners");
    for (uint32_t i = 0; i < BOX_CORNERS; i++)
        write_place(json, (vec3){i & 1 ? box.max.x : box.min.x, i & 2 ? box.max.y : box.min.y,
                                 i & 4 ? box.max.z : box.min.z});
    json_end_list(json);
}

static void write_step(json_writer *json, const step_list *list, uint32_t number)
{
    const search_step *step = &list->steps.items[number];
    const link_view *views = list->renderer->links.of_frame.plan.views.items;
    const chooser *choice = &list->renderer->choice;
    const opening through = step_opening(list, step);
    json_begin_object(json, NULL);
    json_text(json, "kind",
              step->kind == STEP_TEST ? VERDICT_NAMES[step->test.verdict] : STEP_NAMES[step->kind]);
    if (step->cell != NO_INDEX)
        json_count(json, "cell", step->cell);
    if (step_portal(list, step))
        json_count(json, "portal", first_step_at_portal(list, number));
    if (step->kind == STEP_TEST)
        write_test(json, list, &step->test);
    if (step->kind == STEP_LAYER)
        write_clump(json, choice, &choice->candidates.items[step->number]);
    if (step->kind == STEP_LINK)
        json_count(json, "depth", views[step->number].sighting.depth);
    if (!rect_is_empty(through.rect))
        write_opening(json, &through);
    json_count(json, "saved", step->saved);
    json_count(json, "drawn", step->drawn);
    json_end_object(json);
}

/* A portal is written once, at the number of its first step. */
static void write_steps(json_writer *json, const step_list *list)
{
    json_begin_list(json, "steps");
    for (uint32_t i = 0; i < list->steps.count; i++)
        write_step(json, list, i);
    json_end_list(json);
    json_begin_list(json, "portals");
    for (uint32_t i = 0; i < list->steps.count; i++) {
        const scene_portal *portal = step_portal(list, &list->steps.items[i]);
        if (portal && first_step_at_portal(list, i) == i)
            write_portal(json, portal);
        else
            json_text(json, NULL, NULL);
    }
    json_end_list(json);
}

/* The name of each cell; then the cell and the step of each opening. */
static void write_cells(json_writer *json, const step_list *list)
{
    const portal_search *search = steps_search(list);
    json_begin_list(json, "cells");
    for (uint32_t cell = 0; cell < search->scene->cells.count; cell++)
        write_name(json, NULL, search->scene->cells.items[cell].name);
    json_end_list(json);
    json_begin_list(json, "openings");
    for (uint32_t i = 0; i < search->openings.count; i++) {
        json_begin_list(json, NULL);
        json_count(json, NULL, search->openings.items[i].cell);
        json_count(json, NULL, list->step_of_opening.items[i]);
        json_end_list(json);
    }
    json_end_list(json);
}

/* ---- The frame ---- */

static void write_view(json_writer *json, const step_list *list)
{
    const view *eye = &steps_search(list)->eye;
    json_begin_list(json, "projection");
    json_point(json, NULL, eye->x.normal);
    json_point(json, NULL, eye->y.normal);
    json_point(json, NULL, eye->w.normal);
    json_end_list(json);
    json_bool(json, "isInCell", list->renderer->frame.seen.viewer_cell != NO_INDEX);
    json_bool(json, "occlusion", list->renderer->images.store.options.occlusion);
    json_count(json, "mostOpenings", MOST_OPENINGS);
}

static void write_totals(json_writer *json, const triangle_totals *totals,
                         enf_frame_statistics counts)
{
    json_begin_object(json, "totals");
    json_count(json, "frustum", totals->frustum);
    json_count(json, "unreached", totals->unreached);
    json_count(json, "beyondFrustum", totals->beyond_frustum);
    json_count(json, "listed", totals->listed);
    json_end_object(json);
    json_begin_object(json, "statistics");
    json_count(json, "triangles", counts.triangles);
    json_count(json, "cells", counts.cells);
    json_count(json, "tested", counts.portals_tested);
    json_count(json, "entered", counts.portals_entered);
    json_count(json, "replaced", counts.portals_replaced);
    json_count(json, "imagesMade", counts.images_made);
    json_end_object(json);
}

static bool write_search(json_writer *json, step_list *list, const enf_image *picture,
                         enf_error *error)
{
    triangle_totals totals;
    if (!savings_count(list, &totals) || !ground_write(list, json) ||
        !json_picture(json, "picture", picture))
        return fail_memory(error);
    uint32_t *revealed = reveal_pixels(list, error);
    if (!revealed)
        return false;
    json_runs(json, "stepOfPixel", revealed, (size_t)picture->width * (size_t)picture->height);
    free(revealed);
    write_view(json, list);
    write_steps(json, list);
    write_cells(json, list);
    write_totals(json, &totals, enf_renderer_statistics(list->renderer));
    return true;
}

/* Depth culling helps the method frustum too, so a fair comparison needs its frame. */
static bool write_rival(json_writer *json, const walkthrough *walk, const enf_camera *camera,
                        const enf_image *scratch, enf_error *error)
{
    enf_frame_options options = walk->asked->frame;
    options.method = ENF_METHOD_FRUSTUM;
    if (!enf_render(walk->renderer, camera, &options, scratch, error))
        return false;
    json_count(json, "frustumFrame", enf_renderer_statistics(walk->renderer).triangles);
    return true;
}

bool explain_search(const walkthrough *walk, json_writer *json, enf_error *error)
{
    const settings *asked = walk->asked;
    const enf_camera camera = walkthrough_camera(walk, walk->frames.first);
    enf_image picture = {0};
    step_list list = {0};
    const bool written =
        enf_image_create(&picture, asked->size.width, asked->size.height, error) &&
        walkthrough_rewind(walk, error) &&
        steps_record(&list, walk->renderer, &camera, &asked->frame, &picture, error) &&
        write_search(json, &list, &picture, error) &&
        write_rival(json, walk, &camera, &picture, error);
    steps_free(&list);
    enf_image_free(&picture);
    return written;
}
