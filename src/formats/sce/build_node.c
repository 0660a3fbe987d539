/* Nodes: their place, their children, and what each kind adds to that. */
#include "formats/sce/build.h"

#include "base/exact.h"

enum { MOST_NODES = 1 << 20 };

static const double DEFAULT_RANGE_METRES = 3, DEFAULT_OUTER_DEGREES = 45;

/* A Repeat that grows or shrinks past this has no use, and would soon overflow. */
static const double MOST_GROWTH = 1e6;

/* Adding a node moves them all, so no pointer to one is kept. */
static graph_node *node_at(const builder *build, uint32_t node)
{
    return &build->graph->nodes.items[node];
}

bool build_claim_nodes(builder *build, const sce_value *object)
{
    while (build->origins.count < build->graph->nodes.count)
        if (!ARRAY_PUSH(&build->origins, (node_origin){object}))
            return build_out_of_memory(build);
    return build->origins.count <= MOST_NODES ||
           SCE_FAIL(build->tree, object->place,
                    "a scene may have at most %d nodes; name those that repeat, and share them",
                    MOST_NODES);
}

static bool add_node(builder *build, const sce_value *origin, const char *name, node_kind kind,
                     uint32_t parent, uint32_t *node)
{
    *node = graph_add_node(build->graph, name, kind, parent);
    return *node != NO_INDEX ? build_claim_nodes(build, origin) : build_out_of_memory(build);
}

static node_kind kind_of(const sce_value *object)
{
    switch (sce_class_of(object)) {
    case CLASS_CELL:
        return NODE_CELL;
    case CLASS_PORTAL:
        return NODE_PORTAL;
    case CLASS_LEAF:
        return NODE_LEAF;
    case CLASS_LIGHT:
        return NODE_LIGHT;
    case CLASS_CAMERA:
        return NODE_CAMERA;
    case CLASS_MODEL:
        return sce_find(object, "file") ? NODE_GROUP : NODE_MODEL;
    default:
        return sce_plays(object, ROLE_GEOMETRY) ? NODE_MODEL : NODE_GROUP;
    }
}

bool build_reserve_node(builder *build, const sce_value *object, uint32_t *node)
{
    uint32_t *index = &build->records[object->id].index;
    const char *name = label_of(object);
    if (*index == NO_INDEX && !add_node(build, object, name, kind_of(object), NO_INDEX, index))
        return false;
    *node = *index;
    return true;
}

bool build_reserve_link(builder *build, const sce_value *object, const char *key, uint32_t *node)
{
    const sce_value *linked = sce_link(object, key);
    return !linked || build_reserve_node(build, linked, node);
}

bool build_part(builder *build, const sce_value *object, node_kind kind, uint32_t *node)
{
    return add_node(build, object, NULL, kind, build->records[object->id].index, node);
}

bool build_attach(builder *build, uint32_t parent, const sce_value *child)
{
    uint32_t node;
    return build_reserve_node(build, child, &node) &&
           (graph_attach(build->graph, parent, node) || build_out_of_memory(build));
}

static uint32_t stated_version(const builder *build, uint32_t file, uint32_t fallback)
{
    const sce_value *scene = build->files[file].scene;
    return scene ? sce_integer(scene, "version", fallback) : fallback;
}

/* In version 1, a Cell below a Portal is a child like any other. A file that states no version is
 * of the outermost file's, or else of the first, so that no release changes what it means. */
static bool links_by_children(const builder *build, uint32_t node)
{
    const graph_node *portal = node_at(build, node);
    const uint32_t file = build->origins.items[node].object->place.file;
    return portal->kind == NODE_PORTAL && sce_takes_target(portal->portal.kind) &&
           stated_version(build, file, stated_version(build, 0, 1)) > 1;
}

/* Tschirren links a portal to the cell behind it by making that its child. If it has the cells of
 * both its sides, each side looks for the one behind. */
static void aim_portal(const builder *build, uint32_t node, uint32_t cell)
{
    const sce_value *object = build->origins.items[node].object;
    bool *has_several = &build->records[object->id].has_several_cells;
    uint32_t *target = &node_at(build, node)->portal.target;
    if (sce_find(object, "target"))
        return;
    *has_several = *has_several || (*target != NO_INDEX && *target != cell);
    *target = *has_several ? NO_INDEX : cell;
}

