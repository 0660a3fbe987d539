/* Making the experiment's measurements. */
#ifndef APP_EXPERIMENT_CONDUCT_H
#define APP_EXPERIMENT_CONDUCT_H

#include "app/experiment/runs.h"

/* Free the experiment whatever this returns. */
bool experiment_conduct(experiment *results, const walkthrough *walk, enf_error *error);
void experiment_free(experiment *results);

#endif
