#include "impostor/album.h"

#include "base/hash.h"

#include <stdlib.h>

/* About what a page and its mesh take. */
enum { PAGE_BYTES = 2048 };

void album_free(album *pictures, image_store *store)
{
    for (uint32_t i = 0; i < ALBUM_CHAINS; i++)
        while (pictures->chains[i]) {
            album_page *page = pictures->chains[i];
            pictures->chains[i] = page->next;
            cache_remove(&store->cache, &page->image);
            free(page);
        }
    free(pictures->parts.items);
}

/* All that decides a picture, but for the scene. The bound is not among it. */
static uint64_t key_of(const candidate *taken, const enf_frame_options *options)
{
    const portal_window *window = &taken->terms.taken.window;
    const uint64_t fields[] = {window->side,           taken->cell,
                               taken->clump,           (uint32_t)window->columns,
                               (uint32_t)window->rows, options->shading,
                               options->background,    options->doors,
                               options->textures,      options->light_maps,
                               options->mirror_depth};
    uint64_t key = hash_double(0, options->near_distance);
    for (uint32_t i = 0; i < COUNT_OF(fields); i++)
        key = hash_absorb(key, fields[i]);
    key = hash_point(key, taken->terms.taken.viewpoint);
    return hash_point(hash_point(key, window->corner), window_point(window, 1, 1));
}

/* Finds a page, or adds an empty one. NULL if memory ran out. */
static album_page *page_for(album *pictures, uint64_t key)
{
    album_page **link = &pictures->chains[key % ALBUM_CHAINS];
    while (*link && (*link)->key != key) {
        album_page *page = *link;
        if (page->image.bytes) {
            link = &page->next;
        } else {
            *link = page->next;
            free(page);
        }
    }
    if (!*link)
        *link = calloc(1, sizeof **link);
    if (*link)
        (*link)->key = key;
    return *link;
}

/* Fills an empty place, or with none just takes the fingerprint. */
static bool develop(album *pictures, const chooser *choice, const candidate *taken,
                    portal_image *image, uint64_t *fingerprint, enf_error *error)
{
    const shot *aimed = &taken->terms.taken;
    if (!aimed->window.portal)
        return cutout_capture(choice, taken, &pictures->parts, image, fingerprint, error);
    return capture_through(&aimed->window, aimed->viewpoint, choice->store->camera, image,
                           fingerprint, error);
}

static bool fetch(album *pictures, image_store *store, const chooser *choice,
                  const candidate *taken, portal_image *image, enf_error *error)
{
    uint64_t fingerprint = 0;
    if (store_must_check(store, image))
        store_check(store, image,
                    develop(pictures, choice, taken, NULL, &fingerprint, NULL) &&
                        fingerprint == image->fingerprint);
    if (image->bytes) {
        cache_touch(&store->cache, image, store->frame);
        return true;
    }
    if (!develop(pictures, choice, taken, image, &image->fingerprint, error)) {
        portal_image_clear(image);
        return false;
    }
    image->revision = store->scene->revision;
    image->bytes += PAGE_BYTES;
    cache_add(&store->cache, image, store->frame);
    return true;
}

bool album_draw(album *pictures, image_store *store, const chooser *choice, const candidate *taken,
                ras_draw *draw, enf_error *error)
{
    album_page *page = page_for(pictures, key_of(taken, &store->options));
    if (!page)
        return fail_memory(error);
    if (!fetch(pictures, store, choice, taken, &page->image, error))
        return false;
    *draw = shot_draw(&taken->terms.taken, page->image.mesh, &choice->terms.eye);
    draw->scissor = taken->record->seen;
    draw->texture = page->image.texture;
    if (!taken->terms.taken.window.portal) {
        draw->alpha = RAS_ALPHA_TEST;
        draw->alpha_cutoff = UINT8_MAX;
    }
    return true;
}
