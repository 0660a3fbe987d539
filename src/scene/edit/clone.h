/* Giving nodes to one place alone, so that a change there is seen nowhere else. */
#ifndef EDIT_CLONE_H
#define EDIT_CLONE_H

#include "scene/edit/edit.h"

/* Both return an array to be freed, with the node that now stands for each placement from `top` to
 * its end; or NULL. This one copies them all, and leaves the first with no parent. */
uint32_t *clone_all(enf_scene *scene, const placement *top, enf_error *error);

/* This one copies just those that are also in the scene along other paths than through `top`. */
uint32_t *clone_shared(enf_scene *scene, const placement *top, enf_error *error);

#endif
