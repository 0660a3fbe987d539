/* Making the portals: their planes and hulls, the cells that they join, and which way they face. */
#include "scene/build.h"

#include "base/polygon.h"
#include "scene/locate.h"

#include <stdlib.h>

/* How far to either side of a portal its rooms are looked for, nearest first. */
static const double PROBE_METRES[] = {0.02, 0.2, 0.6};
/* Two declarations this near each other are the same portal, named from each of its rooms. */
static const double SAME_PORTAL_METRES = 0.01;

static void free_portal(const scene_portal *portal)
{
    free(portal->outline);
    free(portal->hull);
}

/* False if the outline has no area. */
static bool shape_portal(scene_portal *portal, const graph_portal *source, const affine *world)
{
    portal->box = box_empty();
    for (uint32_t i = 0; i < portal->outline_count; i++) {
        portal->outline[i] = affine_point(world, source->outline[i]);
        portal->box = box_with_point(portal->box, portal->outline[i]);
    }
    const vec3 normal = vec3_normalize(polygon_normal(portal->outline, portal->outline_count));
    if (!(vec3_length(normal) > 0.5))
        return false;
    portal->surface = plane_through(polygon_centre(portal->outline, portal->outline_count), normal);
    portal->hull_count = polygon_hull(portal->outline, portal->outline_count, normal, portal->hull);
    return portal->hull_count >= 3;
}

static void turn_round(scene_portal *portal)
{
    polygon_reverse(portal->outline, portal->outline_count);
    polygon_reverse(portal->hull, portal->hull_count);
    portal->surface = plane_flipped(portal->surface);
}

static vec3 probe_point(const scene_portal *portal, double distance)
{
    return vec3_step(polygon_centre(portal->hull, portal->hull_count), portal->surface.normal,
                     distance);
}

/* How much more a cell surrounds the ground before a portal than the ground behind it. */
static int32_t lean_to_front(const enf_scene *scene, const scene_portal *portal, uint32_t cell)
{
    int32_t lean = 0;
    for (uint32_t i = 0; cell != NO_INDEX && i < COUNT_OF(PROBE_METRES); i++)
        lean += (int32_t)cell_surround_count(scene, cell, probe_point(portal, -PROBE_METRES[i])) -
                (int32_t)cell_surround_count(scene, cell, probe_point(portal, PROBE_METRES[i]));
    return lean;
}

/* The cell that best surrounds the ground behind a portal; else the one that holds the rest. */
static uint32_t cell_behind(const enf_scene *scene, const scene_portal *portal)
{
    uint32_t best = scene->loose_cell, best_count = 0;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        uint32_t count = 0;
        for (uint32_t i = 0; cell != portal->from && i < COUNT_OF(PROBE_METRES); i++) {
            const vec3 point = probe_point(portal, PROBE_METRES[i]);
            if (box_contains(scene->cells.items[cell].box, point))
                count += cell_surround_count(scene, cell, point);
        }
        if (count > best_count) {
            best = cell;
            best_count = count;
        }
    }
    return best;
}

/* NULL if the portal is sound, or else what is wrong with it. */
static const char *resolve(const scene_builder *builder, const placement *place,
                           scene_portal *portal)
{
    const enf_scene *scene = builder->scene;
    const graph_portal *source = &scene->graph.nodes.items[place->node].portal;
    portal->from = place->cell != NO_INDEX ? place->cell : scene->loose_cell;
    portal->to = source->target != NO_INDEX ? builder->cell_of_node[source->target] : NO_INDEX;
    if (portal->from == NO_INDEX)
        return "lies in no cell";
    if (!shape_portal(portal, source, &place->world_from_node))
        return "has no area";
    portal->thickness =
        source->thickness *
        vec3_length(affine_direction(
            &place->world_from_node,
            vec3_normalize(polygon_normal(source->outline, source->outline_count))));
    if (!scene->graph.atlas &&
        lean_to_front(scene, portal, portal->from) < lean_to_front(scene, portal, portal->to))
        turn_round(portal);
    if (source->target == NO_INDEX)
        portal->to = cell_behind(scene, portal);
    return portal->to == NO_INDEX       ? "leads to no cell"
           : portal->to == portal->from ? "leads to its own cell"
                                        : NULL;
}

