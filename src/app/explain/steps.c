#include "app/explain/steps.h"

#include "raster/numbers.h"

#include <stdlib.h>

void steps_free(step_list *list)
{
    free(list->steps.items);
    free(list->step_of_opening.items);
    free(list->refusals.items);
}

static bool add_step(step_list *list, step_kind kind, uint32_t cell, uint32_t number)
{
    return ARRAY_PUSH(&list->steps, (search_step){.kind = kind, .cell = cell, .number = number});
}

/* The same, up to the limit. `test` may be NULL. */
static bool add_search_step(step_list *list, step_kind kind, uint32_t cell, uint32_t made,
                            const portal_test *test)
{
    if (list->steps.count >= MOST_SEARCH_STEPS)
        return list->steps.count > MOST_SEARCH_STEPS ||
               add_step(list, STEP_REST, NO_INDEX, NO_INDEX);
    if (!add_step(list, kind, cell, made))
        return false;
    if (test)
        list->steps.items[list->steps.count - 1].test = *test;
    return true;
}

/* Gives the next opening to the latest step. */
static bool claim_opening(step_list *list)
{
    return ARRAY_PUSH(&list->step_of_opening, list->steps.count - 1);
}

static step_kind reason_to_open(const enf_renderer *renderer, uint32_t cell)
{
    if (cell == renderer->frame.seen.viewer_cell)
        return STEP_EYE_CELL;
    if (cell == renderer->scene->loose_cell)
        return STEP_LOOSE_CELL;
    return renderer->images.store.options.method == ENF_METHOD_PVS ? STEP_SET_MEMBER
                                                                   : STEP_NEAR_CELL;
}

/* Adds steps for the openings before `end` that no test made. */
static bool catch_up(step_list *list, uint32_t end)
{
    for (uint32_t i = list->step_of_opening.count; i < end; i++) {
        const uint32_t cell = steps_search(list)->openings.items[i].cell;
        if (!add_search_step(list, reason_to_open(list->renderer, cell), cell, i, NULL) ||
            !claim_opening(list))
            return false;
    }
    return true;
}

static bool add_test(step_list *list, const portal_test *test)
{
    const portal_search *search = steps_search(list);
    const uint32_t cell = portal_neighbour(&search->scene->portals.items[test->portal],
                                           search->openings.items[test->from].cell);
    const bool opens = test->verdict == PORTAL_ENTERED || test->verdict == PORTAL_WIDENED;
    const uint32_t before = search->openings.count - opens;
    if (!catch_up(list, before) ||
        !add_search_step(list, STEP_TEST, cell, opens ? before : NO_INDEX, test))
        return false;
    return opens ? claim_opening(list)
                 : ARRAY_PUSH(&list->refusals, (refusal){list->steps.count - 1, cell,
                                                         test->verdict == PORTAL_STOPPED});
}

static void take_down(void *data, const portal_test *test)
{
    step_list *list = data;
    if (!test)
        list->steps.count = list->step_of_opening.count = list->refusals.count = 0;
    else if (!list->out_of_memory)
        list->out_of_memory = !add_test(list, test);
}

static bool add_last_openings(step_list *list)
{
    const portal_search *search = steps_search(list);
    if (search->all_opened_at == NO_INDEX)
        return catch_up(list, search->openings.count);
    bool added =
        catch_up(list, search->all_opened_at) && add_step(list, STEP_ALL_CELLS, NO_INDEX, NO_INDEX);
    while (added && list->step_of_opening.count < search->openings.count)
        added = claim_opening(list);
    return added;
}

static bool add_layers_and_links(step_list *list)
{
    const enf_renderer *renderer = list->renderer;
    bool added = true;
    for (uint32_t i = 0; added && i < renderer->choice.candidates.count; i++) {
        const candidate *image = &renderer->choice.candidates.items[i];
        if (image->state == CANDIDATE_TAKEN && image->cell != NO_INDEX)
            added = add_step(list, STEP_LAYER, image->cell, i);
    }
    const link_plan *plan = &renderer->links.of_frame.plan;
    for (uint32_t i = 0; added && i < plan->views.count; i++)
        added =
            add_step(list, STEP_LINK,
                     renderer->scene->links.items[plan->views.items[i].sighting.link].face.to, i);
    return added;
}

bool steps_record(step_list *list, enf_renderer *renderer, const enf_camera *camera,
                  const enf_frame_options *options, const enf_image *target, enf_error *error)
{
    list->renderer = renderer;
    renderer->frame.seen.search.tracer = (search_tracer){take_down, list};
    const bool drawn = enf_render(renderer, camera, options, target, error);
    renderer->frame.seen.search.tracer = (search_tracer){0};
    return drawn &&
           ((!list->out_of_memory && add_last_openings(list) && add_layers_and_links(list)) ||
            fail_memory(error));
}

const scene_portal *step_portal(const step_list *list, const search_step *step)
{
    const enf_scene *scene = list->renderer->scene;
    const link_view *views = list->renderer->links.of_frame.plan.views.items;
    if (step->kind == STEP_LINK)
        return &scene->links.items[views[step->number].sighting.link].face;
    return step->kind == STEP_TEST ? &scene->portals.items[step->test.portal] : NULL;
}

/* A view's rectangle is given in the pixels of the view that holds it. */
static ras_rect rect_in_picture(const link_view *views, uint32_t number)
{
    ras_rect rect = views[number].sighting.rect;
    while ((number = views[number].sighting.parent) != NO_INDEX)
        rect = rect_moved(rect, views[number].sighting.rect.x0, views[number].sighting.rect.y0);
    return rect;
}

opening step_opening(const step_list *list, const search_step *step)
{
    const enf_renderer *renderer = list->renderer;
    if (step->kind == STEP_LAYER)
        return (opening){.rect = renderer->choice.candidates.items[step->number].record->seen};
    if (step->kind == STEP_LINK)
        return (opening){
            .rect = rect_in_picture(renderer->links.of_frame.plan.views.items, step->number)};
    if (step->number != NO_INDEX)
        return steps_search(list)->openings.items[step->number].through;
    if (step->kind != STEP_TEST)
        return (opening){.rect = steps_search(list)->region};
    return step->test.verdict > PORTAL_NO_PIXEL ? step->test.narrowed : (opening){0};
}
