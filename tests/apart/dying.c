/* Every way for a reader to die, and what its child may leave behind. */
#include "tests/apart/mocks.h"

#include "formats/apart/allowance.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, LONG_WAIT_MS = 20000 };

static const enf_isolation USUAL = {0};

/* What misbehave() does before it reads a triangle. */
static void (*misdeed)(void);

static bool misbehave(const char *path, const read_context *context, scene_graph *graph,
                      enf_error *error)
{
    misdeed();
    return read_triangle(path, context, graph, error);
}

static void assert_ends(void (*deed)(void), enf_isolation limits, const char *words)
{
    misdeed = deed;
    assert_fails_apart(misbehave, limits, words);
}

static bool reads_after(void (*deed)(void), enf_isolation limits)
{
    scene_graph graph;
    misdeed = deed;
    const bool read = read_apart(misbehave, limits, &graph, NULL) && graph.meshes.count == 1;
    graph_free(&graph);
    return read;
}

static void fault(void)
{
    raise(SIGSEGV);
}

static void get_killed(void)
{
    raise(SIGKILL);
}

static void leave(void)
{
    exit(EXIT_SUCCESS);
}

static void block(void)
{
    for (;;)
        pause();
}

static void doze(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 400000000}, NULL);
}

static void chatter(void)
{
    puts("a result");
    fflush(stdout);
    fputs("a complaint\n", stderr);
}

static bool refuse(const char *path, const read_context *context, scene_graph *graph,
                   enf_error *error)
{
    (void)context;
    (void)graph;
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "%s: too new", path);
}

START_TEST(a_crash_is_an_error)
{
    assert_ends(fault, USUAL, strsignal(SIGSEGV));
    assert_ends(abort, USUAL, strsignal(SIGABRT));
    assert_ends(leave, USUAL, "Mock crashed on it");
    assert_ends(get_killed, USUAL, "Mock was killed");
}
END_TEST

START_TEST(a_hang_is_an_error)
{
    assert_ends(spin, (enf_isolation){.seconds = 0.05},
                "; if the file is sound, raise --import-time");
    assert_ends(block, (enf_isolation){.seconds = 0.02}, "gave no answer in 0.2 seconds");
}
END_TEST

START_TEST(a_runaway_allocation_is_an_error)
{
    assert_ends(eat_memory, (enf_isolation){.bytes = (size_t)24 * MEGABYTE},
                "took over 24 MB to read it; if the file is sound, raise --import-memory");
}
END_TEST

START_TEST(waiting_for_a_processor_is_not_work)
{
    ck_assert(reads_after(doze, (enf_isolation){.seconds = 0.3}));
}
END_TEST

START_TEST(the_parents_memory_is_not_the_childs)
{
    static void *volatile held;
    held = malloc((size_t)48 * MEGABYTE);
    ck_assert_ptr_nonnull(held);
    memset(held, 1, (size_t)48 * MEGABYTE);
    ck_assert(reads_after(doze, (enf_isolation){.bytes = (size_t)24 * MEGABYTE}));
    free(held);
}
END_TEST

START_TEST(limits_grow_with_the_work_unless_they_are_given)
{
    workload work = {0};
    const allowance least = allowance_for(&USUAL, &work);
    workload_add(&work, MEGABYTE, 0);
    ck_assert_double_eq(allowance_for(&USUAL, &work).seconds, least.seconds + 10);
    workload_add(&work, 0, (uint64_t)4 * MEGABYTE);
    ck_assert_double_eq(allowance_for(&USUAL, &work).seconds, least.seconds + 11);
    const allowance given = allowance_for(&(enf_isolation){.bytes = 5, .seconds = 6}, &work);
    ck_assert(given.bytes == 5 && given.seconds == 6);
}
END_TEST

