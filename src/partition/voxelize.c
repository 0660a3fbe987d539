/* From triangles to spans. Every voxel that a triangle touches is solid, so a wall of no thickness,
 * of either winding, or with cracks in it, is a closed wall. Glass and cut-outs are left out. */
#include "partition/field.h"

#include "base/polygon.h"
#include "partition/extent.h"
#include "partition/triangles.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { RIM_VOXELS = 3, WORD_BITS = 32, MOST_TRIANGLES = 1 << 27 };

/* The grid is kept within these. A span takes about 60 bytes in all. */
static const double MOST_COLUMNS = 6e6, MOST_VOXELS = 2e9, MOST_SPANS = 12e6;
/* Of the columns that triangles cross, in all: up to a minute of work. */
static const double MOST_CROSSINGS = 1e9;
/* Voxels do not grow beyond this, since they would close the doors. */
static const double COARSEST_METRES = 0.25;
/* In voxels. Models have round coordinates, and a wall on a voxel's very face would fill two. */
static const double ODD_OFFSET = 0.437;

typedef struct {
    const enf_scene *scene;
    const span_field *field;
    size_t words;       /* in a column */
    atomic_uint *solid; /* setting a bit gives the same result in any order */
} voxel_grid;

static void size_field(span_field *field, box3 walls, double voxel)
{
    for (field->voxel = voxel;; field->voxel *= 1.1) {
        const double rim = 2 * (RIM_VOXELS + 2);
        const vec3 size =
            vec3_add(vec3_scale(box_size(walls), 1 / field->voxel), (vec3){rim, rim, rim});
        if (size.x * size.z > MOST_COLUMNS || size.x * size.y * size.z > MOST_VOXELS ||
            greater(size.x, greater(size.y, size.z)) > ATLAS_MOST_VOXELS)
            continue;
        field->origin =
            vec3_step(walls.min, (vec3){1, 1, 1}, -(RIM_VOXELS + 1 + ODD_OFFSET) * field->voxel);
        field->columns = (int32_t)size.x;
        field->layers = (int32_t)size.y;
        field->rows = (int32_t)size.z;
        return;
    }
}

static void fill_column(const voxel_grid *grid, int32_t column, int32_t row, double low,
                        double high)
{
    const span_field *field = grid->field;
    atomic_uint *words =
        grid->solid + (size_t)((ptrdiff_t)row * field->columns + column) * grid->words;
    const int32_t last = (int32_t)clamped(high, 0, field->layers - 2);
    for (int32_t layer = (int32_t)clamped(low, 1, field->layers); layer <= last;) {
        const int32_t bit = layer % WORD_BITS,
                      count = last - layer < WORD_BITS - bit ? last - layer + 1 : WORD_BITS - bit;
        const uint32_t bits = UINT32_MAX >> (WORD_BITS - count) << bit;
        if (~atomic_load_explicit(&words[layer / WORD_BITS], memory_order_relaxed) & bits)
            atomic_fetch_or_explicit(&words[layer / WORD_BITS], bits, memory_order_relaxed);
        layer += count;
    }
}

/* The part of a convex polygon in one slice of voxels. `kept` has room for two more corners. */
static uint32_t clip_to_slice(const vec3 *points, uint32_t count, vec3 axis, int32_t slice,
                              vec3 *kept, box3 *box)
{
    vec3 half[6];
    count = polygon_clip(points, count, (plane){axis, -slice}, half);
    count = polygon_clip(half, count, (plane){vec3_scale(axis, -1), slice + 1}, kept);
    *box = box_empty();
    for (uint32_t i = 0; i < count; i++)
        *box = box_with_point(*box, kept[i]);
    return count;
}

/* The corners are in voxels. A triangle within one voxel's size just fills its box. */
static void fill_triangle(const voxel_grid *grid, const vec3 corners[3])
{
    const span_field *field = grid->field;
    const box3 box = triangle_box(corners);
    const vec3 size = box_size(box);
    const bool tiny = size.x < 0.5 && size.z < 0.5 && size.y < 0.5;
    const int32_t last_row = (int32_t)clamped(box.max.z, 0, field->rows - 2);
    for (int32_t row = (int32_t)clamped(box.min.z, 1, field->rows); row <= last_row; row++) {
        vec3 strip[5], piece[7];
        box3 strip_box = box, piece_box = box;
        const uint32_t count =
            tiny ? 0 : clip_to_slice(corners, 3, (vec3){0, 0, 1}, row, strip, &strip_box);
        const int32_t last_column = (int32_t)clamped(strip_box.max.x, 0, field->columns - 2);
        for (int32_t column = (int32_t)clamped(strip_box.min.x, 1, field->columns);
             column <= last_column; column++) {
            if (!tiny && size.y > 0)
                clip_to_slice(strip, count, (vec3){1, 0, 0}, column, piece, &piece_box);
            fill_column(grid, column, row, piece_box.min.y, piece_box.max.y);
        }
    }
}

static void fill_part(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const voxel_grid *grid = data;
    const scene_part *part = &grid->scene->parts.items[index];
    const scene_instance *instance = &grid->scene->instances.items[part->instance];
    if (!instance_is_opaque(grid->scene, instance))
        return;
    const affine to_voxels = affine_scaled_toward(vec3_scale(grid->field->origin, -1), 1,
                                                  (vec3){0, 0, 0}, 1 / grid->field->voxel);
    const affine map = affine_compose(&to_voxels, &instance->world_from_model);
    for (uint32_t cluster = 0; cluster < part->cluster_count; cluster++) {
        float model[RAS_CLUSTER_TRIANGLES][3][3];
        const uint32_t count = ras_mesh_cluster_triangles(grid->scene->meshes[instance->mesh],
                                                          part->first_cluster + cluster, model);
        for (uint32_t i = 0; i < count; i++) {
            vec3 corners[3];
            for (uint32_t corner = 0; corner < 3; corner++)
                corners[corner] = affine_point(&map, vec3_from_floats(model[i][corner]));
            if (!triangle_is_degenerate(corners)) /* it hides nothing, so must close nothing */
                fill_triangle(grid, corners);
        }
    }
}

