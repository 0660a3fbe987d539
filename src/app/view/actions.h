/* What a single press of a key can do, beside walking and editing. */
#ifndef APP_VIEW_ACTIONS_H
#define APP_VIEW_ACTIONS_H

#include "app/view/viewer.h"

void action_next_method(viewer *view);
void action_next_shading(viewer *view);
void action_next_doors(viewer *view);
void action_next_mirror_depth(viewer *view);
void action_toggle_lamp(viewer *view);
void action_toggle_textures(viewer *view);
void action_toggle_light_maps(viewer *view);
void action_toggle_occlusion(viewer *view);
void action_toggle_refining(viewer *view);
void action_toggle_wireframe(viewer *view);
void action_toggle_outlines(viewer *view);
void action_toggle_statistics(viewer *view);
void action_toggle_help(viewer *view);

/* Saves the view as it is at rest, without the overlay, as the first free enfilade-NNNN.png. */
void action_screenshot(viewer *view);

/* Prints the camera on standard output, as a line of a path file. */
void action_print_camera(viewer *view);

/* With Shift it is a redo. */
void action_undo(viewer *view);

void action_save(viewer *view);

#endif
