/* The tree of products. Assimp draws only what it reaches from a site or a building, and only the
 * classes of IFC2x3. Here each product gets one parent, and a class that Assimp knows. */
#include "formats/assimp/ifc/translator.h"

#include <stdlib.h>
#include <string.h>

/* The arguments of every product. */
enum { GLOBAL_ID, NAME = 2, PLACEMENT = 5, SHAPE, FIRST_OF_ITS_CLASS };

typedef struct {
    const char *type;
    uint32_t parent, children; /* which arguments */
} relation_kind;

static const relation_kind VOIDS = {"IFCRELVOIDSELEMENT", 4, 5},
                           CONTAINS = {"IFCRELCONTAINEDINSPATIALSTRUCTURE", 5, 4},
                           AGGREGATES = {"IFCRELAGGREGATES", 4, 5};

/* How the types begin of what is not drawn. */
static const char *const UNSEEN_TYPES[] = {
    "IFCALIGNMENT", "IFCANNOTATION",  "IFCEARTHWORKSCUT", "IFCEXTERNALSPATIAL", "IFCGRID",
    "IFCOPENING",   "IFCSPATIALZONE", "IFCSTRUCTURAL",    "IFCVIRTUALELEMENT",  "IFCVOIDING"};

/* The classes that a later file's products keep, also for a subtype such as IFCDOORSTANDARDCASE. */
static const char *const KEPT_TYPES[] = {
    "IFCBEAM",    "IFCCOLUMN", "IFCCOVERING", "IFCCURTAINWALL", "IFCDOOR",
    "IFCFOOTING", "IFCMEMBER", "IFCPLATE",    "IFCRAILING",     "IFCRAMP",
    "IFCROOF",    "IFCSLAB",   "IFCSTAIR",    "IFCWALL",        "IFCWINDOW"};

/* Enough arguments for any of those, and for any spatial structure. */
static const char ELEMENT_TAIL[] = "$,$,$,$,$,$", STRUCTURE_TAIL[] = "$,.ELEMENT.,$,$,$,$,$";

typedef struct {
    const char *cause;
    uint32_t products;
} omission;

typedef struct {
    uint32_t drawn, uncut;
    ARRAY(omission) omissions;
} product_tally;

static const char *first_child(const step_entity *relation, const relation_kind *kind)
{
    const char *children = step_argument(relation, kind->children);
    return kind == &VOIDS ? children : step_first(children);
}

static const relation_kind *kind_of(const step_entity *entity)
{
    if (!step_starts_with(entity->type, "IFCREL"))
        return NULL;
    return step_is(entity, VOIDS.type)        ? &VOIDS
           : step_is(entity, CONTAINS.type)   ? &CONTAINS
           : step_is(entity, AGGREGATES.type) ? &AGGREGATES
                                              : NULL;
}

static bool is_opening(const translator *work, const step_entity *product)
{
    return step_is(ifc_note(work, product)->relation, VOIDS.type);
}

/* A product's first parent counts, but an opening belongs to what it cuts. */
static void note_parents(const translator *work, const step_entity *relation,
                         const relation_kind *kind)
{
    const step_entity *parent = step_follow(&work->file, relation, kind->parent);
    if (!parent || step_is(parent, "IFCPROJECT"))
        return;
    ifc_note(work, parent)->is_container |= kind == &CONTAINS;
    for (const char *at = first_child(relation, kind); at; at = step_next(at)) {
        const step_entity *child = step_target(&work->file, at);
        if (child && (kind == &VOIDS || !ifc_note(work, child)->parent)) {
            ifc_note(work, child)->parent = parent;
            ifc_note(work, child)->relation = relation;
        }
    }
}

/* NULL for all but a product that is drawn or that cuts another. */
static const step_entity *shape_of(const translator *work, const step_entity *entity)
{
    if (!step_starts_with(entity->arguments, "('") || step_is(entity, "IFCSPACE"))
        return NULL;
    const step_entity *shape = step_follow(&work->file, entity, SHAPE);
    if (!step_is(shape, "IFCPRODUCTDEFINITIONSHAPE") && !step_is(shape, "IFCPRODUCTREPRESENTATION"))
        return NULL;
    return is_opening(work, entity) ||
                   !step_first_start(entity->type, UNSEEN_TYPES, COUNT_OF(UNSEEN_TYPES))
               ? shape
               : NULL;
}

