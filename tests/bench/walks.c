/* Three renderers walk the whole path side by side, in turns. */
#include "tests/bench/walks.h"

#include "app/measure.h"
#include "base/vector.h"
#include "inspect/psnr.h"
#include "tests/bench/machine.h"
#include "tests/bench/runner.h"

#include <math.h>
#include <stdlib.h>

enum { TURN_FRAMES = 32, MOST_ROUNDS = 12 };

/* No second round, nor any later one, begins if it would end after this. */
static const double ROUNDS_MS = 12000;

typedef struct {
    runner runners[WALK_KINDS];
    view_list frames;
    double (*least_ms)[WALK_KINDS]; /* for each frame */
    walks_result *result;
} walkers;

/* This is also the warm-up, which is why the cold walker joins in. */
static bool measure_error(walkers *all, enf_error *error)
{
    walks_result *result = all->result;
    double total = 0, worst = 0;
    result->worst_frame = all->frames.path.first;
    for (size_t frame = all->frames.path.first; frame < all->frames.path.end; frame++) {
        for (walk_kind kind = 0; kind < WALK_KINDS; kind++)
            if (!runner_draw(&all->runners[kind], frame, NULL, error))
                return false;
        const double squared =
            mean_squared_error(&all->runners[WALK_WARM].image, &all->runners[WALK_PORTALS].image);
        total += squared;
        result->differing_frames += squared > 0;
        if (squared > worst) {
            worst = squared;
            result->worst_frame = frame;
        }
    }
    result->pooled_psnr = psnr_of(total / (double)all->frames.count);
    result->worst_psnr = psnr_of(worst);
    return true;
}

static bool take_turn(walkers *all, walk_kind kind, stretch part, enf_error *error)
{
    runner *ours = &all->runners[kind];
    walk_times *times = &all->result->times[kind];
    const uint64_t made_before = enf_renderer_cache(ours->walk.renderer).made;
    machine_wait_until_idle();
    for (size_t view = part.first; view < part.end; view++) {
        double ms = 0;
        if (!runner_draw(ours, views_frame(part.views, view), &ms, error))
            return false;
        double *least = &all->least_ms[view][kind];
        *least = all->result->rounds ? lesser(*least, ms) : ms;
        times->mean_ms += ms;
        times->slowest_ms = greater(times->slowest_ms, ms);
    }
    times->images_made += enf_renderer_cache(ours->walk.renderer).made - made_before;
    return true;
}

/* Whoever goes first has to fetch what the others then find in the CPU's caches, so that place
 * goes round. The first frame of a turn has to wake the workers, so each round cuts the path
 * elsewhere. */
static bool run_round(walkers *all, enf_error *error)
{
    const uint32_t round = all->result->rounds;
    enf_renderer_empty_cache(all->runners[WALK_COLD].walk.renderer);
    for (walk_kind kind = 0; kind < WALK_KINDS; kind++)
        all->result->times[kind].images_made = 0;
    stretch part = views_stretch(all->frames, 0, TURN_FRAMES - round);
    for (uint32_t turn = round; part.first < part.end; turn++) {
        for (uint32_t place = 0; place < WALK_KINDS; place++)
            if (!take_turn(all, (walk_kind)((turn + place) % WALK_KINDS), part, error))
                return false;
        part = views_stretch(all->frames, part.end, TURN_FRAMES);
    }
    all->result->rounds++;
    return true;
}

static void sum_up(const walkers *all, walk_kind kind)
{
    walk_times *times = &all->result->times[kind];
    const double count = (double)all->frames.count;
    times->mean_ms /= count * all->result->rounds;
    for (size_t view = 0; view < all->frames.count; view++) {
        times->least_mean_ms += all->least_ms[view][kind] / count;
        times->least_slowest_ms = greater(times->least_slowest_ms, all->least_ms[view][kind]);
    }
}

static bool measure_times(walkers *all, enf_error *error)
{
    const double start = clock_milliseconds();
    for (uint32_t round = 0; round < MOST_ROUNDS; round++) {
        if (round && (clock_milliseconds() - start) / round * (round + 1) > ROUNDS_MS)
            break;
        if (!run_round(all, error))
            return false;
    }
    for (walk_kind kind = 0; kind < WALK_KINDS; kind++)
        sum_up(all, kind);
    return true;
}

bool walks_measure(const walkthrough *walk, walks_result *result, enf_error *error)
{
    *result = (walks_result){0};
    walkers all = {.frames = views_all(walk->frames), .result = result};
    all.least_ms = calloc(all.frames.count, sizeof *all.least_ms);
    bool done = all.least_ms || fail_memory(error);
    for (walk_kind kind = 0; done && kind < WALK_KINDS; kind++) {
        settings variant = *walk->asked;
        variant.frame.method = kind == WALK_PORTALS ? ENF_METHOD_PORTALS : ENF_METHOD_AUTO;
        done = runner_open(&all.runners[kind], walk, &variant, error);
    }
    done = done && measure_error(&all, error) && measure_times(&all, error);
    for (walk_kind kind = 0; kind < WALK_KINDS; kind++)
        runner_close(&all.runners[kind]);
    free(all.least_ms);
    return done;
}
