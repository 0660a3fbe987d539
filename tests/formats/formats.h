/* What the tests of the file formats share. */
#ifndef TESTS_FORMATS_H
#define TESTS_FORMATS_H

#include "formats/reader.h"
#include "tests/support/support.h"

#include <string.h>

Suite *assimp_suite(void);
Suite *file_suite(void);
Suite *glazing_suite(void);
Suite *gltf_suite(void);
Suite *image_suite(void);
Suite *json_tree_suite(void);
Suite *khronos_suite(void);
Suite *load_suite(void);
Suite *obj_suite(void);
Suite *path_suite(void);
Suite *rooms_suite(void);
Suite *text_suite(void);
Suite *units_suite(void);
/* Those of tests/import. */
void add_import_suites(SRunner *runner);

/* Reads a file that must be readable. The caller frees the graph. */
scene_graph graph_of(scene_reader *reader, const char *path, enf_units units, enf_up up);

/* Reads a file that must be refused. */
enf_error refusal_of(scene_reader *reader, const char *path);

/* What can be reached from a graph's root. */
typedef struct {
    box3 box;
    double area;
    uint64_t triangles;
    uint32_t nodes[NODE_LEAF + 1]; /* by kind */
} graph_totals;

graph_totals totals_of(const scene_graph *graph);

/* The nth node of a kind, which must be there. */
const graph_node *node_of_kind(const scene_graph *graph, node_kind kind, uint32_t nth);

/* Writes a PNG of one row, with alpha. */
const char *scratch_png(const char *relative, const uint32_t *pixels, uint32_t width);

/* Writes JSON, whose single quotes it turns into double ones. */
const char *scratch_json(const char *relative, char *json);

void assert_holds(const char *text, const char *part);
void assert_near(vec3 actual, vec3 expected);

#endif
