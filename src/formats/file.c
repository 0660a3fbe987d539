/* Checking a file, and reading it whole. */
#include "formats/file.h"

#include "formats/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_PIPE_BYTES = 1 << 16 };

bool file_fail(enf_error *error, const char *path, const char *verb, int cause)
{
    if (cause == ENOMEM)
        return fail_memory(error);
    return FAIL(error, ENF_ERROR_FILE, "%s: cannot %s: %s", path, verb, strerror(cause));
}

bool file_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && text_equals_caseless(dot, extension);
}

bool file_check(const char *path, enf_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return file_fail(error, path, "read", errno);
    if (S_ISDIR(status.st_mode))
        return FAIL(error, ENF_ERROR_FILE, "%s: is a folder, not a file", path);
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        return FAIL(error, ENF_ERROR_FILE, "%s: is a device, not a file", path);
    return true;
}

/* Room for a regular file and one byte more, so that the first read also meets its end. */
static size_t first_capacity(FILE *stream)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0 || status.st_size <= 0)
        return FIRST_PIPE_BYTES;
    return (uintmax_t)status.st_size < SIZE_MAX ? (size_t)status.st_size + 1 : SIZE_MAX;
}

/* NULL, with errno set, on failure. */
static uint8_t *read_stream(FILE *stream, size_t *size)
{
    uint8_t *bytes = NULL;
    *size = 0;
    for (size_t capacity = first_capacity(stream); capacity <= PTRDIFF_MAX; capacity *= 2) {
        uint8_t *grown = realloc(bytes, capacity);
        if (!grown)
            break;
        bytes = grown;
        *size += fread(bytes + *size, 1, capacity - *size, stream);
        if (ferror(stream))
            break;
        if (*size < capacity) {
            bytes[*size] = '\0';
            return bytes;
        }
    }
    const int cause = ferror(stream) ? errno : ENOMEM;
    free(bytes);
    errno = cause;
    return NULL;
}

uint8_t *file_read(const char *path, size_t *size, enf_error *error)
{
    if (!file_check(path, error))
        return NULL;
    FILE *stream = fopen(path, "rb");
    uint8_t *bytes = stream ? read_stream(stream, size) : NULL;
    if (!bytes)
        file_fail(error, path, "read", errno);
    if (stream)
        fclose(stream);
    return bytes;
}
