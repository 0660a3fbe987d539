/* enfilade bench: times every frame of a path, after one pass to warm up. */
#include "app/baking.h"
#include "app/console.h"
#include "app/json.h"
#include "app/measure.h"
#include "app/pass.h"
#include "base/vector.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    pass_summary pass;
    double prepare_ms, peak_megabytes, cache_megabytes;
} bench_result;

static bool measure(const walkthrough *walk, const enf_image *image, bench_result *result,
                    enf_error *error)
{
    const size_t count = walkthrough_length(walk);
    frame_record *records = calloc(count, sizeof *records);
    if (!records)
        return fail_memory(error);
    const cache_start cache = walk->asked->cold ? CACHE_EMPTIED : CACHE_KEPT;
    const bool timed = pass_time(walk, CACHE_KEPT, image, records, error) &&
                       pass_time(walk, cache, image, records, error) &&
                       pass_summarize(records, count, &result->pass, error);
    result->peak_megabytes = greater(result->peak_megabytes, peak_megabytes());
    result->cache_megabytes = megabytes_of(enf_renderer_cache(walk->renderer).peak_bytes);
    free(records);
    return timed;
}

static const char *shading_word(const walkthrough *walk)
{
    return word_for(SHADING_WORDS, (int)baking_shading(&walk->asked->frame, walk->scene));
}

static uint32_t samples_of(const settings *asked)
{
    return asked->frame.samples ? asked->frame.samples : 1;
}

static void json_images(json_writer *json, const settings *asked, const bench_result *result)
{
    json_bool(json, "cold", asked->cold);
    json_count(json, "images_made", result->pass.images_made);
    json_number(json, "cache_peak_mb", result->cache_megabytes);
    json_number(json, "hole_percent", result->pass.hole_percent);
    json_number(json, "clipped_percent", result->pass.clipped_percent);
    if (asked->frame.method != ENF_METHOD_AUTO)
        return;
    json_number(json, "mean_portals_textured", result->pass.mean_textured);
    json_number(json, "mean_portals_layered", result->pass.mean_layered);
    json_number(json, "estimated_error", result->pass.estimated_error);
}

static void print_json(const walkthrough *walk, const bench_result *result)
{
    const settings *asked = walk->asked;
    const enf_renderer_options renderer = enf_renderer_describe(walk->renderer);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_count(&json, "frames", walkthrough_length(walk));
    json_number(&json, "mean_ms", result->pass.mean_ms);
    json_number(&json, "p99_ms", result->pass.p99_ms);
    json_number(&json, "max_ms", result->pass.max_ms);
    json_number(&json, "mean_triangles", result->pass.mean_triangles);
    json_number(&json, "prepare_ms", result->prepare_ms);
    json_number(&json, "peak_rss_mb", result->peak_megabytes);
    json_text(&json, "isa", word_for(ISA_WORDS, (int)renderer.isa));
    json_count(&json, "threads", renderer.threads);
    json_text(&json, "method", word_for(METHOD_WORDS, (int)asked->frame.method));
    json_bool(&json, "occlusion", asked->frame.occlusion);
    json_text(&json, "shading", shading_word(walk));
    json_count(&json, "samples", samples_of(asked));
    json_count(&json, "width", (uint64_t)asked->size.width);
    json_count(&json, "height", (uint64_t)asked->size.height);
    if (uses_portal_images(&asked->frame))
        json_images(&json, asked, result);
    json_end_object(&json);
}

static void print_images(const settings *asked, const bench_result *result)
{
    console_line("images     %" PRIu64 " made, from a %s cache", result->pass.images_made,
                 asked->cold ? "cold" : "warm");
    console_line("cache      %.1f of %.1f MB at the peak", result->cache_megabytes,
                 megabytes_of(asked->renderer.cache_bytes));
    if (asked->frame.method == ENF_METHOD_AUTO)
        console_line("portals    %.2f as textures and %.2f as layers a frame, within %.2f pixels",
                     result->pass.mean_textured, result->pass.mean_layered,
                     result->pass.estimated_error);
    if (!isnan(result->pass.hole_percent))
        console_line("holes      %.3f%% of warped portals' pixels, before filling",
                     result->pass.hole_percent);
    if (!isnan(result->pass.clipped_percent))
        console_line("clipped    %.1f%% of the samples", result->pass.clipped_percent);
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
    console_line("shading    %s, --samples %u", shading_word(walk), samples_of(asked));
    console_line("isa        %s", word_for(ISA_WORDS, (int)renderer.isa));
    console_line("threads    %u", renderer.threads);
    console_line("mean       %.3f ms (%.0f frames a second)", result->pass.mean_ms,
                 MILLISECONDS_PER_SECOND / result->pass.mean_ms);
    console_line("p99        %.3f ms", result->pass.p99_ms);
    console_line("max        %.3f ms", result->pass.max_ms);
    console_line("triangles  %.0f a frame", result->pass.mean_triangles);
    console_line("prepare    %.0f ms", result->prepare_ms);
    console_line("memory     %.0f MB at the peak", result->peak_megabytes);
    if (uses_portal_images(&asked->frame))
        print_images(asked, result);
}

static bool bench(walkthrough *walk, const enf_image *image, enf_error *error)
{
    const double start = clock_milliseconds(), inherited_megabytes = children_peak_megabytes();
    if (!walkthrough_load(walk, error))
        return false;
    bench_result result = {.prepare_ms = clock_milliseconds() - start - walk->tour_ms};
    /* The import may well take more than the frames do. */
    if (children_peak_megabytes() > inherited_megabytes)
        result.peak_megabytes = children_peak_megabytes();
    walkthrough_report_for_drawing(walk);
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
    {"--cold", NULL, SETTING(cold), .help = "empty the image cache after the first pass"},
    {"--json", NULL, SETTING(json), .help = "print one JSON object"},
    {0},
};

const command BENCH_COMMAND = {
    .name = "bench",
    .usage = "enfilade bench [SCENE]",
    .summary = "Time every frame of a --path or --tour",
    .details = "The path is drawn twice, and the second pass is timed. A frame's time runs from\n"
               "its camera to finished pixels. Without --path, the one view is timed.\n",
    .options = BENCH_OPTIONS,
    .run = run_bench,
};
