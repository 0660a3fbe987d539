/* The profiles that Assimp 5.2 skips or gets wrong, as plain outlines. It fills in holes, skips a
 * circle, puts an I section's corner where its centre belongs, and knows no other steel section. */
#include "formats/assimp/ifc/translator.h"

#include <stdlib.h>

/* Closes the outline, and writes it in a profile's place. */
static bool put_outline(translator *work, const step_entity *profile, point_list *corners)
{
    const vec3 first = corners->items[0];
    if (!ifc_allocated(work, ARRAY_PUSH(corners, first)))
        return false;
    const uint64_t outline = ++work->last_id;
    ifc_put_polyline(work, outline, corners);
    ifc_begin_as(work, profile->id, "IFCARBITRARYCLOSEDPROFILEDEF");
    ifc_put_value(work, step_argument(profile, 0));
    put_text(work->out, ",$," REF ");\n", outline);
    return true;
}

/* Without the last corner, if that is the first again. */
static bool add_loop(translator *work, const char *curve, point_list *points, number_list *ends)
{
    point_list loop = {0};
    bool added = ifc_trace(work, step_target(&work->file, curve), &loop);
    if (added && vec3_distance(loop.items[0], loop.items[loop.count - 1]) == 0)
        loop.count--;
    for (uint32_t i = 0; added && i < loop.count; i++)
        added = ifc_allocated(work, ARRAY_PUSH(points, loop.items[i]));
    free(loop.items);
    return added && ifc_allocated(work, ARRAY_PUSH(ends, points->count));
}

/* ProfileType, ProfileName, OuterCurve, InnerCurves */
static bool write_traced(translator *work, const step_entity *profile)
{
    point_list points = {0}, corners = {0};
    number_list ends = {0}, joined = {0};
    bool written = add_loop(work, step_argument(profile, 2), &points, &ends);
    for (const char *at = step_first(step_argument(profile, 3)); written && at; at = step_next(at))
        written = add_loop(work, at, &points, &ends);
    written = written && points.count > 0 && ifc_join_holes(work, &points, &ends, &joined);
    for (uint32_t i = 0; written && i < joined.count; i++)
        written = ifc_allocated(work, ARRAY_PUSH(&corners, points.items[joined.items[i]]));
    written = written && corners.count > 0 && put_outline(work, profile, &corners);
    free(points.items);
    free(corners.items);
    free(ends.items);
    free(joined.items);
    return written;
}

/* The holes of IFC2x3 are left to Assimp, so that pictures of those models stay as they are. */
ifc_outcome ifc_write_closed_profile(translator *work, const step_entity *entity)
{
    const bool needs_holes = !work->is_ifc2 && step_first(step_argument(entity, 3));
    if ((needs_holes || step_is(step_follow(&work->file, entity, 2), "IFCCIRCLE")) &&
        write_traced(work, entity))
        return IFC_WRITTEN;
    ifc_outcome outcome = ifc_copy(work, entity);
    if (needs_holes && !outcome.lacking)
        outcome.lacking = "the holes of an IFCARBITRARYPROFILEDEFWITHVOIDS";
    return outcome;
}

enum { MOST_SECTION_CORNERS = 12 };

typedef struct {
    uint32_t count;
    double corners[MOST_SECTION_CORNERS][2];
} section;

/* Centred on its bounds, with no fillets or slopes. The sizes are, for
 *   I:     OverallWidth, OverallDepth, WebThickness, FlangeThickness
 *   T, U:  Depth, FlangeWidth, WebThickness, FlangeThickness
 *   C:     Depth, Width, WallThickness, Girth
 *   L:     Depth, Width, Thickness */
static section section_of(char letter, const double sizes[4])
{
    const double x = sizes[letter == 'I' ? 0 : 1] / 2, y = sizes[letter == 'I' ? 1 : 0] / 2;
    const double wall = sizes[2], half = wall / 2, inner = y - sizes[3];
    switch (letter) {
    case 'I':
        return (section){12,
                         {{-x, -y},
                          {x, -y},
                          {x, -inner},
                          {half, -inner},
                          {half, inner},
                          {x, inner},
                          {x, y},
                          {-x, y},
                          {-x, inner},
                          {-half, inner},
                          {-half, -inner},
                          {-x, -inner}}};
    case 'T':
        return (section){8,
                         {{-half, -y},
                          {half, -y},
                          {half, inner},
                          {x, inner},
                          {x, y},
                          {-x, y},
                          {-x, inner},
                          {-half, inner}}};
    case 'U':
        return (section){8,
                         {{-x, -y},
                          {x, -y},
                          {x, -inner},
                          {wall - x, -inner},
                          {wall - x, inner},
                          {x, inner},
                          {x, y},
                          {-x, y}}};
    case 'C':
        return (section){12,
                         {{-x, -y},
                          {x, -y},
                          {x, -inner},
                          {x - wall, -inner},
                          {x - wall, wall - y},
                          {wall - x, wall - y},
                          {wall - x, y - wall},
                          {x - wall, y - wall},
                          {x - wall, inner},
                          {x, inner},
                          {x, y},
                          {-x, y}}};
    default:
        return (section){
            6, {{-x, -y}, {x, -y}, {x, wall - y}, {wall - x, wall - y}, {wall - x, y}, {-x, y}}};
    }
}

/* ProfileType, ProfileName, Position, and the sizes. An L with no width has equal legs. */
ifc_outcome ifc_write_section(translator *work, const step_entity *entity)
{
    double sizes[4] = {0};
    for (uint32_t i = 0; i < COUNT_OF(sizes); i++)
        sizes[i] = step_real_or(sizes[0], step_argument(entity, 3 + i));
    const section shape = section_of(entity->type[sizeof "IFC" - 1], sizes);
    const affine place = ifc_flat_placement(work, step_follow(&work->file, entity, 2));
    point_list corners = {0};
    bool written = true;
    for (uint32_t i = 0; written && i < shape.count; i++) {
        const vec3 corner = {shape.corners[i][0], shape.corners[i][1], 0};
        written = ifc_allocated(work, ARRAY_PUSH(&corners, affine_point(&place, corner)));
    }
    written = written && corners.count > 0 && put_outline(work, entity, &corners);
    free(corners.items);
    return written ? IFC_WRITTEN : ifc_lacking(IFC_DAMAGED);
}
