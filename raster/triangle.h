/* From a mesh's triangle to edge functions (Pineda, 1988) and a depth plane. */
#ifndef RASTER_TRIANGLE_H
#define RASTER_TRIANGLE_H

#include "mesh.h"
#include "numbers.h"

#include <math.h>

enum {
    SUBPIXEL_BITS = 8,
    SUBPIXELS = 1 << SUBPIXEL_BITS,
    /* A smooth frame has this many samples in a pixel, up to so many subpixels from its centre. */
    SAMPLES = RAS_SMOOTH_SAMPLES,
    SAMPLE_REACH = SUBPIXELS * 3 / 8,
    /* Triangles are clipped only where they reach this far from the frame's centre. Corners are
     * then at most 2^22 subpixels apart, which bounds an edge function's step from pixel to pixel.
     */
    GUARD_PIXELS = RAS_MAX_SIZE / 2,
    /* A triangle is a hair if it is over 2^HAIR_SHIFT times as long as it is wide. */
    HAIR_SHIFT = 12,
    /* A triangle that is less than this wide and high is set up in 16 bits. A few pixels to spare
     * cover the way from its corners to its box. */
    SHORT_SUBPIXELS = 120 * SUBPIXELS,
    /* And one that is less than this is drawn as a small one, if its draw is plain. */
    SMALL_SUBPIXELS = 64 * SUBPIXELS,
    /* Only a triangle this long has fine depths. The vector kernels set up none that does. */
    FINE_SUBPIXELS = 64 * SUBPIXELS,
    /* Each of the six planes that clip adds at most one corner. */
    CLIPPED_CORNERS = 3 + 6,
    CLIPPED_TRIANGLES = CLIPPED_CORNERS - 2,
};

/* A clip-space point, scaled so that x / w and y / w are pixels from the frame's centre, y down. */
typedef struct {
    float x, y, z, w;
} clip_point;

/* In subpixels from the first pixel's centre: pixel centres lie at multiples of SUBPIXELS. */
typedef struct {
    int32_t x, y;
    float depth;
} screen_point;

/* Where a draw's triangles go, and which of them are wanted. */
typedef struct {
    float matrix[4][4];         /* from the model to a clip_point */
    int32_t centre_x, centre_y; /* of the frame, in subpixels from the first pixel's centre */
    int32_t reach;              /* SAMPLE_REACH, or 0 if pixels are sampled at their centres */
    ras_cull cull;
    bool outlines; /* draw the edges as lines */
    bool fine_depths, is_cut;
    float cut[4]; /* the draw's clip plane, for a clip_point */
} projection;

/* Pixel (box.x0 + i, box.y0 + j) is covered if it is in the box and, for all three edges,
 * edge + step_x i + step_y j is not negative. The fill rule is already part of `edge`. */
typedef struct {
    int64_t edge[3];
    int32_t step_x[3], step_y[3];
    float depth, depth_x, depth_y;
    int32_t id;
    ras_rect box; /* cut off at the frame's left and top alone, so that no scissor moves it */
    uint8_t edge_rest[3]; /* the subpixel bits below `edge`, which only samples need */
} triangle;

projection raster_projection(const float clip_from_model[16], int32_t width, int32_t height);
void raster_set_cut(projection *view, const float clip_plane[4], int32_t width, int32_t height);

static inline clip_point project_point(const projection *view, float x, float y, float z)
{
    const float(*m)[4] = view->matrix;
    return (clip_point){m[0][0] * x + m[0][1] * y + m[0][2] * z + m[0][3],
                        m[1][0] * x + m[1][1] * y + m[1][2] * z + m[1][3],
                        m[2][0] * x + m[2][1] * y + m[2][2] * z + m[2][3],
                        m[3][0] * x + m[3][1] * y + m[3][2] * z + m[3][3]};
}

/* The corners of one of a cluster's triangles. */
void raster_project_corners(const projection *view, const ras_mesh *mesh,
                            const mesh_cluster *cluster, uint32_t index, clip_point corners[3]);

/* Clips, culls and sets up one triangle. Writes up to CLIPPED_TRIANGLES records, all with this id,
 * and returns how many. Those that miss `scissor` are left out. */
uint32_t raster_set_up_triangle(const projection *view, const clip_point corners[3], int32_t id,
                                ras_rect scissor, triangle *records);

/* The last step of that: culls and sets up a triangle that is on the screen, all but its id. */
bool raster_set_up_filled(const projection *view, const screen_point p[3], ras_rect scissor,
                          triangle *restrict shape);

static inline int64_t triangle_edge(const triangle *shape, uint32_t side, int32_t x, int32_t y)
{
    return shape->edge[side] + (int64_t)shape->step_x[side] * (x - shape->box.x0) +
           (int64_t)shape->step_y[side] * (y - shape->box.y0);
}

static inline bool triangle_covers(const triangle *shape, int32_t x, int32_t y)
{
    for (uint32_t side = 0; side < 3; side++)
        if (triangle_edge(shape, side, x, y) < 0)
            return false;
    return true;
}

/* A plane with small enough terms gives no infinity anywhere in a frame, and so no NaN. Its depths
 * at the corners of a rectangle then bound those within, exactly: rounding never turns the order of
 * two products or two sums round, so along a row or a column they only rise, or only fall. */
static inline bool has_bounded_plane(const triangle *shape)
{
    const float largest_term = 1e30f;
    return fabsf(shape->depth) + fabsf(shape->depth_x) + fabsf(shape->depth_y) < largest_term;
}

static inline float triangle_depth(const triangle *shape, int32_t x, int32_t y)
{
    return shape->depth + shape->depth_x * (float)(x - shape->box.x0) +
           shape->depth_y * (float)(y - shape->box.y0);
}

#endif
