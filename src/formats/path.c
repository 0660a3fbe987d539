/* Camera paths: one camera a line, as people type them or spreadsheets save them. */
#include "base/array.h"
#include "base/camera.h"
#include "enfilade_walk.h"
#include "formats/bytes.h"
#include "formats/file.h"
#include "formats/path_columns.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

/* To release 0.1.0, which knew no versions, this is a comment. A file without it is of version 1.
 */
static const char VERSION_MARK[] = "# Enfilade path version ";
enum { PATH_VERSION = 1 };

struct enf_path {
    ARRAY(enf_camera) cameras;
};

static bool is_of_newer_version(const char *line)
{
    const char *mark = strstr(line, VERSION_MARK);
    const char *number = mark ? mark + strlen(VERSION_MARK) : "";
    double version;
    return text_number(&number, &version) && version > PATH_VERSION;
}

static bool read_cameras(char *text, const char *name, enf_path *path, enf_error *error)
{
    path_columns columns = path_columns_plain();
    size_t line_number = 1, inner_line_ends;
    for (char *line; (line = sheet_take_row(&text, &inner_line_ends));
         line_number += 1 + inner_line_ends) {
        if (is_of_newer_version(line))
            return FAIL(error, ENF_ERROR_UNSUPPORTED,
                        "%s:%zu: this path needs a newer Enfilade; this one reads version %d", name,
                        line_number, PATH_VERSION);
        enf_camera camera;
        enf_error cause;
        const path_line kind = path_read_line(&columns, line, &camera, &cause);
        if (kind == PATH_LINE_WRONG || (kind == PATH_LINE_CAMERA && !camera_check(&camera, &cause)))
            return FAIL(error, ENF_ERROR_FORMAT, "%s:%zu: %s", name, line_number, cause.message);
        if (kind == PATH_LINE_CAMERA && !ARRAY_PUSH(&path->cameras, camera))
            return fail_memory(error);
    }
    return path->cameras.count > 0 ||
           FAIL(error, ENF_ERROR_FORMAT, "%s: no cameras; each line should be x y z yaw pitch",
                name);
}

enf_path *enf_path_create(enf_error *error)
{
    enf_path *path = calloc(1, sizeof *path);
    if (!path)
        fail_memory(error);
    return path;
}

enf_path *enf_path_load(const char *path, enf_error *error)
{
    char *text = text_read(path, error);
    if (!text)
        return NULL;
    enf_path *loaded = enf_path_create(error);
    if (loaded && !read_cameras(text, path, loaded, error)) {
        enf_path_free(loaded);
        loaded = NULL;
    }
    free(text);
    return loaded;
}

void enf_path_free(enf_path *path)
{
    if (path)
        free(path->cameras.items);
    free(path);
}

size_t enf_path_length(const enf_path *path)
{
    return path->cameras.count;
}

enf_camera enf_path_camera(const enf_path *path, size_t frame)
{
    return path->cameras.items[frame];
}

bool enf_path_append(enf_path *path, const enf_camera *camera, enf_error *error)
{
    if (!camera_check(camera, error))
        return false;
    return ARRAY_PUSH(&path->cameras, *camera) || fail_memory(error);
}

static void put_camera(byte_buffer *text, const enf_camera *camera)
{
    const double values[PATH_COLUMNS] = {camera->position.x, camera->position.y, camera->position.z,
                                         camera->yaw, camera->pitch};
    for (uint32_t column = 0; column < PATH_COLUMNS; column++) {
        put_decimal(text, values[column]);
        put_text(text, column + 1 < PATH_COLUMNS ? " " : "\n");
    }
}

static bool write_text(FILE *stream, const void *data)
{
    const byte_buffer *text = data;
    return fwrite(text->bytes, 1, text->size, stream) == text->size;
}

bool enf_path_save(const enf_path *path, const char *file, enf_error *error)
{
    if (path->cameras.count == 0)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s: a path needs at least one camera", file);
    byte_buffer text = {0};
    put_text(&text, "%s%d\n# x y z yaw pitch\n", VERSION_MARK, PATH_VERSION);
    for (uint32_t frame = 0; frame < path->cameras.count; frame++)
        put_camera(&text, &path->cameras.items[frame]);
    const bool saved =
        text.failed ? fail_memory(error) : file_write(file, write_text, &text, error);
    free(text.bytes);
    return saved;
}
