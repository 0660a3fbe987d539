/* The first step of a frame: where on the screen each cluster can lie, and how near. */
#include "context.h"
#include "mask.h"

#include <math.h>

enum { BOX_CORNERS = 8, DRAWS_PER_JOB = 16 };

/* Covers rounding, and the half pixel by which a line is wider than its ends. */
static const float MARGIN_PIXELS = 0.75f;

/* In pixels from the frame's centre. */
typedef struct {
    float min_x, min_y, max_x, max_y, nearest;
} screen_bounds;

static inline void include_point(screen_bounds *bounds, clip_point point)
{
    const float reciprocal = 1 / point.w;
    bounds->min_x = min_float(point.x * reciprocal, bounds->min_x);
    bounds->min_y = min_float(point.y * reciprocal, bounds->min_y);
    bounds->max_x = max_float(point.x * reciprocal, bounds->max_x);
    bounds->max_y = max_float(point.y * reciprocal, bounds->max_y);
    bounds->nearest = max_float(point.z * reciprocal, bounds->nearest);
}

static inline clip_point step_along(clip_point from, clip_point direction, float distance)
{
    return (clip_point){from.x + direction.x * distance, from.y + direction.y * distance,
                        from.z + direction.z * distance, from.w + direction.w * distance};
}

/* Bit `axis` of a corner's number says that it is at the box's far end along that axis. */
static inline void project_box(const projection *view, const ras_box *box,
                               clip_point corners[BOX_CORNERS])
{
    corners[0] = project_point(view, box->min[0], box->min[1], box->min[2]);
    for (uint32_t axis = 0; axis < 3; axis++) {
        const clip_point direction = {view->matrix[0][axis], view->matrix[1][axis],
                                      view->matrix[2][axis], view->matrix[3][axis]};
        for (uint32_t i = 0; i < 1U << axis; i++)
            corners[i + (1U << axis)] =
                step_along(corners[i], direction, box->max[axis] - box->min[axis]);
    }
}

/* The part of a box beyond the near plane is spanned by its corners there, and by the points where
 * its edges cross the plane. False if one of those is behind the eye, which takes an odd matrix. */
static bool include_clipped_box(screen_bounds *bounds, const clip_point corners[BOX_CORNERS])
{
    bool bounded = true;
    for (uint32_t i = 0; i < BOX_CORNERS; i++) {
        const clip_point from = corners[i];
        if (!(from.z <= from.w))
            continue;
        bounded = bounded && from.w > 0;
        include_point(bounds, from);
        for (uint32_t axis = 0; axis < 3; axis++) {
            const clip_point to = corners[i ^ 1U << axis];
            if (to.z <= to.w)
                continue;
            const clip_point edge = step_along(to, from, -1);
            const clip_point crossing =
                step_along(from, edge, (from.w - from.z) / (edge.z - edge.w));
            bounded = bounded && crossing.w > 0;
            include_point(bounds, crossing);
        }
    }
    /* Those points have lost digits, the more the larger the box. */
    const float slack = (bounds->max_x - bounds->min_x + bounds->max_y - bounds->min_y) / 256;
    if (slack > 0)
        *bounds = (screen_bounds){bounds->min_x - slack, bounds->min_y - slack,
                                  bounds->max_x + slack, bounds->max_y + slack, 1};
    return bounded;
}

static screen_bounds bound_box(const projection *view, const ras_box *box)
{
    clip_point corners[BOX_CORNERS];
    project_box(view, box, corners);
    bool whole = true;
    for (uint32_t i = 0; i < BOX_CORNERS; i++)
        whole &= (corners[i].z <= corners[i].w) & (corners[i].w > 0);

    screen_bounds bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY, -1};
    if (whole) {
        for (uint32_t i = 0; i < BOX_CORNERS; i++)
            include_point(&bounds, corners[i]);
    } else if (!include_clipped_box(&bounds, corners)) {
        bounds = (screen_bounds){-INFINITY, -INFINITY, INFINITY, INFINITY, 1};
    }
    return bounds;
}

/* The first pixel whose centre is at or after a place that is given from the frame's centre. */
static int32_t pixel_at_or_after(float pixels, int32_t centre)
{
    const float inside_guard = clamp_float(pixels, -GUARD_PIXELS, GUARD_PIXELS);
    return (round_float(inside_guard * SUBPIXELS) + centre + SUBPIXELS - 1) >> SUBPIXEL_BITS;
}

