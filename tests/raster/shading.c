/* What colour a surface has, against closed forms. */
#include "tests/raster/canvas.h"

#include <math.h>

static double blue_at(int x, int y)
{
    return pixels[y][x] & 0xff;
}

START_TEST(textures_and_colours_are_perspective_correct)
{
    uint32_t ramp[256];
    for (uint32_t i = 0; i < 256; i++)
        ramp[i] = BLACK | i;
    /* A floor from behind the eye to 8 ahead; u and the blue of the corners both grow with it. */
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = (const float[]){-50, -1, 2, 50, -1, 2, 50, -1, -8, -50, -1, -8};
    options.uvs = (const float[]){0, 0, 0, 1, 1, 1, 1, 0};
    options.indices = (const uint32_t[]){0, 1, 2, 0, 2, 3};
    options.vertex_count = 4;
    options.primitive_count = 2;
    ras_draw draws[2] = {in_perspective(make_mesh(&options), WHITE)};
    draws[0].texture = make_texture(ramp, 256, 1, RAS_FILTER_BILINEAR, RAS_WRAP_CLAMP);
    options.colors = (const uint32_t[]){BLACK, BLACK, BLUE, BLUE};
    draws[1] = in_perspective(make_mesh(&options), WHITE);
    for (int i = 0; i < 2; i++) {
        paint(&draws[i], 1);
        for (int y = 64 + 8; y < SIDE; y++) {
            const double share = (1 / ((y + 0.5) / SIDE * 2 - 1) + 2) / 10;
            for (int x = 0; x < SIDE; x += 9)
                ck_assert_double_eq_tol(blue_at(x, y), i ? share * 255 : share * 256 - 0.5, 0.51);
        }
    }
}
END_TEST

START_TEST(a_texture_of_any_size_maps_texel_to_pixel)
{
    enum { WIDTH = 37, HEIGHT = 11 };
    uint32_t texels[HEIGHT][WIDTH];
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        texels[i / WIDTH][i % WIDTH] = BLACK | random_bits();
    for (ras_filter filter = RAS_FILTER_TRILINEAR; filter <= RAS_FILTER_NEAREST; filter++) {
        ras_draw draw = rectangle(0, 0, WIDTH, HEIGHT, 0.5f, WHITE, 1);
        draw.texture = make_texture(&texels[0][0], WIDTH, HEIGHT, filter, RAS_WRAP_REPEAT);
        paint(&draw, 1);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            ck_assert_uint_eq(pixels[i / WIDTH][i % WIDTH], texels[i / WIDTH][i % WIDTH]);
    }
}
END_TEST

START_TEST(each_wrap_mode_continues_in_its_own_way)
{
    static const uint32_t EXPECTED[3][6] = {
        [RAS_WRAP_REPEAT] = {RED, GREEN, BLUE, RED, GREEN, BLUE},
        [RAS_WRAP_CLAMP] = {RED, GREEN, BLUE, BLUE, BLUE, BLUE},
        [RAS_WRAP_MIRROR] = {RED, GREEN, BLUE, BLUE, GREEN, RED}};
    for (ras_wrap wrap = RAS_WRAP_REPEAT; wrap <= RAS_WRAP_MIRROR; wrap++)
        for (int upright = 0; upright < 2; upright++) {
            ras_draw draw = rectangle(0, 0, 6, 6, 0.5f, WHITE, 2);
            draw.texture = make_texture(EXPECTED[0], upright ? 1 : 3, upright ? 3 : 1,
                                        RAS_FILTER_BILINEAR, wrap);
            paint(&draw, 1);
            for (int i = 0; i < 6; i++)
                ck_assert_uint_eq(upright ? pixels[i][2] : pixels[2][i], EXPECTED[wrap][i]);
        }
}
END_TEST

START_TEST(bilinear_filtering_crosses_the_seam_of_a_repeat)
{
    ras_draw draw = rectangle(0, 0, 16, 16, 0.5f, WHITE, 1);
    draw.texture =
        make_texture((const uint32_t[]){BLACK, BLUE}, 2, 1, RAS_FILTER_BILINEAR, RAS_WRAP_REPEAT);
    paint(&draw, 1);
    ck_assert_double_eq_tol(blue_at(0, 0), 255 * 3.5 / 8, 0.51);
    ck_assert_double_eq_tol(blue_at(6, 0), 255 * 2.5 / 8, 0.51);
    ck_assert_double_eq_tol(blue_at(15, 0), 255 * 4.5 / 8, 0.51);
}
END_TEST

/* The first pixel is put on the centre of a white texel of a 2x2 chequer, whose next level is grey.
 */
