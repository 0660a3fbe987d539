#include "impostor/layers.h"

#include "impostor/warp.h"
#include "raster/numbers.h"

#include <stdlib.h>

/* The margin at each side of a widened grid, in windows. */
static const double MARGIN_ACROSS = 2, MARGIN_UPWARD = 1;

static uint16_t to_disparity(double disparity)
{
    return (uint16_t)clamped(disparity + 0.5, 0, DISPARITY_ONE);
}

static float depth_at(const depth_view *source, int32_t column, int32_t row)
{
    return source->depths[(ptrdiff_t)row * source->columns + column];
}

/* Of the two differences along an axis, the smaller: the other may cross a silhouette. */
static double slope(const depth_view *source, int32_t column, int32_t row, int32_t across,
                    int32_t down)
{
    const float here = depth_at(source, column, row);
    const bool has_before = column >= across && row >= down;
    const bool has_after = column + across < source->columns && row + down < source->rows;
    const float before =
        has_before ? here - depth_at(source, column - across, row - down) : INFINITY;
    const float after = has_after ? depth_at(source, column + across, row + down) - here : INFINITY;
    return fabsf(before) < fabsf(after) ? before : after;
}

/* The area of the patch that a pixel sees, up to a factor that all views share. The patch's point
 * is ray / depth; differentiate that along both axes, and take the cross product. */
static float sample_area(const depth_view *source, int32_t column, int32_t row)
{
    const reference_camera *camera = &source->camera;
    const double depth = depth_at(source, column, row);
    if (depth <= 0)
        return INFINITY;
    const vec3 ray =
        vec3_step(vec3_step(camera->first_ray, camera->per_column, column), camera->per_row, row);
    const vec3 across =
        vec3_step(camera->per_column, ray, -slope(source, column, row, 1, 0) / depth);
    const vec3 down = vec3_step(camera->per_row, ray, -slope(source, column, row, 0, 1) / depth);
    return (float)(vec3_length(vec3_cross(across, down)) / (depth * depth));
}

bool grid_begin(sample_grid *grid, const depth_view *central, bool widened)
{
    const int32_t left = widened ? min_int((int32_t)(central->columns * MARGIN_ACROSS),
                                           (MOST_COLUMNS - central->columns) / 2)
                                 : 0;
    const int32_t top = widened ? min_int((int32_t)(central->rows * MARGIN_UPWARD),
                                          (MOST_COLUMNS - central->rows) / 2)
                                : 0;
    *grid = (sample_grid){.camera = central->camera,
                          .columns = central->columns + 2 * left,
                          .rows = central->rows + 2 * top};
    grid->camera.first_ray =
        vec3_step(vec3_step(grid->camera.first_ray, grid->camera.per_column, -left),
                  grid->camera.per_row, -top);
    grid->fronts = calloc((size_t)grid->columns * (size_t)grid->rows, sizeof *grid->fronts);
    if (!grid->fronts ||
        !ARRAY_RESERVE(&grid->samples, (uint64_t)central->columns * (uint64_t)central->rows + 1))
        return false;
    grid->samples.items[grid->samples.count++] = (loose_sample){0};
    for (int32_t row = 0; row < central->rows; row++)
        for (int32_t column = 0; column < central->columns; column++) {
            const uint32_t color = central->pixels[(ptrdiff_t)row * central->columns + column];
            if (!color)
                continue;
            grid->fronts[(ptrdiff_t)(top + row) * grid->columns + left + column] =
                grid->samples.count;
            grid->samples.items[grid->samples.count++] = (loose_sample){
                .color = color,
                .disparity = to_disparity((double)depth_at(central, column, row) * DISPARITY_ONE)};
        }
    return true;
}

void grid_free(sample_grid *grid)
{
    free(grid->fronts);
    free(grid->samples.items);
}

/* |1/a - 1/b| < threshold, without dividing. Far away, one step of disparity is more than that. */
static bool is_one_surface(uint16_t a, uint16_t b, float threshold)
{
    return (float)abs(a - b) <= 1 + threshold * (float)a * (float)b;
}

static void link_in_order(const sample_grid *grid, uint32_t *link, uint32_t index)
{
    loose_sample *samples = grid->samples.items;
    while (*link && samples[*link].disparity >= samples[index].disparity)
        link = &samples[*link].behind;
    samples[index].behind = *link;
    *link = index;
}

bool grid_add_sample(sample_grid *grid, uint32_t *front, loose_sample sample, float threshold)
{
    loose_sample *samples = grid->samples.items;
    /* The central view saw nothing nearer here. Such a sample is the rim of a silhouette, rounded
     * into the next pixel, and would only fatten it. */
    if (*front && samples[*front].view == 0 && sample.disparity >= samples[*front].disparity)
        return true;
    uint32_t layers = 0, *rival = NULL;
    for (uint32_t *link = front; *link; link = &samples[*link].behind, layers++) {
        const loose_sample *held = &samples[*link];
        /* Two samples of one view both stay: that view saw the surface finer than this one does. */
        if (held->view == sample.view ||
            !is_one_surface(held->disparity, sample.disparity, threshold))
            continue;
        if (held->view == 0 || held->area <= sample.area)
            return true;
        rival = link;
    }
    uint32_t index;
    if (rival) {
        index = *rival;
        *rival = samples[index].behind;
        samples[index] = sample;
    } else if (layers == ENF_MAX_LAYERS) {
        return true;
    } else if (ARRAY_PUSH(&grid->samples, sample)) {
        index = grid->samples.count - 1;
    } else {
        return false;
    }
    link_in_order(grid, front, index);
    return true;
}

bool grid_add_view(sample_grid *grid, const depth_view *other, uint16_t number,
                   double threshold_metres)
{
    const reference_camera *own = &grid->camera;
    const warp_equation warp = warp_between_references(&other->camera, own);
    const vec3 axis = vec3_normalize(vec3_cross(own->per_column, own->per_row));
    const float threshold =
        (float)(threshold_metres * own->per_disparity / fabs(vec3_dot(own->first_ray, axis)));
    for (int32_t row = 0; row < other->rows; row++)
        for (int32_t column = 0; column < other->columns; column++) {
            const uint32_t color = other->pixels[(ptrdiff_t)row * other->columns + column];
            const double disparity = (double)depth_at(other, column, row) * DISPARITY_ONE;
            const vec3 to = warp_point(&warp, column, row, disparity);
            const double per_w = 1 / to.z, x = to.x * per_w + 0.5, y = to.y * per_w + 0.5;
            if (!color || !(x >= 0 && x < grid->columns && y >= 0 && y < grid->rows && to.z > 0))
                continue;
            const loose_sample sample = {.color = color,
                                         .area = sample_area(other, column, row),
                                         .disparity =
                                             to_disparity(disparity * other->camera.per_disparity *
                                                          per_w / own->per_disparity),
                                         .view = number};
            if (!grid_add_sample(grid, &grid->fronts[(ptrdiff_t)y * grid->columns + (ptrdiff_t)x],
                                 sample, threshold))
                return false;
        }
    return true;
}
