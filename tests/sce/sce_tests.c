/* The test program of the scene language. */
#include "tests/sce/sce_tests.h"

#include <string.h>

scene_graph graph_from(const char *text)
{
    scene_graph graph;
    enf_error error = {0};
    ck_assert(graph_init(&graph));
    ck_assert_msg(sce_read_text(text, "test.sce", &graph, &error), "%s", error.message);
    return graph;
}

void assert_refused(const char *text, const char *expected)
{
    scene_graph graph;
    enf_error error = {0};
    ck_assert(graph_init(&graph));
    ck_assert_msg(!sce_read_text(text, "test.sce", &graph, &error), "accepted: %.200s", text);
    ck_assert_int_eq(error.status, ENF_ERROR_FORMAT);
    ck_assert_msg(strstr(error.message, expected), "'%s' lacks '%s'", error.message, expected);
    graph_free(&graph);
}

const graph_node *node_named(const scene_graph *graph, const char *name)
{
    uint32_t node = 0;
    while (node < graph->nodes.count && strcmp(graph->nodes.items[node].name, name) != 0)
        node++;
    ck_assert_msg(node < graph->nodes.count, "no node is named '%s'", name);
    return &graph->nodes.items[node];
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, syntax_suite());
    srunner_add_suite(runner, errors_suite());
    srunner_add_suite(runner, nodes_suite());
    srunner_add_suite(runner, portal_options_suite());
    srunner_add_suite(runner, solids_suite());
    srunner_add_suite(runner, textures_suite());
    srunner_add_suite(runner, house_suite());
    srunner_add_suite(runner, pack_suite());
    srunner_add_suite(runner, save_suite());
    srunner_add_suite(runner, gltf_suite());
    srunner_add_suite(runner, include_suite());
    srunner_add_suite(runner, furniture_suite());
    srunner_add_suite(runner, links_suite());
    srunner_add_suite(runner, edited_suite());
    srunner_add_suite(runner, release_suite());
}
