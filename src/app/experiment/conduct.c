/* First every run's pictures are compared with those of `portals`, untimed. Then the runs take
 * turns at timed passes, so that a machine whose speed drifts slows them all alike.
 *
 * All runs share one renderer, and so one cache. The price is that a warm run must fill the cache
 * again before each of its timed passes. */
#include "app/experiment/conduct.h"

#include "app/console.h"
#include "inspect/psnr.h"

#include <math.h>
#include <stdlib.h>

/* ---- Pictures ---- */

/* The true pictures are drawn again for each run: a long path's would not fit in memory. They need
 * a renderer of their own, since a frame under another method would break the run's walk. */
typedef struct {
    enf_renderer *renderer;
    enf_image image;
} truth_source;

static bool compare_run(const experiment *results, run_id run, const enf_image *image,
                        const truth_source *truth, enf_error *error)
{
    const settings asked = run_settings(run, results->walk->asked);
    const settings exact = run_settings(RUN_PORTALS, results->walk->asked);
    walkthrough walk = *results->walk;
    walk.asked = &asked;
    if (!walkthrough_rewind(&walk, error))
        return false;
    for (size_t index = 0; index < walkthrough_length(&walk); index++) {
        const enf_camera camera = walkthrough_camera(&walk, walk.frames.first + index);
        if (!enf_render(walk.renderer, &camera, &asked.frame, image, error) ||
            !enf_render(truth->renderer, &camera, &exact.frame, &truth->image, error))
            return false;
        results->runs[run].squared_errors[index] = mean_squared_error(image, &truth->image);
    }
    return true;
}

static bool compare_runs(const experiment *results, const enf_image *image, enf_error *error)
{
    const walkthrough *walk = results->walk;
    console_note("comparing the pictures of %d runs", RUN_COUNT);
    truth_source truth = {.renderer =
                              enf_renderer_create(walk->scene, &walk->asked->renderer, error)};
    bool done =
        truth.renderer && enf_image_create(&truth.image, image->width, image->height, error);
    for (run_id run = 0; done && run < RUN_COUNT; run++)
        done = compare_run(results, run, image, &truth, error);
    enf_image_free(&truth.image);
    enf_renderer_free(truth.renderer);
    return done;
}

/* ---- Times ---- */

/* A run without a cache to fill was warmed up when its pictures were compared. */
static bool time_run(const experiment *results, run_id run, const enf_image *image,
                     enf_error *error)
{
    const settings asked = run_settings(run, results->walk->asked);
    walkthrough walk = *results->walk;
    walk.asked = &asked;
    frame_record *frames = results->runs[run].frames;
    const bool needs_filling = uses_portal_images(&asked.frame) && RUNS[run].cache == CACHE_KEPT;
    return (!needs_filling || pass_time(&walk, CACHE_EMPTIED, image, frames, error)) &&
           pass_time(&walk, RUNS[run].cache, image, frames, error);
}

static double median(double *times, size_t count)
{
    sort_times(times, count);
    return (times[(count - 1) / 2] + times[count / 2]) / 2;
}

static bool time_runs(const experiment *results, const enf_image *image, enf_error *error)
{
    const size_t length = walkthrough_length(results->walk), passes = results->walk->asked->passes;
    /* By run, then frame, then pass. */
    double *times = calloc(length, RUN_COUNT * passes * sizeof *times);
    bool done = times || fail_memory(error);
    for (size_t pass = 0; done && pass < passes; pass++) {
        console_note("timing pass %zu of %zu", pass + 1, passes);
        for (run_id run = 0; done && run < RUN_COUNT; run++) {
            done = time_run(results, run, image, error);
            for (size_t index = 0; index < length; index++)
                times[(run * length + index) * passes + pass] = results->runs[run].frames[index].ms;
        }
    }
    for (run_id run = 0; done && run < RUN_COUNT; run++)
        for (size_t index = 0; index < length; index++)
            results->runs[run].frames[index].ms =
                median(&times[(run * length + index) * passes], passes);
    free(times);
    return done;
}

/* ---- The whole ---- */

static void summarize_errors(run_result *run, size_t length)
{
    double total_error = 0, total_psnr = 0;
    for (size_t index = 0; index < length; index++) {
        if (run->squared_errors[index] > 0) {
            total_error += run->squared_errors[index];
            total_psnr += psnr_of(run->squared_errors[index]);
            run->differing_frames++;
        }
    }
    run->mean_psnr =
        run->differing_frames ? total_psnr / (double)run->differing_frames : (double)INFINITY;
    run->overall_psnr = psnr_of(total_error / (double)length);
}

static bool summarize(experiment *results, enf_error *error)
{
    const size_t length = walkthrough_length(results->walk);
    run_result *runs = results->runs;
    for (run_id run = 0; run < RUN_COUNT; run++) {
        if (!pass_summarize(runs[run].frames, length, &runs[run].summary, error))
            return false;
        summarize_errors(&runs[run], length);
    }
    for (run_id run = 0; run < RUN_COUNT; run++) {
        runs[run].over_portals = runs[RUN_PORTALS].summary.mean_ms / runs[run].summary.mean_ms;
        runs[run].over_frustum = runs[RUN_FRUSTUM].summary.mean_ms / runs[run].summary.mean_ms;
    }
    return true;
}

bool experiment_conduct(experiment *results, const walkthrough *walk, enf_error *error)
{
    *results = (experiment){.walk = walk};
    for (run_result *run = results->runs; run < results->runs + RUN_COUNT; run++) {
        run->frames = calloc(walkthrough_length(walk), sizeof *run->frames);
        run->squared_errors = calloc(walkthrough_length(walk), sizeof *run->squared_errors);
        if (!run->frames || !run->squared_errors)
            return fail_memory(error);
    }
    enf_image image = {0};
    const bool done =
        enf_image_create(&image, walk->asked->size.width, walk->asked->size.height, error) &&
        compare_runs(results, &image, error) && time_runs(results, &image, error) &&
        summarize(results, error);
    enf_image_free(&image);
    return done;
}

void experiment_free(experiment *results)
{
    for (run_id run = 0; run < RUN_COUNT; run++) {
        free(results->runs[run].frames);
        free(results->runs[run].squared_errors);
    }
    *results = (experiment){0};
}
