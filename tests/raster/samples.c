/* Four samples in a pixel, against geometry and against frames of one sample. */
#include "tests/raster/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = RAS_SMOOTH_SAMPLES };

/* The standard pattern, in pixels from the centre. */
static const float OFFSETS[SAMPLES][2] = {
    {-0.125f, -0.375f}, {0.375f, -0.125f}, {-0.375f, 0.125f}, {0.125f, 0.375f}};

static ras_frame smooth_frame(void)
{
    ras_frame frame = whole_frame();
    frame.samples = SAMPLES;
    return frame;
}

static void paint_smooth(const ras_draw *draws, size_t count)
{
    const ras_frame frame = smooth_frame();
    paint_frame(&frame, draws, count);
}

static int32_t channel(uint32_t color, uint32_t number)
{
    return (int32_t)(color >> 8 * number & 0xff);
}

/* On a grid of sixteenths, so that moving it by a sample's offset rounds nothing. */
static float random_place(double low, double high)
{
    return (float)(floor(random_between(low, high) * 16) / 16);
}

/* White where a (x - x0) + b (y - y0) is positive. */
static ras_draw half_plane(float x0, float y0, float a, float b)
{
    const float far = 512,
                corners[] = {x0 + far * b, y0 - far * a, 0.5f,         x0 - far * b, y0 + far * a,
                             0.5f,         x0 + far * a, y0 + far * b, 0.5f};
    return in_pixels(make_triangles(corners, 1), WHITE);
}

/* The share of a unit square where a x + b y + distance is positive, from its centre. */
static double covered_share(double a, double b, double distance)
{
    const double wide = fmax(fabs(a), fabs(b)), narrow = fmin(fabs(a), fabs(b));
    const double left = fmax((wide + narrow) / 2 - fabs(distance), 0);
    const double lesser =
        left < narrow ? left * left / (2 * wide * narrow) : (left - narrow / 2) / wide;
    return distance < 0 ? lesser : 1 - lesser;
}

START_TEST(an_edge_comes_close_to_the_area_that_it_covers)
{
    double squares[2] = {0, 0};
    for (uint32_t i = 0; i < 12; i++) {
        const float x0 = random_place(50, 70), y0 = random_place(50, 70);
        const float a = (float)cos(0.04 + 0.55 * i), b = (float)sin(0.04 + 0.55 * i);
        const ras_draw draw = half_plane(x0, y0, a, b);
        for (uint32_t smooth = 0; smooth < 2; smooth++) {
            (smooth ? paint_smooth : paint)(&draw, 1);
            double sum = 0, worst = 0;
            for (int32_t y = 0; y < SIDE; y++)
                for (int32_t x = 0; x < SIDE; x++) {
                    const double error =
                        channel(pixels[y][x], 0) / 255.0 -
                        covered_share(a, b, a * (x + 0.5 - x0) + b * (y + 0.5 - y0));
                    squares[smooth] += error * error;
                    sum += error;
                    worst = fmax(worst, fabs(error));
                }
            /* The worst edge runs through two samples at once, and is 5/16 off. */
            ck_assert_msg(!smooth || (worst < 0.32 && fabs(sum) < 4), "%g %g", worst, sum);
        }
    }
    ck_assert_double_lt(squares[1], squares[0] / 6);
}
END_TEST

/* Triangles of one size. Each lies at a depth of its own, which no rounding can reorder. */
static ras_draw random_triangles(double size, float depth)
{
    float corners[4][3][3];
    for (uint32_t i = 0; i < 4; i++) {
        const double x = random_between(0, SIDE), y = random_between(0, SIDE);
        for (uint32_t corner = 0; corner < 3; corner++) {
            corners[i][corner][0] = random_place(x - size, x + size);
            corners[i][corner][1] = random_place(y - size, y + size);
            corners[i][corner][2] = depth + (float)i / 4096;
        }
    }
    ras_draw draw = in_pixels(make_triangles(&corners[0][0][0], 4), random_bits());
    draw.alpha = random_below(4) ? RAS_ALPHA_OPAQUE : RAS_ALPHA_BLEND;
    return draw;
}

