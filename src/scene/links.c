/* Making the links: mirrors, teleports and screens, each with the map to the place that it shows.
 */
#include "scene/links.h"

#include "base/exact.h"
#include "base/polygon.h"

static const double USUAL_SCREEN_FOV = 60;
/* An axis with a smaller share across a plane lies in it. */
static const double LEAST_SHARE = 1e-6;

static vec3 axis_of(const placement *place, vec3 axis)
{
    return vec3_normalize(affine_direction(&place->world_from_node, axis));
}

static vec3 origin_of(const placement *place)
{
    return affine_point(&place->world_from_node, (vec3){0, 0, 0});
}

/* The rigid frame whose z is `front` and whose y is as near the node's as may be. A node's scale
 * sizes its outline, and not the world beyond. */
static affine rigid_frame(const placement *place, vec3 origin, vec3 front)
{
    vec3 right = vec3_cross(axis_of(place, (vec3){0, 1, 0}), front), up;
    if (!(vec3_length(right) > LEAST_SHARE))
        plane_axes(front, &right, &up);
    right = vec3_normalize(right);
    up = vec3_cross(front, right);
    return (affine){{{right.x, up.x, front.x, origin.x},
                     {right.y, up.y, front.y, origin.y},
                     {right.z, up.z, front.z, origin.z}}};
}

/* A face is seen from its node's +z. If its points stand edge on to that, its room decides. */
static void turn_to_front(cell_prober *prober, const placement *place, scene_portal *face)
{
    const double share = vec3_dot(face->surface.normal, axis_of(place, (vec3){0, 0, 1}));
    if (fabs(share) > LEAST_SHARE ? share > 0 : portal_faces_its_own_cell(prober, face))
        portal_turn_round(face);
}

static affine frame_of_face(const placement *place, const scene_portal *face, vec3 front)
{
    const vec3 origin = origin_of(place);
    return rigid_frame(
        place, vec3_step(origin, face->surface.normal, -plane_distance(face->surface, origin)),
        front);
}

static uint32_t cell_toward(cell_prober *prober, const placement *place, vec3 point, vec3 direction)
{
    return place->cell != NO_INDEX ? place->cell
                                   : prober_cell_toward(prober, point, direction, NO_INDEX);
}

static affine reflection(plane glass)
{
    affine map = affine_identity();
    for (uint32_t row = 0; row < 3; row++)
        for (uint32_t column = 0; column < 4; column++)
            map.m[row][column] -= 2 * vec3_axis(glass.normal, row) *
                                  (column < 3 ? vec3_axis(glass.normal, column) : glass.offset);
    return map;
}

/* A screen's frame stands at the point from which its picture looks like a window. */
static affine frame_of_pinhole(const affine *frame, const scene_portal *face, double fov)
{
    affine inverse = affine_identity();
    affine_invert(frame, &inverse);
    box3 bounds = box_empty();
    for (uint32_t i = 0; i < face->outline_count; i++)
        bounds = box_with_point(bounds, affine_point(&inverse, face->outline[i]));
    vec3 pinhole = box_centre(bounds);
    pinhole.z = box_size(bounds).y / 2 / exact_tan((fov > 0 ? fov : USUAL_SCREEN_FOV) / 2);
    const affine to_pinhole = affine_translation(pinhole);
    return affine_compose(frame, &to_pinhole);
}

/* Where a link comes out. One looks along the frame's -z. */
typedef struct {
    affine frame;
    uint32_t cell;
} link_exit;

/* One comes out of a portal's front. False if memory ran out. */
static bool leave_by_portal(const scene_builder *builder, cell_prober *prober,
                            const placement *place, link_exit *exit)
{
    const enf_scene *scene = builder->scene;
    scene_portal face;
    if (!portal_shape(scene, place, &face))
        return false;
    if (face.hull_count >= 3) {
        face.from = place->cell;
        turn_to_front(prober, place, &face);
        const vec3 outward = vec3_scale(face.surface.normal, -1);
        exit->frame = frame_of_face(place, &face, face.surface.normal);
        exit->cell =
            cell_toward(prober, place, polygon_centre(face.hull, face.hull_count), outward);
        const uint32_t number = builder->portal_of_node[place->node];
        if (number && place->next == NO_INDEX) {
            const scene_portal *doorway = &scene->portals.items[number - 1];
            exit->cell =
                vec3_dot(doorway->surface.normal, outward) > 0 ? doorway->to : doorway->from;
        }
    }
    portal_free(&face);
    return true;
}

