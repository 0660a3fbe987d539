#include "impostor/capture.h"

#include "base/hash.h"
#include "impostor/holes.h"
#include "impostor/layers.h"

#include <stdlib.h>

typedef struct {
    const portal_window *window;
    portal_camera camera;
    uint32_t *pixels; /* NULL if only the fingerprint is taken */
    float *depths;    /* NULL for a texture */
    uint64_t *fingerprint;
    enf_error *error;
} capture;

/* Makes room for one view, unless nothing is drawn. End it whatever this returns. */
static bool begin_capture(capture *job, uint64_t *fingerprint, bool drawn, bool with_depths)
{
    const portal_window *window = job->window;
    job->fingerprint = fingerprint;
    *fingerprint = hash_point(0, window->normal);
    for (uint32_t i = 0; i < window->portal->outline_count; i++)
        *fingerprint = hash_point(*fingerprint, window->portal->outline[i]);
    if (!drawn)
        return true;
    const size_t count = (size_t)window->columns * (size_t)window->rows;
    job->pixels = malloc(count * sizeof(uint32_t));
    job->depths = with_depths ? malloc(count * sizeof(float)) : NULL;
    return (job->pixels && (job->depths || !with_depths)) || fail_memory(job->error);
}

static void end_capture(const capture *job)
{
    free(job->pixels);
    free(job->depths);
}

static bool take_view(const capture *job, vec3 eye, depth_view *taken)
{
    const portal_window *window = job->window;
    const view through = window_view(window, eye);
    *job->fingerprint = hash_point(*job->fingerprint, eye);
    if (!job->camera.shoot(job->camera.data, window->side, &through, job->pixels, job->depths,
                           job->fingerprint, job->error))
        return false;
    if (job->pixels)
        window_mask(window, job->pixels);
    *taken = (depth_view){reference_camera_of(window, eye), window->columns, window->rows,
                          job->pixels, job->depths};
    return true;
}

/* Filtering reads a little beyond the outline. That must not be the inside of the wall. */
static bool pad_outline(const capture *job)
{
    const portal_window *window = job->window;
    row_span *spans = calloc((size_t)window->rows, sizeof *spans);
    if (!spans)
        return fail_memory(job->error);
    const splat_picture picture = {window->columns, window->rows, (size_t)window->columns,
                                   job->pixels, spans};
    for (int32_t y = 0; y < window->rows; y++) {
        spans[y] = (row_span){0, window->columns};
        holes_fill_row(&picture, y);
    }
    holes_fill_empty_rows(&picture);
    free(spans);
    return true;
}

bool capture_keep_texture(const portal_window *window, const uint32_t *pixels, ras_filter filter,
                          portal_image *image, enf_error *error)
{
    ras_texture_options options = ras_texture_defaults();
    options.width = window->columns;
    options.height = window->rows;
    options.pixels = pixels;
    options.filter = filter;
    options.wrap_u = options.wrap_v = RAS_WRAP_CLAMP;
    if (!raster_succeeded(ras_texture_create(&options, &image->texture), error))
        return false;
    image->bytes = ras_texture_bytes(image->texture);
    return true;
}

static bool capture_texture(const capture *job, vec3 eye, ras_filter filter, portal_image *image)
{
    depth_view taken;
    return take_view(job, eye, &taken) &&
           (!image || (pad_outline(job) &&
                       capture_keep_texture(job->window, job->pixels, filter, image, job->error)));
}

/* With no grid, the views only go into the fingerprint. */
static bool add_other_views(const capture *job, const sampling_plan *plan, sample_grid *grid)
{
    *job->fingerprint = hash_double(*job->fingerprint, plan->options.depth_threshold);
    for (uint32_t i = 0; i < plan->angles.count; i++) {
        depth_view taken;
        if (!take_view(job, plan_viewpoint(plan, plan->angles.items[i]), &taken))
            return false;
        if (grid && !grid_add_view(grid, &taken, (uint16_t)(i + 1), plan->options.depth_threshold))
            return fail_memory(job->error);
    }
    return true;
}

static bool capture_depth_image(const capture *job, const sampling_plan *plan, vec3 eye,
                                portal_image *image)
{
    const bool layered = plan->options.replacement == ENF_REPLACEMENT_LDI;
    depth_view taken;
    if (!take_view(job, eye, &taken))
        return false;
    if (!image)
        return !layered || add_other_views(job, plan, NULL);
    sample_grid grid;
    const bool gathered = (grid_begin(&grid, &taken, layered) || fail_memory(job->error)) &&
                          (!layered || add_other_views(job, plan, &grid));
    image->samples = gathered ? depth_image_pack(&grid) : NULL;
    grid_free(&grid);
    if (!image->samples)
        return gathered && fail_memory(job->error);
    image->bytes = image->samples->bytes;
    return true;
}

bool capture_image(const sampling_plan *plan, uint32_t number, portal_camera camera,
                   portal_image *image, uint64_t *fingerprint, enf_error *error)
{
    const bool flat = plan->options.replacement == ENF_REPLACEMENT_TEXTURE;
    const vec3 eye = plan_image_viewpoint(plan, number);
    capture job = {&plan->window, camera, .error = error};
    const bool made = begin_capture(&job, fingerprint, image != NULL, !flat) &&
                      (flat ? capture_texture(&job, eye, RAS_FILTER_MIPMAP, image)
                            : capture_depth_image(&job, plan, eye, image));
    end_capture(&job);
    return made;
}

bool capture_through(const portal_window *window, vec3 viewpoint, portal_camera camera,
                     portal_image *image, uint64_t *fingerprint, enf_error *error)
{
    capture job = {window, camera, .error = error};
    const bool made = begin_capture(&job, fingerprint, image != NULL, false) &&
                      capture_texture(&job, viewpoint, RAS_FILTER_NEAREST, image) &&
                      (!image || window_mesh(window, window->corner, &image->mesh, error));
    end_capture(&job);
    return made;
}
