#include "visibility/extent.h"

/* The rasterizer sees a door's frame a little off its true place, so clipping leaves this much. */
static const double MARGIN_METRES = 2e-3;
/* Portals that are this near to one plane lie in it. */
static const double IN_PLANE_METRES = 1e-4;
/* A plane that touches an aperture may cut it by this much, through rounding alone. */
static const double ROUNDING_METRES = 1e-8;
/* An axis that is this near to parallel with a plane is not shortened by it. */
static const double LEAST_SLOPE = 1e-9;

enum { CROSSING_AXIS = 2 };

static vec3 along_axes(const aperture *hole, vec3 direction)
{
    return (vec3){vec3_dot(direction, hole->axes[0]), vec3_dot(direction, hole->axes[1]),
                  vec3_dot(direction, hole->axes[2])};
}

static plane in_own_space(const aperture *hole, plane world)
{
    return (plane){along_axes(hole, world.normal), plane_distance(world, hole->origin)};
}

/* The greatest plane_distance() of any point of an aperture. */
static double reach(const aperture *hole, plane world)
{
    return plane_box_reach(in_own_space(hole, world), hole->span);
}

static bool is_flat(const aperture *hole)
{
    return hole->span.min.z == 0 && hole->span.max.z == 0;
}

/* The rectangle is laid along the longest edge, so that it fits a rectangular portal exactly. */
aperture aperture_of_portal(const scene_portal *portal, uint32_t cell)
{
    vec3 longest = {0, 0, 0};
    for (uint32_t i = 0; i < portal->hull_count; i++) {
        const vec3 edge = vec3_sub(portal->hull[(i + 1) % portal->hull_count], portal->hull[i]);
        longest = vec3_dot(edge, edge) > vec3_dot(longest, longest) ? edge : longest;
    }
    const vec3 normal = portal_exit(portal, cell).normal;
    const vec3 across = vec3_normalize(vec3_cross(normal, longest));
    aperture hole = {portal->hull[0], {across, vec3_cross(normal, across), normal}, box_empty()};
    for (uint32_t i = 0; i < portal->hull_count; i++)
        hole.span =
            box_with_point(hole.span, along_axes(&hole, vec3_sub(portal->hull[i], hole.origin)));
    hole.span.min.z -= portal->thickness / 2;
    hole.span.max.z += portal->thickness / 2;
    if (box_size(hole.span).z < IN_PLANE_METRES)
        hole.span.min.z = hole.span.max.z = 0;
    return hole;
}

