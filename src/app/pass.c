/* Timing frames one after another, with no other work between them. */
#include "app/pass.h"

#include "app/measure.h"
#include "base/error.h"
#include "base/sort.h"
#include "base/vector.h"

#include <stdlib.h>

bool pass_time(const walkthrough *walk, cache_start cache, const enf_image *image,
               frame_record *records, enf_error *error)
{
    if (!walkthrough_rewind(walk, error))
        return false;
    /* Only now, since rewinding may draw. */
    if (cache == CACHE_EMPTIED)
        enf_renderer_empty_cache(walk->renderer);
    for (size_t index = 0; index < walkthrough_length(walk); index++) {
        const uint64_t made_before = enf_renderer_cache(walk->renderer).made;
        const double start = clock_milliseconds();
        if (!walkthrough_draw(walk, walk->frames.first + index, image, error))
            return false;
        records[index].ms = clock_milliseconds() - start;
        records[index].counts = enf_renderer_statistics(walk->renderer);
        records[index].counts.images_made =
            (uint32_t)(enf_renderer_cache(walk->renderer).made - made_before);
    }
    return true;
}

void sort_times(double *times, size_t count)
{
    qsort(times, count, sizeof *times, compare_doubles);
}

static void summarize_counts(const frame_record *records, size_t count, pass_summary *summary)
{
    enf_frame_statistics total = {0};
    for (const frame_record *record = records; record < records + count; record++) {
        summary->images_made += record->counts.images_made;
        summary->mean_textured += record->counts.portals_textured / (double)count;
        summary->mean_layered += record->counts.portals_layered / (double)count;
        summary->estimated_error =
            greater(record->counts.estimated_error, summary->estimated_error);
        total.triangles += record->counts.triangles;
        total.samples_stored += record->counts.samples_stored;
        total.samples_warped += record->counts.samples_warped;
        total.portal_pixels += record->counts.portal_pixels;
        total.hole_pixels += record->counts.hole_pixels;
    }
    summary->mean_triangles = (double)total.triangles / (double)count;
    summary->hole_percent = percent_of(total.hole_pixels, total.portal_pixels);
    summary->clipped_percent = 100 - percent_of(total.samples_warped, total.samples_stored);
}

bool pass_summarize(const frame_record *records, size_t count, pass_summary *summary,
                    enf_error *error)
{
    double *times = calloc(count, sizeof *times);
    if (!times)
        return fail_memory(error);
    double total_ms = 0;
    for (size_t index = 0; index < count; index++) {
        times[index] = records[index].ms;
        total_ms += times[index];
    }
    sort_times(times, count);
    /* By nearest rank: the least time that 99 frames in 100 do not exceed. */
    *summary = (pass_summary){.mean_ms = total_ms / (double)count,
                              .p99_ms = times[count - 1 - count / 100],
                              .max_ms = times[count - 1]};
    free(times);
    summarize_counts(records, count, summary);
    return true;
}
