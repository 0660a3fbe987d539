#include "scene/history.h"

#include <stdlib.h>
#include <string.h>

static void free_versions(const graph_history *history, uint32_t first, uint32_t end)
{
    for (uint32_t i = first; i < end; i++)
        free(history->versions.items[i].other.children.items);
}

void history_free(graph_history *history)
{
    free_versions(history, 0, history->versions.count);
    free(history->versions.items);
    free(history->steps.items);
    *history =
        (graph_history){.first_state = history->first_state, .last_state = history->last_state};
}

graph_node *history_change(graph_history *history, scene_graph *graph, uint32_t node)
{
    graph_node *changed = &graph->nodes.items[node];
    node_version version = {node, *changed};
    const uint32_t count = version.other.children.capacity = changed->children.count;
    uint32_t *children = version.other.children.items = calloc((size_t)count + 1, sizeof *children);
    if (!children || !ARRAY_RESERVE(&history->steps, (uint64_t)history->steps.count + 1) ||
        !ARRAY_PUSH(&history->versions, version)) {
        free(children);
        return NULL;
    }
    for (uint32_t i = 0; i < count; i++)
        children[i] = changed->children.items[i];
    return changed;
}

void history_swap(graph_history *history, scene_graph *graph, uint32_t first, uint32_t end,
                  bool backward)
{
    for (uint32_t i = first; i < end; i++) {
        node_version *version = &history->versions.items[backward ? first + end - 1 - i : i];
        const graph_node present = graph->nodes.items[version->node];
        graph->nodes.items[version->node] = version->other;
        version->other = present;
    }
}

void history_keep_edit(graph_history *history, bool rebuilds)
{
    const uint32_t done = history_step_begin(history, history->steps_done);
    const uint32_t count = history->versions.count - history->edit_begin;
    if (count) {
        node_version *versions = history->versions.items;
        free_versions(history, done, history->edit_begin);
        memmove(versions + done, versions + history->edit_begin, count * sizeof *versions);
        history->edit_begin = history->versions.count = done + count;
        if (history->continues && history->steps_done)
            rebuilds |= history->steps.items[--history->steps_done].rebuilds;
        history->steps.items[history->steps_done++] =
            (history_step){history->versions.count, ++history->last_state, rebuilds};
        history->steps.count = history->steps_done;
    }
    history->continues = false;
}

void history_drop_edit(graph_history *history, scene_graph *graph)
{
    history_swap(history, graph, history->edit_begin, history->versions.count, true);
    free_versions(history, history->edit_begin, history->versions.count);
    history->versions.count = history->edit_begin;
    history->continues = false;
}
