/* The hashes under which light is filed. Files hold them, so to change how one is worked out makes
 * all saved light stale. They take in only what a saved scene keeps, and a cell's is a sum, so that
 * the order of its things does not count. */
#include "scene/kept/kept.h"

#include "base/hash.h"
#include "base/keys.h"

#include <stdlib.h>

enum { TEXTURE_PROBES = 16 }; /* along each side */

/* Seeds, which keep things of different kinds apart. */
enum { OF_MESH = 1, OF_TEXTURE, OF_MATERIAL, OF_LAMP, OF_PORTAL, OF_OWNER, OF_SETTINGS };

/* Adding 0 makes one of the two zeros, which a text does not tell apart. */
static uint64_t hash_number(uint64_t hash, double number)
{
    return hash_double(hash, number + 0.0);
}

static uint64_t hash_vec3(uint64_t hash, vec3 v)
{
    return hash_number(hash_number(hash_number(hash, v.x), v.y), v.z);
}

static uint64_t hash_place(uint64_t hash, const affine *place)
{
    for (uint32_t i = 0; i < 12; i++)
        hash = hash_number(hash, place->m[i / 4][i % 4]);
    return hash;
}

static uint64_t hash_mesh(const graph_mesh *mesh)
{
    const size_t floats = 3 * (size_t)mesh->vertex_count;
    uint64_t hash = hash_floats(OF_MESH, mesh->positions, floats);
    hash = hash_floats(hash, mesh->normals, mesh->normals ? floats : 0);
    for (size_t i = 0; mesh->colors && i < mesh->vertex_count; i++)
        hash = hash_absorb(hash, mesh->colors[i]);
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; i++)
        hash = hash_absorb(hash, mesh->indices[i]);
    return hash;
}

static texture_summary summarize_texture(const graph_texture *source, const ras_texture *texture)
{
    if (!texture)
        return (texture_summary){.bright = {1, 1, 1}};
    uint64_t hash = OF_TEXTURE;
    vec3 sum = {0, 0, 0}, most = {0, 0, 0};
    const int32_t probes = TEXTURE_PROBES * TEXTURE_PROBES;
    for (int32_t i = 0; i < probes; i++) {
        /* No two probes share a row or a column, lest they all fall on a pattern's joints. */
        const int32_t across = i % TEXTURE_PROBES * TEXTURE_PROBES + i / TEXTURE_PROBES;
        const uint32_t texel =
            ras_texture_row(texture, i * source->height / probes)[across * source->width / probes];
        hash = hash_absorb(hash, texel);
        sum = vec3_add(sum, color_shares(texel));
        most = vec3_max(most, color_shares(texel));
    }
    return (texture_summary){hash, vec3_lerp(vec3_scale(sum, 1.0 / probes), most, 0.5)};
}

/* Meshes and textures are added to a scene, but never altered. */
static bool survey_resources(const enf_scene *scene, kept_light *kept)
{
    for (uint32_t i = kept->mesh_hashes.count; i < scene->built_meshes; i++)
        if (!ARRAY_PUSH(&kept->mesh_hashes, hash_mesh(&scene->graph.meshes.items[i])))
            return false;
    for (uint32_t i = kept->textures.count; i < scene->built_textures; i++)
        if (!ARRAY_PUSH(&kept->textures,
                        summarize_texture(&scene->graph.textures.items[i], scene->textures[i])))
            return false;
    return true;
}

static uint64_t hash_material(const kept_light *kept, const graph_material *material)
{
    uint64_t hash = hash_absorb(hash_absorb(OF_MATERIAL, material->color), material->alpha);
    hash = hash_absorb(
        hash, material->texture == NO_INDEX ? 0 : kept->textures.items[material->texture].hash);
    return material->emissive ? hash_number(hash, material->glow) : hash;
}

static uint64_t hash_lamp(const enf_scene *scene, const scene_lamp *lamp)
{
    const graph_light *light = &scene->graph.nodes.items[lamp->node].light;
    uint64_t hash = hash_vec3(hash_absorb(OF_LAMP, light->kind), light->color);
    if (light->kind == LIGHT_AMBIENT)
        return hash_vec3(hash, light->ground_color);
    if (light->kind != LIGHT_DIRECTIONAL)
        hash = hash_number(hash, light->range);
    if (light->kind == LIGHT_SPOT)
        hash = hash_number(hash_number(hash, light->inner_angle), light->outer_angle);
    return hash_place(hash, &lamp->world_from_node);
}

static uint64_t hash_portal(const scene_portal *portal)
{
    uint64_t corners = 0;
    for (uint32_t i = 0; i < portal->outline_count; i++)
        corners += hash_vec3(OF_PORTAL, portal->outline[i]);
    return hash_absorb(hash_absorb(corners, portal->kind), portal->open);
}

