/* A hash of all that decides a view's pixels. It holds addresses, so it is for one process only. */
#ifndef FRAME_FINGERPRINT_H
#define FRAME_FINGERPRINT_H

#include "frame/sheets.h"

/* Absorbs a list whose first `part_draws` are of parts, and the rest of the sheets last seen. */
uint64_t fingerprint_view(uint64_t hash, const enf_scene *scene, const draw_list *list,
                          uint32_t part_draws, const sheet_store *sheets);

#endif
