/* The method auto within a frame. The search is that of `portals`, so the chooser knows just what
 * geometry would cost. What it replaces is then taken out of the result. */
#include "frame/renderer.h"

#include <string.h>

/* An instance's parts follow one another, and most share a scissor. Those are told of at once. */
static void see_parts(chooser *choice, const visibility *seen)
{
    const scene_part *parts = seen->search.scene->parts.items;
    const visible_part *list = seen->parts.items;
    for (uint32_t first = 0, i = 0; first < seen->parts.count; first = i) {
        const uint32_t instance = parts[list[first].part].instance;
        uint32_t triangles = 0;
        for (; i < seen->parts.count && parts[list[i].part].instance == instance &&
               memcmp(&list[i].scissor, &list[first].scissor, sizeof(ras_rect)) == 0;
             i++)
            triangles += parts[list[i].part].triangle_count;
        chooser_see_instance(choice, instance, triangles, list[first].scissor);
    }
}

static bool weigh(chooser *choice, const visibility *seen, bool *any_texture)
{
    for (uint32_t i = 0; i < seen->search.portals.count; i++) {
        const seen_portal *portal = &seen->search.portals.items[i];
        if (!chooser_see_side(choice, portal->side, portal->rect, seen->viewer_cell))
            return false;
    }
    see_parts(choice, seen);
    return chooser_weigh(choice, any_texture);
}

static void drop_replaced_parts(chooser *choice, visibility *seen)
{
    const scene_part *parts = seen->search.scene->parts.items;
    uint32_t kept = 0, last_instance = NO_INDEX;
    bool replaced = false;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const uint32_t instance = parts[seen->parts.items[i].part].instance;
        if (instance != last_instance)
            replaced = chooser_replaces_instance(choice, instance);
        if (!replaced)
            seen->parts.items[kept++] = seen->parts.items[i];
        last_instance = instance;
    }
    seen->parts.count = kept;
}

bool automatic_choose(enf_renderer *renderer, const view *eye, bool continued)
{
    chooser *choice = &renderer->choice;
    visibility *seen = &renderer->frame.seen;
    if (!chooser_begin(choice, &renderer->images.store, eye, continued) ||
        seen->viewer_cell == NO_INDEX)
        return true;
    bool any_texture;
    if (!weigh(choice, seen, &any_texture) ||
        (any_texture && !visibility_find(seen, eye, ENF_METHOD_AUTO,
                                         (portal_gate){chooser_replaces_side, choice})))
        return false;
    if (choice->candidates.count)
        drop_replaced_parts(choice, seen);
    return true;
}

/* A search that had to open every cell has stopped nowhere, whatever the chooser took. */
static bool is_drawn(const portal_search *search, const candidate *image)
{
    const uint32_t side = image->terms.taken.window.side;
    return image->state == CANDIDATE_TAKEN &&
           (side == NO_INDEX || search->portals.items[search->place_of_side[side]].stopped);
}

bool automatic_add_draws(enf_renderer *renderer, enf_error *error)
{
    const chooser *choice = &renderer->choice;
    draw_list *list = &renderer->frame.list;
    enf_frame_statistics *counts = &renderer->statistics;
    if (!ARRAY_RESERVE(&list->draws, (uint64_t)list->draws.count + choice->candidates.count))
        return fail_memory(error);
    for (uint32_t i = 0; i < choice->candidates.count; i++) {
        const candidate *image = &choice->candidates.items[i];
        if (!is_drawn(&renderer->frame.seen.search, image))
            continue;
        if (!album_draw(&renderer->pictures, &renderer->images.store, choice, image,
                        &list->draws.items[list->draws.count++], error))
            return false;
        counts->estimated_error = greater(image->terms.error, counts->estimated_error);
    }
    return true;
}