static uint64_t hash_settings(const scene_graph *graph)
{
    uint64_t hash = OF_SETTINGS;
    for (uint32_t i = 0; i < LIGHT_SETTINGS; i++)
        if (i != SETTING_EXPOSURE && graph->settings[i].is_set)
            hash = hash_number(hash_absorb(hash, i), graph->settings[i].value);
    return hash;
}

/* An instance with its material; 0 for one that a bake does not see. */
static uint64_t hash_surface(const enf_scene *scene, const kept_light *kept, uint32_t instance)
{
    const graph_material *material =
        &scene->graph.materials.items[scene->instances.items[instance].material];
    return material->is_painted_light
               ? 0
               : hash_absorb(kept->instance_keys.items[instance], hash_material(kept, material));
}

static uint64_t sum_contents(const enf_scene *scene, const kept_light *kept, const scene_cell *cell)
{
    uint64_t sum = 0;
    uint32_t last = NO_INDEX;
    for (uint32_t i = 0; i < cell->parts.count; i++) {
        const uint32_t instance = scene->parts.items[cell->parts.items[i]].instance;
        sum += instance == last ? 0 : hash_surface(scene, kept, instance);
        last = instance;
    }
    for (uint32_t i = 0; i < cell->portals.count; i++)
        sum += hash_portal(&scene->portals.items[cell->portals.items[i]]);
    for (uint32_t i = 0; i < cell->links.count; i++)
        sum += hash_portal(&scene->links.items[cell->links.items[i]].face);
    for (uint32_t i = 0; i < cell->lamps.count; i++)
        if (!lamp_is_dynamic(scene, cell->lamps.items[i]))
            sum += kept->lamp_keys.items[cell->lamps.items[i]];
    return sum;
}

static bool resize(key_list *list, uint32_t count)
{
    const bool fits = ARRAY_RESERVE(list, count);
    list->count = fits ? count : 0;
    return fits;
}

bool kept_survey(const enf_scene *scene, kept_light *kept)
{
    kept->content = 0;
    if (!survey_resources(scene, kept) || !resize(&kept->instance_keys, scene->instances.count) ||
        !resize(&kept->signatures, scene->cells.count) ||
        !resize(&kept->lamp_keys, scene->lamps.count))
        return false;
    for (uint32_t i = 0; i < scene->lamps.count; i++)
        kept->lamp_keys.items[i] = hash_lamp(scene, &scene->lamps.items[i]);
    const uint64_t settings = hash_settings(&scene->graph);
    for (uint32_t i = 0; i < scene->cells.count; i++)
        kept->signatures.items[i] = settings;
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        const uint64_t key = kept->instance_keys.items[i] = hash_absorb(
            hash_place(kept->mesh_hashes.items[instance->mesh], &instance->world_from_model),
            scene->graph.materials.items[instance->material].two_sided);
        if (instance_takes_light(scene, instance))
            kept->signatures.items[instance->cell] += hash_absorb(OF_OWNER, key);
        kept->content = hash_absorb(kept->content, key + instance->cell);
    }
    for (uint32_t i = 0; i < scene->cells.count; i++) {
        kept->signatures.items[i] += sum_contents(scene, kept, &scene->cells.items[i]);
        kept->content = hash_absorb(kept->content, kept->signatures.items[i]);
    }
    return true;
}

uint32_t *match_keys(const key_list *known, const key_list *wanted)
{
    const size_t count = (size_t)known->count + wanted->count;
    uint32_t *words = calloc(count + 1, 2 * sizeof *words);
    uint32_t *numbers = calloc(count + 1, sizeof *numbers);
    for (size_t i = 0; words && i < count; i++)
        memcpy(words + 2 * i,
               i < known->count ? &known->items[i] : &wanted->items[i - known->count],
               sizeof(uint64_t));
    if (!words || !numbers || merge_keys(words, 2, (uint32_t)count, numbers) == NO_INDEX) {
        free(words);
        free(numbers);
        return NULL;
    }
    uint32_t *last_known = words; /* for each distinct key; the words have served */
    for (size_t i = 0; i < count; i++)
        last_known[i] = NO_INDEX;
    for (uint32_t i = 0; i < known->count; i++)
        last_known[numbers[i]] = i;
    for (uint32_t i = 0; i < wanted->count; i++)
        numbers[i] = last_known[numbers[known->count + i]];
    free(words);
    return numbers;
}

bool has_key(const key_list *list, uint64_t key)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i] == key)
            return true;
    return false;
}
