#include "base/crowd.h"

#include "base/sort.h"

#include <stdlib.h>

/* Adding 0 takes the sign off a zero, whose place in the order is not fixed. */
static double ranked(double *numbers, uint32_t count, uint32_t rank)
{
    qsort(numbers, count, sizeof *numbers, compare_doubles);
    return numbers[rank] + 0.0;
}

crowd crowd_of(const vec3 *points, uint32_t count)
{
    if (count == 0)
        return (crowd){.spread = 0};
    double numbers[CROWD_SAMPLES], medians[3];
    for (uint32_t axis = 0; axis < 3; axis++) {
        for (uint32_t i = 0; i < count; i++)
            numbers[i] = vec3_axis(points[i], axis);
        medians[axis] = ranked(numbers, count, count / 2);
    }
    const vec3 middle = {medians[0], medians[1], medians[2]};
    for (uint32_t i = 0; i < count; i++) {
        const vec3 offset = vec3_sub(points[i], middle);
        numbers[i] = greater(fabs(offset.x), greater(fabs(offset.y), fabs(offset.z)));
    }
    return (crowd){middle, ranked(numbers, count, count * 9 / 10)};
}
