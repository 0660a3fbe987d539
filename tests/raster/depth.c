/* Which surface is seen: depth, ties, occlusion culling, the alpha test and blending. */
#include "tests/raster/canvas.h"

#include <math.h>

START_TEST(depth_is_that_of_a_cast_ray)
{
    const float ground[] = {-900, -1, 50, 900, -1, 50, 0, -1, -900};
    const ras_draw draw = in_perspective(make_triangles(ground, 1), WHITE);
    paint(&draw, 1);
    for (int y = 0; y < SIDE; y++) {
        const double down = (y + 0.5) / SIDE * 2 - 1;
        for (int x = 0; x < SIDE; x++)
            ck_assert_double_eq_tol(depths[y][x], down > 0 ? 0.1 * down : 0, 1e-5);
    }
}
END_TEST

START_TEST(near_and_far_planes_cut)
{
    const float ground[] = {-900, -1, 50, 900, -1, 50, 0, -1, -900};
    ras_draw draw = in_perspective(make_triangles(ground, 1), WHITE);
    ras_perspective(1, 1, 2, 8, draw.clip_from_model);
    paint(&draw, 1);
    for (int y = 0; y < SIDE; y++)
        ck_assert_uint_eq(pixels[y][20], y >= 64 + 8 && y < 64 + 32 ? WHITE : BLACK);
}
END_TEST

START_TEST(the_nearer_wins_and_then_the_later)
{
    const ras_draw draws[] = {rectangle(0, 0, 40, 40, 0.7f, RED, 1),
                              rectangle(20, 20, 100, 100, 0.5f, GREEN, 1),
                              rectangle(80, 80, 90, 90, 0.5f, BLUE, 1)};
    paint(draws, 3);
    ck_assert_uint_eq(count_pixels(RED), 1600);
    ck_assert_uint_eq(count_pixels(BLUE), 100);
    const ras_draw turned[] = {draws[2], draws[1], draws[0]};
    paint(turned, 3);
    ck_assert_uint_eq(count_pixels(RED), 1600);
    ck_assert_uint_eq(count_pixels(BLUE), 0);
}
END_TEST

START_TEST(occlusion_skips_only_what_is_hidden)
{
    const ras_draw draws[] = {rectangle(30, 30, 90, 90, 0.2f, RED, 1),
                              rectangle(30, 30, 101, 40, 0.2f, BLUE, 1),
                              rectangle(0, 0, 100, SIDE, 0.6f, GREEN, 1)};
    ras_frame frame = whole_frame();
    ck_assert_uint_eq(paint_frame(&frame, draws, 3).triangles, 4);
    ck_assert_uint_eq(count_pixels(BLUE), 10);
    frame.occlusion = false;
    ck_assert_uint_eq(paint_frame(&frame, draws, 3).triangles, 6);
}
END_TEST

START_TEST(the_alpha_test_cuts_colour_and_depth)
{
    ras_draw draws[] = {rectangle(0, 0, SIDE, SIDE, 0.2f, BLUE, 1),
                        rectangle(0, 0, SIDE, SIDE, 0.6f, WHITE, 1)};
    draws[1].texture = make_texture((const uint32_t[]){0x7fff0000, 0x80ff0000}, 2, 1,
                                    RAS_FILTER_NEAREST, RAS_WRAP_CLAMP);
    draws[1].alpha = RAS_ALPHA_TEST;
    paint(draws, 2);
    ck_assert_uint_eq(pixels[5][63], BLUE);
    ck_assert_uint_eq(pixels[5][64], RED);
    ck_assert_float_eq(depths[5][63], 0.2f);
    ck_assert_float_eq(depths[5][64], 0.6f);
}
END_TEST

/* No order of the two panes is right for both halves of the frame. */
START_TEST(crossing_panes_blend_back_to_front_at_each_pixel)
{
    const float rising[] = {0, -200, 0.3f, 0, 400, 0.3f, 256, 64, 0.7f};
    const float falling[] = {0, -200, 0.5f, 0, 400, 0.5f, 256, 64, 0.1f};
    ras_draw draws[] = {in_pixels(make_triangles(rising, 1), 0x80ff0000),
                        in_pixels(make_triangles(falling, 1), 0x800000ff),
                        rectangle(0, 100, SIDE, SIDE, 0.4f, GREEN, 1)};
    draws[0].alpha = draws[1].alpha = RAS_ALPHA_BLEND;
    paint(draws, 3);
    ck_assert_uint_eq(pixels[64][20], 0xff400080);
    ck_assert_uint_eq(pixels[64][100], 0xff800040);
    ck_assert_uint_eq(pixels[110][20], 0xff007f80);
    ck_assert_uint_eq(pixels[110][100], 0xff807f00);
    ck_assert_float_eq(depths[64][20], 0);
}
END_TEST

START_TEST(every_one_of_many_layers_is_blended)
{
    enum { LAYERS = 20 };
    ras_draw draws[LAYERS];
    double expected = 0;
    for (int i = 0; i < LAYERS; i++) {
        draws[i] = rectangle(0, 0, 70, 70, (float)(1 + i * 7 % 5) / 8, 0x10ffffff, 1);
        draws[i].alpha = RAS_ALPHA_BLEND;
        expected = rint(expected + (255 - expected) * 0x10 / 255);
    }
    paint(draws, LAYERS);
    ck_assert_uint_eq(count_pixels(BLACK | (uint32_t)expected * 0x010101), 4900);
}
END_TEST

START_TEST(a_clip_plane_cuts_triangles)
{
    ras_draw draw = rectangle(0, 0, SIDE, SIDE, 0.5f, RED, 1);
    /* x - z is not negative in the last quarter of the frame. */
    draw.clip_plane[0] = 1;
    draw.clip_plane[2] = -1;
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(RED), SIDE * SIDE / 4);
    ck_assert_uint_eq(pixels[0][SIDE - 1], RED);
    /* y - w / 2 in the top quarter. */
    draw.clip_plane[0] = draw.clip_plane[2] = 0;
    draw.clip_plane[1] = 1;
    draw.clip_plane[3] = -0.5f;
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(RED), SIDE * SIDE / 4);
    ck_assert_uint_eq(pixels[0][0], RED);
}
END_TEST

Suite *depth_suite(void)
{
    return SUITE_OF("depth", depth_is_that_of_a_cast_ray, near_and_far_planes_cut,
                    a_clip_plane_cuts_triangles, the_nearer_wins_and_then_the_later,
                    occlusion_skips_only_what_is_hidden, the_alpha_test_cuts_colour_and_depth,
                    crossing_panes_blend_back_to_front_at_each_pixel,
                    every_one_of_many_layers_is_blended);
}