static void note_needed(const translator *work)
{
    const step_entity *entities = work->file.entities.items;
    for (uint32_t i = 0; i < work->file.entities.count; i++) {
        const relation_kind *kind = kind_of(&entities[i]);
        if (kind)
            note_parents(work, &entities[i], kind);
    }
    for (uint32_t i = 0; i < work->file.entities.count; i++)
        for (const step_entity *product = shape_of(work, &entities[i]) ? &entities[i] : NULL;
             product && !ifc_note(work, product)->is_needed;
             product = ifc_note(work, product)->parent)
            ifc_note(work, product)->is_needed = true;
}

static const char *old_class_of(const translator *work, const step_entity *product,
                                const char **tail)
{
    *tail = STRUCTURE_TAIL;
    if (step_is(product, "IFCSITE") || step_is(product, "IFCBUILDING"))
        return product->type;
    if (ifc_note(work, product)->is_container)
        return "IFCBUILDINGSTOREY";
    *tail = ELEMENT_TAIL;
    if (is_opening(work, product))
        return "IFCOPENINGELEMENT";
    const char *kept = step_first_start(product->type, KEPT_TYPES, COUNT_OF(KEPT_TYPES));
    return kept ? kept : "IFCBUILDINGELEMENTPROXY";
}

static void put_product(translator *work, const step_entity *product, bool is_placed, bool is_drawn)
{
    const char *tail = step_argument(product, FIRST_OF_ITS_CLASS);
    const bool is_kept = work->is_ifc2 && tail;
    const char *type = is_kept ? product->type : old_class_of(work, product, &tail);
    ifc_begin_as(work, product->id, type);
    ifc_put_value(work, step_argument(product, GLOBAL_ID));
    put_text(work->out, "," REF ",", work->owner);
    ifc_put_value(work, step_argument(product, NAME));
    put_text(work->out, ",$,$,");
    ifc_put_value(work, is_placed ? step_argument(product, PLACEMENT) : NULL);
    put_text(work->out, ",");
    ifc_put_value(work, is_drawn ? step_argument(product, SHAPE) : NULL);
    put_text(work->out, ",%s%s;\n", tail, is_kept ? "" : ")");
}

static void count_omission(const translator *work, const char *cause, product_tally *tally)
{
    enum { MOST_CAUSES = 20 };
    omission *omissions = tally->omissions.items;
    for (uint32_t i = 0; i < tally->omissions.count; i++) {
        if (i == MOST_CAUSES)
            cause = omissions[i].cause = "other entities";
        if (strcmp(omissions[i].cause, cause) == 0) {
            omissions[i].products++;
            return;
        }
    }
    ifc_allocated(work, ARRAY_PUSH(&tally->omissions, (omission){cause, 1}));
}

/* One whose place is unknown is left out, rather than drawn in the wrong one. */
static void write_product(translator *work, const step_entity *product, product_tally *tally)
{
    const bool has_place = step_is_given(step_argument(product, PLACEMENT));
    const ifc_outcome place =
        has_place ? ifc_write(work, step_follow(&work->file, product, PLACEMENT)) : IFC_WRITTEN;
    const step_entity *shape = shape_of(work, product);
    ifc_outcome outcome = shape ? ifc_write(work, shape) : (ifc_outcome){0};
    if (outcome.is_written && !place.is_written)
        outcome = place;
    put_product(work, product, place.is_written, outcome.is_written);
    entity_note *note = ifc_note(work, product);
    note->outcome = outcome;
    if (outcome.lacking)
        count_omission(work, outcome.lacking, tally);
    if (outcome.is_written && is_opening(work, product)) {
        const step_entity *cut = shape_of(work, note->parent);
        tally->uncut += cut && ifc_write(work, cut).has_face_set;
    } else {
        tally->drawn += outcome.is_written;
    }
}

