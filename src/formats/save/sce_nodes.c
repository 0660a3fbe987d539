/* Writing the nodes of a scene, one to a line. */
#include "formats/save/sce_writer.h"

enum { INDENT_COLUMNS = 4, SHORTEST_RUN = 3 };

/* ---- What each kind adds ---- */

/* In a portal's options, 0 leaves the choice open. */
static void write_chosen_number(byte_buffer *text, const char *key, double number)
{
    if (number != 0)
        write_number(text, key, number);
}

static void write_chosen_word(byte_buffer *text, const char *key, uint32_t value)
{
    if (value != 0)
        write_word(text, CLASS_PORTAL, key, value);
}

static void write_chosen_switch(byte_buffer *text, const char *key, enf_switch choice)
{
    if (choice != ENF_SWITCH_AUTO)
        put_text(text, " %s = %s", key, choice == ENF_SWITCH_ON ? "on" : "off");
}

static void write_portal_options(byte_buffer *text, const enf_portal_options *options)
{
    write_chosen_word(text, "replacement", options->replacement);
    write_chosen_word(text, "strategy", options->strategy);
    for (uint32_t i = 0; i < options->span_count; i++) {
        put_text(text, i == 0 ? " viewingAngles = [" : " ");
        write_numbers(text, (const double[]){options->spans[i].from, options->spans[i].to}, 2);
    }
    if (options->span_count > 0)
        put_text(text, "]");
    write_chosen_number(text, "images", options->images);
    write_chosen_number(text, "imageSpacing", options->spacing);
    write_chosen_number(text, "imageSize", options->image_size);
    write_chosen_number(text, "viewingHeight", options->viewing_height);
    write_chosen_number(text, "samplingDistance", options->sampling_distance);
    write_chosen_number(text, "transitionDistance", options->transition_distance);
    write_chosen_number(text, "transitionFrames", options->transition_frames);
    write_chosen_switch(text, "cascade", options->cascade);
    write_chosen_number(text, "references", options->references);
    write_chosen_word(text, "splat", options->splat);
    write_chosen_word(text, "holes", options->holes);
    write_chosen_switch(text, "clipping", options->clipping);
    write_chosen_number(text, "depthThreshold", options->depth_threshold);
}

/* A link to a node that has been removed is left out. Returns whether it was written. */
static bool write_link(sce_writer *writer, const char *key, uint32_t node)
{
    const bool is_there = node != GRAPH_ROOT && writer_has_node(writer, node);
    if (is_there)
        write_string(&writer->text, key, writer->nodes[node].name);
    return is_there;
}

static void write_portal_kind(sce_writer *writer, const graph_portal *portal)
{
    byte_buffer *text = &writer->text;
    enf_switch open = portal->open;
    write_chosen_word(text, "kind", portal->kind);
    if (sce_takes_target(portal->kind)) {
        write_link(writer, "target", portal->target);
    } else {
        if (portal->kind != ENF_PORTAL_MIRROR && !write_link(writer, "exit", portal->exit))
            open = ENF_SWITCH_OFF;
        write_chosen_number(text, "depth", portal->depth);
    }
    if (portal->kind == ENF_PORTAL_SCREEN)
        write_chosen_number(text, "fov", portal->fov);
    if (open != ENF_SWITCH_AUTO)
        put_text(text, " open = %s", open == ENF_SWITCH_ON ? "yes" : "no");
    if (portal->color != 0)
        write_color(text, "color", portal->color);
}

static void write_portal(sce_writer *writer, const graph_portal *portal)
{
    byte_buffer *text = &writer->text;
    write_portal_kind(writer, portal);
    if (portal->is_gap)
        put_text(text, " gap = yes");
    write_chosen_number(text, "thickness", portal->thickness);
    for (uint32_t i = 0; i < portal->outline_count; i++) {
        const vec3 point = portal->outline[i];
        put_text(text, i == 0 ? " points = [" : " ");
        write_numbers(text, (const double[]){point.x, point.y, point.z}, 3);
    }
    put_text(text, "]");
    if (portal->options)
        write_portal_options(text, portal->options);
}

