/* Making the portals: their planes and hulls, the cells that they join, and which way they face. */
#include "scene/links.h"

#include "base/polygon.h"

#include <stdlib.h>

/* Two declarations this near each other are the same portal, named from each of its rooms. */
static const double SAME_PORTAL_METRES = 0.01;
/* About as much work as one of the prober's steps. */
enum { COMPARISONS_PER_STEP = 64 };

plane portal_edge_plane(const scene_portal *portal, uint32_t edge)
{
    const vec3 from = portal->hull[edge], to = portal->hull[(edge + 1) % portal->hull_count];
    return plane_through(from,
                         vec3_normalize(vec3_cross(portal->surface.normal, vec3_sub(to, from))));
}

bool portal_hull_holds(const scene_portal *portal, vec3 point, double slack)
{
    for (uint32_t edge = 0; edge < portal->hull_count; edge++)
        if (plane_distance(portal_edge_plane(portal, edge), point) < -slack)
            return false;
    return true;
}

void portal_free(const scene_portal *portal)
{
    free(portal->outline);
    free(portal->hull);
}

bool portal_shape(const enf_scene *scene, const placement *place, scene_portal *portal)
{
    const graph_node *node = &scene->graph.nodes.items[place->node];
    const graph_portal *source = &node->portal;
    *portal = (scene_portal){.name = node->name,
                             .node = place->node,
                             .from = NO_INDEX,
                             .to = NO_INDEX,
                             .is_gap = source->is_gap,
                             .kind = source->kind,
                             .open = source->open,
                             .box = box_empty(),
                             .outline = calloc((size_t)source->outline_count + 1, sizeof(vec3)),
                             .hull = calloc(MOST_HULL_CORNERS, sizeof(vec3)),
                             .outline_count = source->outline_count};
    if (!portal->outline || !portal->hull) {
        portal_free(portal);
        return false;
    }
    for (uint32_t i = 0; i < portal->outline_count; i++) {
        portal->outline[i] = affine_point(&place->world_from_node, source->outline[i]);
        portal->box = box_with_point(portal->box, portal->outline[i]);
    }
    const vec3 normal = vec3_normalize(polygon_normal(portal->outline, portal->outline_count));
    if (!(vec3_length(normal) > 0.5))
        return true;
    portal->surface = plane_through(polygon_centre(portal->outline, portal->outline_count), normal);
    portal->hull_count = polygon_hull(portal->outline, portal->outline_count, normal, portal->hull);
    return true;
}

void portal_turn_round(scene_portal *portal)
{
    polygon_reverse(portal->outline, portal->outline_count);
    polygon_reverse(portal->hull, portal->hull_count);
    portal->surface = plane_flipped(portal->surface);
}

/* NULL if the portal is sound, or else what is wrong with it. */
static const char *resolve(const scene_builder *builder, cell_prober *prober,
                           const placement *place, scene_portal *portal)
{
    const enf_scene *scene = builder->scene;
    const graph_portal *source = &scene->graph.nodes.items[place->node].portal;
    portal->from = place->cell != NO_INDEX ? place->cell : scene->loose_cell;
    portal->to =
        source->target != NO_INDEX ? builder->scene->cell_of_node[source->target] : NO_INDEX;
    if (portal->from == NO_INDEX)
        return "lies in no cell";
    if (portal->hull_count < 3)
        return "has no area";
    portal->thickness =
        source->thickness *
        vec3_length(affine_direction(
            &place->world_from_node,
            vec3_normalize(polygon_normal(source->outline, source->outline_count))));
    if (!scene->graph.atlas && portal_faces_its_own_cell(prober, portal))
        portal_turn_round(portal);
    if (source->target == NO_INDEX)
        portal->to = prober_cell_toward(prober, polygon_centre(portal->hull, portal->hull_count),
                                        portal->surface.normal, portal->from);
    return portal->to == NO_INDEX       ? "leads to no cell"
           : portal->to == portal->from ? "leads to its own cell"
                                        : NULL;
}

