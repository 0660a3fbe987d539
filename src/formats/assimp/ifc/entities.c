/* Which entities can be read, and how each is written. Most are copied. */
#include "formats/assimp/ifc/translator.h"

#include <string.h>

/* `fallback` takes the place of argument `index` if that is not given. */
static ifc_outcome copy_with(translator *work, const step_entity *entity, uint32_t index,
                             uint64_t fallback)
{
    ifc_outcome outcome = IFC_WRITTEN;
    for (const char *at = entity->arguments; (at = strpbrk(at, "#'")); at++) {
        if (*at == '\'') {
            at = strchr(at + 1, '\'');
            continue;
        }
        const ifc_outcome part = ifc_write(work, step_target(&work->file, at));
        if (!part.is_written)
            return ifc_lacking(part.lacking ? part.lacking : IFC_DAMAGED);
        outcome.lacking = outcome.lacking ? outcome.lacking : part.lacking;
    }
    const char *gap = index == NO_INDEX ? NULL : step_argument(entity, index);
    const char *rest = entity->arguments + 1;
    ifc_begin_as(work, entity->id, entity->type);
    if (gap && !step_is_given(gap)) {
        put_bytes(work->out, rest, (size_t)(gap - rest));
        put_text(work->out, REF, fallback);
        rest = gap + 1;
    }
    put_bytes(work->out, rest, strlen(rest) - 1);
    ifc_end(work);
    return outcome;
}

ifc_outcome ifc_copy(translator *work, const step_entity *entity)
{
    return copy_with(work, entity, NO_INDEX, 0);
}

/* Since IFC4 the Position of a profile or a swept solid may be left out. */
static ifc_outcome write_placed_profile(translator *work, const step_entity *entity)
{
    return copy_with(work, entity, 2, work->origin_2d);
}

static ifc_outcome write_swept_solid(translator *work, const step_entity *entity)
{
    return copy_with(work, entity, 1, work->origin_3d);
}

static bool is_boolean(const step_entity *entity)
{
    return entity && step_starts_with(entity->type, "IFCBOOLEAN");
}

/* Assimp can only take a half space or an extrusion away from a swept solid. */
static ifc_outcome write_boolean(translator *work, const step_entity *entity)
{
    const step_entity *first = step_follow(&work->file, entity, 1),
                      *second = step_follow(&work->file, entity, 2);
    const bool is_simple =
        step_starts_with(step_argument(entity, 0), ".DIFFERENCE.") && first && second &&
        (is_boolean(first) || strstr(first->type, "AREASOLID")) &&
        (strstr(second->type, "HALFSPACE") || step_is(second, "IFCEXTRUDEDAREASOLID"));
    return is_simple ? ifc_copy(work, entity) : ifc_lacking(entity->type);
}

/* A place along a road may come with its CartesianPosition. */
static ifc_outcome write_linear_placement(translator *work, const step_entity *entity)
{
    const step_entity *outer = step_follow(&work->file, entity, 0),
                      *position = step_follow(&work->file, entity, 2);
    if (!step_is(position, "IFCAXIS2PLACEMENT3D") || !ifc_write(work, position).is_written ||
        (step_is_given(step_argument(entity, 0)) && !ifc_write(work, outer).is_written))
        return ifc_lacking(entity->type);
    ifc_begin_as(work, entity->id, "IFCLOCALPLACEMENT");
    ifc_put_value(work, step_argument(entity, 0));
    put_text(work->out, "," REF, position->id);
    ifc_end(work);
    return IFC_WRITTEN;
}

