/* Making allocations fail. The linker sends the library's calls of malloc() and its kin, and of
 * pthread_create(), through here. What libc and libpng allocate within themselves is not seen. */
#ifndef TESTS_LIMITS_RATION_H
#define TESTS_LIMITS_RATION_H

#include <stdint.h>

typedef enum { FAIL_ONCE, FAIL_FROM_THEN_ON, FAILURE_MODES } failure_mode;

/* Counts requests from 0, and refuses this one. */
void ration_begin(uint64_t refused, failure_mode mode);
/* Grants all again, and tells how many requests there were. */
uint64_t ration_end(void);

/* Notes each block from now on. */
void ledger_open(void);
/* How many of those have not been freed. */
uint32_t ledger_close(void);

#endif
