/* The files that Assimp reads for a model. It gets them through us, so that the graph learns of
 * those that lie beside the model, such as a glTF file's buffers. */
#include "formats/assimp/import.h"

#include "formats/apart/apart.h"
#include "formats/file.h"

#include <assimp/cfileio.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    scene_graph *graph;
    const apart *apart;
    const char *model_path;
    file_identity model;
    bool out_of_memory;
} file_log;

typedef struct {
    struct aiFile callbacks; /* first, so that Assimp's pointer is one to the whole */
    FILE *stream;
    file_log *log;
    char *path; /* NULL once it is logged */
} open_file;

/* Assimp also opens files just to see whether they are there, so a file counts when it is read. */
static void log_once(open_file *file)
{
    const uint32_t known = file->log->graph->sources.count;
    if (file->path && !file_is_same(file_identify(file->path), file->log->model) &&
        !graph_add_source(file->log->graph, file->path))
        file->log->out_of_memory = true;
    if (file->log->graph->sources.count > known)
        apart_allow_file(file->log->apart, file->path);
    free(file->path);
    file->path = NULL;
}

static size_t read_items(struct aiFile *handle, char *items, size_t size, size_t count)
{
    open_file *file = (open_file *)handle;
    log_once(file);
    return fread(items, size, count, file->stream);
}

static size_t tell_place(struct aiFile *handle)
{
    return (size_t)ftello(((open_file *)handle)->stream);
}

static size_t tell_size(struct aiFile *handle)
{
    struct stat status;
    return fstat(fileno(((open_file *)handle)->stream), &status) == 0 ? (size_t)status.st_size : 0;
}

/* Only from the start is an offset never meant to be negative. */
static enum aiReturn seek_place(struct aiFile *handle, size_t offset, enum aiOrigin origin)
{
    FILE *stream = ((open_file *)handle)->stream;
    const int status =
        origin == aiOrigin_SET
            ? fseeko(stream, (off_t)offset, SEEK_SET)
            : fseeko(stream, (ptrdiff_t)offset, origin == aiOrigin_CUR ? SEEK_CUR : SEEK_END);
    return status == 0 ? aiReturn_SUCCESS : aiReturn_FAILURE;
}

static void close_file(struct aiFileIO *system, struct aiFile *handle)
{
    (void)system;
    open_file *file = (open_file *)handle;
    fclose(file->stream);
    free(file->path);
    free(file);
}

void import_decode_percents(char *name)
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

/* Assimp puts the model's folder before a buffer's URI, and leaves the URI encoded. */
static char *path_meant(const char *model_path, const char *given)
{
    const size_t folder = (size_t)(file_name_of(model_path) - model_path);
    char *path = strdup(given);
    if (path && !file_is_regular(path) && strncmp(path, model_path, folder) == 0)
        import_decode_percents(path + folder);
    return path;
}

/* An import has nothing to write, and a pipe would keep it waiting. */
static struct aiFile *open_to_read(struct aiFileIO *system, const char *given, const char *mode)
{
    file_log *log = (file_log *)system->UserData;
    char *path = path_meant(log->model_path, given);
    open_file *file = malloc(sizeof *file);
    if (!path || !file) {
        log->out_of_memory = true;
    } else if (mode[0] == 'r' && file_is_regular(path)) {
        *file = (open_file){.callbacks = {.ReadProc = read_items,
                                          .TellProc = tell_place,
                                          .FileSizeProc = tell_size,
                                          .SeekProc = seek_place},
                            .stream = fopen(path, "rb"),
                            .log = log,
                            .path = path};
        if (file->stream)
            return &file->callbacks;
    }
    free(file);
    free(path);
    return NULL;
}

bool import_files(model_import *import, const struct aiPropertyStore *settings)
{
    file_log log = {.graph = import->graph,
                    .apart = import->context->apart,
                    .model_path = import->path,
                    .model = file_identify(import->path)};
    struct aiFileIO system = {open_to_read, close_file, (aiUserData)&log};
    import->source = aiImportFileExWithProperties(import->path, 0, &system, settings);
    return !log.out_of_memory;
}
