/* Running jobs on a pool a few at a time, so that progress is told and a bake can be cancelled. */
#ifndef LIGHT_CREW_H
#define LIGHT_CREW_H

#include "light/bake.h"

typedef struct {
    ras_pool *pool;
    bake_progress progress;
    double done; /* the share of the whole call */
    bool is_cancelled;
} bake_crew;

/* Counts a further share as done. False once the call has been cancelled. */
static inline bool crew_advance(bake_crew *crew, double share)
{
    crew->done = lesser(crew->done + share, 1);
    if (!crew->is_cancelled && crew->progress.report)
        crew->is_cancelled = !crew->progress.report(crew->progress.data, crew->done);
    return !crew->is_cancelled;
}

typedef void crew_job(void *data, uint32_t index);

/* Runs jobs of a few milliseconds each, which are this share of the call. False if cancelled. */
bool crew_run(bake_crew *crew, double share, uint32_t count, crew_job *job, void *data);

#endif
