/* Saving under a name that no file has yet. */
#ifndef APP_VIEW_FRESH_H
#define APP_VIEW_FRESH_H

#include "app/pattern.h"
#include "enfilade.h"

typedef struct {
    /* "a/b" gives a/b.sce, a/b-2.sce and so on; NULL gives enfilade-0001.sce and so on. */
    const char *stem;
    const char *extension;
    bool (*save)(const void *content, const char *path, enf_error *error);
    const void *content;
} fresh_file;

/* Saves under the first name that is free, and tells it in `name`. */
bool fresh_save(const fresh_file *file, file_name *name, enf_error *error);

/* For what would else be lost: if that fails, it tries the current, home and temporary folders. */
bool fresh_rescue(const fresh_file *file, file_name *name, enf_error *error);

#endif
