/* A glTF file's punctual lights and its camera.
 *
 * glTF gives light in lux and candela, and leaves the exposure to the viewer. We expose each cell
 * for its brightest spot, as an eye would, and add the light that its walls would bounce. */
#include "formats/assimp/import.h"

#include "base/color.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static const char EXTENSION[] = "KHR_lights_punctual";

static const double LAMP_RANGE_METRES = 3;
/* What the brightest spot of a cell receives. Without shadows a sun reaches everywhere, and would
 * drown every lamp: so suns and lamps are exposed apart. */
static const double LAMP_LEVEL = 1, SUN_LEVEL = 0.7;
static const graph_light BOUNCED_LIGHT = {
    .kind = LIGHT_AMBIENT, .color = {0.35, 0.35, 0.35}, .ground_color = {0.2, 0.2, 0.2}};

typedef struct {
    graph_light light; /* its colour still in the file's units */
    uint32_t group;
    uint32_t cell; /* GRAPH_ROOT if it lies in none */
    vec3 position;
} placed_light;

typedef ARRAY(placed_light) light_list;

/* glTF's numbers are floats. What is too great for one is taken for the greatest. */
static float float_or(double fallback, const json_value *value)
{
    return (float)clamped(json_real_or(fallback, value), 0, FLT_MAX);
}

static graph_light light_of(const json_value *source)
{
    const json_value *type = json_member(source, "type"), *spot = json_member(source, "spot");
    const float intensity = float_or(1, json_member(source, "intensity"));
    float color[3];
    for (uint32_t i = 0; i < 3; i++)
        color[i] = intensity * float_or(1, json_item(json_member(source, "color"), i));
    graph_light light = {.kind = json_is_string(type, "directional") ? LIGHT_DIRECTIONAL
                                 : json_is_string(type, "spot")      ? LIGHT_SPOT
                                                                     : LIGHT_POINT,
                         .color = vec3_from_floats(color),
                         .range = LAMP_RANGE_METRES};
    if (light.kind == LIGHT_SPOT) {
        const float outer = float_or(M_PI / 4, json_member(spot, "outerConeAngle")),
                    inner = float_or(0, json_member(spot, "innerConeAngle"));
        light.outer_angle = lesser(import_degrees(outer), 90);
        light.inner_angle = lesser(import_degrees(inner), light.outer_angle);
    }
    return light;
}

static uint32_t cell_of(const model_import *import, const imported_node *node)
{
    while (import->graph->nodes.items[node->index].kind != NODE_CELL) {
        if (node->parent == NO_INDEX)
            return GRAPH_ROOT;
        node = &import->nodes.items[node->parent];
    }
    return node->index;
}

static bool place_lights(const model_import *import, light_list *lights)
{
    const affine *root = &import->graph->nodes.items[import->nodes.items[0].index].parent_from_node;
    const json_value *kinds =
        json_member(gltf_extension(&import->gltf.document, EXTENSION), "lights");
    for (uint32_t i = 0; i < import->nodes.count; i++) {
        const imported_node *node = &import->nodes.items[i];
        const json_value *source =
            json_item_at(kinds, json_member(gltf_extension(node->json, EXTENSION), "light"));
        const graph_light light = light_of(source);
        if (!source || !(color_strength(light.color) > 0) || !vec3_is_finite(light.color))
            continue;
        const vec3 position =
            affine_point(root, affine_point(&node->root_from_node, (vec3){0, 0, 0}));
        if (!ARRAY_PUSH(lights,
                        (placed_light){light, node->index, cell_of(import, node), position}))
            return false;
    }
    return true;
}

static bool exposed_together(const placed_light *a, const placed_light *b)
{
    return a->cell == b->cell &&
           (a->light.kind == LIGHT_DIRECTIONAL) == (b->light.kind == LIGHT_DIRECTIONAL);
}

/* What a light and those exposed with it give at its own place. */
static double brightness_at(const light_list *lights, const placed_light *spot)
{
    double sum = 0;
    for (const placed_light *other = lights->items; other < lights->items + lights->count;
         other++) {
        const double reach =
            other->light.kind == LIGHT_DIRECTIONAL
                ? 0
                : vec3_distance(spot->position, other->position) / LAMP_RANGE_METRES;
        if (exposed_together(spot, other))
            sum += color_strength(other->light.color) / (1 + reach * reach);
    }
    return sum;
}

static bool add_light(scene_graph *graph, uint32_t parent, graph_light light)
{
    const uint32_t node = graph_add_node(graph, NULL, NODE_LIGHT, parent);
    if (node != NO_INDEX)
        graph->nodes.items[node].light = light;
    return node != NO_INDEX;
}

static bool add_exposed(scene_graph *graph, const light_list *lights, const double *brightness,
                        uint32_t index)
{
    const placed_light *placed = &lights->items[index];
    double brightest = color_strength(placed->light.color);
    bool needs_bounce = true; /* once for each cell, or once for all */
    for (uint32_t i = 0; i < lights->count; i++) {
        const placed_light *other = &lights->items[i];
        if (exposed_together(placed, other))
            brightest = greater(brightness[i], brightest);
        if (other->cell == placed->cell ? i < index : other->cell == GRAPH_ROOT)
            needs_bounce = false;
    }
    graph_light light = placed->light;
    const double level = light.kind == LIGHT_DIRECTIONAL ? SUN_LEVEL : LAMP_LEVEL;
    light.color = vec3_scale(light.color, level / brightest);
    return add_light(graph, placed->group, light) &&
           (!needs_bounce || add_light(graph, placed->cell, BOUNCED_LIGHT));
}

bool import_lights(const model_import *import)
{
    light_list lights = {0};
    bool added = place_lights(import, &lights);
    double *brightness = calloc((size_t)lights.count + 1, sizeof *brightness);
    added = added && brightness;
    for (uint32_t i = 0; added && i < lights.count; i++)
        brightness[i] = brightness_at(&lights, &lights.items[i]);
    for (uint32_t i = 0; added && i < lights.count; i++)
        added = add_exposed(import->graph, &lights, brightness, i);
    free(brightness);
    free(lights.items);
    return added;
}

/* A glTF camera stands at its node's origin and looks along its -z, as ours do. Assimp gives it
 * its node's name, which other nodes may have too. */
bool import_camera(const model_import *import)
{
    if (import->source->mNumCameras == 0)
        return true;
    const struct aiString *name = &import->source->mCameras[0]->mName;
    for (uint32_t i = 0; i < import->nodes.count; i++) {
        const imported_node *node = &import->nodes.items[i];
        if (json_member(node->json, "camera") &&
            strcmp(node->source->mName.data, name->data) == 0) {
            import->graph->viewer =
                graph_add_node(import->graph, name->data, NODE_CAMERA, node->index);
            return import->graph->viewer != NO_INDEX;
        }
    }
    return true;
}
