/* libFuzzer's way in. The variable FUZZ_TARGET names the target, and FUZZ_FOLDER an empty folder
 * for its files. run.sh sets both. */
#include "tests/fuzz/sandbox.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

enum { HANG_SECONDS = 10 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static fuzz_function *target_named(const char *name)
{
    for (int i = 0; name && i < FUZZ_TARGET_COUNT; i++)
        if (strcmp(FUZZ_TARGETS[i].name, name) == 0)
            return FUZZ_TARGETS[i].run;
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

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static fuzz_function *target;
    static char folder[PATH_MAX];
    if (!target) {
        EXPECT(SANDBOX_HIDES_FILES, "in this build an input could reach any file");
        const char *given = getenv("FUZZ_FOLDER");
        EXPECT(given && realpath(given, folder), "FUZZ_FOLDER must name an empty folder");
        target = target_named(getenv("FUZZ_TARGET"));
        signal(SIGPROF, report_hang);
    }
    watch_for_hang(HANG_SECONDS);
    sandbox_run(folder, target, (fuzz_input){bytes, size});
    watch_for_hang(0);
    return 0;
}
