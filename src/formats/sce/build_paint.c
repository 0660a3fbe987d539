/* Painted textures: each layer's properties, handed to the painters in paint/. */
#include "formats/sce/build.h"

#include "formats/sce/paint/fill.h"
#include "formats/sce/paint/noise.h"
#include "formats/sce/paint/paving.h"

#include <stdlib.h>

enum { DEFAULT_RESOLUTION = 256, DEFAULT_COUNT = 4, DEFAULT_OCTAVES = 3, DEFAULT_BLOCK_LENGTH = 5 };

static const double DEFAULT_VEIN_WIDTH = 0.03, DEFAULT_JOINT_WIDTH = 0.005;

static tint tint_of(const sce_value *object, const char *key, uint32_t fallback)
{
    return tint_from_color(sce_color(object, key, fallback));
}

static bool paint_fill(const builder *build, const sce_value *layer, const canvas *picture)
{
    const point2 count = sce_pair(layer, "count", (point2){1, 1});
    outline shape = {0};
    const stencil cut = {.shape = &shape,
                         .columns = (uint32_t)count.x,
                         .rows = (uint32_t)count.y,
                         .step = sce_pair(layer, "step", (point2){1 / count.x, 1 / count.y}),
                         .blur = sce_number(layer, "blur", 0)};
    const bool painted =
        build_outline(build, sce_find(layer, "outline"), true, &shape) &&
        sce_spend(build->tree, layer->place, EXPENSE_PAINT,
                  (uint64_t)cut.columns * cut.rows * shape.count * picture->height) &&
        (paint_stencil(picture, &cut, tint_of(layer, "color", 0)) || build_out_of_memory(build));
    free(shape.items);
    return painted;
}

static bool paint_blots(const builder *build, const sce_value *layer, const canvas *picture)
{
    const point2 count = sce_pair(layer, "count", (point2){DEFAULT_COUNT, DEFAULT_COUNT});
    const noise field = {(uint32_t)count.x, (uint32_t)count.y,
                         sce_integer(layer, "octaves", DEFAULT_OCTAVES),
                         sce_integer(layer, "seed", 0)};
    const point2 levels = sce_pair(layer, "levels", (point2){0, 1});
    const tint paint = tint_of(layer, "color", 0);
    if (!((float)levels.x < (float)levels.y))
        return SCE_FAIL(build->tree, layer->place, "the first of 'levels' must be the lower");
    if (sce_class_of(layer) == CLASS_NOISE)
        paint_noise(picture, &field, paint, (float)levels.x, (float)levels.y);
    else
        paint_veins(picture, &field, paint, (float)sce_number(layer, "width", DEFAULT_VEIN_WIDTH));
    return true;
}

static void paint_paving(const sce_value *layer, const canvas *picture, const tint *colors,
                         uint32_t color_count)
{
    const paving pieces = {.colors = colors,
                           .color_count = color_count,
                           .variation = (float)sce_number(layer, "variation", 0),
                           .grain = (float)sce_number(layer, "grain", 0),
                           .joint_color = tint_of(layer, "jointColor", 0),
                           .joint_width = sce_number(layer, "jointWidth", DEFAULT_JOINT_WIDTH),
                           .seed = sce_integer(layer, "seed", 0)};
    const point2 count = sce_pair(layer, "count", (point2){DEFAULT_COUNT, DEFAULT_COUNT});
    if (sce_class_of(layer) == CLASS_TILES)
        paint_tiles(picture, &pieces, (uint32_t)count.x, (uint32_t)count.y,
                    sce_number(layer, "stagger", 0));
    else
        paint_herringbone(picture, &pieces, sce_integer(layer, "length", DEFAULT_BLOCK_LENGTH));
}

static bool paint_with_colors(const builder *build, const sce_value *layer, const canvas *picture)
{
    const sce_list list = sce_list_of(layer, "colors");
    const bool gradient = sce_class_of(layer) == CLASS_GRADIENT;
    if (gradient && list.count < 2)
        return SCE_FAIL(build->tree, layer->place, "a Gradient needs at least two colours");
    tint *colors = calloc(list.count, sizeof *colors);
    if (!colors)
        return build_out_of_memory(build);
    for (uint32_t i = 0; i < list.count; i++)
        colors[i] = tint_from_color(sce_as_color(&list.items[i]));
    if (gradient)
        paint_gradient(picture, colors, list.count);
    else
        paint_paving(layer, picture, colors, list.count);
    free(colors);
    return true;
}

static bool paint_layer(const builder *build, const sce_value *layer, const canvas *picture)
{
    switch (sce_class_of(layer)) {
    case CLASS_FILL:
        return paint_fill(build, layer, picture);
    case CLASS_NOISE:
    case CLASS_VEINS:
        return paint_blots(build, layer, picture);
    default:
        return paint_with_colors(build, layer, picture);
    }
}

bool build_painting(builder *build, const sce_value *object, graph_texture *texture)
{
    const point2 size =
        sce_pair(object, "resolution", (point2){DEFAULT_RESOLUTION, DEFAULT_RESOLUTION});
    const sce_list layers = sce_list_of(object, "layers");
    if (!sce_spend(build->tree, object->place, EXPENSE_PAINT,
                   (uint64_t)(size.x * size.y) * (layers.count + 1)))
        return false;
    canvas picture;
    if (!canvas_create(&picture, (uint32_t)size.x, (uint32_t)size.y,
                       tint_of(object, "color", UINT32_MAX)))
        return build_out_of_memory(build);
    bool painted = true;
    for (uint32_t i = 0; painted && i < layers.count; i++)
        painted = paint_layer(build, layers.items[i].target, &picture);
    texture->width = (int32_t)size.x;
    texture->height = (int32_t)size.y;
    texture->pixels = painted ? canvas_to_pixels(&picture) : NULL;
    free(picture.texels);
    return painted && (texture->pixels != NULL || build_out_of_memory(build));
}
