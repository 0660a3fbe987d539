#include "compare/paths.h"

#include "formats/image.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static const char *separator_after(const char *folder)
{
    return *folder && folder[strlen(folder) - 1] != '/' ? "/" : "";
}

char *path_join(const char *folder, const char *name)
{
    char *path;
    return asprintf(&path, "%s%s%s", folder, *name ? separator_after(folder) : "", name) < 0 ? NULL
                                                                                             : path;
}

char *path_tagged(const char *folder, const char *name, const char *tag)
{
    const char *end = image_can_save(name) ? strrchr(name, '.') : name + strlen(name);
    char *path;
    return asprintf(&path, "%s%s%.*s.%s%s", folder, separator_after(folder), (int)(end - name),
                    name, tag, *end ? end : ".png") < 0
               ? NULL
               : path;
}

static bool make_each_folder(char *path, enf_error *error)
{
    for (char *slash = strchr(path + strspn(path, "/"), '/'); slash;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (!path_is_folder(path) && mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) != 0 &&
            errno != EEXIST)
            return FAIL(error, ENF_ERROR_FILE, "%s: cannot make the folder: %s", path,
                        strerror(errno));
        *slash = '/';
    }
    return true;
}

bool path_make_folders(const char *path, enf_error *error)
{
    char *copy = strdup(path);
    const bool made = copy ? make_each_folder(copy, error) : fail_memory(error);
    free(copy);
    return made;
}

bool path_save_image(const enf_image *image, const char *path, enf_error *error)
{
    return path_make_folders(path, error) && enf_image_save(image, path, error);
}

/* On a disk that cannot be written, unlink() may fail with that cause though there is no file. */
bool path_remove(const char *path, enf_error *error)
{
    return access(path, F_OK) != 0 || unlink(path) == 0 || errno == ENOENT ||
           FAIL(error, ENF_ERROR_FILE, "%s: cannot remove: %s", path, strerror(errno));
}

/* ---- Listing ---- */

typedef struct {
    name_list *names;
    const char *top;
    file_identity left_out;
    enf_error *error;
} folder_search;

/* The folders that are being read, so that a link back to one of them is noticed. */
typedef struct open_folder {
    file_identity identity;
    const struct open_folder *outer;
} open_folder;

static bool list_entry(const folder_search *search, char *name, const open_folder *outer);

static bool fail_listing(const folder_search *search, const char *path)
{
    return FAIL(search->error, errno == ENOMEM ? ENF_ERROR_MEMORY : ENF_ERROR_FILE,
                "%s: cannot read: %s", path, strerror(errno));
}

static bool list_folder(const folder_search *search, const char *path, const char *name,
                        const open_folder *outer)
{
    const open_folder here = {file_identify(path), outer};
    if (file_is_same(here.identity, search->left_out))
        return true;
    for (; outer; outer = outer->outer)
        if (file_is_same(here.identity, outer->identity))
            return FAIL(search->error, ENF_ERROR_FILE, "%s: links to a folder that holds it", path);
    DIR *folder = opendir(path);
    if (!folder)
        return fail_listing(search, path);
    bool listed = true;
    while (listed) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            listed = errno == 0 || fail_listing(search, path);
            break;
        }
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            listed = list_entry(search, path_join(name, entry->d_name), &here);
    }
    closedir(folder);
    return listed;
}

/* It takes over `name`, which is NULL if memory ran out. */
static bool list_entry(const folder_search *search, char *name, const open_folder *outer)
{
    char *path = name ? path_join(search->top, name) : NULL;
    const bool is_folder = path && path_is_folder(path);
    const bool listed =
        is_folder ? list_folder(search, path, name, outer)
                  : (path && ARRAY_PUSH(search->names, name)) || fail_memory(search->error);
    if (is_folder || !listed)
        free(name);
    free(path);
    return listed;
}

static int order_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool name_list_fill(name_list *names, const char *folder, file_identity left_out, enf_error *error)
{
    if (!list_folder(&(folder_search){names, folder, left_out, error}, folder, "", NULL))
        return false;
    if (names->count)
        qsort(names->items, names->count, sizeof *names->items, order_names);
    return true;
}

void name_list_free(name_list *names)
{
    for (uint32_t i = 0; i < names->count; i++)
        free(names->items[i]);
    free(names->items);
}
