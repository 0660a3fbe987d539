/* The splatting kernels of every instruction set, on one to five threads, against the painter's
 * serial order. Like the rasterizer's, it can be cross-compiled and prints a hash of its pictures.
 */
#include "tests/impostor/relief.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 120, POOLS = 3 };

static uint64_t state = 1;

static uint32_t below(uint32_t limit)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((state >> 32) * limit >> 32);
}

static enf_camera random_camera(void)
{
    enf_camera camera;
    camera.position.x = below(300) / 100.0 - 1.5;
    camera.position.y = below(200) / 100.0 - 1;
    camera.position.z = below(600) / 100.0 - 3; /* in among the samples, too */
    camera.yaw = below(80) - 40.0;
    camera.pitch = below(40) - 20.0;
    return camera;
}

/* Of the pixels within the spans, and the count of holes. */
static uint64_t paint(splatter *painter, const run_list *runs, footprint stamp,
                      const splat_picture *picture, bool fill)
{
    uint64_t hash;
    memset(picture->pixels, 0x55, picture->stride * (size_t)picture->height * sizeof(uint32_t));
    if (!splat(painter, runs, stamp, picture, fill, &hash))
        abort();
    for (int32_t y = 0; y < picture->height; y++)
        for (int32_t x = picture->spans[y].x0; x < picture->spans[y].x1; x++)
            hash =
                (hash ^ picture->pixels[(size_t)y * picture->stride + (size_t)x]) * 0x100000001b3U;
    return hash;
}

static uint32_t run_round(splatter *painters, uint32_t count, uint64_t *hash)
{
    const int32_t width = 1 + (int32_t)below(300), height = 1 + (int32_t)below(200);
    const view eye = look_from(random_camera(), width, height);
    const splat_picture picture = make_picture(width, height);
    for (row_span *span = (row_span *)picture.spans; span < picture.spans + height; span++)
        if (below(4) == 0) {
            span->x0 = (int32_t)below((uint32_t)width);
            span->x1 = (int32_t)below((uint32_t)width + 1);
        }
    footprint stamp = {below(3), 3};
    stamp.size = stamp.shape == SPLAT_SQUARE ? 1 + (int32_t)below(LARGEST_SPLAT) : 3;
    const bool fill = below(2);
    depth_image *images[2] = {make_relief(1, below), NULL};
    images[1] = make_relief(4, below);
    run_list whole = {0}, clipped = {0};
    for (uint32_t i = below(2); i < 2; i++)
        if (!warp_list_runs(&whole, images[i], &eye, false) ||
            !warp_list_runs(&clipped, images[i], &eye, true))
            abort();

    const uint64_t expected = paint(&painters[0], &whole, stamp, &picture, fill);
    uint32_t failures = 0;
    for (uint32_t i = 0; i < 2 * count; i++)
        if (paint(&painters[i / 2], i % 2 ? &clipped : &whole, stamp, &picture, fill) != expected) {
            printf("painter %u differs: clipping %u, shape %d, size %d\n", i / 2, i % 2,
                   stamp.shape, stamp.size);
            failures++;
        }
    *hash = *hash * 31 + expected;
    free(whole.items);
    free(clipped.items);
    depth_image_free(images[0]);
    depth_image_free(images[1]);
    free_picture(&picture);
    return failures;
}

int main(void)
{
    static const char *const NAMES[] = {"best", "scalar", "sse2", "avx2", "avx512", "neon"};
    const char *seed = getenv("TEST_SEED");
    state = seed ? strtoull(seed, NULL, 10) : state;
    printf("TEST_SEED=%llu\n", (unsigned long long)state);
    ras_pool *pools[POOLS] = {NULL};
    if (ras_pool_create(2, &pools[1]) != RAS_OK || ras_pool_create(5, &pools[2]) != RAS_OK)
        return EXIT_FAILURE;
    splatter painters[RAS_ISA_NEON * POOLS] = {splatter_make(NULL, RAS_ISA_SCALAR)};
    uint32_t count = 1, failures = 0;
    for (ras_isa isa = RAS_ISA_SSE2; isa <= RAS_ISA_NEON; isa++) {
        for (uint32_t i = 0; ras_isa_available(isa) && i < POOLS; i++)
            painters[count++] = splatter_make(pools[i], isa);
        if (ras_isa_available(isa) && painters[count - 1].kernels)
            printf("ran %s\n", NAMES[isa]);
    }
    uint64_t hash = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        /* Half way, the serial numbers are about to run out. */
        for (uint32_t i = 0; round == ROUNDS / 2 && i < count; i++)
            painters[i].base = INT32_MAX - 100000;
        failures += run_round(painters, count, &hash);
    }
    for (uint32_t i = 0; i < count; i++)
        splatter_free(&painters[i]);
    for (uint32_t i = 0; i < POOLS; i++)
        ras_pool_destroy(pools[i]);
    printf("hash %016llx\n", (unsigned long long)hash);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
