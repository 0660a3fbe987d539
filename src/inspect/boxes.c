/* The view `boxes`: the nodes of the cells' trees that the frame tested against a frustum. */
#include "inspect/geometry.h"

#include "base/image.h"

#include <stdlib.h>

/* In the order of drawing, and from the worst fate to the best. */
static const struct {
    region_side side;
    uint32_t color;
    const char *meaning;
} FATES[] = {
    {REGION_OUTSIDE, 0xe0ff4d5e, "culled"},
    {REGION_STRADDLING, 0xc0ffc23d, "opened"},
    {REGION_INSIDE, 0xe02bf07c, "kept"},
};
static const char *const TREE_NAMES[] = {"tree", "octree", "quadtree", "BSP tree"};
static const double LINE_WIDTH = 0.6;
static const uint32_t DIMMING = 0x90080a10; /* premultiplied */

static uint8_t rank_of(region_side side)
{
    uint8_t rank = 1;
    while (FATES[rank - 1].side != side)
        rank++;
    return rank;
}

typedef struct {
    const box_tree *tree;
    uint8_t *ranks; /* for each node; 0 if it was not tested */
} tree_record;

static void note_test(void *data, const tree_node *node, region_side side)
{
    const tree_record *record = data;
    uint8_t *rank = &record->ranks[node - record->tree->items];
    *rank = rank_of(side) > *rank ? rank_of(side) : *rank;
}

/* False if memory ran out. */
static bool list_nodes_of_cell(inspector *memory, visibility *seen, uint32_t cell)
{
    const box_tree *tree = &seen->search.scene->cells.items[cell].tree;
    tree_record record = {tree, calloc((size_t)tree->count + 1, sizeof *record.ranks)};
    bool listed = record.ranks != NULL;
    if (listed)
        visibility_retrace_tree(seen, cell, note_test, &record);
    for (uint32_t i = 0; listed && i < tree->count; i++) {
        if (!record.ranks[i])
            continue;
        const tested_node node = {tree->items[i].box, FATES[record.ranks[i] - 1].side};
        listed = ARRAY_PUSH(&memory->nodes, node);
    }
    free(record.ranks);
    return listed;
}

void boxes_draw(const inspection *frame)
{
    const inspector *memory = frame->memory;
    const pen thin = pen_widened(&frame->pen, LINE_WIDTH);
    for (size_t fate = 0; fate < COUNT_OF(FATES); fate++)
        for (uint32_t i = 0; i < memory->nodes.count; i++)
            if (memory->nodes.items[i].side == FATES[fate].side)
                pen_world_box(&thin, memory->nodes.items[i].box, FATES[fate].color);
}

static void explain(const inspection *frame, uint32_t tree_kinds)
{
    const inspector *memory = frame->memory;
    const char *name = TREE_NAMES[ENF_TREE_AUTO];
    for (uint32_t kind = 0; kind < COUNT_OF(TREE_NAMES); kind++)
        name = tree_kinds == 1U << kind ? TREE_NAMES[kind] : name;
    panel_add(frame->legend, "boxes", "%u %s nodes tested", memory->nodes.count, name);
    for (size_t fate = COUNT_OF(FATES); fate-- > 0;) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < memory->nodes.count; i++)
            count += memory->nodes.items[i].side == FATES[fate].side;
        panel_add_key(frame->legend, FATES[fate].color, "%u %s", count, FATES[fate].meaning);
    }
}

/* So that thin lines stand out against it. */
static void dim(const enf_image *picture)
{
    for (int32_t y = 0; y < picture->height; y++)
        for (int32_t x = 0; x < picture->width; x++)
            *image_pixel(picture, x, y) = paint_over(DIMMING, *image_pixel(picture, x, y));
}

bool boxes_paint(inspection *frame)
{
    visibility *seen = &frame->renderer->frame.seen;
    const enf_scene *scene = frame->renderer->scene;
    frame->memory->nodes.count = 0;
    if (frame->options.method == ENF_METHOD_NONE) {
        panel_add(frame->legend, "boxes", "this method tests none");
        return true;
    }
    uint32_t tree_kinds = 0; /* a bit for each */
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        if (!seen->search.cells[cell].visits)
            continue;
        if (!list_nodes_of_cell(frame->memory, seen, cell))
            return fail_memory(frame->error);
        tree_kinds |= 1U << scene->cells.items[cell].tree.kind;
    }
    if (!inspection_find_surfaces(frame))
        return false;
    dim(&frame->pen.image);
    frame->pen.depths = frame->options.wireframe ? NULL : frame->memory->seen.depths.items;
    boxes_draw(frame);
    explain(frame, tree_kinds);
    return true;
}
