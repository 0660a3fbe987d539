/* The files that Assimp reads for a model. It gets them through us, so that it can be given
 * stand-ins, and the graph learns of those that lie beside the model, such as glTF's buffers. */
#include "formats/assimp/import.h"

#include "formats/apart/apart.h"
#include "formats/file.h"

#include <assimp/cfileio.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const model_import *import;
    bool out_of_memory;
} file_log;

typedef struct {
    struct aiFile callbacks; /* first, so that Assimp's pointer is one to the whole */
    FILE *stream;
    size_t size;
    file_log *log;
    char *path; /* NULL once it is logged, and for a stand-in */
} open_file;

bool import_note_file(const model_import *import, const char *path)
{
    const uint32_t known = import->graph->sources.count;
    if (file_is_same(file_identify(path), file_identify(import->path)))
        return true;
    if (!graph_add_source(import->graph, path))
        return false;
    if (import->graph->sources.count > known)
        apart_allow_file(import->context->apart, path);
    return true;
}

/* Assimp also opens files just to see whether they are there, so a file counts when it is read. */
static void log_once(open_file *file)
{
    if (file->path && !import_note_file(file->log->import, file->path))
        file->log->out_of_memory = true;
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
    return ((open_file *)handle)->size;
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

/* Assimp leaves the URI encoded. */
char *import_path_meant(const char *model_path, const char *given)
{
    const size_t folder = (size_t)(file_name_of(model_path) - model_path);
    char *path = strdup(given);
    if (path && !file_is_regular(path) && strncmp(path, model_path, folder) == 0)
        import_decode_percents(path + folder);
    return path;
}

static const byte_buffer *stand_in_for(const model_import *import, const char *given)
{
    if (!import->stand_in.bytes)
        return NULL;
    if (strcmp(given, import->stand_in_name) == 0)
        return &import->stand_in;
    return strcmp(file_name_of(given), GLTF_DECODED_URI) == 0 ? &import->decoded : NULL;
}

/* A pipe would keep the import waiting. */
static void open_stream(open_file *file, const char *given)
{
    const model_import *import = file->log->import;
    const byte_buffer *stand_in = stand_in_for(import, given);
    struct stat status;
    if (stand_in && stand_in->size > 0) {
        file->stream = fmemopen(stand_in->bytes, stand_in->size, "rb");
        file->size = stand_in->size;
        file->log->out_of_memory |= !file->stream;
        return;
    }
    file->path = import_path_meant(import->path, given);
    file->log->out_of_memory |= !file->path;
    if (file->path && stat(file->path, &status) == 0 && S_ISREG(status.st_mode)) {
        file->stream = fopen(file->path, "rb");
        file->size = (size_t)status.st_size;
    }
}

/* An import has nothing to write. */
static struct aiFile *open_to_read(struct aiFileIO *system, const char *given, const char *mode)
{
    file_log *log = (file_log *)system->UserData;
    open_file *file = malloc(sizeof *file);
    log->out_of_memory |= !file;
    if (!file)
        return NULL;
    *file = (open_file){.callbacks = {.ReadProc = read_items,
                                      .TellProc = tell_place,
                                      .FileSizeProc = tell_size,
                                      .SeekProc = seek_place},
                        .log = log};
    if (mode[0] == 'r')
        open_stream(file, given);
    if (file->stream)
        return &file->callbacks;
    free(file->path);
    free(file);
    return NULL;
}

bool import_files(model_import *import, const struct aiPropertyStore *settings)
{
    file_log log = {.import = import};
    struct aiFileIO system = {open_to_read, close_file, (aiUserData)&log};
    import->source = aiImportFileExWithProperties(import->stand_in_name, 0, &system, settings);
    return !log.out_of_memory;
}
