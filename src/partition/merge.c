/* Beams, dropped ceilings and eaves give one room several seeds. Such a bay is open to its
 * neighbour over more than a doorway's area, and is shallow: its volume is small beside that area.
 */
#include "base/sets.h"
#include "partition/borders.h"
#include "partition/regions.h"

enum { MOST_ROUNDS = 8 };

static const double DOORWAY_SQUARE_METRES = 3.5;
/* A room with a wall of glass is no bay of the outside, so the outside takes less. */
static const double BAY_METRES = 2.5, EAVE_METRES = 1.2;

typedef struct {
    uint32_t from, to;
    double area;
} cell_border;

typedef ARRAY(cell_border) border_list;

static int widest_first(const void *left, const void *right)
{
    const cell_border *a = left, *b = right;
    if (a->area != b->area)
        return a->area > b->area ? -1 : 1;
    return a->from != b->from ? (a->from < b->from ? -1 : 1) : (a->to > b->to) - (a->to < b->to);
}

static bool list_wide_borders(const span_field *field, border_list *borders)
{
    face_list faces = {0};
    bool listed = borders_list(field, &faces);
    for (uint32_t first = 0, end; listed && first < faces.count; first = end) {
        cell_border border = {faces.items[first].from, faces.items[first].to, 0};
        end = borders_pair_end(&faces, first);
        for (uint32_t i = first; i < end; i++)
            border.area += vec3_length(faces.items[i].flux) * field->voxel * field->voxel;
        listed = border.area < DOORWAY_SQUARE_METRES || ARRAY_PUSH(borders, border);
    }
    free(faces.items);
    if (borders->count)
        qsort(borders->items, borders->count, sizeof *borders->items, widest_first);
    return listed;
}

static void join_bays(const border_list *borders, double *volumes, uint32_t *sets)
{
    for (uint32_t i = 0; i < borders->count; i++) {
        const uint32_t a = sets_find(sets, borders->items[i].from),
                       b = sets_find(sets, borders->items[i].to);
        const double depth = lesser(volumes[a], volumes[b]) / borders->items[i].area;
        if (a == b ||
            depth >= (a == ATLAS_OUTSIDE || b == ATLAS_OUTSIDE ? EAVE_METRES : BAY_METRES))
            continue;
        volumes[a] = volumes[b] = volumes[a] + volumes[b];
        sets_join(sets, a, b);
    }
}

static bool merge_once(span_field *field, uint32_t *cell_count)
{
    double *volumes = calloc((size_t)*cell_count + 1, sizeof *volumes);
    uint32_t *sets = sets_make(*cell_count),
             *numbers = calloc((size_t)*cell_count + 1, sizeof *numbers);
    border_list borders = {0};
    const bool made = volumes && sets && numbers && list_wide_borders(field, &borders);
    if (made) {
        atlas_span *end = field->spans + field->span_count;
        for (const atlas_span *span = field->spans; span < end; span++)
            if (span->cell != NO_INDEX)
                volumes[span->cell] +=
                    (span->top - span->bottom) * field->voxel * field->voxel * field->voxel;
        volumes[ATLAS_OUTSIDE] = INFINITY;
        join_bays(&borders, volumes, sets);
        uint32_t kept = 0;
        for (uint32_t cell = 0; cell < *cell_count; cell++)
            numbers[cell] = sets_find(sets, cell) != cell ? numbers[sets_find(sets, cell)]
                            : volumes[cell] > 0           ? kept++
                                                          : NO_INDEX;
        for (atlas_span *span = field->spans; span < end; span++)
            span->cell = span->cell == NO_INDEX ? NO_INDEX : numbers[span->cell];
        *cell_count = kept;
    }
    free(volumes);
    free(sets);
    free(numbers);
    free(borders.items);
    return made;
}

bool regions_merge(span_field *field, uint32_t *cell_count)
{
    for (uint32_t round = 0, before = 0; round < MOST_ROUNDS && before != *cell_count; round++) {
        before = *cell_count;
        if (!merge_once(field, cell_count))
            return false;
    }
    return true;
}