START_TEST(a_readers_own_error_arrives_as_it_is)
{
    scene_graph graph;
    enf_error error;
    ck_assert(!read_apart(refuse, USUAL, &graph, &error));
    graph_free(&graph);
    ck_assert_int_eq(error.status, ENF_ERROR_UNSUPPORTED);
    ck_assert_str_eq(error.message, "model.mock: too new");
}
END_TEST

START_TEST(an_ignored_sigchld_costs_only_the_signals_name)
{
    signal(SIGCHLD, SIG_IGN);
    ck_assert(reads_after(chatter, USUAL));
    assert_ends(fault, USUAL, "Mock crashed on it");
    signal(SIGCHLD, SIG_DFL);
}
END_TEST

START_TEST(the_child_prints_nothing_and_flushes_nothing_of_ours)
{
    FILE *log = fopen(scratch_path("log"), "w");
    ck_assert_ptr_nonnull(log);
    const int out = dup(STDOUT_FILENO), err = dup(STDERR_FILENO);
    fflush(stdout);
    dup2(fileno(log), STDOUT_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    fputs("still in our buffer", log);
    const bool read = reads_after(chatter, USUAL) && !reads_after(leave, USUAL);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    struct stat status;
    ck_assert(read && fstat(fileno(log), &status) == 0);
    ck_assert_int_eq(status.st_size, 0);
    fclose(log);
}
END_TEST

START_TEST(closed_standard_streams_do_no_harm)
{
    int kept[STDERR_FILENO + 1];
    for (int stream = 0; stream <= STDERR_FILENO; stream++) {
        kept[stream] = fcntl(stream, F_DUPFD, STDERR_FILENO + 1);
        close(stream);
    }
    const bool read = reads_after(chatter, USUAL);
    for (int stream = 0; stream <= STDERR_FILENO; stream++)
        dup2(kept[stream], stream);
    ck_assert(read);
}
END_TEST

static void abort_if_a_core_is_allowed(void)
{
    struct rlimit core;
    if (getrlimit(RLIMIT_CORE, &core) != 0 || core.rlim_cur > 1)
        abort();
}

START_TEST(the_child_may_dump_no_core)
{
    struct rlimit core;
    ck_assert_int_eq(getrlimit(RLIMIT_CORE, &core), 0);
    ck_assert_int_eq(setrlimit(RLIMIT_CORE, &(struct rlimit){core.rlim_max, core.rlim_max}), 0);
    ck_assert(reads_after(abort_if_a_core_is_allowed, USUAL));
}
END_TEST

static int lifeline[2];

static void call_and_block(void)
{
    alarm(2 * LONG_WAIT_MS / 1000); /* so that even a failure leaves no process for long */
    if (write(lifeline[1], "!", 1) == 1)
        block();
}

START_TEST(the_child_dies_with_its_parent)
{
    ck_assert_int_eq(pipe(lifeline), 0);
    const pid_t parent = fork();
    if (parent == 0)
        _exit(reads_after(call_and_block, USUAL));
    close(lifeline[1]);
    char call;
    ck_assert_int_eq(read(lifeline[0], &call, 1), 1);
    kill(parent, SIGKILL);
    waitpid(parent, NULL, 0);
    /* The pipe ends when the last process that holds it does. */
    ck_assert_int_eq(poll(&(struct pollfd){.fd = lifeline[0], .events = POLLIN}, 1, LONG_WAIT_MS),
                     1);
}
END_TEST

Suite *dying_suite(void)
{
    return SUITE_OF(
        "dying", a_crash_is_an_error, a_hang_is_an_error, a_runaway_allocation_is_an_error,
        waiting_for_a_processor_is_not_work, the_parents_memory_is_not_the_childs,
        limits_grow_with_the_work_unless_they_are_given, a_readers_own_error_arrives_as_it_is,
        an_ignored_sigchld_costs_only_the_signals_name,
        the_child_prints_nothing_and_flushes_nothing_of_ours, closed_standard_streams_do_no_harm,
        the_child_may_dump_no_core, the_child_dies_with_its_parent);
}
