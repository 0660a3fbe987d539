/* The hash of an image. It works on pixel values, not bytes, so byte order and stride do not
 * matter. People keep these hashes in their tests: any change here breaks them all. */
#include "base/hash.h"
#include "enfilade.h"

/* Independent chains, so that the processor can overlap their multiplications. */
enum { CHAINS = 4, PIXELS_PER_STEP = 2 * CHAINS, RGB_MASK = 0xffffff };

static const uint64_t SEED = 0x9e3779b97f4a7c15U;

static inline uint64_t pixel_pair(const uint32_t *pixels)
{
    return (uint64_t)(pixels[1] & RGB_MASK) << 32 | (pixels[0] & RGB_MASK);
}

static uint64_t hash_row(const uint32_t *row, int32_t width)
{
    uint64_t first = 1, second = 2, third = 3, fourth = 4;
    int32_t x = 0;
    for (; x + PIXELS_PER_STEP <= width; x += PIXELS_PER_STEP) {
        first = hash_absorb(first, pixel_pair(row + x));
        second = hash_absorb(second, pixel_pair(row + x + 2));
        third = hash_absorb(third, pixel_pair(row + x + 4));
        fourth = hash_absorb(fourth, pixel_pair(row + x + 6));
    }
    for (; x < width; x++)
        first = hash_absorb(first, row[x] & RGB_MASK);
    return hash_absorb(hash_absorb(hash_absorb(hash_absorb(SEED, first), second), third), fourth);
}

uint64_t enf_image_hash(const enf_image *image)
{
    uint64_t hash = hash_absorb(hash_absorb(SEED, (uint32_t)image->width), (uint32_t)image->height);
    for (int32_t y = 0; y < image->height; y++)
        hash = hash_absorb(hash, hash_row(image->pixels + (size_t)y * image->stride, image->width));
    return hash ^ hash >> 32;
}
