/* Assimp's materials and their textures as ours. */
#include "formats/assimp/import.h"

#include "base/exact.h"
#include "formats/color.h"
#include "formats/file.h"
#include "formats/text.h"

#include <assimp/GltfMaterial.h>
#include <assimp/material.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The filters of a glTF sampler. */
enum {
    GLTF_NEAREST = 9728,
    GLTF_LINEAR = 9729,
    GLTF_NEAREST_MIPMAP_NEAREST = 9984,
    GLTF_LINEAR_MIPMAP_NEAREST = 9985,
};

enum { IMAGE_NAME_BYTES = 1024 };

/* Glass that transmits all light would vanish, having no reflections here. It keeps this alpha. */
static const double CLEAR_GLASS_ALPHA = 0.25;

/* Assimp's key macros each expand to a key, a texture type and a texture number. */

static int32_t integer_or(int32_t fallback, const struct aiMaterial *material, const char *key,
                          uint32_t type, uint32_t number)
{
    int value = 0; /* a bool fills only its first byte */
    return aiGetMaterialIntegerArray(material, key, type, number, &value, NULL) == AI_SUCCESS
               ? value
               : fallback;
}

static double real_or(double fallback, const struct aiMaterial *material, const char *key,
                      uint32_t type, uint32_t number)
{
    ai_real value;
    unsigned int count = 1;
    return aiGetMaterialFloatArray(material, key, type, number, &value, &count) == AI_SUCCESS
               ? value
               : fallback;
}

static struct aiString string_of(const struct aiMaterial *material, const char *key, uint32_t type,
                                 uint32_t number)
{
    struct aiString value = {0};
    aiGetMaterialString(material, key, type, number, &value);
    return value;
}

uint32_t import_color(const model_import *import, struct aiColor4D color)
{
    const vec3 srgb = import->is_gltf ? (vec3){srgb_from_linear(color.r), srgb_from_linear(color.g),
                                               srgb_from_linear(color.b)}
                                      : (vec3){color.r, color.g, color.b};
    return color_from_shares(srgb, color.a);
}

/* An embedded image is named by a star and its number or, in FBX, by the file that it once was. */
static uint32_t find_embedded(const struct aiScene *source, const char *name)
{
    if (name[0] == '*' && text_is_digit(name[1])) {
        const unsigned long number = strtoul(name + 1, NULL, 10);
        return number < source->mNumTextures ? (uint32_t)number : NO_INDEX;
    }
    for (uint32_t i = 0; i < source->mNumTextures; i++)
        if (strcmp(source->mTextures[i]->mFilename.data, name) == 0)
            return i;
    return NO_INDEX;
}

static bool queue_embedded(model_import *import, uint32_t number, uint32_t *image)
{
    const struct aiTexture *texture = import->source->mTextures[number];
    embedded_image embedded = {.bytes = (const uint8_t *)texture->pcData};
    if (texture->mHeight == 0) {
        embedded.size = texture->mWidth;
    } else {
        embedded.width = texture->mWidth;
        embedded.height = texture->mHeight;
    }
    char name[IMAGE_NAME_BYTES];
    snprintf(name, sizeof name, "%s: image %u", import->path, number);
    return textures_queue_embedded(&import->textures, name, embedded, image);
}

/* glTF names files by URI, where a blank is %20. */
static void decode_percents(char *name)
{
    char *out = name;
    for (const char *at = name; *at; at++) {
        if (at[0] == '%' && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2])) {
            *out++ = (char)strtoul((const char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        } else {
            *out++ = *at;
        }
    }
    *out = '\0';
}

static bool queue_image(model_import *import, const struct aiMaterial *material,
                        enum aiTextureType type, uint32_t *image)
{
    struct aiString name = string_of(material, AI_MATKEY_TEXTURE(type, 0));
    *image = NO_INDEX;
    if (name.length == 0)
        return true;
    const uint32_t embedded = find_embedded(import->source, name.data);
    if (embedded != NO_INDEX)
        return queue_embedded(import, embedded, image);
    char *as_written = file_resolve(import->path, name.data);
    if (!as_written)
        decode_percents(name.data);
    free(as_written);
    return textures_queue_file(&import->textures, import->path, name.data, image);
}

static ras_wrap wrap_of(int32_t mode)
{
    return mode == aiTextureMapMode_Wrap     ? RAS_WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? RAS_WRAP_MIRROR
                                             : RAS_WRAP_CLAMP;
}

static ras_filter filter_of(const struct aiMaterial *material, enum aiTextureType type)
{
    if (integer_or(0, material, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, 0)) == GLTF_NEAREST)
        return RAS_FILTER_NEAREST;
    switch (integer_or(0, material, AI_MATKEY_GLTF_MAPPINGFILTER_MIN(type, 0))) {
    case GLTF_NEAREST:
    case GLTF_LINEAR:
        return RAS_FILTER_BILINEAR;
    case GLTF_NEAREST_MIPMAP_NEAREST:
    case GLTF_LINEAR_MIPMAP_NEAREST:
        return RAS_FILTER_MIPMAP;
    default:
        return RAS_FILTER_TRILINEAR;
    }
}

