/* A layer is drawn at the depth of its window, before all that is as deep as its clump. So whatever
 * hides the clump within those depths, such as the table over a chair, must cut a hole in it. */
#include "impostor/cutout.h"

#include "base/sort.h"
#include "impostor/capture.h"
#include "raster/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { SLAB_PLANES = 6 };

typedef struct {
    const chooser *choice;
    const candidate *layer;
    plane slab[SLAB_PLANES]; /* round what the window shows, as deep as the clump */
    part_list *parts;
    bool failed;
} cover_search;

static bool visit_parts(void *data, const tree_node *node)
{
    cover_search *search = data;
    if (!planes_admit_box(search->slab, SLAB_PLANES, node->box))
        return false;
    if (node->item == NO_INDEX)
        return true;
    const enf_scene *scene = search->choice->terms.scene;
    const uint32_t instance = scene->parts.items[node->item].instance;
    if (!candidate_shows(search->choice, search->layer, instance))
        search->failed = search->failed || !ARRAY_PUSH(search->parts, node->item);
    return false;
}

static bool visit_cells(void *data, const tree_node *node)
{
    cover_search *search = data;
    if (!planes_admit_box(search->slab, SLAB_PLANES, node->box))
        return false;
    if (node->item != NO_INDEX)
        tree_visit(&search->choice->terms.scene->cells.items[node->item].tree,
                   search->layer->terms.taken.viewpoint, NULL, visit_parts, search);
    return true;
}

/* Lists the clump's parts, and after them those that may cover it. False if memory ran out. */
static bool list_parts(const chooser *choice, const candidate *layer, const view *eye,
                       part_list *parts, uint32_t *shown)
{
    const enf_scene *scene = choice->terms.scene;
    const room_clumps *room = &choice->rooms[layer->cell].things;
    parts->count = 0;
    for (uint32_t i = 0; i < room->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[room->instances.items[i]];
        if (candidate_shows(choice, layer, room->instances.items[i]))
            for (uint32_t part = 0; part < instance->part_count; part++)
                if (!ARRAY_PUSH(parts, instance->first_part + part))
                    return false;
    }
    *shown = parts->count;
    const plane back = plane_sum((plane){.offset = 1}, layer->terms.taken.deepest, eye->w, -1);
    cover_search search = {choice,
                           layer,
                           {view_near_plane(eye), back, eye->x, eye->y,
                            plane_sum(eye->w, eye->width, eye->x, -1),
                            plane_sum(eye->w, eye->height, eye->y, -1)},
                           .parts = parts};
    tree_visit(&scene->cell_tree, eye->eye, NULL, visit_cells, &search);
    /* A part may stand in several trees, whose order depends on the edits they have seen. */
    parts->count = *shown + sort_distinct(parts->items + *shown, parts->count - *shown);
    return !search.failed;
}

/* The rectangle round the texels that are not 0, or one texel if all are. */
static ras_rect used_texels(const portal_window *window, const uint32_t *pixels)
{
    ras_rect used = {0};
    for (int32_t y = 0; y < window->rows; y++) {
        const uint32_t *row = pixels + (ptrdiff_t)y * window->columns;
        int32_t first = 0, end = window->columns;
        while (first < end && !row[first])
            first++;
        while (first < end && !row[end - 1])
            end--;
        used = rect_union((ras_rect){first, y, end, y + 1}, used);
    }
    return rect_is_empty(used) ? (ras_rect){0, 0, 1, 1} : used;
}

/* Keeps only the used texels, and makes the mesh that lies where they did. */
static bool trim(const portal_window *window, uint32_t *pixels, portal_image *image,
                 enf_error *error)
{
    const ras_rect used = used_texels(window, pixels);
    portal_window part = *window;
    part.columns = used.x1 - used.x0;
    part.rows = used.y1 - used.y0;
    part.corner =
        window_point(window, (double)used.x0 / window->columns, (double)used.y0 / window->rows);
    part.width = window->width * part.columns / window->columns;
    part.height = window->height * part.rows / window->rows;
    for (ptrdiff_t y = 0; y < part.rows; y++)
        memmove(pixels + y * part.columns, pixels + (used.y0 + y) * window->columns + used.x0,
                (size_t)part.columns * sizeof *pixels);
    return capture_keep_texture(&part, pixels, RAS_FILTER_NEAREST, image, error) &&
           window_mesh(&part, window->corner, &image->mesh, error);
}

bool cutout_capture(const chooser *choice, const candidate *layer, part_list *parts,
                    portal_image *image, uint64_t *fingerprint, enf_error *error)
{
    const portal_window *window = &layer->terms.taken.window;
    const view eye = window_view(window, layer->terms.taken.viewpoint);
    const size_t count = (size_t)window->columns * (size_t)window->rows;
    uint32_t shown;
    if (!list_parts(choice, layer, &eye, parts, &shown))
        return fail_memory(error);
    uint32_t *pixels = image ? malloc(count * sizeof *pixels) : NULL;
    if (image && !pixels)
        return fail_memory(error);
    const portal_camera camera = choice->store->camera;
    const part_choice chosen = {parts->items, parts->count, shown};
    *fingerprint = 0;
    const bool made = camera.cut_out(camera.data, chosen, &eye, pixels, fingerprint, error) &&
                      (!image || trim(window, pixels, image, error));
    free(pixels);
    return made;
}