/* The first layer from `layer` on that is solid, or that is not. */
static int32_t next_layer(const voxel_grid *grid, uint32_t column, int32_t layer, bool solid)
{
    const int32_t layers = grid->field->layers;
    for (; layer < layers; layer += WORD_BITS - layer % WORD_BITS) {
        const uint32_t word = atomic_load_explicit(
            &grid->solid[column * grid->words + (size_t)layer / WORD_BITS], memory_order_relaxed);
        const uint32_t wanted = (solid ? word : ~word) >> layer % WORD_BITS;
        if (wanted)
            return layer + __builtin_ctz(wanted);
    }
    return layers;
}

static bool list_spans(span_field *field, const voxel_grid *grid)
{
    ARRAY(atlas_span) spans = {0};
    ARRAY(uint32_t) column_of = {0};
    bool listed = true;
    for (uint32_t column = 0; listed && column < field_column_count(field); column++) {
        for (int32_t bottom = 0, top = 0; listed && top < field->layers;
             bottom = next_layer(grid, column, top, false)) {
            top = next_layer(grid, column, bottom, true);
            listed = ARRAY_PUSH(&spans, (atlas_span){(uint16_t)bottom, (uint16_t)top, NO_INDEX}) &&
                     ARRAY_PUSH(&column_of, column);
        }
        field->starts[column + 1] = spans.count;
    }
    field->spans = spans.items;
    field->column_of = column_of.items;
    field->span_count = spans.count;
    return listed;
}

static double count_spans(const voxel_grid *grid)
{
    double count = 0;
    for (uint32_t column = 0; column < field_column_count(grid->field); column++)
        for (int32_t top = next_layer(grid, column, 0, true); count++, top < grid->field->layers;)
            top = next_layer(grid, column, next_layer(grid, column, top, false), true);
    return count;
}

/* Leaves the field with no spans if there would be too many, and tells by what factor. */
static bool try_voxelize(span_field *field, const enf_scene *scene, ras_pool *pool, double *excess)
{
    voxel_grid grid = {scene, field, (size_t)field->layers / WORD_BITS + 1, NULL};
    grid.solid = calloc(field_column_count(field), grid.words * sizeof *grid.solid);
    if (!grid.solid)
        return false;
    ras_pool_run(pool, scene->parts.count, fill_part, &grid);
    *excess = count_spans(&grid) / MOST_SPANS;
    if (*excess <= 1)
        field->starts = calloc((size_t)field_column_count(field) + 1, sizeof *field->starts);
    const bool made = *excess > 1 || (field->starts && list_spans(field, &grid));
    free(grid.solid);
    return made;
}

/* About how many columns a shape crosses, from its box and its area in plan. */
static double crossings_of(const span_field *field, box3 box, double area)
{
    const vec3 size = box_size(box);
    return lesser((area / field->voxel + size.x + size.z) / field->voxel + 1,
                  field_column_count(field));
}

/* The parts' boxes mostly show that there is little to do, and then no triangle need be looked at.
 */
static bool has_too_much_surface(const span_field *field, const enf_scene *scene)
{
    double crossings = 0;
    for (uint32_t i = 0; i < scene->parts.count; i++) {
        const scene_part *part = &scene->parts.items[i];
        const vec3 size = box_size(part->box);
        crossings += part->triangle_count * crossings_of(field, part->box, size.x * size.z);
    }
    if (crossings <= MOST_CROSSINGS)
        return false;
    const box3 grid = {field->origin,
                       field_point(field, (vec3){field->columns, field->layers, field->rows})};
    crossings = 0;
    for (uint32_t number = 0; number < scene->instances.count && crossings <= MOST_CROSSINGS;
         number++) {
        const scene_instance *instance = &scene->instances.items[number];
        const uint32_t count =
            instance_is_opaque(scene, instance) ? instance_triangle_count(scene, instance) : 0;
        for (uint32_t i = 0; i < count; i++) {
            vec3 corners[3];
            if (instance_triangle(scene, instance, i, corners) &&
                box_overlaps(grid, triangle_box(corners))) {
                const vec3 normal =
                    vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
                crossings += crossings_of(field, triangle_box(corners), fabs(normal.y) / 2);
            }
        }
    }
    return crossings > MOST_CROSSINGS;
}

static bool has_too_many_triangles(const enf_scene *scene)
{
    uint64_t triangles = 0;
    for (uint32_t i = 0; i < scene->parts.count; i++)
        triangles += scene->parts.items[i].triangle_count;
    return triangles > MOST_TRIANGLES;
}

bool field_voxelize(span_field *field, const enf_scene *scene, double voxel, ras_pool *pool)
{
    *field = (span_field){.is_overfull = has_too_many_triangles(scene)};
    if (field->is_overfull)
        return true;
    const box3 extent = building_extent(scene, MOST_COLUMNS * voxel * voxel);
    const double coarsest = greater(voxel, COARSEST_METRES);
    for (double excess = 1; !box_is_empty(extent) && !field->span_count;
         voxel = field->voxel * sqrt(excess) * 1.02) {
        size_field(field, extent, voxel);
        if (field->voxel > coarsest)
            return true;
        field->is_overfull = has_too_much_surface(field, scene);
        if (field->is_overfull)
            return true;
        if (!try_voxelize(field, scene, pool, &excess))
            return false;
    }
    return true;
}
