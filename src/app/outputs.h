/* Whether a command may write a file. It asks before its slow steps, so that a slip of the finger
 * costs neither time nor work. */
#ifndef APP_OUTPUTS_H
#define APP_OUTPUTS_H

#include "app/settings.h"

bool output_check_writable(const char *output, enf_error *error);

/* Fails unless the output can be written, and would replace nothing that the scene is read from. A
 * .light file may be replaced, and so may a .sce file that is just as we saved it. `scene` is NULL
 * until it is loaded. A NULL output is none, and passes. */
bool output_check(const char *output, const settings *asked, const enf_scene *scene,
                  enf_error *error);

/* Where that would refuse to replace a source, this copies it aside and says so. The output's name
 * has an extension. */
bool output_keep_source(const char *output, const settings *asked, const enf_scene *scene,
                        enf_error *error);

#endif
