/* Finding a file that another file names, when the name was written on someone else's machine.
 * After a failure errno is ENOMEM if memory ran out, and the file may then be there. */
#include "formats/file.h"

#include "base/array.h"
#include "formats/loose_names.h"

#include <dirent.h>
#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { PATH_BYTES = 4096 };

/* Where people put the images when they pack a model, after the model's own folder. */
static const char *const USUAL_FOLDERS[] = {"", "textures/", "maps/", "images/", "../textures/"};

/* Text that is not UTF-8 is read as Windows-1252, but a name in it may be meant in one of these. */
static const char *const CODE_PAGES[] = {"CP1250", "CP1251", "CP1253", "CP1254",   "CP1255",
                                         "CP1256", "CP1257", "CP874",  "CP932",    "CP936",
                                         "CP949",  "CP950",  "CP850",  "MACINTOSH"};

bool file_is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

file_identity file_identify(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (file_identity){status.st_dev, status.st_ino}
                                    : (file_identity){0, 0};
}

const char *file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_ascii(const char *text)
{
    while (*text && (uint8_t)*text <= INT8_MAX)
        text++;
    return !*text;
}

/* Whether a file's name, were it saved in a code page and read by us, would be the wanted one. */
static bool matches_in(iconv_t code_page, char *name, const char *wanted)
{
    char saved[NAME_MAX + 1], *out = saved;
    size_t left = strlen(name), room = NAME_MAX;
    if (iconv(code_page, &name, &left, &out, &room) != 0)
        return false;
    *out = '\0';
    return loose_names_compare(saved, wanted) == 0;
}

/* Of several spellings the least wins, since folders list their entries in no fixed order. */
static void find_spelling(DIR *folder, const char *wanted, const iconv_t *code_page,
                          char found[NAME_MAX + 1])
{
    rewinddir(folder);
    for (struct dirent *entry; (entry = readdir(folder));) {
        const bool matches = code_page ? matches_in(*code_page, entry->d_name, wanted)
                                       : loose_names_compare(entry->d_name, wanted) == 0;
        if (matches && (!*found || strcmp(entry->d_name, found) < 0))
            snprintf(found, NAME_MAX + 1, "%s", entry->d_name);
    }
}

/* Finds a folder's own spelling of a name. `found` stays empty if there is none. */
static void respell(const char *folder_path, const char *name, char found[NAME_MAX + 1])
{
    DIR *folder = opendir(*folder_path ? folder_path : ".");
    if (!folder)
        return;
    find_spelling(folder, name, NULL, found);
    for (size_t i = 0; !*found && !is_ascii(name) && i < COUNT_OF(CODE_PAGES); i++) {
        iconv_t code_page = iconv_open(CODE_PAGES[i], "UTF-8");
        if ((intptr_t)code_page != -1) {
            find_spelling(folder, name, &code_page, found);
            iconv_close(code_page);
        }
    }
    closedir(folder);
}

static bool append(char path[PATH_BYTES], const char *text)
{
    const size_t used = strlen(path), room = PATH_BYTES - used;
    return (size_t)snprintf(path + used, room, "%s", text) < room;
}

/* Adds the name of an entry to its folder's path, as the folder spells it. False if it has none. */
static bool descend(char path[PATH_BYTES], const char *name)
{
    const size_t folder_length = strlen(path);
    struct stat status;
    if (append(path, name) && stat(path, &status) == 0)
        return true;
    path[folder_length] = '\0';
    char found[NAME_MAX + 1] = "";
    respell(path, name, found);
    return *found && append(path, found);
}

static char *find_beside(const char *referrer, const char *folder, const char *name)
{
    if (errno == ENOMEM) /* at an earlier try; a later one could find another file */
        return NULL;
    const int home = (int)(file_name_of(referrer) - referrer);
    char path[PATH_BYTES], parts[PATH_BYTES];
    if (snprintf(path, sizeof path, "%.*s", home, referrer) >= PATH_BYTES ||
        snprintf(parts, sizeof parts, "%s%s", folder, name) >= PATH_BYTES)
        return NULL;
    char *part = parts;
    for (char *slash; (slash = strchr(part, '/')); part = slash + 1) {
        *slash = '\0';
        if ((*part && !descend(path, part)) || !append(path, "/"))
            return NULL;
    }
    return descend(path, part) && file_is_regular(path) ? strdup(path) : NULL;
}

/* False if the name is too long. */
static bool with_forward_slashes(const char *name, char path[PATH_BYTES])
{
    if (snprintf(path, PATH_BYTES, "%s", name) >= PATH_BYTES)
        return false;
    for (char *backslash = path; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    return true;
}

char *file_resolve_strictly(const char *referrer, const char *name)
{
    char wanted[PATH_BYTES];
    errno = 0;
    if (!with_forward_slashes(name, wanted))
        return NULL;
    return find_beside(wanted[0] == '/' ? "" : referrer, "", wanted);
}

char *file_resolve(const char *referrer, const char *name)
{
    char wanted[PATH_BYTES];
    errno = 0;
    if (!with_forward_slashes(name, wanted))
        return NULL;
    if (wanted[0] == '/' && file_is_regular(wanted))
        return strdup(wanted);

    /* Some tail of the author's path may still hold: the longest is the likeliest. */
    char *found = NULL;
    const char *tail = wanted;
    for (const char *slash; !found && (slash = strchr(tail, '/')); tail = slash + 1)
        found = find_beside(referrer, "", tail);
    for (size_t i = 0; !found && i < COUNT_OF(USUAL_FOLDERS); i++)
        found = find_beside(referrer, USUAL_FOLDERS[i], tail);
    return found;
}
