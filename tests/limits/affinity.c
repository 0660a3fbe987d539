/* The pool steers its workers as it wakes them. That must leave alone the cores that a job chooses,
 * however late the caller runs, and must do no harm where the system refuses it. */
#include "tests/limits/suites.h"

#include "raster/raster.h"
#include "tests/limits/wrap.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { THREADS = 2, ROUNDS = 4, FALL_ASLEEP_MS = 30, DELAY_MS = 10 };

static enum { SYSTEM_USUAL, SYSTEM_SLOW, SYSTEM_REFUSING } behaviour;

WRAPPED(int, pthread_setaffinity_np, pthread_t thread, size_t size, const cpu_set_t *cores)
{
    if (behaviour == SYSTEM_SLOW)
        poll(NULL, 0, DELAY_MS);
    return behaviour == SYSTEM_REFUSING ? EPERM : real_pthread_setaffinity_np(thread, size, cores);
}

typedef struct {
    atomic_uint arrived;
    const cpu_set_t *wanted; /* by the worker */
    cpu_set_t found;         /* by the worker, as its job began */
} meeting;

static void meet(void *data, uint32_t index, uint32_t worker)
{
    (void)index;
    meeting *all = data;
    if (worker) {
        sched_getaffinity(0, sizeof all->found, &all->found);
        sched_setaffinity(0, sizeof *all->wanted, all->wanted);
    }
    atomic_fetch_add(&all->arrived, 1);
    while (atomic_load(&all->arrived) < THREADS)
        poll(NULL, 0, 1);
}

/* Wakes the worker, which must find that it has the cores `expected`. */
static void wake(ras_pool *pool, const cpu_set_t *expected, const cpu_set_t *wanted)
{
    poll(NULL, 0, FALL_ASLEEP_MS);
    meeting all = {.wanted = wanted};
    ras_pool_run(pool, THREADS, meet, &all);
    ck_assert(CPU_EQUAL(&all.found, expected));
}

static cpu_set_t one_of(const cpu_set_t *cores, uint32_t turn)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    uint32_t left = turn % (uint32_t)CPU_COUNT(cores);
    for (size_t core = 0; CPU_COUNT(&one) == 0; core++)
        if (CPU_ISSET(core, cores) && left-- == 0)
            CPU_SET(core, &one);
    return one;
}

static void pin_and_release(void)
{
    cpu_set_t every;
    ras_pool *pool;
    ck_assert_int_eq(sched_getaffinity(0, sizeof every, &every), 0);
    ck_assert_int_eq(ras_pool_create(THREADS, &pool), RAS_OK);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const cpu_set_t one = one_of(&every, round);
        wake(pool, &every, &one);
        wake(pool, &one, &every);
    }
    ras_pool_destroy(pool);
    behaviour = SYSTEM_USUAL;
}

START_TEST(a_job_keeps_the_cores_that_it_chose)
{
    behaviour = SYSTEM_SLOW;
    pin_and_release();
}
END_TEST

START_TEST(a_refusal_to_steer_does_no_harm)
{
    behaviour = SYSTEM_REFUSING;
    pin_and_release();
}
END_TEST

Suite *affinity_suite(void)
{
    return SUITE_OF("affinity", a_job_keeps_the_cores_that_it_chose,
                    a_refusal_to_steer_does_no_harm);
}
