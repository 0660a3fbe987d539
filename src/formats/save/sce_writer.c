/* A saved scene from top to bottom: its pack, its settings, what its nodes share, and its nodes. */
#include "formats/save/sce_writer.h"

#include "base/color.h"
#include "formats/save/pair.h"
#include "formats/save/save.h"
#include "formats/sce/sce.h"
#include "scene/kept/kept.h"

#include <stdlib.h>

/* Three decimals tell the 256 cutoffs apart. */
static const double CUTOFF_STEPS = 1000;

/* The atlas comes first, so that its number is known. */
enum { ATLAS_ITEM = 0 };

static void fill_pack(sce_writer *writer)
{
    const scene_graph *graph = writer->graph;
    if (graph->atlas)
        pack_add_atlas(&writer->pack, graph->atlas);
    for (uint32_t i = 0; i < writer->texture_order.count; i++) {
        const uint32_t index = writer->texture_order.items[i];
        const graph_texture *texture = &graph->textures.items[index];
        writer->textures[index].item = pack_add_texture(
            &writer->pack, writer->scene->textures[index], texture->width, texture->height);
    }
    for (uint32_t i = 0; i < writer->mesh_order.count; i++) {
        const uint32_t index = writer->mesh_order.items[i];
        writer->meshes[index].item = pack_add_mesh(&writer->pack, &graph->meshes.items[index]);
    }
    writer->light_item = scene_has_baked_light(writer->scene)
                             ? pack_add_light(&writer->pack, writer->scene)
                             : NO_INDEX;
    pack_finish(&writer->pack);
}

static void write_atlas(sce_writer *writer, const cell_atlas *atlas)
{
    put_text(&writer->text, "    atlas = Atlas { packed = %d cells = [\n", ATLAS_ITEM);
    for (uint32_t i = 0; i < atlas->cell_nodes.count; i++)
        put_text(&writer->text, "        \"%s\"\n", writer->nodes[atlas->cell_nodes.items[i]].name);
    put_text(&writer->text, "    ] }\n");
}

static void write_light_settings(sce_writer *writer)
{
    if (writer->light_item != NO_INDEX)
        put_text(&writer->text, "    packedLight = %u\n", writer->light_item);
    for (uint32_t i = 0; i < LIGHT_SETTINGS; i++) {
        if (!writer->graph->settings[i].is_set)
            continue;
        put_text(&writer->text, "    %s = ", LIGHT_SETTING_KEYS[i]);
        put_decimal(&writer->text, writer->graph->settings[i].value);
        put_text(&writer->text, "\n");
    }
}

static void write_settings(sce_writer *writer, const char *pack_name)
{
    const scene_graph *graph = writer->graph;
    byte_buffer *text = &writer->text;
    put_text(text,
             "# An Enfilade scene, which may be edited. Keep its pack beside it: that holds the\n"
             "# meshes and textures. Of two surfaces at one depth, their order here picks one.\n"
             "Scene {\n    version = %d\n    pack = \"%s\"\n",
             SCE_VERSION, pack_name);
    if (writer_has_node(writer, graph->viewer))
        put_text(text, "    viewer = \"%s\"\n", writer->nodes[graph->viewer].name);
    if (graph->background != ENF_BACKGROUND_AUTO)
        put_text(text, "    background = \"#%06x\"\n", graph->background & COLOR_RGB_MASK);
    if (graph->fine_depths)
        put_text(text, "    fineDepths = yes\n");
    write_light_settings(writer);
    if (graph->atlas)
        write_atlas(writer, graph->atlas);
    put_text(text, "}\n");
}

/* Nothing reports these names, so one that was made up may stand for none. */
static void write_resource_head(byte_buffer *text, sce_class_id id, const resource_entry *entry,
                                const char *label)
{
    write_head(text, id, entry->name, *label ? label : entry->name);
}

static void write_texture(sce_writer *writer, uint32_t index)
{
    const graph_texture *texture = &writer->graph->textures.items[index];
    byte_buffer *text = &writer->text;
    write_resource_head(text, CLASS_TEXTURE, &writer->textures[index], texture_label(texture));
    write_number(text, "packed", writer->textures[index].item);
    if (texture->filter != RAS_FILTER_TRILINEAR)
        write_word(text, CLASS_TEXTURE, "filter", texture->filter);
    if (texture->wrap_u != RAS_WRAP_REPEAT)
        write_word(text, CLASS_TEXTURE, "wrapU", texture->wrap_u);
    if (texture->wrap_v != RAS_WRAP_REPEAT)
        write_word(text, CLASS_TEXTURE, "wrapV", texture->wrap_v);
    put_text(text, " }\n");
}