/* Draws the frame once for each sample, moved so that the sample lies at the pixel's centre. */
static void assert_mean_of_moved_frames(const ras_draw *draws, size_t count)
{
    static int32_t sums[SIDE][SIDE][3];
    static float nearest[SIDE][SIDE];
    memset(sums, 0, sizeof sums);
    memset(nearest, 0, sizeof nearest);
    ras_draw *moved = calloc(count, sizeof *moved);
    ck_assert_ptr_nonnull(moved);
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        for (size_t i = 0; i < count; i++) {
            moved[i] = draws[i];
            moved[i].clip_from_model[3] -= OFFSETS[sample][0] * 2 / SIDE;
            moved[i].clip_from_model[7] += OFFSETS[sample][1] * 2 / SIDE;
        }
        paint(moved, count);
        for (int32_t y = 0; y < SIDE; y++)
            for (int32_t x = 0; x < SIDE; x++) {
                nearest[y][x] = fmaxf(nearest[y][x], depths[y][x]);
                for (uint32_t i = 0; i < 3; i++)
                    sums[y][x][i] += channel(pixels[y][x], i);
            }
    }
    free(moved);
    paint_smooth(draws, count);
    uint32_t wrong = 0;
    for (int32_t y = 0; y < SIDE; y++)
        for (int32_t x = 0; x < SIDE; x++)
            for (uint32_t i = 0; i < 3; i++)
                wrong += channel(pixels[y][x], i) != (sums[y][x][i] + 2) / SAMPLES ||
                         fabsf(depths[y][x] - nearest[y][x]) > 1e-6f;
    ck_assert_uint_eq(wrong, 0);
}

START_TEST(flat_colours_are_the_mean_of_four_moved_frames)
{
    enum { DRAWS = 120 };
    static const double SIZES[] = {0.4, 0.8, 1.5, 4, 12, 50};
    static ras_draw draws[DRAWS];
    for (uint32_t i = 0; i < DRAWS; i++) {
        const uint32_t size = i % 6, layer = size * 20 + i / 6;
        draws[i] = random_triangles(SIZES[size], 0.9f - (float)layer / 256);
    }
    assert_mean_of_moved_frames(draws, DRAWS);
}
END_TEST

START_TEST(surfaces_that_cross_meet_smoothly)
{
    const float slanted[] = {-200, -100, 0.2f, 400, -100, 0.8f, 50, 400, 0.5f};
    const ras_draw draws[] = {rectangle(0, 0, SIDE, SIDE, 0.47771f, RED, 1),
                              in_pixels(make_triangles(slanted, 1), BLUE)};
    assert_mean_of_moved_frames(draws, 2);
    ck_assert_uint_gt(SIDE * SIDE - count_pixels(RED) - count_pixels(BLUE), SIDE / 2);
}
END_TEST

START_TEST(the_rim_of_a_cut_out_is_smooth)
{
    ras_draw draw = rectangle(0.25f, 0.5f, 100.25f, 100.5f, 0.5f, WHITE, 1);
    draw.texture = make_texture((const uint32_t[]){WHITE, 0xffffff, 0xffffff, WHITE}, 2, 2,
                                RAS_FILTER_NEAREST, RAS_WRAP_CLAMP);
    draw.alpha = RAS_ALPHA_TEST;
    paint_smooth(&draw, 1);
    ck_assert_uint_eq(pixels[20][49], WHITE);
    ck_assert_uint_eq(pixels[20][50], 0xff404040);
    ck_assert_uint_eq(pixels[50][20], 0xff808080);
}
END_TEST

/* A sample that two triangles shared, or that both missed, would show in the blend. */
START_TEST(shared_edges_show_no_crack_and_no_dot)
{
    enum { SPOKES = 300 };
    static float positions[SPOKES + 1][3] = {{61.3f, 66.9f, 0.5f}};
    static uint32_t indices[SPOKES][3];
    for (uint32_t i = 0; i < SPOKES; i++) {
        const double angle = 2 * acos(-1) * i / SPOKES;
        positions[i + 1][0] = (float)(64 + 100 * cos(angle));
        positions[i + 1][1] = (float)(64 + 100 * sin(angle));
        positions[i + 1][2] = 0.5f;
        indices[i][1] = i + 1;
        indices[i][2] = (i + 1) % SPOKES + 1;
    }
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = &positions[0][0];
    options.indices = &indices[0][0];
    options.vertex_count = SPOKES + 1;
    options.primitive_count = SPOKES;
    ras_draw draw = in_pixels(make_mesh(&options), 0x80ffffff);
    paint_smooth(&draw, 1);
    ck_assert_uint_eq(count_pixels(WHITE), (size_t)SIDE * SIDE);
    draw.alpha = RAS_ALPHA_BLEND;
    paint_smooth(&draw, 1);
    ck_assert_uint_eq(count_pixels(0xff808080), (size_t)SIDE * SIDE);
}
END_TEST

/* A steep ramp would show the diagonal, if its pixels were shaded off their centres on average. */
START_TEST(the_inside_of_a_surface_keeps_its_colours)
{
    static uint32_t plain[SIDE][SIDE];
    ras_draw draw = rectangle(0, 0, 16, 13, 0.5f, WHITE, 1);
    draw.texture =
        make_texture((const uint32_t[]){BLACK, WHITE}, 2, 1, RAS_FILTER_BILINEAR, RAS_WRAP_CLAMP);
    paint(&draw, 1);
    memcpy(plain, pixels, sizeof plain);
    paint_smooth(&draw, 1);
    for (int32_t y = 0; y < 13; y++)
        for (int32_t x = 0; x < 16; x++)
            ck_assert_int_le(abs(channel(pixels[y][x], 0) - channel(plain[y][x], 0)), 1);
}
END_TEST

