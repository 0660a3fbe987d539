/* Materials and their textures as glTF's. */
#include "formats/save/gltf.h"

#include "base/color.h"
#include "base/exact.h"
#include "formats/save/save.h"
#include "scene/doors.h"

#include <png.h>
#include <stdlib.h>

/* OpenGL's numbers, which a sampler uses. */
enum {
    NEAREST = 9728,
    LINEAR = 9729,
    LINEAR_MIPMAP_NEAREST = 9985,
    LINEAR_MIPMAP_LINEAR = 9987,
    REPEAT = 10497,
    CLAMP_TO_EDGE = 33071,
    MIRRORED_REPEAT = 33648,
};

static double share_of(uint32_t byte)
{
    return (byte & UINT8_MAX) / (double)UINT8_MAX;
}

void gltf_linear_color(uint32_t color, double linear[4])
{
    for (uint32_t channel = 0; channel < 3; channel++)
        linear[channel] = clamped(linear_from_srgb(share_of(color >> (16 - 8 * channel))), 0, 1);
    linear[3] = share_of(color_alpha(color));
}

/* Blue, green, red and alpha bytes, to be freed. */
static byte_buffer texels_of(const graph_texture *source, const ras_texture *texture)
{
    byte_buffer texels = {0};
    for (int32_t y = 0; y < source->height; y++)
        put_words(&texels, ras_texture_row(texture, y), (size_t)source->width);
    return texels;
}

static bool put_png(byte_buffer *binary, const graph_texture *source, const ras_texture *texture)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)source->width,
                       .height = (png_uint_32)source->height,
                       .format = PNG_FORMAT_BGRA};
    const byte_buffer texels = texels_of(source, texture);
    char *png = NULL;
    size_t size = 0;
    FILE *stream = texels.failed ? NULL : open_memstream(&png, &size);
    bool made = stream && png_image_write_to_stdio(&image, stream, 0, texels.bytes, 0, NULL);
    made = stream && fclose(stream) == 0 && made;
    if (made)
        put_bytes(binary, png, size);
    free(png);
    free(texels.bytes);
    return made;
}

static uint32_t write_sampler(gltf_writer *writer, const graph_texture *texture)
{
    static const uint32_t WRAPS[] = {[RAS_WRAP_REPEAT] = REPEAT,
                                     [RAS_WRAP_CLAMP] = CLAMP_TO_EDGE,
                                     [RAS_WRAP_MIRROR] = MIRRORED_REPEAT};
    static const uint32_t FILTERS[] = {[RAS_FILTER_TRILINEAR] = LINEAR_MIPMAP_LINEAR,
                                       [RAS_FILTER_MIPMAP] = LINEAR_MIPMAP_NEAREST,
                                       [RAS_FILTER_BILINEAR] = LINEAR,
                                       [RAS_FILTER_NEAREST] = NEAREST};
    uint32_t sampler;
    put_text(gltf_begin(writer, GLTF_SAMPLERS, &sampler),
             "\"magFilter\":%d,\"minFilter\":%u,\"wrapS\":%u,\"wrapT\":%u}",
             texture->filter == RAS_FILTER_NEAREST ? NEAREST : LINEAR, FILTERS[texture->filter],
             WRAPS[texture->wrap_u], WRAPS[texture->wrap_v]);
    return sampler;
}

static uint32_t shared_texture(gltf_writer *writer, uint32_t index)
{
    if (writer->textures[index] != NO_INDEX)
        return writer->textures[index];
    const graph_texture *texture = &writer->scene->graph.textures.items[index];
    const size_t start = writer->binary.size;
    if (!put_png(&writer->binary, texture, writer->scene->textures[index]))
        writer->binary.failed = true;
    const uint32_t view = gltf_view(writer, start, 0), sampler = write_sampler(writer, texture);
    uint32_t image;
    byte_buffer *json = gltf_begin(writer, GLTF_IMAGES, &image);
    gltf_name(json, texture_label(texture));
    put_text(json, ",\"mimeType\":\"image/png\",\"bufferView\":%u}", view);
    put_text(gltf_begin(writer, GLTF_TEXTURES, &writer->textures[index]),
             "\"sampler\":%u,\"source\":%u}", sampler, image);
    return writer->textures[index];
}

