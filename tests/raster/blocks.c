/* What the vector kernels decide for whole blocks, at the edges of the bounds on which it rests.
 * Every picture is also compared with that of the reference, which has no blocks. */
#include "tests/raster/canvas.h"

#include <math.h>

enum { PIXELS = SIDE * SIDE };

#define GLASS 0x80ffffffU

static uint32_t below(uint64_t *state, uint32_t limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % limit;
}

/* To ask for depths would split every block before it is shaded. */
static ras_frame frame_of_colours(void)
{
    ras_frame frame = whole_frame();
    frame.depths = NULL;
    return frame;
}

/* A large triangle whose corners lie a few last bits off a slanted plane. */
static ras_draw near_the_plane(uint64_t *state, float slope, uint32_t color)
{
    float corners[9];
    for (float *corner = corners; corner < corners + 9; corner += 3) {
        corner[0] = (float)below(state, 4 * SIDE) - 1.5f * SIDE;
        corner[1] = (float)below(state, 4 * SIDE) - 1.5f * SIDE;
        corner[2] = 0.5f + slope * (corner[0] - corner[1]) + ldexpf((float)below(state, 3), -24);
    }
    ras_draw draw = in_pixels(make_triangles(corners, 1), color);
    draw.cull = RAS_CULL_NONE;
    if (below(state, 4) == 0)
        draw.scissor =
            (ras_rect){(int32_t)below(state, 40), (int32_t)below(state, 40),
                       SIDE - (int32_t)below(state, 40), SIDE - (int32_t)below(state, 40)};
    return draw;
}

START_TEST(planes_a_last_bit_apart_are_told_apart)
{
    enum { DRAWS = 80 }; /* more than a tile's queue holds */
    static const float SLOPES[] = {0, 1e-9f, -1e-8f, 1e-7f, -1e-4f, 5e-4f};
    uint64_t state = 1;
    for (size_t round = 0; round < sizeof SLOPES / sizeof *SLOPES; round++) {
        ras_draw draws[DRAWS];
        for (uint32_t i = 0; i < DRAWS; i++) {
            draws[i] = near_the_plane(&state, SLOPES[round], i % 8 ? BLACK + i : GLASS);
            draws[i].alpha = i % 8 ? RAS_ALPHA_OPAQUE : RAS_ALPHA_BLEND;
        }
        ras_frame frame = frame_of_colours();
        for (uint32_t run = 0; run < 4; run++) {
            frame.occlusion = run & 1;
            frame.samples = run & 2 ? RAS_SMOOTH_SAMPLES : 1;
            paint_frame(&frame, draws, DRAWS);
            ck_assert_uint_lt(count_pixels(BLACK), SIDE);
        }
    }
}
END_TEST

START_TEST(a_tie_for_a_whole_block_goes_to_the_later)
{
    const float cover[] = {-10, -10, 0.5f, -10, 900, 0.5f, 900, -10, 0.5f};
    /* Its second triangle is out of sight, but nearer: so this draw is the first to reach a tile.
     */
    const float early[] = {-10, -10, 0.5f, -10, 900, 0.5f, 900, -10, 0.5f,
                           -9,  -9,  0.9f, -9,  -5,  0.9f, -5,  -9,  0.9f};
    ras_draw draws[] = {in_pixels(make_triangles(cover, 1), RED),
                        in_pixels(make_triangles(early, 2), GREEN)};
    paint(draws, 2);
    ck_assert_uint_eq(count_pixels(GREEN), PIXELS);
    const ras_draw turned[] = {draws[1], draws[0]};
    paint(turned, 2);
    ck_assert_uint_eq(count_pixels(RED), PIXELS);
}
END_TEST

START_TEST(edges_from_the_ends_of_the_guard_band_keep_their_signs)
{
    const float reach = 0.49f * RAS_MAX_SIZE;
    const float half[] = {-reach, 0.25f - reach, 0.5f,          -reach, reach,
                          0.5f,   reach,         reach + 0.25f, 0.5f};
    const ras_draw draw = in_pixels(make_triangles(half, 1), RED);
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(RED), SIDE * (SIDE - 1) / 2);
}
END_TEST

/* Its plane has infinite terms, so that its depths are not numbers and become its nearest. */
START_TEST(a_plane_that_overflows_stays_within_its_scissor)
{
    const float steep[] = {-10, -10, 3e38f, -10, 900, -0.75f, 900, -10, -0.75f};
    ras_draw draws[] = {rectangle(0, 0, SIDE, SIDE, 0.5f, BLUE, 1),
                        in_pixels(make_triangles(steep, 1), RED)};
    draws[1].clip_from_model[10] = -1;
    draws[1].scissor = (ras_rect){5, 6, 95, 96};
    for (int blended = 0; blended < 2; blended++) {
        draws[1].alpha = blended ? RAS_ALPHA_BLEND : RAS_ALPHA_OPAQUE;
        paint(draws, 2);
        ck_assert_uint_eq(count_pixels(RED), 90UL * 90);
    }
}
END_TEST

START_TEST(glass_of_one_colour_counts_each_pane_in_front)
{
    ras_draw draws[] = {rectangle(0, 0, SIDE, SIDE, 0.2f, GLASS, 1),
                        rectangle(0, 0, 70, SIDE, 0.4f, GLASS, 1),
                        rectangle(0, 0, SIDE, 37, 0.3f, BLACK, 1)};
    draws[0].alpha = draws[1].alpha = RAS_ALPHA_BLEND;
    const ras_frame frame = frame_of_colours();
    paint_frame(&frame, draws, 3);
    ck_assert_uint_eq(count_pixels(BLACK), 37UL * (SIDE - 70));
    ck_assert_uint_eq(count_pixels(0xff808080U), 37 * 70 + (SIDE - 37) * (SIDE - 70));
    ck_assert_uint_eq(count_pixels(0xffc0c0c0U), (SIDE - 37) * 70UL);
}
END_TEST

START_TEST(the_outline_of_a_pane_counts_once_where_its_lines_meet)
{
    const float sliver[] = {5, 20.3f, 0.5f, 120, 24, 0.5f, 120, 20.3f, 0.5f};
    ras_draw draw = in_pixels(make_triangles(sliver, 1), GLASS);
    draw.alpha = RAS_ALPHA_BLEND;
    draw.wireframe = true;
    paint(&draw, 1);
    ck_assert_uint_gt(count_pixels(0xff808080U), 200);
    ck_assert_uint_eq(count_pixels(0xff808080U) + count_pixels(BLACK), PIXELS);
}
END_TEST

Suite *blocks_suite(void)
{
    return SUITE_OF("blocks", planes_a_last_bit_apart_are_told_apart,
                    a_tie_for_a_whole_block_goes_to_the_later,
                    edges_from_the_ends_of_the_guard_band_keep_their_signs,
                    a_plane_that_overflows_stays_within_its_scissor,
                    glass_of_one_colour_counts_each_pane_in_front,
                    the_outline_of_a_pane_counts_once_where_its_lines_meet);
}
