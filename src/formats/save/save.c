/* Saving a scene: choosing its writer. */
#include "formats/save/save.h"

#include "formats/file.h"
#include "formats/save/pair.h"
#include "formats/sce/light/light.h"
#include "scene/kept/kept.h"

#include <stdlib.h>

const char *texture_label(const graph_texture *texture)
{
    return file_name_of(texture->name);
}

static bool save_light(const enf_scene *scene, const char *path, enf_error *error)
{
    if (!scene_has_baked_light(scene))
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s: the scene has no baked light to save", path);
    byte_buffer light = {0};
    light_write(&light, scene, true);
    const bool saved = buffer_save(&light, path, error);
    free(light.bytes);
    return saved;
}

bool enf_scene_save(const enf_scene *scene, const char *path, enf_error *error)
{
    if (file_has_extension(path, ".sce"))
        return save_sce(scene, path, error);
    if (file_has_extension(path, ".glb"))
        return save_glb(scene, path, error);
    if (file_has_extension(path, ".gltf"))
        return save_gltf(scene, path, error);
    if (file_has_extension(path, ".light"))
        return save_light(scene, path, error);
    return FAIL(error, ENF_ERROR_ARGUMENT, "%s: a scene can be saved as .sce, .glb or .gltf", path);
}
