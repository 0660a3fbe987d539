/* Which step of the search reveals each pixel of the frame. */
#ifndef APP_EXPLAIN_REVEAL_H
#define APP_EXPLAIN_REVEAL_H

#include "app/explain/steps.h"

/* Returns a step's number for each pixel, row by row, to be freed; or NULL. A surface appears with
 * the first opening that shows it at that pixel. An image, a link's view and the sky appear with
 * the portal that they are seen in. */
uint32_t *reveal_pixels(const step_list *list, enf_error *error);

#endif
