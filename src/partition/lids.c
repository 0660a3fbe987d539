/* Where rain would stand in a building, a ceiling is missing. The water's level is found by
 * flooding inward from the rim, lowest first (Barnes, Lehman and Mulla, 2014), and becomes a lid.
 */
#include "base/sets.h"
#include "partition/queue.h"
#include "partition/regions.h"

/* A pool is a room if one can stand under water in this share of it. */
static const float DEEP_SHARE = 0.2f;

static uint32_t sky_of(const span_field *field, uint32_t column)
{
    return field->starts[column + 1] - 1;
}

static uint16_t ground_of(const span_field *field, uint32_t column)
{
    return field->spans[sky_of(field, column)].bottom;
}

/* Fills in the columns whose level is 0 from those that have one, where the water runs off. */
static bool find_levels(const span_field *field, uint16_t *levels)
{
    level_queue queue = queue_make(field->layers); /* it gives the highest first */
    for (uint32_t column = 0; column < field_column_count(field); column++)
        if (levels[column])
            queue_push(&queue, column, field->layers - levels[column]);
    for (uint32_t column; (column = queue_pop(&queue)) != NO_INDEX;)
        for (int32_t way = 0; way < SIDEWAYS; way++) {
            const uint32_t next = column + (uint32_t)(way_x(way) + way_z(way) * field->columns);
            if (next >= field_column_count(field) || levels[next])
                continue;
            levels[next] =
                levels[column] > ground_of(field, next) ? levels[column] : ground_of(field, next);
            queue_push(&queue, next, field->layers - levels[next]);
        }
    return queue_finish(&queue);
}

static bool is_deep(const span_field *field, const uint16_t *levels, uint32_t column)
{
    return span_is_tall(field, (atlas_span){ground_of(field, column), levels[column], 0});
}

/* A flat roof within a parapet is a shallow pool. It is drained, and its deep places, such as the
 * shafts under skylights, are left to be filled again up to their own brims. */
static bool drain_roofs(const span_field *field, uint16_t *levels)
{
    const uint32_t count = field_column_count(field), stride = (uint32_t)field->columns;
    uint32_t *pools = sets_make(count);
    float *balance = calloc(count, sizeof *balance);
    const bool made = pools && balance;
    for (uint32_t column = stride; made && column < count; column++)
        for (uint32_t way = 0; way < 2 && levels[column] > ground_of(field, column); way++) {
            const uint32_t other = column - (way ? stride : 1);
            if (levels[other] > ground_of(field, other))
                sets_join(pools, column, other);
        }
    for (uint32_t column = 0; made && column < count; column++)
        balance[sets_find(pools, column)] +=
            is_deep(field, levels, column) ? 1 - DEEP_SHARE : -DEEP_SHARE;
    for (uint32_t column = 0; made && column < count; column++)
        if (balance[sets_find(pools, column)] < 0 && ground_of(field, column))
            levels[column] = is_deep(field, levels, column) ? 0 : ground_of(field, column);
    free(pools);
    free(balance);
    return made;
}

bool regions_add_lids(span_field *field)
{
    uint16_t *levels = calloc(field_column_count(field), sizeof *levels),
             *cuts = calloc(field->span_count, sizeof *cuts);
    bool done = levels && cuts;
    if (done)
        levels[0] = 1; /* the rim is one open ring, so any of its columns will do */
    done = done && find_levels(field, levels) && drain_roofs(field, levels) &&
           find_levels(field, levels);
    for (uint32_t column = 0; done && column < field_column_count(field); column++)
        cuts[sky_of(field, column)] = ground_of(field, column) ? levels[column] : 0;
    done = done && field_cut(field, cuts);
    free(levels);
    free(cuts);
    return done;
}
