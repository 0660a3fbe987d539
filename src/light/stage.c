/* Copying a scene for a bake. */
#include "light/stage.h"

#include "base/exact.h"
#include "scene/build.h"
#include "scene/doors.h"

#include <stdlib.h>

/* A blended surface that is less opaque is glass, and stops no light. Modellers make a pane far
 * less clear than a real one, so that it shows, and a window may have four such faces. */
static const float LEAST_BLENDED_ALPHA = 0.8f;
/* A mirror gives back what white paint does, and as diffusely. */
static const uint32_t MIRROR_COLOR = 0xffe8e8e8;

static box3 box_on_stage(const bake_stage *stage, box3 box)
{
    return (box3){vec3_sub(box.min, stage->origin), vec3_sub(box.max, stage->origin)};
}

static void paint(const bake_stage *stage, uint32_t color, stage_prop *prop)
{
    prop->color = stage_linear(stage, color);
    prop->alpha = (float)(color >> 24) / 255;
}

static void add_to_leaf(bake_stage *stage, const enf_scene *scene, const stage_prop *part,
                        enf_doors doors)
{
    const uint32_t number = scene->leaves.items[part->leaf].portal;
    const scene_portal *portal = number != NO_INDEX ? &scene->portals.items[number] : NULL;
    const double size = vec3_length(box_size(part->box));
    stage_leaf *leaf = &stage->leaves.items[part->leaf];
    if (portal && door_is_shut(portal, doors, scene->origin) && size > leaf->size)
        *leaf = (stage_leaf){triple_from(box_centre(part->box)),
                             triple_from(portal->surface.normal), size};
}

static bool add_instance(bake_stage *stage, const enf_scene *scene, const scene_instance *instance)
{
    const graph_material *material = &scene->graph.materials.items[instance->material];
    const graph_mesh *mesh = &stage->meshes.items[instance->mesh];
    const enf_doors doors =
        stage->options.doors == ENF_DOORS_OPEN ? ENF_DOORS_OPEN : ENF_DOORS_AS_MODELLED;
    const affine world = instance_place(scene, instance, doors, scene->origin),
                 shift = affine_translation(vec3_scale(stage->origin, -1));
    stage_prop prop = {.mesh = instance->mesh,
                       .room = instance->cell,
                       .leaf = instance->leaf,
                       .place = affine_compose(&shift, &world),
                       .box = box_on_stage(stage, instance->box),
                       .glow = (float)material->glow,
                       .takes_light = !material->emissive && !material->is_painted_light,
                       .is_two_sided = material->two_sided,
                       .is_emissive = material->emissive,
                       .is_mirrored = instance->mirrored,
                       .is_leaf = instance->leaf != NO_INDEX};
    paint(stage, material->color, &prop);
    if (prop.is_leaf)
        add_to_leaf(stage, scene, &prop, doors);
    if (material->texture != NO_INDEX && mesh->uvs && scene->textures[material->texture])
        prop.texture = &stage->textures.items[material->texture];
    prop.least_alpha = material->alpha == RAS_ALPHA_BLEND  ? LEAST_BLENDED_ALPHA
                       : material->alpha == RAS_ALPHA_TEST ? (float)material->alpha_cutoff / 255
                                                           : 0;
    prop.has_holes = prop.least_alpha > 0 && (prop.texture || mesh->colors);
    if (!affine_invert(&prop.place, &prop.inverse))
        prop.inverse = affine_identity();
    prop.stops_light =
        instance->part_count && !material->is_painted_light && prop.alpha >= prop.least_alpha;
    return ARRAY_PUSH(&stage->props, prop);
}

/* Its front faces `to`. A wall hides what the hull adds to the outline. */
static bool add_sheet(bake_stage *stage, const scene_portal *portal, uint32_t color, bool one_way)
{
    const uint32_t corners = portal->hull_count;
    if (corners < 3)
        return true;
    graph_mesh mesh = {.vertex_count = corners,
                       .triangle_count = corners - 2,
                       .positions = calloc(corners, 3 * sizeof(float)),
                       .indices = calloc(corners, 3 * sizeof(uint32_t))};
    if (!mesh.positions || !mesh.indices || !ARRAY_PUSH(&stage->meshes, mesh)) {
        graph_mesh_free(&mesh);
        return false;
    }
    for (size_t i = 0; i < corners; i++)
        vec3_to_floats(vec3_sub(portal->hull[i], stage->origin), &mesh.positions[3 * i]);
    for (uint32_t i = 0; i < mesh.triangle_count; i++) {
        const vec3 turn = vec3_cross(vec3_sub(portal->hull[i + 1], portal->hull[0]),
                                     vec3_sub(portal->hull[i + 2], portal->hull[0]));
        const bool is_reversed = vec3_dot(turn, portal->surface.normal) < 0;
        mesh.indices[3 * i + 1] = i + 1 + is_reversed;
        mesh.indices[3 * i + 2] = i + 2 - is_reversed;
    }
    stage_prop prop = {.mesh = stage->meshes.count - 1,
                       .room = one_way ? portal->to : portal->from,
                       .place = affine_identity(),
                       .inverse = affine_identity(),
                       .box = box_on_stage(stage, portal->box),
                       .stops_light = true,
                       .is_one_way = one_way,
                       .is_two_sided = true};
    paint(stage, color, &prop);
    return ARRAY_PUSH(&stage->props, prop);
}

