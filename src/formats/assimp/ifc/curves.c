/* Curves as lists of corners, and IFC4's indexed curves as polylines. */
#include "formats/assimp/ifc/translator.h"

#include "base/exact.h"

#include <stdlib.h>

/* As Assimp cuts the arcs that it reads itself. */
static const double ARC_STEP_DEGREES = 10;
/* Of the angle at an arc's middle point. Below this the three points are taken for a line. */
static const double LEAST_BEND_SINE = 1e-9;

vec3 ifc_point_of(const char *coordinates)
{
    return (vec3){step_real_or(0, step_item(coordinates, 0)),
                  step_real_or(0, step_item(coordinates, 1)),
                  step_real_or(0, step_item(coordinates, 2))};
}

bool ifc_read_points(translator *work, const step_entity *list, point_list *points)
{
    for (const char *at = step_first(step_argument(list, 0)); at; at = step_next(at))
        if (!ifc_allocated(work, ARRAY_PUSH(points, ifc_point_of(at))))
            return false;
    return points->count > 0;
}

bool ifc_read_index(const char *value, uint32_t count, uint32_t *index)
{
    const double number = step_real_or(0, value);
    *index = number >= 1 && number <= count ? (uint32_t)number - 1 : NO_INDEX;
    return *index != NO_INDEX;
}

/* Location, RefDirection */
affine ifc_flat_placement(const translator *work, const step_entity *placement)
{
    const step_entity *direction = step_follow(&work->file, placement, 1);
    const vec3 origin = ifc_point_of(step_argument(step_follow(&work->file, placement, 0), 0)),
               x = direction ? vec3_normalize(ifc_point_of(step_argument(direction, 0)))
                             : (vec3){1, 0, 0};
    return (affine){{{x.x, -x.y, 0, origin.x}, {x.y, x.x, 0, origin.y}, {0, 0, 1, 0}}};
}

/* Segments share their ends, which are added once. */
static bool add_corner(const translator *work, vec3 corner, point_list *points)
{
    return (points->count > 0 && vec3_distance(points->items[points->count - 1], corner) == 0) ||
           ifc_allocated(work, ARRAY_PUSH(points, corner));
}

/* The corners strictly between the ends of an arc, which starts at centre + x and bends to y. */
static bool add_bend(const translator *work, vec3 centre, vec3 x, vec3 y, double degrees,
                     point_list *points)
{
    const uint32_t steps = (uint32_t)ceil(clamped(degrees, 0, 360) / ARC_STEP_DEGREES);
    for (uint32_t i = 1; i < steps; i++) {
        const double angle = degrees * i / steps;
        if (!add_corner(work,
                        vec3_step(vec3_step(centre, x, exact_cos(angle)), y, exact_sin(angle)),
                        points))
            return false;
    }
    return true;
}

static bool add_arc(const translator *work, const vec3 through[3], point_list *points)
{
    const vec3 a = vec3_sub(through[0], through[1]), b = vec3_sub(through[2], through[1]),
               normal = vec3_cross(b, a);
    if (!add_corner(work, through[0], points))
        return false;
    if (vec3_length(normal) > LEAST_BEND_SINE * vec3_length(a) * vec3_length(b)) {
        const vec3 chords = vec3_sub(vec3_scale(a, vec3_dot(b, b)), vec3_scale(b, vec3_dot(a, a))),
                   centre = vec3_step(through[1], vec3_cross(chords, normal),
                                      0.5 / vec3_dot(normal, normal)),
                   x = vec3_sub(through[0], centre), y = vec3_cross(vec3_normalize(normal), x),
                   end = vec3_sub(through[2], centre);
        const double along = vec3_dot(end, x), across = vec3_dot(end, y);
        if (!isfinite(along + across))
            return false;
        const double degrees = exact_atan2(across, along);
        if (!add_bend(work, centre, x, y, degrees > 0 ? degrees : degrees + 360, points))
            return false;
    }
    return add_corner(work, through[2], points);
}

static bool add_segment(const translator *work, const char *segment, const point_list *given,
                        point_list *points)
{
    const bool is_arc = step_starts_with(segment, "IFCARCINDEX(");
    vec3 through[3];
    uint32_t count = 0, index;
    for (const char *at = step_first(step_untyped(segment)); at; at = step_next(at), count++) {
        if (!ifc_read_index(at, given->count, &index))
            return false;
        through[count % 3] = given->items[index];
        if (!is_arc && !add_corner(work, given->items[index], points))
            return false;
    }
    return is_arc ? count == 3 && add_arc(work, through, points) : count > 0;
}

