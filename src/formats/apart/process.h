/* What the system does for us: it makes a process that cannot disturb the user, and measures it. */
#ifndef APART_PROCESS_H
#define APART_PROCESS_H

#include <sys/types.h>

/* As fork(). The child prints nowhere, dumps no core, runs none of the parent's handlers, and dies
 * with the calling thread. In it `parents_end` is closed, and `childs_end` may get another number.
 * It keeps the other descriptors, since a model may be named as /dev/stdin or /dev/fd/5. */
pid_t process_fork(int parents_end, int *childs_end);

/* Each is 0 if the system does not tell. */
typedef struct {
    double bytes;   /* resident, but for mapped files */
    double seconds; /* of processor time, on all threads */
} process_usage;

process_usage process_measure(pid_t id);

#endif
