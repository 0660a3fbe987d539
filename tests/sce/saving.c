#include "tests/sce/saving.h"

#include "formats/save/sce_writer.h"

#include <stdlib.h>
#include <string.h>

enf_scene *scene_at(const char *path)
{
    enf_load_options options = enf_load_defaults();
    options.rooms = ENF_ROOMS_NAMED;
    enf_error error = {0};
    enf_scene *scene = enf_scene_load(path, &options, &error);
    ck_assert_msg(scene, "%s", error.message);
    return scene;
}

enf_scene *scene_of(scene_graph *graph)
{
    enf_error error = {0};
    enf_scene *scene = scene_create(graph, NULL, &error);
    ck_assert_msg(scene, "%s", error.message);
    return scene;
}

enf_scene *scene_from(const char *text)
{
    scene_graph graph = graph_from(text);
    return scene_of(&graph);
}

void assert_file_refused(const char *path, const char *expected)
{
    enf_error error = {0};
    ck_assert_msg(!enf_scene_load(path, NULL, &error), "accepted: %s", path);
    ck_assert_msg(strstr(error.message, expected), "'%s' lacks '%s'", error.message, expected);
}

enf_node_info info_named(const enf_scene *scene, const char *name)
{
    enf_node_info info;
    ck_assert_msg(enf_node_describe(scene, enf_scene_find(scene, name), &info), "no '%s'", name);
    return info;
}

enf_scene *saved_and_loaded(const enf_scene *scene, const char *name)
{
    enf_error error = {0};
    const char *path = scratch_path(name);
    ck_assert_msg(enf_scene_save(scene, path, &error), "%s", error.message);
    return scene_at(path);
}

static uint32_t number_of(const scene_graph *graph, const char *name)
{
    return (uint32_t)(node_named(graph, name) - graph->nodes.items);
}

/* A grid of 4 x 3 x 8 metres, whose northern half is one room and whose southern is the other. */
static void add_atlas(scene_graph *graph)
{
    cell_atlas *atlas = graph->atlas = calloc(1, sizeof *atlas);
    ck_assert_ptr_nonnull(atlas);
    *atlas = (cell_atlas){.origin = {-2, 0, -4}, .voxel = 1, .columns = 4, .layers = 3, .rows = 8};
    for (uint32_t row = 0; row < atlas->rows; row++)
        ck_assert(ARRAY_PUSH(&atlas->spans, (atlas_span){0, 3, row < 4 ? 1 : 2}) &&
                  ARRAY_PUSH(&atlas->runs, (atlas_run){4, row + 1}) &&
                  ARRAY_PUSH(&atlas->row_ends, row + 1));
    const char *const cells[] = {"outside", "north", "south"};
    for (uint32_t i = 0; i < COUNT_OF(cells); i++)
        ck_assert(ARRAY_PUSH(&atlas->cell_nodes, number_of(graph, cells[i])));
}

enf_scene *scene_with_atlas(void)
{
    scene_graph graph = graph_from(
        "Scene { viewer = Camera { translation = [0.1 1.6 3] } }\n"
        "Cell outside { }\n"
        "Cell north { children = [ Portal { target = \"outside\" gap = yes\n"
        "    points = [[-1 1 -4] [-1 2 -4] [1 2 -4] [1 1 -4]] } ] }\n"
        "Cell south { children = [ Portal door { target = \"north\" thickness = 0.125\n"
        "    points = [[-0.5 0 0] [-0.5 2 0] [0.5 2 0] [0.5 0 0]] } ] }\n"
        "Box { min = [-1 0 -3] max = [1 1 -2] material = Material { texture = Texture {\n"
        "    resolution = 2 layers = [ Gradient { colors = [\"#ff0000\" \"#0000ff\"] } ] } } }\n"
        "Leaf { portal = \"door\" hinge = [-0.5 0 0] swing = 85 children = [\n"
        "    Box { min = [-0.5 0 -0.02] max = [0.5 2 0.02] } ] }\n");
    add_atlas(&graph);
    return scene_of(&graph);
}

