/* Finding a free name, and claiming it. */
#include "app/view/fresh.h"

#include "base/array.h"
#include "base/error.h"
#include "formats/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_NAMES = 9999, NEW_FILE_MODE = 0666 };

static const char NUMBERED_STEM[] = "enfilade";

/* `start` is a folder with its slash, or empty. */
static bool spell(const fresh_file *file, const char *start, uint32_t number, file_name *name)
{
    if (!file->stem)
        return file_name_format(name, "%s%s-%04u%s", start, NUMBERED_STEM, number, file->extension);
    if (number == 1)
        return file_name_format(name, "%s%s%s", start, file->stem, file->extension);
    return file_name_format(name, "%s%s-%u%s", start, file->stem, number, file->extension);
}

/* Creates an empty file, so that no other viewer in this folder can pick the same name. */
static bool claim(const fresh_file *file, const char *start, file_name *name, enf_error *error)
{
    int cause = EEXIST;
    for (uint32_t number = 1; number <= MOST_NAMES && cause == EEXIST; number++) {
        if (!spell(file, start, number, name)) {
            cause = ENAMETOOLONG;
            break;
        }
        const int descriptor = open(name->text, O_WRONLY | O_CREAT | O_EXCL, NEW_FILE_MODE);
        if (descriptor >= 0) {
            close(descriptor);
            return true;
        }
        cause = errno;
    }
    return FAIL(error, ENF_ERROR_FILE, "%s: %s", name->text, strerror(cause));
}

static bool save_in(const fresh_file *file, const char *start, file_name *name, enf_error *error)
{
    if (!claim(file, start, name, error))
        return false;
    const bool saved = file->save(file->content, name->text, error);
    if (!saved)
        unlink(name->text);
    return saved;
}

bool fresh_save(const fresh_file *file, file_name *name, enf_error *error)
{
    return save_in(file, "", name, error);
}

bool fresh_rescue(const fresh_file *file, file_name *name, enf_error *error)
{
    if (fresh_save(file, name, error))
        return true;
    fresh_file moved = *file;
    moved.stem = file->stem ? file_name_of(file->stem) : NULL;
    const char *const folders[] = {".", getenv("HOME"), getenv("TMPDIR"), "/tmp"};
    for (size_t index = 0; index < COUNT_OF(folders); index++) {
        file_name start;
        if (folders[index] && *folders[index] && file_name_format(&start, "%s/", folders[index]) &&
            save_in(&moved, start.text, name, NULL))
            return true;
    }
    return false;
}
