#include "partition/borders.h"

#include <stdlib.h>

static int compare_faces(const void *left, const void *right)
{
    const border_face *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

void borders_sort(face_list *faces)
{
    for (uint32_t i = 0; i < faces->count; i++)
        faces->items[i].number = i;
    if (faces->count)
        qsort(faces->items, faces->count, sizeof *faces->items, compare_faces);
}

uint32_t borders_pair_end(const face_list *faces, uint32_t first)
{
    uint32_t end = first;
    while (end < faces->count && faces->items[end].from == faces->items[first].from &&
           faces->items[end].to == faces->items[first].to)
        end++;
    return end;
}

static border_face face_between(const span_field *field, const neighbour_walk *walk)
{
    const atlas_span own = field->spans[walk->own], other = field->spans[walk->span];
    const uint32_t row = field->column_of[walk->own] / (uint32_t)field->columns;
    const double x = field->column_of[walk->own] % (uint32_t)field->columns, z = row;
    const double bottom = greater(own.bottom, other.bottom), top = lesser(own.top, other.top);
    const int32_t dx = way_x(walk->way), dz = way_z(walk->way);
    return (border_face){
        .from = own.cell,
        .to = other.cell,
        .box = {{x + (dx > 0), bottom, z + (dz > 0)}, {x + (dx >= 0), top, z + (dz >= 0)}},
        .flux = walk->way < SIDEWAYS ? (vec3){dx * (top - bottom), 0, dz * (top - bottom)}
                                     : (vec3){0, other.bottom == own.top ? 1 : -1, 0}};
}

bool borders_list(const span_field *field, face_list *faces)
{
    faces->count = 0;
    for (uint32_t i = 0; i < field->span_count; i++) {
        const uint32_t cell = field->spans[i].cell;
        if (cell == NO_INDEX || cell == ATLAS_OUTSIDE)
            continue;
        for (neighbour_walk walk = walk_from(field, i, ALL_WAYS); walk_on(&walk);)
            if (field->spans[walk.span].cell < cell &&
                !ARRAY_PUSH(faces, face_between(field, &walk)))
                return false;
    }
    borders_sort(faces);
    return true;
}
