/* Making an IFC model's windows see-through. Assimp begins a node's name with its IFC class.
 *
 * Two things stand in the way. Many files give their glass no transparency, or no material at all.
 * And Assimp fills in the hole of an extruded profile, so that a frame becomes a slab that hides
 * its own pane. */
#include "formats/assimp/import.h"

#include "base/prefix.h"
#include "formats/plate.h"
#include "formats/text.h"

#include <stdlib.h>

static const uint32_t GLASS_COLOR = 0x40b4d2dc;
/* How the words for glass begin, in the languages of most IFC files. */
static const char *const GLASS_STEMS[] = {"glas", "glaz", "verre", "vitr", "vidr", "vetr", NULL};
/* Fibreglass is opaque. */
static const char *const FIBRE_STEMS[] = {"fib", "faser", NULL};

/* Of a window's largest part. A smaller plate is a hinge or a handle. */
static const double LEAST_PANE_SHARE = 0.05;
/* The panes of one window may differ in thickness by this factor. */
static const double PANE_THICKNESS_SPREAD = 1.25;
/* Each frame's hole is this much smaller than the last, so that no two linings lie in one plane. */
static const double HOLE_SHARE = 0.998;

/* A model of a building element. */
typedef struct {
    uint32_t node;
    uint32_t group; /* the parts of one group have the same coordinates */
    plate shape;
    bool is_solid; /* it fills its own outline, as a true frame does not */
} element_part;

typedef struct {
    scene_graph *graph;
    uint32_t glass; /* the material; NO_INDEX until it is needed */
    ARRAY(element_part) parts;
} glazier;

static graph_model *model_of(const glazier *work, const element_part *part)
{
    return &work->graph->nodes.items[part->node].model;
}

static graph_mesh *mesh_of(const glazier *work, const element_part *part)
{
    return &work->graph->meshes.items[model_of(work, part)->mesh];
}

static const graph_material *material_of(const glazier *work, const element_part *part)
{
    return &work->graph->materials.items[model_of(work, part)->material];
}

static bool is_clear(const glazier *work, const element_part *part)
{
    return material_of(work, part)->color >> 24 < UINT8_MAX;
}

static bool has_clear_part(const glazier *work)
{
    for (uint32_t i = 0; i < work->parts.count; i++)
        if (is_clear(work, &work->parts.items[i]))
            return true;
    return false;
}

/* Anywhere in the name, since Assimp takes the blanks out of it. */
static bool holds_any(const char *name, const char *const *stems)
{
    for (const char *at = name; at && *at; at++)
        for (const char *const *stem = stems; *stem; stem++)
            if (text_starts_caseless(at, *stem))
                return true;
    return false;
}

static bool speaks_of_glass(const char *name)
{
    return holds_any(name, GLASS_STEMS) && !holds_any(name, FIBRE_STEMS);
}

static bool make_glass(glazier *work, const element_part *part)
{
    if (work->glass == NO_INDEX) {
        graph_material glass = graph_plain_material();
        glass.color = GLASS_COLOR;
        glass.alpha = RAS_ALPHA_BLEND;
        glass.two_sided = true;
        work->glass = graph_add_material(work->graph, "glass", glass);
    }
    if (work->glass != NO_INDEX)
        model_of(work, part)->material = work->glass;
    return work->glass != NO_INDEX;
}

static bool add_part(glazier *work, uint32_t node, uint32_t group)
{
    element_part part = {.node = node, .group = group};
    if (!plate_measure(mesh_of(work, &part), &part.shape))
        return false;
    part.is_solid = plate_is_covered(&part.shape, mesh_of(work, &part));
    return ARRAY_PUSH(&work->parts, part);
}

/* The doors and windows of a curtain wall are elements of their own, and its mullions are opaque.
 */
static bool belongs_to_its_parent(const char *name)
{
    return !starts_with(name, "IfcDoor") && !starts_with(name, "IfcWindow") &&
           !starts_with(name, "IfcMember");
}

