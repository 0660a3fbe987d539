/* Sorting numbers. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stdint.h>

/* For qsort(). None may be NaN. */
static inline int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Shell (1959), with gaps of 1, 4, 13, 40 and so on. Unlike qsort() it never allocates, so a frame
 * may use it. */
static inline void sort_numbers(uint32_t *numbers, uint32_t count)
{
    uint32_t gap = 1;
    while (gap < count / 3)
        gap = 3 * gap + 1;
    for (; gap; gap /= 3)
        for (uint32_t i = gap; i < count; i++) {
            const uint32_t number = numbers[i];
            uint32_t place = i;
            for (; place >= gap && numbers[place - gap] > number; place -= gap)
                numbers[place] = numbers[place - gap];
            numbers[place] = number;
        }
}

/* Sorts, keeps one of each number, and returns how many are left. */
static inline uint32_t sort_distinct(uint32_t *numbers, uint32_t count)
{
    sort_numbers(numbers, count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!kept || numbers[i] != numbers[kept - 1])
            numbers[kept++] = numbers[i];
    return kept;
}

#endif
