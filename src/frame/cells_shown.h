/* Which cells the last frame showed, for whoever draws a plan of it. */
#ifndef FRAME_CELLS_SHOWN_H
#define FRAME_CELLS_SHOWN_H

#include "enfilade.h"

/* `marks` has an entry for each cell. Those of cells that were drawn become `drawn`; those of other
 * cells that lie just behind a portal's image become `behind_image`. The rest stay, as all do if
 * the scene's layout has changed since. What a mirror shows does not count. */
void renderer_mark_cells(const enf_renderer *renderer, uint32_t *marks, uint32_t drawn,
                         uint32_t behind_image);

#endif