enf_image picture_of(const enf_scene *scene, const enf_frame_options *options)
{
    enf_image image;
    enf_renderer *renderer = enf_renderer_create(scene, NULL, NULL);
    const enf_camera camera = enf_scene_start(scene);
    ck_assert(renderer && enf_image_create(&image, 96, 64, NULL));
    ck_assert(enf_render(renderer, &camera, options, &image, NULL));
    enf_renderer_free(renderer);
    return image;
}

static uint64_t hash_of(const enf_scene *scene, const enf_frame_options *options)
{
    enf_image image = picture_of(scene, options);
    const uint64_t hash = enf_image_hash(&image);
    enf_image_free(&image);
    return hash;
}

static void assert_same_pixels(const enf_scene *original, const enf_scene *copy)
{
    enf_frame_options options = enf_frame_defaults();
    options.portals.image_size = 16;
    for (uint32_t method = ENF_METHOD_NONE; method <= ENF_METHOD_LDI; method++)
        for (uint32_t other = 0; other < 2; other++) {
            options.method = (enf_method)method;
            options.shading = other ? ENF_SHADING_UNLIT : ENF_SHADING_LIT;
            options.doors = other ? ENF_DOORS_OPEN : ENF_DOORS_AS_MODELLED;
            ck_assert_uint_eq(hash_of(original, &options), hash_of(copy, &options));
        }
}

static void assert_same_portal(const scene_portal *a, const scene_portal *b)
{
    ck_assert_str_eq(a->name, b->name);
    ck_assert(a->from == b->from && a->to == b->to && a->thickness == b->thickness);
    ck_assert(a->is_gap == b->is_gap && a->is_door == b->is_door);
    ck_assert(a->kind == b->kind && a->open == b->open);
    ck_assert_uint_eq(a->outline_count, b->outline_count);
    for (uint32_t i = 0; i < a->outline_count; i++)
        ck_assert_double_eq(vec3_distance(a->outline[i], b->outline[i]), 0);
}

void assert_same_scene(const enf_scene *original, const enf_scene *copy)
{
    ck_assert_uint_eq(original->cells.count, copy->cells.count);
    for (uint32_t i = 0; i < copy->cells.count; i++) {
        ck_assert_str_eq(original->cells.items[i].name, copy->cells.items[i].name);
        ck_assert_uint_eq(original->cells.items[i].parts.count, copy->cells.items[i].parts.count);
    }
    ck_assert_uint_eq(original->portals.count, copy->portals.count);
    for (uint32_t i = 0; i < copy->portals.count; i++)
        assert_same_portal(&original->portals.items[i], &copy->portals.items[i]);
    ck_assert_uint_eq(original->links.count, copy->links.count);
    for (uint32_t i = 0; i < copy->links.count; i++) {
        assert_same_portal(&original->links.items[i].face, &copy->links.items[i].face);
        ck_assert(maps_are_equal(&original->links.items[i].beyond, &copy->links.items[i].beyond));
    }
    ck_assert_uint_eq(original->instances.count, copy->instances.count);
    for (uint32_t i = 0; i < copy->instances.count; i++)
        for (uint32_t at = 0; at < 12; at++)
            ck_assert(original->instances.items[i].world_from_model.m[at / 4][at % 4] ==
                      copy->instances.items[i].world_from_model.m[at / 4][at % 4]);
    ck_assert_uint_eq(original->light_count, copy->light_count);
    assert_same_pixels(original, copy);
}

void assert_comes_back(const enf_scene *scene)
{
    enf_scene *copy = saved_and_loaded(scene, "first.sce");
    enf_scene *again = saved_and_loaded(copy, "second.sce");
    assert_same_scene(scene, copy);
    assert_same_scene(scene, again);
    enf_scene_free(again);
    enf_scene_free(copy);
}
