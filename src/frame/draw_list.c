#include "frame/draw_list.h"

#include "scene/doors.h"

#include <stdlib.h>

bool draw_list_init(draw_list *list, const enf_scene *scene)
{
    *list = (draw_list){.lighting = calloc(scene->cells.count, sizeof(ras_lighting))};
    for (uint32_t i = 0; list->lighting && i < scene->cells.count; i++) {
        const scene_cell *cell = &scene->cells.items[i];
        ras_lighting *lighting = &list->lighting[i];
        *lighting = ras_lighting_defaults();
        vec3_to_floats(cell->sky, lighting->sky);
        vec3_to_floats(cell->ground, lighting->ground);
        lighting->lights = cell->lights.items;
        lighting->light_count = cell->lights.count;
    }
    return list->lighting != NULL;
}

void draw_list_free(draw_list *list)
{
    free(list->draws.items);
    free(list->lighting);
}

static const ras_texture *texture_or_none(const enf_scene *scene, uint32_t texture)
{
    return texture == NO_INDEX ? NULL : scene->textures[texture];
}

/* Light is worked out around the scene's origin, where floats are precise. */
static void light_draw(ras_draw *draw, const enf_scene *scene, const affine *place, vec3 eye,
                       ras_lighting *lighting)
{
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
    const affine place = instance_place(scene, instance, options->doors, eye->eye);
    view_clip_matrix(eye, &place, draw.clip_from_model);
    draw.cull = material->two_sided  ? RAS_CULL_NONE
                : instance->mirrored ? RAS_CULL_FRONT
                                     : RAS_CULL_BACK;
    draw.wireframe = options->wireframe;
    draw.color = material->color;
    draw.texture = texture_or_none(scene, material->texture);
    draw.alpha = material->alpha;
    draw.alpha_cutoff = material->alpha_cutoff;
    if (options->shading != ENF_SHADING_UNLIT) {
        draw.light_map = texture_or_none(scene, material->light_map);
        if (!material->emissive)
            light_draw(&draw, scene, &place, eye->eye, &list->lighting[instance->cell]);
    }
    return draw;
}

bool draw_list_fill(draw_list *list, const visibility *seen, const enf_frame_options *options)
{
    const enf_scene *scene = seen->search.scene;
    if (!ARRAY_RESERVE(&list->draws, seen->parts.count))
        return false;
    list->draws.count = seen->parts.count;
    uint32_t last_instance = NO_INDEX;
    for (uint32_t i = 0; i < seen->parts.count; i++) {
        const scene_part *part = &scene->parts.items[seen->parts.items[i].part];
        ras_draw *draw = &list->draws.items[i];
        *draw = part->instance == last_instance
                    ? draw[-1]
                    : describe_instance(list, scene, &scene->instances.items[part->instance],
                                        &seen->search.eye, options);
        draw->first_cluster = part->first_cluster;
        draw->cluster_count = part->cluster_count;
        draw->scissor = seen->parts.items[i].scissor;
        last_instance = part->instance;
    }
    return true;
}
