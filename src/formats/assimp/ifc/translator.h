/* What the steps of an IFC translation share.
 *
 * Assimp fails on a whole file for one entity that it does not know, or skips a shape in silence.
 * So it gets only what the products need, each entity after all that it refers to has proved
 * readable. Entities keep their numbers, and new ones follow the last. Arguments are known by their
 * places, which the comments name as the IFC specification does. */
#ifndef FORMATS_ASSIMP_IFC_TRANSLATOR_H
#define FORMATS_ASSIMP_IFC_TRANSLATOR_H

#include "formats/assimp/ifc/ifc.h"
#include "formats/assimp/ifc/step.h"

#include <inttypes.h>

/* For a format: a reference to an entity. */
#define REF "#%" PRIu64

/* What became of an entity. One that is neither written nor lacking has nothing to draw. */
typedef struct {
    bool is_written;
    bool has_face_set, has_mapped_item;
    const char *lacking; /* what could not be read of it, or NULL */
} ifc_outcome;

typedef struct {
    enum { UNSEEN, ENTERED, FINISHED } progress;
    ifc_outcome outcome;
    /* Of a list of points, which are written with consecutive numbers. */
    uint64_t first_point;
    uint32_t point_count;
    /* Of a product. */
    const step_entity *parent, *relation;
    bool is_needed, is_container;
    const step_entity *style; /* of a material */
} entity_note;

typedef struct {
    step_file file;
    entity_note *notes; /* by the entities' order in the file */
    bool is_ifc2;
    uint32_t depth;
    byte_buffer *out; /* it also notes that memory ran out */
    uint64_t last_id;
    uint64_t owner, context, origin_2d, origin_3d; /* entities of our own */
} translator;

typedef ARRAY(vec3) point_list;
typedef ARRAY(uint32_t) number_list;

/* Writes an entity and all that it needs, once. It may be NULL. */
ifc_outcome ifc_write(translator *work, const step_entity *entity);

/* Each of these writes one type of entity, for ifc_write(). */
typedef ifc_outcome entity_writer(translator *work, const step_entity *entity);
entity_writer ifc_copy, ifc_write_shape, ifc_write_representation, ifc_write_map,
    ifc_write_mapped_item, ifc_write_point_list, ifc_write_face_set, ifc_write_indexed_curve,
    ifc_write_swept_disk, ifc_write_closed_profile, ifc_write_section, ifc_write_surface_style;

/* Writes the products and their relations. False, with the error, if none can be drawn. */
bool ifc_write_products(translator *work, const step_entity *project, const char *name,
                        scene_graph *graph, uint32_t *drawn, enf_error *error);
/* Gives their colours to the items and products that are written. */
void ifc_write_styles(translator *work);

/* Adds the corners of a polyline, an indexed curve or a flat circle. False for any other curve. */
bool ifc_trace(translator *work, const step_entity *curve, point_list *points);
/* The coordinates in a list. Those that it lacks are 0. */
vec3 ifc_point_of(const char *coordinates);
/* Adds those of an IfcCartesianPointList. */
bool ifc_read_points(translator *work, const step_entity *list, point_list *points);
/* Reads an index, which counts from 1, as one that counts from 0. False unless it is in range. */
bool ifc_read_index(const char *value, uint32_t count, uint32_t *index);
/* The map of an IfcAxis2Placement2D, which may be NULL. */
affine ifc_flat_placement(const translator *work, const step_entity *placement);
void ifc_put_polyline(translator *work, uint64_t id, const point_list *points);

/* Joins a polygon's holes to its outline by cuts of no width, and adds the numbers of the corners
 * in their new order. `ends` tells where each loop ends, the outline first. False if it cannot. */
bool ifc_join_holes(const translator *work, const point_list *points, const number_list *ends,
                    number_list *joined);

/* ---- Writing ---- */

/* Starts an entity of our own, up to its open bracket, and returns its number. */
uint64_t ifc_begin(translator *work, const char *type);
/* Starts one in another's place. */
void ifc_begin_as(translator *work, uint64_t id, const char *type);
void ifc_end(translator *work);
/* An absent value becomes $. */
void ifc_put_value(translator *work, const char *value);
void ifc_put_real(translator *work, double value);
/* Adds a reference to a list that is being gathered. */
void ifc_gather(byte_buffer *list, uint64_t id);
/* Writes that list in brackets, and empties it. */
void ifc_put_list(translator *work, byte_buffer *list);

static inline entity_note *ifc_note(const translator *work, const step_entity *entity)
{
    return &work->notes[entity - work->file.entities.items];
}

/* Returns `done`, and notes that memory ran out if that is false. */
static inline bool ifc_allocated(const translator *work, bool done)
{
    work->out->failed |= !done;
    return done;
}

static inline ifc_outcome ifc_lacking(const char *what)
{
    return (ifc_outcome){.lacking = what};
}

static const ifc_outcome IFC_WRITTEN = {.is_written = true};
static const char IFC_DAMAGED[] = "a missing or damaged entity";

#endif
