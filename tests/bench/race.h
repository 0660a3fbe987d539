/* Variants of Enfilade against llvmpipe, on one model and the same views: pictures and times. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include "app/options.h"
#include "tests/bench/opponent.h"

enum { MOST_RUNNERS = 12 };

/* A runner on one thread races llvmpipe on one CPU, and any other races it on as many threads. */
typedef enum { ON_MANY_CPUS, ON_ONE_CPU, LEAGUES } league;

typedef struct {
    double mean_percent, worst_percent; /* of pixels that differ */
    size_t worst_frame;
} agreement;

typedef struct {
    view_list views;
    rival_scene scene;
    enf_image picture; /* llvmpipe's */

    runner runners[MOST_RUNNERS];
    size_t runner_count;
    opponent opponents[LEAGUES];

    /* The results. Times are the means of a frame. */
    agreement pixels; /* with the first runner */
    double enfilade_ms[MOST_RUNNERS], llvmpipe_ms[LEAGUES];
} race;

/* Loads a scene, less all that llvmpipe cannot draw. `shared` gets the settings that both sides
 * use, and must outlive the walkthrough. Close that whatever this returns. */
bool race_load(walkthrough *walk, settings *shared, const settings *asked, enf_error *error);

/* A race may not be moved once it is open. Close it whatever this returns. */
bool race_open(race *contest, const walkthrough *walk, view_list views, enf_error *error);
void race_close(race *contest);

/* All variants that are not on one thread must have the same count of them. */
bool race_enter(race *contest, const settings *variant, enf_error *error);

league race_league(const runner *ours);

extern const value_kind PREFIX_VALUE;

#define WORST_VIEW_OPTION                                                                          \
    {                                                                                              \
        "--output", &PREFIX_VALUE, SETTING(output), .help = "save the pictures of the worst view", \
                                                    .short_name = "-o"                             \
    }

/* Compares every view, and heeds that option. */
bool race_compare(race *contest, enf_error *error);

/* Finds llvmpipe's best in each league, and times all sides. */
bool race_time(race *contest, const uint32_t rounds[LEAGUES], enf_error *error);

#endif