/* Whether each corner of a portal lies at one of another's. */
static bool has_corners_of(cell_prober *prober, const scene_portal *portal,
                           const scene_portal *other)
{
    bool same = true;
    for (uint32_t mine = 0; same && mine < portal->outline_count; mine++) {
        uint32_t theirs = 0;
        while (theirs < other->outline_count &&
               !(vec3_distance(portal->outline[mine], other->outline[theirs]) < SAME_PORTAL_METRES))
            theirs++;
        prober->steps_left -= theirs / COMPARISONS_PER_STEP;
        same = theirs < other->outline_count;
    }
    return same;
}

/* An earlier declaration of the same opening, or NULL. */
static scene_portal *find_twin(cell_prober *prober, const scene_portal *portal)
{
    const enf_scene *scene = prober->scene;
    const scene_cell *cell = &scene->cells.items[portal->from];
    const box3 near = box_grown(portal->box, SAME_PORTAL_METRES);
    prober->steps_left -= cell->portals.count / COMPARISONS_PER_STEP;
    for (uint32_t i = 0; i < cell->portals.count; i++) {
        scene_portal *other = &scene->portals.items[cell->portals.items[i]];
        if (portal_neighbour(other, portal->from) == portal->to &&
            other->outline_count == portal->outline_count && box_overlaps(near, other->box) &&
            has_corners_of(prober, portal, other))
            return other;
    }
    return NULL;
}

/* An opening leads each way that either declaration says. */
static void merge_into_twin(scene_portal *twin, const scene_portal *portal)
{
    if (portal->kind == ENF_PORTAL_TWO_WAY || portal->from != twin->from)
        twin->kind = ENF_PORTAL_TWO_WAY;
    if (twin->open == ENF_SWITCH_AUTO)
        twin->open = portal->open;
}

static bool add_portal(const scene_builder *builder, cell_prober *prober, const placement *place)
{
    enf_scene *scene = builder->scene;
    const uint32_t target = scene->graph.nodes.items[place->node].portal.target;
    if (target != NO_INDEX && !scene_placement(scene, target))
        return true; /* an edit has removed it */
    scene_portal portal;
    if (!portal_shape(scene, place, &portal))
        return false;
    const char *fault = resolve(builder, prober, place, &portal);
    if (fault)
        graph_warn(&scene->graph, "the portal \"%s\" %s, and is left out", portal.name, fault);
    scene_portal *twin = fault || scene->graph.atlas ? NULL : find_twin(prober, &portal);
    if (twin)
        merge_into_twin(twin, &portal);
    const bool wanted = !fault && !twin;
    if (!wanted || !ARRAY_PUSH(&scene->portals, portal)) {
        portal_free(&portal);
        return !wanted;
    }
    builder->portal_of_node[place->node] = scene->portals.count;
    scene->gap_count += portal.is_gap;
    return ARRAY_PUSH(&scene->cells.items[portal.from].portals, scene->portals.count - 1) &&
           (portal.is_gap ||
            ARRAY_PUSH(&scene->cells.items[portal.to].portals, scene->portals.count - 1));
}

static bool add_portals(const scene_builder *builder, cell_prober *prober, bool gaps)
{
    for (uint32_t i = 0; i < builder->scene->placements.count && prober->steps_left > 0; i++) {
        const placement *place = &builder->scene->placements.items[i];
        const graph_node *node = &builder->scene->graph.nodes.items[place->node];
        if (node->kind == NODE_PORTAL && !place->is_astray && !kind_is_link(node->portal.kind) &&
            node->portal.is_gap == gaps && !add_portal(builder, prober, place))
            return false;
    }
    return true;
}

bool build_portals(scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    builder->portal_of_node = calloc(scene->graph.nodes.count, sizeof *builder->portal_of_node);
    cell_prober prober;
    const bool built = prober_init(&prober, scene) && builder->portal_of_node &&
                       add_portals(builder, &prober, false) &&
                       add_portals(builder, &prober, true) && build_links(builder, &prober);
    tree_free(&prober.shells);
    if (!built)
        return fail_memory(builder->error);
    if (prober.steps_left <= 0)
        return FAIL(builder->error, ENF_ERROR_FORMAT,
                    "too many portals lie on each other, or among models that overlap, to tell "
                    "where they lead");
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
