/* How much memory and time a child may take. Both grow with what it has to read. */
#ifndef APART_ALLOWANCE_H
#define APART_ALLOWANCE_H

#include "enfilade.h"

#include <stdatomic.h>

/* It lies in memory that a child shares with its parent, since only the child learns which files a
 * model names. The units are large so that 32 bits do, which need no lock on any machine. */
typedef struct {
    atomic_uint kilobytes, kilopixels;
} workload;

/* Takes NULL. */
void workload_add(workload *work, uint64_t file_bytes, uint64_t pixels);

typedef struct {
    double bytes, seconds;
} allowance;

/* What the options say, or where they say 0, what the work calls for. */
allowance allowance_for(const enf_isolation *isolation, const workload *work);

#endif
