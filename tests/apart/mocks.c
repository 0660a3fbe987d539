#include "tests/apart/mocks.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

enum { BITE_BYTES = 1 << 20, MOST_BITES = 2048 };

static void *copy_of(const void *items, size_t size)
{
    void *copy = malloc(size);
    return copy ? memcpy(copy, items, size) : NULL;
}

bool read_triangle(const char *path, const read_context *context, scene_graph *graph,
                   enf_error *error)
{
    (void)context;
    (void)error;
    static const float CORNERS[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    static const uint32_t INDICES[] = {0, 1, 2}, TEXELS[] = {0xff102030, 0x80405060};
    static const vec3 OUTLINE[] = {{0, 0, 0}, {0, 2, 0}, {1, 2, 0}};
    graph_material material = graph_plain_material();
    material.texture = graph_add_texture(
        graph, "stripe",
        (graph_texture){.width = 2, .height = 1, .pixels = copy_of(TEXELS, sizeof TEXELS)});
    graph_add_material(graph, "paint", material);
    graph_add_mesh(graph, "triangle",
                   (graph_mesh){.vertex_count = 3,
                                .triangle_count = 1,
                                .positions = copy_of(CORNERS, sizeof CORNERS),
                                .light_uvs = copy_of(CORNERS, sizeof(float[6])),
                                .indices = copy_of(INDICES, sizeof INDICES)});
    const uint32_t cell = graph_add_node(graph, "hall", NODE_CELL, GRAPH_ROOT);
    graph_add_node(graph, "thing", NODE_MODEL, cell);
    const uint32_t door = graph_add_node(graph, "door", NODE_PORTAL, cell);
    graph->nodes.items[door].portal = (graph_portal){
        .target = NO_INDEX, .outline = copy_of(OUTLINE, sizeof OUTLINE), .outline_count = 3};
    graph->units = ENF_UNITS_FEET;
    graph_warn(graph, "a warning");
    return graph_add_source(graph, path);
}

void assert_no_children(void)
{
    ck_assert_int_eq(waitpid(-1, NULL, WNOHANG), -1);
    ck_assert_int_eq(errno, ECHILD);
}

bool read_apart(scene_reader *reader, enf_isolation limits, scene_graph *graph, enf_error *error)
{
    read_context context = {0};
    limits.enabled = true;
    ck_assert(graph_init(graph) && apart_create(&limits, &context.apart, NULL));
    ck_assert_int_eq(ras_pool_create(2, &context.pool), RAS_OK);
    const bool read = apart_read_model(reader, "Mock", "model.mock", &context, graph, error);
    apart_destroy(context.apart);
    ras_pool_destroy(context.pool);
    assert_no_children();
    return read;
}

void assert_fails_apart(scene_reader *reader, enf_isolation limits, const char *words)
{
    scene_graph graph;
    enf_error error;
    ck_assert(!read_apart(reader, limits, &graph, &error));
    graph_free(&graph);
    ck_assert_msg(strstr(error.message, "model.mock: ") == error.message &&
                      strstr(error.message, words),
                  "'%s' lacks '%s'", error.message, words);
}

void spin(void)
{
    for (volatile uint32_t turns = 0;; turns++)
        continue;
}

/* It has an end, so that a broken cap fails a test and spares the machine. */
void eat_memory(void)
{
    static void *volatile bites[MOST_BITES];
    for (size_t i = 0; i < COUNT_OF(bites) && (bites[i] = malloc(BITE_BYTES)); i++)
        memset(bites[i], 1, BITE_BYTES);
    abort();
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, dying_suite());
    srunner_add_suite(runner, graphs_suite());
    srunner_add_suite(runner, decoders_suite());
}
