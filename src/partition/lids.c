/* Where rain would stand in a building, a ceiling is missing. The water's level is found by
 * flooding inward from the rim, lowest first (Barnes, Lehman and Mulla, 2014), and becomes a lid.
 */
#include "partition/queue.h"
#include "partition/regions.h"

static const atlas_span *sky_of(const span_field *field, uint32_t column)
{
    return &field->spans[field->starts[column + 1] - 1];
}

bool regions_add_lids(span_field *field)
{
    uint16_t *levels =
        calloc(field->span_count, sizeof *levels); /* of the skies; 0 until reached */
    level_queue queue;
    bool done = queue_init(&queue, field_column_count(field), field->layers) && levels;
    if (done) {
        /* The rim is one open ring, so any of its columns will do. The queue gives the highest
         * first. */
        levels[field->starts[1] - 1] = 1;
        queue_push(&queue, 0, field->layers - 1);
    }
    for (uint32_t column; done && (column = queue_pop(&queue)) != NO_INDEX;)
        for (int32_t way = 0; way < SIDEWAYS; way++) {
            const uint32_t next = column + (uint32_t)(way_x(way) + way_z(way) * field->columns);
            if (next >= field_column_count(field) || levels[field->starts[next + 1] - 1])
                continue;
            const uint16_t here = levels[field->starts[column + 1] - 1],
                           ground = sky_of(field, next)->bottom;
            const uint16_t level = levels[field->starts[next + 1] - 1] =
                here > ground ? here : ground;
            queue_push(&queue, next, field->layers - level);
        }
    for (uint32_t i = 0; done && i < field->span_count; i++)
        levels[i] = field->spans[i].bottom ? levels[i] : 0;
    done = done && field_cut(field, levels);
    queue_free(&queue);
    free(levels);
    return done;
}
