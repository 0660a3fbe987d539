/* The edits of a graph, so that they can be taken back. A node is never destroyed: one that is
 * added or removed only enters or leaves its parent's list. So every edit is a change to some
 * nodes, and undoing it and redoing it are the same thing: to swap each with its other version. */
#ifndef SCENE_HISTORY_H
#define SCENE_HISTORY_H

#include "scene/graph.h"

typedef struct {
    uint32_t node;
    graph_node other; /* it owns its list of children, and shares all else with the graph's */
} node_version;

/* What one undo takes back. */
typedef struct {
    uint32_t end;   /* of its versions, which begin where the last step's end */
    uint64_t state; /* the name of the graph's state after it */
    bool rebuilds;  /* the scene had to be flattened anew for it */
} history_step;

typedef struct {
    ARRAY(node_version) versions;
    ARRAY(history_step) steps;
    uint32_t steps_done;  /* the rest were taken back */
    uint32_t edit_begin;  /* the first version of the edit in the making */
    bool continues;       /* that edit joins the last step */
    uint64_t first_state; /* before all steps */
    uint64_t last_state;  /* the greatest that was given out */
} graph_history;

void history_free(graph_history *history);

/* Notes a node as it is, and returns it to be changed. NULL if memory ran out. */
graph_node *history_change(graph_history *history, scene_graph *graph, uint32_t node);

/* Swaps the versions from `first` to before `end` with the graph's nodes. */
void history_swap(graph_history *history, scene_graph *graph, uint32_t first, uint32_t end,
                  bool backward);

/* The two ends of an edit. Keeping it forgets the steps that were taken back, and cannot fail. */
void history_keep_edit(graph_history *history, bool rebuilds);
void history_drop_edit(graph_history *history, scene_graph *graph);

/* The first version of a step; for the count of steps, the end of them all. */
static inline uint32_t history_step_begin(const graph_history *history, uint32_t step)
{
    return step ? history->steps.items[step - 1].end : 0;
}

static inline uint64_t history_state(const graph_history *history)
{
    return history->steps_done ? history->steps.items[history->steps_done - 1].state
                               : history->first_state;
}

#endif
