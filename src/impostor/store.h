/* Every side's plan and images, made when they are first asked for. An image depends on the scene
 * and the options alone, so what the cache holds never changes a pixel. */
#ifndef IMPOSTOR_STORE_H
#define IMPOSTOR_STORE_H

#include "impostor/capture.h"

typedef struct {
    sampling_plan plan;
    ras_mesh *mesh;
    portal_image *images; /* a place for each of the plan's */
    uint64_t revision;    /* of the scene, when it was planned */
} side_store;

typedef struct {
    uint32_t node;
    enf_portal_options options; /* its own */
    side_store *sides[2];       /* NULL until a side is planned */
} portal_store;

typedef struct {
    const enf_scene *scene;
    portal_camera camera;
    enf_frame_options options; /* of the present frame */
    portal_store *portals;
    uint32_t portal_count;
    bool any_keeps_holes; /* by its own options */
    image_cache cache;
    size_t offered_bytes; /* of the last image that was made ahead of its use */
    uint64_t frame;       /* counts from 1 */
} image_store;

/* Whether a method's images are taken from viewpoints that are planned for each portal. */
static inline bool method_plans_images(enf_method method)
{
    return enf_method_uses_images(method) && method != ENF_METHOD_AUTO;
}

bool store_init(image_store *store, const enf_scene *scene, portal_camera camera, size_t budget);
void store_free(image_store *store);

/* A scene's portals, with nothing planned; NULL if memory ran out. */
portal_store *store_list_portals(const enf_scene *scene);
/* Puts such a list in the place of the store's own, whose sides have been moved or dropped. */
void store_take_portals(image_store *store, portal_store *portals);
void store_drop_portal(image_store *store, uint32_t portal);

/* These two drop whatever the new options would make differently. */
void store_set_options(image_store *store, const enf_frame_options *options);
void store_set_portal(image_store *store, uint32_t portal, const enf_portal_options *options);

/* Whether a flat image could stand in for a side, and whether the options forbid any image. */
bool store_may_be_flat(const image_store *store, uint32_t side);
bool store_wants_geometry(const image_store *store, uint32_t side);

/* The frame's choices over the portal's own. `replacement` is never AUTO. Under the method auto,
 * whose images are not planned, it is GEOMETRY. */
enf_portal_options store_options(const image_store *store, uint32_t side);

/* For a side that is not always geometry. These two are NULL on failure. */
side_store *store_side(image_store *store, uint32_t side, enf_error *error);
const portal_image *store_image(image_store *store, side_store *side, uint32_t number,
                                enf_error *error);

/* Whether the scene was edited since an image's fingerprint was last compared. */
static inline bool store_must_check(const image_store *store, const portal_image *image)
{
    return image->bytes && image->revision != store->scene->revision;
}

/* Takes the verdict on such an image, and drops it if it is wrong. */
void store_check(image_store *store, portal_image *image, bool is_right);

/* Whether the cache has an image. One that an edit of the scene has made wrong is dropped here. */
bool store_holds(image_store *store, const side_store *side, uint32_t number);

/* Writes the numbers of the images that stand in for a side from an eye, in the order of drawing,
 * and returns how many there are. */
uint32_t store_choose(const image_store *store, const side_store *side, vec3 eye,
                      uint32_t numbers[2]);

typedef enum { OFFER_HELD, OFFER_MADE, OFFER_NO_ROOM, OFFER_FAILED } offer_result;

/* Makes an image ahead of its use, unless that would push out one that was used lately. */
offer_result store_offer(image_store *store, side_store *side, uint32_t number, enf_error *error);

/* Offers every image: first each side's middle one, and then ever finer angles. */
bool store_precompute(image_store *store, bool *complete, enf_error *error);

#endif
