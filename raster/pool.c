/* The worker pool. Each thread has a stretch of the jobs for its own, so that from frame to frame
 * it works on the same memory. When that is done it helps with the others'. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks libc for sched_getaffinity */
#endif

#include "raster.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Waking a sleeping thread takes as long as a small frame. So a waiting thread first looks again
 * and again, for a fraction of a millisecond in all, and only then sleeps. */
enum { LOOKS_PER_YIELD = 1 << 17, YIELDS_BEFORE_SLEEP = 8, CACHE_LINE = 64 };

/* The kernels keep over 128 kB on the stack, which is all that musl gives a thread unasked. */
enum { LEAST_STACK_BYTES = 1 << 20 };

/* The first is the caller's, and has no thread. */
typedef struct {
    alignas(CACHE_LINE) atomic_uint next_job;
    uint32_t end_job;
    ras_pool *pool;
    pthread_t thread;
    uint32_t number;
} pool_worker;

struct ras_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint rounds_begun;
    atomic_uint rounds_finished; /* summed over the workers */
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

static void wait_for(ras_pool *pool, atomic_uint *counter, uint32_t value)
{
    for (uint32_t yields = 0; yields < YIELDS_BEFORE_SLEEP; yields++) {
        for (uint32_t looks = 0; looks < LOOKS_PER_YIELD; looks++)
            if (atomic_load(counter) == value)
                return;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    atomic_fetch_add(&pool->sleepers, 1);
    while (atomic_load(counter) != value)
        pthread_cond_wait(&pool->changed, &pool->lock);
    atomic_fetch_sub(&pool->sleepers, 1);
    pthread_mutex_unlock(&pool->lock);
}

/* A thread that is not yet counted as a sleeper will still see the new value. */
static uint32_t count_up(ras_pool *pool, atomic_uint *counter)
{
    const uint32_t value = atomic_fetch_add(counter, 1) + 1;
    if (atomic_load(&pool->sleepers)) {
        pthread_mutex_lock(&pool->lock);
        pthread_cond_broadcast(&pool->changed);
        pthread_mutex_unlock(&pool->lock);
    }
    return value;
}

static void take_jobs(ras_pool *pool, uint32_t worker)
{
    const uint32_t threads = ras_pool_threads(pool);
    for (uint32_t i = 0; i < threads; i++) {
        pool_worker *owner = &pool->workers[(worker + i) % threads];
        while (atomic_load(&owner->next_job) < owner->end_job) {
            const uint32_t index = atomic_fetch_add(&owner->next_job, 1);
            if (index < owner->end_job)
                pool->job(pool->data, index, worker);
        }
    }
}

static void *work(void *argument)
{
    const pool_worker *worker = argument;
    ras_pool *pool = worker->pool;
    for (uint32_t round = 1;; round++) {
        wait_for(pool, &pool->rounds_begun, round);
        if (!pool->job)
            return NULL;
        take_jobs(pool, worker->number);
        count_up(pool, &pool->rounds_finished);
    }
}

/* A new thread inherits the mask. So a signal to end the program goes to one of the program's own
 * threads, which can hold it back until a file is whole. */
static bool create_deaf_thread(pool_worker *worker, const pthread_attr_t *attributes)
{
    sigset_t held, before;
    sigemptyset(&held);
    sigaddset(&held, SIGHUP);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGQUIT);
    sigaddset(&held, SIGTERM);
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
    pool->job = NULL;
    count_up(pool, &pool->rounds_begun);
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
    pool->job = job;
    pool->data = data;
    for (uint32_t i = 0, first = 0; i <= pool->worker_count; first = pool->workers[i++].end_job) {
        atomic_store_explicit(&pool->workers[i].next_job, first, memory_order_relaxed);
        pool->workers[i].end_job = (uint32_t)((uint64_t)count * (i + 1) / ras_pool_threads(pool));
    }
    const uint32_t round = count_up(pool, &pool->rounds_begun);
    take_jobs(pool, 0);
    wait_for(pool, &pool->rounds_finished, round * pool->worker_count);
}
