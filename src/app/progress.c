/* Drawing the progress bar with carriage returns and blanks, which every terminal understands. */
#include "app/progress.h"

#include "app/measure.h"
#include "base/vector.h"

#include <unistd.h>

static const double PATIENCE_MS = 300;
static const char FULL_BAR[] = "########################";
enum { BAR_COLUMNS = sizeof FULL_BAR - 1, MOST_STEP_COLUMNS = 40, ALL_PERCENT = 100 };

static void report(void *data, const char *step, double done)
{
    progress_update(data, step, done, clock_milliseconds());
}

enf_progress *progress_begin(progress_bar *bar)
{
    *bar = (progress_bar){.stream = stderr};
    return isatty(STDERR_FILENO) ? report : NULL;
}

void progress_update(progress_bar *bar, const char *step, double done, double now_ms)
{
    if (done >= 1) {
        progress_end(bar);
        return;
    }
    if (bar->show_at_ms == 0)
        bar->show_at_ms = now_ms + PATIENCE_MS;
    const int percent = (int)(clamped(done, 0, 1) * ALL_PERCENT);
    if (now_ms < bar->show_at_ms || (bar->columns_used > 0 && percent == bar->percent))
        return;
    fputc('\r', bar->stream);
    const int columns =
        fprintf(bar->stream, "%.*s [%-*.*s] %2d%%", MOST_STEP_COLUMNS, step, BAR_COLUMNS,
                percent * BAR_COLUMNS / ALL_PERCENT, FULL_BAR, percent);
    fflush(bar->stream);
    bar->percent = percent;
    if (columns > bar->columns_used)
        bar->columns_used = columns;
}

void progress_end(progress_bar *bar)
{
    if (bar->columns_used > 0) {
        fprintf(bar->stream, "\r%*s\r", bar->columns_used, "");
        fflush(bar->stream);
    }
    *bar = (progress_bar){.stream = bar->stream};
}
