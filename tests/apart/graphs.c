/* A graph arrives from a child as it was, and is refused if it is spoiled or cut short. */
#include "tests/apart/mocks.h"

#include "formats/apart/graph.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* As read_triangle() makes them. */
enum { CELL = 1, MODEL, PORTAL };

START_TEST(a_graph_arrives_whole)
{
    scene_graph here, there;
    ck_assert(graph_init(&here) && read_triangle("model.mock", NULL, &here, NULL));
    ck_assert(read_apart(read_triangle, (enf_isolation){0}, &there, NULL));
    ck_assert_uint_eq(there.nodes.count, here.nodes.count);
    ck_assert_str_eq(there.nodes.items[PORTAL].name, "door");
    ck_assert_uint_eq(there.nodes.items[CELL].children.items[1], PORTAL);
    ck_assert_mem_eq(there.nodes.items[PORTAL].portal.outline,
                     here.nodes.items[PORTAL].portal.outline, sizeof(vec3[3]));
    const graph_mesh *mesh = there.meshes.items;
    ck_assert_mem_eq(mesh->positions, here.meshes.items->positions, sizeof(float[9]));
    ck_assert_mem_eq(mesh->light_uvs, here.meshes.items->light_uvs, sizeof(float[6]));
    ck_assert(!mesh->normals && !mesh->uvs && !mesh->colors);
    ck_assert_mem_eq(there.textures.items->pixels, here.textures.items->pixels,
                     sizeof(uint32_t[2]));
    ck_assert_str_eq(there.materials.items->name, "paint");
    ck_assert_str_eq(there.warnings.items[0], "a warning");
    ck_assert_str_eq(there.sources.items[0], "model.mock");
    ck_assert_int_eq(there.units, ENF_UNITS_FEET);
    ck_assert_uint_ne(graph_add_node(&there, "later", NODE_GROUP, CELL), NO_INDEX);
    graph_free(&here);
    graph_free(&there);
}
END_TEST

enum { FLAWS = 13 };
static size_t flaw;

static bool read_spoiled(const char *path, const read_context *context, scene_graph *graph,
                         enf_error *error)
{
    read_triangle(path, context, graph, error);
    graph_node *nodes = graph->nodes.items;
    void *const fields[FLAWS] = {&graph->meshes.items->indices[2],
                                 &nodes[CELL].children.items[0],
                                 &nodes[MODEL].model.mesh,
                                 &nodes[MODEL].model.material,
                                 &nodes[MODEL].kind,
                                 &nodes[MODEL].home,
                                 &nodes[PORTAL].portal.target,
                                 &nodes[PORTAL].portal.exit,
                                 &graph->materials.items->texture,
                                 &graph->materials.items->two_sided,
                                 &graph->textures.items->wrap_u,
                                 &graph->viewer,
                                 &graph->units};
    memset(fields[flaw], 'x', 1);
    return true;
}

START_TEST(a_spoiled_graph_is_refused)
{
    for (flaw = 0; flaw < FLAWS; flaw++)
        assert_fails_apart(read_spoiled, (enf_isolation){0}, "Mock made nonsense of it");
}
END_TEST

/* Receives a graph from the first bytes of a message, with room for so many. */
static channel_state receive_from(const channel *sent, size_t size, double room)
{
    int ends[2];
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    ck_assert_int_eq(write(ends[1], sent->buffer, size), (ssize_t)size);
    close(ends[1]);
    channel line = {.socket = ends[0], .room = room};
    scene_graph graph;
    carry_graph(&line, &graph);
    graph_free(&graph);
    close(ends[0]);
    return line.state;
}

START_TEST(a_message_may_end_anywhere)
{
    scene_graph graph;
    channel sent = {.socket = -1}; /* all of it stays in the buffer */
    ck_assert(graph_init(&graph) && read_triangle("model.mock", NULL, &graph, NULL));
    channel_start_sending(&sent);
    carry_graph(&sent, &graph);
    graph_free(&graph);
    for (size_t size = 0; size < sent.end; size++)
        ck_assert_int_eq(receive_from(&sent, size, INFINITY), CHANNEL_BROKEN);
    ck_assert_int_eq(receive_from(&sent, sent.end, INFINITY), CHANNEL_OPEN);
    ck_assert_int_eq(receive_from(&sent, sent.end, 100), CHANNEL_OVERRUN);
}
END_TEST

Suite *graphs_suite(void)
{
    return SUITE_OF("graphs", a_graph_arrives_whole, a_spoiled_graph_is_refused,
                    a_message_may_end_anywhere);
}
