/* The portal images that are kept, within a budget. The one unused for longest goes first, but
 * never one of the working set: those that the present frame uses. */
#ifndef IMPOSTOR_CACHE_H
#define IMPOSTOR_CACHE_H

#include "impostor/depth_image.h"

/* A place for one image, which is a texture or a depth image. It is empty if it has no bytes. */
typedef struct portal_image {
    ras_texture *texture;
    depth_image *samples;
    ras_mesh *mesh; /* of a texture that has its own */
    size_t bytes;
    uint64_t fingerprint; /* of all that went into it */
    uint64_t revision;    /* of the scene, when that was last compared */
    uint64_t last_used;   /* a frame's number */
    struct portal_image *older, *newer;
} portal_image;

typedef struct {
    size_t budget;
    portal_image *oldest, *newest;
    enf_cache_statistics statistics;
} image_cache;

/* Frees an image that is not in a cache. */
void portal_image_clear(portal_image *image);

/* Takes in an image that was just made, and makes room for it. */
void cache_add(image_cache *cache, portal_image *image, uint64_t frame);
void cache_touch(image_cache *cache, portal_image *image, uint64_t frame);
/* Empties an image's place, if it is not so already. */
void cache_remove(image_cache *cache, portal_image *image);

/* Evicts images that were last used before `frame` until `bytes` more would fit, and tells whether
 * they now do. */
bool cache_make_room(image_cache *cache, size_t bytes, uint64_t frame);

#endif