bool build_add_child(builder *build, uint32_t parent, const sce_value *link)
{
    if (sce_class_of(link->target) == CLASS_CELL && links_by_children(build, parent)) {
        uint32_t cell;
        if (!build_reserve_node(build, link->target, &cell))
            return false;
        aim_portal(build, parent, cell);
        /* A cell that is only named here stays where it is written, however the portal is placed.
         */
        if (link != link->target)
            return true;
    }
    return build_attach(build, parent, link->target);
}

static bool attach_children(builder *build, uint32_t parent, const sce_value *object)
{
    const sce_list children = sce_list_of(object, "children");
    for (uint32_t i = 0; i < children.count; i++)
        if (!build_add_child(build, parent, &children.items[i]))
            return false;
    return true;
}

/* ---- Placement ---- */

/* One number turns about y, as nearly everything in a building does. */
static vec3 angles_of(const sce_value *object, const char *key)
{
    const sce_value *value = sce_find(object, key);
    if (value && value->kind == SCE_NUMBER)
        return (vec3){0, value->number, 0};
    return sce_triple(object, key, (vec3){0, 0, 0});
}

static affine placement(vec3 translation, vec3 angles, vec3 scale)
{
    const affine moved = affine_translation(translation), scaled = affine_scaling(scale);
    const bool is_turned = angles.x != 0 || angles.y != 0 || angles.z != 0;
    const affine turned =
        is_turned ? affine_rotation(angles.y, angles.x, angles.z) : affine_identity();
    const affine shaped = affine_compose(&turned, &scaled);
    return affine_compose(&moved, &shaped);
}

static affine plain_placement_of(const sce_value *object)
{
    return placement(sce_triple(object, "translation", (vec3){0, 0, 0}),
                     angles_of(object, "rotation"), sce_triple(object, "scale", (vec3){1, 1, 1}));
}

affine placement_of(const sce_value *object)
{
    const affine plain = plain_placement_of(object);
    const sce_list numbers = sce_list_of(object, "matrix");
    affine matrix = affine_identity();
    for (uint32_t i = 0; i < numbers.count; i++)
        matrix.m[i / 3][i % 3] = numbers.items[i].number;
    return numbers.count ? affine_compose(&plain, &matrix) : plain;
}

static bool fill_repeat(builder *build, const sce_value *object)
{
    const vec3 step = sce_triple(object, "step", (vec3){0, 0, 0}), turn = angles_of(object, "turn");
    uint32_t pattern, copy;
    if (!add_node(build, object, NULL, NODE_GROUP, NO_INDEX, &pattern) ||
        !attach_children(build, pattern, object))
        return false;
    double size = 1;
    for (uint32_t i = 0; i < sce_integer(object, "count", 1); i++) {
        if (size > MOST_GROWTH || size < 1 / MOST_GROWTH)
            return SCE_FAIL(build->tree, object->place,
                            "'growth' may change the size at most %g times in all", MOST_GROWTH);
        if (!build_part(build, object, NODE_GROUP, &copy))
            return false;
        if (!graph_attach(build->graph, copy, pattern))
            return build_out_of_memory(build);
        node_at(build, copy)->parent_from_node =
            placement(vec3_scale(step, i), vec3_scale(turn, i), (vec3){size, size, size});
        size *= sce_number(object, "growth", 1);
    }
    return true;
}

/* ---- Cells, portals, leaves, lights and models ---- */

static bool fill_cell(const builder *build, const sce_value *object, uint32_t node)
{
    const sce_value *home = sce_find(object, "cell");
    node_at(build, node)->cell.tree = (enf_tree)sce_word(object, "tree", ENF_TREE_AUTO);
    return !home || SCE_FAIL(build->tree, home->key_place,
                             "a Cell belongs to no other 'cell'; join the two with a Portal");
}

/* The graph owns what is allocated here, also after a failure. */
static bool fill_portal(builder *build, const sce_value *object, uint32_t node)
{
    graph_portal portal = {0};
    const bool good = build_portal(build, object, &portal);
    node_at(build, node)->portal = portal;
    return good;
}

static bool fill_leaf(builder *build, const sce_value *object, uint32_t node)
{
    graph_leaf leaf = {.portal = NO_INDEX,
                       .hinge = sce_triple(object, "hinge", (vec3){0, 0, 0}),
                       .swing = sce_number(object, "swing", 0)};
    if (!build_reserve_link(build, object, "portal", &leaf.portal))
        return false;
    node_at(build, node)->leaf = leaf;
    return true;
}