static void put_relation(translator *work, const relation_kind *kind, uint64_t parent,
                         byte_buffer *children)
{
    ifc_begin(work, kind->type);
    put_text(work->out, "''," REF ",$,$,", work->owner);
    if (kind->parent < kind->children)
        put_text(work->out, REF ",", parent);
    if (kind == &VOIDS)
        put_bytes(work->out, children->bytes, children->size);
    else
        ifc_put_list(work, children);
    if (kind->parent > kind->children)
        put_text(work->out, "," REF, parent);
    ifc_end(work);
}

static void write_relation(translator *work, const step_entity *relation, const relation_kind *kind)
{
    byte_buffer children = {0};
    const step_entity *parent = NULL;
    for (const char *at = first_child(relation, kind); at; at = step_next(at)) {
        const step_entity *child = step_target(&work->file, at);
        entity_note *note = child ? ifc_note(work, child) : NULL;
        if (note && note->is_needed && note->relation == relation) {
            ifc_gather(&children, child->id);
            parent = note->parent;
            note->relation = NULL; /* it may be listed twice */
        }
    }
    if (parent && ifc_allocated(work, !children.failed))
        put_relation(work, kind, parent->id, &children);
    free(children.bytes);
}

/* Assimp starts from the sites, or if there is none from the buildings. Unless one of those holds
 * everything, a site of our own does. */
static void write_root(translator *work, const step_entity *project)
{
    byte_buffer tops = {0};
    const step_entity *top = NULL;
    uint32_t top_count = 0;
    bool has_site = false;
    for (uint32_t i = 0; i < work->file.entities.count; i++) {
        const step_entity *product = &work->file.entities.items[i];
        has_site |= work->notes[i].is_needed && step_is(product, "IFCSITE");
        if (work->notes[i].is_needed && !work->notes[i].parent) {
            ifc_gather(&tops, product->id);
            top = product;
            top_count++;
        }
    }
    if (top_count != 1 || !step_is(top, has_site ? "IFCSITE" : "IFCBUILDING")) {
        const uint64_t site = ifc_begin(work, "IFCSITE");
        put_text(work->out, "''," REF ",$,$,$,$,$,%s);\n", work->owner, STRUCTURE_TAIL);
        put_relation(work, &AGGREGATES, site, &tops);
        ifc_gather(&tops, site);
    }
    put_relation(work, &AGGREGATES, project->id, &tops);
}

static bool report(const product_tally *tally, const char *name, scene_graph *graph,
                   enf_error *error)
{
    const omission *omissions = tally->omissions.items;
    if (tally->drawn == 0 && tally->omissions.count > 0)
        return FAIL(error, ENF_ERROR_UNSUPPORTED,
                    "no product can be drawn: cannot read %s; " IFC_WAY_OUT, omissions[0].cause);
    if (tally->drawn == 0)
        return FAIL(error, ENF_ERROR_FORMAT,
                    "no product has a body to draw; export the model with its geometry");
    for (uint32_t i = 0; i < tally->omissions.count; i++)
        graph_warn(
            graph, "%s: leaving out all or part of %u product%s: cannot read %s; " IFC_WAY_OUT,
            name, omissions[i].products, omissions[i].products == 1 ? "" : "s", omissions[i].cause);
    if (tally->uncut > 0)
        graph_warn(graph, "%s: leaving %u opening%s uncut: cannot cut a face set; " IFC_WAY_OUT,
                   name, tally->uncut, tally->uncut == 1 ? "" : "s");
    return true;
}

bool ifc_write_products(translator *work, const step_entity *project, const char *name,
                        scene_graph *graph, uint32_t *drawn, enf_error *error)
{
    const step_entity *entities = work->file.entities.items;
    product_tally tally = {0};
    note_needed(work);
    for (uint32_t i = 0; i < work->file.entities.count; i++)
        if (work->notes[i].is_needed)
            write_product(work, &entities[i], &tally);
    for (uint32_t i = 0; i < work->file.entities.count; i++) {
        const relation_kind *kind = kind_of(&entities[i]);
        if (kind)
            write_relation(work, &entities[i], kind);
    }
    write_root(work, project);
    const bool has_any = work->out->failed || report(&tally, name, graph, error);
    *drawn = tally.drawn;
    free(tally.omissions.items);
    return has_any;
}
