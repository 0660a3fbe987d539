/* Decoding a model's images on the pool, and making its textures from them. */
#include "formats/textures.h"

#include "base/color.h"
#include "formats/apart/apart.h"
#include "formats/file.h"
#include "formats/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Alphas this near 0 or 255 count as those. The soft edge of a cut-out is a small part of what
 * shows; an image where more than one texel in SOFT_EDGE_RATIO is half clear is glass or gauze. */
enum { ALPHA_SLACK = 8, SOFT_EDGE_RATIO = 3 };

typedef struct queued_image {
    char *name; /* the path, unless it is embedded */
    embedded_image embedded;
    uint32_t uses; /* by recipes not yet made */
    enf_image decoded;
    enf_error error;
} queued_image;

/* Takes over the name. */
static bool queue_image(texture_queue *queue, char *name, embedded_image embedded, uint32_t *image)
{
    for (*image = 0; *image < queue->images.count; ++*image) {
        const queued_image *known = &queue->images.items[*image];
        if (known->embedded.bytes == embedded.bytes && strcmp(known->name, name) == 0) {
            free(name);
            return true;
        }
    }
    if (ARRAY_PUSH(&queue->images, (queued_image){.name = name, .embedded = embedded}))
        return true;
    free(name);
    return false;
}

bool textures_queue_file(texture_queue *queue, const char *referrer, const char *name,
                         uint32_t *image)
{
    char *path = file_resolve(referrer, name);
    if (path)
        return queue_image(queue, path, (embedded_image){0}, image) &&
               graph_add_source(queue->graph, queue->images.items[*image].name);
    if (errno == ENOMEM)
        return false;
    graph_warn(queue->graph, "%s: texture '%s' not found; using a plain colour", referrer, name);
    *image = NO_INDEX;
    return true;
}

bool textures_queue_embedded(texture_queue *queue, const char *name, embedded_image embedded,
                             uint32_t *image)
{
    char *copy = strdup(name);
    return copy && queue_image(queue, copy, embedded, image);
}

static bool same_recipe(texture_recipe a, texture_recipe b)
{
    return a.image == b.image && a.mask == b.mask && a.filter == b.filter && a.wrap_u == b.wrap_u &&
           a.wrap_v == b.wrap_v && a.mask_is_color == b.mask_is_color;
}

bool textures_request(texture_queue *queue, texture_recipe recipe, uint32_t *texture)
{
    if (recipe.mask == recipe.image) /* exporters' way to say that the image has alpha */
        recipe.mask = NO_INDEX;
    const uint32_t leading = recipe.image != NO_INDEX ? recipe.image : recipe.mask;
    *texture = NO_INDEX;
    if (leading == NO_INDEX)
        return true;
    for (*texture = 0; *texture < queue->recipes.count; ++*texture)
        if (same_recipe(queue->recipes.items[*texture], recipe))
            return true;
    if (recipe.image != NO_INDEX)
        queue->images.items[recipe.image].uses++;
    if (recipe.mask != NO_INDEX)
        queue->images.items[recipe.mask].uses++;
    const graph_texture sampler = {
        .filter = recipe.filter, .wrap_u = recipe.wrap_u, .wrap_v = recipe.wrap_v};
    return ARRAY_PUSH(&queue->recipes, recipe) &&
           graph_add_texture(queue->graph, queue->images.items[leading].name, sampler) != NO_INDEX;
}

static void copy_texels(queued_image *image)
{
    const embedded_image source = image->embedded;
    if (!image_create_for(&image->decoded, source.width, source.height, image->name, &image->error))
        return;
    const uint8_t *texel = source.bytes;
    for (size_t i = 0; i < (size_t)source.width * source.height; i++, texel += 4)
        image->decoded.pixels[i] = color_from_bytes(texel[2], texel[1], texel[0], texel[3]);
}

static bool decode_images(const texture_queue *queue, const read_context *context)
{
    image_job *jobs = calloc((size_t)queue->images.count + 1, sizeof *jobs);
    uint32_t count = 0;
    for (uint32_t i = 0; jobs && i < queue->images.count; i++) {
        queued_image *image = &queue->images.items[i];
        const embedded_image source = image->embedded;
        if (source.bytes && source.height > 0)
            copy_texels(image);
        else
            jobs[count++] =
                (image_job){image->name, source.bytes, source.size, &image->decoded, &image->error};
    }
    const bool tried = jobs && apart_decode_images(context->apart, context->pool, jobs, count);
    free(jobs);
    return tried;
}

static size_t texel_count(int32_t width, int32_t height)
{
    return (size_t)width * (size_t)height;
}

/* An image's last user gets the pixels themselves, and the others a copy. */
static bool take_pixels(queued_image *image, graph_texture *texture)
{
    texture->width = image->decoded.width;
    texture->height = image->decoded.height;
    if (--image->uses == 0) {
        texture->pixels = image->decoded.pixels;
        image->decoded.pixels = NULL;
        return true;
    }
    const size_t bytes = texel_count(texture->width, texture->height) * sizeof *texture->pixels;
    texture->pixels = malloc(bytes);
    if (texture->pixels)
        memcpy(texture->pixels, image->decoded.pixels, bytes);
    return texture->pixels != NULL;
}

