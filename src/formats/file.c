/* Reading a whole file, and replacing one atomically. */
#include "formats/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_PIPE_BYTES = 1 << 16, TEMPORARY_SUFFIX_BYTES = 48, MOST_TEMPORARY_NAMES = 1000 };

/* The umask takes from these, as it does for any new file. */
enum { NEW_FILE_MODE = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH };

static bool fail_file(enf_error *error, const char *path, const char *verb, int cause)
{
    if (cause == ENOMEM)
        return fail_memory(error);
    return FAIL(error, ENF_ERROR_FILE, "%s: cannot %s: %s", path, verb, strerror(cause));
}

bool file_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool file_check(const char *path, enf_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return fail_file(error, path, "read", errno);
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
        fail_file(error, path, "read", errno);
    if (stream)
        fclose(stream);
    return bytes;
}

/* The functions below return 0, or the errno of what failed. */

static int write_and_close(int descriptor, bool durable, file_writer *writer, const void *data)
{
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        const int cause = errno;
        close(descriptor);
        return cause;
    }
    errno = 0;
    const bool written = writer(stream, data) && fflush(stream) == 0 && !ferror(stream) &&
                         (!durable || fsync(descriptor) == 0);
    const int cause = written ? 0 : errno ? errno : EIO;
    return fclose(stream) == 0 || cause ? cause : errno;
}

/* Not mkstemp(): its file is private to the user, and only a process-wide call reads the umask. */
static int create_temporary(const char *path, char *temporary, size_t size, int *descriptor)
{
    for (uint32_t attempt = 0; attempt < MOST_TEMPORARY_NAMES; attempt++) {
        snprintf(temporary, size, "%s.%ld-%u.part", path, (long)getpid(), attempt);
        *descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (*descriptor >= 0)
            return 0;
        if (errno != EEXIST)
            break;
    }
    return errno;
}

static int replace(const char *path, file_writer *writer, const void *data)
{
    const size_t size = strlen(path) + TEMPORARY_SUFFIX_BYTES;
    char *temporary = malloc(size);
    if (!temporary)
        return ENOMEM;
    int descriptor;
    int cause = create_temporary(path, temporary, size, &descriptor);
    if (descriptor >= 0) {
        cause = write_and_close(descriptor, true, writer, data);
        if (!cause && rename(temporary, path) != 0)
            cause = errno;
        if (cause)
            unlink(temporary);
    }
    free(temporary);
    return cause;
}

static int write_to(const char *path, file_writer *writer, const void *data)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return replace(path, writer, data);
    if (!S_ISREG(status.st_mode)) { /* a rename would put a file in a pipe's or a device's place */
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, false, writer, data);
    }
    char *target = realpath(path, NULL); /* so that a symbolic link stays one */
    const int cause = target ? replace(target, writer, data) : errno;
    free(target);
    return cause;
}

bool file_write(const char *path, file_writer *writer, const void *data, enf_error *error)
{
    const int cause = write_to(path, writer, data);
    return !cause || fail_file(error, path, "write", cause);
}
