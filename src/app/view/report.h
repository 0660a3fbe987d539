/* --measure: the frame rate, the scale and the memory with which a path was played. */
#ifndef APP_VIEW_REPORT_H
#define APP_VIEW_REPORT_H

#include "app/view/viewer.h"

/* After each frame of a walk, and its wait. Nothing is kept unless it was asked for. */
bool report_add(viewer *view, frame_times times, enf_error *error);

/* On standard output, if there is anything to tell. */
void report_print(const viewer *view);

#endif
