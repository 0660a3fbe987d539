/* Recording a walk as a path file. */
#ifndef APP_VIEW_RECORDER_H
#define APP_VIEW_RECORDER_H

#include "app/view/viewer.h"

/* `file` is where it will be saved, or NULL for the first free enfilade-NNNN.path. */
void recorder_start(viewer *view, const char *file);

/* Adds the camera, unless it is where it was. */
void recorder_add(viewer *view);

/* Saves what there is, if need be under another name, and says where. False unless all went as
 * asked. A recording that could be saved nowhere goes on. */
bool recorder_finish(viewer *view);

void recorder_toggle(viewer *view);

#endif
