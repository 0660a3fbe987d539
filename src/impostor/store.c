#include "impostor/store.h"

#include "scene/doors.h"
#include "scene/portal_options.h"

#include <stdlib.h>

/* An image used within this many frames does not make way for one that may never be used. */
enum { RECENT_FRAMES = 120 };

/* A flat image cannot stand in for a thicker portal. */
static const double THICKEST_METRES = 0.36;

bool enf_method_uses_images(enf_method method)
{
    return method == ENF_METHOD_TEXTURE || method == ENF_METHOD_WARP || method == ENF_METHOD_LDI ||
           method == ENF_METHOD_AUTO;
}

portal_store *store_list_portals(const enf_scene *scene)
{
    portal_store *portals = calloc((size_t)scene->portals.count + 1, sizeof *portals);
    for (uint32_t i = 0; portals && i < scene->portals.count; i++)
        portals[i] = (portal_store){.node = scene->portals.items[i].node,
                                    .options = enf_scene_portal_options(scene, i)};
    return portals;
}

static void note_kept_holes(image_store *store)
{
    store->any_keeps_holes = false;
    for (uint32_t i = 0; i < store->portal_count; i++)
        store->any_keeps_holes |= store->portals[i].options.holes == ENF_HOLES_KEEP;
}

void store_take_portals(image_store *store, portal_store *portals)
{
    free(store->portals);
    store->portals = portals;
    store->portal_count = portals ? store->scene->portals.count : 0;
    note_kept_holes(store);
}

bool store_init(image_store *store, const enf_scene *scene, portal_camera camera, size_t budget)
{
    *store =
        (image_store){.scene = scene, .camera = camera, .cache = {.budget = budget}, .frame = 1};
    store_take_portals(store, store_list_portals(scene));
    return store->portals != NULL;
}

static void drop_side(image_store *store, side_store *side)
{
    if (!side)
        return;
    for (uint32_t i = 0; side->images && i < plan_image_count(&side->plan); i++)
        cache_remove(&store->cache, &side->images[i]);
    plan_free(&side->plan);
    ras_mesh_destroy(side->mesh);
    free(side->images);
    free(side);
}

void store_drop_portal(image_store *store, uint32_t portal)
{
    for (uint32_t i = 0; i < 2; i++) {
        drop_side(store, store->portals[portal].sides[i]);
        store->portals[portal].sides[i] = NULL;
    }
}

static void drop_all_sides(image_store *store)
{
    for (uint32_t portal = 0; portal < store->portal_count; portal++)
        store_drop_portal(store, portal);
    store->offered_bytes = 0;
}

void store_free(image_store *store)
{
    drop_all_sides(store);
    free(store->portals);
}

void store_set_options(image_store *store, const enf_frame_options *options)
{
    const enf_frame_options *old = &store->options;
    if (old->method != options->method || old->shading != options->shading ||
        old->background != options->background || old->doors != options->doors ||
        old->textures != options->textures || old->light_maps != options->light_maps ||
        old->mirror_depth != options->mirror_depth ||
        (store->scene->links.count && old->near_distance != options->near_distance) ||
        !portal_options_same_images(&old->portals, &options->portals))
        drop_all_sides(store);
    store->options = *options;
}

void store_set_portal(image_store *store, uint32_t portal, const enf_portal_options *options)
{
    store_drop_portal(store, portal);
    store->portals[portal].options = *options;
    note_kept_holes(store);
}

bool store_may_be_flat(const image_store *store, uint32_t side)
{
    const scene_portal *portal = side_portal(store->scene, side);
    if (portal->is_gap || portal->thickness > THICKEST_METRES ||
        portal_is_sheet(portal, side_cell(store->scene, side)))
        return false;
    return !portal->is_door || portal->open == ENF_SWITCH_ON ||
           (portal->open == ENF_SWITCH_AUTO && store->options.doors == ENF_DOORS_OPEN);
}

bool store_wants_geometry(const image_store *store, uint32_t side)
{
    return portal_options_over(&store->options.portals, &store->portals[side / 2].options)
               .replacement == ENF_REPLACEMENT_GEOMETRY;
}