static double chequer_at_scale(double texels_per_pixel, ras_filter filter)
{
    const float side = (float)(64 / texels_per_pixel),
                start = (float)(0.5 - 0.5 / texels_per_pixel);
    ras_draw draw = rectangle(start, start, start + side, start + side, 0.5f, WHITE, 32);
    draw.texture =
        make_texture((const uint32_t[]){WHITE, BLACK, BLACK, WHITE}, 2, 2, filter, RAS_WRAP_REPEAT);
    paint(&draw, 1);
    return blue_at(0, 0);
}

START_TEST(mipmaps_take_over_as_a_texture_shrinks)
{
    ck_assert_double_eq(chequer_at_scale(2, RAS_FILTER_BILINEAR), 255);
    ck_assert_double_eq(chequer_at_scale(2, RAS_FILTER_TRILINEAR), 128);
    ck_assert_double_eq_tol(chequer_at_scale(sqrt(2), RAS_FILTER_TRILINEAR), 191.5, 1.1);
    ck_assert_double_eq(chequer_at_scale(1.3, RAS_FILTER_MIPMAP), 255);
    ck_assert_double_eq(chequer_at_scale(1.5, RAS_FILTER_MIPMAP), 128);
}
END_TEST

START_TEST(a_light_map_multiplies_with_its_own_coordinates)
{
    ras_draw draw = rectangle(0, 0, 8, 8, 0.5f, 0xffffff80, 4);
    draw.texture =
        make_texture((const uint32_t[]){WHITE, BLUE}, 2, 1, RAS_FILTER_NEAREST, RAS_WRAP_REPEAT);
    draw.light_map = make_texture((const uint32_t[]){WHITE, 0xff404040}, 2, 1, RAS_FILTER_NEAREST,
                                  RAS_WRAP_CLAMP);
    paint(&draw, 1);
    ck_assert_uint_eq(pixels[0][2], 0xffffff80);
    ck_assert_uint_eq(pixels[0][3], 0xff000080);
    ck_assert_uint_eq(pixels[0][4], 0xff404020);
    ck_assert_uint_eq(pixels[0][5], 0xff000020);
}
END_TEST

START_TEST(lights_follow_lambert_from_either_side)
{
    const float walls[2][9] = {{-9, -9, -2, 9, -9, -2, 0, 9, -2},
                               {9, -9, -2, -9, -9, -2, 0, 9, -2}};
    ras_light light = {.color = {1, 1, 0.5f},
                       .position = {0, 0, -1},
                       .direction = {0, 0, -1},
                       .range = 2,
                       .cos_inner = 0.9f,
                       .cos_outer = 0.7f};
    ras_lighting lighting = {
        .sky = {0, 0, 0.3f}, .ground = {0, 0, 0.1f}, .lights = &light, .light_count = 1};
    for (int run = 0; run < 6; run++) {
        light.kind = run / 2;
        ras_draw draw = in_perspective(make_triangles(walls[run % 2], 1), WHITE);
        draw.lighting = &lighting;
        paint(&draw, 1);
        for (int x = 0; x < SIDE; x++) {
            const double across = ((x + 0.5) / SIDE * 2 - 1) * 2, up = 2.0 / SIDE;
            const double squared = across * across + up * up + 1, cosine = 1 / sqrt(squared);
            const double lamp = cosine * 4 / (4 + squared),
                         cone = fmin(fmax((cosine - 0.7) / 0.2, 0), 1);
            const double strengths[] = {1, lamp, lamp * cone};
            ck_assert_double_eq_tol(blue_at(x, 63), 255 * sqrt(0.2 + 0.5 * strengths[light.kind]),
                                    0.51);
        }
    }
}
END_TEST

/* The vector kernels light a triangle once if its normals are alike and there is no lamp. */
START_TEST(light_is_even_only_with_like_normals_and_no_lamp)
{
    static const float CORNERS[] = {0, 0, 0.5f, 0, 2 * SIDE, 0.5f, 2 * SIDE, 0, 0.5f};
    enum { COMPONENTS = 9, ALIKE = COMPONENTS, UNDER_A_LAMP };
    for (int changed = 0; changed <= UNDER_A_LAMP; changed++) {
        float normals[COMPONENTS] = {1, 2, 3, 1, 2, 3, 1, 2, 3};
        if (changed < COMPONENTS)
            normals[changed] += 4;
        ras_mesh_options options = ras_mesh_defaults();
        options.positions = CORNERS;
        options.normals = normals;
        options.indices = (const uint32_t[]){0, 1, 2};
        options.vertex_count = 3;
        options.primitive_count = 1;
        ras_light light = ras_light_defaults();
        light.kind = changed == UNDER_A_LAMP ? RAS_LIGHT_POINT : RAS_LIGHT_DIRECTIONAL;
        light.position[2] = light.range = SIDE;
        const ras_lighting lighting = {{0.5f, 0.5f, 0.5f}, {0}, {0, 0, SIDE}, &light, 1};
        ras_draw draw = in_pixels(make_mesh(&options), 0xff808080U);
        draw.lighting = &lighting;
        paint(&draw, 1);
        ck_assert_uint_ne(pixels[0][0], BLACK);
        ck_assert_int_eq(count_pixels(pixels[0][0]) == SIDE * SIDE, changed == ALIKE);
    }
}
END_TEST

