/* Choosing a node and changing it. An edit that fails says why, and changes nothing. */
#ifndef APP_VIEW_EDITOR_H
#define APP_VIEW_EDITOR_H

#include "app/view/viewer.h"

enum { PALETTE_COLORS = 9 };

/* 0xRRGGBB. */
extern const uint32_t PALETTE[PALETTE_COLORS];

void editor_toggle(viewer *view);

/* For when another scene has taken the place of the one that the nodes were of. */
void editor_forget_scene(viewer *view);

/* False if nothing is selected, or an undo has taken it away. */
bool editor_selection(const viewer *view, enf_node_info *info);

/* Likewise, and tells the user how to select. */
bool editor_need_selection(viewer *view, enf_node_info *info);

/* The name to show for the selection, which is described by `info`. */
const char *editor_name_of(const viewer *view, const enf_node_info *info);

/* The marker at a point of the window, or else the surface there. */
enf_pick editor_pick(viewer *view, double x, double y);

void editor_select(viewer *view, enf_node node);
void editor_select_at_centre(viewer *view);
void editor_select_parent(viewer *view);
/* Of those in the viewer's room, whether or not they can be seen. */
void editor_select_next_light(viewer *view);

/* False if it did not move. */
bool editor_move(viewer *view, enf_vec3 offset);

/* These take a step along whichever axis of the world is nearest; a fine one with Shift. */
void editor_push_away(viewer *view);
void editor_pull_near(viewer *view);
void editor_push_left(viewer *view);
void editor_push_right(viewer *view);
void editor_raise(viewer *view);
void editor_lower(viewer *view);

void editor_turn_left(viewer *view);
void editor_turn_right(viewer *view);
void editor_copy(viewer *view);
void editor_remove(viewer *view);
void editor_paint(viewer *view, uint32_t color);
void editor_brighten(viewer *view);
void editor_dim(viewer *view);
void editor_add_light(viewer *view);

/* Opens or closes the selected portal or door; with Shift, leaves it to --doors again. */
void editor_swing(viewer *view);

void editor_undo(viewer *view);
void editor_redo(viewer *view);

#endif
