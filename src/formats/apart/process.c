/* After a fork, only the calling thread goes on, and a lock that another held stays held. POSIX so
 * promises little, but glibc and musl take the locks of malloc() and stdio around a fork, and ours
 * belong to a pool or a renderer that the child never touches. */
#include "formats/apart/process.h"

#include "base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { PROC_TEXT_BYTES = 128 };

/* ---- In the child ---- */

/* A signal that is ignored, as under nohup, stays so. */
static void forget_handlers(void)
{
    for (int number = 1; number < NSIG; number++) {
        struct sigaction before;
        if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            signal(number, SIG_DFL);
    }
}

/* Should a library call exit(), this comes before the parent's handlers, and before the flush of
 * what the parent had yet to write. */
static void leave_at_once(void)
{
    _exit(EXIT_FAILURE);
}

static void silence(void)
{
    const int nowhere = open("/dev/null", O_WRONLY);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (nowhere < 0 || dup2(nowhere, stream) < 0)
            close(stream);
}

#ifdef __linux__
static void be_expendable(void)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    /* Linux hands a core to a program such as apport whatever the limit, unless that is 1. */
    if (setrlimit(RLIMIT_CORE, &(struct rlimit){1, 1}) != 0)
        prctl(PR_SET_DUMPABLE, 0);
    /* If the machine runs out of memory, this process is the one to kill. */
    static const char HIGHEST_SCORE[] = "1000";
    const int score = open("/proc/self/oom_score_adj", O_WRONLY);
    if (score >= 0) {
        (void)!write(score, HIGHEST_SCORE, sizeof HIGHEST_SCORE - 1);
        close(score);
    }
}
#else
static void be_expendable(void)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}
#endif

static void settle_in(pid_t parent, int parents_end, int *childs_end)
{
    be_expendable();
    forget_handlers();
    close(parents_end);
    if (*childs_end <= STDERR_FILENO) /* the parent had closed a standard stream */
        *childs_end = fcntl(*childs_end, F_DUPFD, STDERR_FILENO + 1);
    silence();
    if (getppid() != parent || atexit(leave_at_once) != 0)
        leave_at_once();
}

/* ---- In the parent ---- */

pid_t process_fork(int parents_end, int *childs_end)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before); /* until the child is rid of our handlers */
    const pid_t parent = getpid(), id = fork();
    const int cause = errno;
    if (id == 0)
        settle_in(parent, parents_end, childs_end);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return id;
}

/* The file begins with three counts of pages: all, those resident, and those of them in files. */
static double resident_bytes(pid_t id)
{
    char text[PROC_TEXT_BYTES];
    snprintf(text, sizeof text, "/proc/%ld/statm", (long)id);
    const int file = open(text, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    const ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    char *at = text;
    double pages[3];
    for (size_t i = 0; i < 3; i++)
        pages[i] = (double)strtoull(at, &at, 10);
    return (pages[1] - pages[2]) * (double)sysconf(_SC_PAGESIZE);
}

process_usage process_measure(pid_t id)
{
    clockid_t clock;
    struct timespec used;
    const bool is_timed = clock_getcpuclockid(id, &clock) == 0 && clock_gettime(clock, &used) == 0;
    return (process_usage){resident_bytes(id), is_timed ? seconds_of(used) : 0};
}
