/* Finding a file that another file names, when the name was written on someone else's machine. */
#include "formats/file.h"

#include "base/array.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { PATH_BYTES = 4096 };

/* Where people put the images when they pack a model, after the model's own folder. */
static const char *const USUAL_FOLDERS[] = {"", "textures/", "maps/", "images/", "../textures/"};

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

/* Respells the last part of a path, which starts at `part`, as its folder has it. Of several
 * spellings the least wins, since folders list their entries in no fixed order. */
static bool mend_last_part(char *path, char *part)
{
    struct stat status;
    if (stat(path, &status) == 0)
        return true;
    const char first = *part;
    *part = '\0';
    DIR *folder = opendir(part == path ? "." : path);
    *part = first;
    if (!folder)
        return false;
    bool found = false;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strcasecmp(entry->d_name, part) == 0 && (!found || strcmp(entry->d_name, part) < 0)) {
            memcpy(part, entry->d_name, strlen(part) + 1);
            found = true;
        }
    }
    closedir(folder);
    return found;
}

static bool mend_letter_case(char *path, char *part)
{
    for (char *slash; (slash = strchr(part, '/')); part = slash + 1) {
        *slash = '\0';
        const bool found = slash == part || mend_last_part(path, part);
        *slash = '/';
        if (!found)
            return false;
    }
    return mend_last_part(path, part);
}

static char *find_beside(const char *referrer, const char *folder, const char *name)
{
    const int home = (int)(file_name_of(referrer) - referrer);
    char path[PATH_BYTES];
    if (snprintf(path, sizeof path, "%.*s%s%s", home, referrer, folder, name) >= PATH_BYTES)
        return NULL;
    return mend_letter_case(path, path + home) && file_is_regular(path) ? strdup(path) : NULL;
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
    if (!with_forward_slashes(name, wanted))
        return NULL;
    return find_beside(wanted[0] == '/' ? "" : referrer, "", wanted);
}

char *file_resolve(const char *referrer, const char *name)
{
    char wanted[PATH_BYTES];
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