START_TEST(a_backdrop_shows_through_its_mesh)
{
    static uint32_t picture[20][30];
    for (int i = 0; i < 20 * 30; i++)
        picture[i / 30][i % 30] = BLACK | random_bits();
    const ras_backdrop backdrop = {&picture[0][0], 30, {51, 49, 78, 69}, false};
    ras_draw draw = rectangle(0, 55, SIDE, SIDE, 0.5f, RED, 1);
    draw.backdrop = &backdrop;
    paint(&draw, 1);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            ck_assert_uint_eq(pixels[y][x], x >= 51 && x < 78 && y >= 55 && y < 69
                                                ? picture[y - 49][x - 51]
                                                : BLACK);
}
END_TEST

/* From sizes that no window fits, and scales at which none holds a stamp, to well beyond both. */
START_TEST(magnified_texels_blend_up_to_every_border)
{
    enum { LARGEST = 6 };
    uint32_t texels[LARGEST * LARGEST];
    for (int i = 0; i < LARGEST * LARGEST; i++)
        texels[i] = BLACK | random_bits();
    for (int32_t size = 1; size <= LARGEST; size++)
        for (ras_wrap wrap = RAS_WRAP_REPEAT; wrap <= RAS_WRAP_MIRROR; wrap++)
            for (int32_t scale = 1; scale <= 27; scale *= 3) {
                const float repeats = (float)SIDE / (float)(size * scale);
                ras_draw draw = rectangle(0, 0, SIDE, SIDE, 0.5f, WHITE, repeats);
                draw.texture =
                    make_texture(texels, size, LARGEST + 1 - size,
                                 size % 3 ? RAS_FILTER_TRILINEAR : RAS_FILTER_BILINEAR, wrap);
                paint(&draw, 1);
                ck_assert_uint_eq(count_pixels(BLACK), 0);
            }
}
END_TEST

/* The line at which a pixel spans one texel moves across the blocks of a floor and of a ceiling.
 * The second level is grey, so that the reference differs wherever it is wrongly left out. */
START_TEST(the_first_level_ends_within_a_block)
{
    const uint32_t squares[] = {BLACK, WHITE, WHITE, BLACK};
    const ras_texture *texture = make_texture(squares, 2, 2, RAS_FILTER_TRILINEAR, RAS_WRAP_REPEAT);
    for (int step = 0; step < 48; step++) {
        const float y = step % 2 ? 1 : -1, repeats = 4 * powf(1.1f, (float)step);
        const float across = step % 4 < 2 ? repeats : -repeats;
        ras_mesh_options options = ras_mesh_defaults();
        options.positions = (const float[]){-20, y, 1, 20, y, 1, 0, y, -30};
        options.uvs = (const float[]){0, 0, across, 0, 0, repeats};
        options.indices = (const uint32_t[]){0, 1, 2};
        options.vertex_count = 3;
        options.primitive_count = 1;
        ras_draw draw = in_perspective(make_mesh(&options), WHITE);
        draw.cull = RAS_CULL_NONE;
        draw.texture = texture;
        paint(&draw, 1);
        ck_assert_uint_lt(count_pixels(BLACK), SIDE * SIDE * 3 / 4);
    }
}
END_TEST

Suite *shading_suite(void)
{
    return SUITE_OF(
        "shading", textures_and_colours_are_perspective_correct,
        a_texture_of_any_size_maps_texel_to_pixel, each_wrap_mode_continues_in_its_own_way,
        bilinear_filtering_crosses_the_seam_of_a_repeat, mipmaps_take_over_as_a_texture_shrinks,
        a_light_map_multiplies_with_its_own_coordinates, lights_follow_lambert_from_either_side,
        magnified_texels_blend_up_to_every_border, the_first_level_ends_within_a_block,
        light_is_even_only_with_like_normals_and_no_lamp, a_backdrop_shows_through_its_mesh);
}
