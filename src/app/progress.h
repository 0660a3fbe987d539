/* Progress on standard error. A terminal gets a bar, only for a step that keeps the user waiting,
 * and it leaves nothing behind. Anything else gets a line now and then, and only of a long step. */
#ifndef APP_PROGRESS_H
#define APP_PROGRESS_H

#include "enfilade.h"

#include <stdio.h>

typedef enum { PROGRESS_BAR, PROGRESS_BAR_WITH_TIME, PROGRESS_LINES } progress_style;

typedef struct {
    FILE *stream;
    progress_style style;
    double began_ms;  /* by clock_milliseconds(); 0 between steps */
    double shown_ms;  /* when the last report was shown, or else when the step began */
    int percent;      /* that is shown */
    int columns_used; /* 0 while no bar is shown */
} progress_bar;

/* Whom to tell of progress. */
typedef struct {
    enf_progress *tell; /* or NULL */
    void *data;
} progress_listener;

/* Gives `instead` if that is anybody, and else the bar if standard error is a terminal. */
progress_listener progress_begin(progress_bar *bar, progress_listener instead);

/* For a step that may take minutes. It tells the time left, on a terminal or not. */
progress_bar progress_of_long_step(void);

/* What the bar does with a report that comes at this time. */
void progress_update(progress_bar *bar, const char *step, double done, double now_ms);

/* Erases the bar. A step that fails does not do that itself. */
void progress_end(progress_bar *bar);

typedef struct {
    char text[32];
} duration_text;

/* Such as "8 s", "2 min 5 s" or "1 h 20 min". */
duration_text progress_duration(double milliseconds);

#endif
