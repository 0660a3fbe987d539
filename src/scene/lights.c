/* Each cell's lights. A light stays in its cell (Tschirren, 1999), so walls need cast no shadows.
 */
#include "scene/build.h"

#include "base/exact.h"

#include <stdlib.h>

/* The default light: a bright sky, a warm floor, and two suns that share no axis, so that each of a
 * room's six sides gets a tone of its own. A white floor stays just short of white. */
static const vec3 DEFAULT_SKY = {0.53, 0.54, 0.56}, DEFAULT_GROUND = {0.48, 0.46, 0.44};
static const struct {
    vec3 direction, color;
} DEFAULT_SUNS[] = {{{-0.21, -0.43, -0.34}, {0.60, 0.585, 0.55}},
                    {{0.11, 0.31, 0.02}, {0.33, 0.33, 0.34}}};

static bool add_default_light(light_set *set)
{
    set->sky = DEFAULT_SKY;
    set->ground = DEFAULT_GROUND;
    for (uint32_t i = 0; i < COUNT_OF(DEFAULT_SUNS); i++) {
        ras_light sun = ras_light_defaults();
        vec3_to_floats(vec3_normalize(DEFAULT_SUNS[i].direction), sun.direction);
        vec3_to_floats(DEFAULT_SUNS[i].color, sun.color);
        if (!ARRAY_PUSH(&set->lights, sun))
            return false;
    }
    return true;
}

bool light_set_add(light_set *set, const enf_scene *scene, const scene_lamp *lamp)
{
    const graph_light *source = &scene->graph.nodes.items[lamp->node].light;
    if (source->kind == LIGHT_AMBIENT) {
        set->sky = vec3_add(set->sky, source->color);
        set->ground = vec3_add(set->ground, source->ground_color);
        return true;
    }
    const affine *world = &lamp->world_from_node;
    ras_light light = ras_light_defaults();
    light.kind = source->kind == LIGHT_DIRECTIONAL ? RAS_LIGHT_DIRECTIONAL
                 : source->kind == LIGHT_POINT     ? RAS_LIGHT_POINT
                                                   : RAS_LIGHT_SPOT;
    vec3_to_floats(source->color, light.color);
    vec3_to_floats(vec3_sub(affine_point(world, (vec3){0, 0, 0}), scene->origin), light.position);
    vec3_to_floats(vec3_normalize(affine_direction(world, (vec3){0, 0, -1})), light.direction);
    light.range = (float)source->range;
    light.cos_inner = (float)exact_cos(source->inner_angle);
    light.cos_outer = (float)exact_cos(source->outer_angle);
    return ARRAY_PUSH(&set->lights, light);
}

static void put_out_lights(enf_scene *scene)
{
    scene->light_count = scene->lamps.count = 0;
    for (scene_cell *cell = scene->cells.items; cell < scene->cells.items + scene->cells.count;
         cell++) {
        cell->lamps.count = cell->light.lights.count = 0;
        cell->light.sky = cell->light.ground = (vec3){0, 0, 0};
    }
}

static bool is_lamp(const enf_scene *scene, const placement *place)
{
    return scene->graph.nodes.items[place->node].kind == NODE_LIGHT && !place->is_astray;
}

/* A lamp that is carried into a cell adds to the default light; the cell that it left stays dark.
 */
static void find_lit_cells(const enf_scene *scene, bool *lit)
{
    for (uint32_t i = 0; i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        if (!is_lamp(scene, place))
            continue;
        if (place->written_cell != NO_INDEX)
            lit[place->written_cell] = true;
        for (uint32_t cell = 0; place->cell == NO_INDEX && cell < scene->cells.count; cell++)
            lit[cell] = true;
    }
}

static bool add_lamp(enf_scene *scene, const placement *place)
{
    const uint32_t first = place->cell == NO_INDEX ? 0 : place->cell;
    const uint32_t end = place->cell == NO_INDEX ? scene->cells.count : first + 1;
    const scene_lamp lamp = {place->node, place->cell, place->world_from_node};
    for (scene_cell *cell = scene->cells.items + first; cell < scene->cells.items + end; cell++)
        if (!light_set_add(&cell->light, scene, &lamp) ||
            !ARRAY_PUSH(&cell->lamps, scene->lamps.count))
            return false;
    return ARRAY_PUSH(&scene->lamps, lamp);
}

bool build_lights(enf_scene *scene, enf_error *error)
{
    put_out_lights(scene);
    bool *lit = calloc(scene->cells.count, sizeof *lit);
    bool built = lit != NULL;
    if (built)
        find_lit_cells(scene, lit);
    for (uint32_t cell = 0; built && cell < scene->cells.count; cell++)
        built = lit[cell] || add_default_light(&scene->cells.items[cell].light);
    free(lit);
    for (uint32_t i = 0; built && i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        if (!is_lamp(scene, place))
            continue;
        scene->light_count += place->original == i;
        built = add_lamp(scene, place);
    }
    return built || fail_memory(error);
}
