#include "app/outputs.h"

#include "app/pattern.h"
#include "formats/file_write.h"
#include "formats/save/save.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A file is written through a symbolic link, into the folder at its far end. */
static bool has_writable_folder(const char *output)
{
    char *target = file_follow_links(output);
    if (!target)
        return false;
    const file_name folder = file_name_folder(target);
    free(target);
    return access(folder.text, W_OK | X_OK) == 0;
}

static bool check_writable(const char *output, enf_error *error)
{
    struct stat status;
    const bool exists = stat(output, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        return FAIL(error, ENF_ERROR_FILE, "%s: cannot write: it is a folder", output);
    return ((exists ? access(output, W_OK) == 0 : errno == ENOENT) &&
            (file_is_written_in_place(output) || has_writable_folder(output))) ||
           file_fail(error, output, "write", errno);
}

/* A save has none of the comments, solids and includes of the text that was read, and none of what
 * we leave out of a model, such as its animations. */
static bool check_spared(const char *source, const char *output, enf_error *error)
{
    if (!source || !file_is_regular(output) ||
        !file_is_same(file_identify(source), file_identify(output)) ||
        file_has_extension(output, ".light"))
        return true;
    if (!file_has_extension(output, ".sce"))
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "%s: the scene is read from that file, which would be lost; name another",
                    output);
    return sce_is_as_saved(output) ||
           FAIL(error, ENF_ERROR_ARGUMENT,
                "%s: saving there would replace text that was written or changed by hand; name "
                "another file",
                output);
}

bool output_check(const char *output, const settings *asked, const enf_scene *scene,
                  enf_error *error)
{
    if (!output)
        return true;
    bool sound = check_writable(output, error) && check_spared(asked->scene, output, error);
    for (uint32_t index = 0; sound && scene && enf_scene_source(scene, index); index++)
        sound = check_spared(enf_scene_source(scene, index), output, error);
    return sound;
}
