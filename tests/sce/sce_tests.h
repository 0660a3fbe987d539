/* What the tests of the scene language share. */
#ifndef TESTS_SCE_TESTS_H
#define TESTS_SCE_TESTS_H

#include "formats/sce/sce.h"
#include "tests/support/support.h"

Suite *syntax_suite(void);
Suite *errors_suite(void);
Suite *nodes_suite(void);
Suite *portal_options_suite(void);
Suite *solids_suite(void);
Suite *textures_suite(void);
Suite *house_suite(void);
Suite *pack_suite(void);
Suite *save_suite(void);
Suite *gltf_suite(void);
Suite *include_suite(void);
Suite *furniture_suite(void);
Suite *links_suite(void);
Suite *edited_suite(void);
Suite *release_suite(void);

/* The graph of a text, to be freed. The test fails if the text is refused. */
scene_graph graph_from(const char *text);

/* The test fails unless the text is refused with a message that holds `expected`. */
void assert_refused(const char *text, const char *expected);

/* The test fails if there is no such node. */
const graph_node *node_named(const scene_graph *graph, const char *name);

#endif