static void write_leaf(sce_writer *writer, const graph_leaf *leaf)
{
    if (writer_has_node(writer, leaf->portal) && writer->nodes[leaf->portal].is_live)
        write_string(&writer->text, "portal", writer->nodes[leaf->portal].name);
    write_triple(&writer->text, "hinge", leaf->hinge);
    write_number(&writer->text, "swing", leaf->swing);
}

static void write_light(byte_buffer *text, const graph_light *light)
{
    write_word(text, CLASS_LIGHT, "kind", light->kind);
    write_triple(text, "linearColor", light->color);
    if (light->kind == LIGHT_AMBIENT)
        write_triple(text, "linearGroundColor", light->ground_color);
    if (light->kind == LIGHT_POINT || light->kind == LIGHT_SPOT)
        write_number(text, "range", light->range);
    if (light->kind == LIGHT_SPOT) {
        write_number(text, "innerAngle", light->inner_angle);
        write_number(text, "outerAngle", light->outer_angle);
    }
    if (light->is_dynamic)
        put_text(text, " dynamic = yes");
}

static void write_model(sce_writer *writer, graph_model model)
{
    const resource_entry *mesh = &writer->meshes[model.mesh];
    if (mesh->name)
        write_string(&writer->text, "geometry", mesh->name);
    else
        write_number(&writer->text, "packed", mesh->item);
    write_string(&writer->text, "material", writer->materials[model.material].name);
}

/* ---- The tree ---- */

static sce_class_id class_for(const sce_writer *writer, uint32_t index)
{
    const graph_node *node = &writer->graph->nodes.items[index];
    switch (node->kind) {
    case NODE_CELL:
        return CLASS_CELL;
    case NODE_MODEL:
        return writer->meshes[node->model.mesh].name ? CLASS_MODEL : CLASS_MESH;
    case NODE_PORTAL:
        return writer->nodes[index].is_live ? CLASS_PORTAL : CLASS_GROUP;
    case NODE_LIGHT:
        return CLASS_LIGHT;
    case NODE_CAMERA:
        return CLASS_CAMERA;
    case NODE_LEAF:
        return CLASS_LEAF;
    case NODE_GROUP:
        break;
    }
    return CLASS_GROUP;
}

static bool is_due_in(const sce_writer *writer, uint32_t node, uint32_t parent)
{
    return writer->nodes[node].holder == parent && !writer->nodes[node].is_written;
}

/* The models of an import often all have one placement. A run of those is written in a Group that
 * states it once, which is exact. Returns how many children, from `first`, make such a run. */
static uint32_t run_length(const sce_writer *writer, const graph_node *parent, uint32_t first)
{
    const graph_node *nodes = writer->graph->nodes.items;
    const affine *shared = &nodes[parent->children.items[first]].parent_from_node;
    const affine identity = affine_identity();
    uint32_t end = first;
    for (; end < parent->children.count && !maps_are_equal(shared, &identity); end++) {
        const uint32_t child = parent->children.items[end];
        if (!writer_has_node(writer, child) || writer->nodes[child].name ||
            nodes[child].kind != NODE_MODEL || nodes[child].children.count > 0 ||
            nodes[child].home != GRAPH_ROOT ||
            !maps_are_equal(&nodes[child].parent_from_node, shared))
            break;
    }
    return end - first >= SHORTEST_RUN ? end - first : 0;
}

static void write_run(sce_writer *writer, const uint32_t *models, uint32_t count, int indent)
{
    const graph_node *nodes = writer->graph->nodes.items;
    write_head(&writer->text, CLASS_GROUP, NULL, "");
    write_placement(&writer->text, &nodes[models[0]].parent_from_node);
    put_text(&writer->text, " children = [");
    for (uint32_t i = 0; i < count; i++) {
        put_text(&writer->text, "\n%*s", indent + INDENT_COLUMNS, "");
        write_head(&writer->text, class_for(writer, models[i]), NULL, nodes[models[i]].name);
        write_model(writer, nodes[models[i]].model);
        put_text(&writer->text, " }");
    }
    put_text(&writer->text, "\n%*s] }", indent, "");
}

static void write_node(sce_writer *writer, uint32_t index, int indent);

