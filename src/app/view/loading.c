/* SDL belongs to the main thread, so the load gets a thread of its own.
 *
 * That thread forks Assimp's child, which must find no lock held that it needs. Those of malloc()
 * and stdio are seen to by the C library. The main thread takes the others, of atexit() and of the
 * dynamic linker, only up to the window's first update, which so comes before the thread. The child
 * dies with the thread that forked it, and so with the process. */
#include "app/view/loading.h"

#include "app/heap.h"
#include "app/measure.h"
#include "app/view/alarms.h"
#include "app/view/still.h"
#include "formats/file.h"
#include "inspect/panel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* As much as the main thread has, for readers that recurse; some systems give a thread far less. */
enum { STACK_BYTES = 8 << 20 };
enum { TICK_MS = 100, BAR_COLUMNS = 32, SHUTTLE_COLUMNS = 4, NAME_COLUMNS = 40 };
/* A reload that is over sooner leaves the window as it is. */
static const double PATIENCE_MS = 200;
static const uint32_t BACKGROUND = 0xff39434f;

typedef struct {
    char step[BAR_COLUMNS + 1];
    double done; /* 0 if that is not known */
} load_progress;

typedef struct {
    loading_work *work;
    void *data;
    walkthrough *walk; /* the thread's to change, until it is done */
    const char *title, *name;
    bool is_first, succeeded;
    enf_error error;
    atomic_bool is_done;
    pthread_t thread;
    double began_ms;
    pthread_mutex_t lock; /* over the progress */
    load_progress progress;
    ARRAY(SDL_Event) postponed;
} load_job;

typedef struct {
    const char *file;
    enf_load_options options;
} load_source;

/* ---- The load's thread ---- */

static void note_progress(void *data, const char *step, double done)
{
    load_job *job = data;
    load_progress now = {.done = done < 1 ? done : 0};
    SDL_strlcpy(now.step, done < 1 ? step : "preparing", sizeof now.step);
    pthread_mutex_lock(&job->lock);
    job->progress = now;
    pthread_mutex_unlock(&job->lock);
}

static bool load_first(walkthrough *walk, void *unused, enf_error *error)
{
    (void)unused;
    return walkthrough_load(walk, error);
}

static bool load_again(walkthrough *walk, void *data, enf_error *error)
{
    const load_source *source = data;
    return walkthrough_replace(walk, source->file, source->options, error);
}

static void *load(void *data)
{
    load_job *job = data;
    job->walk->listener = (progress_listener){note_progress, job};
    job->succeeded = job->work(job->walk, job->data, &job->error);
    job->walk->listener = (progress_listener){0};
    job->is_done = true;
    alarms_ring();
    return NULL;
}

/* ---- The window's thread ---- */

/* Where it is not known how much is left, a shuttle goes to and fro. */
static void describe(load_job *job, panel *table)
{
    pthread_mutex_lock(&job->lock);
    const load_progress now = job->progress;
    pthread_mutex_unlock(&job->lock);
    const double spent_ms = clock_milliseconds() - job->began_ms;
    const int way = BAR_COLUMNS - SHUTTLE_COLUMNS;
    const int shuttle = way - abs((int)fmod(spent_ms / TICK_MS, 2 * way) - way);
    char bar[BAR_COLUMNS + 1] = "";
    memset(bar, '.', BAR_COLUMNS);
    if (now.done > 0)
        memset(bar, '#', (size_t)(now.done * BAR_COLUMNS));
    else
        memset(bar + shuttle, '#', SHUTTLE_COLUMNS);
    panel_add(table, job->title, "%.*s", NAME_COLUMNS, file_name_of(job->name));
    panel_add(table, progress_duration(spent_ms).text, "%s", now.step);
    panel_add(table, "", "%s", bar);
    panel_add(table, "Esc", "quit");
}

static bool draw_background(screen *shown, enf_error *error)
{
    enf_image picture;
    if (shown->has_picture)
        return true;
    if (!screen_new_picture(shown, 1, &picture, error))
        return false;
    for (size_t y = 0; y < (size_t)picture.height; y++)
        for (size_t x = 0; x < (size_t)picture.width; x++)
            picture.pixels[y * picture.stride + x] = BACKGROUND;
    return true;
}