/* A light's colour is given in sRGB, or else as linear shares, which have no upper limit. */
static vec3 light_color(const sce_value *light, const char *key, const char *linear_key,
                        vec3 fallback)
{
    if (!sce_find(light, key))
        return sce_triple(light, linear_key, fallback);
    const uint32_t color = sce_color(light, key, 0);
    return (vec3){linear_from_srgb((color >> 16 & UINT8_MAX) / (double)UINT8_MAX),
                  linear_from_srgb((color >> 8 & UINT8_MAX) / (double)UINT8_MAX),
                  linear_from_srgb((color & UINT8_MAX) / (double)UINT8_MAX)};
}

static bool fill_light(const builder *build, const sce_value *object, uint32_t node)
{
    if ((sce_find(object, "color") && sce_find(object, "linearColor")) ||
        (sce_find(object, "groundColor") && sce_find(object, "linearGroundColor")))
        return SCE_FAIL(build->tree, object->place, "give a colour in sRGB or as linear, not both");
    const vec3 color = light_color(object, "color", "linearColor", (vec3){1, 1, 1});
    const double intensity = sce_number(object, "intensity", 1);
    const graph_light light = {
        .kind = (light_kind)sce_word(object, "kind", LIGHT_POINT),
        .color = vec3_scale(color, intensity),
        .ground_color =
            vec3_scale(light_color(object, "groundColor", "linearGroundColor", color), intensity),
        .range = sce_number(object, "range", DEFAULT_RANGE_METRES),
        .inner_angle = sce_number(object, "innerAngle", 0),
        .outer_angle = sce_number(object, "outerAngle", DEFAULT_OUTER_DEGREES),
        .is_dynamic = sce_boolean(object, "dynamic", false)};
    node_at(build, node)->light = light;
    return light.inner_angle <= light.outer_angle ||
           SCE_FAIL(build->tree, object->place, "'innerAngle' may not exceed 'outerAngle'");
}

static bool fill_model(builder *build, const sce_value *object, uint32_t node)
{
    const sce_value *shared = sce_link(object, "geometry"), *material = material_around(object);
    if (shared &&
        (sce_find(shared, "translation") || sce_find(shared, "rotation") ||
         sce_find(shared, "scale") || sce_find(shared, "matrix") || sce_find(shared, "children")))
        return SCE_FAIL(build->tree, object->place,
                        "the %s at %s has a placement or children, so it is a node and not "
                        "bare geometry; place it with a Reference",
                        shared->text, sce_line_of(build->tree, shared->place, object->place).text);
    if (shared && !material)
        material = material_around(shared);
    graph_model model;
    if (!build_material(build, material, &model.material) ||
        !build_geometry(build, shared ? shared : object, material, &model.mesh))
        return false;
    node_at(build, node)->model = model;
    return true;
}

static bool fill_content(builder *build, const sce_value *object, uint32_t node)
{
    switch (sce_class_of(object)) {
    case CLASS_REFERENCE:
        return build_attach(build, node, sce_link(object, "target"));
    case CLASS_CELL:
        return fill_cell(build, object, node);
    case CLASS_PORTAL:
        return fill_portal(build, object, node);
    case CLASS_LEAF:
        return fill_leaf(build, object, node);
    case CLASS_LIGHT:
        return fill_light(build, object, node);
    case CLASS_MODEL:
        return build_check_model(build, object) &&
               (sce_find(object, "file") ? build_import(build, object)
                                         : fill_model(build, object, node));
    case CLASS_ROOM:
        return build_room(build, object);
    default:
        return kind_of(object) != NODE_MODEL || fill_model(build, object, node);
    }
}

bool build_fill_node(builder *build, uint32_t node)
{
    const sce_value *object = build->origins.items[node].object;
    const affine place = placement_of(object);
    /* Models hide things by flattening them, so a matrix may. */
    if (affine_determinant(&place) == 0 && !sce_find(object, "matrix"))
        return SCE_FAIL(build->tree, object->place, "'scale' may not be 0");
    uint32_t home = GRAPH_ROOT;
    if (!build_reserve_link(build, object, "cell", &home))
        return false;
    node_at(build, node)->parent_from_node = place;
    node_at(build, node)->home = home;
    if (sce_class_of(object) == CLASS_REPEAT)
        return fill_repeat(build, object);
    return fill_content(build, object, node) && attach_children(build, node, object);
}
