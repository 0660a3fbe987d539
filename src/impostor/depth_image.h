/* An image whose samples carry their disparity, and so can be warped (McMillan and Bishop, 1995).
 * A pixel may hold no sample or several, which makes it a layered depth image (Shade, Gortler, He
 * and Szeliski, 1998). Only the samples are stored, at eight bytes each. */
#ifndef IMPOSTOR_DEPTH_IMAGE_H
#define IMPOSTOR_DEPTH_IMAGE_H

#include "impostor/window.h"

enum {
    /* A sample's place is one word: its column, its mirror and its disparity, from the low bits up.
     * The mirror is a signed step to the sample as far from the pixel's front as this is from its
     * back. With it, a row that is read backward still gives each pixel back to front. */
    COLUMN_BITS = 12,
    MOST_COLUMNS = 1 << COLUMN_BITS,
    DISPARITY_SHIFT = 16,
    DISPARITY_ONE = 0xffff,
    /* Columns and rows are indexed, and clipped, in bands of this many. */
    BAND_SIZE = 8,
    /* Kernels may read this many samples past the last. */
    SAMPLE_PADDING = 16,
};

/* Sample (column, row, disparity) is the point eye + ray / (disparity x per_disparity), where the
 * ray is first_ray + column x per_column + row x per_row. */
typedef struct {
    vec3 eye, first_ray, per_column, per_row;
    double per_disparity;
} reference_camera;

/* What a band of columns or rows holds. It is empty if `first` lies after `last`. */
typedef struct {
    uint16_t least_disparity, most_disparity;
    uint16_t first, last; /* the rows of a band of columns, and the other way round */
} band_extent;

typedef struct {
    reference_camera camera;
    int32_t columns, rows, column_bands, row_bands;
    uint32_t sample_count, longest_row;
    /* Row by row and pixel by pixel, each pixel back to front. A colour's alpha is a coarse
     * disparity, and never 0. */
    uint32_t *places, *colors;
    uint32_t *row_starts;
    uint16_t *band_starts; /* for each row, where each band begins in it, and where it ends */
    band_extent *extents;  /* of the bands of columns, and then of the bands of rows */
    double mean_disparity; /* of the first layer */
    uint64_t layer_samples[ENF_MAX_LAYERS];
    size_t bytes;
} depth_image;

static inline int32_t place_column(uint32_t place)
{
    return (int32_t)(place % MOST_COLUMNS);
}

static inline int32_t place_mirror(uint32_t place)
{
    return (int16_t)place >> COLUMN_BITS;
}

static inline int32_t place_disparity(uint32_t place)
{
    return (int32_t)(place >> DISPARITY_SHIFT);
}

/* The camera of window_view(). Its depth is z / w with z constant, so it is a disparity as it is.
 */
reference_camera reference_camera_of(const portal_window *window, vec3 eye);

/* A sample while an image is being built. */
typedef struct {
    uint32_t color;
    uint32_t behind; /* the pixel's next sample, or 0 */
    float area;      /* of the surface that it stands for */
    uint16_t disparity;
    uint16_t view; /* that it came from; 0 is the central one */
} loose_sample;

/* An image that is being built: for each pixel, a list of samples from the front. */
typedef struct {
    reference_camera camera;
    int32_t columns, rows;
    uint32_t *fronts;
    ARRAY(loose_sample) samples; /* the first is unused */
} sample_grid;

/* Packs a grid, less its empty margins. NULL if memory ran out. */
depth_image *depth_image_pack(const sample_grid *grid);
void depth_image_free(depth_image *image);

#endif
