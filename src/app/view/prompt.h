/* The viewer's questions. While one is open, the keys answer it and do nothing else. */
#ifndef APP_VIEW_PROMPT_H
#define APP_VIEW_PROMPT_H

#include "app/view/viewer.h"
#include "inspect/panel.h"

/* The keys that are no letter or digit. */
enum { PROMPT_ENTER = '\r', PROMPT_ESCAPE = '\033', PROMPT_BACKSPACE = '\b' };

/* These two ask first if there are unsaved edits. */
void prompt_quit(viewer *view);
void prompt_reload(viewer *view);

void prompt_color(viewer *view);

/* Asks where on the minimap to go. */
void prompt_place(viewer *view);

/* `key` is a small letter, a digit or one of the above. */
void prompt_answer(viewer *view, char key);

void prompt_describe(const viewer *view, panel *table);

#endif