static bool gather_parts(glazier *work, uint32_t element)
{
    ARRAY(uint32_t) groups = {0};
    work->parts.count = 0;
    bool gathered = ARRAY_PUSH(&groups, element);
    for (uint32_t next = 0; gathered && next < groups.count; next++) {
        const graph_node *group = &work->graph->nodes.items[groups.items[next]];
        for (uint32_t i = 0; gathered && i < group->children.count; i++) {
            const uint32_t child = group->children.items[i];
            const graph_node *node = &work->graph->nodes.items[child];
            if (node->kind == NODE_MODEL)
                gathered = add_part(work, child, groups.items[next]);
            else if (!node->name || belongs_to_its_parent(node->name))
                gathered = ARRAY_PUSH(&groups, child);
        }
    }
    free(groups.items);
    return gathered;
}

static bool glaze_by_name(glazier *work)
{
    for (uint32_t i = 0; i < work->parts.count; i++) {
        const element_part *part = &work->parts.items[i];
        if (!is_clear(work, part) && speaks_of_glass(material_of(work, part)->name) &&
            !make_glass(work, part))
            return false;
    }
    return true;
}

static bool could_be_pane(const element_part *part, double largest_area)
{
    return part->is_solid && part->shape.area >= LEAST_PANE_SHARE * largest_area;
}

/* The thinnest of the large solid parts are the panes. With no such part, all is glass. */
static bool glaze_by_shape(glazier *work)
{
    const element_part *parts = work->parts.items;
    double largest = 0, thinnest = INFINITY;
    for (uint32_t i = 0; i < work->parts.count; i++)
        largest = greater(parts[i].shape.area, largest);
    for (uint32_t i = 0; i < work->parts.count; i++)
        if (could_be_pane(&parts[i], largest))
            thinnest = lesser(parts[i].shape.thickness, thinnest);
    for (uint32_t i = 0; i < work->parts.count; i++) {
        const bool is_pane = could_be_pane(&parts[i], largest) &&
                             parts[i].shape.thickness <= PANE_THICKNESS_SPREAD * thinnest;
        if ((is_pane || isinf(thinnest)) && !make_glass(work, &parts[i]))
            return false;
    }
    return true;
}

/* Windows of one type share their meshes. For all but the first there is nothing left to cut. */
static bool uncover_pane(const glazier *work, const element_part *pane)
{
    double share = HOLE_SHARE;
    for (uint32_t i = 0; i < work->parts.count; i++) {
        const element_part *frame = &work->parts.items[i];
        if (frame->group != pane->group || is_clear(work, frame) ||
            !plate_is_covered(&pane->shape, mesh_of(work, frame)))
            continue;
        if (!plate_pierce(&pane->shape, share, mesh_of(work, frame)))
            return false;
        share *= HOLE_SHARE;
    }
    return true;
}

static bool glaze_element(glazier *work, uint32_t element, bool must_have_glass)
{
    if (!gather_parts(work, element) || !glaze_by_name(work))
        return false;
    if (must_have_glass && !has_clear_part(work) && !glaze_by_shape(work))
        return false;
    for (uint32_t i = 0; i < work->parts.count; i++) {
        const element_part *part = &work->parts.items[i];
        if (part->is_solid && is_clear(work, part) && !uncover_pane(work, part))
            return false;
    }
    return true;
}

bool import_glazing(const model_import *import)
{
    glazier work = {.graph = import->graph, .glass = NO_INDEX};
    bool glazed = true;
    for (uint32_t i = 0; glazed && i < import->nodes.count; i++) {
        const imported_node *node = &import->nodes.items[i];
        const char *name = node->source->mName.data;
        const bool must_have_glass =
            starts_with(name, "IfcWindow") || starts_with(name, "IfcCurtainWall");
        if (must_have_glass || starts_with(name, "IfcDoor"))
            glazed = glaze_element(&work, node->index, must_have_glass);
    }
    free(work.parts.items);
    return glazed;
}
