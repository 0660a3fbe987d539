/* How impostors get their pictures: through a function that is handed to them. */
#ifndef IMPOSTOR_CAMERA_H
#define IMPOSTOR_CAMERA_H

#include "scene/view.h"

/* What lies behind one side of a portal, as exact geometry, through further portals too. The view's
 * near plane is the cut. Rows are packed, alpha is 0xff, and `depths` may be NULL. A smooth view
 * gives a colour for each sample, like a frame with `keep_samples`. */
typedef struct {
    bool (*shoot)(void *data, uint32_t side, const view *eye, uint32_t *pixels, float *depths,
                  enf_error *error);
    void *data;
    /* Draws nothing, but hashes all that would decide that picture. */
    bool (*fingerprint)(void *data, uint32_t side, const view *eye, uint64_t *hash,
                        enf_error *error);
} portal_camera;

#endif
