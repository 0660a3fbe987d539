#include "impostor/warp.h"

#include "impostor/splat.h"
#include "raster/numbers.h"

static vec3 project_direction(const view *to, vec3 direction)
{
    return (vec3){vec3_dot(to->x.normal, direction), vec3_dot(to->y.normal, direction),
                  vec3_dot(to->w.normal, direction)};
}

warp_equation warp_to_view(const reference_camera *from, const view *to)
{
    return (warp_equation){project_direction(to, from->first_ray),
                           project_direction(to, from->per_column),
                           project_direction(to, from->per_row),
                           vec3_scale(view_homogeneous(to, from->eye), from->per_disparity)};
}

/* The inverse of the camera's matrix, by Cramer's rule. */
static view view_of_reference(const reference_camera *camera)
{
    const vec3 axis = vec3_cross(camera->per_column, camera->per_row);
    const double scale = 1 / vec3_dot(axis, camera->first_ray);
    return (view){
        .x = plane_through(camera->eye,
                           vec3_scale(vec3_cross(camera->per_row, camera->first_ray), scale)),
        .y = plane_through(camera->eye,
                           vec3_scale(vec3_cross(camera->first_ray, camera->per_column), scale)),
        .w = plane_through(camera->eye, vec3_scale(axis, scale)),
        .eye = camera->eye};
}

warp_equation warp_between_references(const reference_camera *from, const reference_camera *to)
{
    const view target = view_of_reference(to);
    return warp_to_view(from, &target);
}

vec3 warp_epipole(const reference_camera *camera, vec3 eye)
{
    const view reference = view_of_reference(camera);
    return project_direction(&reference, vec3_sub(eye, camera->eye));
}

/* ---- Clipping (Popescu, Lastra, Aliaga and de Oliveira Neto, 1998) ---- */

enum { VIEW_SIDES = 4 };

/* Each side of the view, as a plane over (place along the axis, place across it, disparity). */
typedef struct {
    plane sides[VIEW_SIDES];
    const band_extent *extents;
} axis_clipper;

static bool bands_may_show(const axis_clipper *clipper, int32_t first, int32_t end)
{
    box3 box = box_empty();
    for (int32_t band = first; band < end; band++) {
        const band_extent extent = clipper->extents[band];
        if (extent.first <= extent.last)
            box = box_union(
                box, (box3){{band * BAND_SIZE, extent.first, extent.least_disparity},
                            {(band + 1) * BAND_SIZE - 1, extent.last, extent.most_disparity}});
    }
    return !box_is_empty(box) && planes_admit_box(clipper->sides, VIEW_SIDES, box);
}

/* The band nearest one end that may show, or -1. Halving a range narrows its disparities too. */
static int32_t outermost_band(const axis_clipper *clipper, int32_t first, int32_t end,
                              bool from_end)
{
    if (!bands_may_show(clipper, first, end))
        return -1;
    if (end - first == 1)
        return first;
    const int32_t bounds[3] = {first, (first + end) / 2, end};
    const int32_t outer = outermost_band(clipper, bounds[from_end], bounds[from_end + 1], from_end);
    return outer >= 0 ? outer
                      : outermost_band(clipper, bounds[!from_end], bounds[!from_end + 1], from_end);
}

ras_rect warp_clip(const depth_image *image, const warp_equation *warp, const view *to)
{
    const double reach = LARGEST_SPLAT / 2.0 + 1;
    const vec3 lines[VIEW_SIDES] = {
        {1, 0, reach}, {-1, 0, to->width + reach}, {0, 1, reach}, {0, -1, to->height + reach}};
    axis_clipper columns = {.extents = image->extents},
                 rows = {.extents = image->extents + image->column_bands};
    for (uint32_t i = 0; i < VIEW_SIDES; i++) {
        const double by_column = vec3_dot(lines[i], warp->per_column),
                     by_row = vec3_dot(lines[i], warp->per_row);
        const double by_disparity = vec3_dot(lines[i], warp->per_disparity);
        columns.sides[i] =
            (plane){{by_column, by_row, by_disparity}, vec3_dot(lines[i], warp->origin)};
        rows.sides[i] = (plane){{by_row, by_column, by_disparity}, columns.sides[i].offset};
    }
    const ras_rect bands = {outermost_band(&columns, 0, image->column_bands, false),
                            outermost_band(&rows, 0, image->row_bands, false),
                            outermost_band(&columns, 0, image->column_bands, true) + 1,
                            outermost_band(&rows, 0, image->row_bands, true) + 1};
    return rect_intersect((ras_rect){bands.x0 * BAND_SIZE, bands.y0 * BAND_SIZE,
                                     bands.x1 * BAND_SIZE, bands.y1 * BAND_SIZE},
                          (ras_rect){0, 0, image->columns, image->rows});
}

/* ---- The occlusion-compatible order ---- */

/* Toward an epipole in front, and away from one behind: that is, forward wherever along - w x is
 * positive, which holds at infinity too. The part that holds the epipole's own pixel comes next to
 * it in time: last on the way in, and first on the way out. */
