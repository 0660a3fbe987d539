/* Keeping a renderer in step with a scene that is being edited. */
#ifndef FRAME_FOLLOW_H
#define FRAME_FOLLOW_H

#include "frame/renderer.h"

/* Every call that draws or reads the scene begins with this. It does nothing if the scene has not
 * changed. After a failure the renderer can be freed, or asked again. */
bool renderer_follow_scene(enf_renderer *renderer, enf_error *error);

/* The same before a frame, whose camera and options it checks. It fills in what the scene decides.
 */
bool renderer_make_ready(enf_renderer *renderer, const enf_camera *camera,
                         const enf_frame_options *options, enf_frame_options *chosen,
                         enf_error *error);

#endif
