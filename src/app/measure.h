/* The time and the memory that the process uses, and the units in which figures are reported. */
#ifndef APP_MEASURE_H
#define APP_MEASURE_H

#include <stddef.h>
#include <stdint.h>

enum { BYTES_PER_MEGABYTE = 1 << 20, MILLISECONDS_PER_SECOND = 1000 };

/* From a steady clock; only differences have meaning. */
double clock_milliseconds(void);

/* The most memory that was ever resident, in units of 2^20 bytes. */
double peak_megabytes(void);
/* Likewise, in any one child that has ended. It may be a child of the script that became us. */
double children_peak_megabytes(void);

double megabytes_of(size_t bytes);

/* NAN if the whole is 0. */
double percent_of(uint64_t part, uint64_t whole);

#endif
