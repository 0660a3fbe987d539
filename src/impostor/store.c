#include "impostor/store.h"

#include "scene/portal_options.h"

#include <stdlib.h>

/* An image used within this many frames does not make way for one that may never be used. */
enum { RECENT_FRAMES = 120 };

/* A flat image cannot stand in for a thicker portal. */
static const double THICKEST_METRES = 0.36;

bool enf_method_uses_images(enf_method method)
{
    return method == ENF_METHOD_TEXTURE || method == ENF_METHOD_WARP || method == ENF_METHOD_LDI;
}

bool store_init(image_store *store, const enf_scene *scene, portal_camera camera, size_t budget)
{
    const size_t portals = scene->portals.count;
    *store = (image_store){.scene = scene,
                           .camera = camera,
                           .own_options = calloc(portals + 1, sizeof(enf_portal_options)),
                           .sides = calloc(portals + 1, 2 * sizeof(side_store *)),
                           .cache = {.budget = budget},
                           .frame = 1};
    for (uint32_t i = 0; store->own_options && i < portals; i++)
        store->own_options[i] = enf_scene_portal_options(scene, i);
    return store->own_options && store->sides;
}

static void drop_side(image_store *store, uint32_t number)
{
    side_store *side = store->sides[number];
    if (!side)
        return;
    for (uint32_t i = 0; side->images && i < plan_image_count(&side->plan); i++)
        cache_remove(&store->cache, &side->images[i]);
    plan_free(&side->plan);
    ras_mesh_destroy(side->mesh);
    free(side->images);
    free(side);
    store->sides[number] = NULL;
}

static void drop_all_sides(image_store *store)
{
    for (uint32_t side = 0; store->sides && side < 2 * store->scene->portals.count; side++)
        drop_side(store, side);
    store->offered_bytes = 0;
}

void store_free(image_store *store)
{
    drop_all_sides(store);
    free(store->sides);
    free(store->own_options);
}

void store_set_options(image_store *store, const enf_frame_options *options)
{
    const enf_frame_options *old = &store->options;
    if (old->method != options->method || old->shading != options->shading ||
        old->background != options->background || old->doors != options->doors ||
        !portal_options_same_images(&old->portals, &options->portals))
        drop_all_sides(store);
    store->options = *options;
}

void store_set_portal(image_store *store, uint32_t portal, const enf_portal_options *options)
{
    drop_side(store, 2 * portal);
    drop_side(store, 2 * portal + 1);
    store->own_options[portal] = *options;
}

enf_portal_options store_options(const image_store *store, uint32_t side)
{
    enf_portal_options options =
        portal_options_over(&store->options.portals, &store->own_options[side / 2]);
    const enf_method method = store->options.method;
    const scene_portal *portal = side_portal(store->scene, side);
    if (!enf_method_uses_images(method) || portal->is_gap || portal->thickness > THICKEST_METRES ||
        (portal->is_door && store->options.doors != ENF_DOORS_OPEN))
        options.replacement = ENF_REPLACEMENT_GEOMETRY;
    else if (options.replacement == ENF_REPLACEMENT_AUTO)
        options.replacement = method == ENF_METHOD_TEXTURE ? ENF_REPLACEMENT_TEXTURE
                              : method == ENF_METHOD_WARP  ? ENF_REPLACEMENT_WARP
                                                           : ENF_REPLACEMENT_LDI;
    return options;
}

side_store *store_side(image_store *store, uint32_t side, enf_error *error)
{
    if (store->sides[side])
        return store->sides[side];
    const enf_portal_options options = store_options(store, side);
    side_store *made = store->sides[side] = calloc(1, sizeof *made);
    if (made && plan_make(&made->plan, store->scene, side, &options))
        made->images = calloc((size_t)plan_image_count(&made->plan) + 1, sizeof *made->images);
    if (made && made->images ? window_mesh(&made->plan.window, &made->mesh, error)
                             : fail_memory(error))
        return made;
    drop_side(store, side);
    return NULL;
}

const portal_image *store_image(image_store *store, side_store *side, uint32_t number,
                                enf_error *error)
{
    portal_image *image = &side->images[number];
    if (image->bytes)
        cache_touch(&store->cache, image, store->frame);
    else if (capture_image(&side->plan, number, store->camera, image, error))
        cache_add(&store->cache, image, store->frame);
    return image->bytes ? image : NULL;
}

/* The second nearest is warped first, so that the nearest lies over it. */
uint32_t store_choose(const image_store *store, const side_store *side, vec3 eye,
                      uint32_t numbers[2])
{
    const enf_replacement kind = side->plan.options.replacement;
    numbers[0] = 0;
    if (kind == ENF_REPLACEMENT_LDI)
        return 1;
    numbers[1] = plan_nearest(&side->plan, eye, &numbers[0]);
    if (kind == ENF_REPLACEMENT_WARP && numbers[0] != numbers[1] &&
        store_options(store, side->plan.window.side).references != 1)
        return 2;
    numbers[0] = numbers[1];
    return 1;
}

offer_result store_offer(image_store *store, side_store *side, uint32_t number, enf_error *error)
{
    portal_image *image = &side->images[number];
    if (image->bytes)
        return OFFER_HELD;
    /* An image's size is known only once it is made; until then the last one's is the guess. */
    const uint64_t recent = store->frame > RECENT_FRAMES ? store->frame - RECENT_FRAMES : 0;
    if (!cache_make_room(&store->cache, store->offered_bytes, recent))
        return OFFER_NO_ROOM;
    if (!capture_image(&side->plan, number, store->camera, image, error))
        return OFFER_FAILED;
    store->offered_bytes = image->bytes;
    if (cache_make_room(&store->cache, image->bytes, recent)) {
        cache_add(&store->cache, image, store->frame);
        return OFFER_MADE;
    }
    portal_image_clear(image);
    return OFFER_NO_ROOM;
}

static offer_result offer_every(image_store *store, uint32_t number, uint32_t stride,
                                enf_error *error)
{
    if (store_options(store, number).replacement == ENF_REPLACEMENT_GEOMETRY)
        return OFFER_HELD;
    side_store *side = store_side(store, number, error);
    if (!side)
        return OFFER_FAILED;
    const uint32_t count = plan_image_count(&side->plan);
    for (uint32_t i = count / 2 % stride; i < count; i += stride) {
        const offer_result result = store_offer(store, side, i, error);
        if (result == OFFER_NO_ROOM || result == OFFER_FAILED)
            return result;
    }
    return OFFER_HELD;
}

bool store_precompute(image_store *store, bool *complete, enf_error *error)
{
    enum { WIDEST_STRIDE = 2048 };
    offer_result result = OFFER_HELD;
    for (uint32_t stride = WIDEST_STRIDE; stride && result == OFFER_HELD; stride /= 2)
        for (uint32_t side = 0; side < 2 * store->scene->portals.count && result == OFFER_HELD;
             side++)
            result = offer_every(store, side, stride, error);
    *complete = result == OFFER_HELD;
    return result != OFFER_FAILED;
}
