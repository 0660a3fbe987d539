/* The seeds of the rooms: the middles of ceilings that are wide enough, and that one can stand
 * under. */
#include "base/sets.h"
#include "partition/queue.h"
#include "partition/regions.h"

/* A seed is what is left of a ceiling once `inset` is taken off all round. The first kind parts two
 * rooms at a doorway that has no lintel. The second finds corridors and closets, but no lintel. */
static const struct {
    double inset_metres, least_square_metres;
} KINDS[] = {{0.55, 0.5}, {0.3, 0.02}};

static bool is_outdoors(const span_field *field, atlas_span span)
{
    return span.bottom == 0 || span.top == field->layers;
}

static bool is_at_an_edge(const span_field *field, uint32_t span)
{
    uint32_t ways = 0;
    for (neighbour_walk walk = walk_from(field, span, SIDEWAYS); walk_on(&walk);)
        if (share_a_ceiling(field->spans[span], field->spans[walk.span]) &&
            !is_outdoors(field, field->spans[walk.span]))
            ways |= 1U << walk.way;
    return ways != (1U << SIDEWAYS) - 1;
}

/* The steps from each span to the edge of its ceiling, counted from 1 and at most to `enough`. */
static bool measure_insets(const span_field *field, int32_t enough, uint16_t *insets)
{
    level_queue queue = queue_make(0);
    for (uint32_t i = 0; i < field->span_count; i++) {
        insets[i] = is_outdoors(field, field->spans[i]) ? 0
                    : is_at_an_edge(field, i)           ? 1
                                                        : (uint16_t)enough;
        if (insets[i] == 1)
            queue_push(&queue, i, 0);
    }
    for (uint32_t span; (span = queue_pop(&queue)) != NO_INDEX;)
        for (neighbour_walk walk = walk_from(field, span, SIDEWAYS); walk_on(&walk);)
            if (insets[walk.span] > insets[span] + 1 &&
                share_a_ceiling(field->spans[span], field->spans[walk.span])) {
                insets[walk.span] = (uint16_t)(insets[span] + 1);
                queue_push(&queue, walk.span, 0);
            }
    return queue_finish(&queue);
}

static void join_middles(const span_field *field, const uint16_t *insets, int32_t inset,
                         uint32_t *sets)
{
    for (uint32_t i = 0; i < field->span_count; i++)
        for (neighbour_walk walk = walk_from(field, i, SIDEWAYS / 2);
             insets[i] > inset && walk_on(&walk);)
            if (insets[walk.span] > inset &&
                share_a_ceiling(field->spans[i], field->spans[walk.span]))
                sets_join(sets, i, walk.span);
}

/* A middle that holds a seed already gets no other. */
static bool plant(span_field *field, const uint16_t *insets, int32_t inset, double least_columns,
                  uint32_t *cell_count)
{
    uint32_t *sets = sets_make(field->span_count);
    float *standing = calloc((size_t)field->span_count + 1, sizeof *standing);
    const bool made = sets && standing;
    if (made)
        join_middles(field, insets, inset, sets);
    for (uint32_t i = 0; made && i < field->span_count; i++)
        if (insets[i] > inset)
            standing[sets_find(sets, i)] += field->spans[i].cell != NO_INDEX       ? -INFINITY
                                            : span_is_tall(field, field->spans[i]) ? 1.0f
                                                                                   : 0.0f;
    for (uint32_t i = 0; made && i < field->span_count; i++) {
        const uint32_t first = sets_find(sets, i);
        if (insets[i] > inset && standing[first] >= least_columns)
            field->spans[i].cell = first == i ? (*cell_count)++ : field->spans[first].cell;
    }
    free(sets);
    free(standing);
    return made;
}

bool regions_seed(span_field *field, uint32_t *cell_count)
{
    *cell_count = ATLAS_OUTSIDE + 1;
    for (uint32_t i = 0; i < field->span_count; i++)
        field->spans[i].cell = is_outdoors(field, field->spans[i]) ? ATLAS_OUTSIDE : NO_INDEX;
    uint16_t *insets = calloc((size_t)field->span_count + 1, sizeof *insets);
    bool done =
        insets && measure_insets(field, field_voxels(field, KINDS[0].inset_metres) + 2, insets);
    for (uint32_t i = 0; done && i < COUNT_OF(KINDS); i++)
        done = plant(field, insets, field_voxels(field, KINDS[i].inset_metres),
                     greater(KINDS[i].least_square_metres / (field->voxel * field->voxel), 1),
                     cell_count);
    free(insets);
    return done;
}
