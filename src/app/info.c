/* enfilade info: describes a scene, for a reader or as JSON. */
#include "app/baking.h"
#include "app/console.h"
#include "app/json.h"
#include "app/layers.h"
#include "app/measure.h"
#include "app/plan/plan.h"
#include "base/vector.h"
#include "formats/file.h"

#include <inttypes.h>

/* NULL for ENF_NO_CELL. */
static const char *cell_name(const enf_scene *scene, uint32_t cell)
{
    return cell == ENF_NO_CELL ? NULL : enf_scene_cell(scene, cell).name;
}

/* NULL for no light. */
static const char *quality_word(enf_quality quality)
{
    return quality == ENF_QUALITY_NONE ? NULL : word_for(QUALITY_WORDS, (int)quality);
}

static void json_baked(json_writer *json, const enf_scene *scene)
{
    const enf_bake_info light = enf_scene_describe_bake(scene);
    if (light.baked_cells == 0) {
        json_text(json, "baked", NULL);
        return;
    }
    json_begin_object(json, "baked");
    json_text(json, "quality", quality_word(light.quality));
    json_count(json, "cells", light.cells);
    json_count(json, "baked_cells", light.baked_cells);
    json_count(json, "stale_cells", light.stale_cells);
    json_text(json, "doors", word_for(DOORS_WORDS, (int)light.doors));
    json_count(json, "samples", light.samples);
    json_count(json, "bytes", light.bytes);
    json_number(json, "exposure", light.exposure);
    json_bool(json, "exposure_is_set", light.exposure_is_set);
    json_end_object(json);
}

static void json_cells(json_writer *json, const enf_scene *scene, uint32_t count)
{
    json_begin_list(json, "cells");
    for (uint32_t index = 0; index < count; index++) {
        const enf_cell_info cell = enf_scene_cell(scene, index);
        json_begin_object(json, NULL);
        json_text(json, "name", cell.name);
        json_count(json, "triangles", cell.triangles);
        json_point(json, "min", cell.min);
        json_point(json, "max", cell.max);
        const enf_cell_light light = enf_scene_cell_light(scene, index);
        json_text(json, "baked", quality_word(light.quality));
        json_bool(json, "is_stale", light.is_stale);
        json_end_object(json);
    }
    json_end_list(json);
}

static void json_portals(json_writer *json, const enf_scene *scene, uint32_t count)
{
    json_begin_list(json, "portals");
    for (uint32_t index = 0; index < count; index++) {
        const enf_portal_info portal = enf_scene_portal(scene, index);
        json_begin_object(json, NULL);
        json_text(json, "name", portal.name);
        json_text(json, "from", cell_name(scene, portal.from));
        json_text(json, "to", cell_name(scene, portal.to));
        json_bool(json, "is_door", portal.is_door);
        json_text(json, "kind", word_for(PORTAL_KIND_WORDS, (int)portal.kind));
        json_bool(json, "is_closed", portal.is_closed);
        json_begin_list(json, "outline");
        for (uint32_t corner = 0; corner < portal.outline_count; corner++)
            json_point(json, NULL, portal.outline[corner]);
        json_end_list(json);
        json_end_object(json);
    }
    json_end_list(json);
}

static void json_camera(json_writer *json, const enf_scene *scene, enf_camera camera)
{
    json_begin_object(json, "camera");
    json_point(json, "position", camera.position);
    json_number(json, "yaw", camera.yaw);
    json_number(json, "pitch", camera.pitch);
    json_text(json, "cell", cell_name(scene, enf_scene_cell_at(scene, camera.position)));
    json_end_object(json);
}

/* `layers` may be NULL, here and below. */
static void print_json(const walkthrough *walk, const layer_census *layers)
{
    const enf_scene_info info = enf_scene_describe(walk->scene);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_text(&json, "scene", walk->asked->scene);
    json_count(&json, "triangles", info.triangles);
    json_count(&json, "unique_triangles", info.unique_triangles);
    json_count(&json, "instances", info.instances);
    json_count(&json, "meshes", info.meshes);
    json_count(&json, "materials", info.materials);
    json_count(&json, "textures", info.textures);
    json_count(&json, "lights", info.lights);
    json_point(&json, "min", info.min);
    json_point(&json, "max", info.max);
    json_text(&json, "units", word_for(UNITS_WORDS, (int)info.units));
    json_bool(&json, "units_guessed", info.units_guessed);
    json_text(&json, "up", word_for(UP_WORDS, (int)info.up));
    json_bool(&json, "up_guessed", info.up_guessed);
    json_bool(&json, "rooms_found", info.rooms_found);
    json_count(&json, "doors", info.doors);
    json_count(&json, "gaps", info.gaps);
    json_count(&json, "mirrors", info.mirrors);
    json_count(&json, "teleports", info.teleports);
    json_count(&json, "screens", info.screens);
    json_baked(&json, walk->scene);
    json_camera(&json, walk->scene, walkthrough_camera(walk, walk->frames.first));
    json_cells(&json, walk->scene, info.cells);
    json_portals(&json, walk->scene, info.portals);
    if (layers)
        layers_print_json(layers, walk->scene, &json);
    json_begin_list(&json, "warnings");
    for (uint32_t warning = 0; warning < info.warnings; warning++)
        json_text(&json, NULL, enf_scene_warning(walk->scene, warning));
    json_end_list(&json);
    json_end_object(&json);
}

