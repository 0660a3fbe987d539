/* Affine maps, boxes and planes. */
#ifndef BASE_GEOMETRY_H
#define BASE_GEOMETRY_H

#include "base/vector.h"

/* Three rows; the last column is the translation. */
typedef struct {
    double m[3][4];
} affine;

typedef struct {
    vec3 min, max;
} box3;

/* The points where dot(normal, point) + offset is 0. The normal points to the positive side. */
typedef struct {
    vec3 normal;
    double offset;
} plane;

affine affine_identity(void);
affine affine_translation(vec3 offset);
affine affine_scaling(vec3 factors);
/* Scales by `factor` and moves to `place`; then shrinks all that toward `pole`, to this share. */
affine affine_scaled_toward(vec3 place, double factor, vec3 pole, double share);
/* Rolls about z, then pitches about x, then yaws about y, as a camera does. Degrees. */
affine affine_rotation(double yaw, double pitch, double roll);
/* The map that applies `inner` first. */
affine affine_compose(const affine *outer, const affine *inner);
/* Negative for a map that mirrors. */
double affine_determinant(const affine *map);
/* False if the map flattens space. */
bool affine_invert(const affine *map, affine *inverse);
vec3 affine_point(const affine *map, vec3 point);
vec3 affine_direction(const affine *map, vec3 direction);
box3 affine_box(const affine *map, box3 box);

/* A box that holds nothing, to grow from. */
static inline box3 box_empty(void)
{
    return (box3){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool box_is_empty(box3 box)
{
    return !(box.min.x <= box.max.x);
}

static inline box3 box_with_point(box3 box, vec3 point)
{
    return (box3){vec3_min(point, box.min), vec3_max(point, box.max)};
}

static inline box3 box_union(box3 a, box3 b)
{
    return (box3){vec3_min(a.min, b.min), vec3_max(a.max, b.max)};
}

static inline box3 box_grown(box3 box, double margin)
{
    const vec3 all = {margin, margin, margin};
    return (box3){vec3_sub(box.min, all), vec3_add(box.max, all)};
}

static inline vec3 box_centre(box3 box)
{
    return vec3_scale(vec3_add(box.min, box.max), 0.5);
}

static inline vec3 box_size(box3 box)
{
    return vec3_sub(box.max, box.min);
}

static inline bool box_overlaps(box3 a, box3 b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y &&
           a.min.z <= b.max.z && b.min.z <= a.max.z;
}

static inline bool box_contains(box3 box, vec3 point)
{
    return box_overlaps(box, (box3){point, point});
}

static inline bool box_holds(box3 outer, box3 inner)
{
    return box_contains(outer, inner.min) && box_contains(outer, inner.max);
}

static inline plane plane_through(vec3 point, vec3 normal)
{
    return (plane){normal, -vec3_dot(normal, point)};
}

static inline plane plane_flipped(plane p)
{
    return (plane){vec3_scale(p.normal, -1), -p.offset};
}

/* Signed, and in units of the normal's length. */
static inline double plane_distance(plane p, vec3 point)
{
    return vec3_dot(p.normal, point) + p.offset;
}

/* The greatest plane_distance() of any point of a box. */
static inline double plane_box_reach(plane p, box3 box)
{
    const vec3 corner = {p.normal.x > 0 ? box.max.x : box.min.x,
                         p.normal.y > 0 ? box.max.y : box.min.y,
                         p.normal.z > 0 ? box.max.z : box.min.z};
    return plane_distance(p, corner);
}

/* False only if the box lies wholly on the negative side of one of the planes. */
static inline bool planes_admit_box(const plane *planes, uint32_t count, box3 box)
{
    for (uint32_t i = 0; i < count; i++)
        if (plane_box_reach(planes[i], box) < 0)
            return false;
    return true;
}

/* Planes are linear functions of a point, and add as such. */
static inline plane plane_sum(plane a, double a_weight, plane b, double b_weight)
{
    return (plane){vec3_step(vec3_scale(a.normal, a_weight), b.normal, b_weight),
                   a.offset * a_weight + b.offset * b_weight};
}

/* The plane that gives a point the distance that `p` gives its image under a map. */
plane plane_before_map(plane p, const affine *map);

#endif
