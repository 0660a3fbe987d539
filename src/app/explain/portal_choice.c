#include "app/explain/portal_choice.h"

#include "base/exact.h"
#include "raster/numbers.h"
#include "scene/query.h"

#include <stdlib.h>
#include <string.h>

/* Warps and layers differ from a texture where depth jumps, by at least this share, from one pixel
 * to the next. Such a pixel is worth many a plain one, and the empty background next to nothing. */
static const double JUMP_SHARE = 0.05;
static const double JUMP_INTEREST = 100, BACKGROUND_INTEREST = 0.01;
/* A portal that is too near to be an image is a worse example. */
static const double NEAR_PORTAL_SHARE = 0.25;
/* What is less than this share farther than a portal is its own pane or leaf. */
static const double PANE_SHARE = 0.01;

/* A suggested camera stands back from its portal by this share of the free space, which is looked
 * for only so far. A metre less of that is as bad as a longer way there. */
static const double STAND_BACK_SHARE = 0.8;
static const double MOST_SPACE_METRES = 4, LEAST_SPACE_METRES = 0.5, WAY_PER_METRE_OF_SPACE = 10;

static const enf_portal_options FROM_ANYWHERE = {.replacement = ENF_REPLACEMENT_TEXTURE,
                                                 .transition_distance = CUT_METRES};

static bool is_named(const scene_portal *portal, const char *name)
{
    return !name || (portal->name && strcmp(portal->name, name) == 0);
}

bool scene_has_portal_named(const enf_scene *scene, const char *name)
{
    for (uint32_t i = 0; i < scene->portals.count; i++)
        if (!scene->portals.items[i].is_gap && is_named(&scene->portals.items[i], name))
            return true;
    return false;
}

/* ---- The portals in view ---- */

/* The depth of a window's plane is linear on the screen: this, dotted with (x, y, 1). */
static vec3 depth_of_plane(const portal_window *window, const view *eye)
{
    const vec3 x = eye->x.normal, y = eye->y.normal, w = eye->w.normal, normal = window->normal;
    const vec3 slopes = {vec3_dot(vec3_cross(y, w), normal), vec3_dot(vec3_cross(w, x), normal),
                         vec3_dot(vec3_cross(x, y), normal)};
    const double divisor = -vec3_dot(x, vec3_cross(y, w)) * window_clearance(window, eye->eye);
    const vec3 at_infinity = {0, 0, vec3_dot(eye->z.normal, w)};
    return vec3_step(at_infinity, slopes, plane_distance(eye->z, eye->eye) / divisor);
}

/* Adds up the pixels that show what lies behind a window. Nearer depths are greater. */
static double interest_behind(const portal_window *window, const view *eye, ras_rect rect,
                              const float *depths, row_span *spans)
{
    const vec3 surface = vec3_scale(depth_of_plane(window, eye), 1 - PANE_SHARE);
    window_spans(window, eye, spans);
    double interest = 0;
    for (int32_t y = rect.y0; y < rect.y1; y++) {
        double before = 0;
        for (int32_t x = max_int(spans[y].x0, rect.x0); x < min_int(spans[y].x1, rect.x1); x++) {
            const double depth = depths[(ptrdiff_t)y * eye->width + x];
            const bool is_behind = depth < vec3_dot(surface, (vec3){x + 0.5, y + 0.5, 1});
            const bool jumps = before > 0 && fabs(depth - before) > JUMP_SHARE * depth;
            if (is_behind)
                interest += depth <= 0 ? BACKGROUND_INTEREST : jumps ? JUMP_INTEREST : 1;
            before = is_behind ? depth : 0;
        }
    }
    return interest;
}

/* Leaves the renderer with the search of an exact frame. */
static bool draw_depths(const walkthrough *walk, pixel_size size, float *depths, enf_error *error)
{
    enf_renderer *renderer = walk->renderer;
    const enf_camera camera = walkthrough_camera(walk, walk->frames.first);
    enf_frame_options options = walk->asked->frame;
    options.method = ENF_METHOD_PORTALS;
    options.samples = 1;
    options.wireframe = false;
    const picture_job job =
        renderer_job(renderer, &renderer->frame, &renderer->images.store.options, error);
    enf_image unseen = {0};
    const bool drawn =
        enf_image_create(&unseen, size.width, size.height, error) &&
        enf_renderer_skip(renderer, &camera, &options, size.width, size.height, error) &&
        picture_prepare(&job) && picture_finish(&job, &unseen, depths);
    enf_image_free(&unseen);
    return drawn;
}

/* Whether a side would be an image under the store's options, but with these for its portal. */
static bool would_be_image(impostors *all, uint32_t side, const view *eye,
                           enf_portal_options portals)
{
    enf_frame_options options = all->store.options;
    options.method = ENF_METHOD_TEXTURE;
    options.portals = portals;
    store_set_options(&all->store, &options);
    return impostors_would_replace(all, side, eye);
}

