/* The files and folders that comparisons read and leave. A path that is returned is to be freed,
 * and is NULL if memory ran out. */
#ifndef COMPARE_PATHS_H
#define COMPARE_PATHS_H

#include "base/array.h"
#include "formats/file.h"

typedef ARRAY(char *) name_list;

bool path_is_folder(const char *path);

/* Either may be empty, and the result is then the other. */
char *path_join(const char *folder, const char *name);

/* With the tag "diff", x.png gives x.diff.png, x.ppm gives x.diff.ppm and x.jpg x.jpg.diff.png. */
char *path_tagged(const char *folder, const char *name, const char *tag);

/* Makes the folders on the way to a file. */
bool path_make_folders(const char *path, enf_error *error);

/* enf_image_save(), after that. */
bool path_save_image(const enf_image *image, const char *path, enf_error *error);

/* Removes a file, if there is one. */
bool path_remove(const char *path, enf_error *error);

/* Lists the files in and below a folder, but for those in `left_out`, by their paths from it and in
 * the order of strcmp(). Free the list also after a failure. */
bool name_list_fill(name_list *names, const char *folder, file_identity left_out, enf_error *error);
void name_list_free(name_list *names);

#endif
