/* libFuzzer's way in. The variable FUZZ_TARGET names the target, and FUZZ_FOLDER an empty folder
 * for its files. run.sh sets both. */
#include "tests/fuzz/sandbox.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

enum { HANG_SECONDS = 10 };

int LLVMFuzzerInitialize(int *argument_count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed);
/* Weak, since the suite compiles this file too, without libFuzzer. */
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room) __attribute__((weak));

static const fuzz_target *target;
static char folder[PATH_MAX];

static const fuzz_target *target_named(const char *name)
{
    for (int i = 0; name && i < FUZZ_TARGET_COUNT; i++)
        if (strcmp(FUZZ_TARGETS[i].name, name) == 0)
            return &FUZZ_TARGETS[i];
    fuzz_fail("FUZZ_TARGET must name a folder of tests/fuzz/inputs");
}

static void report_hang(int signal_number)
{
    (void)signal_number;
    fuzz_fail("it ran for %d seconds", HANG_SECONDS); /* NOLINT(*-signal-handler): it ends here */
}

/* This counts CPU time. libFuzzer's own limit is on the clock, which a busy machine can pass. */
static void watch_for_hang(time_t seconds)
{
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
}

int LLVMFuzzerInitialize(int *argument_count, char ***arguments) /* NOLINT(*-non-const-parameter) */
{
    (void)argument_count;
    (void)arguments;
    EXPECT(SANDBOX_HIDES_FILES, "in this build an input could reach any file");
    const char *given = getenv("FUZZ_FOLDER");
    EXPECT(given && realpath(given, folder), "FUZZ_FOLDER must name an empty folder");
    target = target_named(getenv("FUZZ_TARGET"));
    signal(SIGPROF, report_hang);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    watch_for_hang(HANG_SECONDS);
    sandbox_run(folder, target->run, (fuzz_input){bytes, size});
    watch_for_hang(0);
    return 0;
}

/* libFuzzer makes several changes in a row, and any one of its own is likely to break a syntax. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed)
{
    return target->reads_text && seed % 3 != 0 ? replace_number(bytes, size, room, seed / 3)
                                               : LLVMFuzzerMutate(bytes, size, room);
}
