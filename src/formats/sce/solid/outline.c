#include "formats/sce/solid/outline.h"

#include "base/exact.h"

#include <math.h>

double point2_distance(point2 a, point2 b)
{
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

point2 point2_right_of(point2 a, point2 b)
{
    const double length = point2_distance(a, b);
    return length > 0 ? (point2){(b.y - a.y) / length, (a.x - b.x) / length} : (point2){0, 0};
}

static point2 between(point2 a, point2 b, double share)
{
    return (point2){a.x * (1 - share) + b.x * share, a.y * (1 - share) + b.y * share};
}

bool outline_add(outline *shape, point2 corner)
{
    if (shape->count > 0 && point2_equal(shape->items[shape->count - 1], corner))
        return true;
    return ARRAY_PUSH(shape, corner);
}

bool outline_add_rectangle(outline *shape, point2 min, point2 max)
{
    return outline_add(shape, min) && outline_add(shape, (point2){max.x, min.y}) &&
           outline_add(shape, max) && outline_add(shape, (point2){min.x, max.y});
}

/* Weighing the two sides, rather than adding a radius to the centre, lands exactly on them. */
static point2 on_ellipse(point2 min, point2 max, double degrees)
{
    return (point2){between(min, max, (1 + exact_cos(degrees)) / 2).x,
                    between(min, max, (1 + exact_sin(degrees)) / 2).y};
}

bool outline_add_ellipse(outline *shape, point2 min, point2 max, uint32_t sides)
{
    for (uint32_t i = 0; i < sides; i++)
        if (!outline_add(shape, on_ellipse(min, max, 360.0 * i / sides)))
            return false;
    return true;
}

bool outline_add_arch(outline *shape, point2 min, point2 max, double rise, uint32_t sides)
{
    const double springing = max.y - rise;
    if (!outline_add(shape, (point2){max.x, min.y}))
        return false;
    for (uint32_t i = 0; i <= sides; i++) {
        const double degrees = 180.0 * i / sides;
        const point2 corner = {on_ellipse(min, max, degrees).x,
                               springing + rise * exact_sin(degrees)};
        if (!outline_add(shape, corner))
            return false;
    }
    return outline_add(shape, min);
}

bool outline_add_curve(outline *shape, const outline *guide, bool closed, uint32_t steps)
{
    const uint32_t count = guide->count;
    for (uint32_t i = closed ? 0 : 1; i < (closed ? count : count - 1); i++) {
        const point2 before = guide->items[(i + count - 1) % count], corner = guide->items[i],
                     after = guide->items[(i + 1) % count];
        const point2 start = !closed && i == 1 ? before : between(before, corner, 0.5);
        const point2 end = !closed && i == count - 2 ? after : between(corner, after, 0.5);
        for (uint32_t step = 0; step < steps; step++) {
            const double share = (double)step / steps;
            if (!outline_add(shape, between(between(start, corner, share),
                                            between(corner, end, share), share)))
                return false;
        }
    }
    return closed || outline_add(shape, guide->items[count - 1]);
}

double loop_area(const point2 *corners, uint32_t count)
{
    double doubled = 0;
    for (uint32_t i = 2; i < count; i++)
        doubled += point2_turn(corners[0], corners[i - 1], corners[i]);
    return doubled / 2;
}

bool loop_contains(const point2 *corners, uint32_t count, point2 point)
{
    bool inside = false;
    for (uint32_t i = 0; i < count; i++) {
        const point2 a = corners[i], b = corners[(i + 1) % count];
        if ((a.y > point.y) != (b.y > point.y) && (point2_turn(a, b, point) > 0) == (b.y > a.y))
            inside = !inside;
    }
    return inside;
}

void outline_orient(outline *shape, bool anticlockwise)
{
    if ((loop_area(shape->items, shape->count) > 0) == anticlockwise)
        return;
    for (uint32_t i = 0; i < shape->count / 2; i++) {
        const point2 kept = shape->items[i];
        shape->items[i] = shape->items[shape->count - 1 - i];
        shape->items[shape->count - 1 - i] = kept;
    }
}
