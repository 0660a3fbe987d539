/* Voxels call a blind solid, and take no heed that a one-sided wall is clear from behind. Short
 * rays through what parts two cells find both. */
#include "partition/borders.h"

#include "scene/query.h"

#include <stdlib.h>

static const double THICKEST_WALL_METRES = 0.6;

/* The first ray goes straight through. The others are tilted, up to this slope, for slanted slats.
 */
enum { RAYS_PER_PROBE = 5 };
static const double STEEPEST_TILT = 1.4;

typedef struct {
    const span_field *field;
    const enf_scene *scene;
    face_list *rows; /* what each row of the field found */
    bool *failed;
} gap_search;

static uint32_t scramble(uint32_t bits)
{
    bits = (bits ^ bits >> 16) * 0x7feb352dU;
    bits = (bits ^ bits >> 15) * 0x846ca68bU;
    return bits ^ bits >> 16;
}

static vec3 random_in_cube(uint32_t chance)
{
    return (vec3){(chance >> 8 & 0xff) / 256.0, (chance >> 16 & 0xff) / 256.0,
                  (chance >> 24) / 256.0};
}

static uint32_t cell_at(const span_field *field, vec3 voxel)
{
    const uint32_t span =
        field_span_at(field, (int32_t)voxel.x, (int32_t)voxel.y, (int32_t)voxel.z);
    return span == NO_INDEX ? NO_INDEX : field->spans[span].cell;
}

/* Looks from a voxel of a cell through the solid beside it, if there is one. */
static bool probe(const gap_search *search, uint32_t cell, vec3 voxel, vec3 step, uint32_t chance,
                  face_list *found)
{
    const span_field *field = search->field;
    const int32_t most_steps = field_voxels(field, THICKEST_WALL_METRES) + 2;
    uint32_t beyond = NO_INDEX;
    int32_t steps = 0;
    while (beyond == NO_INDEX && steps < most_steps)
        beyond = cell_at(field, vec3_step(voxel, step, ++steps));
    if (steps == 1 || beyond == NO_INDEX || beyond == cell)
        return true;
    const vec3 start = vec3_add(voxel, random_in_cube(chance));
    for (uint32_t ray = 0; ray < RAYS_PER_PROBE; ray++) {
        chance = scramble(chance + 1);
        const vec3 aside =
            vec3_cross(step, vec3_sub(random_in_cube(chance), (vec3){0.5, 0.5, 0.5}));
        const vec3 end =
            vec3_step(start, vec3_step(step, aside, ray ? 2 * STEEPEST_TILT : 0), steps);
        if (cell_at(field, end) == beyond &&
            scene_sight_is_clear(search->scene, field_point(field, start), field_point(field, end)))
            return ARRAY_PUSH(found, (border_face){.from = cell,
                                                   .to = beyond,
                                                   .box = box_with_point((box3){start, start}, end),
                                                   .flux = step});
    }
    return true;
}

static bool probe_span(const gap_search *search, uint32_t number, int32_t column, int32_t row)
{
    const atlas_span span = search->field->spans[number];
    face_list *found = &search->rows[row];
    bool done = true;
    for (int32_t way = 0; way < SIDEWAYS + 2; way++) {
        uint32_t chance = scramble(number * 8 + (uint32_t)way);
        const int32_t skipped = (int32_t)(chance % GAP_SAMPLING);
        const bool upward = way == SIDEWAYS;
        if (way >= SIDEWAYS && !skipped)
            done = done && probe(search, span.cell,
                                 (vec3){column, upward ? span.top - 1 : span.bottom, row},
                                 (vec3){0, upward ? 1 : -1, 0}, scramble(chance), found);
        const uint32_t beside =
            field_span_at(search->field, column + way_x(way), span.bottom, row + way_z(way));
        if (way >= SIDEWAYS || (beside != NO_INDEX && search->field->spans[beside].top >= span.top))
            continue;
        for (int32_t layer = span.bottom + skipped; layer < span.top; layer += GAP_SAMPLING) {
            chance = scramble(chance);
            done = done && probe(search, span.cell, (vec3){column, layer, row},
                                 (vec3){way_x(way), 0, way_z(way)}, chance, found);
        }
    }
    return done;
}

static void probe_row(void *data, uint32_t row, uint32_t worker)
{
    (void)worker;
    const gap_search *search = data;
    const span_field *field = search->field;
    const uint32_t *starts = field->starts + (size_t)row * (size_t)field->columns;
    for (int32_t column = 0; column < field->columns; column++)
        for (uint32_t span = starts[column]; span < starts[column + 1]; span++)
            if (field->spans[span].cell != NO_INDEX &&
                !probe_span(search, span, column, (int32_t)row))
                search->failed[row] = true;
}

bool borders_find_gaps(const span_field *field, const enf_scene *scene, ras_pool *pool,
                       face_list *faces)
{
    gap_search search = {field, scene, calloc((size_t)field->rows, sizeof(face_list)),
                         calloc((size_t)field->rows, sizeof(bool))};
    bool done = search.rows && search.failed;
    if (done)
        ras_pool_run(pool, (uint32_t)field->rows, probe_row, &search);
    faces->count = 0;
    for (int32_t row = 0; search.rows && row < field->rows; row++) {
        done = done && !search.failed[row];
        for (uint32_t i = 0; i < search.rows[row].count; i++)
            done = done && ARRAY_PUSH(faces, search.rows[row].items[i]);
        free(search.rows[row].items);
    }
    free(search.rows);
    free(search.failed);
    borders_sort(faces);
    return done;
}
