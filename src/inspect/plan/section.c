/* Cutting the scene's triangles with a level plane, to get the strokes of a floor. */
#include "inspect/plan/floor.h"

#include "base/polygon.h"

#include <stdlib.h>

/* A second cut shows the beds and the seats. */
static const double FURNITURE_CUT_METRES = 0.35;
/* A wall is upright, and either its triangles are tall or it is a storey high. */
static const double MOST_WALL_NORMAL_Y = 0.05;
static const double LEAST_WALL_TRIANGLE_METRES = 0.8, LEAST_WALL_METRES = 2.2;

static stroke_kind kind_of(const enf_scene *scene, const scene_instance *instance,
                           const vec3 corners[3])
{
    const vec3 normal = vec3_normalize(polygon_normal(corners, 3));
    const double height = greater(greater(corners[0].y, corners[1].y), corners[2].y) -
                          lesser(lesser(corners[0].y, corners[1].y), corners[2].y);
    if (scene->graph.materials.items[instance->material].alpha == RAS_ALPHA_BLEND)
        return STROKE_GLASS;
    const bool is_tall =
        height >= LEAST_WALL_TRIANGLE_METRES || box_size(instance->box).y >= LEAST_WALL_METRES;
    return is_tall && fabs(normal.y) <= MOST_WALL_NORMAL_Y ? STROKE_WALL : STROKE_FURNITURE;
}

static int compare_dots(plan_dot a, plan_dot b)
{
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

static int compare_strokes(const void *first, const void *second)
{
    const plan_stroke *a = first, *b = second;
    const int order = compare_dots(a->from, b->from);
    return order ? order : compare_dots(a->to, b->to);
}

/* Keeps what lies on the plan of the line between two points. False if nothing does. */
static bool trim_to_plan(const building_plan *plan, vec3 ends[2])
{
    const box3 box = plan->extent;
    const plane edges[] = {{{1, 0, 0}, -box.min.x},
                           {{-1, 0, 0}, box.max.x},
                           {{0, 0, 1}, -box.min.z},
                           {{0, 0, -1}, box.max.z}};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        const double first = plane_distance(edges[i], ends[0]),
                     second = plane_distance(edges[i], ends[1]);
        if (!(first >= 0 || second >= 0))
            return false;
        if (first < 0 || second < 0)
            ends[second < 0] = vec3_lerp(ends[0], ends[1], first / (first - second));
    }
    return vec3_is_finite(ends[0]) && vec3_is_finite(ends[1]);
}

/* False if the triangle leaves no stroke at this height. Strokes shorter than a dot vanish, and
 * their neighbours still meet. */
static bool cut_triangle(const building_plan *plan, const vec3 corners[3], double height,
                         plan_stroke *stroke)
{
    vec3 ends[3];
    uint32_t count = 0;
    for (size_t i = 0; i < 3; i++)
        count += plan_edge_crosses(corners[i], corners[(i + 1) % 3], height, &ends[count]);
    if (count != 2 || !trim_to_plan(plan, ends))
        return false;
    const plan_dot a = plan_dot_at(plan, ends[0]), b = plan_dot_at(plan, ends[1]);
    *stroke = compare_dots(a, b) < 0 ? (plan_stroke){a, b} : (plan_stroke){b, a};
    return compare_dots(a, b) != 0;
}

static bool cut_instance(const building_plan *plan, const scene_instance *instance,
                         plan_floor *storey)
{
    const double low = storey->height + FURNITURE_CUT_METRES,
                 high = storey->height + PLAN_CUT_METRES;
    if (instance->box.max.y < low || instance->box.min.y > high)
        return true;
    for (uint32_t i = 0; i < plan_count_triangles(plan->scene, instance); i++) {
        vec3 corners[3];
        plan_stroke stroke;
        plan_fetch_triangle(plan->scene, instance, i, corners);
        stroke_kind kind = STROKE_FURNITURE;
        if (cut_triangle(plan, corners, high, &stroke))
            kind = kind_of(plan->scene, instance, corners);
        else if (!cut_triangle(plan, corners, low, &stroke))
            continue;
        if (!ARRAY_PUSH(&storey->strokes[kind], stroke))
            return false;
    }
    return true;
}

static void drop_repeats(stroke_list *strokes)
{
    if (strokes->count == 0)
        return;
    qsort(strokes->items, strokes->count, sizeof *strokes->items, compare_strokes);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < strokes->count; i++)
        if (compare_strokes(&strokes->items[i], &strokes->items[kept - 1]) != 0)
            strokes->items[kept++] = strokes->items[i];
    strokes->count = kept;
}

bool plan_cut_section(const building_plan *plan, plan_floor *storey)
{
    for (uint32_t i = 0; i < plan->instances.count; i++)
        if (!cut_instance(plan, &plan->scene->instances.items[plan->instances.items[i]], storey))
            return false;
    for (size_t kind = 0; kind < STROKE_KINDS; kind++)
        drop_repeats(&storey->strokes[kind]);
    return true;
}

bool plan_cut_portal(const building_plan *plan, const scene_portal *portal, double height,
                     plan_stroke *stroke)
{
    vec3 ends[2];
    uint32_t count = 0;
    for (uint32_t i = 0; i < portal->hull_count && count < 2; i++)
        count += plan_edge_crosses(portal->hull[i], portal->hull[(i + 1) % portal->hull_count],
                                   height, &ends[count]);
    if (count == 2)
        *stroke = (plan_stroke){plan_dot_at(plan, ends[0]), plan_dot_at(plan, ends[1])};
    return count == 2;
}
