/* Colours. IFC4 names a surface style directly, where IFC2x3 has an assignment between; lets plain
 * shading be transparent; and often colours a product only through its material. */
#include "formats/assimp/ifc/translator.h"

#include <string.h>

/* From a layer set's usage to the set, its first layer, and that one's material. */
enum { MOST_STEPS_TO_MATERIAL = 3 };

/* SurfaceColour, Transparency */
static bool write_shading(translator *work, const step_entity *shading, uint64_t *id)
{
    const step_entity *color = step_follow(&work->file, shading, 0);
    if (!color || !ifc_write(work, color).is_written)
        return false;
    *id = ifc_begin(work, "IFCSURFACESTYLERENDERING");
    put_text(work->out, REF ",", color->id);
    ifc_put_value(work, step_argument(shading, 1));
    put_text(work->out, ",$,$,$,$,$,$,.NOTDEFINED.);\n");
    return true;
}

/* Name, Side, Styles */
ifc_outcome ifc_write_surface_style(translator *work, const step_entity *entity)
{
    byte_buffer parts = {0};
    for (const char *at = step_first(step_argument(entity, 2)); at; at = step_next(at)) {
        const step_entity *part = step_target(&work->file, at);
        uint64_t id = part ? part->id : 0;
        if (step_is(part, "IFCSURFACESTYLESHADING")
                ? write_shading(work, part, &id)
                : step_is(part, "IFCSURFACESTYLERENDERING") && ifc_write(work, part).is_written)
            ifc_gather(&parts, id);
    }
    ifc_begin_as(work, entity->id, entity->type);
    ifc_put_value(work, step_argument(entity, 0));
    put_text(work->out, ",.BOTH.,");
    ifc_put_list(work, &parts);
    ifc_end(work);
    return IFC_WRITTEN;
}

/* The first surface style in a list, or in an assignment that it holds; or NULL. */
static const step_entity *style_among(const step_file *file, const char *list)
{
    for (const char *at = step_first(list); at; at = step_next(at)) {
        const step_entity *style = step_target(file, at);
        const char *assigned = step_is(style, "IFCPRESENTATIONSTYLEASSIGNMENT")
                                   ? step_first(step_argument(style, 0))
                                   : NULL;
        for (; assigned && !step_is(style, "IFCSURFACESTYLE"); assigned = step_next(assigned))
            style = step_target(file, assigned);
        if (step_is(style, "IFCSURFACESTYLE"))
            return style;
    }
    return NULL;
}

/* Assimp also takes a product for the item, and gives its style to all that has none. */
static void put_styled_item(translator *work, const step_entity *item, const step_entity *style)
{
    if (!item || !style || !ifc_note(work, item)->outcome.is_written ||
        !ifc_write(work, style).is_written)
        return;
    const uint64_t assignment = ifc_begin(work, "IFCPRESENTATIONSTYLEASSIGNMENT");
    put_text(work->out, "(" REF "));\n", style->id);
    ifc_begin(work, "IFCSTYLEDITEM");
    put_text(work->out, REF ",(" REF "),$);\n", item->id, assignment);
}

static const step_entity *first_target(const step_file *file, const step_entity *entity,
                                       uint32_t list)
{
    return step_target(file, step_first(step_argument(entity, list)));
}

/* Name, Description, Representations, RepresentedMaterial */
static void note_material_style(const translator *work, const step_entity *definition)
{
    const step_file *file = &work->file;
    const step_entity *material = step_follow(file, definition, 3),
                      *styled = first_target(file, first_target(file, definition, 2), 3);
    if (material && !ifc_note(work, material)->style)
        ifc_note(work, material)->style = style_among(file, step_argument(styled, 1));
}

/* Sets of layers, constituents or profiles all name their first member before anything else. */
static const step_entity *style_of_material(const translator *work, const step_entity *material)
{
    for (uint32_t step = 0; material && step < MOST_STEPS_TO_MATERIAL; step++) {
        if (step_is(material, "IFCMATERIAL"))
            break;
        const char *at = step_first(material->arguments);
        while (at && *at != '#' && !step_starts_with(at, "(#"))
            at = step_next(at);
        material = at ? step_target(&work->file, strchr(at, '#')) : NULL;
    }
    return material ? ifc_note(work, material)->style : NULL;
}

/* RelatedObjects and RelatingMaterial come after the four arguments of every relation. */
static void style_by_material(translator *work, const step_entity *relation)
{
    const step_entity *style = style_of_material(work, step_follow(&work->file, relation, 5));
    for (const char *at = step_first(step_argument(relation, 4)); at; at = step_next(at))
        put_styled_item(work, step_target(&work->file, at), style);
}

void ifc_write_styles(translator *work)
{
    const step_file *file = &work->file;
    for (uint32_t i = 0; i < file->entities.count; i++) {
        const step_entity *entity = &file->entities.items[i];
        if (step_is(entity, "IFCSTYLEDITEM")) /* Item, Styles */
            put_styled_item(work, step_follow(file, entity, 0),
                            style_among(file, step_argument(entity, 1)));
        else if (step_is(entity, "IFCMATERIALDEFINITIONREPRESENTATION"))
            note_material_style(work, entity);
    }
    for (uint32_t i = 0; !work->is_ifc2 && i < file->entities.count; i++)
        if (step_is(&file->entities.items[i], "IFCRELASSOCIATESMATERIAL"))
            style_by_material(work, &file->entities.items[i]);
}
