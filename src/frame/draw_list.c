#include "frame/draw_list.h"

#include "scene/doors.h"
#include "scene/kept/kept.h"
#include "scene/locate.h"

#include <stdlib.h>

/* At this distance half of the viewer's lamp is left. */
static const float LAMP_RANGE_METRES = 3;
enum { HALF_OPAQUE = 128 };

void draw_list_free(draw_list *list)
{
    free(list->draws.items);
    free(list->lighting.items);
    free(list->lamp_on_lit.lights.items);
    free(list->lamp_on_baked.lights.items);
}

/* Every method finds it alike, whether or not its search does. */
static uint32_t cell_of_lamp(const enf_scene *scene, vec3 viewer)
{
    const uint32_t cell = scene->cells.count == 1 ? 0 : scene_locate(scene, viewer).cell;
    return cell != NO_INDEX     ? cell
           : scene->graph.atlas ? scene->atlas_cells[ATLAS_OUTSIDE]
                                : scene->loose_cell;
}

static bool add_to_lights(light_set *both, const light_set *own, ras_light lamp)
{
    both->sky = own->sky;
    both->ground = own->ground;
    both->lights.count = 0;
    for (uint32_t i = 0; i < own->lights.count; i++)
        if (!ARRAY_PUSH(&both->lights, own->lights.items[i]))
            return false;
    return ARRAY_PUSH(&both->lights, lamp);
}

static bool hang_lamp(draw_list *list, const enf_scene *scene, vec3 viewer, double strength)
{
    list->lamp_cell = strength > 0 ? cell_of_lamp(scene, viewer) : NO_INDEX;
    if (list->lamp_cell == NO_INDEX)
        return true;
    ras_light lamp = ras_light_defaults();
    lamp.kind = RAS_LIGHT_POINT;
    lamp.range = LAMP_RANGE_METRES;
    vec3_to_floats((vec3){strength, strength, strength}, lamp.color);
    vec3_to_floats(vec3_sub(viewer, scene->origin), lamp.position);
    const kept_cell *baked = scene_baked_cell(scene, list->lamp_cell);
    return add_to_lights(&list->lamp_on_lit, &scene->cells.items[list->lamp_cell].light, lamp) &&
           (!baked || add_to_lights(&list->lamp_on_baked, &baked->added, lamp));
}

static const ras_texture *texture_or_none(const enf_scene *scene, uint32_t texture)
{
    return texture == NO_INDEX ? NULL : scene->textures[texture];
}

/* What shines on a draw in a cell; NULL if its baked light is all that it needs. */
static const light_set *lights_for(const draw_list *list, const enf_scene *scene, uint32_t cell,
                                   bool is_baked)
{
    if (cell == list->lamp_cell)
        return is_baked ? &list->lamp_on_baked : &list->lamp_on_lit;
    if (!is_baked)
        return &scene->cells.items[cell].light;
    const light_set *added = &scene->kept->cells.items[cell].added;
    return added->lights.count || vec3_length(vec3_add(added->sky, added->ground)) > 0 ? added
                                                                                       : NULL;
}

/* Light is worked out around the scene's origin, where floats are precise. */
void draw_list_light(const draw_list *list, const enf_scene *scene, uint32_t cell,
                     const affine *place, vec3 eye, ras_draw *draw)
{
    const light_set *set = lights_for(list, scene, cell, draw->baked != NULL);
    if (!set)
        return;
    ras_lighting *lighting =
        draw->baked ? &list->lighting.items[cell].on_baked : &list->lighting.items[cell].lit;
    *lighting = ras_lighting_defaults();
    lighting->lights = set->lights.items;
    lighting->light_count = set->lights.count;
    vec3_to_floats(set->sky, lighting->sky);
    vec3_to_floats(set->ground, lighting->ground);
    vec3_to_floats(vec3_sub(eye, scene->origin), lighting->eye);
    draw->lighting = lighting;
    for (uint32_t row = 0; row < 3; row++) {
        const double *m = place->m[row];
        for (uint32_t column = 0; column < 4; column++)
            draw->world_from_model[4 * row + column] =
                (float)(m[column] - (column == 3 ? vec3_axis(scene->origin, row) : 0));
    }
}

