/* Baking in the background. Each round has a thread, which prepares, waits for a poll to plan, and
 * then bakes the due cells into a queue. Only a poll touches the scene. After an edit a poll tells
 * the thread to stop, and a later one, which finds it ended, begins the next round. */
#include "light/keep/round.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/resource.h>

/* Frames come first, but a busy machine still gives the baker a share. */
enum { NICENESS = 10 };

typedef enum { PHASE_IDLE, PHASE_PREPARING, PHASE_PREPARED, PHASE_BAKING, PHASE_ENDED } round_phase;

typedef struct {
    uint32_t cell;
    baked_cell light;
} finished_cell;

typedef ARRAY(finished_cell) finished_list;

struct enf_baker {
    enf_scene *scene;
    enf_bake_options options;
    bake_round round;
    pthread_t thread;
    bool has_failed;
    uint64_t failed_revision; /* the scene's, at that failure */
    pthread_mutex_t lock;     /* for all below */
    pthread_cond_t changed;
    round_phase phase;
    bool must_stop;
    ras_status outcome;
    vec3 viewer;
    finished_list finished;
};

/* ---- The round's thread ---- */

static void wake(const enf_baker *baker)
{
    if (baker->options.wake)
        baker->options.wake(baker->options.data);
}

static void enter_phase(enf_baker *baker, round_phase phase, ras_status outcome)
{
    pthread_mutex_lock(&baker->lock);
    baker->phase = phase;
    baker->outcome = outcome;
    pthread_cond_signal(&baker->changed);
    pthread_mutex_unlock(&baker->lock);
}

static bool may_go_on(void *data, double share)
{
    (void)share;
    enf_baker *baker = data;
    pthread_mutex_lock(&baker->lock);
    const bool must_stop = baker->must_stop;
    pthread_mutex_unlock(&baker->lock);
    return !must_stop;
}

/* Size counts too, so that a room comes before the grounds around it. */
static double remoteness(box3 box, vec3 viewer)
{
    const vec3 nearest = vec3_max(box.min, vec3_min(box.max, viewer));
    return vec3_distance(viewer, nearest) + vec3_length(box_size(box)) / 4;
}

/* Waits for the plan. NO_INDEX if no cell is left. */
static uint32_t take_nearest_cell(enf_baker *baker)
{
    pthread_mutex_lock(&baker->lock);
    while (baker->phase == PHASE_PREPARED && !baker->must_stop)
        pthread_cond_wait(&baker->changed, &baker->lock);
    round_cell *cells = baker->round.cells;
    uint32_t nearest = NO_INDEX;
    for (uint32_t i = 0; !baker->must_stop && i < baker->round.cell_count; i++)
        if (cells[i].is_due &&
            (nearest == NO_INDEX || remoteness(cells[i].box, baker->viewer) <
                                        remoteness(cells[nearest].box, baker->viewer)))
            nearest = i;
    if (nearest != NO_INDEX)
        cells[nearest].is_due = false;
    pthread_mutex_unlock(&baker->lock);
    return nearest;
}

static bake_status bake_into_queue(enf_baker *baker, uint32_t cell, ras_pool *pool)
{
    finished_cell finished = {.cell = cell};
    const bake_status status =
        bake_cell(baker->round.job, cell, pool, (bake_progress){may_go_on, baker}, &finished.light);
    if (status != BAKE_DONE)
        return status;
    pthread_mutex_lock(&baker->lock);
    const bool queued = ARRAY_PUSH(&baker->finished, finished);
    pthread_mutex_unlock(&baker->lock);
    if (!queued)
        baked_cell_free(&finished.light);
    return queued ? BAKE_DONE : BAKE_OUT_OF_MEMORY;
}

static bake_status bake_cells(enf_baker *baker, ras_pool *pool)
{
    bake_status status = round_prepare(&baker->round, pool, (bake_progress){may_go_on, baker});
    if (status == BAKE_DONE)
        enter_phase(baker, PHASE_PREPARED, RAS_OK);
    while (status == BAKE_DONE) {
        wake(baker);
        const uint32_t cell = take_nearest_cell(baker);
        if (cell == NO_INDEX)
            break;
        status = bake_into_queue(baker, cell, pool);
    }
    return status;
}

static void *run_round(void *data)
{
    enf_baker *baker = data;
#ifdef __linux__
    /* On Linux alone, 0 means the calling thread. The pool's threads inherit it. */
    (void)setpriority(PRIO_PROCESS, 0, NICENESS);
#endif
    ras_pool *pool = NULL;
    ras_status outcome = ras_pool_create(baker->options.threads, &pool);
    if (outcome == RAS_OK && bake_cells(baker, pool) == BAKE_OUT_OF_MEMORY)
        outcome = RAS_ERROR_MEMORY;
    ras_pool_destroy(pool);
    enter_phase(baker, PHASE_ENDED, outcome);
    wake(baker);
    return NULL;
}

/* ---- The scene's thread ---- */

