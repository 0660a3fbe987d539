/* The method auto within a frame. The search is that of `portals`, so the chooser knows just what
 * geometry would cost. What it replaces is then taken out of the result. */
#include "frame/renderer.h"

static bool weigh(chooser *choice, const visibility *seen, bool *any_texture)
{
    for (uint32_t i = 0; i < seen->search.portals.count; i++) {
        const seen_portal *portal = &seen->search.portals.items[i];
        if (!chooser_see_side(choice, portal->side, portal->rect, seen->viewer_cell))
            return false;
    }
    for (uint32_t i = 0; i < seen->parts.count; i++)
        chooser_see_part(choice, seen->parts.items[i].part, seen->parts.items[i].scissor);
    return chooser_weigh(choice, any_texture);
}

static void drop_replaced_parts(chooser *choice, visibility *seen)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < seen->parts.count; i++)
        if (!chooser_replaces_part(choice, seen->parts.items[i].part))
            seen->parts.items[kept++] = seen->parts.items[i];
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
