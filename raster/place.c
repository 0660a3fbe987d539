/* The first step of a frame: an item for each cluster of each draw, a batch at a time. */
#include "context.h"
#include "mask.h"

static uint32_t min_unsigned(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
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

static void place_draw(const ras_frame *frame, const ras_draw *draw, placed_draw *placed)
{
    const ras_mesh *mesh = draw->mesh;
    placed->draw = draw;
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

/* Makes the items from `first` to `end`, which are all of one draw. A draw that began in an earlier
 * batch is another thread's to write, so it is placed again, on the side. */
static void place_items(const ras_context *context, uint32_t index, uint32_t first, uint32_t end)
{
    const ras_draw *draw = &context->draws[index];
    const uint32_t skipped = first - context->first_items[index];
    placed_draw again, *placed = skipped ? &again : &context->placed[index];
    place_draw(&context->frame, draw, placed);
    const mesh_cluster *cluster = draw->mesh->clusters + draw->first_cluster + skipped;
    for (uint32_t number = first; number < end; number++, cluster++)
        context->items[number] = (draw_item){.placed = &context->placed[index],
                                             .cluster = cluster,
                                             .first_id = (int32_t)(number + 1) << ID_TRIANGLE_BITS,
                                             .flat_color = draw->color,
                                             .flat = placed->flat,
                                             .blended = draw->alpha == RAS_ALPHA_BLEND,
                                             .triangle_count = cluster->triangle_count};
    context->kernels->bound(placed, context->items + first, end - first);
}

/* The last draw that begins at or before an item. */
static uint32_t draw_of_item(const ras_context *context, uint32_t item)
{
    uint32_t low = 0;
    for (uint32_t left = context->draw_count; left > 1; left -= left / 2)
        low += context->first_items[low + left / 2] <= item ? left / 2 : 0;
    return low;
}

static void place_batch(void *data, uint32_t batch, uint32_t worker)
{
    (void)worker;
    const ras_context *context = data;
    uint32_t first = batch * BATCH_ITEMS, index = draw_of_item(context, first);
    const uint32_t batch_end = min_unsigned(first + BATCH_ITEMS, context->item_count);
    for (; first < batch_end; index++) {
        const uint32_t end = min_unsigned(context->first_items[index + 1], batch_end);
        if (first < end)
            place_items(context, index, first, end);
        first = end;
    }
    raster_bin_batch(context, batch);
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

static ras_status number_items(ras_context *context)
{
    uint32_t items = context->first_items[0] = 0;
    for (uint32_t i = 0; i < context->draw_count; i++) {
        const ras_draw *draw = &context->draws[i];
        if (!is_valid(draw, &context->frame))
            return RAS_ERROR_ARGUMENT;
        const uint32_t clusters = draw->mesh->cluster_count;
        const uint32_t left = clusters > draw->first_cluster ? clusters - draw->first_cluster : 0;
        items += min_unsigned(draw->cluster_count, left);
        if (items > MOST_ITEMS)
            return RAS_ERROR_MEMORY;
        context->first_items[i + 1] = items;
    }
    context->item_count = items;
    return RAS_OK;
}

ras_status raster_place(ras_context *context, const ras_draw *draws, uint32_t count)
{
    context->draws = draws;
    context->draw_count = count;
    context->placed = raster_reuse(&context->placed_memory, count, sizeof(placed_draw));
    context->first_items = raster_reuse(&context->first_memory, count + 1, sizeof(uint32_t));
    const ras_status status =
        context->placed && context->first_items ? number_items(context) : RAS_ERROR_MEMORY;
    if (status != RAS_OK)
        return status;
    context->items = raster_reuse(&context->item_memory, context->item_count, sizeof(draw_item));
    if (!context->items || !raster_reserve_bins(context))
        return RAS_ERROR_MEMORY;
    ras_pool_run(context->pool, batch_count(context), place_batch, context);
    return RAS_OK;
}
