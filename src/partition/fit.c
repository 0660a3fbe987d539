/* Covering border faces with portals. Faces that lie together get one flat outline, in the plane
 * across which they are thinnest. What they stray from that plane is the portal's thickness, so the
 * cover is complete whatever their shape; a group that is far from flat is cut in two first. */
#include "partition/borders.h"

#include "base/polygon.h"

#include <stdlib.h>

/* Fewer rays than this get through a mere crack. */
enum { LEAST_GAP_FACES = 4, DEEPEST_CUT = 5 };

/* Faces this near each other are one opening, such as the panes of a window. */
static const double JOINING_METRES = 0.3;
static const double FLAT_METRES = 0.35, FLAT_GAP_METRES = 0.9;
/* An opening's true edge lies within the solid voxels round it; a gap's, between its samples too.
 */
static const double RIM_VOXELS = 1.25, GAP_RIM_VOXELS = GAP_SAMPLING;
/* A corner of the outline is cut off if that saves this much, as at an arch or a gable. */
static const double LEAST_BEVEL_VOXELS = 3;

typedef struct {
    const span_field *field;
    bool gaps;
    portal_list *portals;
} portal_fitter;

static double reach(const border_face *faces, uint32_t count, vec3 direction)
{
    double most = -INFINITY;
    for (uint32_t i = 0; i < count; i++)
        most = greater(plane_box_reach((plane){direction, 0}, faces[i].box), most);
    return most;
}

static double breadth(const border_face *faces, uint32_t count, vec3 direction)
{
    return reach(faces, count, direction) + reach(faces, count, vec3_scale(direction, -1));
}

/* Level, or upright at any whole degree. The axes win if they are nearly as good. */
static vec3 thinnest_direction(const border_face *faces, uint32_t count)
{
    vec3 flux = {0, 0, 0}, best = {0, 1, 0};
    for (uint32_t i = 0; i < count; i++)
        flux = vec3_add(flux, faces[i].flux);
    const double least_flux = vec3_length(flux) / 2;
    double thinnest = fabs(flux.y) >= least_flux ? breadth(faces, count, best) - 1 : INFINITY;
    for (uint32_t turn = 0; turn < 180 && thinnest > 0; turn++) {
        const uint32_t degrees = turn / 2 + turn % 2 * 90;
        const affine rotation = affine_rotation(degrees, 0, 0);
        const vec3 direction = affine_direction(&rotation, (vec3){0, 0, 1});
        if (fabs(vec3_dot(flux, direction)) < least_flux)
            continue;
        const double thickness = breadth(faces, count, direction) - (turn < 2);
        best = thickness < thinnest ? direction : best;
        thinnest = lesser(thickness, thinnest);
    }
    return vec3_dot(best, flux) < 0 ? vec3_scale(best, -1) : best;
}

found_portal portal_over_box(uint32_t from, uint32_t to, const affine *frame, box3 box)
{
    found_portal portal = {from, to, .outline_count = 4, .thickness = box_size(box).z,
                           .box = affine_box(frame, box)};
    for (uint32_t i = 0; i < 4; i++)
        portal.outline[i] =
            affine_point(frame, (vec3){i == 1 || i == 2 ? box.max.x : box.min.x,
                                       i >= 2 ? box.max.y : box.min.y, box_centre(box).z});
    return portal;
}

static void bevel(const portal_fitter *fitter, const border_face *faces, uint32_t count,
                  vec3 outward, double rim, found_portal *portal)
{
    const span_field *field = fitter->field;
    const plane inside = plane_through(
        field_point(field, vec3_scale(outward, reach(faces, count, outward) + 1.5 * rim)),
        vec3_scale(outward, -1));
    vec3 kept[MOST_OUTLINE_CORNERS + 1];
    bool worth_it = false;
    for (uint32_t i = 0; i < portal->outline_count; i++)
        worth_it = worth_it ||
                   plane_distance(inside, portal->outline[i]) < -LEAST_BEVEL_VOXELS * field->voxel;
    if (!worth_it)
        return;
    portal->outline_count = polygon_clip(portal->outline, portal->outline_count, inside, kept);
    for (uint32_t i = 0; i < portal->outline_count; i++)
        portal->outline[i] = kept[i];
}

