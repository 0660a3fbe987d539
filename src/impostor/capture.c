#include "impostor/capture.h"

#include "base/hash.h"
#include "impostor/holes.h"
#include "impostor/layers.h"

#include <stdlib.h>

typedef struct {
    const sampling_plan *plan;
    portal_camera camera;
    uint32_t *pixels;
    float *depths; /* NULL for a texture */
    enf_error *error;
} capture;

static bool take_view(const capture *job, vec3 eye, depth_view *taken)
{
    const portal_window *window = &job->plan->window;
    const view through = window_view(window, eye);
    if (!job->camera.shoot(job->camera.data, window->side, &through, job->pixels, job->depths,
                           job->error))
        return false;
    window_mask(window, job->pixels);
    *taken = (depth_view){reference_camera_of(window, eye), window->columns, window->rows,
                          job->pixels, job->depths};
    return true;
}

/* Filtering reads a little beyond the outline. That must not be the inside of the wall. */
static bool pad_outline(const capture *job)
{
    const portal_window *window = &job->plan->window;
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

static bool capture_texture(const capture *job, double angle, portal_image *image)
{
    depth_view taken;
    if (!take_view(job, plan_viewpoint(job->plan, angle), &taken) || !pad_outline(job))
        return false;
    ras_texture_options options = ras_texture_defaults();
    options.width = taken.columns;
    options.height = taken.rows;
    options.pixels = taken.pixels;
    options.filter = RAS_FILTER_MIPMAP;
    options.wrap_u = options.wrap_v = RAS_WRAP_CLAMP;
    if (!raster_succeeded(ras_texture_create(&options, &image->texture), job->error))
        return false;
    image->bytes = ras_texture_bytes(image->texture);
    return true;
}

static bool add_other_views(const capture *job, sample_grid *grid)
{
    const sampling_plan *plan = job->plan;
    for (uint32_t i = 0; i < plan->angles.count; i++) {
        depth_view taken;
        if (!take_view(job, plan_viewpoint(plan, plan->angles.items[i]), &taken))
            return false;
        if (!grid_add_view(grid, &taken, (uint16_t)(i + 1), plan->options.depth_threshold))
            return fail_memory(job->error);
    }
    return true;
}

static bool capture_depth_image(const capture *job, double angle, bool layered, portal_image *image)
{
    depth_view taken;
    if (!take_view(job, plan_viewpoint(job->plan, angle), &taken))
        return false;
    sample_grid grid;
    const bool gathered = (grid_begin(&grid, &taken, layered) || fail_memory(job->error)) &&
                          (!layered || add_other_views(job, &grid));
    image->samples = gathered ? depth_image_pack(&grid) : NULL;
    grid_free(&grid);
    if (!image->samples)
        return gathered && fail_memory(job->error);
    image->bytes = image->samples->bytes;
    return true;
}

bool capture_image(const sampling_plan *plan, uint32_t number, portal_camera camera,
                   portal_image *image, enf_error *error)
{
    const enf_replacement kind = plan->options.replacement;
    const size_t count = (size_t)plan->window.columns * (size_t)plan->window.rows;
    const bool flat = kind == ENF_REPLACEMENT_TEXTURE, layered = kind == ENF_REPLACEMENT_LDI;
    const capture job = {plan, camera, malloc(count * sizeof(uint32_t)),
                         flat ? NULL : malloc(count * sizeof(float)), error};
    const double angle = layered ? 90 : plan->angles.items[number];
    bool made;
    if (!job.pixels || (!flat && !job.depths))
        made = fail_memory(error);
    else
        made = flat ? capture_texture(&job, angle, image)
                    : capture_depth_image(&job, angle, layered, image);
    free(job.pixels);
    free(job.depths);
    return made;
}

static bool hash_view(const sampling_plan *plan, double angle, portal_camera camera, uint64_t *hash,
                      enf_error *error)
{
    const view through = window_view(&plan->window, plan_viewpoint(plan, angle));
    uint64_t seen = 0;
    if (!camera.fingerprint(camera.data, plan->window.side, &through, &seen, error))
        return false;
    *hash = hash_absorb(hash_point(*hash, through.eye), seen);
    return true;
}

bool capture_fingerprint(const sampling_plan *plan, uint32_t number, portal_camera camera,
                         uint64_t *hash, enf_error *error)
{
    const scene_portal *portal = plan->window.portal;
    *hash = hash_point(0, plan->window.normal);
    for (uint32_t i = 0; i < portal->outline_count; i++)
        *hash = hash_point(*hash, portal->outline[i]);
    if (plan->options.replacement != ENF_REPLACEMENT_LDI)
        return hash_view(plan, plan->angles.items[number], camera, hash, error);
    *hash = hash_double(*hash, plan->options.depth_threshold);
    for (uint32_t i = 0; i < plan->angles.count; i++)
        if (!hash_view(plan, plan->angles.items[i], camera, hash, error))
            return false;
    return hash_view(plan, 90, camera, hash, error);
}
