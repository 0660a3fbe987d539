/* Assimp's materials and their textures as ours. */
#include "formats/assimp/import.h"

#include "base/color.h"
#include "base/exact.h"
#include "formats/file.h"
#include "formats/text.h"

#include <assimp/GltfMaterial.h>
#include <assimp/material.h>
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

/* Far beyond any lamp, and far from overflowing a float. */
static const double MOST_EMISSION = 1e6;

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
        import_decode_percents(name.data);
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
 * by changing the offset. This takes the change back, and builds the extension's own matrix.
 * `use` is the JSON by which the material names the texture: only there is the extension's set. */
static uv_source uv_source_of(const struct aiMaterial *material, enum aiTextureType type,
                              const json_value *use)
{
    uint32_t set =
        json_index(json_member(gltf_extension(use, "KHR_texture_transform"), "texCoord"));
    if (set == NO_INDEX)
        set = (uint32_t)integer_or(0, material, AI_MATKEY_UVWSRC(type, 0));
    struct aiUVTransform given = {.mScaling = {1, 1}};
    aiGetMaterialUVTransform(material, AI_MATKEY_UVTRANSFORM(type, 0), &given);
    const double degrees = isfinite(given.mRotation) ? import_degrees(-given.mRotation) : 0;
    const double sine = exact_sin(degrees), cosine = exact_cos(degrees);
    const double scale_u = given.mScaling.x, scale_v = given.mScaling.y;
    const double offset_u = given.mTranslation.x - scale_u * (1 + sine - cosine) / 2;
    const double offset_v = 1 - given.mTranslation.y - scale_v * (3 - sine - cosine) / 2;
    return (uv_source){.set = set,
                       .map = {{cosine * scale_u, sine * scale_v, offset_u},
                               {-sine * scale_u, cosine * scale_v, offset_v}}};
}

static enum aiTextureType base_type_of(const struct aiMaterial *material)
{
    return aiGetMaterialTextureCount(material, aiTextureType_DIFFUSE) > 0
               ? aiTextureType_DIFFUSE
               : aiTextureType_BASE_COLOR;
}

static const json_value *base_use_of(const json_value *material)
{
    const json_value *diffuse = json_member(
        gltf_extension(material, "KHR_materials_pbrSpecularGlossiness"), "diffuseTexture");
    return diffuse ? diffuse
                   : json_member(json_member(material, "pbrMetallicRoughness"), "baseColorTexture");
}

/* It has no images yet. */
static texture_recipe recipe_of(const struct aiMaterial *material, enum aiTextureType type)
{
    const int32_t repeat = aiTextureMapMode_Wrap;
    return (texture_recipe){
        .image = NO_INDEX,
        .mask = NO_INDEX,
        .filter = filter_of(material, type),
        .wrap_u = wrap_of(integer_or(repeat, material, AI_MATKEY_MAPPINGMODE_U(type, 0))),
        .wrap_v = wrap_of(integer_or(repeat, material, AI_MATKEY_MAPPINGMODE_V(type, 0)))};
}

static bool request_texture(model_import *import, const struct aiMaterial *material,
                            imported_material *imported, uint32_t *texture)
{
    const enum aiTextureType type = base_type_of(material);
    texture_recipe recipe = recipe_of(material, type);
    imported->uvs = uv_source_of(material, type, base_use_of(imported->json));
    return queue_image(import, material, type, &recipe.image) &&
           queue_image(import, material, aiTextureType_OPACITY, &recipe.mask) &&
           textures_request(&import->textures, recipe, texture);
}

static vec3 emission_of(const json_value *material)
{
    const json_value *extension = gltf_extension(material, "KHR_materials_emissive_strength");
    const double strength = json_real_or(1, json_member(extension, "emissiveStrength"));
    double factor[3];
    for (uint32_t i = 0; i < 3; i++)
        factor[i] = clamped(json_real_or(0, json_item(json_member(material, "emissiveFactor"), i)),
                            0, MOST_EMISSION);
    return vec3_scale((vec3){factor[0], factor[1], factor[2]}, clamped(strength, 0, MOST_EMISSION));
}

/* What glows is still cut out or blended by the base texture's alpha. If the emissive texture is
 * missing, nothing tells which parts glow, and so none does. */
static bool request_emission(model_import *import, const struct aiMaterial *source,
                             const graph_material *material, imported_material *imported)
{
    const vec3 emission = emission_of(imported->json);
    if (material->emissive || !(color_strength(emission) > 0))
        return true;
    const json_value *use = json_member(imported->json, "emissiveTexture");
    const enum aiTextureType type = use ? aiTextureType_EMISSIVE : base_type_of(source);
    texture_recipe recipe = recipe_of(source, type);
    if (!queue_image(import, source, aiTextureType_EMISSIVE, &recipe.image) ||
        (material->alpha != RAS_ALPHA_OPAQUE &&
         !queue_image(import, source, base_type_of(source), &recipe.mask)))
        return false;
    if (use && recipe.image == NO_INDEX)
        return true;
    recipe.mask_is_color = recipe.mask != NO_INDEX && recipe.mask != recipe.image;
    imported->emission = emission;
    imported->glow_uvs = use ? uv_source_of(source, type, use) : imported->uvs;
    return textures_request(&import->textures, recipe, &imported->glow_texture);
}

static void describe_gltf(const struct aiMaterial *source, struct aiColor4D *color,
                          graph_material *material)
{
    const struct aiString mode = string_of(source, AI_MATKEY_GLTF_ALPHAMODE);
    material->alpha = strcmp(mode.data, "BLEND") == 0  ? RAS_ALPHA_BLEND
                      : strcmp(mode.data, "MASK") == 0 ? RAS_ALPHA_TEST
                                                       : RAS_ALPHA_OPAQUE;
    const double cutoff = real_or(0.5, source, AI_MATKEY_GLTF_ALPHACUTOFF);
    material->alpha_cutoff = (uint8_t)ceil(clamped(cutoff, 0, 1) * UINT8_MAX);
    material->two_sided = integer_or(0, source, AI_MATKEY_TWOSIDED) != 0;
    material->emissive = integer_or(0, source, AI_MATKEY_SHADING_MODEL) == aiShadingMode_Unlit;
    if (material->alpha == RAS_ALPHA_OPAQUE)
        color->a = 1;
    if (material->alpha == RAS_ALPHA_TEST && cutoff > 1) /* no alpha reaches it */
        color->a = 0;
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
    if (!request_texture(import, source, imported, &material.texture))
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
    return imported->index != NO_INDEX && request_emission(import, source, &material, imported);
}
