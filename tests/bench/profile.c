/* Drawing the same views twice over: once for their time, and once under the sampler. */
#include "tests/bench/profile.h"

#include "app/measure.h"
#include "base/sort.h"
#include "tests/bench/runner.h"
#include "tests/bench/sampler.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PASSES = 64, FILLS = 1024, ROWS_PER_BAND = 16 };

static const double TIMED_MS = 500, SAMPLED_MS = 1500;

static bool draw_passes(runner *ours, stretch all, double least_ms, double *frame_ms,
                        enf_error *error)
{
    double ms = 0;
    uint32_t passes = 0;
    for (; passes < MOST_PASSES && ms < least_ms; passes++)
        if (!runner_draw_stretch(ours, all, &ms, error))
            return false;
    *frame_ms = ms / passes / (double)all.views.count;
    return true;
}

static void fill_band(void *data, uint32_t band, uint32_t worker)
{
    (void)worker;
    const enf_image *image = data;
    const size_t first = (size_t)band * ROWS_PER_BAND;
    const size_t rows = at_most((size_t)image->height - first, ROWS_PER_BAND);
    memset(image->pixels + first * image->stride, UINT8_MAX,
           rows * image->stride * sizeof *image->pixels);
}

static bool time_filling(enf_image *image, uint32_t threads, double *ms, enf_error *error)
{
    ras_pool *pool;
    if (!raster_succeeded(ras_pool_create(threads, &pool), error))
        return false;
    const uint32_t bands = ((uint32_t)image->height + ROWS_PER_BAND - 1) / ROWS_PER_BAND;
    double times[FILLS];
    for (uint32_t fill = 0; fill < FILLS; fill++) {
        const double start = clock_milliseconds();
        ras_pool_run(pool, bands, fill_band, image);
        times[fill] = clock_milliseconds() - start;
    }
    ras_pool_destroy(pool);
    qsort(times, FILLS, sizeof *times, compare_doubles);
    *ms = times[FILLS / 2];
    return true;
}

static bool sample_passes(runner *ours, stretch all, profile *result, enf_error *error)
{
    double slowed_ms;
    const bool done = sampler_start(error) && draw_passes(ours, all, SAMPLED_MS, &slowed_ms, error);
    result->stacks = sampler_stop();
    return done;
}

bool profile_take(profile *result, const walkthrough *walk, const settings *variant,
                  view_list views, enf_error *error)
{
    /* The steps between the views of a sample would be sampled too. */
    if (uses_portal_images(&variant->frame))
        views = views_all(views.path);
    const stretch all = views_stretch(views, 0, views.count);
    runner ours;
    const bool done = runner_open(&ours, walk, variant, error) &&
                      runner_draw_stretch(&ours, all, NULL, error) &&
                      draw_passes(&ours, all, TIMED_MS, &result->frame_ms, error) &&
                      sample_passes(&ours, all, result, error) &&
                      time_filling(&ours.image, variant->renderer.threads, &result->fill_ms, error);
    runner_close(&ours);
    return done;
}