START_TEST(a_mask_cuts_along_the_samples_of_its_mesh)
{
    static uint32_t direct[SIDE][SIDE];
    const ras_draw shape = half_plane(60.3f, 64, 0.8f, 0.6f);
    paint_smooth(&shape, 1);
    memcpy(direct, pixels, sizeof direct);
    ras_mask *mask;
    ck_assert_int_eq(ras_mask_create(SIDE, SIDE, &mask), RAS_OK);
    ras_mask_add(mask, shape.mesh, shape.clip_from_model);
    ras_draw masked = rectangle(0, 0, SIDE, SIDE, 0.5f, WHITE, 1);
    masked.mask = mask;
    paint_smooth(&masked, 1);
    ras_mask_destroy(mask);
    ck_assert_mem_eq(pixels, direct, sizeof direct);
}
END_TEST

START_TEST(a_line_keeps_its_weight)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.topology = RAS_LINES;
    options.positions = (const float[]){10, 20.3f, 0.5f, 110, 31.7f, 0.5f};
    options.indices = (const uint32_t[]){0, 1};
    options.vertex_count = 2;
    options.primitive_count = 1;
    const ras_draw draw = in_pixels(make_mesh(&options), WHITE);
    paint_smooth(&draw, 1);
    for (int32_t x = 0; x < SIDE; x++) {
        int32_t sum = 0;
        for (int32_t y = 0; y < SIDE; y++)
            sum += channel(pixels[y][x], 0);
        ck_assert_int_le(abs(sum - (x >= 10 && x < 110 ? 255 : 0)), 1);
    }
    ck_assert_uint_lt(count_pixels(WHITE), 50);
}
END_TEST

/* The picture has the window's own shape, on red. Resolved first, it would tinge the rim. */
START_TEST(a_backdrop_with_samples_leaves_an_exact_rim)
{
    static uint32_t direct[SIDE][SIDE], kept[SIDE][SIDE][SAMPLES];
    ras_draw draw = half_plane(60.3f, 64, 0.28f, 0.96f);
    paint_smooth(&draw, 1);
    memcpy(direct, pixels, sizeof direct);
    ras_frame frame = smooth_frame();
    frame.pixels = &kept[0][0][0];
    frame.depths = NULL;
    frame.stride = (size_t)SIDE * SAMPLES;
    frame.background = RED;
    frame.keep_samples = true;
    paint_frame(&frame, &draw, 1);
    draw.color = BLUE;
    draw.backdrop = &(ras_backdrop){frame.pixels, frame.stride, {0, 0, SIDE, SIDE}, true};
    paint_smooth(&draw, 1);
    ck_assert_mem_eq(pixels, direct, sizeof direct);
}
END_TEST

START_TEST(other_counts_of_samples_are_refused)
{
    ras_context *context;
    ck_assert_int_eq(ras_context_create(NULL, RAS_ISA_BEST, &context), RAS_OK);
    ras_frame frame = whole_frame();
    for (frame.samples = 0; frame.samples <= 8; frame.samples++)
        ck_assert_int_eq(ras_render(context, &frame, NULL, 0),
                         frame.samples <= 1 || frame.samples == SAMPLES ? RAS_OK
                                                                        : RAS_ERROR_ARGUMENT);
    frame.keep_samples = true;
    for (frame.samples = 1; frame.samples <= SAMPLES; frame.samples += 3)
        ck_assert_int_eq(ras_render(context, &frame, NULL, 0), RAS_ERROR_ARGUMENT);
    frame = whole_frame();
    ras_draw draw = rectangle(0, 0, 1, 1, 0.5f, WHITE, 1);
    draw.backdrop = &(ras_backdrop){frame.pixels, SIDE, {0, 0, 1, 1}, true};
    ck_assert_int_eq(ras_render(context, &frame, &draw, 1), RAS_ERROR_ARGUMENT);
    ras_context_destroy(context);
}
END_TEST

Suite *samples_suite(void)
{
    return SUITE_OF(
        "samples", an_edge_comes_close_to_the_area_that_it_covers,
        flat_colours_are_the_mean_of_four_moved_frames, surfaces_that_cross_meet_smoothly,
        the_rim_of_a_cut_out_is_smooth, shared_edges_show_no_crack_and_no_dot,
        the_inside_of_a_surface_keeps_its_colours, a_mask_cuts_along_the_samples_of_its_mesh,
        a_line_keeps_its_weight, a_backdrop_with_samples_leaves_an_exact_rim,
        other_counts_of_samples_are_refused);
}
