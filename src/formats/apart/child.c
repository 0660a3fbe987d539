/* The parent measures the child, rather than have the system cap it: a cap on address space would
 * stop a sanitizer or a pool of threads, which reserve far more than they use, and it could not
 * grow with the files that the child finds. */
#include "formats/apart/child.h"

#include "base/clock.h"
#include "base/vector.h"
#include "formats/apart/process.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BYTES_PER_MEGABYTE = 1 << 20, SOCKET_BYTES = 1 << 20 };

/* A child that blocks uses no processor time, so the wait has a bound too: this many times as long.
 * It is so wide because on a loaded machine a sound child also waits. */
static const double WAIT_FACTOR = 10;
/* A longer gap between two looks means that we were stopped too, as by Ctrl-Z. */
static const double LONGEST_GAP_SECONDS = 0.1;

typedef enum { EXCESS_NONE, EXCESS_MEMORY, EXCESS_TIME, EXCESS_WAIT } excess;

struct child_process {
    channel line; /* first, so that a pointer to it is one to the whole */
    pid_t id;     /* 0 once it is reaped */
    int status;   /* from waitpid(); 0 if that is not known, as when SIGCHLD is ignored */
    enf_isolation isolation;
    workload *work;
    process_usage before; /* the present task */
    double waited, last_look;
    excess exceeded;
};

/* ---- Watching ---- */

static bool is_running(child_process *child)
{
    if (child->id && waitpid(child->id, &child->status, WNOHANG) != 0)
        child->id = 0;
    return child->id != 0;
}

static bool is_within_limits(channel *line)
{
    child_process *child = (child_process *)line;
    if (!is_running(child))
        return false;
    const double now = clock_seconds();
    child->waited += lesser(now - child->last_look, LONGEST_GAP_SECONDS);
    child->last_look = now;
    const process_usage used = process_measure(child->id);
    const allowance most = allowance_for(&child->isolation, child->work);
    if (used.bytes - child->before.bytes > most.bytes)
        child->exceeded = EXCESS_MEMORY;
    else if (used.seconds - child->before.seconds > most.seconds)
        child->exceeded = EXCESS_TIME;
    else if (child->waited > WAIT_FACTOR * most.seconds)
        child->exceeded = EXCESS_WAIT;
    return child->exceeded == EXCESS_NONE;
}

/* ---- Tasks ---- */

/* Each request and each answer begins with this. */
static void carry_greeting(channel *line)
{
    static const uint32_t GREETING = 0x454e4649;
    uint32_t greeting = GREETING;
    CARRY(line, greeting);
    if (greeting != GREETING)
        channel_fail(line, CHANNEL_GARBLED);
}

static _Noreturn void serve(child_process *self, child_task *task, void *data)
{
    for (carry_greeting(&self->line); channel_is_open(&self->line); carry_greeting(&self->line)) {
        task(&self->line, self->work, data);
        channel_start_receiving(&self->line);
    }
    _exit(EXIT_SUCCESS);
}

channel *child_ask(child_process *child, uint64_t file_bytes)
{
    atomic_store(&child->work->kilobytes, 0);
    atomic_store(&child->work->kilopixels, 0);
    workload_add(child->work, file_bytes, 0);
    child->before = process_measure(child->id);
    child->waited = 0;
    child->last_look = clock_seconds();
    channel_start_sending(&child->line);
    carry_greeting(&child->line);
    return &child->line;
}

void child_answer(channel *line)
{
    channel_start_sending(line);
    carry_greeting(line);
}

void child_await(child_process *child)
{
    channel_start_receiving(&child->line);
    carry_greeting(&child->line);
    child->line.room = allowance_for(&child->isolation, child->work).bytes;
}

/* ---- Starting and ending ---- */

/* False, with errno set, on failure. */
static bool spawn(child_process *child, child_task *task, void *data)
{
    int ends[2];
    workload *work =
        mmap(NULL, sizeof *work, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    child->work = work == MAP_FAILED ? NULL : work;
    if (!child->work || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    setsockopt(ends[1], SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BYTES}, sizeof(int));
    child->line.socket = ends[0];
    const pid_t id = process_fork(ends[0], &ends[1]);
    if (id == 0) {
        child->line.socket = ends[1];
        child->line.room = INFINITY;
        serve(child, task, data);
    }
    const int cause = errno;
    close(ends[1]);
    errno = cause;
    child->id = id > 0 ? id : 0;
    child->line.waits_on = is_within_limits;
    return id > 0;
}

child_process *child_start(child_task *task, void *data, const enf_isolation *isolation,
                           const char *name, enf_error *error)
{
    child_process *child = calloc(1, sizeof *child);
    if (!child) {
        fail_memory(error);
        return NULL;
    }
    child->line.socket = -1;
    child->isolation = *isolation;
    if (spawn(child, task, data))
        return child;
    error_fill(error, ENF_ERROR_MEMORY,
               "%s: cannot start a process to read it: %s; --isolation off does without one", name,
               strerror(errno));
    child_end(child);
    return NULL;
}

/* One that is already dying keeps its own status. */
static void stop(child_process *child)
{
    if (!is_running(child))
        return;
    kill(child->id, SIGKILL);
    while (waitpid(child->id, &child->status, 0) < 0 && errno == EINTR)
        continue;
    child->id = 0;
}

void child_end(child_process *child)
{
    if (!child)
        return;
    stop(child);
    if (child->line.socket >= 0)
        close(child->line.socket);
    if (child->work)
        munmap(child->work, sizeof *child->work);
    free(child);
}

/* ---- What went wrong ---- */

static void explain_death(int status, const char *name, const char *library, enf_error *error)
{
    if (!WIFSIGNALED(status))
        error_fill(error, ENF_ERROR_FORMAT, "%s: %s crashed on it; the file may be damaged", name,
                   library);
    else if (WTERMSIG(status) == SIGKILL)
        error_fill(error, ENF_ERROR_FORMAT,
                   "%s: %s was killed while reading it, perhaps for lack of memory", name, library);
    else
        error_fill(error, ENF_ERROR_FORMAT, "%s: %s crashed on it (%s); the file may be damaged",
                   name, library, strsignal(WTERMSIG(status)));
}

void child_explain(child_process *child, const char *name, const char *library, enf_error *error)
{
    stop(child);
    const allowance most = allowance_for(&child->isolation, child->work);
    const channel_state state = child->line.state;
    if (state == CHANNEL_NO_MEMORY)
        fail_memory(error);
    else if (state == CHANNEL_GARBLED)
        error_fill(error, ENF_ERROR_FORMAT, "%s: %s made nonsense of it; the file may be damaged",
                   name, library);
    else if (state == CHANNEL_OVERRUN || child->exceeded == EXCESS_MEMORY)
        error_fill(error, ENF_ERROR_FORMAT,
                   "%s: %s took over %.0f MB to read it; if the file is sound, raise "
                   "--import-memory",
                   name, library, most.bytes / BYTES_PER_MEGABYTE);
    else if (child->exceeded == EXCESS_TIME)
        error_fill(error, ENF_ERROR_FORMAT,
                   "%s: %s worked on it for over %.4g seconds; if the file is sound, raise "
                   "--import-time",
                   name, library, most.seconds);
    else if (child->exceeded == EXCESS_WAIT)
        error_fill(error, ENF_ERROR_FORMAT,
                   "%s: %s gave no answer in %.4g seconds; if the file is sound, raise "
                   "--import-time",
                   name, library, WAIT_FACTOR * most.seconds);
    else
        explain_death(child->status, name, library, error);
}