/* Points, Segments. With no segments it runs through all the points. */
static bool trace_indexed(translator *work, const step_entity *curve, point_list *points)
{
    point_list given = {0};
    const char *segment = step_first(step_argument(curve, 1));
    bool traced = ifc_read_points(work, step_follow(&work->file, curve, 0), &given);
    for (uint32_t i = 0; traced && !segment && i < given.count; i++)
        traced = add_corner(work, given.items[i], points);
    for (; traced && segment; segment = step_next(segment))
        traced = add_segment(work, segment, &given, points);
    free(given.items);
    return traced;
}

static bool trace_polyline(const translator *work, const step_entity *curve, point_list *points)
{
    for (const char *at = step_first(step_argument(curve, 0)); at; at = step_next(at)) {
        const step_entity *point = step_target(&work->file, at);
        if (!point || !add_corner(work, ifc_point_of(step_argument(point, 0)), points))
            return false;
    }
    return true;
}

/* Position, Radius */
static bool trace_circle(const translator *work, const step_entity *curve, point_list *points)
{
    const step_entity *position = step_follow(&work->file, curve, 0);
    const affine place = ifc_flat_placement(work, position);
    const double radius = step_real_or(0, step_argument(curve, 1));
    const vec3 centre = affine_point(&place, (vec3){0, 0, 0}), x = {radius, 0, 0},
               y = {0, radius, 0};
    return step_is(position, "IFCAXIS2PLACEMENT2D") &&
           add_corner(work, vec3_add(centre, x), points) &&
           add_bend(work, centre, x, y, 360, points) &&
           add_corner(work, vec3_add(centre, x), points);
}

bool ifc_trace(translator *work, const step_entity *curve, point_list *points)
{
    const bool traced = step_is(curve, "IFCINDEXEDPOLYCURVE") ? trace_indexed(work, curve, points)
                        : step_is(curve, "IFCPOLYLINE")       ? trace_polyline(work, curve, points)
                        : step_is(curve, "IFCCIRCLE")         ? trace_circle(work, curve, points)
                                                              : false;
    return traced && points->count >= 2;
}

void ifc_put_polyline(translator *work, uint64_t id, const point_list *points)
{
    byte_buffer corners = {0};
    for (uint32_t i = 0; i < points->count; i++) {
        ifc_gather(&corners, ifc_begin(work, "IFCCARTESIANPOINT"));
        for (uint32_t axis = 0; axis < 3; axis++) {
            put_bytes(work->out, axis == 0 ? "(" : ",", 1);
            ifc_put_real(work, vec3_axis(points->items[i], axis));
        }
        put_text(work->out, "));\n");
    }
    ifc_begin_as(work, id, "IFCPOLYLINE");
    ifc_put_list(work, &corners);
    ifc_end(work);
}

ifc_outcome ifc_write_indexed_curve(translator *work, const step_entity *entity)
{
    point_list points = {0};
    const bool traced = ifc_trace(work, entity, &points);
    if (traced)
        ifc_put_polyline(work, entity->id, &points);
    free(points.items);
    return traced ? IFC_WRITTEN : ifc_lacking(IFC_DAMAGED);
}

/* Directrix, Radius, InnerRadius, StartParam, EndParam. Since IFC4 the last two may be left out.
 * An indexed curve is swept whole, as its parameters mean nothing on the polyline. */
ifc_outcome ifc_write_swept_disk(translator *work, const step_entity *entity)
{
    const step_entity *directrix = step_follow(&work->file, entity, 0);
    if (step_is(entity, "IFCSWEPTDISKSOLID") && step_is_given(step_argument(entity, 3)) &&
        step_is_given(step_argument(entity, 4)) && !step_is(directrix, "IFCINDEXEDPOLYCURVE"))
        return ifc_copy(work, entity);
    point_list points = {0};
    const bool traced = ifc_trace(work, directrix, &points);
    if (traced) {
        const uint64_t path = ++work->last_id;
        ifc_put_polyline(work, path, &points);
        ifc_begin_as(work, entity->id, "IFCSWEPTDISKSOLID");
        put_text(work->out, REF ",", path);
        ifc_put_value(work, step_argument(entity, 1));
        put_text(work->out, ",$,0.,%u.);\n", points.count - 1);
    }
    free(points.items);
    return traced ? IFC_WRITTEN : ifc_lacking(entity->type);
}
