/* Asking the system for the time and for the peak of memory. */
#include "app/measure.h"

#include "base/clock.h"
#include "base/prefix.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { KILOBYTES_PER_MEGABYTE = 1024 };

double clock_milliseconds(void)
{
    return clock_seconds() * MILLISECONDS_PER_SECOND;
}

/* 0 where the system has no such file. */
static double peak_kilobytes_from_proc(void)
{
    static const char KEY[] = "VmHWM:";
    FILE *status = fopen("/proc/self/status", "r");
    if (!status)
        return 0;
    double kilobytes = 0;
    char line[256];
    while (fgets(line, sizeof line, status))
        if (starts_with(line, KEY))
            kilobytes = strtod(line + strlen(KEY), NULL);
    fclose(status);
    return kilobytes;
}

double peak_megabytes(void)
{
    /* getrusage() comes second: its peak survives exec, so it may be the calling script's. */
    double kilobytes = peak_kilobytes_from_proc();
    struct rusage usage;
    if (kilobytes == 0 && getrusage(RUSAGE_SELF, &usage) == 0)
        kilobytes = (double)usage.ru_maxrss;
    return kilobytes / KILOBYTES_PER_MEGABYTE;
}

double children_peak_megabytes(void)
{
    struct rusage usage;
    return getrusage(RUSAGE_CHILDREN, &usage) == 0
               ? (double)usage.ru_maxrss / KILOBYTES_PER_MEGABYTE
               : 0;
}

double megabytes_of(size_t bytes)
{
    return (double)bytes / BYTES_PER_MEGABYTE;
}

double percent_of(uint64_t part, uint64_t whole)
{
    return whole ? 100 * (double)part / (double)whole : (double)NAN;
}
