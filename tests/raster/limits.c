/* The vector kernels set up triangles in 16 bits where they can. These frames put triangles on both
 * sides of each limit of that, and compare colours and depths with the reference's. */
#include "tests/raster/canvas.h"

#include "raster/triangle.h"

#include <string.h>

enum { TURNS = 8, BIG_SIDE = RAS_MAX_SIZE };

static const float SUBPIXEL = 1.0f / SUBPIXELS;

/* Returns the number of pixels drawn. */
static uint32_t agree_on(ras_frame frame, const ras_draw *draw)
{
    static uint32_t colors[2][BIG_SIDE], depth_bits[2][BIG_SIDE];
    static float found[BIG_SIDE];
    static ras_context *contexts[RAS_ISA_NEON + 1];
    frame.depths = found;
    for (ras_isa isa = RAS_ISA_SCALAR; isa <= RAS_ISA_NEON; isa++) {
        if (!contexts[isa] && ras_context_create(NULL, isa, &contexts[isa]) == RAS_ERROR_ISA)
            continue;
        const size_t side = isa != RAS_ISA_SCALAR;
        frame.pixels = memset(colors[side], 0, sizeof colors[side]);
        memset(found, 0, sizeof found);
        ck_assert_int_eq(ras_render(contexts[isa], &frame, draw, 1), RAS_OK);
        memcpy(depth_bits[side], found, sizeof found);
        ck_assert_msg(memcmp(colors[0], colors[side], sizeof colors[0]) == 0 &&
                          memcmp(depth_bits[0], depth_bits[side], sizeof found) == 0,
                      "instruction set %d, %u samples", isa, frame.samples);
    }
    uint32_t drawn = 0;
    for (size_t i = 0; i < BIG_SIDE; i++)
        drawn += found[i] > 0;
    return drawn;
}

/* With one sample, with four, and with fine depths. The frame has at most BIG_SIDE pixels. */
static uint32_t agree(int32_t width, int32_t height, const float corners[9], ras_rect scissor)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = corners;
    options.indices = (const uint32_t[]){0, 1, 2};
    options.vertex_count = 3;
    options.primitive_count = 1;
    ras_mesh *mesh;
    ck_assert_int_eq(ras_mesh_create(&options, &mesh), RAS_OK);
    ras_draw draw = in_pixels(mesh, RED);
    draw.clip_from_model[0] = 2.0f / (float)width;
    draw.clip_from_model[5] = -2.0f / (float)height;
    draw.scissor = scissor;
    ras_frame frame = ras_frame_defaults(NULL, width, height);
    uint32_t drawn = agree_on(frame, &draw);
    frame.samples = RAS_SMOOTH_SAMPLES;
    drawn += agree_on(frame, &draw);
    frame.samples = 1;
    draw.fine_depths = true;
    drawn += agree_on(frame, &draw);
    ras_mesh_destroy(mesh);
    return drawn;
}

/* A triangle that is `length` wide and high, along a diagonal from (start, start), mirrored and
 * turned in the frame in every way. Its third corner lies `width` aside from the first. */
static uint32_t agree_on_diagonals(float start, float length, float width, ras_rect scissor)
{
    uint32_t drawn = 0;
    for (uint32_t turn = 0; turn < TURNS; turn++) {
        float corners[9] = {start, start, 0.9f, start + length, start + length, 0.1f,
                            start, start, 0.8f};
        corners[6 + turn / 4] += width;
        for (size_t i = 0; i < 9; i++)
            if (i % 3 < 2 && turn >> i % 3 & 1)
                corners[i] = SIDE - corners[i];
        drawn += agree(SIDE, SIDE, corners, scissor);
    }
    return drawn;
}

static const ras_rect EVERYWHERE = {0, 0, BIG_SIDE, BIG_SIDE};

/* Where the kernels change their way, and where 16 bits would overflow. */
START_TEST(triangles_agree_at_the_limits_of_length)
{
    static const int32_t LIMITS[] = {SMALL_SUBPIXELS, FINE_SUBPIXELS, SHORT_SUBPIXELS,
                                     INT16_MAX + 1, UINT16_MAX + 1};
    static const float STARTS[] = {0.5f, 0.999f, -20.25f};
    for (size_t limit = 0; limit < sizeof LIMITS / sizeof *LIMITS; limit++)
        for (int32_t over = -1; over <= 1; over++)
            for (size_t start = 0; start < sizeof STARTS / sizeof *STARTS; start++)
                ck_assert_uint_gt(agree_on_diagonals(STARTS[start],
                                                     (float)(LIMITS[limit] + over) * SUBPIXEL, 2,
                                                     EVERYWHERE),
                                  0);
}
END_TEST

/* At this length, a triangle is a hair if it is under three subpixels wide. */
START_TEST(triangles_agree_at_the_limit_of_hairs)
{
    const float length = (3 << HAIR_SHIFT) * SUBPIXEL;
    for (int32_t width = 1; width <= 4; width++)
        ck_assert_uint_gt(agree_on_diagonals(8.5f, length, (float)width * SUBPIXEL, EVERYWHERE), 0);
}
END_TEST

START_TEST(a_scissor_cuts_small_triangles_within_a_patch)
{
    for (int32_t inset = 0; inset <= 4; inset++) {
        const ras_rect scissor = {56 + inset, 57 + inset, 73 - inset, 72 - inset};
        ck_assert_uint_gt(agree_on_diagonals(52, 24, 8, scissor), 0);
    }
}
END_TEST

/* The widest and the highest frame end where the guard band does. */
START_TEST(triangles_agree_at_the_guard_band)
{
    static const float INSETS[] = {-1, -1.0f / SUBPIXELS, 0, 0.99f, 1, 1.01f, 3};
    for (size_t i = 0; i < sizeof INSETS / sizeof *INSETS; i++)
        for (int32_t end = 0; end < 2; end++) {
            const float tip = end ? BIG_SIDE - INSETS[i] : INSETS[i];
            const float base = end ? BIG_SIDE - 9 : 9;
            const float across[9] = {tip, 0.5f, 0.9f, base, -3, 0.5f, base, 4, 0.1f};
            const float down[9] = {0.5f, tip, 0.9f, -3, base, 0.5f, 4, base, 0.1f};
            ck_assert_uint_gt(agree(BIG_SIDE, 1, across, EVERYWHERE), 0);
            ck_assert_uint_gt(agree(1, BIG_SIDE, down, EVERYWHERE), 0);
        }
}
END_TEST

Suite *limits_suite(void)
{
    return SUITE_OF(
        "limits", triangles_agree_at_the_limits_of_length, triangles_agree_at_the_limit_of_hairs,
        a_scissor_cuts_small_triangles_within_a_patch, triangles_agree_at_the_guard_band);
}