static bool is_linked_already(const enf_scene *scene, const scene_portal *portal)
{
    const scene_cell *cell = &scene->cells.items[portal->from];
    for (uint32_t i = 0; i < cell->portals.count; i++) {
        const scene_portal *other = &scene->portals.items[cell->portals.items[i]];
        bool same = portal_neighbour(other, portal->from) == portal->to &&
                    other->outline_count == portal->outline_count;
        for (uint32_t mine = 0; same && mine < portal->outline_count; mine++) {
            same = false;
            for (uint32_t theirs = 0; theirs < other->outline_count; theirs++)
                same = same || vec3_distance(portal->outline[mine], other->outline[theirs]) <
                                   SAME_PORTAL_METRES;
        }
        if (same)
            return true;
    }
    return false;
}

static bool add_portal(const scene_builder *builder, const placement *place)
{
    enf_scene *scene = builder->scene;
    const graph_node *node = &scene->graph.nodes.items[place->node];
    const size_t corners = node->portal.outline_count;
    scene_portal portal = {.name = node->name,
                           .node = place->node,
                           .is_gap = node->portal.is_gap,
                           .kind = node->portal.kind,
                           .open = node->portal.open,
                           .outline = calloc(corners + 1, sizeof(vec3)),
                           .hull = calloc(MOST_HULL_CORNERS, sizeof(vec3)),
                           .outline_count = node->portal.outline_count};
    if (!portal.outline || !portal.hull) {
        free_portal(&portal);
        return false;
    }
    const char *fault = resolve(builder, place, &portal);
    if (fault)
        graph_warn(&scene->graph, "the portal \"%s\" %s, and is left out", node->name, fault);
    const bool wanted = !fault && (scene->graph.atlas || !is_linked_already(scene, &portal));
    if (!wanted || !ARRAY_PUSH(&scene->portals, portal)) {
        free_portal(&portal);
        return !wanted;
    }
    builder->portal_of_node[place->node] = scene->portals.count;
    scene->gap_count += portal.is_gap;
    return ARRAY_PUSH(&scene->cells.items[portal.from].portals, scene->portals.count - 1) &&
           (portal.is_gap ||
            ARRAY_PUSH(&scene->cells.items[portal.to].portals, scene->portals.count - 1));
}

static bool add_portals(const scene_builder *builder, bool gaps)
{
    for (uint32_t i = 0; i < builder->placements.count; i++) {
        const placement *place = &builder->placements.items[i];
        const graph_node *node = &builder->scene->graph.nodes.items[place->node];
        if (node->kind == NODE_PORTAL && node->portal.is_gap == gaps && !add_portal(builder, place))
            return false;
    }
    return true;
}

bool build_portals(scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    builder->portal_of_node = calloc(scene->graph.nodes.count, sizeof *builder->portal_of_node);
    if (!builder->portal_of_node || !add_portals(builder, false) || !add_portals(builder, true))
        return fail_memory(builder->error);
    for (scene_leaf *leaf = scene->leaves.items; leaf < scene->leaves.items + scene->leaves.count;
         leaf++) {
        const uint32_t node = scene->graph.nodes.items[leaf->node].leaf.portal;
        leaf->portal = node == NO_INDEX ? NO_INDEX : builder->portal_of_node[node] - 1;
        if (leaf->portal != NO_INDEX)
            scene->portals.items[leaf->portal].is_door = true;
    }
    for (uint32_t i = 0; i < scene->portals.count - scene->gap_count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        box3 *from = &scene->cells.items[portal->from].box,
             *to = &scene->cells.items[portal->to].box;
        *from = box_union(*from, portal->box);
        *to = box_union(*to, portal->box);
    }
    return true;
}
