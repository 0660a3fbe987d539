/* The time and the memory that the process uses. */
#ifndef APP_MEASURE_H
#define APP_MEASURE_H

/* From a steady clock; only differences have meaning. */
double clock_milliseconds(void);

/* The most memory that was ever resident, in units of 2^20 bytes. */
double peak_megabytes(void);

#endif