/* A portal_gate's function, whose data is the number of a side. */
static bool stops_one_side(void *data, uint32_t side, const view *eye)
{
    (void)eye;
    return side == *(const uint32_t *)data;
}

/* A search cannot stop at a side that the eye is in, nor at any if the near plane cuts a surface
 * open. False if memory ran out. */
static bool try_stopping(const walkthrough *walk, uint32_t side, bool *stopped)
{
    view eye = walk->renderer->frame.seen.search.eye;
    eye.smooth = walk->asked->frame.samples > 1;
    visibility *trial = &walk->renderer->aside.seen;
    trial->search.doors = walk->asked->frame.doors;
    if (!visibility_find(trial, &eye, ENF_METHOD_PORTALS, (portal_gate){stops_one_side, &side}))
        return false;
    *stopped = false;
    for (uint32_t i = 0; i < trial->search.portals.count; i++)
        *stopped |= trial->search.portals.items[i].stopped;
    return true;
}

/* False if memory ran out. */
static bool list_candidates(const walkthrough *walk, const float *depths, row_span *spans,
                            candidate_list *found)
{
    const portal_search *search = &walk->renderer->frame.seen.search;
    impostors *all = &walk->renderer->images;
    for (uint32_t i = 0; i < search->portals.count; i++) {
        const seen_portal *seen = &search->portals.items[i];
        if (!would_be_image(all, seen->side, &search->eye, FROM_ANYWHERE))
            continue;
        const portal_window window = window_of_side(walk->scene, seen->side, 1);
        double interest = interest_behind(&window, &search->eye, seen->rect, depths, spans);
        if (!would_be_image(all, seen->side, &search->eye, walk->asked->frame.portals))
            interest *= NEAR_PORTAL_SHARE;
        bool stopped = false;
        if ((interest > 0 && !try_stopping(walk, seen->side, &stopped)) ||
            (stopped && !ARRAY_PUSH(found, (portal_candidate){seen->side, seen->rect, interest})))
            return false;
    }
    return true;
}

bool candidates_find(const walkthrough *walk, pixel_size size, candidate_list *found,
                     enf_error *error)
{
    found->count = 0;
    float *depths = calloc((size_t)size.width * (size_t)size.height, sizeof *depths);
    row_span *spans = calloc((size_t)size.height, sizeof *spans);
    const bool listed =
        depths && spans ? draw_depths(walk, size, depths, error) &&
                              (list_candidates(walk, depths, spans, found) || fail_memory(error))
                        : fail_memory(error);
    free(depths);
    free(spans);
    return listed;
}

const portal_candidate *candidates_best(const candidate_list *found, const enf_scene *scene,
                                        const char *name)
{
    const portal_candidate *best = NULL;
    for (uint32_t i = 0; i < found->count; i++)
        if (is_named(side_portal(scene, found->items[i].side), name) &&
            (!best || found->items[i].interest > best->interest))
            best = &found->items[i];
    return best;
}

/* ---- Where none is ---- */

bool camera_facing_portal(const walkthrough *walk, const char *name, enf_camera *camera)
{
    const enf_scene *scene = walk->scene;
    impostors *all = &walk->renderer->images;
    const view *eye = &walk->renderer->frame.seen.search.eye;
    double least_way = INFINITY;
    for (uint32_t side = 0; side < 2 * scene->portals.count; side++) {
        if (!is_named(side_portal(scene, side), name) || !store_may_be_flat(&all->store, side))
            continue;
        const portal_window window = window_of_side(scene, side, 1);
        const vec3 normal = window.normal, centre = window_point(&window, 0.5, 0.5);
        const double space =
            cell_cast_ray(scene, side_cell(scene, side), vec3_step(centre, normal, 2 * CUT_METRES),
                          normal, MOST_SPACE_METRES);
        const vec3 place = vec3_step(centre, normal, STAND_BACK_SHARE * space);
        const double way =
            vec3_distance(place, eye->eye) + (MOST_SPACE_METRES - space) * WAY_PER_METRE_OF_SPACE;
        const view from_there = {.eye = place, .near_reach = eye->near_reach};
        if (space < LEAST_SPACE_METRES || way >= least_way ||
            !would_be_image(all, side, &from_there, FROM_ANYWHERE) ||
            enf_scene_cell_at(scene, place) != side_cell(scene, side))
            continue;
        least_way = way;
        *camera = (enf_camera){place, exact_atan2(normal.x, normal.z),
                               exact_atan2(-normal.y, vec3_length((vec3){normal.x, 0, normal.z}))};
    }
    return least_way < INFINITY;
}
