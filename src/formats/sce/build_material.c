/* Materials, and the textures that they use. */
#include "formats/sce/build.h"

#include "formats/apart/apart.h"
#include "formats/sce/include.h"

#include <errno.h>
#include <stdlib.h>

const sce_value *material_around(const sce_value *object)
{
    for (; object; object = object->parent)
        if (sce_find(object, "material"))
            return sce_link(object, "material");
    return NULL;
}

/* A scene without one of its images is still worth seeing, so this only warns. */
static bool load_image(const builder *build, const sce_value *file, graph_texture *texture)
{
    char *path = sce_find_file(build->tree, file, file_resolve);
    if (path ? !graph_add_source(build->graph, path) : errno == ENOMEM) {
        free(path);
        return build_out_of_memory(build);
    }
    enf_image image;
    enf_error problem;
    if (!path)
        error_fill(&problem, ENF_ERROR_FILE, "cannot find the image '%s'", file->text);
    const bool loaded = path && apart_load_image(build->apart, &image, path, &problem);
    free(path);
    if (!loaded) {
        sce_warn(build->tree, build->graph, file->place, "%s", problem.message);
        return problem.status != ENF_ERROR_MEMORY || build_out_of_memory(build);
    }
    if (!sce_spend(build->tree, file->place, EXPENSE_IMAGES,
                   (uint64_t)image.width * (uint64_t)image.height)) {
        enf_image_free(&image);
        return false;
    }
    texture->width = image.width;
    texture->height = image.height;
    texture->pixels = image.pixels;
    return true;
}

static bool make_texture(builder *build, const sce_value *object, uint32_t *index)
{
    /* A picture that is stretched over a face must not bleed in from its far side. */
    const sce_value *file = sce_find(object, "file"), *packed = sce_find(object, "packed");
    const ras_wrap wrap = packed || sce_find(object, "size") ? RAS_WRAP_REPEAT : RAS_WRAP_CLAMP;
    graph_texture texture = {.filter = (ras_filter)sce_word(object, "filter", RAS_FILTER_TRILINEAR),
                             .wrap_u = (ras_wrap)sce_word(object, "wrapU", wrap),
                             .wrap_v = (ras_wrap)sce_word(object, "wrapV", wrap)};
    if (file && packed)
        return SCE_FAIL(build->tree, object->place, "give 'file' or 'packed', not both");
    if ((file || packed) &&
        (sce_find(object, "layers") || sce_find(object, "color") || sce_find(object, "resolution")))
        return SCE_FAIL(build->tree, object->place,
                        "a Texture from a file takes no 'layers', 'color' or 'resolution'");
    if (file ? !load_image(build, file, &texture)
             : !packed && !build_painting(build, object, &texture))
        return false;
    *index = graph_add_texture(build->graph, label_of(object), texture);
    if (*index == NO_INDEX)
        return build_out_of_memory(build);
    return !packed || build_packed_texture(build, object, *index);
}

static bool build_texture(builder *build, const sce_value *object, uint32_t *index)
{
    if (!object)
        return true;
    uint32_t *made = &build->records[object->id].index;
    if (*made == NO_INDEX && !make_texture(build, object, made))
        return false;
    *index = *made;
    return true;
}

static bool read_material(builder *build, const sce_value *object, graph_material *material)
{
    material->color = sce_color(object, "color", material->color);
    const bool clear = material->color >> 24 != UINT8_MAX;
    material->alpha =
        (ras_alpha)sce_word(object, "alpha", clear ? RAS_ALPHA_BLEND : RAS_ALPHA_OPAQUE);
    if (sce_find(object, "alphaCutoff"))
        material->alpha_cutoff =
            (uint8_t)floor(sce_number(object, "alphaCutoff", 0) * UINT8_MAX + 0.5);
    material->two_sided = sce_boolean(object, "twoSided", false);
    material->emissive = sce_boolean(object, "emissive", false);
    material->glow = sce_number(object, "glow", 1);
    material->is_painted_light = sce_boolean(object, "paintedLight", false);
    material->keeps_light_map = sce_boolean(object, "keepLightMap", false);
    return build_texture(build, sce_link(object, "texture"), &material->texture) &&
           build_texture(build, sce_link(object, "lightMap"), &material->light_map);
}

bool build_material(builder *build, const sce_value *material, uint32_t *index)
{
    uint32_t *made = material ? &build->records[material->id].index : &build->plain_material;
    if (*made == NO_INDEX) {
        graph_material read = graph_plain_material();
        if (material && !read_material(build, material, &read))
            return false;
        *made = graph_add_material(build->graph, material ? label_of(material) : NULL, read);
    }
    *index = *made;
    return *made != NO_INDEX || build_out_of_memory(build);
}
