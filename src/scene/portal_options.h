/* The options for replacing a portal by images: checking them, and laying one set over another. */
#ifndef SCENE_PORTAL_OPTIONS_H
#define SCENE_PORTAL_OPTIONS_H

#include "enfilade.h"

/* NULL if all is well, or else what is wrong. */
const char *portal_options_fault(const enf_portal_options *options);

/* The choices of `first`, and where it leaves one open, those of `second`. */
enf_portal_options portal_options_over(const enf_portal_options *first,
                                       const enf_portal_options *second);

/* Whether both lead to the same stored images, however differently those are then drawn. */
bool portal_options_same_images(const enf_portal_options *a, const enf_portal_options *b);

#endif
