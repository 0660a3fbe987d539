#include "app/outputs.h"

#include "app/console.h"
#include "app/pattern.h"
#include "formats/file_write.h"
#include "formats/save/save.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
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

bool output_check_writable(const char *output, enf_error *error)
{
    struct stat status;
    const bool exists = stat(output, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        return FAIL(error, ENF_ERROR_FILE, "%s: cannot write: it is a folder", output);
    return ((exists || errno == ENOENT) &&
            (file_is_written_in_place(output) || has_writable_folder(output))) ||
           file_fail(error, output, "write", errno);
}

static bool is_source(const char *output, const settings *asked, const enf_scene *scene)
{
    const file_identity identity = file_identify(output);
    bool found = asked->scene && file_is_same(file_identify(asked->scene), identity);
    for (uint32_t index = 0; !found && scene && enf_scene_source(scene, index); index++)
        found = file_is_same(file_identify(enf_scene_source(scene, index)), identity);
    return found;
}

/* A save has none of the comments, solids and includes of the text that was read, and none of what
 * we leave out of a model, such as its animations. */
static bool would_be_lost(const char *output, const settings *asked, const enf_scene *scene)
{
    return file_is_regular(output) && is_source(output, asked, scene) &&
           !file_has_extension(output, ".light") &&
           !(file_has_extension(output, ".sce") && sce_is_as_saved(output));
}

bool output_check(const char *output, const settings *asked, const enf_scene *scene,
                  enf_error *error)
{
    if (!output)
        return true;
    if (!output_check_writable(output, error))
        return false;
    return !would_be_lost(output, asked, scene) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "%s: %s; name another file", output,
                file_has_extension(output, ".sce")
                    ? "saving there would replace text that was written or changed by hand"
                    : "the scene is read from that file, which would be lost");
}

typedef struct {
    uint8_t *bytes;
    size_t size;
} file_content;

static bool write_content(FILE *stream, const void *data)
{
    const file_content *content = data;
    return fwrite(content->bytes, 1, content->size, stream) == content->size;
}

/* With the same folder and extension, the copy still opens, and a save spares its binary file. */
static bool name_copy(const char *output, file_name *copy)
{
    const char *extension = strrchr(output, '.');
    struct stat status;
    for (uint32_t number = 1;; number++) {
        if (!file_name_format(copy, "%.*s-original%" PRIu32 "%s", (int)(extension - output), output,
                              number, extension))
            return false;
        if (lstat(copy->text, &status) != 0)
            return true;
    }
}

bool output_keep_source(const char *output, const settings *asked, const enf_scene *scene,
                        enf_error *error)
{
    if (!would_be_lost(output, asked, scene))
        return true;
    file_name copy;
    if (!name_copy(output, &copy))
        return file_fail(error, output, "write", ENAMETOOLONG);
    file_content content;
    content.bytes = file_read(output, &content.size, error);
    const bool kept = content.bytes && file_write(copy.text, write_content, &content, error);
    free(content.bytes);
    if (kept)
        console_note("%s is replaced; it is kept as %s", output, copy.text);
    return kept;
}