static void write_alpha(byte_buffer *json, const graph_material *material)
{
    if (material->alpha == RAS_ALPHA_BLEND)
        put_text(json, ",\"alphaMode\":\"BLEND\"");
    if (material->alpha == RAS_ALPHA_TEST) {
        /* Half-way between two bytes, so that no reader's rounding can tip it. */
        put_text(json, ",\"alphaMode\":\"MASK\",\"alphaCutoff\":");
        put_decimal(json, greater((material->alpha_cutoff - 0.5) / UINT8_MAX, 0));
    }
}

/* An unlit material can be no brighter than white. */
static bool is_lamp(const graph_material *material)
{
    return material->emissive && material->glow > 1;
}

static void write_emission(gltf_writer *writer, byte_buffer *json, const graph_material *material,
                           bool textured)
{
    if (!is_lamp(material)) {
        put_text(json, ",\"extensions\":{\"KHR_materials_unlit\":{}}");
        writer->uses_unlit = true;
        return;
    }
    double color[4];
    gltf_linear_color(material->color, color);
    gltf_numbers(json, "emissiveFactor", color, 3);
    if (textured)
        put_text(json, ",\"emissiveTexture\":{\"index\":%u}",
                 shared_texture(writer, material->texture));
    put_text(json, ",\"extensions\":{\"KHR_materials_emissive_strength\":{\"emissiveStrength\":");
    put_decimal(json, material->glow);
    put_text(json, "}}");
    writer->uses_emissive_strength = true;
}

uint32_t gltf_material(gltf_writer *writer, uint32_t index, bool has_uvs)
{
    const graph_material *material = &writer->scene->graph.materials.items[index];
    const bool textured =
        has_uvs && material->texture != NO_INDEX && writer->scene->textures[material->texture];
    uint32_t *number = &writer->materials[(size_t)index * 2 + textured];
    if (*number != NO_INDEX)
        return *number;
    double color[4];
    gltf_linear_color(material->color & ~(uint32_t)(is_lamp(material) ? COLOR_RGB_MASK : 0), color);
    byte_buffer *json = gltf_begin(writer, GLTF_MATERIALS, number);
    gltf_name(json, material->name);
    put_text(json, ",\"pbrMetallicRoughness\":{\"metallicFactor\":0");
    gltf_numbers(json, "baseColorFactor", color, 4);
    if (textured)
        put_text(json, ",\"baseColorTexture\":{\"index\":%u}",
                 shared_texture(writer, material->texture));
    put_text(json, "}");
    write_alpha(json, material);
    if (material->two_sided)
        put_text(json, ",\"doubleSided\":true");
    if (material->emissive)
        write_emission(writer, json, material, textured);
    put_text(json, "}");
    return *number;
}

uint32_t gltf_sheet_material(gltf_writer *writer, const scene_portal *portal)
{
    const graph_portal *source = &writer->scene->graph.nodes.items[portal->node].portal;
    const bool reflects = portal->kind == ENF_PORTAL_MIRROR && portal->open != ENF_SWITCH_OFF;
    double color[4];
    gltf_linear_color(reflects ? UINT32_MAX : sheet_color(source), color);
    uint32_t number;
    byte_buffer *json = gltf_begin(writer, GLTF_MATERIALS, &number);
    gltf_name(json, portal->name);
    put_text(json, ",\"pbrMetallicRoughness\":{\"metallicFactor\":%d,\"roughnessFactor\":%d",
             reflects, !reflects);
    gltf_numbers(json, "baseColorFactor", color, 4);
    put_text(json, "}}");
    return number;
}
