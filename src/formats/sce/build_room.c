/* A Room: one model for each part of its shell and of its joinery. */
#include "formats/sce/build.h"

#include "formats/sce/solid/trim.h"

#include <stdlib.h>

enum { MOST_OPENINGS = 256 };

typedef void trim_maker(surface *skin, const room *shell, const outline *profile);

/* The placement of a node where it is written, through all the nodes around it. */
static affine written_placement(const sce_value *object)
{
    affine whole = affine_identity();
    for (; object && sce_plays(object, ROLE_NODE); object = object->parent) {
        const affine own = placement_of(object);
        whole = affine_compose(&own, &whole);
    }
    return whole;
}

static bool cut_opening(const builder *build, const sce_value *link, const affine *room_from_world,
                        room *shell)
{
    const affine world_from_portal = written_placement(link->target);
    const affine room_from_portal = affine_compose(room_from_world, &world_from_portal);
    corner_list corners = {0};
    const bool traced = build_portal_corners(build, link->target, true, &corners);
    for (uint32_t i = 0; i < corners.count; i++)
        corners.items[i] = affine_point(&room_from_portal, corners.items[i]);
    const opening_result result =
        traced ? room_add_opening(shell, corners.items, corners.count) : OPENING_ADDED;
    free(corners.items);
    if (result == OPENING_ASTRAY)
        return SCE_FAIL(build->tree, link->place,
                        "the Portal at %s fits no wall, floor or ceiling of this Room: it "
                        "must be parallel to one, within its edges, and at most %g m behind it",
                        sce_line_of(build->tree, link->target->place, link->place).text,
                        DEEPEST_REVEAL_METRES);
    return traced && (result == OPENING_ADDED || build_out_of_memory(build));
}

static bool cut_openings(const builder *build, const sce_value *object, room *shell)
{
    const sce_list openings = sce_list_of(object, "openings");
    const affine world_from_room = written_placement(object);
    affine room_from_world;
    if (!affine_invert(&world_from_room, &room_from_world))
        return SCE_FAIL(build->tree, object->place, "this Room is scaled to nothing");
    if (openings.count > MOST_OPENINGS)
        return SCE_FAIL(build->tree, object->place, "a Room may have at most %d openings",
                        MOST_OPENINGS);
    for (uint32_t i = 0; i < openings.count; i++)
        if (!cut_opening(build, &openings.items[i], &room_from_world, shell))
            return false;
    return true;
}

/* Frees the surface. A room without openings has no reveals, so a part may be empty. */
static bool add_model(builder *build, const sce_value *object, surface *skin,
                      const sce_value *material)
{
    bool good = skin->problem == SURFACE_GOOD && skin->indices.count == 0;
    graph_model model;
    uint32_t node;
    if (!good && build_surface(build, object, skin, material, &model.mesh) &&
        build_material(build, material, &model.material) &&
        build_part(build, object, NODE_MODEL, &node)) {
        build->graph->nodes.items[node].model = model;
        good = true;
    }
    surface_free(skin);
    return good;
}

static const sce_value *material_of_part(const sce_value *object, room_part part)
{
    static const char *const KEYS[ROOM_PART_COUNT] = {[ROOM_FLOOR] = "floor",
                                                      [ROOM_WALLS] = "walls",
                                                      [ROOM_CEILING] = "ceiling",
                                                      [ROOM_REVEALS] = "reveals"};
    const sce_value *material = sce_link(object, KEYS[part]);
    if (material)
        return material;
    return part == ROOM_REVEALS ? material_of_part(object, ROOM_WALLS) : material_around(object);
}

static bool add_trim(builder *build, const sce_value *object, const room *shell,
                     const sce_value *moulding, trim_maker *make)
{
    const sce_value *material = sce_link(moulding, "material");
    outline profile = {0};
    surface skin = build_begin_surface(build);
    const bool traced = build_loop(build, sce_find(moulding, "profile"), &profile);
    if (traced)
        make(&skin, shell, &profile);
    free(profile.items);
    return traced && add_model(build, object, &skin, material ? material : material_around(object));
}

static bool add_models(builder *build, const sce_value *object, const room *shell)
{
    for (room_part part = 0; part < ROOM_PART_COUNT; part++) {
        surface skin = build_begin_surface(build);
        surface_add_room_part(&skin, shell, part);
        if (!add_model(build, object, &skin, material_of_part(object, part)))
            return false;
    }
    const sce_list mouldings = sce_list_of(object, "mouldings");
    for (uint32_t i = 0; i < mouldings.count; i++)
        if (!add_trim(build, object, shell, mouldings.items[i].target, surface_add_moulding))
            return false;
    const sce_value *casing = sce_link(object, "casing");
    return !casing || add_trim(build, object, shell, casing, surface_add_casings);
}

bool build_room(builder *build, const sce_value *object)
{
    outline plan = {0};
    const bool planned = build_loop(build, sce_find(object, "plan"), &plan);
    room shell = room_from_plan(plan, sce_number(object, "height", 0),
                                sce_boolean(object, "outside", false));
    const bool built =
        planned && cut_openings(build, object, &shell) && add_models(build, object, &shell);
    room_free(&shell);
    return built;
}
