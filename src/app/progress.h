/* A progress bar on standard error. It shows only on a terminal, only for a step that keeps the
 * user waiting, and it leaves nothing behind. */
#ifndef APP_PROGRESS_H
#define APP_PROGRESS_H

#include "enfilade.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    double show_at_ms; /* by clock_milliseconds(); 0 between steps */
    int percent;       /* that is shown */
    int columns_used;  /* 0 while nothing is shown */
} progress_bar;

/* The function to report to, with the bar as its data. NULL unless standard error is a terminal. */
enf_progress *progress_begin(progress_bar *bar);

/* What the bar does with a report that comes at this time. */
void progress_update(progress_bar *bar, const char *step, double done, double now_ms);

/* Erases the bar. A step that fails does not do that itself. */
void progress_end(progress_bar *bar);

#endif
