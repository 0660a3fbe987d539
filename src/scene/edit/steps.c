/* An edit from its first change to its end, and undoing and redoing it. */
#include "scene/edit/edit.h"

#include <string.h>

const placement *edit_find(const enf_scene *scene, enf_node node, enf_error *error)
{
    const placement *place = scene_placement(scene, node);
    if (!place && node < scene->graph.nodes.count)
        error_fill(error, ENF_ERROR_ARGUMENT, "node %u (\"%s\") is not in the scene", node,
                   scene->graph.nodes.items[node].name);
    else if (!place)
        error_fill(error, ENF_ERROR_ARGUMENT, "there is no such node");
    return place;
}

const placement *edit_begin(enf_scene *scene, enf_node node, enf_error *error)
{
    if (scene->is_torn && !scene_rebuild(scene, NULL, error))
        return NULL;
    return edit_find(scene, node, error);
}

graph_node *edit_change(enf_scene *scene, uint32_t node, enf_error *error)
{
    graph_node *changed = history_change(&scene->history, &scene->graph, node);
    if (!changed)
        fail_memory(error);
    return changed;
}

bool edit_attach(enf_scene *scene, uint32_t parent, uint32_t child, enf_error *error)
{
    return edit_change(scene, parent, error) &&
           (graph_attach(&scene->graph, parent, child) || fail_memory(error));
}

static bool has_child(const graph_node *parent, uint32_t child)
{
    for (uint32_t i = 0; i < parent->children.count; i++)
        if (parent->children.items[i] == child)
            return true;
    return false;
}

/* A cell is placed only once, though many may hold it. So the graph is searched, not its paths. */
bool edit_detach(enf_scene *scene, uint32_t node, enf_error *error)
{
    for (uint32_t above = 0; above < scene->graph.nodes.count; above++) {
        if (!has_child(&scene->graph.nodes.items[above], node))
            continue;
        graph_node *parent = edit_change(scene, above, error);
        if (!parent)
            return false;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < parent->children.count; i++)
            if (parent->children.items[i] != node)
                parent->children.items[kept++] = parent->children.items[i];
        parent->children.count = kept;
    }
    return true;
}

static bool has_same_children(const graph_node *a, const graph_node *b)
{
    return a->children.count == b->children.count &&
           (!a->children.count || memcmp(a->children.items, b->children.items,
                                         a->children.count * sizeof(uint32_t)) == 0);
}

/* Brings the scene up to date with these versions, if that can be done in place. */
static bool update_in_place(enf_scene *scene, uint32_t first, uint32_t end)
{
    const node_version *versions = scene->history.versions.items;
    for (uint32_t i = first; i < end; i++)
        if (!has_same_children(&versions[i].other, &scene->graph.nodes.items[versions[i].node]))
            return false;
    for (uint32_t i = first; i < end; i++)
        if ((i == first || versions[i].node != versions[i - 1].node) &&
            !scene_update_node(scene, versions[i].node))
            return false;
    return true;
}

static bool has_portal(const enf_scene *scene, uint32_t node)
{
    for (uint32_t i = 0; i < scene->portals.count; i++)
        if (scene->portals.items[i].node == node)
            return true;
    for (uint32_t i = 0; i < scene->links.count; i++)
        if (scene->links.items[i].face.node == node)
            return true;
    return false;
}

/* After a failure, and with the graph as it was at this revision, makes the scene so too. */
static void roll_back(enf_scene *scene, uint64_t revision)
{
    if (scene->revision != revision && !scene_rebuild(scene, NULL, NULL))
        scene->is_torn = true;
}

bool edit_finish_portal(enf_scene *scene, bool made, uint32_t portal, enf_error *error)
{
    graph_history *history = &scene->history;
    if (!made) {
        history_drop_edit(history, &scene->graph);
        return false;
    }
    const uint32_t warnings = scene->graph.warnings.count;
    const uint64_t revision = scene->revision;
    const bool rebuilds = !update_in_place(scene, history->edit_begin, history->versions.count);
    if ((!rebuilds || scene_rebuild(scene, NULL, error)) &&
        (portal == NO_INDEX || has_portal(scene, portal) ||
         FAIL(error, ENF_ERROR_ARGUMENT,
              "the portal has no area, leads to no other cell, or is there already"))) {
        history_keep_edit(history, rebuilds);
        return true;
    }
    history_drop_edit(history, &scene->graph);
    graph_forget_warnings(&scene->graph, warnings);
    roll_back(scene, revision);
    return false;
}

bool edit_finish(enf_scene *scene, bool made, enf_error *error)
{
    return edit_finish_portal(scene, made, NO_INDEX, error);
}

static bool swap_step(enf_scene *scene, uint32_t number, bool backward, enf_error *error)
{
    graph_history *history = &scene->history;
    const history_step step = history->steps.items[number];
    const uint32_t first = history_step_begin(history, number);
    const uint64_t revision = scene->revision;
    history->continues = false;
    history_swap(history, &scene->graph, first, step.end, backward);
    if ((!step.rebuilds && update_in_place(scene, first, step.end)) ||
        scene_rebuild(scene, NULL, error)) {
        history->steps_done = backward ? number : number + 1;
        return true;
    }
    history_swap(history, &scene->graph, first, step.end, !backward);
    roll_back(scene, revision);
    return false;
}

bool enf_scene_undo(enf_scene *scene, enf_error *error)
{
    if (!scene->history.steps_done)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there is nothing to undo");
    return swap_step(scene, scene->history.steps_done - 1, true, error);
}

bool enf_scene_redo(enf_scene *scene, enf_error *error)
{
    if (scene->history.steps_done == scene->history.steps.count)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there is nothing to redo");
    return swap_step(scene, scene->history.steps_done, false, error);
}

void enf_scene_continue_step(enf_scene *scene)
{
    scene->history.continues = true;
}

void enf_scene_forget_steps(enf_scene *scene)
{
    scene->history.first_state = history_state(&scene->history);
    history_free(&scene->history);
}

uint64_t enf_scene_state(const enf_scene *scene)
{
    return history_state(&scene->history);
}