static void print_figures(const walkthrough *walk, const enf_scene_info *info)
{
    const vec3 size = vec3_sub(info->max, info->min);
    const enf_camera camera = walkthrough_camera(walk, walk->frames.first);
    const char *cell = cell_name(walk->scene, enf_scene_cell_at(walk->scene, camera.position));
    console_line("scene      %s", walkthrough_name(walk));
    console_line("size       %.2f m wide, %.2f m high, %.2f m deep", size.x, size.y, size.z);
    console_line("units      %s%s", word_for(UNITS_WORDS, (int)info->units),
                 info->units_guessed ? " (guessed)" : "");
    console_line("up         %s%s", word_for(UP_WORDS, (int)info->up),
                 info->up_guessed ? " (guessed)" : "");
    console_line("triangles  %" PRIu64 " (%" PRIu64 " unique)", info->triangles,
                 info->unique_triangles);
    console_line("instances  %u", info->instances);
    console_line("meshes     %u", info->meshes);
    console_line("materials  %u", info->materials);
    console_line("textures   %u", info->textures);
    console_line("lights     %u", info->lights);
    console_line("camera     %.3f,%.3f,%.3f,%.1f,%.1f in %s", camera.position.x, camera.position.y,
                 camera.position.z, camera.yaw, camera.pitch, cell ? cell : "no cell");
}

static void print_baked(const enf_scene *scene)
{
    const enf_bake_info light = enf_scene_describe_bake(scene);
    if (light.baked_cells == 0) {
        console_line("baked      no");
        return;
    }
    console_line("baked      %u of %u cells, %u stale; quality %s, doors %s", light.baked_cells,
                 light.cells, light.stale_cells, quality_word(light.quality),
                 word_for(DOORS_WORDS, (int)light.doors));
    console_line("samples    %" PRIu64 " of light, in %.1f MB", light.samples,
                 megabytes_of((size_t)light.bytes));
    console_line("exposure   %s", baking_exposure_text(&light).text);
}

static void print_text(const walkthrough *walk, const layer_census *layers)
{
    const enf_scene *scene = walk->scene;
    const enf_scene_info info = enf_scene_describe(scene);
    print_figures(walk, &info);
    print_baked(scene);
    console_line("rooms      %s", info.rooms_found ? "found from the geometry"
                                  : info.cells > 1 ? "named in the file"
                                                   : "none");
    console_line("cells      %u", info.cells);
    for (uint32_t index = 0; index < info.cells; index++) {
        const enf_cell_info cell = enf_scene_cell(scene, index);
        console_line("  %s: %" PRIu64 " triangles%s", cell.name, cell.triangles,
                     enf_scene_cell_light(scene, index).is_stale ? ", stale light" : "");
    }
    console_line("portals    %u", info.portals);
    for (uint32_t index = 0; index < info.portals; index++) {
        const enf_portal_info portal = enf_scene_portal(scene, index);
        console_line("  %s - %s: %u corners%s%s%s", cell_name(scene, portal.from),
                     cell_name(scene, portal.to), portal.outline_count,
                     portal.kind == ENF_PORTAL_ONE_WAY ? ", one-way" : "",
                     portal.is_door ? ", a door" : "", portal.is_closed ? ", closed" : "");
    }
    console_line("doors      %u", info.doors);
    console_line("gaps       %u", info.gaps);
    console_line("mirrors    %u", info.mirrors);
    console_line("teleports  %u", info.teleports);
    console_line("screens    %u", info.screens);
    if (layers)
        layers_print_text(layers);
    console_line("problems   %u", info.warnings);
    for (uint32_t warning = 0; warning < info.warnings; warning++)
        console_line("  %s", enf_scene_warning(scene, warning));
}

static bool describe(const walkthrough *walk, enf_error *error)
{
    walkthrough_report(walk);
    if (walk->asked->plan &&
        !plan_save(walk->scene, walkthrough_name(walk), walk->asked->plan, error))
        return false;
    layer_census census = {0};
    layer_census *layers = walk->asked->frame.method == ENF_METHOD_LDI ? &census : NULL;
    const bool counted = !layers || layers_count(layers, walk, error);
    if (counted && walk->asked->json)
        print_json(walk, layers);
    else if (counted)
        print_text(walk, layers);
    layers_free(&census);
    return counted;
}

static bool run_info(const settings *asked, enf_error *error)
{
    walkthrough walk;
    const bool done = walkthrough_plan(&walk, asked, error) && walkthrough_load(&walk, error) &&
                      describe(&walk, error);
    walkthrough_close(&walk);
    return done;
}

static bool read_svg_name(const value_kind *kind, const char *text, void *field)
{
    return read_text(kind, text, field) && file_has_extension(text, ".svg");
}

static const value_kind SVG_NAME = {read_svg_name, .form = "OUT.svg",
                                    .rule = "a file name that ends in .svg", .file = FILE_WRITTEN};

static const option INFO_OPTIONS[] = {
    {"--plan", &SVG_NAME, SETTING(plan), .help = "draw each floor with its cells and portals"},
    {"--json", NULL, SETTING(json), .help = "print one JSON object"},
    {0},
};

const command INFO_COMMAND = {
    .name = "info",
    .usage = "enfilade info [SCENE]",
    .summary = "Describe a scene: size, cells, portals, problems",
    .details = "With --method ldi it also makes the layered depth images, and counts the\n"
               "samples in each layer.\n",
    .options = INFO_OPTIONS,
    .run = run_info,
};
