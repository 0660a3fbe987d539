#include "impostor/morph.h"

vec3 homography_apply(const homography *map, vec3 point)
{
    return (vec3){vec3_dot(map->rows[0], point), vec3_dot(map->rows[1], point),
                  vec3_dot(map->rows[2], point)};
}

/* Dotted with a point, this gives the share of point `i` in it, among the first three. */
static vec3 share_of(const vec3 points[4], uint32_t i)
{
    const vec3 across = vec3_cross(points[(i + 1) % 3], points[(i + 2) % 3]);
    return vec3_scale(across, 1 / vec3_dot(across, points[i]));
}

/* Three points fix the map but for a factor each, and the fourth point fixes those. */
homography four_corner_mapping(const vec3 from[4], const vec3 to[4])
{
    double factors[3];
    for (uint32_t i = 0; i < 3; i++)
        factors[i] = vec3_dot(share_of(to, i), to[3]) / vec3_dot(share_of(from, i), from[3]);
    homography map = {{{0, 0, 0}}};
    for (uint32_t row = 0; row < 3; row++)
        for (uint32_t i = 0; i < 3; i++)
            map.rows[row] = vec3_step(map.rows[row], share_of(from, i),
                                      vec3_axis(to[i], row) * factors[i] / factors[0]);
    return map;
}

static plane combine(const view *source, vec3 weights)
{
    return plane_sum(plane_sum(source->x, weights.x, source->y, weights.y), 1, source->w,
                     weights.z);
}

morph_warp morph_warp_of(const portal_window *window, const view *eye, vec3 between)
{
    const view onto_portal = window_view(window, between);
    morph_warp warp;
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++) {
        warp.from[i] = view_homogeneous(&onto_portal, window_corner(window, i));
        warp.to[i] = view_homogeneous(eye, window_corner(window, i));
    }
    warp.matrix = four_corner_mapping(warp.from, warp.to);
    return warp;
}

view morph_view(const portal_window *window, const view *eye, vec3 between)
{
    const view onto_portal = window_view(window, between);
    const morph_warp warp = morph_warp_of(window, eye, between);
    double nearest_corner = INFINITY;
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++)
        nearest_corner = lesser(warp.to[i].z, nearest_corner);
    view morphed = {.x = combine(&onto_portal, warp.matrix.rows[0]),
                    .y = combine(&onto_portal, warp.matrix.rows[1]),
                    .w = combine(&onto_portal, warp.matrix.rows[2]),
                    .eye = between,
                    .width = eye->width,
                    .height = eye->height,
                    .smooth = eye->smooth};

    /* The paper passes z through. That keeps the order of depths along each ray, but the new w no
     * longer puts the near plane at the portal. Passing the distance from the near plane through
     * keeps both. Scaled by the least w of the visible portal, no depth falls below 0. */
    const double least_w =
        greater(nearest_corner, window_clearance(window, eye->eye) * eye->corner_cosine);
    morphed.z = plane_sum(morphed.w, 1, view_near_plane(&onto_portal), -least_w);
    return morphed;
}
