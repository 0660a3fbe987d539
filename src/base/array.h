/* Arrays that grow. A zeroed one is empty; free `items` to be rid of it. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY(type)        \
    struct {               \
        type *items;       \
        uint32_t count;    \
        uint32_t capacity; \
    }

/* Makes room for `wanted` items in all. False, with the array as it was, if memory runs out. */
#define ARRAY_RESERVE(array, wanted)                                                      \
    ((wanted) <= (array)->capacity ||                                                     \
     ((array)->items =                                                                    \
          array_grow((array)->items, &(array)->capacity, wanted, sizeof *(array)->items), \
      (wanted) <= (array)->capacity))

/* Appends a value, which must not point into the array. False if memory runs out. */
#define ARRAY_PUSH(array, ...)                             \
    (ARRAY_RESERVE(array, (uint64_t)(array)->count + 1) && \
     ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count))

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof *(fixed_array))

/* Stands for no item of an array. */
#define NO_INDEX UINT32_MAX

/* For the macros: returns the items, moved and with a new capacity unless that failed. */
void *array_grow(void *items, uint32_t *capacity, uint64_t wanted, size_t item_size);

#endif
