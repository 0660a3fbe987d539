#include "impostor/cache.h"

void portal_image_clear(portal_image *image)
{
    ras_texture_destroy(image->texture);
    ras_mesh_destroy(image->mesh);
    depth_image_free(image->samples);
    *image = (portal_image){0};
}

static void unlink_image(image_cache *cache, const portal_image *image)
{
    *(image->older ? &image->older->newer : &cache->oldest) = image->newer;
    *(image->newer ? &image->newer->older : &cache->newest) = image->older;
}

static void link_as_newest(image_cache *cache, portal_image *image, uint64_t frame)
{
    image->last_used = frame;
    image->older = cache->newest;
    image->newer = NULL;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = image;
    cache->newest = image;
}

void cache_add(image_cache *cache, portal_image *image, uint64_t frame)
{
    enf_cache_statistics *counts = &cache->statistics;
    cache_make_room(cache, image->bytes, frame);
    link_as_newest(cache, image, frame);
    counts->bytes += image->bytes;
    counts->peak_bytes = counts->bytes > counts->peak_bytes ? counts->bytes : counts->peak_bytes;
    counts->images++;
    counts->made++;
}

void cache_touch(image_cache *cache, portal_image *image, uint64_t frame)
{
    unlink_image(cache, image);
    link_as_newest(cache, image, frame);
}

void cache_remove(image_cache *cache, portal_image *image)
{
    if (!image->bytes)
        return;
    unlink_image(cache, image);
    cache->statistics.bytes -= image->bytes;
    cache->statistics.images--;
    portal_image_clear(image);
}

bool cache_make_room(image_cache *cache, size_t bytes, uint64_t frame)
{
    while (cache->statistics.bytes + bytes > cache->budget) {
        if (!cache->oldest || cache->oldest->last_used >= frame)
            return false;
        cache_remove(cache, cache->oldest);
        cache->statistics.evicted++;
    }
    return true;
}
