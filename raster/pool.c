/* The worker pool. Threads take job numbers from one counter, so the load balances itself. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks libc for sched_getaffinity */
#endif

#include "raster.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* Waking a sleeping thread takes as long as a small frame. So a waiting thread first yields this
 * many times, a fraction of a millisecond in all, and only then sleeps. */
enum { YIELDS_BEFORE_SLEEP = 1500 };

typedef struct {
    ras_pool *pool;
    pthread_t thread;
    uint32_t number;
} pool_worker;

struct ras_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint rounds_begun;
    atomic_uint rounds_finished; /* summed over the workers */
    atomic_uint next_job;
    ras_job *job; /* NULL tells the workers to end */
    void *data;
    uint32_t job_count;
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
    for (uint32_t i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (atomic_load(counter) == value)
            return;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    while (atomic_load(counter) != value)
        pthread_cond_wait(&pool->changed, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

static uint32_t count_up(ras_pool *pool, atomic_uint *counter)
{
    const uint32_t value = atomic_fetch_add(counter, 1) + 1;
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    return value;
}

static void take_jobs(ras_pool *pool, uint32_t worker)
{
    for (;;) {
        const uint32_t index = atomic_fetch_add(&pool->next_job, 1);
        if (index >= pool->job_count)
            return;
        pool->job(pool->data, index, worker);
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

ras_status ras_pool_create(uint32_t threads, ras_pool **pool)
{
    *pool = NULL;
    if (threads > RAS_MAX_THREADS)
        return RAS_ERROR_ARGUMENT;
    const uint32_t workers = (threads ? threads : usable_cpus()) - 1;
    ras_pool *made = calloc(1, sizeof *made + workers * sizeof(pool_worker));
    if (!made)
        return RAS_ERROR_MEMORY;
    pthread_mutex_init(&made->lock, NULL);
    pthread_cond_init(&made->changed, NULL);
    for (; made->worker_count < workers; made->worker_count++) {
        pool_worker *worker = &made->workers[made->worker_count];
        worker->pool = made;
        worker->number = made->worker_count + 1;
        if (pthread_create(&worker->thread, NULL, work, worker) != 0) {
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
        pthread_join(pool->workers[i].thread, NULL);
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
    pool->job_count = count;
    atomic_store(&pool->next_job, 0);
    const uint32_t round = count_up(pool, &pool->rounds_begun);
    take_jobs(pool, 0);
    wait_for(pool, &pool->rounds_finished, round * pool->worker_count);
}