enf_portal_options store_options(const image_store *store, uint32_t side)
{
    enf_portal_options options =
        portal_options_over(&store->options.portals, &store->portals[side / 2].options);
    const enf_method method = store->options.method;
    if (!method_plans_images(method) || !store_may_be_flat(store, side))
        options.replacement = ENF_REPLACEMENT_GEOMETRY;
    else if (options.replacement == ENF_REPLACEMENT_AUTO)
        options.replacement = method == ENF_METHOD_TEXTURE ? ENF_REPLACEMENT_TEXTURE
                              : method == ENF_METHOD_WARP  ? ENF_REPLACEMENT_WARP
                                                           : ENF_REPLACEMENT_LDI;
    return options;
}

/* A plan follows from the portal and from the two cells that it joins. */
static bool is_planned(const enf_scene *scene, const side_store *side, uint32_t number)
{
    const scene_portal *portal = side_portal(scene, number);
    return side && scene->cells.items[portal->from].revision <= side->revision &&
           scene->cells.items[portal->to].revision <= side->revision;
}

/* The images of an earlier plan are taken over, since most edits leave the plan as it was. */
static bool plan_side(const image_store *store, uint32_t number, side_store *earlier,
                      side_store *made, enf_error *error)
{
    const enf_portal_options options = store_options(store, number);
    made->revision = store->scene->revision;
    if (!plan_make(&made->plan, store->scene, number, &options))
        return fail_memory(error);
    if (earlier && plan_image_count(&earlier->plan) == plan_image_count(&made->plan)) {
        made->images = earlier->images;
        earlier->images = NULL;
    } else {
        made->images = calloc((size_t)plan_image_count(&made->plan) + 1, sizeof *made->images);
    }
    return made->images
               ? window_mesh(&made->plan.window, made->plan.window.corner, &made->mesh, error)
               : fail_memory(error);
}

side_store *store_side(image_store *store, uint32_t side, enf_error *error)
{
    side_store **place = &store->portals[side / 2].sides[side % 2];
    if (is_planned(store->scene, *place, side))
        return *place;
    side_store *made = calloc(1, sizeof *made);
    const bool planned = made ? plan_side(store, side, *place, made, error) : fail_memory(error);
    drop_side(store, *place);
    *place = planned ? made : NULL;
    if (!planned)
        drop_side(store, made);
    return *place;
}

void store_check(image_store *store, portal_image *image, bool is_right)
{
    image->revision = store->scene->revision;
    if (is_right)
        return;
    cache_remove(&store->cache, image);
    store->cache.statistics.outdated++;
}

bool store_holds(image_store *store, const side_store *side, uint32_t number)
{
    portal_image *image = &side->images[number];
    uint64_t fingerprint = 0;
    if (store_must_check(store, image))
        store_check(store, image,
                    capture_image(&side->plan, number, store->camera, NULL, &fingerprint, NULL) &&
                        fingerprint == image->fingerprint);
    return image->bytes != 0;
}

static bool make_image(const image_store *store, const side_store *side, uint32_t number,
                       enf_error *error)
{
    portal_image *image = &side->images[number];
    image->revision = store->scene->revision;
    return capture_image(&side->plan, number, store->camera, image, &image->fingerprint, error);
}

const portal_image *store_image(image_store *store, side_store *side, uint32_t number,
                                enf_error *error)
{
    portal_image *image = &side->images[number];
    if (store_holds(store, side, number))
        cache_touch(&store->cache, image, store->frame);
    else if (make_image(store, side, number, error))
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
    if (store_holds(store, side, number))
        return OFFER_HELD;
    /* An image's size is known only once it is made; until then the last one's is the guess. */
    const uint64_t recent = store->frame > RECENT_FRAMES ? store->frame - RECENT_FRAMES : 0;
    if (!cache_make_room(&store->cache, store->offered_bytes, recent))
        return OFFER_NO_ROOM;
    if (!make_image(store, side, number, error))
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
