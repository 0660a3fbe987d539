/* How far two pictures of one size are apart. */
#ifndef BENCH_DIFFERENCE_H
#define BENCH_DIFFERENCE_H

#include "enfilade.h"

/* Two renderers may round and filter differently by this many levels of a channel. */
enum { TOLERATED_LEVELS = 8 };

/* The percentage of pixels in which some channel differs by more. */
double difference_percent(const enf_image *first, const enf_image *second);

/* Draws those pixels in red over a faint copy of the first picture. */
void difference_mark(const enf_image *first, const enf_image *second, const enf_image *target);

#endif
