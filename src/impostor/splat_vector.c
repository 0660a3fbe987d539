/* The splatting kernels, compiled once for each instruction set. splat.h explains the method. */
#include "impostor/splat.h"

#include "raster/lanes/lanes.h"

LANE_FUNCTION ints footprint_start(floats place, floats size, int32_t pixels)
{
    return round_f(clamp_f(place - size * 0.5f, -LARGEST_SPLAT, (float)pixels));
}

/* Writes where in the plane each sample's footprint begins and, if it is computed, its size. */
LANE_FUNCTION void warp_run(const splat_task *task, const sample_run *source, int32_t *corners,
                            int32_t *sizes, ints row_range[2], bool computed)
{
    const sample_run run = *source;
    const int32_t width = task->picture.width, height = task->picture.height;
    const ints steps = all_i(task->plane_stride << 16 | 1);
    const floats fixed_size = all_f((float)task->stamp.size);
    for (int32_t i = 0; i < run.count; i += LANES) {
        const ints place = load_i(run.places + i);
        const floats column = to_floats(place & (MOST_COLUMNS - 1));
        const floats disparity = to_floats((ints)((uints)place >> DISPARITY_SHIFT));
        floats warped[3];
#pragma GCC unroll 3
        for (uint32_t axis = 0; axis < 3; axis++)
            warped[axis] = run.start[axis] + run.per_column[axis] * column +
                           run.per_disparity[axis] * disparity;
        const floats per_w = 1 / warped[2];
        floats size = fixed_size;
        if (computed) {
            const ints whole =
                round_f(clamp_f(run.size_times_w * per_w + COMPUTED_OVERLAP, 1, LARGEST_SPLAT));
            store_i(sizes + i, whole);
            size = to_floats(whole);
        }
        const ints left = select_i(less_f(all_f(0), warped[2]),
                                   footprint_start(warped[0] * per_w, size, width), all_i(width));
        const ints top = footprint_start(warped[1] * per_w, size, height);
        store_i(corners + i, dot_halves(pack_halves(left, top), steps));
        const lane_mask real = less_i(lane_numbers(), all_i(run.count - i));
        row_range[0] = select_i(real, min_i(row_range[0], top), row_range[0]);
        row_range[1] = select_i(real, max_i(row_range[1], top), row_range[1]);
    }
}

LANE_FUNCTION void write_number(int32_t *corner, int32_t number, int32_t size, int32_t stride)
{
    for (int32_t y = 0; y < size; y++, corner += stride)
        for (int32_t x = 0; x < size; x++)
            corner[x] = number;
}

/* One plain store for each sample: no scatter instruction is faster, and they land in order. A
 * computed footprint has no common size to be spread by later, and so is written whole. */
LANE_FUNCTION void scatter_as(const splat_task *task, splat_fragment *fragment, bool computed)
{
    int32_t *numbers = fragment->plane, *corners = fragment->scratch;
    const int32_t stride = task->plane_stride;
    ints row_range[2] = {all_i(INT16_MAX), all_i(INT16_MIN)};
    for (uint32_t number = 0; number < task->runs->count; number++) {
        const sample_run *run = &task->runs->items[number];
        if (run->level < fragment->first_level || run->level >= fragment->end_level)
            continue;
        const int32_t count = run->count, first_number = task->base + run->serial;
        const uint32_t *places = run->places, *own_colors = run->colors;
        int32_t *sizes = corners + count + LANES;
        uint32_t *colors = task->colors + run->serial;
        warp_run(task, run, corners, sizes, row_range, computed);
        if (!run->backward) {
            memcpy(colors, own_colors, (size_t)count * sizeof *colors);
#pragma GCC unroll 4
            for (int32_t i = 0; i < count; i++)
                write_number(numbers + corners[i], first_number + i, computed ? sizes[i] : 1,
                             stride);
            continue;
        }
#pragma GCC unroll 4
        for (int32_t i = 0; i < count; i++) {
            const int32_t sample = count - 1 - i + place_mirror(places[count - 1 - i]);
            colors[i] = own_colors[sample];
            write_number(numbers + corners[sample], first_number + i, computed ? sizes[sample] : 1,
                         stride);
        }
    }
    fragment->first_row = INT16_MAX;
    fragment->last_row = INT16_MIN;
    for (uint32_t lane = 0; lane < LANES; lane++) {
        fragment->first_row = min_int(fragment->first_row, row_range[0][lane]);
        fragment->last_row =
            max_int(fragment->last_row, row_range[1][lane] + (computed ? LARGEST_SPLAT : 0));
    }
}

static void scatter(const splat_task *task, splat_fragment *fragment)
{
    if (task->stamp.shape == SPLAT_COMPUTED)
        scatter_as(task, fragment, true);
    else
        scatter_as(task, fragment, false);
}

/* The greatest number in each column from x0 to x1, over some rows of every fragment's plane. */
LANE_FUNCTION void merge_rows(const splat_task *task, int32_t first_row, int32_t last_row,
                              int32_t x0, int32_t x1, int32_t *line)
{
    const int32_t *rows[MOST_FRAGMENTS * LARGEST_SPLAT];
    uint32_t count = 0;
    for (const splat_fragment *part = task->fragments;
         part < task->fragments + task->fragment_count; part++)
        for (int32_t y = max_int(first_row, part->first_row);
             y <= min_int(last_row, part->last_row); y++)
            rows[count++] = part->plane + (ptrdiff_t)y * task->plane_stride;
    const ints none = all_i(task->base);
    for (int32_t x = x0; x < x1; x += LANES) {
        ints greatest = none;
        for (uint32_t i = 0; i < count; i++)
            greatest = max_i(greatest, load_i(rows[i] + x));
        store_i(line + x, greatest - none);
    }
}

static uint32_t resolve(const splat_task *task, int32_t y, int32_t *lines)
{
    const row_span span = task->picture.spans[y];
    const bool five = task->stamp.shape == SPLAT_FIVE;
    const int32_t reach = task->stamp.shape == SPLAT_COMPUTED ? 0 : task->stamp.size - 1;
    int32_t *tall = lines + LARGEST_SPLAT, *middle = tall + task->plane_stride;
    merge_rows(task, y - reach, y, span.x0 - reach, span.x1, tall);
    if (five)
        merge_rows(task, y - 1, y - 1, span.x0 - reach, span.x1, middle);

    uint32_t *pixels = task->picture.pixels + (size_t)y * task->picture.stride;
    const uint32_t *colors = task->colors;
    ints holes = all_i(0);
    for (int32_t x = span.x0; x < span.x1; x += LANES) {
        ints serial = load_i(five ? middle + x : tall + x);
        if (five)
            serial = max_i(serial, max_i(load_i(tall + x - 1), load_i(middle + x - 2)));
        for (int32_t back = 1; !five && back <= reach; back++)
            serial = max_i(serial, load_i(tall + x - back));
        const lane_mask real = less_i(lane_numbers(), all_i(span.x1 - x));
        holes = select_i(both(real, equal_i(serial, all_i(0))), holes + 1, holes);
        store_i(pixels + x, gather(colors, select_i(real, serial, all_i(0))));
    }
    int32_t sum = 0;
    for (uint32_t lane = 0; lane < LANES; lane++)
        sum += holes[lane];
    return (uint32_t)sum;
}

const splat_kernels FOR_ISA(splat_kernels) = {scatter, resolve};
