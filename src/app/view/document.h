/* The scene as a file: saving its edits, and reading it again when it changes. */
#ifndef APP_VIEW_DOCUMENT_H
#define APP_VIEW_DOCUMENT_H

#include "app/view/viewer.h"

/* Before the first load, so that a change during it is noticed. Close it afterwards. */
void document_open(document_state *document, const settings *asked);
void document_close(document_state *document);

/* After the first load: watches all that it read. */
void document_follow(viewer *view);

const char *document_name(const viewer *view);
bool document_has_edits(const viewer *view);

/* Saves without harm to any file that somebody else wrote, and says where, or why not. From then on
 * the saved file is the one that is shown and watched. */
bool document_save(viewer *view);

/* Writes unsaved edits to a new file, wherever it can, and says so. */
void document_rescue(viewer *view);

/* Shows a file, whatever the edits. If it is broken the scene stays, and the error is shown. */
void document_load(viewer *view, scene_origin origin);

/* Reloads if a file has changed, unless there are edits to lose. */
void document_check(viewer *view);

#endif
