/* IFC4's triangulated and polygonal face sets, as IFC2x3's faceted solids. */
#include "formats/assimp/ifc/translator.h"

#include <stdlib.h>

typedef struct {
    translator *work;
    const step_entity *list; /* of points */
    point_list points;       /* its content, once a face with holes needs that */
    number_list renumbering; /* the set's PnIndex; empty if it has none */
    number_list corners;     /* of one face, as indices into the list */
    byte_buffer faces;
} face_set;

ifc_outcome ifc_write_point_list(translator *work, const step_entity *entity)
{
    entity_note *note = ifc_note(work, entity);
    note->first_point = work->last_id + 1;
    for (const char *at = step_first(step_argument(entity, 0)); at; at = step_next(at)) {
        if (!step_item(at, 2) || step_item(at, 3))
            return ifc_lacking(IFC_DAMAGED);
        ifc_begin(work, "IFCCARTESIANPOINT");
        ifc_put_value(work, at);
        ifc_end(work);
        note->point_count++;
    }
    return IFC_WRITTEN;
}

static bool add_indices(const face_set *set, const char *list, number_list *indices)
{
    const bool is_renumbered = set->renumbering.count > 0 && indices != &set->renumbering;
    const uint32_t count =
        is_renumbered ? set->renumbering.count : ifc_note(set->work, set->list)->point_count;
    for (const char *at = step_first(list); at; at = step_next(at)) {
        uint32_t index;
        if (!ifc_read_index(at, count, &index))
            return false;
        index = is_renumbered ? set->renumbering.items[index] : index;
        if (!ifc_allocated(set->work, ARRAY_PUSH(indices, index)))
            return false;
    }
    return true;
}

/* Replaces the corners of an outline by those of one polygon that also goes round the holes. */
static bool add_holes(face_set *set, const char *holes)
{
    translator *work = set->work;
    number_list ends = {0}, joined = {0};
    point_list loops = {0};
    bool added = (set->points.count > 0 || ifc_read_points(work, set->list, &set->points)) &&
                 ifc_allocated(work, ARRAY_PUSH(&ends, set->corners.count));
    for (const char *at = step_first(holes); added && at; at = step_next(at))
        added = add_indices(set, at, &set->corners) &&
                ifc_allocated(work, ARRAY_PUSH(&ends, set->corners.count));
    for (uint32_t i = 0; added && i < set->corners.count; i++)
        added = ifc_allocated(work, ARRAY_PUSH(&loops, set->points.items[set->corners.items[i]]));
    added = added && ifc_join_holes(work, &loops, &ends, &joined);
    for (uint32_t i = 0; added && i < joined.count; i++)
        joined.items[i] = set->corners.items[joined.items[i]];
    free(set->corners.items);
    set->corners = joined;
    free(ends.items);
    free(loops.items);
    return added;
}

static bool write_face(face_set *set, const char *outline, const char *holes)
{
    translator *work = set->work;
    set->corners.count = 0;
    if (!add_indices(set, outline, &set->corners))
        return false;
    if (set->corners.count < 3) /* a point or a line covers nothing */
        return set->corners.count > 0;
    if (step_first(holes) && !add_holes(set, holes))
        return false;
    const uint64_t first = ifc_note(work, set->list)->first_point,
                   loop = ifc_begin(work, "IFCPOLYLOOP");
    for (uint32_t i = 0; i < set->corners.count; i++)
        put_text(work->out, "%c" REF, i == 0 ? '(' : ',', first + set->corners.items[i]);
    put_text(work->out, "));\n");
    const uint64_t bound = ifc_begin(work, "IFCFACEOUTERBOUND");
    put_text(work->out, REF ",.T.);\n", loop);
    ifc_gather(&set->faces, ifc_begin(work, "IFCFACE"));
    put_text(work->out, "(" REF "));\n", bound);
    return true;
}

/* Triangulated: Coordinates, Normals, Closed, CoordIndex, PnIndex.
 * Polygonal: Coordinates, Closed, Faces, PnIndex; each face has CoordIndex, InnerCoordIndices. */
static bool write_faces(face_set *set, const step_entity *entity)
{
    const bool is_polygonal = step_is(entity, "IFCPOLYGONALFACESET");
    const char *faces = step_argument(entity, is_polygonal ? 2 : 3),
               *renumbering = step_next(faces);
    /* The first edition of IFC4 has lists of the normals' indices there. */
    if (!step_starts_with(renumbering, "((") && !add_indices(set, renumbering, &set->renumbering))
        return false;
    for (const char *at = step_first(faces); at; at = step_next(at)) {
        const step_entity *face = is_polygonal ? step_target(&set->work->file, at) : NULL;
        if (!write_face(set, face ? step_argument(face, 0) : at, step_argument(face, 1)))
            return false;
    }
    return true;
}

ifc_outcome ifc_write_face_set(translator *work, const step_entity *entity)
{
    face_set set = {.work = work, .list = step_follow(&work->file, entity, 0)};
    const bool written = step_is(set.list, "IFCCARTESIANPOINTLIST3D") &&
                         ifc_write(work, set.list).is_written && write_faces(&set, entity);
    if (written) {
        const uint64_t shell = ifc_begin(work, "IFCCLOSEDSHELL");
        ifc_put_list(work, &set.faces);
        ifc_end(work);
        ifc_begin_as(work, entity->id, "IFCFACETEDBREP");
        put_text(work->out, REF ");\n", shell);
    }
    free(set.points.items);
    free(set.renumbering.items);
    free(set.corners.items);
    free(set.faces.bytes);
    return written ? (ifc_outcome){.is_written = true, .has_face_set = true}
                   : ifc_lacking(IFC_DAMAGED);
}
