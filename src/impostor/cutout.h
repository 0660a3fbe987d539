/* Making a layer: a picture of one clump, which is transparent wherever the clump is not seen. */
#ifndef IMPOSTOR_CUTOUT_H
#define IMPOSTOR_CUTOUT_H

#include "impostor/chooser.h"

typedef ARRAY(uint32_t) part_list;

/* Fills an empty place with a layer's texture and mesh. If `image` is NULL it takes only the
 * fingerprint. `parts` is working memory. */
bool cutout_capture(const chooser *choice, const candidate *layer, part_list *parts,
                    portal_image *image, uint64_t *fingerprint, enf_error *error);

#endif
