/* Splatting warped samples into a picture.
 *
 * The rule is the painter's: each sample paints its footprint, in serial order. splat_reference.c
 * does just that. The vector kernels get the same pixels with far less work. Each sample writes
 * only its serial number, at its footprint's corner. A pixel then shows the greatest number among
 * the corners that reach it. A maximum does not care who wrote first, so neither lanes that hit one
 * pixel nor splats that cross from one thread's fragment into another's can change the result.
 */
#ifndef IMPOSTOR_SPLAT_H
#define IMPOSTOR_SPLAT_H

#include "impostor/warp.h"

enum {
    LARGEST_SPLAT = 8,
    MOST_FRAGMENTS = 4,
    /* Rows of pictures have room for a whole vector after their last pixel. */
    ROW_PADDING = 16,
};

/* Added to a computed size before rounding, so that neighbouring splats meet. */
#define COMPUTED_OVERLAP 1.0f

typedef enum { SPLAT_SQUARE, SPLAT_FIVE, SPLAT_COMPUTED } splat_shape;

typedef struct {
    splat_shape shape;
    int32_t size; /* of a square; 3 for the five-pixel stamp; unused if computed */
} footprint;

/* A pixel of 0 is a hole. Only each row's span is sure to be drawn. */
typedef struct {
    int32_t width, height;
    size_t stride;
    uint32_t *pixels;
    const row_span *spans;
} splat_picture;

/* One thread's share of the runs, and the serial numbers that it leaves. Its plane has a margin of
 * LARGEST_SPLAT all round, to which samples that miss the picture are clamped. */
typedef struct {
    int32_t first_level, end_level; /* of the runs that are its own */
    int32_t *plane;                 /* at the picture's first pixel */
    int32_t *scratch;               /* twice the longest run */
    int32_t first_row, last_row;    /* that it wrote to */
} splat_fragment;

typedef struct {
    splat_picture picture;
    const run_list *runs;
    footprint stamp;
    int32_t plane_stride;
    int32_t base; /* added to serial numbers, so that what earlier pictures left counts as none */
    uint32_t *colors; /* by serial number; the first is 0 */
    splat_fragment fragments[MOST_FRAGMENTS];
    uint32_t fragment_count;
} splat_task;

typedef struct {
    void (*scatter)(const splat_task *task, splat_fragment *fragment);
    /* Draws one row and returns its holes. `lines` has room for two rows of a plane. */
    uint32_t (*resolve)(const splat_task *task, int32_t y, int32_t *lines);
} splat_kernels;

extern const splat_kernels splat_kernels_sse2, splat_kernels_avx2, splat_kernels_avx512,
    splat_kernels_neon;

/* The square round a sample's footprint, before it is cut to the picture. It is empty if the sample
 * lies behind the eye. */
ras_rect splat_footprint(const sample_run *run, int32_t sample, footprint stamp,
                         const splat_picture *picture);

/* Paints the runs in order onto a picture of holes. */
void splat_reference(const run_list *runs, footprint stamp, const splat_picture *picture);

/* Working memory, kept from frame to frame. */
typedef struct {
    ras_pool *pool;
    const splat_kernels *kernels; /* NULL for the reference */
    ARRAY(int32_t) planes, scratch;
    ARRAY(uint32_t) colors;
    int32_t base;
} splatter;

splatter splatter_make(ras_pool *pool, ras_isa isa);
void splatter_free(splatter *painter);

/* Draws a picture, counts the holes in its spans, and may fill them. False if memory ran out. */
bool splat(splatter *painter, const run_list *runs, footprint stamp, const splat_picture *picture,
           bool fill, uint64_t *holes);

#endif