static bool show_progress(viewer *view, load_job *job, enf_error *error)
{
    screen *shown = view->screen;
    if (!screen_begin(shown, error) ||
        !(job->is_first ? draw_background(shown, error) : still_draw(view, shown, error)))
        return false;
    panel table = {0};
    describe(job, &table);
    screen_begin_overlays(shown);
    screen_show_panel(shown, &table, NO_CORNER);
    return screen_present(shown, error);
}

static bool asks_to_quit(const SDL_Event *event)
{
    return event->type == SDL_QUIT ||
           (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_CLOSE) ||
           (event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_ESCAPE &&
            !event->key.repeat);
}

/* The work cannot be interrupted, so the process ends without waiting for it. */
static void abandon(const load_job *job)
{
    pthread_detach(job->thread);
    alarms_end_process();
}

/* Reads all events, after waiting a tick for the first. True if the window needs an update. */
static bool take_events(viewer *view, load_job *job)
{
    bool is_needed = false;
    SDL_Event event;
    for (bool has_one = SDL_WaitEventTimeout(&event, TICK_MS); has_one;
         has_one = SDL_PollEvent(&event)) {
        if (asks_to_quit(&event))
            abandon(job);
        if (screen_notice(view->screen, &event))
            is_needed = true;
        else if (event.type != SDL_MOUSEMOTION || event.motion.state != 0)
            (void)ARRAY_PUSH(&job->postponed, event);
    }
    if (alarms_signal())
        abandon(job);
    return is_needed;
}

/* They go before any that SDL holds already. */
static void give_events_back(load_job *job)
{
    SDL_Event event;
    while (SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0)
        (void)ARRAY_PUSH(&job->postponed, event);
    if (job->postponed.count)
        SDL_PeepEvents(job->postponed.items, (int)job->postponed.count, SDL_ADDEVENT, 0, 0);
    free(job->postponed.items);
}

/* An update that fails will fail again after the load, and be reported then. */
static void attend(viewer *view, load_job *job)
{
    double due_ms = job->began_ms + (job->is_first ? TICK_MS : PATIENCE_MS);
    while (!job->is_done)
        if (take_events(view, job) || clock_milliseconds() >= due_ms) {
            due_ms = clock_milliseconds() + TICK_MS;
            (void)show_progress(view, job, NULL);
        }
}

static bool start_thread(load_job *job, enf_error *error)
{
    pthread_attr_t attributes;
    int cause = pthread_attr_init(&attributes);
    if (!cause) {
        (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
        cause = pthread_create(&job->thread, &attributes, load, job);
        pthread_attr_destroy(&attributes);
    }
    return !cause || FAIL(error, ENF_ERROR_MEMORY, "%s: cannot start a thread to read it: %s",
                          job->name, strerror(cause));
}

static bool run(viewer *view, load_job *job, enf_error *error)
{
    job->began_ms = clock_milliseconds();
    job->progress = (load_progress){.step = "reading"};
    if ((job->is_first && !show_progress(view, job, error)) || !start_thread(job, error))
        return false;
    attend(view, job);
    pthread_join(job->thread, NULL);
    give_events_back(job);
    view->stale = true;
    return job->succeeded || FAIL(error, job->error.status, "%s", job->error.message);
}

bool loading_first(viewer *view, const char *name, enf_error *error)
{
    load_job job = {.work = load_first,
                    .walk = view->walk,
                    .title = "Loading",
                    .name = name,
                    .is_first = true,
                    .lock = PTHREAD_MUTEX_INITIALIZER};
    const bool loaded = run(view, &job, error);
    heap_release();
    return loaded;
}

bool loading_again(viewer *view, const char *name, const char *file, enf_load_options options,
                   enf_error *error)
{
    walkthrough fresh = {.asked = view->walk->asked};
    load_source source = {file, options};
    load_job job = {.work = load_again,
                    .data = &source,
                    .walk = &fresh,
                    .title = "Loading",
                    .name = name,
                    .lock = PTHREAD_MUTEX_INITIALIZER};
    if (!run(view, &job, error))
        return false;
    still_forget_scene(view);
    walkthrough_adopt(view->walk, fresh.scene, fresh.renderer);
    heap_release();
    return true;
}

bool loading_wait_for(viewer *view, const char *name, loading_work *work, void *data,
                      enf_error *error)
{
    load_job job = {.work = work,
                    .data = data,
                    .walk = view->walk,
                    .title = "Studying",
                    .name = name,
                    .lock = PTHREAD_MUTEX_INITIALIZER};
    return run(view, &job, error);
}
