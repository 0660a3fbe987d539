/* Outlines, from a list of points or from one of the outline classes. */
#include "formats/sce/build.h"

#include <stdlib.h>

enum { DEFAULT_ELLIPSE_SIDES = 32, DEFAULT_ARCH_SIDES = 16, DEFAULT_CURVE_STEPS = 4 };

static vec3 corner_of(const sce_value *value, uint32_t dimensions)
{
    return dimensions == 3 ? sce_as_triple(value)
                           : (vec3){sce_as_pair(value).x, sce_as_pair(value).y, 0};
}

bool build_bounds(const builder *build, const sce_value *object, uint32_t dimensions, box3 *bounds)
{
    const sce_value *size = sce_find(object, "size");
    const sce_value *min = sce_find(object, "min"), *max = sce_find(object, "max");
    if (size && !min && !max)
        *bounds = (box3){vec3_scale(corner_of(size, dimensions), -0.5),
                         vec3_scale(corner_of(size, dimensions), 0.5)};
    else if (!size && min && max)
        *bounds = (box3){corner_of(min, dimensions), corner_of(max, dimensions)};
    else
        return SCE_FAIL(build->tree, object->place, "%s needs either 'size', or 'min' and 'max'",
                        object->text);
    for (uint32_t axis = 0; axis < dimensions; axis++)
        if (!(vec3_axis(bounds->min, axis) < vec3_axis(bounds->max, axis)))
            return SCE_FAIL(build->tree, object->place, "'min' must be less than 'max' in %c",
                            "xyz"[axis]);
    return true;
}

static bool add_points(const sce_value *points, outline *shape)
{
    for (uint32_t i = 0; i < points->items.count; i++)
        if (!outline_add(shape, sce_as_pair(&points->items.items[i])))
            return false;
    return true;
}

/* The guide keeps a point that is given twice: that makes a sharp corner. */
static bool add_curve(const builder *build, const sce_value *object, bool closed, outline *shape)
{
    const sce_list points = sce_list_of(object, "points");
    if (points.count < 3 || points.count > MOST_FACE_CORNERS)
        return SCE_FAIL(build->tree, object->place, "a Curve needs from 3 to %d points",
                        MOST_FACE_CORNERS);
    outline guide = {0};
    bool good = true;
    for (uint32_t i = 0; good && i < points.count; i++)
        good = ARRAY_PUSH(&guide, sce_as_pair(&points.items[i]));
    good = good && outline_add_curve(shape, &guide, closed,
                                     sce_integer(object, "steps", DEFAULT_CURVE_STEPS));
    free(guide.items);
    return good || build_out_of_memory(build);
}

static bool add_figure(const builder *build, const sce_value *object, outline *shape)
{
    box3 bounds;
    if (!build_bounds(build, object, 2, &bounds))
        return false;
    const point2 min = {bounds.min.x, bounds.min.y}, max = {bounds.max.x, bounds.max.y};
    const double rise = lesser(sce_number(object, "rise", (max.x - min.x) / 2), max.y - min.y);
    bool added;
    if (sce_class_of(object) == CLASS_RECTANGLE)
        added = outline_add_rectangle(shape, min, max);
    else if (sce_class_of(object) == CLASS_ELLIPSE)
        added = outline_add_ellipse(shape, min, max,
                                    sce_integer(object, "sides", DEFAULT_ELLIPSE_SIDES));
    else
        added = outline_add_arch(shape, min, max, rise,
                                 sce_integer(object, "sides", DEFAULT_ARCH_SIDES));
    return added || build_out_of_memory(build);
}

static bool add_outline(const builder *build, const sce_value *link, bool closed, outline *shape)
{
    const sce_value *object = link->target;
    if (!object || sce_class_of(object) == CLASS_POLYGON)
        return add_points(object ? sce_find(object, "points") : link, shape) ||
               build_out_of_memory(build);
    if (sce_class_of(object) == CLASS_CURVE)
        return add_curve(build, object, closed, shape);
    return add_figure(build, object, shape);
}

bool build_outline(const builder *build, const sce_value *link, bool closed, outline *shape)
{
    if (!add_outline(build, link, closed, shape))
        return false;
    if (closed && shape->count > 1 && point2_equal(shape->items[0], shape->items[shape->count - 1]))
        shape->count--;
    const uint32_t fewest = closed ? 3 : 2;
    return (shape->count >= fewest && shape->count <= MOST_FACE_CORNERS) ||
           SCE_FAIL(build->tree, link->place, "this outline needs from %u to %d corners, not %u",
                    fewest, MOST_FACE_CORNERS, shape->count);
}

bool build_loop(const builder *build, const sce_value *link, outline *shape)
{
    if (!build_outline(build, link, true, shape))
        return false;
    if (!sce_spend(build->tree, link->place, EXPENSE_OUTLINES,
                   (uint64_t)shape->count * shape->count))
        return false;
    outline_orient(shape, true);
    return region_is_simple(&(region){shape->items, &shape->count, 1}) ||
           SCE_FAIL(build->tree, link->place, "this outline crosses itself, or has no area");
}
