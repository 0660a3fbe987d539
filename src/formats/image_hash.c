/* The hash of an image. It works on pixel values, not bytes, so byte order and stride do not
 * matter. People keep these hashes in their tests: any change here breaks them all. */
#include "enfilade.h"

/* Independent chains, so that the processor can overlap their multiplications. */
enum { CHAINS = 4, PIXELS_PER_STEP = 2 * CHAINS, RGB_MASK = 0xffffff };

/* The first 64 bits of the fractions of the golden ratio and of the square root of 3. Both are odd,
 * so that multiplying by them loses nothing. */
static const uint64_t GOLDEN_BITS = 0x9e3779b97f4a7c15U, ROOT_THREE_BITS = 0xbb67ae8584caa73bU;

/* One to one in each argument: a change to a single pixel always changes the hash. A product
 * carries a change only upward, so a shift brings it down again for the second to spread. */
static inline uint64_t absorb(uint64_t state, uint64_t value)
{
    state = (state ^ value) * GOLDEN_BITS;
    return (state ^ state >> 32) * ROOT_THREE_BITS;
}

static inline uint64_t pixel_pair(const uint32_t *pixels)
{
    return (uint64_t)(pixels[1] & RGB_MASK) << 32 | (pixels[0] & RGB_MASK);
}

static uint64_t hash_row(const uint32_t *row, int32_t width)
{
    uint64_t first = 1, second = 2, third = 3, fourth = 4;
    int32_t x = 0;
    for (; x + PIXELS_PER_STEP <= width; x += PIXELS_PER_STEP) {
        first = absorb(first, pixel_pair(row + x));
        second = absorb(second, pixel_pair(row + x + 2));
        third = absorb(third, pixel_pair(row + x + 4));
        fourth = absorb(fourth, pixel_pair(row + x + 6));
    }
    for (; x < width; x++)
        first = absorb(first, row[x] & RGB_MASK);
    return absorb(absorb(absorb(absorb(GOLDEN_BITS, first), second), third), fourth);
}

uint64_t enf_image_hash(const enf_image *image)
{
    uint64_t hash = absorb(absorb(GOLDEN_BITS, (uint32_t)image->width), (uint32_t)image->height);
    for (int32_t y = 0; y < image->height; y++)
        hash = absorb(hash, hash_row(image->pixels + (size_t)y * image->stride, image->width));
    return hash ^ hash >> 32;
}
