#include "partition/field.h"

#include <stdlib.h>

void field_free(span_field *field)
{
    free(field->starts);
    free(field->spans);
    free(field->column_of);
}

static bool is_cut(atlas_span span, uint16_t cut)
{
    return cut > span.bottom && cut < span.top;
}

bool field_cut(span_field *field, const uint16_t *cuts)
{
    size_t count = field->span_count;
    for (uint32_t i = 0; i < field->span_count; i++)
        count += is_cut(field->spans[i], cuts[i]);
    atlas_span *spans = calloc(count + 1, sizeof *spans);
    uint32_t *column_of = calloc(count + 1, sizeof *column_of), made = 0;
    if (!spans || !column_of) {
        free(spans);
        free(column_of);
        return false;
    }
    for (uint32_t column = 0, i = 0; column < field_column_count(field); column++) {
        const uint32_t end = field->starts[column + 1];
        field->starts[column] = made;
        for (; i < end; i++) {
            atlas_span span = field->spans[i];
            if (is_cut(span, cuts[i])) {
                column_of[made] = column;
                spans[made++] = (atlas_span){span.bottom, cuts[i], NO_INDEX};
                span.bottom = cuts[i];
            }
            column_of[made] = column;
            spans[made++] = span;
        }
    }
    free(field->spans);
    free(field->column_of);
    field->spans = spans;
    field->column_of = column_of;
    field->span_count = field->starts[field_column_count(field)] = made;
    return true;
}

uint32_t field_span_at(const span_field *field, int32_t column, int32_t layer, int32_t row)
{
    if (column < 0 || column >= field->columns || row < 0 || row >= field->rows)
        return NO_INDEX;
    const uint32_t *start = &field->starts[(ptrdiff_t)row * field->columns + column];
    for (uint32_t i = start[0]; i < start[1] && field->spans[i].bottom <= layer; i++)
        if (layer < field->spans[i].top)
            return i;
    return NO_INDEX;
}

/* A point beyond the field is moved to its rim, which is outside too. */
uint32_t field_span_at_point(const span_field *field, vec3 point)
{
    const vec3 place = vec3_scale(vec3_sub(point, field->origin), 1 / field->voxel);
    return field_span_at(field, (int32_t)clamped(place.x, 0, field->columns - 1),
                         (int32_t)clamped(place.y, 0, field->layers - 1),
                         (int32_t)clamped(place.z, 0, field->rows - 1));
}

/* Appends a column's spans, less those with no cell, and with the pieces of one cell joined. */
static bool append_column(cell_atlas *atlas, const span_field *field, uint32_t column)
{
    const uint32_t first = atlas->spans.count;
    for (uint32_t i = field->starts[column]; i < field->starts[column + 1]; i++) {
        const atlas_span span = field->spans[i];
        atlas_span *last =
            atlas->spans.count > first ? &atlas->spans.items[atlas->spans.count - 1] : NULL;
        if (last && last->top == span.bottom && last->cell == span.cell)
            last->top = span.top;
        else if (span.cell != NO_INDEX && !ARRAY_PUSH(&atlas->spans, span))
            return false;
    }
    return true;
}

static bool same_spans(const cell_atlas *atlas, uint32_t first, uint32_t second)
{
    bool same = second - first == atlas->spans.count - second;
    for (uint32_t i = 0; same && first + i < second; i++) {
        const atlas_span a = atlas->spans.items[first + i], b = atlas->spans.items[second + i];
        same = a.bottom == b.bottom && a.top == b.top && a.cell == b.cell;
    }
    return same;
}

static bool append_row(cell_atlas *atlas, const span_field *field, uint32_t row)
{
    for (uint32_t column = 0, run_start = 0; column < atlas->columns; column++) {
        const uint32_t start = atlas->spans.count;
        if (!append_column(atlas, field, row * atlas->columns + column))
            return false;
        if (column && same_spans(atlas, run_start, start)) {
            atlas->spans.count = start;
            atlas->runs.items[atlas->runs.count - 1].end_column++;
            continue;
        }
        run_start = start;
        if (!ARRAY_PUSH(&atlas->runs, (atlas_run){column + 1, atlas->spans.count}))
            return false;
    }
    return ARRAY_PUSH(&atlas->row_ends, atlas->runs.count);
}

cell_atlas *field_to_atlas(const span_field *field)
{
    cell_atlas *atlas = malloc(sizeof *atlas);
    if (!atlas)
        return NULL;
    *atlas = (cell_atlas){.origin = field->origin,
                          .voxel = field->voxel,
                          .columns = (uint32_t)field->columns,
                          .layers = (uint32_t)field->layers,
                          .rows = (uint32_t)field->rows};
    for (uint32_t row = 0; row < atlas->rows; row++)
        if (!append_row(atlas, field, row)) {
            atlas_free(atlas);
            return NULL;
        }
    return atlas;
}
