/* Layouts of baked light. All is checked here, so that the kernels need test no bounds. */
#include "baked.h"

#include "mesh.h"

#include <stdlib.h>

static const float GREATEST_SCALE = 4;
/* With the largest map, the number of every sample still fits an int32_t. */
static const uint32_t MOST_VERTICES = INT32_MAX - RAS_MAX_LIGHT_SIZE * RAS_MAX_LIGHT_SIZE;

ras_light_layout_options ras_light_layout_defaults(void)
{
    return (ras_light_layout_options){0};
}

/* A place reads its own texel and those to the right and below. */
static bool is_in_bounds(const ras_light_layout_options *options, bool mapped, uint32_t corner)
{
    if (!mapped)
        return corner < options->vertex_count;
    return (int32_t)(corner & 0xffff) / RAS_LIGHT_STEPS < options->width - 1 &&
           (int32_t)(corner >> 16) / RAS_LIGHT_STEPS < options->height - 1;
}

static ras_status check_options(const ras_light_layout_options *options)
{
    const ras_mesh *mesh = options->mesh;
    if (!mesh || mesh->topology != RAS_TRIANGLES || options->triangle_count != mesh->source_count ||
        (options->triangle_count && (!options->mapped || !options->corners)))
        return RAS_ERROR_ARGUMENT;
    if (options->width < 0 || options->width > RAS_MAX_LIGHT_SIZE || options->height < 0 ||
        options->height > RAS_MAX_LIGHT_SIZE || options->vertex_count > MOST_VERTICES)
        return RAS_ERROR_SIZE;
    for (size_t i = 0; i < (size_t)options->triangle_count * 3; i++)
        if (!is_in_bounds(options, options->mapped[i / 3], options->corners[i]))
            return RAS_ERROR_INDEX;
    return RAS_OK;
}

ras_status ras_light_layout_create(const ras_light_layout_options *options,
                                   ras_light_layout **layout)
{
    *layout = NULL;
    const ras_status status = check_options(options);
    if (status != RAS_OK)
        return status;
    const ras_mesh *mesh = options->mesh;
    ras_light_layout *made = malloc(sizeof *made);
    light_triangle *triangles =
        calloc((size_t)mesh->triangle_count + RAS_CLUSTER_TRIANGLES, sizeof *triangles);
    if (!made || !triangles) {
        free(made);
        free(triangles);
        return RAS_ERROR_MEMORY;
    }
    const uint32_t texels = (uint32_t)(options->width * options->height);
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        const size_t source = raster_source_triangle(mesh, i);
        const bool mapped = options->mapped[source];
        for (uint32_t corner = 0; corner < 3; corner++)
            triangles[i].corners[corner] =
                options->corners[source * 3 + corner] + (mapped ? 0 : texels);
        triangles[i].vertices = mesh->triangles[i] | (mapped ? IS_MAPPED : 0);
    }
    *made = (ras_light_layout){mesh->triangle_count, options->width, options->height, triangles};
    *layout = made;
    return RAS_OK;
}

void ras_light_layout_destroy(ras_light_layout *layout)
{
    if (layout)
        free(layout->triangles);
    free(layout);
}

bool raster_light_is_valid(const ras_draw *draw)
{
    const ras_baked_light *baked = draw->baked;
    return !baked || (baked->layout && baked->front && baked->back &&
                      baked->layout->triangle_count == draw->mesh->triangle_count &&
                      baked->scale >= 0 && baked->scale <= GREATEST_SCALE);
}

/* The minor of two rows of a matrix, in two of its columns. */
static double minor_of(const float *rows, uint32_t left, uint32_t right)
{
    return (double)rows[left] * rows[4 + right] - (double)rows[right] * rows[4 + left];
}

/* Whether the determinant is negative. That of the identity and of ras_perspective() is not. */
static bool is_mirroring(const float matrix[16])
{
    const float *upper = matrix, *lower = matrix + 8;
    double determinant = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t next = (i + 1) % 3, last = (i + 2) % 3;
        determinant += minor_of(upper, i, next) * minor_of(lower, last, 3) +
                       minor_of(upper, last, 3) * minor_of(lower, i, next);
    }
    return determinant < 0;
}

placed_light raster_place_light(const ras_draw *draw)
{
    const ras_baked_light *baked = draw->baked;
    if (!baked)
        return (placed_light){0};
    const bool mirrored = baked->front != baked->back && is_mirroring(draw->clip_from_model);
    return (placed_light){
        .layout = baked->layout,
        .samples = {[WINDING_ANTICLOCKWISE] = mirrored ? baked->back : baked->front,
                    [WINDING_CLOCKWISE] = mirrored ? baked->front : baked->back},
        .unit = baked->scale / (255.0f * LIGHT_SHARE_ONE)};
}