static bool make_white(const enf_image *size, graph_texture *texture)
{
    const size_t bytes = texel_count(size->width, size->height) * sizeof *texture->pixels;
    texture->width = size->width;
    texture->height = size->height;
    texture->pixels = malloc(bytes);
    if (texture->pixels)
        memset(texture->pixels, UINT8_MAX, bytes);
    return texture->pixels != NULL;
}

static ras_alpha alpha_of_texels(const uint32_t *texels, size_t count)
{
    size_t clear = 0, solid = 0;
    for (size_t i = 0; i < count; i++) {
        clear += color_alpha(texels[i]) <= ALPHA_SLACK;
        solid += color_alpha(texels[i]) >= UINT8_MAX - ALPHA_SLACK;
    }
    if (solid == count || clear == count) /* a fourth channel left at zero is padding */
        return RAS_ALPHA_OPAQUE;
    const size_t shown = count - clear;
    return shown - solid > shown / SOFT_EDGE_RATIO ? RAS_ALPHA_BLEND : RAS_ALPHA_TEST;
}

/* A mask gives its alpha if it has any, and else its grey. Its size may be another. */
static void apply_mask(const enf_image *mask, bool is_color, const graph_texture *texture)
{
    const bool is_grey =
        !is_color &&
        alpha_of_texels(mask->pixels, texel_count(mask->width, mask->height)) == RAS_ALPHA_OPAQUE;
    uint32_t *texel = texture->pixels;
    for (int32_t y = 0; y < texture->height; y++) {
        const uint32_t *row =
            mask->pixels + (size_t)(y * mask->height / texture->height) * mask->stride;
        for (int32_t x = 0; x < texture->width; x++, texel++) {
            const uint32_t value = row[x * mask->width / texture->width];
            const uint32_t alpha = is_grey ? value >> 8 & UINT8_MAX : color_alpha(value);
            *texel = (*texel & COLOR_RGB_MASK) | color_from_bytes(0, 0, 0, alpha);
        }
    }
}

static queued_image *decoded_image(const texture_queue *queue, uint32_t index)
{
    return index != NO_INDEX && queue->images.items[index].decoded.pixels
               ? &queue->images.items[index]
               : NULL;
}

static bool make_texture(const texture_queue *queue, texture_recipe recipe, graph_texture *texture)
{
    queued_image *image = decoded_image(queue, recipe.image);
    queued_image *mask = decoded_image(queue, recipe.mask);
    if (!image && !mask)
        return true;
    if (!(image ? take_pixels(image, texture) : make_white(&mask->decoded, texture)))
        return false;
    if (mask) {
        apply_mask(&mask->decoded, recipe.mask_is_color, texture);
        mask->uses--;
    }
    return true;
}

bool textures_decode(texture_queue *queue, const read_context *context)
{
    scene_graph *graph = queue->graph;
    if (!decode_images(queue, context))
        return false;
    for (uint32_t i = 0; i < queue->images.count; i++) {
        const enf_error *error = &queue->images.items[i].error;
        if (error->status == ENF_ERROR_MEMORY)
            return false;
        if (error->status != ENF_OK)
            graph_warn(graph, "%s; using a plain colour", error->message);
    }
    for (uint32_t i = 0; i < queue->recipes.count; i++)
        if (!make_texture(queue, queue->recipes.items[i], &graph->textures.items[i]))
            return false;
    for (uint32_t i = 0; i < graph->materials.count; i++) {
        graph_material *material = &graph->materials.items[i];
        if (material->texture != NO_INDEX && !graph->textures.items[material->texture].pixels)
            material->texture = NO_INDEX;
    }
    return true;
}

void textures_infer_alpha(scene_graph *graph)
{
    for (uint32_t i = 0; i < graph->textures.count; i++) {
        const graph_texture *texture = &graph->textures.items[i];
        const ras_alpha alpha =
            alpha_of_texels(texture->pixels, texel_count(texture->width, texture->height));
        for (uint32_t user = 0; user < graph->materials.count; user++)
            if (graph->materials.items[user].texture == i)
                graph->materials.items[user].alpha = alpha;
    }
    for (uint32_t i = 0; i < graph->materials.count; i++)
        if (color_alpha(graph->materials.items[i].color) < UINT8_MAX)
            graph->materials.items[i].alpha = RAS_ALPHA_BLEND;
}

void textures_free(texture_queue *queue)
{
    for (uint32_t i = 0; i < queue->images.count; i++) {
        free(queue->images.items[i].name);
        enf_image_free(&queue->images.items[i].decoded);
    }
    free(queue->images.items);
    free(queue->recipes.items);
    *queue = (texture_queue){0};
}
