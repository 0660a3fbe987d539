#include "inspect/edges.h"

#include "base/array.h"

/* A corner's number has a bit for each axis. */
static vec3 box_corner(box3 box, uint32_t corner)
{
    return (vec3){corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                  corner & 4 ? box.max.z : box.min.z};
}

/* Three edges meet at each of four corners, no two of which are neighbours. */
world_line box_edge(box3 box, uint32_t number)
{
    static const uint32_t STARTS[] = {0, 3, 5, 6};
    const uint32_t start = STARTS[number / 3];
    return (world_line){box_corner(box, start), box_corner(box, start ^ 1U << number % 3)};
}

bool view_clip_line(const view *eye, world_line *line)
{
    const plane sides[] = {view_near_plane(eye), eye->x, eye->y,
                           plane_sum(eye->w, eye->width, eye->x, -1),
                           plane_sum(eye->w, eye->height, eye->y, -1)};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        const double first = plane_distance(sides[side], line->from),
                     second = plane_distance(sides[side], line->to);
        if (!isfinite(first - second) || (first < 0 && second < 0))
            return false;
        if (first < 0 || second < 0)
            *(first < 0 ? &line->from : &line->to) =
                vec3_lerp(line->from, line->to, first / (first - second));
    }
    return true;
}

/* The ray lies in the plane of the place's column, and in that of its row. */
vec3 view_ray(const view *eye, pixel_point place)
{
    const vec3 along = vec3_cross(vec3_step(eye->x.normal, eye->w.normal, -place.x),
                                  vec3_step(eye->y.normal, eye->w.normal, -place.y));
    return vec3_scale(along, 1 / vec3_dot(along, eye->w.normal));
}
