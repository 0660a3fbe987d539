#include "light/crew.h"

/* For each thread, between two reports. */
enum { ROUND_JOBS = 32 };

typedef struct {
    crew_job *job;
    void *data;
    uint32_t first;
} job_round;

static void run_job(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const job_round *round = data;
    round->job(round->data, round->first + index);
}

bool crew_run(bake_crew *crew, double share, uint32_t count, crew_job *job, void *data)
{
    const uint32_t most = ROUND_JOBS * ras_pool_threads(crew->pool);
    for (job_round round = {job, data, 0}; round.first < count && !crew->is_cancelled;) {
        const uint32_t jobs = count - round.first < most ? count - round.first : most;
        ras_pool_run(crew->pool, jobs, run_job, &round);
        round.first += jobs;
        crew_advance(crew, share * jobs / count);
    }
    return !crew->is_cancelled;
}
