/* A child process that does tasks for its parent, and is watched while the parent waits for it. */
#ifndef APART_CHILD_H
#define APART_CHILD_H

#include "formats/apart/allowance.h"
#include "formats/apart/channel.h"

typedef struct child_process child_process;

/* One task, in the child: it receives the request and sends the answer. `data` is a copy of the
 * parent's, as it was at the fork. */
typedef void child_task(channel *line, workload *work, void *data);

/* Forks. The child dies with the calling thread. `name` is that of a file, for the message. */
child_process *child_start(child_task *task, void *data, const enf_isolation *isolation,
                           const char *name, enf_error *error);

/* Begins a task on a file of this size, and returns the channel on which to send the request. */
channel *child_ask(child_process *child, uint64_t file_bytes);

/* In the child: begins the answer. */
void child_answer(channel *line);

/* Waits for the answer to begin, and lets it be as large as the child was allowed to grow. */
void child_await(child_process *child);

/* For a child whose channel has failed: ends it, and says what became of it. */
void child_explain(child_process *child, const char *name, const char *library, enf_error *error);

/* Kills, reaps and frees a child. Takes NULL. */
void child_end(child_process *child);

#endif
