/* Saving a scene: choosing its writer. */
#include "formats/save/save.h"

#include "formats/file.h"

const char *texture_label(const graph_texture *texture)
{
    return file_name_of(texture->name);
}

bool enf_scene_save(const enf_scene *scene, const char *path, enf_error *error)
{
    if (file_has_extension(path, ".sce"))
        return save_sce(scene, path, error);
    if (file_has_extension(path, ".glb"))
        return save_glb(scene, path, error);
    if (file_has_extension(path, ".gltf"))
        return save_gltf(scene, path, error);
    return FAIL(error, ENF_ERROR_ARGUMENT, "%s: a scene can be saved as .sce, .glb or .gltf", path);
}
