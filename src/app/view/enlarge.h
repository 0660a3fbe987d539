/* Enlarging a picture, a row at a time, so that each row can go straight to where it is shown. */
#ifndef APP_VIEW_ENLARGE_H
#define APP_VIEW_ENLARGE_H

#include "app/settings.h"

typedef struct {
    uint32_t *pixels; /* a row of the picture, at the full width */
    int32_t source;   /* which one, or -1 */
} widened_row;

typedef struct {
    enf_image picture; /* to be drawn into */
    pixel_size full;
    uint32_t *columns; /* for each full column, its place in `doubled` */
    uint32_t *doubled; /* a row of the picture, with the mean of each two pixels between them */
    widened_row widened[2]; /* for even and for odd rows */
    int32_t x0, x1;
} enlarger;

/* Makes a picture of one size, to be shown at another that is no smaller. An enlarger that has
 * these sizes already stays as it is. Start from a zeroed one, and free it whatever this returns.
 */
bool enlarger_prepare(enlarger *tool, pixel_size small, pixel_size full, enf_error *error);
void enlarger_free(enlarger *tool);

/* Chooses the full columns x0 <= x < x1. It must also be called after the picture has changed. */
void enlarger_begin(enlarger *tool, int32_t x0, int32_t x1);

/* Writes those columns of a full row. `row` points to its column 0. */
void enlarger_write_row(enlarger *tool, int32_t y, uint32_t *row);

#endif