static void place_item(const placed_draw *placed, uint32_t number, draw_item *item)
{
    const ras_draw *draw = placed->draw;
    const projection *view = &placed->view;
    item->cluster = &draw->mesh->clusters[draw->first_cluster + number - placed->first_item];
    const screen_bounds bounds = bound_box(view, &item->cluster->box);
    const float margin = MARGIN_PIXELS + (float)view->reach / SUBPIXELS;
    const ras_rect rect = {pixel_at_or_after(bounds.min_x - margin, view->centre_x),
                           pixel_at_or_after(bounds.min_y - margin, view->centre_y),
                           pixel_at_or_after(bounds.max_x + margin, view->centre_x),
                           pixel_at_or_after(bounds.max_y + margin, view->centre_y)};
    item->placed = placed;
    item->rect = bounds.nearest >= 0 ? rect_intersect(rect, placed->scissor) : (ras_rect){0};
    item->nearest = min_float(bounds.nearest, 1);
    item->first_id = (int32_t)(number + 1) << ID_TRIANGLE_BITS;
    item->flat_color = draw->color;
    item->flat = placed->flat;
    item->blended = draw->alpha == RAS_ALPHA_BLEND;
    item->triangle_count = item->cluster->triangle_count;
}

/* The cofactors: the inverse transpose, but for its scale. */
static void find_normal_matrix(const float world[12], float normal[3][3])
{
    for (size_t row = 0; row < 3; row++) {
        const float *a = world + (row + 1) % 3 * 4, *b = world + (row + 2) % 3 * 4;
        normal[row][0] = a[1] * b[2] - a[2] * b[1];
        normal[row][1] = a[2] * b[0] - a[0] * b[2];
        normal[row][2] = a[0] * b[1] - a[1] * b[0];
    }
}

static void place_draw(const ras_frame *frame, placed_draw *placed)
{
    const ras_draw *draw = placed->draw;
    const ras_mesh *mesh = draw->mesh;
    placed->view = raster_projection(draw->clip_from_model, frame->width, frame->height);
    raster_set_cut(&placed->view, draw->clip_plane, frame->width, frame->height);
    placed->view.reach = frame->samples == SAMPLES ? SAMPLE_REACH : 0;
    placed->view.fine_depths = draw->fine_depths;
    placed->view.cull = mesh->topology == RAS_LINES ? RAS_CULL_NONE : draw->cull;
    placed->view.outlines = mesh->topology == RAS_LINES || draw->wireframe;
    placed->texture = mesh->uv[0] ? draw->texture : NULL;
    placed->light_map = mesh->light_uv[0] ? draw->light_map : NULL;
    placed->baked = raster_place_light(draw);
    placed->scissor = rect_intersect(draw->scissor, frame->region);
    if (draw->backdrop)
        placed->scissor = rect_intersect(placed->scissor, draw->backdrop->rect);
    placed->flat = !placed->texture && !placed->light_map && !mesh->color && !draw->lighting &&
                   !draw->backdrop && !draw->baked;
    placed->plain = draw->alpha == RAS_ALPHA_OPAQUE && !draw->mask;
    if (draw->lighting)
        find_normal_matrix(draw->world_from_model, placed->normal_matrix);
}

static void place_job(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const ras_context *context = data;
    for (uint32_t i = index * DRAWS_PER_JOB;
         i < (index + 1) * DRAWS_PER_JOB && i < context->draw_count; i++) {
        placed_draw *placed = &context->placed[i];
        place_draw(&context->frame, placed);
        for (uint32_t item = placed->first_item; item < placed->first_item + placed->item_count;
             item++)
            place_item(placed, item, &context->items[item]);
    }
}

static bool is_valid(const ras_draw *draw, const ras_frame *frame)
{
    return draw->mesh && draw->cull <= RAS_CULL_FRONT && draw->alpha <= RAS_ALPHA_BLEND &&
           (!draw->mask ||
            (draw->mask->width == frame->width && draw->mask->height == frame->height)) &&
           (!draw->backdrop || draw->backdrop->pixels) &&
           (!draw->backdrop || !draw->backdrop->has_samples || frame->samples == SAMPLES) &&
           raster_light_is_valid(draw) &&
           (!draw->lighting || draw->lighting->lights || !draw->lighting->light_count);
}

ras_status raster_place(ras_context *context, const ras_draw *draws, uint32_t count)
{
    context->placed = raster_reuse(&context->placed_memory, count, sizeof(placed_draw));
    if (!context->placed)
        return RAS_ERROR_MEMORY;
    context->draw_count = count;
    context->item_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const ras_draw *draw = &draws[i];
        if (!is_valid(draw, &context->frame))
            return RAS_ERROR_ARGUMENT;
        const uint32_t clusters = draw->mesh->cluster_count;
        const uint32_t left = clusters > draw->first_cluster ? clusters - draw->first_cluster : 0;
        placed_draw *placed = &context->placed[i];
        placed->draw = draw;
        placed->first_item = context->item_count;
        placed->item_count = draw->cluster_count < left ? draw->cluster_count : left;
        context->item_count += placed->item_count;
        if (context->item_count > MOST_ITEMS)
            return RAS_ERROR_MEMORY;
    }
    context->items = raster_reuse(&context->item_memory, context->item_count, sizeof(draw_item));
    if (!context->items)
        return RAS_ERROR_MEMORY;
    ras_pool_run(context->pool, (count + DRAWS_PER_JOB - 1) / DRAWS_PER_JOB, place_job, context);
    return RAS_OK;
}
