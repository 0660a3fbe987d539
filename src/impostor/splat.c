/* Running the splatting kernels on all threads. */
#include "impostor/splat.h"

#include "config.h"
#include "impostor/holes.h"
#include "raster/numbers.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Below this many samples, a further fragment costs more to merge than it saves. */
enum { LEAST_FRAGMENT_SAMPLES = 4096, JOBS_PER_FRAGMENT = 8 };

/* Threads keep their scratch memory a page apart, beyond the reach of each other's prefetching. */
enum { PAGE_ELEMENTS = 1024 };

typedef struct {
    splat_task task;
    const splat_kernels *kernels;
    int32_t *lines;                    /* two for each thread */
    int32_t bands[MOST_FRAGMENTS + 1]; /* the rows that each fragment mostly wrote */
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

static int64_t line_scratch(const splat_task *task)
{
    return 2 * (int64_t)task->plane_stride + PAGE_ELEMENTS;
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
    const int32_t *band = &jobs->bands[index / JOBS_PER_FRAGMENT];
    const int32_t part = (int32_t)(index % JOBS_PER_FRAGMENT), rows = band[1] - band[0];
    uint32_t holes = 0;
    for (int32_t y = band[0] + rows * part / JOBS_PER_FRAGMENT;
         y < band[0] + rows * (part + 1) / JOBS_PER_FRAGMENT; y++) {
        const uint32_t in_row =
            jobs->kernels
                ? jobs->kernels->resolve(task, y, jobs->lines + worker * line_scratch(task))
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
    const bool stale =
        elements > painter->planes.capacity || painter->base > INT32_MAX - samples - 1;
    if (!ARRAY_RESERVE(&painter->planes, elements))
        return false;
    if (stale) {
        memset(painter->planes.items, 0, painter->planes.capacity * sizeof(int32_t));
        painter->base = 0;
    }
    return true;
}

/* Cuts the image into bands of rows with equal numbers of samples. Such a band lands on a band of
 * the picture, so the thread that scatters it can also resolve it, out of its own cache. */
static void cut_fragments(splat_task *task)
{
    int32_t at_level[RUN_LEVELS] = {0};
    for (uint32_t i = 0; i < task->runs->count; i++)
        at_level[task->runs->items[i].level] += task->runs->items[i].count;
    int64_t taken = 0;
    int32_t level = 0;
    for (uint32_t i = 0; i < task->fragment_count; i++) {
        const int64_t wanted = (int64_t)runs_samples(task->runs) * (i + 1) / task->fragment_count;
        task->fragments[i].first_level = level;
        while (level < RUN_LEVELS && taken + at_level[level] / 2 <= wanted)
            taken += at_level[level++];
        task->fragments[i].end_level = level;
    }
}

static void find_bands(splat_jobs *jobs)
{
    const splat_task *task = &jobs->task;
    for (uint32_t i = 1; i < task->fragment_count; i++) {
        const int32_t middle = (task->fragments[i - 1].last_row + task->fragments[i].first_row) / 2;
        jobs->bands[i] = min_int(max_int(middle, jobs->bands[i - 1]), task->picture.height);
    }
    jobs->bands[task->fragment_count] = task->picture.height;
}

static bool prepare_task(splatter *painter, const run_list *runs, splat_jobs *jobs)
{
    splat_task *task = &jobs->task;
    const int32_t samples = runs_samples(runs), threads = (int32_t)ras_pool_threads(painter->pool);
    const int32_t most = min_int(threads, MOST_FRAGMENTS);
    const int32_t count = min_int(most, samples / LEAST_FRAGMENT_SAMPLES + 1);
    int32_t longest_run = 0;
    for (uint32_t i = 0; i < runs->count; i++)
        longest_run = max_int(longest_run, runs->items[i].count);
    /* An odd number of cache lines, so that the rows spread over the cache's sets. */
    task->plane_stride =
        ((task->picture.width + 2 * LARGEST_SPLAT + 2 * ROW_PADDING) / ROW_PADDING | 1) *
        ROW_PADDING;
    const int64_t plane_size =
        (int64_t)task->plane_stride * (task->picture.height + 2 * LARGEST_SPLAT);
    const int64_t run_scratch = (2 * (int64_t)longest_run / PAGE_ELEMENTS + 2) * PAGE_ELEMENTS;
    if (!prepare_planes(painter, (uint64_t)(most * plane_size), samples) ||
        !ARRAY_RESERVE(&painter->colors, (uint64_t)samples + 1) ||
        !ARRAY_RESERVE(&painter->scratch,
                       (uint64_t)(count * run_scratch + threads * line_scratch(task))))
        return false;

    task->base = painter->base;
    task->colors = painter->colors.items;
    task->colors[0] = 0;
    task->fragment_count = (uint32_t)count;
    jobs->lines = painter->scratch.items + count * run_scratch;
    painter->base += samples;
    for (int32_t i = 0; i < count; i++) {
        /* At fixed places, so that a plane stays with one thread from picture to picture. */
        const int64_t start =
            (int64_t)painter->planes.capacity / ROW_PADDING / most * ROW_PADDING * i;
        task->fragments[i].plane =
            painter->planes.items + start + (ptrdiff_t)LARGEST_SPLAT * (task->plane_stride + 1);
        task->fragments[i].scratch = painter->scratch.items + i * run_scratch;
    }
    cut_fragments(task);
    return true;
}

bool splat(splatter *painter, const run_list *runs, footprint stamp, const splat_picture *picture,
           bool fill, uint64_t *holes)
{
    splat_jobs jobs = {
        .task = {.picture = *picture, .runs = runs, .stamp = stamp, .fragment_count = 1},
        .kernels = painter->kernels,
        .fill = fill};
    if (!painter->kernels)
        splat_reference(runs, stamp, picture);
    else if (prepare_task(painter, runs, &jobs))
        ras_pool_run(painter->pool, jobs.task.fragment_count, scatter_job, &jobs);
    else
        return false;
    find_bands(&jobs);
    ras_pool_run(painter->pool, jobs.task.fragment_count * JOBS_PER_FRAGMENT, resolve_job, &jobs);
    *holes = atomic_load(&jobs.holes);
    if (*holes && fill)
        holes_fill_empty_rows(picture);
    return true;
}
