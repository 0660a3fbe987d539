/* How impostors get their pictures: through functions that are handed to them. */
#ifndef IMPOSTOR_CAMERA_H
#define IMPOSTOR_CAMERA_H

#include "scene/view.h"

/* Parts of the scene, of which the first `shown` are to be seen. The rest only hide or tint them.
 */
typedef struct {
    const uint32_t *parts;
    uint32_t count, shown;
} part_choice;

/* Rows are packed, and alpha is 0xff. A hash, which may be NULL, absorbs all that decides the
 * picture. If `pixels` is NULL, that is all that is done. */
typedef struct {
    /* What lies behind one side of a portal, as exact geometry, through further portals too. The
     * view's near plane is the cut, and `depths` may be NULL. A smooth view gives a colour for each
     * sample, like a frame with `keep_samples`. */
    bool (*shoot)(void *data, uint32_t side, const view *eye, uint32_t *pixels, float *depths,
                  uint64_t *hash, enf_error *error);
    /* Some parts alone. A pixel that shows none of them is 0. */
    bool (*cut_out)(void *data, part_choice chosen, const view *eye, uint32_t *pixels,
                    uint64_t *hash, enf_error *error);
    void *data;
} portal_camera;

#endif
