#include "frame/draw_list.h"

#include "scene/doors.h"
#include "scene/locate.h"

#include <stdlib.h>

/* At this distance half of the viewer's lamp is left. */
static const float LAMP_RANGE_METRES = 3;

bool draw_list_init(draw_list *list, const enf_scene *scene)
{
    *list = (draw_list){0};
    return ARRAY_RESERVE(&list->lighting, scene->cells.count);
}

void draw_list_free(draw_list *list)
{
    free(list->draws.items);
    free(list->lighting.items);
    free(list->lamp_lights.items);
}

/* Every method finds it alike, whether or not its search does. */
static uint32_t cell_of_lamp(const enf_scene *scene, vec3 viewer)
{
    const uint32_t cell = scene->cells.count == 1 ? 0 : scene_locate(scene, viewer).cell;
    return cell != NO_INDEX     ? cell
           : scene->graph.atlas ? scene->atlas_cells[ATLAS_OUTSIDE]
                                : scene->loose_cell;
}

static bool hang_lamp(draw_list *list, const enf_scene *scene, vec3 viewer, double strength)
{
    list->lamp_cell = strength > 0 ? cell_of_lamp(scene, viewer) : NO_INDEX;
    if (list->lamp_cell == NO_INDEX)
        return true;
    const scene_cell *cell = &scene->cells.items[list->lamp_cell];
    list->lamp_lights.count = 0;
    for (uint32_t i = 0; i < cell->lights.count; i++)
        if (!ARRAY_PUSH(&list->lamp_lights, cell->lights.items[i]))
            return false;
    ras_light lamp = ras_light_defaults();
    lamp.kind = RAS_LIGHT_POINT;
    lamp.range = LAMP_RANGE_METRES;
    vec3_to_floats((vec3){strength, strength, strength}, lamp.color);
    vec3_to_floats(vec3_sub(viewer, scene->origin), lamp.position);
    return ARRAY_PUSH(&list->lamp_lights, lamp);
}

static const ras_texture *texture_or_none(const enf_scene *scene, uint32_t texture)
{
    return texture == NO_INDEX ? NULL : scene->textures[texture];
}

/* Light is worked out around the scene's origin, where floats are precise. */
void draw_list_light(const draw_list *list, const enf_scene *scene, uint32_t cell,
                     const affine *place, vec3 eye, ras_draw *draw)
{
    const scene_cell *room = &scene->cells.items[cell];
    const bool has_lamp = cell == list->lamp_cell;
    ras_lighting *lighting = &list->lighting.items[cell];
    *lighting = ras_lighting_defaults();
    lighting->lights = has_lamp ? list->lamp_lights.items : room->lights.items;
    lighting->light_count = has_lamp ? list->lamp_lights.count : room->lights.count;
    vec3_to_floats(room->sky, lighting->sky);
    vec3_to_floats(room->ground, lighting->ground);
    vec3_to_floats(vec3_sub(eye, scene->origin), lighting->eye);
    draw->lighting = lighting;
    for (uint32_t row = 0; row < 3; row++) {
        const double *m = place->m[row];
        for (uint32_t column = 0; column < 4; column++)
            draw->world_from_model[4 * row + column] =
                (float)(m[column] - (column == 3 ? vec3_axis(scene->origin, row) : 0));
    }
}

static ras_draw describe_instance(const draw_list *list, const enf_scene *scene,
                                  const scene_instance *instance, const view *eye,
                                  const enf_frame_options *options)
{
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
    draw.fine_depths = scene->links.count > 0;
    draw.wireframe = options->wireframe;
    draw.color = material->color;
    if (options->textures != ENF_SWITCH_OFF)
        draw.texture = texture_or_none(scene, material->texture);
    draw.alpha = material->alpha;
    draw.alpha_cutoff = material->alpha_cutoff;
    if (options->shading != ENF_SHADING_UNLIT) {
        if (options->light_maps != ENF_SWITCH_OFF)
            draw.light_map = texture_or_none(scene, material->light_map);
        if (!material->emissive)
            draw_list_light(list, scene, instance->cell, &place, eye->eye, &draw);
    }
    return draw;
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
        if (is_cut && plane_box_reach(eye->cut, part->box) < 0)
            continue;
        ras_draw *draw = &list->draws.items[list->draws.count++];
        *draw = part->instance == last_instance
                    ? draw[-1]
                    : describe_instance(list, scene, &scene->instances.items[part->instance], eye,
                                        options);
        draw->first_cluster = part->first_cluster;
        draw->cluster_count = part->cluster_count;
        draw->scissor = seen->parts.items[i].scissor;
        last_instance = part->instance;
    }
    return true;
}
