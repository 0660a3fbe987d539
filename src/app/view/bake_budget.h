/* How much baking the viewer may begin unasked. */
#ifndef APP_VIEW_BAKE_BUDGET_H
#define APP_VIEW_BAKE_BUDGET_H

#include "enfilade.h"

/* The best quality, up to that of the options, that these threads should reach in a minute and in
 * half of the machine's memory. NONE if not even a draft is so cheap. */
enf_quality affordable_quality(const enf_scene *scene, const enf_bake_options *options,
                               uint32_t threads);

#endif
