/* The 3D warping equation of McMillan and Bishop (1995), and the order in which to apply it. */
#ifndef IMPOSTOR_WARP_H
#define IMPOSTOR_WARP_H

#include "impostor/depth_image.h"

/* x2 = P2^-1 P1 x1 + disparity P2^-1 (c1 - c2), as homogeneous points (x, y, w). */
typedef struct {
    vec3 origin, per_column, per_row; /* the first term */
    vec3 per_disparity;               /* the second */
} warp_equation;

warp_equation warp_to_view(const reference_camera *from, const view *to);
warp_equation warp_between_references(const reference_camera *from, const reference_camera *to);

static inline vec3 warp_point(const warp_equation *warp, double column, double row,
                              double disparity)
{
    return vec3_step(
        vec3_step(vec3_step(warp->origin, warp->per_row, row), warp->per_column, column),
        warp->per_disparity, disparity);
}

/* Where a reference camera sees another's eye, as (column, row, w). Its w is positive for an eye in
 * front of the camera, negative for one behind, and 0 for one beside it: at infinity. */
vec3 warp_epipole(const reference_camera *camera, vec3 eye);

/* The columns and rows of an image outside which no sample can splat into the view. */
ras_rect warp_clip(const depth_image *image, const warp_equation *warp, const view *to);

/* A stretch of one axis that is walked in one direction. */
typedef struct {
    int32_t first, end;
    bool backward;
} axis_part;

/* Cuts the columns or rows from `first` to `end` at the epipole, whose place is `along` / `w`, and
 * returns how many parts there are: one or two. Both axes together make one, two or four sheets. */
uint32_t warp_order_axis(int32_t first, int32_t end, double along, double w, axis_part parts[2]);

/* An image cut at its epipole. Each part of the rows with each part of the columns is a sheet. */
typedef struct {
    vec3 epipole; /* as warp_epipole() gives it */
    axis_part columns[2], rows[2];
    uint32_t column_parts, row_parts;
} warp_sheets;

warp_sheets warp_cut_sheets(const depth_image *image, vec3 eye);

enum { RUN_LEVELS = 256 };

/* Samples of one row, which are splatted from the first to the last, or else backward. */
typedef struct {
    const uint32_t *places, *colors;
    int32_t count;
    int32_t serial; /* of the first to be splatted, among all the samples of a picture; from 1 */
    bool backward;
    uint8_t level; /* how far down its image the row lies, below RUN_LEVELS */
    uint16_t row;
    float start[3], per_column[3], per_disparity[3]; /* the equation, with the row put in */
    float size_times_w; /* a sample's width in the view's pixels, x w */
} sample_run;

/* Which of a run's samples is splatted at a turn, from 0. */
static inline int32_t run_sample(const sample_run *run, int32_t turn)
{
    const int32_t from_end = run->count - 1 - turn;
    return run->backward ? from_end + place_mirror(run->places[from_end]) : turn;
}

typedef ARRAY(sample_run) run_list;

/* The number of samples in a list's runs. */
static inline int32_t runs_samples(const run_list *runs)
{
    const sample_run *last = runs->count ? &runs->items[runs->count - 1] : NULL;
    return last ? last->serial - 1 + last->count : 0;
}

/* Appends an image's samples in occlusion-compatible order: of two that land on one pixel, the
 * nearer comes later. False if memory ran out. */
bool warp_list_runs(run_list *runs, const depth_image *image, const view *to, bool clipping);

/* How many of the view's pixels a typical sample of the image spans. */
double warp_magnification(const depth_image *image, const view *to);

#endif