enf_baker *enf_baker_create(enf_scene *scene, const enf_bake_options *options, enf_error *error)
{
    enf_bake_options chosen;
    if (!resolve_bake_options(options, &chosen, error))
        return NULL;
    enf_baker *baker = calloc(1, sizeof *baker);
    if (baker && pthread_mutex_init(&baker->lock, NULL) == 0) {
        baker->scene = scene;
        baker->options = chosen;
        baker->viewer = scene->viewer.position;
        if (pthread_cond_init(&baker->changed, NULL) == 0)
            return baker;
        pthread_mutex_destroy(&baker->lock);
    }
    free(baker);
    fail_memory(error);
    return NULL;
}

static void stop_round(enf_baker *baker)
{
    pthread_mutex_lock(&baker->lock);
    baker->must_stop = true;
    pthread_cond_signal(&baker->changed);
    pthread_mutex_unlock(&baker->lock);
}

static void free_finished(const finished_list *finished)
{
    for (uint32_t i = 0; i < finished->count; i++)
        baked_cell_free(&finished->items[i].light);
    free(finished->items);
}

static void end_round(enf_baker *baker)
{
    pthread_join(baker->thread, NULL);
    round_end(&baker->round);
    baker->phase = PHASE_IDLE;
}

void enf_baker_free(enf_baker *baker)
{
    if (!baker)
        return;
    stop_round(baker);
    if (baker->round.job)
        end_round(baker);
    free_finished(&baker->finished);
    pthread_cond_destroy(&baker->changed);
    pthread_mutex_destroy(&baker->lock);
    free(baker);
}

void enf_baker_set_viewer(enf_baker *baker, enf_vec3 position)
{
    pthread_mutex_lock(&baker->lock);
    baker->viewer = position;
    pthread_mutex_unlock(&baker->lock);
}

static ras_status begin_round(enf_baker *baker, enf_quality quality)
{
    baker->phase = PHASE_PREPARING;
    baker->must_stop = false;
    baker->outcome = RAS_OK;
    ras_status status = RAS_ERROR_MEMORY;
    if (round_begin(&baker->round, baker->scene, quality, baker->options.doors))
        status =
            pthread_create(&baker->thread, NULL, run_round, baker) == 0 ? RAS_OK : RAS_ERROR_THREAD;
    if (status != RAS_OK)
        round_end(&baker->round);
    return status;
}

/* Takes what the thread has made, and answers it. */
static ras_status serve_round(enf_baker *baker, bool is_wanted)
{
    if (!is_wanted)
        stop_round(baker);
    pthread_mutex_lock(&baker->lock);
    const round_phase phase = baker->phase;
    const finished_list finished = baker->finished;
    ras_status status = baker->outcome;
    baker->finished = (finished_list){0};
    if (phase == PHASE_PREPARED && !baker->must_stop) {
        round_plan(&baker->round, baker->scene);
        baker->phase = PHASE_BAKING;
        pthread_cond_signal(&baker->changed);
    }
    pthread_mutex_unlock(&baker->lock);
    for (uint32_t i = 0; is_wanted && i < finished.count; i++)
        if (!round_keep(&baker->round, baker->scene, finished.items[i].cell,
                        &finished.items[i].light, NULL)) {
            stop_round(baker);
            status = RAS_ERROR_MEMORY;
            break;
        }
    free_finished(&finished);
    if (phase == PHASE_ENDED)
        end_round(baker);
    return status;
}

/* Drafts come first, wherever they are due. */
static void describe_work(const enf_baker *baker, enf_baker_status *status)
{
    const enf_doors doors = baker->options.doors;
    status->quality = ENF_QUALITY_DRAFT;
    status->cells_left = count_due_cells(baker->scene, status->quality, doors);
    if (status->cells_left == 0) {
        status->quality = baker->options.quality;
        status->cells_left = count_due_cells(baker->scene, status->quality, doors);
    }
}

bool enf_baker_poll(enf_baker *baker, enf_baker_status *status, enf_error *error)
{
    enf_scene *scene = baker->scene;
    const uint64_t revision = scene->revision;
    const bool rests = baker->has_failed && baker->failed_revision == revision;
    ras_status outcome = rests || kept_begin(scene) ? RAS_OK : RAS_ERROR_MEMORY;
    const bool works = !rests && outcome == RAS_OK;
    if (baker->round.job) {
        const ras_status served =
            serve_round(baker, works && round_is_current(&baker->round, scene));
        outcome = works ? served : outcome;
    }
    enf_baker_status found = {.changed = scene->revision != revision};
    if (works && outcome == RAS_OK)
        describe_work(baker, &found);
    if (found.cells_left > 0 && !baker->round.job)
        outcome = begin_round(baker, found.quality);
    found.is_busy = baker->round.job != NULL;
    baker->has_failed = rests || outcome != RAS_OK;
    baker->failed_revision = scene->revision;
    if (status)
        *status = found;
    return raster_succeeded(outcome, error);
}