/* The commonest come first. */
static const struct {
    const char *type;
    entity_writer *write;
} WRITERS[] = {
    {"IFCCARTESIANPOINT", ifc_copy},
    {"IFCPOLYLOOP", ifc_copy},
    {"IFCFACEOUTERBOUND", ifc_copy},
    {"IFCFACE", ifc_copy},
    {"IFCDIRECTION", ifc_copy},
    {"IFCFACEBOUND", ifc_copy},
    {"IFCFACESURFACE", ifc_copy},
    /* Places */
    {"IFCAXIS1PLACEMENT", ifc_copy},
    {"IFCAXIS2PLACEMENT2D", ifc_copy},
    {"IFCAXIS2PLACEMENT3D", ifc_copy},
    {"IFCCARTESIANTRANSFORMATIONOPERATOR2D", ifc_copy},
    {"IFCCARTESIANTRANSFORMATIONOPERATOR3D", ifc_copy},
    {"IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM", ifc_copy},
    {"IFCLINEARPLACEMENT", write_linear_placement},
    {"IFCLOCALPLACEMENT", ifc_copy},
    {"IFCPLANE", ifc_copy},
    {"IFCVECTOR", ifc_copy},
    /* Curves */
    {"IFC2DCOMPOSITECURVE", ifc_copy},
    {"IFCCIRCLE", ifc_copy},
    {"IFCCOMPOSITECURVE", ifc_copy},
    {"IFCCOMPOSITECURVESEGMENT", ifc_copy},
    {"IFCELLIPSE", ifc_copy},
    {"IFCINDEXEDPOLYCURVE", ifc_write_indexed_curve},
    {"IFCLINE", ifc_copy},
    {"IFCPOLYLINE", ifc_copy},
    {"IFCTRIMMEDCURVE", ifc_copy},
    /* Profiles */
    {"IFCARBITRARYCLOSEDPROFILEDEF", ifc_write_closed_profile},
    {"IFCARBITRARYOPENPROFILEDEF", ifc_copy},
    {"IFCARBITRARYPROFILEDEFWITHVOIDS", ifc_write_closed_profile},
    {"IFCCIRCLEHOLLOWPROFILEDEF", write_placed_profile},
    {"IFCCIRCLEPROFILEDEF", write_placed_profile},
    {"IFCCSHAPEPROFILEDEF", ifc_write_section},
    {"IFCISHAPEPROFILEDEF", ifc_write_section},
    {"IFCLSHAPEPROFILEDEF", ifc_write_section},
    {"IFCRECTANGLEHOLLOWPROFILEDEF", write_placed_profile},
    {"IFCRECTANGLEPROFILEDEF", write_placed_profile},
    {"IFCROUNDEDRECTANGLEPROFILEDEF", write_placed_profile},
    {"IFCTSHAPEPROFILEDEF", ifc_write_section},
    {"IFCUSHAPEPROFILEDEF", ifc_write_section},
    /* Solids and surfaces */
    {"IFCBOOLEANCLIPPINGRESULT", write_boolean},
    {"IFCBOOLEANRESULT", write_boolean},
    {"IFCBOUNDINGBOX", ifc_copy},
    {"IFCBOXEDHALFSPACE", ifc_copy},
    {"IFCCARTESIANPOINTLIST3D", ifc_write_point_list},
    {"IFCCLOSEDSHELL", ifc_copy},
    {"IFCCONNECTEDFACESET", ifc_copy},
    {"IFCEXTRUDEDAREASOLID", write_swept_solid},
    {"IFCFACEBASEDSURFACEMODEL", ifc_copy},
    {"IFCFACETEDBREP", ifc_copy},
    {"IFCFACETEDBREPWITHVOIDS", ifc_copy},
    {"IFCHALFSPACESOLID", ifc_copy},
    {"IFCOPENSHELL", ifc_copy},
    {"IFCPOLYGONALBOUNDEDHALFSPACE", ifc_copy},
    {"IFCPOLYGONALFACESET", ifc_write_face_set},
    {"IFCREVOLVEDAREASOLID", write_swept_solid},
    {"IFCSHELLBASEDSURFACEMODEL", ifc_copy},
    {"IFCSWEPTDISKSOLID", ifc_write_swept_disk},
    {"IFCSWEPTDISKSOLIDPOLYGONAL", ifc_write_swept_disk},
    {"IFCTRIANGULATEDFACESET", ifc_write_face_set},
    /* Representations */
    {"IFCMAPPEDITEM", ifc_write_mapped_item},
    {"IFCPRODUCTDEFINITIONSHAPE", ifc_write_shape},
    {"IFCPRODUCTREPRESENTATION", ifc_write_shape},
    {"IFCREPRESENTATIONMAP", ifc_write_map},
    {"IFCSHAPEREPRESENTATION", ifc_write_representation},
    /* Colours and units */
    {"IFCCOLOURRGB", ifc_copy},
    {"IFCCONVERSIONBASEDUNIT", ifc_copy},
    {"IFCDIMENSIONALEXPONENTS", ifc_copy},
    {"IFCMEASUREWITHUNIT", ifc_copy},
    {"IFCSIUNIT", ifc_copy},
    {"IFCSURFACESTYLE", ifc_write_surface_style},
    {"IFCSURFACESTYLERENDERING", ifc_copy},
};

static ifc_outcome write_by_type(translator *work, const step_entity *entity)
{
    for (size_t i = 0; i < COUNT_OF(WRITERS); i++)
        if (step_is(entity, WRITERS[i].type))
            return WRITERS[i].write(work, entity);
    return ifc_lacking(entity->type);
}

ifc_outcome ifc_write(translator *work, const step_entity *entity)
{
    if (!entity || work->out->failed)
        return ifc_lacking(IFC_DAMAGED);
    entity_note *note = ifc_note(work, entity);
    if (note->progress == FINISHED)
        return note->outcome;
    if (note->progress == ENTERED || work->depth == IFC_MOST_DEPTH)
        return ifc_lacking("entities that are nested too deep or in a circle");
    note->progress = ENTERED;
    work->depth++;
    note->outcome = write_by_type(work, entity);
    work->depth--;
    note->progress = FINISHED;
    return note->outcome;
}
