#include "formats/save/pair.h"

#include "formats/file_write.h"
#include "formats/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_STEM = 96, CHECKSUM_DIGITS = 16 };

static const char PLAIN_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.";

/* The path of another file in the same folder, to be freed. NULL if memory ran out. */
static char *path_beside(const char *path, const char *name)
{
    char *beside;
    const int folder_length = (int)(file_name_of(path) - path);
    return asprintf(&beside, "%.*s%s", folder_length, path, name) < 0 ? NULL : beside;
}

/* A text is written through a symbolic link, and its binary belongs to the file at the far end.
 * Returns that file's path, to be freed, or NULL if this is no link. */
static char *link_target(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode) ? file_follow_links(path) : NULL;
}

void pair_name_binary(file_pair *pair)
{
    char *target = link_target(pair->path);
    const char *name = file_name_of(target ? target : pair->path), *extension = strrchr(name, '.');
    size_t length = 0;
    for (; name + length != extension && name[length] && length < LONGEST_STEM; length++)
        pair->binary_name[length] =
            (char)(strchr(PLAIN_CHARACTERS, name[length]) ? name[length] : '_');
    snprintf(pair->binary_name + length, PAIR_NAME_BYTES - length, ".%0*" PRIx64 "%s",
             CHECKSUM_DIGITS, bytes_checksum(pair->binary->bytes, pair->binary->size),
             pair->binary_extension);
    free(target);
}

static bool write_buffer(FILE *stream, const void *data)
{
    const byte_buffer *buffer = data;
    return buffer->size == 0 || fwrite(buffer->bytes, buffer->size, 1, stream) == 1;
}

bool buffer_save(const byte_buffer *buffer, const char *path, enf_error *error)
{
    return buffer->failed ? fail_memory(error) : file_write(path, write_buffer, buffer, error);
}

/* ---- The binary that is left over ---- */

/* NULL for anything but a readable, regular file: a pipe would keep us waiting. */
static char *read_if_regular(const char *path)
{
    return path && file_is_regular(path) ? text_read(path, NULL) : NULL;
}

/* Finds, in the text about to be replaced, a name like the new binary's but for the checksum. */
static bool find_earlier_binary(const file_pair *pair, const char *path, char name[PAIR_NAME_BYTES])
{
    const size_t length = strlen(pair->binary_name), ending = strlen(pair->binary_extension);
    const size_t stem = length - ending - CHECKSUM_DIGITS;
    char *text = read_if_regular(path);
    bool found = false;
    for (const char *at = text; !found && at && (at = strchr(at, '"'));) {
        at++;
        found = strncmp(at, pair->binary_name, stem) == 0 &&
                strspn(at + stem, "0123456789abcdef") == CHECKSUM_DIGITS &&
                strncmp(at + length - ending, pair->binary_extension, ending) == 0 &&
                at[length] == '"';
        if (found)
            snprintf(name, PAIR_NAME_BYTES, "%.*s", (int)length, at);
    }
    free(text);
    return found;
}

/* People copy a scene's text to try things out, and the copy needs the binary too. */
static bool is_named_in(DIR *folder, const file_pair *pair, const char *path, const char *name)
{
    const char *extension = strrchr(pair->path, '.');
    bool named = false;
    for (const struct dirent *entry; !named && (entry = readdir(folder));) {
        if (!file_has_extension(entry->d_name, extension))
            continue;
        char *neighbour = path_beside(path, entry->d_name), *text = read_if_regular(neighbour);
        named = text && strstr(text, name);
        free(text);
        free(neighbour);
    }
    return named;
}

static DIR *open_folder_of(const char *path)
{
    char *folder_path = path_beside(path, ".");
    DIR *folder = folder_path ? opendir(folder_path) : NULL;
    free(folder_path);
    return folder;
}

/* So that after a power cut the disk cannot hold a later step without an earlier one. Not every
 * file system can do it, and that is no reason to fail. */
static void settle_folder_of(const char *path)
{
    DIR *folder = open_folder_of(path);
    if (folder) {
        (void)fsync(dirfd(folder));
        closedir(folder);
    }
}

/* A binary that stays behind does no harm, so this never fails. */
static void remove_unless_named(const file_pair *pair, const char *path, const char *name)
{
    DIR *folder = open_folder_of(path);
    if (!folder)
        return;
    if (!is_named_in(folder, pair, path, name))
        (void)unlinkat(dirfd(folder), name, 0);
    closedir(folder);
}

/* ---- The steps ---- */

static bool write_in_order(const file_pair *pair, const char *path, const char *binary_path,
                           enf_error *error)
{
    char earlier[PAIR_NAME_BYTES];
    const bool has_stale =
        find_earlier_binary(pair, path, earlier) && strcmp(earlier, pair->binary_name) != 0;
    const bool is_new = access(binary_path, F_OK) != 0;
    if (!buffer_save(pair->binary, binary_path, error))
        return false;
    settle_folder_of(path);
    if ((pair->check && !pair->check((const char *)pair->text->bytes, path, error)) ||
        !buffer_save(pair->text, pair->path, error)) {
        if (is_new)
            (void)unlink(binary_path);
        return false;
    }
    settle_folder_of(path);
    if (has_stale)
        remove_unless_named(pair, path, earlier);
    return true;
}

/* The user named the text, so a message about its folder should too. */
static bool check_folder(const file_pair *pair, const char *path, enf_error *error)
{
    char *folder = path_beside(path, ".");
    const int cause = folder && access(folder, W_OK) != 0 ? errno : 0;
    free(folder);
    return !cause || file_fail(error, pair->path, "write", cause);
}

bool pair_write(const file_pair *pair, enf_error *error)
{
    if (pair->text->failed || pair->binary->failed)
        return fail_memory(error);
    char *target = link_target(pair->path);
    const char *path = target ? target : pair->path;
    char *binary_path = path_beside(path, pair->binary_name);
    /* An interrupt between the two would leave a binary that nothing names. */
    const sigset_t signals = file_hold_signals();
    if (file_is_written_in_place(pair->path)) /* which may wait for ever */
        file_release_signals(&signals);
    const bool written = binary_path ? check_folder(pair, path, error) &&
                                           write_in_order(pair, path, binary_path, error)
                                     : fail_memory(error);
    file_release_signals(&signals);
    free(binary_path);
    free(target);
    return written;
}
