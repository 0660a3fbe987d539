#include "scene/atlas.h"

#include <stdlib.h>

void atlas_free(cell_atlas *atlas)
{
    if (!atlas)
        return;
    free(atlas->row_ends.items);
    free(atlas->runs.items);
    free(atlas->spans.items);
    free(atlas->cell_nodes.items);
    free(atlas);
}

static uint32_t first_run(const cell_atlas *atlas, uint32_t row)
{
    return row ? atlas->row_ends.items[row - 1] : 0;
}

static uint32_t first_span(const cell_atlas *atlas, uint32_t run)
{
    return run ? atlas->runs.items[run - 1].end_span : 0;
}

static bool run_is_sound(const cell_atlas *atlas, uint32_t run)
{
    const uint32_t end = atlas->runs.items[run].end_span;
    if (end < first_span(atlas, run) || end > atlas->spans.count)
        return false;
    for (uint32_t i = first_span(atlas, run), reached = 0; i < end;
         reached = atlas->spans.items[i++].top) {
        const atlas_span span = atlas->spans.items[i];
        if (span.bottom < reached || span.top <= span.bottom || span.top > atlas->layers ||
            span.cell >= atlas->cell_nodes.count)
            return false;
    }
    return true;
}

bool atlas_is_sound(const cell_atlas *atlas)
{
    if (!vec3_is_finite(atlas->origin) || !(atlas->voxel > 0) || !isfinite(atlas->voxel) ||
        atlas->columns - 1 >= ATLAS_MOST_VOXELS || atlas->layers - 1 >= ATLAS_MOST_VOXELS ||
        atlas->rows - 1 >= ATLAS_MOST_VOXELS || atlas->row_ends.count != atlas->rows ||
        !atlas->cell_nodes.count)
        return false;
    for (uint32_t row = 0; row < atlas->rows; row++) {
        uint32_t reached = 0;
        if (atlas->row_ends.items[row] > atlas->runs.count)
            return false;
        for (uint32_t run = first_run(atlas, row); run < atlas->row_ends.items[row]; run++) {
            if (atlas->runs.items[run].end_column <= reached || !run_is_sound(atlas, run))
                return false;
            reached = atlas->runs.items[run].end_column;
        }
        if (reached != atlas->columns)
            return false;
    }
    return true;
}

static uint32_t run_at(const cell_atlas *atlas, uint32_t row, uint32_t column)
{
    uint32_t low = first_run(atlas, row), high = atlas->row_ends.items[row] - 1;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (atlas->runs.items[middle].end_column > column)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static vec3 voxel_at(const cell_atlas *atlas, vec3 point)
{
    const vec3 place = vec3_scale(vec3_sub(point, atlas->origin), 1 / atlas->voxel);
    return (vec3){floor(place.x), floor(place.y), floor(place.z)};
}

static void visit_row(const cell_atlas *atlas, uint32_t row, box3 wanted, atlas_visitor *visit,
                      void *data)
{
    double from = wanted.min.x;
    for (uint32_t run = run_at(atlas, row, (uint32_t)from); from < wanted.max.x; run++) {
        const double to = lesser(atlas->runs.items[run].end_column, wanted.max.x);
        for (uint32_t i = first_span(atlas, run); i < atlas->runs.items[run].end_span; i++) {
            const atlas_span span = atlas->spans.items[i];
            const double bottom = greater(span.bottom, wanted.min.y),
                         top = lesser(span.top, wanted.max.y);
            if (bottom < top)
                visit(data, span.cell, (box3){{from, bottom, row}, {to, top, row + 1.0}});
        }
        from = to;
    }
}

void atlas_visit(const cell_atlas *atlas, box3 box, uint32_t margin, atlas_visitor *visit,
                 void *data)
{
    const box3 grid = {{0, 0, 0}, {atlas->columns, atlas->layers, atlas->rows}};
    const box3 asked = box_grown(
        (box3){voxel_at(atlas, box.min), vec3_add(voxel_at(atlas, box.max), (vec3){1, 1, 1})},
        margin);
    if (!box_contains(grid, asked.min) || !box_contains(grid, asked.max))
        visit(data, ATLAS_OUTSIDE, box_empty());
    const box3 wanted = {vec3_max(asked.min, grid.min), vec3_min(asked.max, grid.max)};
    const vec3 size = box_size(wanted);
    if (!(size.x > 0 && size.y > 0 && size.z > 0))
        return;
    for (uint32_t row = (uint32_t)wanted.min.z; row < wanted.max.z; row++)
        visit_row(atlas, row, wanted, visit, data);
}

static void note_cell(void *data, uint32_t cell, box3 voxels)
{
    (void)voxels;
    *(uint32_t *)data = cell;
}

uint32_t atlas_cell_at(const cell_atlas *atlas, vec3 point)
{
    uint32_t cell = NO_INDEX;
    atlas_visit(atlas, (box3){point, point}, 0, note_cell, &cell);
    return cell;
}

double atlas_headroom(const cell_atlas *atlas, vec3 point)
{
    const vec3 voxel = voxel_at(atlas, point);
    if (!box_contains((box3){{0, 0, 0}, {atlas->columns - 1, atlas->layers - 1, atlas->rows - 1}},
                      voxel))
        return INFINITY;
    const uint32_t run = run_at(atlas, (uint32_t)voxel.z, (uint32_t)voxel.x);
    for (uint32_t i = first_span(atlas, run); i < atlas->runs.items[run].end_span; i++) {
        const atlas_span span = atlas->spans.items[i];
        if (span.bottom <= voxel.y && voxel.y < span.top)
            return span.top == atlas->layers ? INFINITY : (span.top - span.bottom) * atlas->voxel;
    }
    return 0;
}