static bool add_portal(const portal_fitter *fitter, const border_face *faces, uint32_t count,
                       vec3 normal)
{
    const span_field *field = fitter->field;
    const double rim = fitter->gaps ? GAP_RIM_VOXELS : RIM_VOXELS;
    vec3 axes[3] = {[2] = normal};
    plane_axes(normal, &axes[0], &axes[1]);
    affine frame = affine_translation(field->origin);
    double low[3], high[3];
    for (uint32_t i = 0; i < 3; i++) {
        high[i] = (reach(faces, count, axes[i]) + (i < 2 ? rim : 0)) * field->voxel;
        low[i] = -(reach(faces, count, vec3_scale(axes[i], -1)) + (i < 2 ? rim : 0)) * field->voxel;
        for (uint32_t row = 0; row < 3; row++)
            frame.m[row][i] = vec3_axis(axes[i], row);
    }
    found_portal portal =
        portal_over_box(faces->from, faces->to, &frame,
                        (box3){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}});
    portal.is_gap = fitter->gaps;
    for (uint32_t corner = 0; corner < 4; corner++)
        bevel(fitter, faces, count,
              vec3_normalize(vec3_step(vec3_scale(axes[0], corner % 2 ? 1 : -1), axes[1],
                                       corner / 2 ? 1 : -1)),
              rim, &portal);
    return ARRAY_PUSH(fitter->portals, portal);
}

static void swap_faces(border_face *a, border_face *b)
{
    const border_face face = *a;
    *a = *b;
    *b = face;
}

/* Parts the level faces from the upright ones, or else halves the group along its longer side. */
static uint32_t cut_group(border_face *faces, uint32_t count)
{
    box3 box = box_empty();
    uint32_t level = 0, first_half = 0;
    for (uint32_t i = 0; i < count; i++) {
        box = box_union(box, faces[i].box);
        level += faces[i].flux.y != 0;
    }
    const vec3 size = box_size(box);
    const uint32_t axis = level == count ? 1 : size.x > size.z ? 0 : 2;
    for (uint32_t i = 0; i < count; i++)
        if (level && level < count
                ? faces[i].flux.y != 0
                : vec3_axis(box_centre(faces[i].box), axis) < vec3_axis(box_centre(box), axis))
            swap_faces(&faces[i], &faces[first_half++]);
    return first_half;
}

static bool fit_group(const portal_fitter *fitter, border_face *faces, uint32_t count,
                      uint32_t depth)
{
    const vec3 normal = thinnest_direction(faces, count);
    const bool flat = breadth(faces, count, normal) * fitter->field->voxel <=
                      (fitter->gaps ? FLAT_GAP_METRES : FLAT_METRES);
    const uint32_t half = flat || depth == DEEPEST_CUT ? 0 : cut_group(faces, count);
    if (half == 0 || half == count)
        return add_portal(fitter, faces, count, normal);
    return fit_group(fitter, faces, half, depth + 1) &&
           fit_group(fitter, faces + half, count - half, depth + 1);
}

/* Moves to the front the first face and all that come near the growing box round them. */
static uint32_t gather_group(border_face *faces, uint32_t count, double joining)
{
    box3 box = faces[0].box;
    uint32_t taken = 1;
    for (uint32_t before = 0; before != taken;) {
        before = taken;
        for (uint32_t i = taken; i < count; i++)
            if (box_overlaps(box_grown(box, joining), faces[i].box)) {
                box = box_union(box, faces[i].box);
                swap_faces(&faces[i], &faces[taken++]);
            }
    }
    return taken;
}

/* Moves to the front the faces that none of the first `known` portals covers, and counts them. */
static uint32_t keep_uncovered(const portal_fitter *fitter, border_face *faces, uint32_t count,
                               uint32_t known)
{
    for (uint32_t number = 0; number < known && count; number++) {
        const found_portal *portal = &fitter->portals->items[number];
        if ((portal->from != faces->from || portal->to != faces->to) &&
            (portal->to != faces->from || portal->from != faces->to))
            continue;
        for (uint32_t i = count; i-- > 0;) {
            const box3 box = {field_point(fitter->field, faces[i].box.min),
                              field_point(fitter->field, faces[i].box.max)};
            if (box_overlaps(box, portal->box))
                swap_faces(&faces[i], &faces[--count]);
        }
    }
    return count;
}

bool borders_fit_portals(const span_field *field, face_list *faces, bool gaps, portal_list *portals)
{
    const portal_fitter fitter = {field, gaps, portals};
    const uint32_t known = gaps ? portals->count : 0;
    const double joining = greater(JOINING_METRES / field->voxel, gaps ? GAP_SAMPLING : 2);
    for (uint32_t first = 0, end; first < faces->count; first = end) {
        end = borders_pair_end(faces, first);
        border_face *group = faces->items + first;
        for (uint32_t left = keep_uncovered(&fitter, group, end - first, known), count; left;
             left -= count, group += count) {
            count = gather_group(group, left, joining);
            if ((!gaps || count >= LEAST_GAP_FACES) && !fit_group(&fitter, group, count, 0))
                return false;
        }
    }
    return true;
}
