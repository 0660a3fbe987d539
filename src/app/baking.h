/* What the commands share about baked light: the options of a bake, and the exposure. */
#ifndef APP_BAKING_H
#define APP_BAKING_H

#include "app/settings.h"

/* What the settings leave open follows the scene's light, so that good cells stay as they are. */
enf_bake_options baking_options(const settings *asked, const enf_scene *scene);

/* An exposure that is not given leaves the scene its own. */
bool baking_expose(enf_scene *scene, optional_exposure exposure, enf_error *error);

/* The shading that a frame with these options gets; never AUTO. */
enf_shading baking_shading(const enf_frame_options *frame, const enf_scene *scene);

typedef struct {
    char text[32];
} exposure_text;

/* Such as "+1.50" or "-0.33 (automatic)". */
exposure_text baking_exposure_text(const enf_bake_info *light);

/* Tells, on standard error, if the settings count on light that the scene does not have. */
void baking_warn(const settings *asked, const enf_scene *scene, const char *name);

#endif
