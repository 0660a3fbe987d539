/* Drawing the progress bar with carriage returns and blanks, which every terminal understands. */
#include "app/progress.h"

#include "app/measure.h"
#include "base/vector.h"

#include <unistd.h>

static const double PATIENCE_MS = 300, BETWEEN_ESTIMATES_MS = 1000, BETWEEN_LINES_MS = 10000;
/* The pace of less than this says little about the rest. */
static const double LEAST_DONE_FOR_ESTIMATE = 0.01;
static const char FULL_BAR[] = "########################";
enum { BAR_COLUMNS = sizeof FULL_BAR - 1, MOST_STEP_COLUMNS = 40, ALL_PERCENT = 100 };
enum { SECONDS_PER_MINUTE = 60, SECONDS_PER_HOUR = 3600 };

static void report(void *data, const char *step, double done)
{
    progress_update(data, step, done, clock_milliseconds());
}

progress_listener progress_begin(progress_bar *bar, progress_listener instead)
{
    *bar = (progress_bar){.stream = stderr};
    return instead.tell || !isatty(STDERR_FILENO) ? instead : (progress_listener){report, bar};
}

progress_bar progress_of_long_step(void)
{
    return (progress_bar){.stream = stderr,
                          .style = isatty(STDERR_FILENO) ? PROGRESS_BAR_WITH_TIME : PROGRESS_LINES};
}

duration_text progress_duration(double milliseconds)
{
    const int seconds = (int)clamped(ceil(milliseconds / MILLISECONDS_PER_SECOND), 0, INT32_MAX);
    duration_text duration;
    if (seconds < SECONDS_PER_MINUTE)
        snprintf(duration.text, sizeof duration.text, "%d s", seconds);
    else if (seconds < SECONDS_PER_HOUR)
        snprintf(duration.text, sizeof duration.text, "%d min %d s", seconds / SECONDS_PER_MINUTE,
                 seconds % SECONDS_PER_MINUTE);
    else
        snprintf(duration.text, sizeof duration.text, "%d h %d min", seconds / SECONDS_PER_HOUR,
                 seconds % SECONDS_PER_HOUR / SECONDS_PER_MINUTE);
    return duration;
}

static bool is_due(const progress_bar *bar, int percent, double now_ms)
{
    const double waited_ms = now_ms - bar->shown_ms;
    if (bar->style == PROGRESS_LINES)
        return waited_ms >= BETWEEN_LINES_MS;
    if (bar->columns_used == 0)
        return waited_ms >= PATIENCE_MS;
    return percent != bar->percent ||
           (bar->style == PROGRESS_BAR_WITH_TIME && waited_ms >= BETWEEN_ESTIMATES_MS);
}

/* Returns the columns that it took. */
static int print_time_left(const progress_bar *bar, double done)
{
    if (bar->style == PROGRESS_BAR || done < LEAST_DONE_FOR_ESTIMATE)
        return 0;
    const double left_ms = (bar->shown_ms - bar->began_ms) * (1 - done) / done;
    return fprintf(bar->stream, ", about %s left", progress_duration(left_ms).text);
}

static void print_line(const progress_bar *bar, const char *step, double done)
{
    fprintf(bar->stream, "enfilade: %s: %d%%", step, bar->percent);
    print_time_left(bar, done);
    fputc('\n', bar->stream);
}

static void print_bar(progress_bar *bar, const char *step, double done)
{
    fputc('\r', bar->stream);
    int columns = fprintf(bar->stream, "%.*s [%-*.*s] %2d%%", MOST_STEP_COLUMNS, step, BAR_COLUMNS,
                          bar->percent * BAR_COLUMNS / ALL_PERCENT, FULL_BAR, bar->percent);
    columns += print_time_left(bar, done);
    if (columns > bar->columns_used)
        bar->columns_used = columns;
    fprintf(bar->stream, "%*s", bar->columns_used - columns, "");
}

void progress_update(progress_bar *bar, const char *step, double done, double now_ms)
{
    if (done >= 1) {
        progress_end(bar);
        return;
    }
    if (bar->began_ms == 0)
        bar->began_ms = bar->shown_ms = now_ms;
    const int percent = (int)(clamped(done, 0, 1) * ALL_PERCENT);
    if (!is_due(bar, percent, now_ms))
        return;
    bar->percent = percent;
    bar->shown_ms = now_ms;
    if (bar->style == PROGRESS_LINES)
        print_line(bar, step, done);
    else
        print_bar(bar, step, done);
    fflush(bar->stream);
}

void progress_end(progress_bar *bar)
{
    if (bar->columns_used > 0) {
        fprintf(bar->stream, "\r%*s\r", bar->columns_used, "");
        fflush(bar->stream);
    }
    *bar = (progress_bar){.stream = bar->stream, .style = bar->style};
}
