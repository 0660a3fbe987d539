/* Frames are timed by the clock on the wall, from the end of one to the end of the next. So all
 * that the viewer does between them counts. */
#include "app/view/report.h"

#include "app/console.h"
#include "app/json.h"
#include "app/measure.h"
#include "base/vector.h"

typedef struct {
    uint32_t frames;
    double rate, least_rate; /* frames a second: over the whole, and over its worst second */
    double longest_ms;
    frame_times mean;
    double mean_scale, least_scale;
} figures;

bool report_add(viewer *view, frame_times times, enf_error *error)
{
    return !view->walk->asked->measuring ||
           ARRAY_PUSH(&view->played,
                      (played_frame){clock_milliseconds(), times, view->picture.scale}) ||
           fail_memory(error);
}

static double rate_between(const played_frame *first, const played_frame *last)
{
    return (double)(last - first) * MILLISECONDS_PER_SECOND / (last->end_ms - first->end_ms);
}

/* The first frame only starts the clock. */
static figures figures_of(const played_frame *frames, uint32_t count)
{
    const double rate = rate_between(frames, frames + count - 1), share = 1.0 / (count - 1);
    figures found = {.frames = count, .rate = rate, .least_rate = rate, .least_scale = 1};
    const played_frame *second_ago = frames;
    for (const played_frame *frame = frames + 1; frame < frames + count; frame++) {
        while (frame->end_ms - second_ago[1].end_ms >= MILLISECONDS_PER_SECOND)
            second_ago++;
        if (frame->end_ms - second_ago->end_ms >= MILLISECONDS_PER_SECOND)
            found.least_rate = lesser(found.least_rate, rate_between(second_ago, frame));
        found.longest_ms = greater(found.longest_ms, frame->end_ms - frame[-1].end_ms);
        found.mean.drawing_ms += share * frame->times.drawing_ms;
        found.mean.presenting_ms += share * frame->times.presenting_ms;
        found.mean_scale += share * frame->scale;
        found.least_scale = lesser(found.least_scale, frame->scale);
    }
    return found;
}

static void print_json(const viewer *view, const figures *found)
{
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_count(&json, "frames", found->frames);
    json_count(&json, "width", (uint64_t)view->size.width);
    json_count(&json, "height", (uint64_t)view->size.height);
    json_number(&json, "fps", found->rate);
    json_number(&json, "min_fps", found->least_rate);
    json_number(&json, "max_ms", found->longest_ms);
    json_number(&json, "mean_draw_ms", found->mean.drawing_ms);
    json_number(&json, "mean_present_ms", found->mean.presenting_ms);
    json_number(&json, "mean_scale", found->mean_scale);
    json_number(&json, "min_scale", found->least_scale);
    json_number(&json, "peak_rss_mb", peak_megabytes());
    json_end_object(&json);
}

static void print_text(const viewer *view, const figures *found)
{
    console_line("frames     %u at %dx%d", found->frames, view->size.width, view->size.height);
    console_line("rate       %.1f frames a second; %.1f in the worst second", found->rate,
                 found->least_rate);
    console_line("max        %.1f ms", found->longest_ms);
    console_line("mean       %.1f ms to draw, %.1f ms to present", found->mean.drawing_ms,
                 found->mean.presenting_ms);
    console_line("scale      %.2f in the mean, %.2f at the least", found->mean_scale,
                 found->least_scale);
    console_line("memory     %.0f MB at the peak", peak_megabytes());
}

void report_print(const viewer *view)
{
    if (view->played.count < 2)
        return;
    const figures found = figures_of(view->played.items, view->played.count);
    if (view->walk->asked->json)
        print_json(view, &found);
    else
        print_text(view, &found);
}
