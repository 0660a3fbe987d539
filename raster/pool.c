/* The worker pool. Each thread has a stretch of the jobs for its own, so that from frame to frame
 * it works on the same memory. When that is done it helps with the others', from their far ends,
 * where it shares the least with their owners.
 *
 * The caller waits only for workers that have joined a round. One that is asleep, or that has no
 * core to run on, misses the round and holds up nobody. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks libc for sched_getaffinity */
#endif

#include "raster.h"
#include "signals.h"

#include <pthread.h>
#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Waking a sleeping thread takes as long as a small frame. So a waiting thread first looks again
 * and again, for a fraction of a millisecond in all, and only then sleeps. Every few microseconds
 * it offers its core to whoever else wants it. */
enum { LOOKS_PER_YIELD = 1 << 13, YIELDS_BEFORE_SLEEP = 128, CACHE_LINE = 64 };

/* The kernels keep over 128 kB on the stack, which is all that musl gives a thread unasked. */
enum { LEAST_STACK_BYTES = 1 << 20 };

/* The first is the caller's, and has no thread. */
typedef struct {
    alignas(CACHE_LINE) atomic_uint claims; /* on its jobs, by anyone; those beyond the last fail */
    atomic_uint stolen;                     /* the jobs that others have taken from the end */
    uint32_t first_job, job_count;
    ras_pool *pool;
    pthread_t thread;
    uint32_t number;
    atomic_bool is_barred; /* from the caller's core, for a moment */
} pool_worker;

struct ras_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint phase;   /* goes up as a round opens and as it closes, so it is odd in between */
    atomic_uint helpers; /* the workers that are in a round, or looking whether they may be */
    atomic_uint sleepers;
    ras_job *job; /* NULL tells the workers to end */
    void *data;
    uint32_t worker_count; /* without the caller */
    pool_worker workers[];
};

static uint32_t usable_cpus(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return count < 1 ? 1 : count > RAS_MAX_THREADS ? RAS_MAX_THREADS : (uint32_t)count;
}

