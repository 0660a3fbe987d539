/* Changing what a node looks like or does, but not where it is. */
#include "scene/edit/clone.h"

#include "base/color.h"
#include "base/exact.h"

#include <stdlib.h>

static const double GREATEST_STRENGTH = 1e6;

typedef struct {
    uint32_t color;
    double strength;
} style;

typedef bool restyler(enf_scene *scene, uint32_t node, style wanted, enf_error *error);

bool edit_check_strength(double strength, enf_error *error)
{
    return (strength >= 0 && strength <= GREATEST_STRENGTH) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "a light's strength must be from 0 to %g",
                GREATEST_STRENGTH);
}

void edit_shine(graph_light *light, uint32_t color, double strength)
{
    const vec3 linear = {linear_from_srgb((double)(color >> 16 & UINT8_MAX) / UINT8_MAX),
                         linear_from_srgb((double)(color >> 8 & UINT8_MAX) / UINT8_MAX),
                         linear_from_srgb((double)(color & UINT8_MAX) / UINT8_MAX)};
    light->color = light->ground_color = vec3_scale(linear, strength);
}

/* A light takes only the hue, or each dark colour would dim it for good. Black has none. */
static void tint(graph_light *light, uint32_t color)
{
    const double strength = light_strength(light);
    edit_shine(light, color, 1);
    const double brightest = light_strength(light);
    edit_shine(light, color, brightest > 0 ? strength / brightest : 0);
}

static bool differ_in_color_alone(const graph_material *a, const graph_material *b)
{
    return a->texture == b->texture && a->light_map == b->light_map && a->alpha == b->alpha &&
           a->alpha_cutoff == b->alpha_cutoff && a->two_sided == b->two_sided &&
           a->emissive == b->emissive && a->glow == b->glow &&
           a->is_painted_light == b->is_painted_light && a->keeps_light_map == b->keeps_light_map;
}

/* Trying one colour after another makes each material once. NO_INDEX if memory ran out. */
static uint32_t material_in_color(scene_graph *graph, uint32_t base, uint32_t color)
{
    graph_material wanted = graph->materials.items[base];
    wanted.color = (wanted.color & ~(uint32_t)COLOR_RGB_MASK) | (color & COLOR_RGB_MASK);
    for (uint32_t i = 0; i < graph->materials.count; i++)
        if (graph->materials.items[i].color == wanted.color &&
            differ_in_color_alone(&graph->materials.items[i], &wanted))
            return i;
    return graph_add_material(graph, wanted.name, wanted);
}

static bool paint(enf_scene *scene, uint32_t number, style wanted, enf_error *error)
{
    graph_node *node = edit_change(scene, number, error);
    if (!node)
        return false;
    if (node->kind == NODE_LIGHT)
        tint(&node->light, wanted.color);
    else if (node->kind == NODE_PORTAL)
        node->portal.color = wanted.color | ~(uint32_t)COLOR_RGB_MASK;
    else
        node->model.material = material_in_color(&scene->graph, node->model.material, wanted.color);
    return node->kind != NODE_MODEL || node->model.material != NO_INDEX || fail_memory(error);
}

/* A light that is out has no hue left, and comes on white. */
static bool dim(enf_scene *scene, uint32_t number, style wanted, enf_error *error)
{
    graph_node *node = edit_change(scene, number, error);
    if (!node)
        return false;
    graph_light *light = &node->light;
    const double before = light_strength(light);
    if (before > 0) {
        light->color = vec3_scale(light->color, wanted.strength / before);
        light->ground_color = vec3_scale(light->ground_color, wanted.strength / before);
    } else {
        edit_shine(light, COLOR_RGB_MASK, wanted.strength);
    }
    return true;
}

static bool restyle_below(enf_scene *scene, const placement *top, node_kind kind, restyler *restyle,
                          style wanted, enf_error *error)
{
    if (!placement_holds(scene, top, kind))
        return FAIL(error, ENF_ERROR_ARGUMENT, "\"%s\" holds no %s", placed_node(scene, top)->name,
                    kind == NODE_LIGHT ? "light" : "model or light");
    uint32_t *nodes = clone_shared(scene, top, error);
    bool changed = nodes != NULL;
    for (const placement *place = top; changed && place < placement_end(scene, top); place++)
        if (placed_node(scene, place)->kind == kind)
            changed = restyle(scene, nodes[place - top], wanted, error);
    free(nodes);
    return changed;
}

static node_kind kind_to_paint(const enf_scene *scene, const placement *top)
{
    const node_kind own = placed_node(scene, top)->kind;
    if (own == NODE_LIGHT || own == NODE_PORTAL)
        return own;
    return placement_holds(scene, top, NODE_MODEL) || !placement_holds(scene, top, NODE_LIGHT)
               ? NODE_MODEL
               : NODE_LIGHT;
}

bool enf_node_set_color(enf_scene *scene, enf_node node, uint32_t color, enf_error *error)
{
    const placement *top = edit_begin(scene, node, error);
    return edit_finish(scene,
                       top && restyle_below(scene, top, kind_to_paint(scene, top), paint,
                                            (style){.color = color}, error),
                       error);
}

bool enf_node_set_strength(enf_scene *scene, enf_node node, double strength, enf_error *error)
{
    const placement *top = edit_begin(scene, node, error);
    return edit_finish(
        scene,
        top && edit_check_strength(strength, error) &&
            restyle_below(scene, top, NODE_LIGHT, dim, (style){.strength = strength}, error),
        error);
}

uint32_t placement_portal(const enf_scene *scene, const placement *place)
{
    if (placed_node(scene, place)->kind == NODE_PORTAL)
        return place->node;
    const uint32_t portal =
        place->leaf == NO_INDEX ? NO_INDEX : scene->leaves.items[place->leaf].portal;
    return portal == NO_INDEX ? NO_INDEX : scene->portals.items[portal].node;
}

static bool set_open(enf_scene *scene, const placement *place, enf_switch open, enf_error *error)
{
    const uint32_t portal = placement_portal(scene, place);
    if (portal == NO_INDEX)
        return FAIL(error, ENF_ERROR_ARGUMENT, "\"%s\" is neither a portal nor a part of a door",
                    placed_node(scene, place)->name);
    if ((uint32_t)open > ENF_SWITCH_OFF)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_switch", (int)open);
    graph_node *node = edit_change(scene, portal, error);
    if (node)
        node->portal.open = open;
    return node != NULL;
}

bool enf_node_set_open(enf_scene *scene, enf_node node, enf_switch open, enf_error *error)
{
    const placement *place = edit_begin(scene, node, error);
    return edit_finish(scene, place && set_open(scene, place, open, error), error);
}
