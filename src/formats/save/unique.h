/* Names that are each given out once. */
#ifndef SAVE_UNIQUE_H
#define SAVE_UNIQUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A hash table with room for a fixed number of names. */
typedef struct {
    struct taken_name *slots;
    size_t slot_count;
} unique_names;

/* False if memory ran out. Free the table in any case. */
bool unique_init(unique_names *names, size_t most_names);
void unique_free(unique_names *names);

/* The name wished for or, if that is taken, the same with `joint` and a number from 2 after it. It
 * lives as long as the table. NULL if memory ran out. */
const char *unique_take(unique_names *names, const char *wish, const char *joint);

#endif
