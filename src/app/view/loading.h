/* Loading behind a window that shows how far it has come, and that goes on answering. */
#ifndef APP_VIEW_LOADING_H
#define APP_VIEW_LOADING_H

#include "app/view/viewer.h"

/* All need the alarms. They return when the load has ended, and then the input that came meanwhile
 * is still to be read. A load cannot be stopped, so quitting during one ends the process. */

/* walkthrough_load(), for the viewer's walk. */
bool loading_first(viewer *view, const char *name, enf_error *error);

/* walkthrough_replace() likewise, while the old scene stays on show. */
bool loading_again(viewer *view, const char *name, const char *file, enf_load_options options,
                   enf_error *error);

/* Slow work that tells the walk's listener how far it has come. */
typedef bool loading_work(walkthrough *walk, void *data, enf_error *error);

/* Such work likewise. The scene is drawn meanwhile, so the work may only read the walk. */
bool loading_wait_for(viewer *view, const char *name, loading_work *work, void *data,
                      enf_error *error);

#endif
