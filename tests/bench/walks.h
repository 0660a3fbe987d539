/* `auto` against `portals` over every frame of a path: their times, and the error of `auto`. */
#ifndef BENCH_WALKS_H
#define BENCH_WALKS_H

#include "app/walkthrough.h"

/* A cold walk begins with no portal images, and a warm one with those that the last has left. */
typedef enum { WALK_PORTALS, WALK_WARM, WALK_COLD, WALK_KINDS } walk_kind;

typedef struct {
    double mean_ms, slowest_ms;
    double least_mean_ms, least_slowest_ms; /* of each frame's least time over the rounds */
    uint64_t images_made;                   /* in the last round */
} walk_times;

typedef struct {
    walk_times times[WALK_KINDS];
    uint32_t rounds;
    double pooled_psnr, worst_psnr; /* infinite if no pixel differs */
    size_t worst_frame;
    size_t differing_frames;
} walks_result;

bool walks_measure(const walkthrough *walk, walks_result *result, enf_error *error);

#endif
