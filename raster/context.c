/* A context's life: choosing its kernels, and running a frame's steps. */
#include "context.h"

#include "config.h"
#include "samples.h"

#include <stdlib.h>

/* NULL if this build or this CPU lacks them. */
static const kernel_table *kernels_for(ras_isa isa, bool smooth)
{
#ifdef HAVE_SSE2
    if (isa == RAS_ISA_SSE2 && __builtin_cpu_supports("sse2"))
        return smooth ? &raster_sample_kernels_sse2 : &raster_kernels_sse2;
#endif
#ifdef HAVE_AVX2
    if (isa == RAS_ISA_AVX2 && __builtin_cpu_supports("avx2"))
        return smooth ? &raster_sample_kernels_avx2 : &raster_kernels_avx2;
#endif
#ifdef HAVE_AVX512
    if (isa == RAS_ISA_AVX512 && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        return smooth ? &raster_sample_kernels_avx512 : &raster_kernels_avx512;
#endif
#ifdef HAVE_NEON
    if (isa == RAS_ISA_NEON)
        return smooth ? &raster_sample_kernels_neon : &raster_kernels_neon;
#endif
    if (isa == RAS_ISA_SCALAR)
        return smooth ? &raster_sample_kernels_scalar : &raster_kernels_scalar;
    return NULL;
}

static ras_isa resolve_isa(ras_isa isa)
{
    static const ras_isa BEST_FIRST[] = {RAS_ISA_AVX512, RAS_ISA_AVX2, RAS_ISA_SSE2, RAS_ISA_NEON};
    if (isa != RAS_ISA_BEST)
        return isa;
    for (size_t i = 0; i < sizeof BEST_FIRST / sizeof *BEST_FIRST; i++)
        if (kernels_for(BEST_FIRST[i], false))
            return BEST_FIRST[i];
    return RAS_ISA_SCALAR;
}

bool ras_isa_available(ras_isa isa)
{
    return kernels_for(resolve_isa(isa), false) != NULL;
}

/* A peeled layer is empty like this between tiles, with all its ids 0. */
static void put_before_all(float *depths, size_t count)
{
    for (size_t i = 0; i < count; i++)
        depths[i] = BEFORE_ALL_DEPTHS;
}

ras_status ras_context_create(ras_pool *pool, ras_isa isa, ras_context **context)
{
    *context = NULL;
    if (!ras_isa_available(isa))
        return RAS_ERROR_ISA;
    const size_t worker_bytes = ras_pool_threads(pool) * sizeof(worker_state);
    ras_context *made = calloc(1, sizeof *made);
    worker_state *workers = aligned_alloc(CACHE_LINE, worker_bytes);
    if (!made || !workers) {
        free(made);
        free(workers);
        return RAS_ERROR_MEMORY;
    }
    made->pool = pool;
    made->isa = resolve_isa(isa);
    made->workers = memset(workers, 0, worker_bytes);
    for (worker_state *worker = workers; worker < workers + ras_pool_threads(pool); worker++) {
        worker->latest = (triangle_list){.small = worker->small, .large = worker->large};
        put_before_all(worker->tile.peeled.depth, TILE_PIXELS);
    }
    *context = made;
    return RAS_OK;
}

void ras_context_destroy(ras_context *context)
{
    if (!context)
        return;
    for (uint32_t i = 0; i < ras_pool_threads(context->pool); i++) {
        raster_arena_free(&context->workers[i].kept);
        free(context->workers[i].set_up_memory.memory);
        free(context->workers[i].list_memory.memory);
        free(context->workers[i].entry_memory.memory);
        free(context->workers[i].tile.samples);
    }
    free(context->workers);
    free(context->placed_memory.memory);
    free(context->item_memory.memory);
    free(context->first_memory.memory);
    free(context->reach_memory.memory);
    free(context->key_memory.memory);
    free(context);
}

ras_isa ras_context_isa(const ras_context *context)
{
    return context->isa;
}

static ras_status reserve_lists(ras_context *context)
{
    for (uint32_t i = 0; i < ras_pool_threads(context->pool); i++) {
        worker_state *worker = &context->workers[i];
        worker->set_up =
            raster_reuse(&worker->set_up_memory, batch_count(context), sizeof(uint64_t));
        worker->lists =
            raster_reuse(&worker->list_memory, context->item_count, sizeof(triangle_list *));
        worker->entries =
            raster_reuse(&worker->entry_memory, context->item_count, 2 * sizeof(bin_entry));
        if (!worker->set_up || !worker->lists || !worker->entries)
            return RAS_ERROR_MEMORY;
    }
    return RAS_OK;
}

/* Only a context that draws smooth frames pays for their memory. */
static ras_status reserve_samples(ras_context *context)
{
    for (uint32_t i = 0; i < ras_pool_threads(context->pool); i++) {
        tile_buffer *tile = &context->workers[i].tile;
        if (tile->samples)
            continue;
        tile->samples = aligned_alloc(CACHE_LINE, sizeof *tile->samples);
        if (!tile->samples)
            return RAS_ERROR_MEMORY;
        memset(tile->samples, 0, sizeof *tile->samples);
        put_before_all(tile->samples->peeled.depth, TILE_SAMPLES);
    }
    return RAS_OK;
}

static bool has_valid_samples(const ras_frame *frame)
{
    if (frame->samples != SAMPLES)
        return frame->samples <= 1 && !frame->keep_samples;
    return !frame->keep_samples || frame->stride >= (size_t)frame->width * SAMPLES;
}

ras_status raster_run(ras_context *context, const kernel_table *kernels, const ras_frame *frame,
                      const ras_draw *draws, size_t draw_count)
{
    if (!is_image_size(frame->width, frame->height))
        return RAS_ERROR_SIZE;
    if (!frame->pixels || frame->stride < (size_t)frame->width || draw_count > MOST_ITEMS ||
        (draw_count && !draws) || !has_valid_samples(frame))
        return RAS_ERROR_ARGUMENT;
    for (uint32_t i = 0; i < ras_pool_threads(context->pool); i++) {
        raster_arena_reset(&context->workers[i].kept);
        context->workers[i].has_begun = false;
    }
    context->kernels = kernels;
    context->frame = *frame;
    context->frame.region =
        rect_intersect(frame->region, (ras_rect){0, 0, frame->width, frame->height});
    if (rect_is_empty(context->frame.region))
        return RAS_OK;
    context->tiles = tiles_under(context->frame.region);

    ras_status status = raster_place(context, draws, (uint32_t)draw_count);
    if (status == RAS_OK)
        status = reserve_lists(context);
    if (status == RAS_OK && frame->samples == SAMPLES)
        status = reserve_samples(context);
    if (status == RAS_OK)
        ras_pool_run(context->pool, tile_count(context), raster_draw_tile, context);
    return status;
}

ras_status ras_render(ras_context *context, const ras_frame *frame, const ras_draw *draws,
                      size_t draw_count)
{
    return raster_run(context, kernels_for(context->isa, frame->samples == SAMPLES), frame, draws,
                      draw_count);
}

/* Each thread has summed its own triangles. Those that an earlier one set up too are taken off. */
ras_statistics ras_context_statistics(const ras_context *context)
{
    const uint64_t *sets[RAS_MAX_THREADS];
    uint32_t threads = 0;
    ras_statistics sum = {0};
    for (uint32_t i = 0; i < ras_pool_threads(context->pool); i++) {
        if (!context->workers[i].has_begun)
            continue;
        sets[threads++] = context->workers[i].set_up;
        sum.triangles += context->workers[i].triangles;
    }
    for (uint32_t batch = 0; threads && batch < batch_count(context); batch++) {
        const draw_item *items = context->items + (size_t)batch * BATCH_ITEMS;
        uint64_t counted = 0;
        for (uint32_t thread = 0; thread < threads; thread++) {
            for (uint64_t twice = counted & sets[thread][batch]; twice; twice &= twice - 1)
                sum.triangles -= items[__builtin_ctzll(twice)].triangle_count;
            counted |= sets[thread][batch];
        }
        sum.clusters += (uint64_t)__builtin_popcountll(counted);
    }
    return sum;
}
