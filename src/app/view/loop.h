/* The viewer, from opening its window to closing it. Only a build with SDL2 has it. */
#ifndef APP_VIEW_LOOP_H
#define APP_VIEW_LOOP_H

#include "app/settings.h"

bool viewer_run(const settings *asked, enf_error *error);

#endif
