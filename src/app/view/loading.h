/* Loading behind a window that shows how far it has come, and that goes on answering. */
#ifndef APP_VIEW_LOADING_H
#define APP_VIEW_LOADING_H

#include "app/view/viewer.h"

/* Both need the alarms. They return when the load has ended, and then the input that came meanwhile
 * is still to be read. A load cannot be stopped, so quitting during one ends the process. */

/* walkthrough_load(), for the viewer's walk. */
bool loading_first(viewer *view, const char *name, enf_error *error);

/* walkthrough_replace() likewise, while the old scene stays on show. */
bool loading_again(viewer *view, const char *name, const char *file, enf_load_options options,
                   enf_error *error);

#endif
