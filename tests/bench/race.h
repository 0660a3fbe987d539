/* Variants of Enfilade against llvmpipe, on one model and the same views: pictures and times. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include "app/options.h"
#include "tests/bench/opponent.h"

enum { MOST_RUNNERS = 9 };

/* Each heat has an opponent of its own, on as many threads as its first runner. The side heat is
 * for figures whose margins are wide: it has fewer views, and one round. */
typedef enum { MAIN_HEAT, SIDE_HEAT, HEATS } heat_kind;

typedef struct {
    view_list views;
    opponent theirs;
    runner runners[MOST_RUNNERS];
    size_t runner_count;
    double llvmpipe_ms, enfilade_ms[MOST_RUNNERS]; /* the means of a frame */
} heat;

typedef struct {
    double mean_percent, worst_percent; /* of pixels that differ */
    size_t worst_frame;
} agreement;

typedef struct {
    rival_scene scene;
    enf_image picture; /* llvmpipe's */
    heat heats[HEATS];
    agreement pixels; /* with the first runner of the main heat */
} race;

/* Loads a scene, less all that llvmpipe cannot draw. `shared` gets the settings that both sides
 * use, and must outlive the walkthrough. Close that whatever this returns. */
bool race_load(walkthrough *walk, settings *shared, const settings *asked, enf_error *error);

/* A race may not be moved once it is open. Close it whatever this returns. */
bool race_open(race *contest, const walkthrough *walk, view_list views, enf_error *error);
void race_close(race *contest);

bool race_enter(race *contest, heat_kind kind, const settings *variant, enf_error *error);

extern const value_kind PREFIX_VALUE;

#define WORST_VIEW_OPTION                                                                          \
    {                                                                                              \
        "--output", &PREFIX_VALUE, SETTING(output), .help = "save the pictures of the worst view", \
                                                    .short_name = "-o"                             \
    }

/* Compares every view, and heeds that option. */
bool race_compare(race *contest, enf_error *error);

/* Finds llvmpipe's best in each heat, and times all sides. */
bool race_time(race *contest, uint32_t rounds, enf_error *error);

#endif