/* Assimp restates KHR_texture_transform for a v that runs up and a turn about the image's centre,
 * by changing the offset. This takes the change back, and builds the extension's own matrix. */
static uv_source uv_source_of(const struct aiMaterial *material, enum aiTextureType type)
{
    struct aiUVTransform given = {.mScaling = {1, 1}};
    aiGetMaterialUVTransform(material, AI_MATKEY_UVTRANSFORM(type, 0), &given);
    const double degrees = isfinite(given.mRotation) ? import_degrees(-given.mRotation) : 0;
    const double sine = exact_sin(degrees), cosine = exact_cos(degrees);
    const double scale_u = given.mScaling.x, scale_v = given.mScaling.y;
    const double offset_u = given.mTranslation.x - scale_u * (1 + sine - cosine) / 2;
    const double offset_v = 1 - given.mTranslation.y - scale_v * (3 - sine - cosine) / 2;
    return (uv_source){.set = (uint32_t)integer_or(0, material, AI_MATKEY_UVWSRC(type, 0)),
                       .map = {{cosine * scale_u, sine * scale_v, offset_u},
                               {-sine * scale_u, cosine * scale_v, offset_v}}};
}

static bool request_texture(model_import *import, const struct aiMaterial *material,
                            uint32_t *texture, uv_source *uvs)
{
    const enum aiTextureType type = aiGetMaterialTextureCount(material, aiTextureType_DIFFUSE) > 0
                                        ? aiTextureType_DIFFUSE
                                        : aiTextureType_BASE_COLOR;
    const int32_t repeat = aiTextureMapMode_Wrap;
    texture_recipe recipe = {
        .filter = filter_of(material, type),
        .wrap_u = wrap_of(integer_or(repeat, material, AI_MATKEY_MAPPINGMODE_U(type, 0))),
        .wrap_v = wrap_of(integer_or(repeat, material, AI_MATKEY_MAPPINGMODE_V(type, 0)))};
    *uvs = uv_source_of(material, type);
    return queue_image(import, material, type, &recipe.image) &&
           queue_image(import, material, aiTextureType_OPACITY, &recipe.mask) &&
           textures_request(&import->textures, recipe, texture);
}

static void describe_gltf(const struct aiMaterial *source, struct aiColor4D *color,
                          graph_material *material)
{
    const struct aiString mode = string_of(source, AI_MATKEY_GLTF_ALPHAMODE);
    material->alpha = strcmp(mode.data, "BLEND") == 0  ? RAS_ALPHA_BLEND
                      : strcmp(mode.data, "MASK") == 0 ? RAS_ALPHA_TEST
                                                       : RAS_ALPHA_OPAQUE;
    const double cutoff = clamped(real_or(0.5, source, AI_MATKEY_GLTF_ALPHACUTOFF), 0, 1);
    material->alpha_cutoff = (uint8_t)ceil(cutoff * UINT8_MAX);
    material->two_sided = integer_or(0, source, AI_MATKEY_TWOSIDED) != 0;
    material->emissive = integer_or(0, source, AI_MATKEY_SHADING_MODEL) == aiShadingMode_Unlit;
    if (material->alpha == RAS_ALPHA_OPAQUE)
        color->a = 1;
    const double transmission = clamped(real_or(0, source, AI_MATKEY_TRANSMISSION_FACTOR), 0, 1);
    if (transmission > 0 && material->alpha != RAS_ALPHA_TEST) {
        material->alpha = RAS_ALPHA_BLEND;
        color->a *= (ai_real)(1 - transmission * (1 - CLEAR_GLASS_ALPHA));
    }
}

static void describe_other(const struct aiMaterial *source, struct aiColor4D *color,
                           graph_material *material)
{
    material->two_sided = true;
    /* In these formats a texture takes the colour's place. */
    if (material->texture != NO_INDEX && aiGetMaterialTextureCount(source, aiTextureType_DIFFUSE))
        *color = (struct aiColor4D){1, 1, 1, 1};
    /* Exporters disagree on which end of the scale is clear, but nobody models the invisible. */
    const double opacity = real_or(1, source, AI_MATKEY_OPACITY);
    color->a = opacity > 0 ? (ai_real)opacity : 1;
}

bool import_material(model_import *import, uint32_t number)
{
    imported_material *imported = &import->materials[number];
    if (imported->index != NO_INDEX)
        return true;
    const struct aiMaterial *source = import->source->mMaterials[number];
    graph_material material = graph_plain_material();
    if (!request_texture(import, source, &material.texture, &imported->uvs))
        return false;
    struct aiColor4D color;
    if (aiGetMaterialColor(source, AI_MATKEY_COLOR_DIFFUSE, &color) != AI_SUCCESS)
        color = (struct aiColor4D){1, 1, 1, 1};
    if (import->is_gltf)
        describe_gltf(source, &color, &material);
    else
        describe_other(source, &color, &material);
    material.color = import_color(import, color);
    const struct aiString name = string_of(source, AI_MATKEY_NAME);
    imported->index = graph_add_material(import->graph, name.data, material);
    return imported->index != NO_INDEX;
}
