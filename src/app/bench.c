/* enfilade bench: times every frame of a path, after one pass to warm up. */
#include "app/console.h"
#include "app/json.h"
#include "app/measure.h"
#include "app/walkthrough.h"

#include <stdlib.h>

typedef struct {
    double prepare_ms, mean_ms, p99_ms, max_ms;
    double mean_triangles, peak_megabytes;
} bench_result;

static int compare_times(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Fills in the time of each frame, and the means. */
static bool time_pass(const walkthrough *walk, const enf_image *image, double *times,
                      bench_result *result, enf_error *error)
{
    const size_t count = walkthrough_length(walk);
    double total_ms = 0;
    uint64_t triangles = 0;
    for (size_t index = 0; index < count; index++) {
        const enf_camera camera = walkthrough_camera(walk, walk->frames.first + index);
        const double start = clock_milliseconds();
        if (!enf_render(walk->renderer, &camera, &walk->asked->frame, image, error))
            return false;
        times[index] = clock_milliseconds() - start;
        total_ms += times[index];
        triangles += enf_renderer_statistics(walk->renderer).triangles;
    }
    result->mean_ms = total_ms / (double)count;
    result->mean_triangles = (double)triangles / (double)count;
    return true;
}

static bool measure(const walkthrough *walk, const enf_image *image, bench_result *result,
                    enf_error *error)
{
    const size_t count = walkthrough_length(walk);
    double *times = calloc(count, sizeof *times);
    if (!times)
        return fail_memory(error);
    bench_result warm_up;
    const bool timed = time_pass(walk, image, times, &warm_up, error) &&
                       time_pass(walk, image, times, result, error);
    qsort(times, count, sizeof *times, compare_times);
    /* By nearest rank: the least time that 99 frames in 100 do not exceed. */
    result->p99_ms = times[count - 1 - count / 100];
    result->max_ms = times[count - 1];
    result->peak_megabytes = peak_megabytes();
    free(times);
    return timed;
}

static void print_json(const walkthrough *walk, const bench_result *result)
{
    const settings *asked = walk->asked;
    const enf_renderer_options renderer = enf_renderer_describe(walk->renderer);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_count(&json, "frames", walkthrough_length(walk));
    json_number(&json, "mean_ms", result->mean_ms);
    json_number(&json, "p99_ms", result->p99_ms);
    json_number(&json, "max_ms", result->max_ms);
    json_number(&json, "mean_triangles", result->mean_triangles);
    json_number(&json, "prepare_ms", result->prepare_ms);
    json_number(&json, "peak_rss_mb", result->peak_megabytes);
    json_text(&json, "isa", word_for(ISA_WORDS, (int)renderer.isa));
    json_count(&json, "threads", renderer.threads);
    json_text(&json, "method", word_for(METHOD_WORDS, (int)asked->frame.method));
    json_bool(&json, "occlusion", asked->frame.occlusion);
    json_count(&json, "width", (uint64_t)asked->size.width);
    json_count(&json, "height", (uint64_t)asked->size.height);
    json_end_object(&json);
}

static void print_text(const walkthrough *walk, const bench_result *result)
{
    const settings *asked = walk->asked;
    const enf_renderer_options renderer = enf_renderer_describe(walk->renderer);
    console_line("scene      %s", walkthrough_name(walk));
    console_line("frames     %zu at %dx%d", walkthrough_length(walk), asked->size.width,
                 asked->size.height);
    console_line("method     %s, occlusion %s", word_for(METHOD_WORDS, (int)asked->frame.method),
                 word_for(ON_OFF_WORDS, asked->frame.occlusion));
    console_line("isa        %s", word_for(ISA_WORDS, (int)renderer.isa));
    console_line("threads    %u", renderer.threads);
    console_line("mean       %.3f ms (%.0f frames a second)", result->mean_ms,
                 1000 / result->mean_ms);
    console_line("p99        %.3f ms", result->p99_ms);
    console_line("max        %.3f ms", result->max_ms);
    console_line("triangles  %.0f a frame", result->mean_triangles);
    console_line("prepare    %.0f ms", result->prepare_ms);
    console_line("memory     %.0f MB at the peak", result->peak_megabytes);
}

static bool bench(walkthrough *walk, const enf_image *image, enf_error *error)
{
    const double start = clock_milliseconds();
    if (!walkthrough_load(walk, error))
        return false;
    bench_result result = {.prepare_ms = clock_milliseconds() - start};
    walkthrough_report(walk);
    if (!measure(walk, image, &result, error))
        return false;
    if (walk->asked->json)
        print_json(walk, &result);
    else
        print_text(walk, &result);
    return true;
}

static bool run_bench(const settings *asked, enf_error *error)
{
    walkthrough walk;
    enf_image image = {0};
    const bool done = walkthrough_plan(&walk, asked, error) &&
                      enf_image_create(&image, asked->size.width, asked->size.height, error) &&
                      bench(&walk, &image, error);
    enf_image_free(&image);
    walkthrough_close(&walk);
    return done;
}

static const option BENCH_OPTIONS[] = {
    {"--json", NULL, SETTING(json), .help = "print one JSON object"},
    {0},
};

const command BENCH_COMMAND = {
    .name = "bench",
    .usage = "enfilade bench [SCENE]",
    .summary = "Time every frame of a --path",
    .details = "The path is drawn twice, and the second pass is timed. A frame's time runs from\n"
               "its camera to finished pixels. Without --path, the one view is timed.\n",
    .options = BENCH_OPTIONS,
    .run = run_bench,
};
