/* Making a caller's regions, and checking the shapes that are tested against them. */
#include "visibility/regions.h"

#include "base/array.h"
#include "base/error.h"
#include "base/polygon.h"
#include "raster/numbers.h"
#include "scene/view.h"

#include <stdlib.h>

_Static_assert((int)ENF_SIDE_INSIDE == (int)REGION_INSIDE &&
                   (int)ENF_SIDE_OUTSIDE == (int)REGION_OUTSIDE &&
                   (int)ENF_SIDE_STRADDLING == (int)REGION_STRADDLING,
               "the two lists must agree");

/* How far a polygon may stray from being flat and convex, and how near its plane an eye may be. */
static const double TOLERANCE_METRES = 1e-6;

static enf_region *refuse(enf_region *region, const char *why, enf_error *error)
{
    free(region);
    error_fill(error, ENF_ERROR_ARGUMENT, "%s", why);
    return NULL;
}

static enf_region *allocate_region(uint64_t planes, enf_error *error)
{
    const bool fits =
        planes <= UINT32_MAX && planes <= (SIZE_MAX - sizeof(enf_region)) / sizeof(plane);
    enf_region *region =
        fits ? calloc(1, sizeof(enf_region) + (size_t)planes * sizeof(plane)) : NULL;
    if (!region)
        fail_memory(error);
    return region;
}

/* False if it is no plane. */
static bool add_bound(enf_region *region, plane inward)
{
    const double length = vec3_length(inward.normal);
    const plane unit = {
        {inward.normal.x / length, inward.normal.y / length, inward.normal.z / length},
        inward.offset / length};
    region->planes[region->count++] = unit;
    return isfinite(length) && vec3_is_finite(unit.normal) && isfinite(unit.offset);
}

enf_region *enf_region_create(const enf_plane *planes, uint32_t count, enf_error *error)
{
    enf_region *region = allocate_region(count, error);
    for (uint32_t i = 0; region && i < count; i++)
        if (!add_bound(region, plane_flipped((plane){planes[i].normal, planes[i].offset})))
            return refuse(region, "a region's planes must be finite, and their normals not 0",
                          error);
    return region;
}

static bool is_box(vec3 min, vec3 max)
{
    return vec3_is_finite(min) && vec3_is_finite(max) && min.x <= max.x && min.y <= max.y &&
           min.z <= max.z;
}

enf_region *enf_region_create_box(enf_vec3 min, enf_vec3 max, enf_error *error)
{
    if (!is_box(min, max))
        return refuse(NULL, "a box must be finite, and its 'min' no greater than its 'max'", error);
    const enf_plane faces[] = {{{1, 0, 0}, -max.x}, {{0, 1, 0}, -max.y}, {{0, 0, 1}, -max.z},
                               {{-1, 0, 0}, min.x}, {{0, -1, 0}, min.y}, {{0, 0, -1}, min.z}};
    return enf_region_create(faces, COUNT_OF(faces), error);
}

enf_region *enf_region_create_view(const enf_camera *camera, const enf_frame_options *options,
                                   int32_t width, int32_t height, enf_error *error)
{
    const enf_frame_options lens = options ? *options : enf_frame_defaults();
    if (!is_image_size(width, height) || !(lens.fov > 0 && lens.fov < 180) ||
        !(lens.near_distance > 0) || !(lens.aspect >= 0) ||
        !(lens.far_distance == 0 || lens.far_distance > lens.near_distance))
        return refuse(NULL, "the size, field of view, aspect, or near or far plane is out of range",
                      error);
    const view eye = view_from_camera(camera, &lens, width, height);
    const plane bounds[] = {eye.x,
                            plane_sum(eye.w, width, eye.x, -1),
                            eye.y,
                            plane_sum(eye.w, height, eye.y, -1),
                            view_near_plane(&eye),
                            eye.z};
    const bool has_far_plane = lens.far_distance > 0 && isfinite(lens.far_distance);
    enf_region *region = allocate_region(COUNT_OF(bounds), error);
    for (uint32_t i = 0; region && i < COUNT_OF(bounds) - !has_far_plane; i++)
        if (!add_bound(region, bounds[i]))
            return refuse(region, "the camera and its options must be finite", error);
    return region;
}

static bool are_finite(const vec3 *corners, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!vec3_is_finite(corners[i]))
            return false;
    return true;
}

/* A polygon is flat and convex if it lies in the first plane of its region, and within the rest. */
static bool is_flat_and_convex(const enf_region *region, const vec3 *corners, uint32_t count)
{
    for (uint32_t corner = 0; corner < count; corner++)
        for (uint32_t i = 0; i < region->count; i++) {
            const double depth = plane_distance(region->planes[i], corners[corner]);
            if (depth < -TOLERANCE_METRES || (i == 0 && depth > TOLERANCE_METRES))
                return false;
        }
    return true;
}

enf_region *enf_region_create_beyond(enf_vec3 eye, const enf_vec3 *corners, uint32_t count,
                                     enf_error *error)
{
    if (count < 3 || !vec3_is_finite(eye) || !are_finite(corners, count))
        return refuse(NULL, "a region needs a finite eye and at least three finite corners", error);
    const plane surface = plane_through(corners[0], vec3_normalize(polygon_normal(corners, count)));
    const double height = plane_distance(surface, eye);
    if (!(fabs(height) > TOLERANCE_METRES))
        return refuse(NULL, "the polygon has no area as the eye sees it", error);
    enf_region *region = allocate_region((uint64_t)count + 1, error);
    if (!region)
        return NULL;
    const double winding = height < 0 ? 1 : -1;
    bool sound = add_bound(region, height < 0 ? surface : plane_flipped(surface));
    for (uint32_t i = 0; sound && i < count; i++) {
        const vec3 edge = vec3_sub(corners[(i + 1) % count], corners[i]);
        const vec3 inward = vec3_scale(vec3_cross(vec3_sub(corners[i], eye), edge), winding);
        sound = vec3_length(edge) == 0 || add_bound(region, plane_through(eye, inward));
    }
    return sound && is_flat_and_convex(region, corners, count)
               ? region
               : refuse(region, "the polygon must be flat and convex", error);
}

void enf_region_free(enf_region *region)
{
    free(region);
}

enf_side enf_region_test_sphere(const enf_region *region, enf_vec3 centre, double radius)
{
    return vec3_is_finite(centre) && isfinite(radius) && radius >= 0
               ? (enf_side)region_test_sphere(region_shape(region), centre, radius)
               : ENF_SIDE_STRADDLING;
}

enf_side enf_region_test_box(const enf_region *region, enf_vec3 min, enf_vec3 max)
{
    return is_box(min, max) ? (enf_side)region_test_box(region_shape(region), (box3){min, max})
                            : ENF_SIDE_STRADDLING;
}

enf_side enf_region_test_corners(const enf_region *region, const enf_vec3 *corners, uint32_t count)
{
    return are_finite(corners, count)
               ? (enf_side)region_test_corners(region_shape(region), corners, count)
               : ENF_SIDE_STRADDLING;
}

enf_side enf_region_test_polygon(const enf_region *region, const enf_vec3 *corners, uint32_t count)
{
    return are_finite(corners, count)
               ? (enf_side)region_test_polygon(region_shape(region), corners, count)
               : ENF_SIDE_STRADDLING;
}

bool enf_side_is_kept(enf_side side, enf_keep keep)
{
    return (region_side)side != side_dropped_by(keep);
}