uint32_t warp_order_axis(int32_t first, int32_t end, double along, double w, axis_part parts[2])
{
    const bool first_backward = along - w * first <= 0, last_backward = along - w * (end - 1) <= 0;
    parts[0] = (axis_part){first, end, first_backward};
    if (first_backward == last_backward)
        return 1;
    const int32_t own = (int32_t)clamped(along / w + 0.5, first, end - 1);
    const int32_t split = max_int(own, first + 1);
    const bool high_first = (own >= split) == first_backward;
    parts[high_first] = (axis_part){first, split, first_backward};
    parts[!high_first] = (axis_part){split, end, last_backward};
    return 2;
}

warp_sheets warp_cut_sheets(const depth_image *image, vec3 eye)
{
    const vec3 epipole = warp_epipole(&image->camera, eye);
    warp_sheets cut = {.epipole = epipole};
    cut.column_parts = warp_order_axis(0, image->columns, epipole.x, epipole.z, cut.columns);
    cut.row_parts = warp_order_axis(0, image->rows, epipole.y, epipole.z, cut.rows);
    return cut;
}

/* The number of a row's first sample at or after a column. */
static uint32_t sample_at(const depth_image *image, int32_t row, int32_t column)
{
    const uint16_t *starts = image->band_starts + (ptrdiff_t)row * (image->column_bands + 1);
    if (column == image->columns)
        return image->row_starts[row] + starts[image->column_bands];
    uint32_t sample = image->row_starts[row] + starts[column / BAND_SIZE];
    const uint32_t band_end = image->row_starts[row] + starts[column / BAND_SIZE + 1];
    while (column % BAND_SIZE && sample < band_end && place_column(image->places[sample]) < column)
        sample++;
    return sample;
}

static double size_times_w(const depth_image *image, const view *to)
{
    const vec3 ahead = to->w.normal;
    const double focal = vec3_length(vec3_cross(to->x.normal, ahead)) / vec3_length(ahead);
    return focal * vec3_length(image->camera.per_column);
}

/* The rows' terms of the equation are found by adding one step to the last row's. */
static void list_rows(run_list *runs, const depth_image *image, const warp_equation *warp,
                      axis_part rows, const axis_part *columns, uint32_t column_parts,
                      sample_run run)
{
    const int32_t step = rows.backward ? -1 : 1;
    int32_t row = rows.backward ? rows.end - 1 : rows.first;
    vec3 start = vec3_step(warp->origin, warp->per_row, row);
    run.serial = runs_samples(runs) + 1;
    for (; row >= rows.first && row < rows.end;
         row += step, start = vec3_step(start, warp->per_row, step)) {
        vec3_to_floats(start, run.start);
        run.level = (uint8_t)(row * RUN_LEVELS / image->rows);
        run.row = (uint16_t)row;
        for (const axis_part *part = columns; part < columns + column_parts; part++) {
            const uint32_t first = sample_at(image, row, part->first);
            run.places = image->places + first;
            run.colors = image->colors + first;
            run.count = (int32_t)(sample_at(image, row, part->end) - first);
            run.backward = part->backward;
            if (run.count)
                runs->items[runs->count++] = run;
            run.serial += run.count;
        }
    }
}

bool warp_list_runs(run_list *runs, const depth_image *image, const view *to, bool clipping)
{
    const warp_equation warp = warp_to_view(&image->camera, to);
    const ras_rect whole = {0, 0, image->columns, image->rows};
    const ras_rect kept = clipping ? warp_clip(image, &warp, to) : whole;
    if (rect_is_empty(kept))
        return true;
    if (!ARRAY_RESERVE(runs, runs->count + 2 * (uint64_t)image->rows))
        return false;

    /* The sheets are cut before the clipping, so that it cannot change the order. */
    warp_sheets cut = warp_cut_sheets(image, to->eye);
    for (axis_part *part = cut.columns; part < cut.columns + cut.column_parts; part++) {
        part->first = min_int(max_int(part->first, kept.x0), kept.x1);
        part->end = max_int(min_int(part->end, kept.x1), part->first);
    }
    sample_run run = {.size_times_w = (float)size_times_w(image, to)};
    vec3_to_floats(warp.per_column, run.per_column);
    vec3_to_floats(warp.per_disparity, run.per_disparity);
    for (const axis_part *part = cut.rows; part < cut.rows + cut.row_parts; part++)
        list_rows(
            runs, image, &warp,
            (axis_part){max_int(part->first, kept.y0), min_int(part->end, kept.y1), part->backward},
            cut.columns, cut.column_parts, run);
    return true;
}

/* Nearer samples are magnified more, so the typical one is taken to be nearer than the mean. */
double warp_magnification(const depth_image *image, const view *to)
{
    const reference_camera *camera = &image->camera;
    const vec3 axis = vec3_normalize(vec3_cross(camera->per_column, camera->per_row));
    const double to_window = vec3_dot(camera->first_ray, axis);
    const double toward_portal = 0.4;
    const double disparity =
        image->mean_disparity + toward_portal * (DISPARITY_ONE - image->mean_disparity);
    const double stretch = 1 / (disparity * camera->per_disparity);
    const double from_eye = to_window * stretch + vec3_dot(vec3_sub(camera->eye, to->eye), axis);
    return size_times_w(image, to) * stretch / fabs(from_eye);
}