/* Shrinks an aperture round its part on the positive side of a plane. False if it has none. */
static bool clip_aperture(aperture *hole, plane by)
{
    const plane own = in_own_space(hole, by);
    const double spare = plane_box_reach(own, hole->span) + MARGIN_METRES;
    if (spare < 0)
        return false;
    /* From the corner that lies deepest, each edge runs on until it has used up what is spare. */
    double low[3], high[3];
    for (uint32_t axis = 0; axis < 3; axis++) {
        const double slope = vec3_axis(own.normal, axis);
        low[axis] = vec3_axis(hole->span.min, axis);
        high[axis] = vec3_axis(hole->span.max, axis);
        if (slope > LEAST_SLOPE)
            low[axis] = greater(low[axis], high[axis] - spare / slope);
        else if (slope < -LEAST_SLOPE)
            high[axis] = lesser(high[axis], low[axis] - spare / slope);
    }
    hole->span = (box3){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
    return true;
}

static bool clip_to_shaft(aperture *hole, const extent_shaft *shaft)
{
    for (uint32_t i = 0; i < shaft->count; i++)
        if (!clip_aperture(hole, shaft->planes[i]))
            return false;
    return true;
}

/* Bit n of a corner's number tells at which end of axis n it is. Returns how many there are. */
static uint32_t list_corners(const aperture *hole, vec3 corners[8])
{
    const uint32_t count = is_flat(hole) ? 4 : 8;
    for (uint32_t i = 0; i < count; i++) {
        corners[i] = hole->origin;
        for (uint32_t axis = 0; axis < 3; axis++)
            corners[i] =
                vec3_step(corners[i], hole->axes[axis],
                          vec3_axis(i >> axis & 1 ? hole->span.max : hole->span.min, axis));
    }
    return count;
}

static void add_plane(extent_shaft *shaft, plane bound)
{
    for (uint32_t i = 0; i < shaft->count; i++)
        if (vec3_dot(shaft->planes[i].normal, bound.normal) > 1 - LEAST_SLOPE)
            return;
    if (shaft->count < MOST_SEPARATORS)
        shaft->planes[shaft->count++] = bound;
}

/* A line that has crossed a plane, from one aperture to the other, never comes back over it. Where
 * both lie in the plane, it need not have crossed. */
static void add_if_separating(extent_shaft *shaft, const aperture *from, const aperture *to,
                              plane trial)
{
    const plane back = plane_flipped(trial);
    if (reach(from, trial) <= ROUNDING_METRES && reach(to, back) <= ROUNDING_METRES &&
        reach(from, back) + reach(to, trial) > IN_PLANE_METRES)
        add_plane(shaft, trial);
}

/* Tries each plane through an edge of `edged`, which is one of the two, and a corner of the other.
 */
static void add_separators(extent_shaft *shaft, const aperture *from, const aperture *to,
                           const aperture *edged)
{
    vec3 starts[8], corners[8];
    const uint32_t start_count = list_corners(edged, starts);
    const uint32_t corner_count = list_corners(edged == from ? to : from, corners);
    for (uint32_t axis = 0; axis < (is_flat(edged) ? 2 : 3); axis++)
        for (uint32_t start = 0; start < start_count; start++)
            for (uint32_t i = 0; i < corner_count && !(start >> axis & 1); i++) {
                const vec3 normal =
                    vec3_cross(edged->axes[axis], vec3_sub(corners[i], starts[start]));
                const double length = vec3_length(normal);
                if (length < IN_PLANE_METRES)
                    continue;
                const plane trial = plane_through(corners[i], vec3_scale(normal, 1 / length));
                add_if_separating(shaft, from, to, trial);
                add_if_separating(shaft, from, to, plane_flipped(trial));
            }
}

static void add_all_separators(extent_shaft *shaft, const aperture *from, const aperture *to)
{
    add_separators(shaft, from, to, from);
    add_separators(shaft, from, to, to);
}

/* The true opening of a thick portal may lie askew in it, so a line that has passed it is beyond
 * its near face only if it came from before that face. */
static void add_own_plane(extent_shaft *shaft, const aperture *from, const aperture *hole)
{
    const vec3 normal = hole->axes[CROSSING_AXIS];
    const plane face = plane_through(vec3_step(hole->origin, normal, hole->span.min.z), normal);
    if (is_flat(hole))
        add_plane(shaft, face);
    else
        add_if_separating(shaft, from, hole, face);
}

void extent_find_shaft(const viewing_extent *extent, extent_shaft *shaft)
{
    shaft->count = 0;
    add_own_plane(shaft, &extent->first, &extent->last);
    add_own_plane(shaft, &extent->first, &extent->first);
    add_all_separators(shaft, &extent->first, &extent->last);
}

/* Two flat portals in one plane that face opposite ways, like two windows of a facade, see each
 * other only edge on. That shows nothing. */
static bool comes_before(const aperture *hole, plane before, double thickness)
{
    const bool opposed = thickness == 0 && vec3_dot(hole->axes[CROSSING_AXIS], before.normal) > 0;
    return reach(hole, before) > (opposed ? IN_PLANE_METRES : -MARGIN_METRES);
}

bool extent_clip_to_portal(const viewing_extent *extent, const extent_shaft *shaft,
                           const scene_portal *portal, uint32_t cell, viewing_extent *narrowed)
{
    plane before = plane_flipped(portal_exit(portal, cell));
    before.offset += portal->thickness / 2;
    if (!comes_before(&extent->first, before, portal->thickness))
        return false;
    *narrowed = (viewing_extent){extent->first, aperture_of_portal(portal, cell)};
    if (!clip_to_shaft(&narrowed->last, shaft))
        return false;
    /* Looking back the other way narrows the first aperture too. */
    extent_shaft backward = {{before}, 1};
    add_all_separators(&backward, &narrowed->last, &extent->last);
    return clip_to_shaft(&narrowed->first, &backward);
}
