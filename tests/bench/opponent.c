/* The trials that find llvmpipe's best. All entrants draw one view before any draws the next, so
 * that drift favours none, and those that fall far behind drop out. */
#include "tests/bench/opponent.h"

#include "base/sort.h"
#include "tests/bench/difference.h"
#include "tests/bench/machine.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_TRIAL_VIEWS = 16,
    LEAST_TRIAL_VIEWS = 4, /* before any entrant drops out; on one CPU, all that there are */
    MOST_TRIES = 3,
};

/* A view is tried a third time only if a frame takes less than this. */
static const double QUICK_FRAME_MS = 10;

static const tactic TACTICS[] = {
    {.merged = false},
    {.merged = false, .overlapped = true},
    {.merged = true},
    {.merged = true, .overlapped = true},
};

typedef struct {
    const rival *theirs;
    tactic chosen;
    size_t views;
    double ms, differing_percent; /* summed over the views */
} entrant;

typedef struct {
    entrant entrants[MOST_RIVALS * COUNT_OF(TACTICS)];
    size_t count;
    size_t running; /* those come first, the fastest of them at the very front */
} trials;

const char *tactic_name(tactic chosen)
{
    if (chosen.merged)
        return chosen.overlapped ? "merged, overlapped" : "merged";
    return chosen.overlapped ? "per mesh, overlapped" : "per mesh";
}

static bool add_rival(opponent *theirs, const rival_scene *scene, rival_threads threads,
                      enf_error *error)
{
    return rival_start(&theirs->rivals[theirs->rival_count++], scene, threads, error);
}

bool opponent_open(opponent *theirs, const rival_scene *scene, uint32_t threads, enf_error *error)
{
    *theirs = (opponent){0};
    if (threads != 1)
        return add_rival(theirs, scene, (rival_threads){threads ? threads : ANY_WORKERS, false},
                         error);
    return add_rival(theirs, scene, (rival_threads){0, true}, error) &&
           add_rival(theirs, scene, (rival_threads){1, true}, error);
}

void opponent_close(opponent *theirs)
{
    for (uint32_t index = 0; index < theirs->rival_count; index++)
        rival_stop(&theirs->rivals[index]);
    *theirs = (opponent){0};
}

/* The least time of a few tries counts, since the first may have to compile a shader. */
static bool try_view(entrant *trying, stretch view, const enf_image *truth,
                     const enf_image *picture, enf_error *error)
{
    double least = INFINITY;
    for (uint32_t attempt = 0;
         attempt < MOST_TRIES - 1 || (attempt < MOST_TRIES && least < QUICK_FRAME_MS); attempt++) {
        double ms = 0;
        if (!rival_draw(trying->theirs, trying->chosen, view, &ms, attempt ? NULL : picture, error))
            return false;
        least = lesser(least, ms);
    }
    trying->views++;
    trying->ms += least;
    trying->differing_percent += difference_percent(truth, picture);
    return true;
}

static int compare_entrants(const void *first, const void *second)
{
    const entrant *a = first, *b = second;
    return compare_doubles(&a->ms, &b->ms);
}

/* An entrant is out once it lags by what the leader takes for a whole view. */
static void drop_laggards(trials *all)
{
    qsort(all->entrants, all->running, sizeof *all->entrants, compare_entrants);
    const entrant *leader = all->entrants;
    const double limit_ms = leader->ms + leader->ms / (double)leader->views;
    while (leader->views >= LEAST_TRIAL_VIEWS && all->entrants[all->running - 1].ms > limit_ms)
        all->running--;
}

/* The numbers below MOST_TRIAL_VIEWS with their bits reversed: 0, 8, 4, 12, 2 and so on. However
 * early the trials end, their views are spread over the path. */
static size_t spread(size_t step)
{
    size_t reversed = 0;
    for (size_t bit = 1; bit < MOST_TRIAL_VIEWS; bit *= 2)
        reversed = 2 * reversed + ((step & bit) != 0);
    return reversed;
}

static bool run_trials(trials *all, view_list tried, runner *referee, const enf_image *picture,
                       enf_error *error)
{
    for (size_t step = 0; step < MOST_TRIAL_VIEWS && all->running > 1; step++) {
        if (spread(step) >= tried.count)
            continue;
        const stretch view = views_stretch(tried, spread(step), 1);
        if (!runner_draw_stretch(referee, view, NULL, error))
            return false;
        machine_wait_until_idle();
        for (size_t index = 0; index < all->running; index++)
            if (!try_view(&all->entrants[index], view, &referee->image, picture, error))
                return false;
        drop_laggards(all);
    }
    return true;
}

bool opponent_choose(opponent *theirs, view_list views, runner *referee, const enf_image *picture,
                     enf_error *error)
{
    trials all = {0};
    for (uint32_t index = 0; index < theirs->rival_count; index++)
        for (size_t way = 0; way < COUNT_OF(TACTICS); way++)
            all.entrants[all.count++] =
                (entrant){.theirs = &theirs->rivals[index], .chosen = TACTICS[way]};
    all.running = all.count;
    const size_t most = theirs->rivals[0].threads.pinned ? LEAST_TRIAL_VIEWS : MOST_TRIAL_VIEWS;
    if (!run_trials(&all, views_at_most(views, most), referee, picture, error))
        return false;
    theirs->best = all.entrants[0].theirs;
    theirs->fastest = all.entrants[0].chosen;
    for (const entrant *each = all.entrants; each < all.entrants + all.count; each++)
        theirs->tactics_percent =
            greater(theirs->tactics_percent, each->differing_percent / (double)each->views);
    return true;
}
