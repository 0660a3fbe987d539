#include "app/explain/savings.h"

#include <stdlib.h>

typedef enum { PART_SETTLED, PART_SAVED, PART_DRAWN } part_state;

typedef struct {
    step_list *list;
    const enf_scene *scene;
    part_state *parts;
    uint32_t *step_of_cell; /* that is credited with it, or NO_INDEX */
    uint32_t *queue;        /* the cells that have a step, in the order in which they got it */
    uint32_t queued;
} ledger;

static uint64_t triangles_of(const visibility *seen)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < seen->parts.count; i++)
        sum += seen->search.scene->parts.items[seen->parts.items[i].part].triangle_count;
    return sum;
}

static void compare_with_frustum(const ledger *book, const visibility *frustum,
                                 triangle_totals *totals)
{
    const visibility *seen = &book->list->renderer->frame.seen;
    *totals = (triangle_totals){.frustum = triangles_of(frustum), .listed = triangles_of(seen)};
    for (uint32_t i = 0; i < frustum->parts.count; i++)
        book->parts[frustum->parts.items[i].part] = PART_SAVED;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const uint32_t part = seen->parts.items[i].part;
        if (book->parts[part] != PART_SAVED)
            totals->beyond_frustum += book->scene->parts.items[part].triangle_count;
        book->parts[part] = PART_DRAWN;
    }
}

/* Credits a step with a cell's parts that no other has had. `layer` is NULL, or else picks some. */
static void settle(const ledger *book, uint32_t number, search_step *step, const candidate *layer)
{
    const scene_cell *cell = &book->scene->cells.items[number];
    for (uint32_t i = 0; i < cell->parts.count; i++) {
        const scene_part *part = &book->scene->parts.items[cell->parts.items[i]];
        part_state *state = &book->parts[cell->parts.items[i]];
        if (layer && !candidate_shows(&book->list->renderer->choice, layer, part->instance))
            continue;
        step->saved += *state == PART_SAVED ? part->triangle_count : 0;
        step->drawn += *state == PART_DRAWN ? part->triangle_count : 0;
        *state = PART_SETTLED;
    }
}

static void assign(ledger *book, uint32_t cell, uint32_t step)
{
    if (book->step_of_cell[cell] != NO_INDEX)
        return;
    book->step_of_cell[cell] = step;
    book->queue[book->queued++] = cell;
}

static void assign_refused(ledger *book, bool replaced)
{
    for (uint32_t i = 0; i < book->list->refusals.count; i++) {
        const refusal *refused = &book->list->refusals.items[i];
        if (refused->is_replaced == replaced)
            assign(book, refused->cell, refused->step);
    }
}

/* Breadth first from all refused portals at once. Of two that are equally near, one that an image
 * replaces wins: without the image, the search would have gone through it. */
static void assign_cells(ledger *book)
{
    const enf_scene *scene = book->scene;
    const portal_search *search = steps_search(book->list);
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        book->step_of_cell[cell] = NO_INDEX;
    for (uint32_t i = 0; i < search->openings.count; i++)
        assign(book, search->openings.items[i].cell, book->list->step_of_opening.items[i]);
    const uint32_t reached = book->queued;
    assign_refused(book, true);
    assign_refused(book, false);
    for (uint32_t next = reached; next < book->queued; next++) {
        const uint32_t number = book->queue[next];
        const scene_cell *cell = &scene->cells.items[number];
        for (uint32_t i = 0; i < cell->portals.count; i++)
            assign(book, portal_neighbour(&scene->portals.items[cell->portals.items[i]], number),
                   book->step_of_cell[number]);
    }
}

static void credit_steps(ledger *book, triangle_totals *totals)
{
    step_list *list = book->list;
    search_step *steps = list->steps.items;
    for (uint32_t i = 0; i < list->steps.count; i++)
        if (steps[i].kind == STEP_LAYER)
            settle(book, steps[i].cell, &steps[i],
                   &list->renderer->choice.candidates.items[steps[i].number]);
    assign_cells(book);
    for (uint32_t i = 0; i < book->queued; i++)
        settle(book, book->queue[i], &steps[book->step_of_cell[book->queue[i]]], NULL);
    for (uint32_t part = 0; part < book->scene->parts.count; part++)
        if (book->parts[part] == PART_SAVED)
            totals->unreached += book->scene->parts.items[part].triangle_count;
}

/* The frame keeps no list for these views, so each is searched again. */
static bool count_link_views(const step_list *list, visibility *scratch)
{
    const enf_renderer *renderer = list->renderer;
    for (uint32_t i = 0; i < list->steps.count; i++) {
        search_step *step = &list->steps.items[i];
        if (step->kind != STEP_LINK)
            continue;
        const link_view *beyond = &renderer->links.of_frame.plan.views.items[step->number];
        const enf_method method =
            beyond->is_on_screen ? ENF_METHOD_PORTALS : renderer->images.store.options.method;
        if (!visibility_find_from(scratch, &beyond->eye, method, step->cell))
            return false;
        step->drawn = triangles_of(scratch);
    }
    return true;
}

bool savings_count(step_list *list, triangle_totals *totals)
{
    const portal_search *search = steps_search(list);
    const enf_scene *scene = search->scene;
    ledger book = {.list = list,
                   .scene = scene,
                   .parts = calloc((size_t)scene->parts.count + 1, sizeof *book.parts),
                   .step_of_cell = calloc(scene->cells.count, sizeof *book.step_of_cell),
                   .queue = calloc(scene->cells.count, sizeof *book.queue)};
    visibility *scratch = &list->renderer->aside.seen;
    scratch->search.doors = search->doors;
    const bool compared =
        book.parts && book.step_of_cell && book.queue &&
        visibility_find(scratch, &search->eye, ENF_METHOD_FRUSTUM, (portal_gate){0});
    if (compared) {
        compare_with_frustum(&book, scratch, totals);
        credit_steps(&book, totals);
    }
    free(book.parts);
    free(book.step_of_cell);
    free(book.queue);
    return compared && count_link_views(list, scratch);
}
