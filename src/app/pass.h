/* One timed pass along the path, and the figures that sum it up. */
#ifndef APP_PASS_H
#define APP_PASS_H

#include "app/walkthrough.h"

typedef struct {
    double ms;
    enf_frame_statistics counts; /* its images_made includes those that were prefetched */
} frame_record;

typedef struct {
    double mean_ms, p99_ms, max_ms;
    double mean_triangles;
    uint64_t images_made;
    double hole_percent, clipped_percent;                /* NAN if nothing was warped */
    double mean_textured, mean_layered, estimated_error; /* under the method auto */
} pass_summary;

typedef enum { CACHE_KEPT, CACHE_EMPTIED } cache_start;

/* Draws the walk from its start, and fills one record for each frame. */
bool pass_time(const walkthrough *walk, cache_start cache, const enf_image *image,
               frame_record *records, enf_error *error);

/* `count` is not 0. */
bool pass_summarize(const frame_record *records, size_t count, pass_summary *summary,
                    enf_error *error);

void sort_times(double *times, size_t count);

#endif