/* A texture that could not be read is not drawn, and has no name. */
static void write_texture_link(sce_writer *writer, const char *key, uint32_t texture)
{
    if (texture != NO_INDEX && writer->textures[texture].name)
        write_string(&writer->text, key, writer->textures[texture].name);
}

static void write_material(sce_writer *writer, uint32_t index)
{
    const graph_material *material = &writer->graph->materials.items[index];
    byte_buffer *text = &writer->text;
    write_resource_head(text, CLASS_MATERIAL, &writer->materials[index], material->name);
    write_color(text, "color", material->color);
    write_texture_link(writer, "texture", material->texture);
    write_texture_link(writer, "lightMap", material->light_map);
    if (material->alpha != RAS_ALPHA_OPAQUE || color_alpha(material->color) != UINT8_MAX)
        write_word(text, CLASS_MATERIAL, "alpha", material->alpha);
    if (material->alpha_cutoff != graph_plain_material().alpha_cutoff)
        write_number(text, "alphaCutoff",
                     floor(material->alpha_cutoff * CUTOFF_STEPS / UINT8_MAX + 0.5) / CUTOFF_STEPS);
    if (material->emissive && material->glow != 1)
        write_number(text, "glow", material->glow);
    put_text(text, "%s%s%s%s }\n", material->two_sided ? " twoSided = yes" : "",
             material->emissive ? " emissive = yes" : "",
             material->is_painted_light ? " paintedLight = yes" : "",
             material->keeps_light_map ? " keepLightMap = yes" : "");
}

static void write_shared_mesh(sce_writer *writer, uint32_t index)
{
    const resource_entry *mesh = &writer->meshes[index];
    write_resource_head(&writer->text, CLASS_MESH, mesh, writer->graph->meshes.items[index].name);
    put_text(&writer->text, " packed = %u }\n", mesh->item);
}

static void write_text(sce_writer *writer, const char *pack_name)
{
    write_settings(writer, pack_name);
    put_text(&writer->text, "\n# What the nodes share\n");
    for (uint32_t i = 0; i < writer->texture_order.count; i++)
        write_texture(writer, writer->texture_order.items[i]);
    for (uint32_t i = 0; i < writer->material_order.count; i++)
        write_material(writer, writer->material_order.items[i]);
    for (uint32_t i = 0; i < writer->mesh_order.count; i++)
        if (writer->meshes[writer->mesh_order.items[i]].name)
            write_shared_mesh(writer, writer->mesh_order.items[i]);
    put_text(&writer->text, "\n# The nodes\n");
    write_nodes(writer);
    sce_seal(&writer->text);
}

/* A model may pass a limit of the language. That must come out now, not when the model is gone. */
static bool reads_back(const char *text, const char *path, enf_error *error)
{
    scene_graph graph;
    enf_error cause;
    const bool read =
        graph_init(&graph) ? sce_read_text(text, path, &graph, &cause) : fail_memory(&cause);
    graph_free(&graph);
    return read || FAIL(error, cause.status, "%s: not saved, since it could not be read back: %s",
                        path, cause.message);
}

static void free_writer(sce_writer *writer)
{
    free(writer->nodes);
    free(writer->meshes);
    free(writer->materials);
    free(writer->textures);
    free(writer->node_order.items);
    free(writer->mesh_order.items);
    free(writer->material_order.items);
    free(writer->texture_order.items);
    unique_free(&writer->names);
    free(writer->pack.out.bytes);
    free(writer->text.bytes);
}

bool save_sce(const enf_scene *scene, const char *path, enf_error *error)
{
    sce_writer writer = {.scene = scene, .graph = &scene->graph};
    file_pair pair = {.path = path,
                      .text = &writer.text,
                      .binary = &writer.pack.out,
                      .binary_extension = ".pack",
                      .check = reads_back};
    bool saved = survey_graph(&writer) || fail_memory(error);
    if (saved) {
        fill_pack(&writer);
        pair_name_binary(&pair);
        write_text(&writer, pair.binary_name);
        saved = pair_write(&pair, error);
    }
    free_writer(&writer);
    return saved;
}
