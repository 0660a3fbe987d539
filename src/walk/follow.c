/* A move is cut at the first portal by which it leaves its cell, and the rest goes on from there.
 */
#include "walk/follow.h"

#include "scene/locate.h"
#include "scene/query.h"

/* Two teleports may face each other with no room between them. */
enum { MOST_TELEPORTS = 1024 };

/* A point this near an outline is within it, and one this far past a doorway may not have crossed.
 */
static const double TOLERANCE_METRES = 1e-6;

/* What is left of a move. */
typedef struct {
    vec3 from, to;
    followed so_far;
    bool met_surface;
} move;

typedef struct {
    double share; /* of the move; above 1 if it stays in its cell */
    uint32_t cell;
    const scene_link *teleport; /* or NULL */
} crossing;

/* The share of a move at which it leaves through a portal, or infinity. */
static double share_at_portal(const scene_portal *portal, plane exit, const move *rest)
{
    const double before = plane_distance(exit, rest->from), after = plane_distance(exit, rest->to);
    if (before > TOLERANCE_METRES || after <= 0 || after <= before)
        return INFINITY;
    const double share = greater(before / (before - after), 0);
    const vec3 point = vec3_lerp(rest->from, rest->to, share);
    return portal_hull_holds(portal, point, TOLERANCE_METRES) ? share : INFINITY;
}

static void try_teleports(const enf_scene *scene, uint32_t cell, const move *rest, crossing *first)
{
    if (cell == NO_INDEX || rest->so_far.teleports == MOST_TELEPORTS)
        return;
    const scene_cell *room = &scene->cells.items[cell];
    for (uint32_t i = 0; i < room->links.count; i++) {
        const scene_link *link = &scene->links.items[room->links.items[i]];
        const double share = share_at_portal(&link->face, link->face.surface, rest);
        if (link_is_passable(link) && share <= first->share)
            *first = (crossing){share, link->face.to, link};
    }
}

static crossing first_crossing(const enf_scene *scene, const move *rest)
{
    const uint32_t cell = rest->so_far.cell;
    crossing first = {2, cell, NULL};
    for (uint32_t i = 0; cell != NO_INDEX && i < scene->cells.items[cell].portals.count; i++) {
        const scene_portal *portal =
            &scene->portals.items[scene->cells.items[cell].portals.items[i]];
        const double share = share_at_portal(portal, portal_exit(portal, cell), rest);
        if (share < first.share && !portal->is_gap)
            first = (crossing){share, portal_neighbour(portal, cell), NULL};
    }
    try_teleports(scene, cell, rest, &first);
    try_teleports(scene, scene->loose_cell, rest, &first);
    return first;
}

static void cross(move *rest, const crossing *at)
{
    rest->from = vec3_lerp(rest->from, rest->to, at->share);
    rest->so_far.cell = at->cell;
    if (!at->teleport)
        return;
    const affine *beyond = &at->teleport->beyond;
    rest->from = affine_point(beyond, rest->from);
    rest->to = affine_point(beyond, rest->to);
    rest->met_surface = false;
    rest->so_far.map = affine_compose(beyond, &rest->so_far.map);
    rest->so_far.onward =
        vec3_normalize(affine_direction(beyond, at->teleport->face.surface.normal));
    rest->so_far.teleports++;
}

static bool meets_surface(const enf_scene *scene, const move *rest, double share)
{
    return rest->so_far.cell != NO_INDEX &&
           cell_cast_ray(scene, rest->so_far.cell, rest->from, vec3_sub(rest->to, rest->from),
                         share) < share;
}

/* Portals alone can mislead: a cell may be unsealed, and those of an atlas only lie near the true
 * borders. An atlas knows no cell close to a surface, and there the portals decide. */
static uint32_t final_cell(const enf_scene *scene, const move *rest)
{
    const uint32_t cell = rest->so_far.cell;
    const bool is_sure =
        !rest->met_surface && cell != NO_INDEX &&
        (scene->graph.atlas || box_contains(scene->cells.items[cell].box, rest->to));
    if (is_sure && !scene->graph.atlas && cell != scene->loose_cell)
        return cell;
    const uint32_t located = scene_locate(scene, rest->to).cell;
    return located == NO_INDEX && is_sure ? cell : located;
}

static followed follow(const enf_scene *scene, uint32_t cell, vec3 from, vec3 to, bool is_clear)
{
    move rest = {from, to, {.cell = cell, .map = affine_identity()}, false};
    /* A straight line crosses no portal twice, unless doorways in one plane form a ring. */
    for (uint32_t doorways = 0; doorways <= scene->portals.count;) {
        const crossing next = first_crossing(scene, &rest);
        rest.met_surface =
            rest.met_surface || (!is_clear && meets_surface(scene, &rest, lesser(next.share, 1)));
        if (next.share > 1)
            break;
        cross(&rest, &next);
        doorways = next.teleport ? 0 : doorways + 1;
    }
    rest.so_far.cell = final_cell(scene, &rest);
    return rest.so_far;
}

followed walk_follow(const enf_scene *scene, uint32_t cell, vec3 from, vec3 to)
{
    return follow(scene, cell != NO_INDEX ? cell : scene_locate(scene, from).cell, from, to, false);
}

followed walk_follow_clear(const enf_scene *scene, uint32_t cell, vec3 from, vec3 to)
{
    return follow(scene, cell, from, to, true);
}
