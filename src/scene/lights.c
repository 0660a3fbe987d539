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

static bool add_default_light(scene_cell *cell)
{
    cell->sky = DEFAULT_SKY;
    cell->ground = DEFAULT_GROUND;
    for (uint32_t i = 0; i < COUNT_OF(DEFAULT_SUNS); i++) {
        ras_light sun = ras_light_defaults();
        vec3_to_floats(vec3_normalize(DEFAULT_SUNS[i].direction), sun.direction);
        vec3_to_floats(DEFAULT_SUNS[i].color, sun.color);
        if (!ARRAY_PUSH(&cell->lights, sun))
            return false;
    }
    return true;
}

static bool add_light(const enf_scene *scene, const placement *place, scene_cell *cell)
{
    const graph_light *source = &scene->graph.nodes.items[place->node].light;
    if (source->kind == LIGHT_AMBIENT) {
        cell->sky = vec3_add(cell->sky, source->color);
        cell->ground = vec3_add(cell->ground, source->ground_color);
        return true;
    }
    const affine *world = &place->world_from_node;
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
    return ARRAY_PUSH(&cell->lights, light);
}

bool build_lights(scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    bool *lit = calloc(scene->cells.count, sizeof *lit);
    bool built = lit != NULL;
    for (uint32_t i = 0; built && i < builder->placements.count; i++) {
        const placement *place = &builder->placements.items[i];
        if (scene->graph.nodes.items[place->node].kind != NODE_LIGHT)
            continue;
        scene->light_count += place->original == i;
        built = ARRAY_PUSH(&scene->lamps,
                           (scene_lamp){place->node, place->cell, place->world_from_node});
        const uint32_t first = place->cell == NO_INDEX ? 0 : place->cell;
        const uint32_t end = place->cell == NO_INDEX ? scene->cells.count : first + 1;
        for (uint32_t cell = first; built && cell < end; cell++) {
            built = add_light(scene, place, &scene->cells.items[cell]);
            lit[cell] = true;
        }
    }
    for (uint32_t cell = 0; built && cell < scene->cells.count; cell++)
        built = lit[cell] || add_default_light(&scene->cells.items[cell]);
    free(lit);
    return built || fail_memory(builder->error);
}
