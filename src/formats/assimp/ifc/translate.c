/* An IFC translation from start to end, and its project: the units and the world's axes. */
#include "formats/assimp/ifc/translator.h"

#include <stdlib.h>

/* Of IfcProject. */
enum { CONTEXTS = 7, UNITS };
/* A foot may be given in inches, and those in millimetres. */
enum { MOST_CONVERSIONS = 4 };

static void write_beginning(translator *work)
{
    put_text(work->out, "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC2X3'));\nENDSEC;\nDATA;\n");
    work->owner = ifc_begin(work, "IFCOWNERHISTORY");
    put_text(work->out, "$,$,$,.ADDED.,$,$,$,0);\n");
    const uint64_t zero = ifc_begin(work, "IFCCARTESIANPOINT");
    put_text(work->out, "(0.,0.,0.));\n");
    work->origin_2d = ifc_begin(work, "IFCAXIS2PLACEMENT2D");
    put_text(work->out, REF ",$);\n", zero);
    work->origin_3d = ifc_begin(work, "IFCAXIS2PLACEMENT3D");
    put_text(work->out, REF ",$,$);\n", zero);
}

/* The WorldCoordinateSystem of the first context whose ContextType is Model, or of the last. */
static void write_context(translator *work, const step_entity *project)
{
    const step_entity *context = NULL;
    for (const char *at = step_first(step_argument(project, CONTEXTS));
         at && !step_starts_with(step_argument(context, 1), "'Model'"); at = step_next(at))
        context = step_target(&work->file, at);
    const step_entity *axes = step_follow(&work->file, context, 4);
    const uint64_t world = axes && ifc_write(work, axes).is_written ? axes->id : work->origin_3d;
    work->context = ifc_begin(work, "IFCGEOMETRICREPRESENTATIONCONTEXT");
    put_text(work->out, "$,'Model',3,$," REF ",$);\n", world);
}

/* Assimp takes feet and inches for metres. It gets the metric unit in which the ConversionFactor
 * is given, and `scale` gets the factor. */
static const step_entity *metric_unit_of(const step_file *file, const step_entity *unit,
                                         double *scale)
{
    for (uint32_t i = 0; i < MOST_CONVERSIONS && step_is(unit, "IFCCONVERSIONBASEDUNIT"); i++) {
        const step_entity *factor = step_follow(file, unit, 3);
        *scale *= step_real_or(1, step_argument(factor, 0));
        unit = step_follow(file, factor, 1);
    }
    return unit;
}

static void write_project(translator *work, const step_entity *project, double *unit_scale)
{
    const step_file *file = &work->file;
    byte_buffer units = {0};
    for (const char *at = step_first(step_argument(step_follow(file, project, UNITS), 0)); at;
         at = step_next(at)) {
        const step_entity *unit = step_target(file, at);
        if (step_starts_with(step_argument(unit, 1), ".LENGTHUNIT.")) {
            *unit_scale = 1;
            unit = metric_unit_of(file, unit, unit_scale);
        } else if (!step_starts_with(step_argument(unit, 1), ".PLANEANGLEUNIT.")) {
            continue;
        }
        if (unit && ifc_write(work, unit).is_written)
            ifc_gather(&units, unit->id);
    }
    if (!(*unit_scale > 0 && isfinite(*unit_scale)))
        *unit_scale = 1;
    const uint64_t assignment = ifc_begin(work, "IFCUNITASSIGNMENT");
    ifc_put_list(work, &units);
    ifc_end(work);
    ifc_begin_as(work, project->id, project->type);
    put_text(work->out, "''," REF ",$,$,$,$,$,(" REF ")," REF ");\n", work->owner, work->context,
             assignment);
}

static const step_entity *project_of(const step_file *file)
{
    for (uint32_t i = 0; i < file->entities.count; i++)
        if (step_is(&file->entities.items[i], "IFCPROJECT"))
            return &file->entities.items[i];
    return NULL;
}

static bool write_all(translator *work, const char *name, scene_graph *graph,
                      ifc_translation *translation, enf_error *error)
{
    const step_entity *project = project_of(&work->file);
    if (!project)
        return FAIL(error, ENF_ERROR_FORMAT,
                    "a STEP file with no IFCPROJECT cannot be read; export it as IFC, glTF or OBJ");
    if (work->file.damaged_count > 0)
        graph_warn(graph,
                   "%s: line %u: skipping a damaged entity (%u in all); export the model again",
                   name, work->file.first_damaged_line, work->file.damaged_count);
    write_beginning(work);
    write_context(work, project);
    write_project(work, project, &translation->unit_scale);
    if (!ifc_write_products(work, project, name, graph, &translation->products, error))
        return false;
    ifc_write_styles(work);
    put_text(work->out, "ENDSEC;\nEND-ISO-10303-21;\n");
    if (work->out->size > IFC_MOST_BYTES)
        return FAIL(error, ENF_ERROR_FORMAT,
                    "its geometry comes to more than %d MiB of IFC2x3; convert it to glTF with "
                    "IfcConvert",
                    IFC_MOST_BYTES >> 20);
    return !work->out->failed || fail_memory(error);
}

bool ifc_translate(char *text, const char *name, scene_graph *graph, ifc_translation *translation,
                   enf_error *error)
{
    *translation = (ifc_translation){.unit_scale = 1};
    translator work = {.out = &translation->text};
    bool translated = step_parse(text, &work.file, error);
    if (translated) {
        work.is_ifc2 = step_starts_with(work.file.schema, "'IFC2");
        work.last_id = work.file.last_id;
        work.notes = calloc((size_t)work.file.entities.count + 1, sizeof *work.notes);
        translated =
            work.notes ? write_all(&work, name, graph, translation, error) : fail_memory(error);
    }
    free(work.notes);
    step_free(&work.file);
    return translated;
}
