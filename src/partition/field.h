/* A building's open space in voxels. Each upright column is stored as its spans of open voxels, so
 * the cost grows with the floor area and not with the volume. */
#ifndef PARTITION_FIELD_H
#define PARTITION_FIELD_H

#include "scene/scene.h"

/* A span is tall if one can stand in it. */
#define STANDING_METRES 1.8

typedef struct {
    vec3 origin;
    double voxel;
    int32_t columns, layers, rows; /* the outermost voxels are all open */
    uint32_t *starts;              /* of each column's spans, row by row, and their end */
    atlas_span *spans;             /* a cell of NO_INDEX is not yet known, or sealed off */
    uint32_t *column_of;           /* for each span */
    uint32_t span_count;
    bool is_overfull; /* it has no spans, since the triangles would have taken too long */
} span_field;

/* Marks every voxel that an opaque triangle touches as solid. The voxels grow if the model is too
 * large for them. The field has no spans if the model has no walls, or is far too large. False if
 * memory ran out. */
bool field_voxelize(span_field *field, const enf_scene *scene, double voxel, ras_pool *pool);
void field_free(span_field *field);

/* Cuts each span at the layer given for it, if that lies within it. The lower piece has no cell. */
bool field_cut(span_field *field, const uint16_t *cuts);

/* The span that holds a voxel, or NO_INDEX. */
uint32_t field_span_at(const span_field *field, int32_t column, int32_t layer, int32_t row);
uint32_t field_span_at_point(const span_field *field, vec3 point);

/* The labelled spans, packed. It has no cell nodes yet. NULL if memory ran out. */
cell_atlas *field_to_atlas(const span_field *field);

static inline uint32_t field_column_count(const span_field *field)
{
    return (uint32_t)field->columns * (uint32_t)field->rows;
}

static inline int32_t field_voxels(const span_field *field, double metres)
{
    return (int32_t)(metres / field->voxel + 0.5);
}

static inline vec3 field_point(const span_field *field, vec3 voxels)
{
    return vec3_step(field->origin, voxels, field->voxel);
}

static inline bool span_is_tall(const span_field *field, atlas_span span)
{
    return (span.top - span.bottom) * field->voxel >= STANDING_METRES;
}

/* Toward +x, +z, -x and -z; and then within the column, where a span was cut. */
enum { SIDEWAYS = 4, ALL_WAYS = 5 };

/* Goes over the spans that share a face with one:
 *
 *     for (neighbour_walk walk = walk_from(field, span, SIDEWAYS); walk_on(&walk);)
 */
typedef struct {
    uint32_t span; /* the neighbour */
    int32_t way;
    const span_field *field;
    uint32_t own, next, end;
    int32_t ways;
} neighbour_walk;

static inline neighbour_walk walk_from(const span_field *field, uint32_t span, int32_t ways)
{
    return (neighbour_walk){.way = -1, .field = field, .own = span, .ways = ways};
}

static inline int32_t way_x(int32_t way)
{
    return (way == 0) - (way == 2);
}

static inline int32_t way_z(int32_t way)
{
    return (way == 1) - (way == 3);
}

/* Stepping off one end of a row comes in at the other, which does no harm: both are outside. */
static inline bool walk_on(neighbour_walk *walk)
{
    const span_field *field = walk->field;
    const atlas_span own = field->spans[walk->own];
    for (;;) {
        while (walk->next < walk->end) {
            const atlas_span other = field->spans[walk->span = walk->next++];
            if (walk->way < SIDEWAYS ? other.bottom < own.top && own.bottom < other.top
                                     : other.bottom == own.top || own.bottom == other.top)
                return true;
        }
        if (++walk->way == walk->ways)
            return false;
        const uint32_t column = field->column_of[walk->own] +
                                (uint32_t)(way_x(walk->way) + way_z(walk->way) * field->columns);
        if (column < field_column_count(field)) {
            walk->next = field->starts[column];
            walk->end = field->starts[column + 1];
        }
    }
}

#endif
