/* Running the splatting kernels on all threads. */
#include "impostor/splat.h"

#include "config.h"
#include "impostor/holes.h"
#include "raster/numbers.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Below this many samples, a further fragment costs more to merge than it saves. */
enum { LEAST_FRAGMENT_SAMPLES = 4096, ROWS_PER_JOB = 16 };

typedef struct {
    splat_task task;
    const splat_kernels *kernels;
    int32_t *lines; /* two for each thread */
    bool fill;
    atomic_uint holes;
} splat_jobs;

splatter splatter_make(ras_pool *pool, ras_isa isa)
{
    static const splat_kernels *const KERNELS[RAS_ISA_NEON + 1] = {
        [RAS_ISA_SCALAR] = NULL,
#ifdef HAVE_SSE2
        [RAS_ISA_SSE2] = &splat_kernels_sse2,
#endif
#ifdef HAVE_AVX2
        [RAS_ISA_AVX2] = &splat_kernels_avx2,
#endif
#ifdef HAVE_AVX512
        [RAS_ISA_AVX512] = &splat_kernels_avx512,
#endif
#ifdef HAVE_NEON
        [RAS_ISA_NEON] = &splat_kernels_neon,
#endif
    };
    return (splatter){.pool = pool, .kernels = KERNELS[isa]};
}

void splatter_free(splatter *painter)
{
    free(painter->planes.items);
    free(painter->scratch.items);
    free(painter->colors.items);
}

static void scatter_job(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    splat_jobs *jobs = data;
    jobs->kernels->scatter(&jobs->task, &jobs->task.fragments[index]);
}

static void resolve_job(void *data, uint32_t index, uint32_t worker)
{
    splat_jobs *jobs = data;
    const splat_task *task = &jobs->task;
    const int32_t first = (int32_t)index * ROWS_PER_JOB;
    uint32_t holes = 0;
    for (int32_t y = first; y < min_int(first + ROWS_PER_JOB, task->picture.height); y++) {
        const uint32_t in_row =
            jobs->kernels ? jobs->kernels->resolve(task, y, jobs->lines + (ptrdiff_t)worker * 2 * task->plane_stride)
                          : holes_count_in_row(&task->picture, y);
        if (in_row && jobs->fill)
            holes_fill_row(&task->picture, y);
        holes += in_row;
    }
    atomic_fetch_add(&jobs->holes, holes);
}

/* The planes are never cleared between pictures: only when they grow, or the numbers run out. */
static bool prepare_planes(splatter *painter, uint64_t elements, int32_t samples)
{
    const bool stale = elements > painter->planes.capacity || painter->base > INT32_MAX - samples - 1;
    if (!ARRAY_RESERVE(&painter->planes, elements))
        return false;
    if (stale) {
        memset(painter->planes.items, 0, painter->planes.capacity * sizeof(int32_t));
        painter->base = 0;
    }
    return true;
}

/* Cuts the serial order into fragments with equal numbers of samples, to within a run. */
static bool prepare_task(splatter *painter, const run_list *runs, splat_jobs *jobs)
{
    splat_task *task = &jobs->task;
    const int32_t samples = runs_samples(runs), threads = (int32_t)ras_pool_threads(painter->pool);
    const int32_t count = min_int(min_int(threads, MOST_FRAGMENTS), samples / LEAST_FRAGMENT_SAMPLES + 1);
    int32_t longest_run = 0;
    for (uint32_t i = 0; i < runs->count; i++)
        longest_run = max_int(longest_run, runs->items[i].count);
    /* An odd number of cache lines, so that the rows spread over the cache's sets. */
    task->plane_stride = ((task->picture.width + 2 * LARGEST_SPLAT + 2 * ROW_PADDING) / ROW_PADDING | 1) * ROW_PADDING;
    const int64_t plane_size = (int64_t)task->plane_stride * (task->picture.height + 2 * LARGEST_SPLAT);
    const int64_t run_scratch = 2 * ((int64_t)longest_run + 2 * (int64_t)ROW_PADDING);
    if (!prepare_planes(painter, (uint64_t)(count * plane_size), samples) ||
        !ARRAY_RESERVE(&painter->colors, (uint64_t)samples + 1) ||
        !ARRAY_RESERVE(&painter->scratch, (uint64_t)(count * run_scratch + (int64_t)threads * 2 * task->plane_stride)))
        return false;

    task->base = painter->base;
    task->colors = painter->colors.items;
    task->colors[0] = 0;
    task->fragment_count = (uint32_t)count;
    jobs->lines = painter->scratch.items + count * run_scratch;
    painter->base += samples;
    uint32_t next = 0;
    for (int32_t i = 0; i < count; i++) {
        const uint32_t first = next;
        while (next < runs->count && runs->items[next].serial <= (int64_t)samples * (i + 1) / count)
            next++;
        task->fragments[i] = (splat_fragment){
            .runs = first < next ? &runs->items[first] : NULL,
            .run_count = next - first,
            .plane = painter->planes.items + i * plane_size + (ptrdiff_t)LARGEST_SPLAT * (task->plane_stride + 1),
            .scratch = painter->scratch.items + i * run_scratch};
    }
    return true;
}

bool splat(splatter *painter, const run_list *runs, footprint stamp, const splat_picture *picture, bool fill,
           uint64_t *holes)
{
    splat_jobs jobs = {.task = {.picture = *picture, .stamp = stamp}, .kernels = painter->kernels, .fill = fill};
    if (!painter->kernels)
        splat_reference(runs, stamp, picture);
    else if (prepare_task(painter, runs, &jobs))
        ras_pool_run(painter->pool, jobs.task.fragment_count, scatter_job, &jobs);
    else
        return false;
    ras_pool_run(painter->pool, (uint32_t)(picture->height + ROWS_PER_JOB - 1) / ROWS_PER_JOB, resolve_job, &jobs);
    *holes = atomic_load(&jobs.holes);
    if (*holes && fill)
        holes_fill_empty_rows(picture);
    return true;
}
