/* The runs of the experiment, and what is measured of each. */
#ifndef APP_EXPERIMENT_RUNS_H
#define APP_EXPERIMENT_RUNS_H

#include "app/pass.h"

typedef enum {
    RUN_FRUSTUM,
    RUN_PORTALS,
    RUN_TEXTURE,
    RUN_TEXTURE_COLD_1,
    RUN_TEXTURE_COLD_10,
    RUN_TEXTURE_SINGLE,
    RUN_WARP_1,
    RUN_WARP_2,
    RUN_LDI,
    RUN_LDI_COLD,
    RUN_COUNT,
} run_id;

/* Where one of the last three is 0, the command line's choice holds. */
typedef struct {
    const char *name;  /* in tables */
    const char *label; /* in plots */
    enf_method method;
    cache_start cache;
    double spacing;
    enf_strategy strategy;
    uint32_t references;
} run_plan;

extern const run_plan RUNS[RUN_COUNT];

/* The command line's settings, with a run's own laid over them. */
settings run_settings(run_id run, const settings *asked);

typedef struct {
    frame_record *frames;   /* a frame's time is its median over the passes */
    double *squared_errors; /* each frame's mean, against `portals`, over red, green and blue */
    pass_summary summary;
    double over_portals, over_frustum; /* their mean time over this run's */
    size_t differing_frames;
    double mean_psnr;    /* over the frames that differ; infinite if none does */
    double overall_psnr; /* of the mean squared error of all frames */
} run_result;

typedef struct {
    const walkthrough *walk;
    run_result runs[RUN_COUNT];
} experiment;

typedef struct {
    char text[256];
} conditions;

/* One line on how the figures were taken: "520 frames at 640x512, occlusion off, ...". */
conditions experiment_conditions(const experiment *results);

#endif
