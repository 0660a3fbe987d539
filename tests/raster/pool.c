/* The worker pool: whoever turns up for a round, each job runs once, and none after the round. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks libc for sched_getaffinity */
#endif

#include "canvas.h"

#include <sched.h>
#include <stdatomic.h>
#include <time.h>

enum { THREADS = 5, ROUNDS = 3000, MOST_JOBS = 24, ROUNDS_PER_REST = 500 };

typedef struct {
    atomic_uint runs[MOST_JOBS];
    atomic_uint arrived;
    int cores[THREADS]; /* on which each thread may run */
} tally;

static void rest(long nanoseconds)
{
    nanosleep(&(struct timespec){.tv_nsec = nanoseconds}, NULL);
}

/* A worker is slow, so that a caller who did not wait for it would find its job undone. */
static void count_run(void *data, uint32_t index, uint32_t worker)
{
    tally *counts = data;
    if (worker)
        rest(1000);
    atomic_fetch_add(&counts->runs[index], 1);
}

START_TEST(each_job_runs_once_within_its_round)
{
    ras_pool *pool;
    ck_assert_int_eq(ras_pool_create(THREADS, &pool), RAS_OK);
    uint32_t wrong = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        tally counts = {0};
        const uint32_t jobs = random_below(MOST_JOBS + 1);
        ras_pool_run(pool, jobs, count_run, &counts);
        for (uint32_t job = 0; job < MOST_JOBS; job++)
            wrong += atomic_load(&counts.runs[job]) != (job < jobs);
        if (round % ROUNDS_PER_REST == 0)
            rest(5000000);
    }
    ras_pool_destroy(pool);
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

static int allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return 0;
}

static void wait_for_all(void *data, uint32_t index, uint32_t worker)
{
    (void)index;
    tally *counts = data;
    atomic_fetch_add(&counts->arrived, 1);
    while (atomic_load(&counts->arrived) < THREADS)
        rest(1000);
    counts->cores[worker] = allowed_cores();
    count_run(counts, worker, worker);
}

/* No job ends until every thread has one, so a worker that stayed asleep would time this out. */
START_TEST(sleeping_workers_come_back)
{
    ras_pool *pool;
    ck_assert_int_eq(ras_pool_create(THREADS, &pool), RAS_OK);
    for (uint32_t round = 0; round < 3; round++) {
        rest(20000000);
        tally counts = {0};
        ras_pool_run(pool, THREADS, wait_for_all, &counts);
        for (uint32_t worker = 0; worker < THREADS; worker++) {
            ck_assert_uint_eq(atomic_load(&counts.runs[worker]), 1);
            ck_assert_int_eq(counts.cores[worker], allowed_cores());
        }
    }
    ras_pool_destroy(pool);
}
END_TEST

Suite *pool_suite(void)
{
    return SUITE_OF("pool", each_job_runs_once_within_its_round, sleeping_workers_come_back);
}