/* A Cell right below a Portal would be read as its target, so a Group comes between. */
static void write_child(sce_writer *writer, uint32_t child, uint32_t parent, int indent)
{
    const bool is_wrapped =
        class_for(writer, parent) == CLASS_PORTAL && class_for(writer, child) == CLASS_CELL;
    if (is_wrapped)
        put_text(&writer->text, "Group { children = [ ");
    if (is_due_in(writer, child, parent))
        write_node(writer, child, indent);
    else
        put_text(&writer->text, "\"%s\"", writer->nodes[child].name);
    if (is_wrapped)
        put_text(&writer->text, " ] }");
}

static void write_children(sce_writer *writer, uint32_t parent, int indent)
{
    const graph_node *node = &writer->graph->nodes.items[parent];
    bool any = false;
    for (uint32_t i = 0, run = 0; i < node->children.count; i += run ? run : 1) {
        run = run_length(writer, node, i);
        if (!writer_has_node(writer, node->children.items[i]))
            continue;
        put_text(&writer->text, "%s\n%*s", any ? "" : " children = [", indent + INDENT_COLUMNS, "");
        if (run)
            write_run(writer, node->children.items + i, run, indent + INDENT_COLUMNS);
        else
            write_child(writer, node->children.items[i], parent, indent + INDENT_COLUMNS);
        any = true;
    }
    if (any)
        put_text(&writer->text, "\n%*s]", indent, "");
}

static void write_node(sce_writer *writer, uint32_t index, int indent)
{
    const graph_node *node = &writer->graph->nodes.items[index];
    const sce_class_id id = class_for(writer, index);
    writer->nodes[index].is_written = true;
    write_head(&writer->text, id, writer->nodes[index].name, node->name);
    if (node->kind == NODE_MODEL)
        write_model(writer, node->model);
    else if (id == CLASS_PORTAL)
        write_portal(writer, &node->portal);
    else if (id == CLASS_LEAF)
        write_leaf(writer, &node->leaf);
    else if (id == CLASS_LIGHT)
        write_light(&writer->text, &node->light);
    else if (id == CLASS_CELL && node->cell.tree != ENF_TREE_AUTO)
        write_word(&writer->text, CLASS_CELL, "tree", node->cell.tree);
    if (id != CLASS_CELL)
        write_link(writer, "cell", node->home);
    write_placement(&writer->text, &node->parent_from_node);
    if (!writer->nodes[index].is_too_deep)
        write_children(writer, index, indent);
    put_text(&writer->text, " }");
}

/* At the top level a named node is only a definition, unless it is a cell. */
static void write_top_node(sce_writer *writer, uint32_t node, uint32_t parent)
{
    const bool is_due = is_due_in(writer, node, parent);
    if (is_due) {
        write_node(writer, node, 0);
        put_text(&writer->text, "\n");
    }
    if (writer->nodes[node].name && !(is_due && class_for(writer, node) == CLASS_CELL))
        put_text(&writer->text, "Reference { target = \"%s\" }\n", writer->nodes[node].name);
}

static void write_top_level(sce_writer *writer, const graph_node *root)
{
    for (uint32_t i = 0, run = 0; i < root->children.count; i += run ? run : 1) {
        run = run_length(writer, root, i);
        if (run) {
            write_run(writer, root->children.items + i, run, 0);
            put_text(&writer->text, "\n");
        } else if (writer_has_node(writer, root->children.items[i])) {
            write_top_node(writer, root->children.items[i], GRAPH_ROOT);
        }
    }
}

static void write_attachments(sce_writer *writer, uint32_t parent)
{
    const graph_node *node = &writer->graph->nodes.items[parent];
    for (uint32_t i = 0; i < node->children.count; i++) {
        if (!writer_has_node(writer, node->children.items[i]))
            continue;
        put_text(&writer->text, "Attach { parent = \"%s\" child = ", writer->nodes[parent].name);
        write_child(writer, node->children.items[i], parent, 0);
        put_text(&writer->text, " }\n");
    }
}

void write_nodes(sce_writer *writer)
{
    const graph_node *root = &writer->graph->nodes.items[GRAPH_ROOT];
    const affine identity = affine_identity();
    if (!maps_are_equal(&root->parent_from_node, &identity))
        write_top_node(writer, GRAPH_ROOT, NO_INDEX);
    else
        write_top_level(writer, root);
    for (uint32_t i = 0; i < writer->node_order.count; i++)
        if (writer->nodes[writer->node_order.items[i]].is_too_deep)
            write_attachments(writer, writer->node_order.items[i]);
}
