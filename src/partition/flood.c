/* The watershed: cells spread from span to span, through the tallest openings first. */
#include "partition/queue.h"
#include "partition/regions.h"
#include "raster/numbers.h"

/* A cell first takes its own ceiling, and only last what lies across a cut. */
typedef enum { UNDER_ONE_CEILING, THROUGH_OPENINGS, ACROSS_CUTS } flood_stage;

/* A step this far below a room's floor belongs to the stairs. */
static const double SUNKEN_METRES = 0.2;

/* The best offer that a span with no cell has had so far. */
typedef struct {
    uint32_t cell;
    int32_t level; /* 0 before the first */
} offer;

static void spread_from(const span_field *field, uint32_t span, flood_stage stage, offer *offers,
                        level_queue *queue)
{
    const atlas_span own = field->spans[span];
    if (stage == UNDER_ONE_CEILING && own.cell == ATLAS_OUTSIDE)
        return;
    for (neighbour_walk walk = walk_from(field, span, stage == ACROSS_CUTS ? ALL_WAYS : SIDEWAYS);
         walk_on(&walk);) {
        const atlas_span other = field->spans[walk.span];
        if (other.cell != NO_INDEX || (stage == UNDER_ONE_CEILING && !share_a_ceiling(own, other)))
            continue;
        const int32_t opening = min_int(own.top, other.top) - max_int(own.bottom, other.bottom);
        const int32_t level = stage == UNDER_ONE_CEILING ? 1 : 1 + opening;
        if (level > offers[walk.span].level) {
            offers[walk.span] = (offer){own.cell, level};
            queue_push(queue, walk.span, level);
        }
    }
}

static bool flood(span_field *field, flood_stage first_stage)
{
    level_queue queue = queue_make(field->layers + 1);
    offer *offers = calloc(field->span_count, sizeof *offers);
    for (flood_stage stage = first_stage; offers && stage <= ACROSS_CUTS; stage++) {
        for (uint32_t i = 0; i < field->span_count; i++)
            if (field->spans[i].cell != NO_INDEX)
                spread_from(field, i, stage, offers, &queue);
        for (uint32_t span; (span = queue_pop(&queue)) != NO_INDEX;)
            if (field->spans[span].cell == NO_INDEX) {
                field->spans[span].cell = offers[span].cell;
                spread_from(field, span, stage, offers, &queue);
            }
    }
    const bool done = queue_finish(&queue) && offers;
    free(offers);
    return done;
}

bool regions_flood(span_field *field)
{
    return flood(field, UNDER_ONE_CEILING);
}

/* Each cell's floor is where most of its tall spans begin: Boyer and Moore's (1981) vote. */
static void find_floors(const span_field *field, uint16_t *floors, uint32_t *leads)
{
    for (const atlas_span *span = field->spans; span < field->spans + field->span_count; span++) {
        if (span->cell == NO_INDEX || !span_is_tall(field, *span))
            continue;
        if (!leads[span->cell])
            floors[span->cell] = span->bottom;
        leads[span->cell] += floors[span->cell] == span->bottom ? 1 : UINT32_MAX;
    }
}

bool regions_cut_stairwells(span_field *field, uint32_t cell_count)
{
    uint16_t *floors = calloc(cell_count, sizeof *floors),
             *cuts = calloc(field->span_count, sizeof *cuts);
    uint32_t *leads = calloc(cell_count, sizeof *leads);
    bool done = floors && cuts && leads, any = false;
    if (done)
        find_floors(field, floors, leads);
    for (uint32_t i = 0; done && i < field->span_count; i++) {
        atlas_span *span = &field->spans[i];
        if (span->cell == NO_INDEX || span->cell == ATLAS_OUTSIDE ||
            span->bottom + field_voxels(field, SUNKEN_METRES) >= floors[span->cell])
            continue;
        cuts[i] = floors[span->cell];
        span->cell = span->top > cuts[i] ? span->cell : NO_INDEX;
        any = true;
    }
    done = done && (!any || (field_cut(field, cuts) && flood(field, THROUGH_OPENINGS)));
    free(floors);
    free(cuts);
    free(leads);
    return done;
}