static ras_draw describe_instance(const draw_list *list, const enf_scene *scene, uint32_t number,
                                  const view *eye, const enf_frame_options *options)
{
    const scene_instance *instance = &scene->instances.items[number];
    const graph_material *material = &scene->graph.materials.items[instance->material];
    ras_draw draw = ras_draw_defaults(scene->meshes[instance->mesh]);
    const affine place = instance_place(scene, instance, options->doors, eye->viewer);
    view_clip_matrix(eye, &place, draw.clip_from_model);
    if (view_is_cut(eye))
        view_clip_plane(eye, eye->cut, draw.clip_plane);
    draw.cull = material->two_sided                           ? RAS_CULL_NONE
                : instance->mirrored != view_is_mirrored(eye) ? RAS_CULL_FRONT
                                                              : RAS_CULL_BACK;
    /* A mirror may lie right in a wall. Scenes with none keep the pixels that they always had. */
    draw.fine_depths = scene->links.count > 0 || scene->graph.fine_depths;
    draw.wireframe = options->wireframe;
    draw.color = material->color;
    if (options->textures != ENF_SWITCH_OFF)
        draw.texture = texture_or_none(scene, material->texture);
    draw.alpha = material->alpha;
    draw.alpha_cutoff = material->alpha_cutoff;
    if (options->shading == ENF_SHADING_BAKED)
        draw.baked = scene_baked_light(scene, number);
    if (options->shading != ENF_SHADING_UNLIT) {
        if (options->light_maps != ENF_SWITCH_OFF && (!draw.baked || material->keeps_light_map))
            draw.light_map = texture_or_none(scene, material->light_map);
        if (!material->emissive)
            draw_list_light(list, scene, instance->cell, &place, eye->eye, &draw);
    }
    return draw;
}

/* Painted light and shadow give way to the real thing. */
static bool is_painted_over(const enf_scene *scene, uint32_t number, enf_shading shading)
{
    const scene_instance *instance = &scene->instances.items[number];
    return shading == ENF_SHADING_BAKED && scene_baked_cell(scene, instance->cell) &&
           scene->graph.materials.items[instance->material].is_painted_light;
}

bool draw_list_fill(draw_list *list, const visibility *seen, const enf_frame_options *options)
{
    const enf_scene *scene = seen->search.scene;
    const view *eye = &seen->search.eye;
    if (!ARRAY_RESERVE(&list->draws, seen->parts.count) ||
        !ARRAY_RESERVE(&list->lighting, scene->cells.count) ||
        !hang_lamp(list, scene, eye->viewer, options->lamp))
        return false;
    const bool is_cut = view_is_cut(eye);
    list->draws.count = 0;
    uint32_t last_instance = NO_INDEX;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const scene_part *part = &scene->parts.items[seen->parts.items[i].part];
        if ((is_cut && plane_box_reach(eye->cut, part->box) < 0) ||
            is_painted_over(scene, part->instance, options->shading))
            continue;
        ras_draw *draw = &list->draws.items[list->draws.count++];
        *draw = part->instance == last_instance
                    ? draw[-1]
                    : describe_instance(list, scene, part->instance, eye, options);
        draw->first_cluster = part->first_cluster;
        draw->cluster_count = part->cluster_count;
        draw->scissor = seen->parts.items[i].scissor;
        last_instance = part->instance;
    }
    list->part_draws = list->draws.count;
    return true;
}

void draw_list_make_solid(draw_list *list, const visibility *seen)
{
    const enf_scene *scene = seen->search.scene;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        ras_draw *draw = &list->draws.items[i];
        const uint32_t instance = scene->parts.items[seen->parts.items[i].part].instance;
        if (scene->graph.materials.items[scene->instances.items[instance].material]
                .is_painted_light)
            draw->cluster_count = 0;
        if (draw->alpha == RAS_ALPHA_BLEND) {
            draw->alpha = RAS_ALPHA_TEST;
            draw->alpha_cutoff = HALF_OPAQUE;
        }
        draw->fine_depths = true;
    }
}
