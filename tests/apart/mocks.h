/* What the tests of child processes share. */
#ifndef TESTS_APART_MOCKS_H
#define TESTS_APART_MOCKS_H

#include "formats/apart/apart.h"
#include "tests/support/support.h"

Suite *dying_suite(void);
Suite *graphs_suite(void);
Suite *decoders_suite(void);

/* Reads one textured triangle, a cell and a portal, whatever the path. */
bool read_triangle(const char *path, const read_context *context, scene_graph *graph,
                   enf_error *error);

/* Runs a reader in a child, on a file "model.mock", and sees that no child is left. Free the graph
 * either way. */
bool read_apart(scene_reader *reader, enf_isolation limits, scene_graph *graph, enf_error *error);

/* The same with a reader that must fail, and a message that must hold the words. */
void assert_fails_apart(scene_reader *reader, enf_isolation limits, const char *words);

void assert_no_children(void);

/* Ways for a library to go wrong. */
_Noreturn void spin(void);
_Noreturn void eat_memory(void);

#endif
