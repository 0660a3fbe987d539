/* Writes a tile to its place in the frame: colours, depths and draw numbers. */
#include "reference/reference.h"
#include "samples.h"
#include "tile.h"

/* Copies one of the tile's arrays, of four-byte elements, to its place in the frame's rows. */
static void copy_out(const tile_job *job, const void *array, void *frame_array)
{
    enum { BYTES = 4, STRIP_BYTES = STRIP_WIDTH * BYTES };
    const ras_rect area = job->area;
    const int32_t first_strip = min_int((area.x0 + STRIP_WIDTH - 1) & -STRIP_WIDTH, area.x1);
    for (int32_t y = area.y0; y < area.y1; y++) {
        const uint8_t *from = array;
        uint8_t *to = frame_array;
        to += ((size_t)(job->tile->y + y) * job->context->frame.stride +
               (size_t)(job->tile->x + area.x0)) *
              BYTES;
        int32_t x = area.x0;
        for (; x < first_strip; x++, to += BYTES)
            memcpy(to, from + (ptrdiff_t)tile_offset(x, y) * BYTES, BYTES);
        const uint8_t *strip = from + (ptrdiff_t)tile_offset(x, y) * BYTES;
        for (; x + STRIP_WIDTH <= area.x1; x += STRIP_WIDTH, to += STRIP_BYTES) {
            memcpy(to, strip, STRIP_BYTES);
            strip += (ptrdiff_t)TILE_SIZE * STRIP_BYTES;
        }
        for (; x < area.x1; x++, to += BYTES)
            memcpy(to, from + (ptrdiff_t)tile_offset(x, y) * BYTES, BYTES);
    }
}

static void split_all(const tile_job *job)
{
    if (job->kernels->split)
        job->kernels->split(job->tile);
}

/* A pixel's depth is that of its nearest sample. Adding 0 gives every zero the same sign. */
static void resolve_depths(const tile_job *job)
{
    const sample_layer *layer = &job->tile->samples->settled;
    for (int32_t y = job->area.y0; y < job->area.y1; y++)
        for (int32_t x = job->area.x0; x < job->area.x1; x++) {
            const float *depths = layer->depth + SAMPLES_AT(x, y);
            job->tile->settled.depth[tile_offset(x, y)] =
                max_float(max_float(depths[0], depths[1]), max_float(depths[2], depths[3])) + 0.0f;
        }
}

static void copy_samples_out(const tile_job *job)
{
    split_all(job);
    const sample_layer *layer = &job->tile->samples->settled;
    const ras_frame *frame = &job->context->frame;
    for (int32_t y = job->area.y0; y < job->area.y1; y++) {
        uint32_t *row = frame->pixels + (size_t)(job->tile->y + y) * frame->stride;
        for (int32_t x = job->area.x0; x < job->area.x1; x++)
            memcpy(row + (ptrdiff_t)(job->tile->x + x) * SAMPLES, layer->color + SAMPLES_AT(x, y),
                   SAMPLES * sizeof *row);
    }
}

static void write_depths(const tile_job *job)
{
    if (job->context->frame.samples == SAMPLES)
        resolve_depths(job);
    copy_out(job, job->tile->settled.depth, job->context->frame.depths);
}

/* Of the nearest sample; of several as near, the last drawn. */
static int32_t nearest_id(const sample_layer *layer, int32_t first)
{
    int32_t nearest = first;
    for (int32_t at = first + 1; at < first + SAMPLES; at++)
        if (lies_in_front(layer->depth[at], layer->id[at], layer->depth[nearest],
                          layer->id[nearest]))
            nearest = at;
    return layer->id[nearest];
}

static void write_draw_numbers(const tile_job *job)
{
    const ras_frame *frame = &job->context->frame;
    const tile_buffer *tile = job->tile;
    const sample_layer *samples = frame->samples == SAMPLES ? &job->tile->samples->settled : NULL;
    for (int32_t y = job->area.y0; y < job->area.y1; y++) {
        uint32_t *row = frame->draw_numbers + (size_t)(tile->y + y) * frame->stride + tile->x;
        for (int32_t x = job->area.x0; x < job->area.x1; x++) {
            const int32_t id = samples ? nearest_id(samples, SAMPLES_AT(x, y))
                                       : tile->settled.id[tile_offset(x, y)];
            row[x] = id ? (uint32_t)(item_of_id(tile, id)->placed - job->context->placed) + 1 : 0;
        }
    }
}

void raster_write_geometry(const tile_job *job)
{
    if (job->context->frame.depths || job->context->frame.draw_numbers)
        split_all(job);
    if (job->context->frame.depths)
        write_depths(job);
    if (job->context->frame.draw_numbers)
        write_draw_numbers(job);
}

void raster_write_colors(const tile_job *job)
{
    const ras_frame *frame = &job->context->frame;
    if (frame->keep_samples) {
        copy_samples_out(job);
        return;
    }
    if (frame->samples == SAMPLES)
        job->kernels->resolve(job->tile);
    if (job->kernels->write)
        job->kernels->write(job->tile, job->area, frame->pixels, frame->stride);
    else
        copy_out(job, job->tile->settled.color, frame->pixels);
}