/* Sets `beyond` and `face.to`, which stays NO_INDEX if there is no way out. */
static bool find_beyond(const scene_builder *builder, cell_prober *prober, const placement *place,
                        scene_link *link)
{
    const enf_scene *scene = builder->scene;
    const graph_portal *source = &scene->graph.nodes.items[place->node].portal;
    if (source->kind == ENF_PORTAL_MIRROR) {
        link->beyond = reflection(link->face.surface);
        link->face.to = link->face.from;
        return true;
    }
    const placement *far = scene_placement(scene, source->exit);
    link_exit exit = {.cell = NO_INDEX};
    if (scene->graph.nodes.items[far->node].kind == NODE_PORTAL) {
        if (!leave_by_portal(builder, prober, far, &exit))
            return false;
    } else {
        const vec3 back = axis_of(far, (vec3){0, 0, 1});
        exit = (link_exit){rigid_frame(far, origin_of(far), back),
                           cell_toward(prober, far, origin_of(far), vec3_scale(back, -1))};
    }
    affine entry = frame_of_face(place, &link->face, vec3_scale(link->face.surface.normal, -1));
    if (source->kind == ENF_PORTAL_SCREEN)
        entry = frame_of_pinhole(&entry, &link->face, source->fov);
    affine inverse;
    if (!far->is_astray && affine_determinant(&exit.frame) > 0.5 &&
        affine_invert(&entry, &inverse)) {
        link->beyond = affine_compose(&exit.frame, &inverse);
        link->face.to = exit.cell;
    }
    return true;
}

/* NULL if the link is sound, or else what is wrong with it. */
static const char *find_fault(const scene_link *link)
{
    return link->face.hull_count < 3     ? "has no area"
           : link->face.from == NO_INDEX ? "lies in no cell"
           : link->face.to == NO_INDEX   ? "has no exit into a cell"
                                         : NULL;
}

static bool add_link(const scene_builder *builder, cell_prober *prober, const placement *place)
{
    enf_scene *scene = builder->scene;
    const graph_portal *source = &scene->graph.nodes.items[place->node].portal;
    const bool is_mirror = source->kind == ENF_PORTAL_MIRROR;
    const bool lost_its_exit = !is_mirror && !scene_placement(scene, source->exit);
    scene_link link = {.beyond = affine_identity()};
    scene_portal *face = &link.face;
    if (!portal_shape(scene, place, face))
        return false;
    if (lost_its_exit) /* by an edit. Its sheet stays, or its wall would have a hole. */
        face->open = ENF_SWITCH_OFF;
    bool made = true;
    if (face->hull_count >= 3) {
        face->from = place->cell;
        turn_to_front(prober, place, face);
        face->from = cell_toward(prober, place, polygon_centre(face->hull, face->hull_count),
                                 vec3_scale(face->surface.normal, -1));
        if (is_mirror || (source->exit != GRAPH_ROOT && !lost_its_exit))
            made = find_beyond(builder, prober, place, &link);
        else if (face->open == ENF_SWITCH_OFF)
            face->to = face->from; /* a closed one needs no exit */
    }
    const char *fault = find_fault(&link);
    if (made && fault)
        graph_warn(&scene->graph, "the portal \"%s\" %s, and is left out", face->name, fault);
    if (fault || !ARRAY_PUSH(&scene->links, link)) {
        portal_free(face);
        return made && fault;
    }
    return ARRAY_PUSH(&scene->cells.items[face->from].links, scene->links.count - 1);
}

bool build_links(const scene_builder *builder, cell_prober *prober)
{
    for (uint32_t i = 0; i < builder->scene->placements.count && prober->steps_left > 0; i++) {
        const placement *place = &builder->scene->placements.items[i];
        const graph_node *node = &builder->scene->graph.nodes.items[place->node];
        if (node->kind == NODE_PORTAL && !place->is_astray && kind_is_link(node->portal.kind) &&
            !add_link(builder, prober, place))
            return false;
    }
    return true;
}