/* Returns the counter's new value. */
static uint32_t wait_for_change(ras_pool *pool, atomic_uint *counter, uint32_t old)
{
    uint32_t value;
    for (uint32_t yields = 0; yields < YIELDS_BEFORE_SLEEP; yields++) {
        for (uint32_t looks = 0; looks < LOOKS_PER_YIELD; looks++)
            if ((value = atomic_load(counter)) != old)
                return value;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    atomic_fetch_add(&pool->sleepers, 1);
    while ((value = atomic_load(counter)) == old)
        pthread_cond_wait(&pool->changed, &pool->lock);
    atomic_fetch_sub(&pool->sleepers, 1);
    pthread_mutex_unlock(&pool->lock);
    return value;
}

/* Call this after a change. A thread that is not yet counted as a sleeper will still see it.
 * One that is counted holds the lock until it waits. */
static void wake_sleepers(ras_pool *pool)
{
    if (!atomic_load(&pool->sleepers))
        return;
    pthread_mutex_lock(&pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
}

static void open_round(ras_pool *pool, ras_job *job, void *data)
{
    pool->job = job;
    pool->data = data;
    atomic_fetch_add(&pool->phase, 1);
    wake_sleepers(pool);
}

#ifdef __linux__
/* Returns whether that changed anything. The system may refuse, and does for a thread's only core.
 */
static bool allow_core(pthread_t thread, size_t core, bool is_allowed)
{
    cpu_set_t cores;
    if (pthread_getaffinity_np(thread, sizeof cores, &cores) != 0 ||
        (CPU_ISSET(core, &cores) != 0) == is_allowed)
        return false;
    if (is_allowed)
        CPU_SET(core, &cores);
    else
        CPU_CLR(core, &cores);
    return pthread_setaffinity_np(thread, sizeof cores, &cores) == 0;
}
#endif

/* Linux often wakes a thread on its waker's core though another is idle, and leaves the two to
 * share it for many frames. So that core is barred to the workers, just while they are woken. */
static void open_round_on_other_cores(ras_pool *pool, ras_job *job, void *data)
{
#ifdef __linux__
    const int core = atomic_load(&pool->sleepers) ? sched_getcpu() : -1;
    pool_worker *first = pool->workers + 1, *end = first + (core < 0 ? 0 : pool->worker_count);
    for (pool_worker *worker = first; worker < end; worker++)
        atomic_store(&worker->is_barred, allow_core(worker->thread, (size_t)core, false));
    open_round(pool, job, data);
    for (pool_worker *worker = first; worker < end; worker++)
        if (atomic_load(&worker->is_barred)) {
            allow_core(worker->thread, (size_t)core, true);
            atomic_store(&worker->is_barred, false);
        }
#else
    open_round(pool, job, data);
#endif
}

/* A job may pin its thread, or start others that inherit its cores. So none runs under the bar. */
static void wait_until_unbarred(const pool_worker *worker)
{
    while (atomic_load(&worker->is_barred))
        sched_yield();
}

static void close_round(ras_pool *pool)
{
    atomic_fetch_add(&pool->phase, 1);
    for (uint32_t helpers = atomic_load(&pool->helpers); helpers;)
        helpers = wait_for_change(pool, &pool->helpers, helpers);
}

static bool claim_job(pool_worker *owner)
{
    return atomic_load(&owner->claims) < owner->job_count &&
           atomic_fetch_add(&owner->claims, 1) < owner->job_count;
}

/* No more claims hold than there are jobs, so the two ends never cross. */
static void take_jobs(ras_pool *pool, uint32_t worker)
{
    pool_worker *own = &pool->workers[worker];
    for (uint32_t index = own->first_job; claim_job(own); index++)
        pool->job(pool->data, index, worker);
    const uint32_t threads = ras_pool_threads(pool);
    for (uint32_t i = 1; i < threads; i++) {
        pool_worker *other = &pool->workers[(worker + i) % threads];
        const uint32_t last = other->first_job + other->job_count - 1;
        while (claim_job(other))
            pool->job(pool->data, last - atomic_fetch_add(&other->stolen, 1), worker);
    }
}

/* A worker counts itself in and then reads the phase; the caller changes the phase and then reads
 * the count. So either the worker finds the round closed, or the caller waits for it. */
static void *work(void *argument)
{
    const pool_worker *worker = argument;
    ras_pool *pool = worker->pool;
    for (uint32_t phase = 0;;) {
        phase = wait_for_change(pool, &pool->phase, phase);
        if (phase % 2 == 0)
            continue;
        wait_until_unbarred(worker);
        atomic_fetch_add(&pool->helpers, 1);
        if (atomic_load(&pool->phase) == phase) {
            if (!pool->job)
                return NULL;
            take_jobs(pool, worker->number);
        }
        atomic_fetch_sub(&pool->helpers, 1);
        wake_sleepers(pool);
    }
}

/* A new thread inherits the mask. */
static bool create_deaf_thread(pool_worker *worker, const pthread_attr_t *attributes)
{
    const sigset_t held = ending_signals();
    sigset_t before;
    pthread_sigmask(SIG_BLOCK, &held, &before);
    const bool created = pthread_create(&worker->thread, attributes, work, worker) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return created;
}

static bool start_thread(pool_worker *worker)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    size_t bytes = 0;
    const bool started = pthread_attr_getstacksize(&attributes, &bytes) == 0 &&
                         (bytes >= LEAST_STACK_BYTES ||
                          pthread_attr_setstacksize(&attributes, LEAST_STACK_BYTES) == 0) &&
                         create_deaf_thread(worker, &attributes);
    pthread_attr_destroy(&attributes);
    return started;
}

ras_status ras_pool_create(uint32_t threads, ras_pool **pool)
{
    *pool = NULL;
    if (threads > RAS_MAX_THREADS)
        return RAS_ERROR_ARGUMENT;
    const uint32_t workers = (threads ? threads : usable_cpus()) - 1;
    const size_t bytes = sizeof(ras_pool) + (workers + 1) * sizeof(pool_worker);
    ras_pool *made = aligned_alloc(CACHE_LINE, bytes);
    if (!made)
        return RAS_ERROR_MEMORY;
    memset(made, 0, bytes);
    pthread_mutex_init(&made->lock, NULL);
    pthread_cond_init(&made->changed, NULL);
    for (; made->worker_count < workers; made->worker_count++) {
        pool_worker *worker = &made->workers[made->worker_count + 1];
        worker->pool = made;
        worker->number = made->worker_count + 1;
        if (!start_thread(worker)) {
            ras_pool_destroy(made);
            return RAS_ERROR_THREAD;
        }
    }
    *pool = made;
    return RAS_OK;
}

void ras_pool_destroy(ras_pool *pool)
{
    if (!pool)
        return;
    open_round(pool, NULL, NULL);
    for (uint32_t i = 0; i < pool->worker_count; i++)
        pthread_join(pool->workers[i + 1].thread, NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

uint32_t ras_pool_threads(const ras_pool *pool)
{
    return pool ? pool->worker_count + 1 : 1;
}

void ras_pool_run(ras_pool *pool, uint32_t count, ras_job *job, void *data)
{
    if (ras_pool_threads(pool) == 1 || count <= 1) {
        for (uint32_t index = 0; index < count; index++)
            job(data, index, 0);
        return;
    }
    for (uint32_t i = 0, first = 0; i <= pool->worker_count; i++) {
        pool_worker *worker = &pool->workers[i];
        atomic_store_explicit(&worker->claims, 0, memory_order_relaxed);
        atomic_store_explicit(&worker->stolen, 0, memory_order_relaxed);
        worker->first_job = first;
        first = (uint32_t)((uint64_t)count * (i + 1) / ras_pool_threads(pool));
        worker->job_count = first - worker->first_job;
    }
    open_round_on_other_cores(pool, job, data);
    take_jobs(pool, 0);
    close_round(pool);
}
