/* Choosing among a product's representations, and among the items of each. */
#include "formats/assimp/ifc/translator.h"

#include <string.h>

/* RepresentationIdentifiers of what is not the thing itself. An opening that is only a Reference
 * has been cut already. */
static const char *const NOT_BODIES[] = {"'Annotation'", "'Axis'",      "'Box'",      "'Clearance'",
                                         "'CoG'",        "'FootPrint'", "'Lighting'", "'Plan'",
                                         "'Profile'",    "'Reference'"};

/* How the types begin of items that have no surface, or only stand for one. */
static const char *const LINE_WORK[] = {"IFCANNOTATION", "IFCBOUNDINGBOX", "IFCCARTESIANPOINT",
                                        "IFCCIRCLE",     "IFCELLIPSE",     "IFCGEOMETRICCURVESET",
                                        "IFCLIGHT",      "IFCLINE",        "IFCPOLYLINE",
                                        "IFCSTYLEDITEM", "IFCTEXT"};

static bool is_line_work(const step_entity *item)
{
    const char *curve = strstr(item->type, "CURVE");
    return (curve && strcmp(curve, "CURVE") == 0) ||
           step_first_start(item->type, LINE_WORK, COUNT_OF(LINE_WORK));
}

static void add_outcome(ifc_outcome *sum, ifc_outcome part)
{
    sum->is_written |= part.is_written;
    sum->has_face_set |= part.has_face_set;
    sum->has_mapped_item |= part.has_mapped_item;
    sum->lacking = sum->lacking ? sum->lacking : part.lacking;
}

/* ContextOfItems, RepresentationIdentifier, RepresentationType, Items */
ifc_outcome ifc_write_representation(translator *work, const step_entity *entity)
{
    ifc_outcome sum = {0};
    if (step_first_start(step_argument(entity, 1), NOT_BODIES, COUNT_OF(NOT_BODIES)))
        return sum;
    byte_buffer items = {0};
    for (const char *at = step_first(step_argument(entity, 3)); at; at = step_next(at)) {
        const step_entity *item = step_target(&work->file, at);
        if (item && is_line_work(item))
            continue;
        const ifc_outcome part = ifc_write(work, item);
        if (item && part.is_written)
            ifc_gather(&items, item->id);
        add_outcome(&sum, part);
    }
    ifc_begin_as(work, entity->id, entity->type);
    put_text(work->out, REF ",", work->context);
    ifc_put_value(work, step_argument(entity, 1));
    put_text(work->out, ",$,");
    ifc_put_list(work, &items);
    ifc_end(work);
    return sum;
}

/* Both a map and a mapped item are a place and the thing that is placed. */
static ifc_outcome write_placed(translator *work, const step_entity *entity, uint32_t thing)
{
    ifc_outcome outcome = ifc_write(work, step_follow(&work->file, entity, thing));
    if (!outcome.is_written)
        return outcome;
    const ifc_outcome copy = ifc_copy(work, entity);
    return copy.is_written ? outcome : copy;
}

/* MappingOrigin, MappedRepresentation. Assimp skips the mapped items of a map. */
ifc_outcome ifc_write_map(translator *work, const step_entity *entity)
{
    ifc_outcome outcome = write_placed(work, entity, 1);
    if (outcome.has_mapped_item && !outcome.lacking)
        outcome.lacking = "an IFCMAPPEDITEM inside another";
    return outcome;
}

/* MappingSource, MappingTarget */
ifc_outcome ifc_write_mapped_item(translator *work, const step_entity *entity)
{
    ifc_outcome outcome = write_placed(work, entity, 0);
    outcome.has_mapped_item = outcome.is_written;
    return outcome;
}

static uint32_t merit_of(ifc_outcome outcome)
{
    if (outcome.is_written)
        return outcome.lacking ? 2 : 3;
    return outcome.lacking ? 1 : 0;
}

/* Name, Description, Representations. Assimp draws one, so it is offered only the most whole. */
ifc_outcome ifc_write_shape(translator *work, const step_entity *entity)
{
    const char *first = step_first(step_argument(entity, 2));
    ifc_outcome best = {0};
    for (const char *at = first; at; at = step_next(at)) {
        const ifc_outcome outcome = ifc_write(work, step_target(&work->file, at));
        best = merit_of(outcome) > merit_of(best) ? outcome : best;
    }
    if (!best.is_written)
        return best;
    byte_buffer offered = {0};
    for (const char *at = first; at; at = step_next(at)) {
        const step_entity *representation = step_target(&work->file, at);
        if (representation && merit_of(ifc_write(work, representation)) == merit_of(best))
            ifc_gather(&offered, representation->id);
    }
    ifc_begin_as(work, entity->id, entity->type);
    put_text(work->out, "$,$,");
    ifc_put_list(work, &offered);
    ifc_end(work);
    return best;
}
