/* The test program of the file formats, and the helpers that its suites share. */
#include "config.h"

#include "tests/formats/formats.h"

#include "base/polygon.h"

#include <png.h>

enum { MOST_PNG_PIXELS = 16 };
static const double NEAR_METRES = 1e-5;

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, file_suite());
    srunner_add_suite(runner, text_suite());
    srunner_add_suite(runner, json_tree_suite());
    srunner_add_suite(runner, image_suite());
    srunner_add_suite(runner, path_suite());
    srunner_add_suite(runner, obj_suite());
    srunner_add_suite(runner, units_suite());
    srunner_add_suite(runner, rooms_suite());
    srunner_add_suite(runner, assimp_suite());
    srunner_add_suite(runner, glazing_suite());
    srunner_add_suite(runner, load_suite());
#ifdef HAVE_ASSIMP
    srunner_add_suite(runner, gltf_suite());
    srunner_add_suite(runner, khronos_suite());
    add_import_suites(runner);
#endif
}

scene_graph graph_of(scene_reader *reader, const char *path, enf_units units, enf_up up)
{
    read_context context = {.options = {.units = units, .up = up}};
    ck_assert_int_eq(ras_pool_create(2, &context.pool), RAS_OK);
    scene_graph graph;
    ck_assert(graph_init(&graph));
    enf_error error = {0};
    const bool read = reader(path, &context, &graph, &error);
    ras_pool_destroy(context.pool);
    ck_assert_msg(read, "%s", error.message);
    return graph;
}

enf_error refusal_of(scene_reader *reader, const char *path)
{
    const read_context context = {.pool = NULL};
    scene_graph graph;
    ck_assert(graph_init(&graph));
    enf_error error = {0};
    ck_assert_msg(!reader(path, &context, &graph, &error), "%s was read", path);
    graph_free(&graph);
    return error;
}

static void add_mesh(const graph_mesh *mesh, const affine *place, graph_totals *totals)
{
    for (size_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        vec3 corners[3];
        for (size_t i = 0; i < 3; i++) {
            const size_t vertex = mesh->indices[triangle * 3 + i];
            if (vertex >= mesh->vertex_count)
                ck_abort_msg("an index lies beyond the vertices");
            corners[i] = affine_point(place, vec3_from_floats(mesh->positions + vertex * 3));
            totals->box = box_with_point(totals->box, corners[i]);
        }
        totals->area += vec3_length(polygon_normal(corners, 3)) / 2;
    }
    totals->triangles += mesh->triangle_count;
}

static void add_node(const scene_graph *graph, uint32_t index, const affine *outer,
                     graph_totals *totals)
{
    const graph_node *node = &graph->nodes.items[index];
    const affine place = affine_compose(outer, &node->parent_from_node);
    totals->nodes[node->kind]++;
    if (node->kind == NODE_MODEL)
        add_mesh(&graph->meshes.items[node->model.mesh], &place, totals);
    for (uint32_t i = 0; i < node->children.count; i++)
        add_node(graph, node->children.items[i], &place, totals);
}

graph_totals totals_of(const scene_graph *graph)
{
    graph_totals totals = {.box = box_empty()};
    const affine identity = affine_identity();
    add_node(graph, GRAPH_ROOT, &identity, &totals);
    return totals;
}

const graph_node *node_of_kind(const scene_graph *graph, node_kind kind, uint32_t nth)
{
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.items[i].kind == kind && nth-- == 0)
            return &graph->nodes.items[i];
    ck_abort_msg("too few nodes of kind %d", kind);
    return NULL;
}

const char *scratch_png(const char *relative, const uint32_t *pixels, uint32_t width)
{
    uint8_t bgra[MOST_PNG_PIXELS * 4];
    ck_assert_uint_le(width, MOST_PNG_PIXELS);
    for (uint32_t i = 0; i < width * 4; i++)
        bgra[i] = (uint8_t)(pixels[i / 4] >> i % 4 * 8);
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = 1, .format = PNG_FORMAT_BGRA};
    const char *path = scratch_path(relative);
    ck_assert(png_image_write_to_file(&image, path, 0, bgra, 0, NULL));
    return path;
}

const char *scratch_json(const char *relative, char *json)
{
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    return scratch_text(relative, json);
}

void assert_holds(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part) != NULL, "\"%s\" lacks \"%s\"", text, part);
}

void assert_near(vec3 actual, vec3 expected)
{
    ck_assert_msg(vec3_distance(actual, expected) < NEAR_METRES,
                  "(%.9g, %.9g, %.9g) is not (%.9g, %.9g, %.9g)", actual.x, actual.y, actual.z,
                  expected.x, expected.y, expected.z);
}