/* The rectangle is level, as nearly all windows are. */
static void frame_portal(const bake_stage *stage, const scene_portal *portal, stage_portal *framed)
{
    const vec3 normal = portal->surface.normal;
    const vec3 across = vec3_normalize(
        vec3_cross(normal, fabs(normal.y) < 0.99 ? (vec3){0, 1, 0} : (vec3){0, 0, 1}));
    const vec3 along = vec3_cross(normal, across), start = portal->hull[0];
    box3 flat = box_empty();
    for (uint32_t i = 0; i < portal->hull_count; i++) {
        const vec3 offset = vec3_sub(portal->hull[i], start);
        flat = box_with_point(flat, (vec3){vec3_dot(offset, across), vec3_dot(offset, along), 0});
    }
    const vec3 corner = vec3_step(vec3_step(start, across, flat.min.x), along, flat.min.y);
    framed->corner = triple_from(vec3_sub(corner, stage->origin));
    framed->sides[0] = triple_from(vec3_scale(across, box_size(flat).x));
    framed->sides[1] = triple_from(vec3_scale(along, box_size(flat).y));
    framed->normal = triple_from(normal);
}

static bool add_portal(bake_stage *stage, const enf_scene *scene, const scene_portal *portal)
{
    if (portal->hull_count < 3)
        return true;
    const bool is_closed = portal_is_sheet(portal, portal->from);
    if (portal_is_sheet(portal, portal->to) && !portal->is_gap &&
        !add_sheet(stage, portal, sheet_color(&scene->graph.nodes.items[portal->node].portal),
                   !is_closed))
        return false;
    stage_portal copy = {.from = portal->from,
                         .to = portal->to,
                         .box = box_on_stage(stage, portal->box),
                         .is_shut = is_closed ||
                                    (portal->is_door && stage->options.doors != ENF_DOORS_OPEN)};
    frame_portal(stage, portal, &copy);
    return ARRAY_PUSH(&stage->portals, copy);
}

static bool add_light(bake_stage *stage, const enf_scene *scene, const scene_lamp *lamp)
{
    if (scene->graph.nodes.items[lamp->node].light.is_dynamic)
        return true;
    light_set given = {0};
    const bool added =
        light_set_add(&given, scene, lamp) &&
        (!given.lights.count ||
         ARRAY_PUSH(&stage->lights, (stage_light){given.lights.items[0], lamp->cell}));
    free(given.lights.items);
    for (uint32_t i = 0; i < stage->rooms.count; i++) {
        stage_room *room = &stage->rooms.items[i];
        if (lamp->cell != NO_INDEX && lamp->cell != i)
            continue;
        room->is_lit = true;
        room->sky = triple_add(room->sky, triple_from(given.sky));
        room->ground = triple_add(room->ground, triple_from(given.ground));
    }
    return added;
}

static bool copy_atlas(bake_stage *stage, const enf_scene *scene)
{
    const cell_atlas *atlas = scene->graph.atlas;
    stage->outside = atlas ? scene->atlas_cells[ATLAS_OUTSIDE] : scene->loose_cell;
    if (!atlas)
        return true;
    const size_t bytes = atlas->cell_nodes.count * sizeof *stage->atlas_rooms;
    stage->atlas = *atlas;
    stage->atlas.origin = vec3_sub(atlas->origin, stage->origin);
    stage->atlas.cell_nodes.items = NULL;
    stage->atlas_rooms = malloc(bytes);
    if (stage->atlas_rooms)
        memcpy(stage->atlas_rooms, scene->atlas_cells, bytes);
    return stage->atlas_rooms != NULL;
}

bool stage_copy(bake_stage *stage, const enf_scene *scene, const bake_options *options)
{
    const scene_graph *graph = &scene->graph;
    *stage = (bake_stage){
        .options = *options, .origin = scene->origin, .borrowed_meshes = graph->meshes.count};
    for (uint32_t i = 0; i < COUNT_OF(stage->linear); i++)
        stage->linear[i] = (float)linear_from_srgb(i / 255.0);
    bool copied = copy_atlas(stage, scene);
    for (uint32_t i = 0; copied && i < graph->meshes.count; i++)
        copied = ARRAY_PUSH(&stage->meshes, graph->meshes.items[i]);
    for (uint32_t i = 0; copied && i < graph->textures.count; i++)
        copied = ARRAY_PUSH(&stage->textures, (stage_texture){.shape = graph->textures.items[i],
                                                              .texels = scene->textures[i]});
    for (uint32_t i = 0; copied && i < scene->cells.count; i++) {
        const scene_cell *cell = &scene->cells.items[i];
        const box3 box = graph->atlas || box_is_empty(cell->shell) ? cell->box : cell->shell;
        copied = ARRAY_PUSH(&stage->rooms, (stage_room){.box = box_on_stage(stage, box)});
    }
    for (uint32_t i = 0; copied && i < scene->leaves.count; i++)
        copied = ARRAY_PUSH(&stage->leaves, (stage_leaf){0});
    for (uint32_t i = 0; copied && i < scene->instances.count; i++)
        copied = add_instance(stage, scene, &scene->instances.items[i]);
    for (uint32_t i = 0; copied && i < scene->portals.count; i++)
        copied = add_portal(stage, scene, &scene->portals.items[i]);
    for (uint32_t i = 0; copied && i < scene->links.count; i++)
        copied = add_sheet(stage, &scene->links.items[i].face, MIRROR_COLOR, false);
    for (uint32_t i = 0; copied && i < scene->lamps.count; i++)
        copied = add_light(stage, scene, &scene->lamps.items[i]);
    return copied;
}

void stage_free(bake_stage *stage)
{
    for (uint32_t i = stage->borrowed_meshes; i < stage->meshes.count; i++)
        graph_mesh_free(&stage->meshes.items[i]);
    free(stage->meshes.items);
    free(stage->textures.items);
    free(stage->props.items);
    free(stage->leaves.items);
    free(stage->portals.items);
    free(stage->lights.items);
    free(stage->rooms.items);
    free(stage->atlas_rooms);
}
