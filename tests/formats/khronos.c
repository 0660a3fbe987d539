/* Khronos's sample models show what their descriptions say, also when converted and exported. */
#include "tests/formats/probe.h"

#include <stdio.h>

enum { PATH_BYTES = 256, STEPS = 12 };

/* False if the samples are absent. */
static bool open_sample(const char *name, const char *extension, probe *model)
{
    char relative[PATH_BYTES];
    snprintf(relative, sizeof relative, "models/gltf-conformance/%s/%s.%s", name, name, extension);
    const char *path = shared_path(relative);
    if (path)
        *model = probe_open(path);
    return path != NULL;
}

/* Pure colours: each channel is on or off. */
typedef enum { BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, YELLOW, WHITE } hue;

static hue hue_at(const probe *model, vec3 point)
{
    const uint32_t color = probe_color(model, point);
    return (hue)((color >> 23 & 1) << 2 | (color >> 15 & 1) << 1 | (color >> 7 & 1));
}

/* A bit for each hue that is found in a square that faces +z. */
static uint32_t hues_around(const probe *model, vec3 middle, double side)
{
    uint32_t hues = 0;
    for (uint32_t row = 0; row < STEPS; row++)
        for (uint32_t column = 0; column < STEPS; column++) {
            const vec3 offset = {(column + 0.5) / STEPS - 0.5, (row + 0.5) / STEPS - 0.5, 0};
            hues |= 1U << hue_at(model, vec3_add(middle, vec3_scale(offset, side)));
        }
    return hues;
}

/* A green tick, where a failure would show a red cross. */
static void assert_tick(const probe *model, vec3 middle, double side)
{
    ck_assert_uint_eq(hues_around(model, middle, side) & (1U << GREEN | 1U << RED), 1U << GREEN);
}

/* The panels are striped in yellow and blue, before marble that is neither. */
static bool shows_stripes(const probe *model, double x, double y)
{
    const hue shown = hue_at(model, (vec3){x, y, 0});
    return shown == YELLOW || shown == CYAN;
}

START_TEST(alpha_blend_mode_test)
{
    probe model;
    if (!open_sample("AlphaBlendModeTest", "glb", &model))
        return;
    ck_assert(shows_stripes(&model, -3, 1.8));
    ck_assert(shows_stripes(&model, -1.5, 0.3) && !shows_stripes(&model, -1.5, 1.8));
    static const double ARROWS[][2] = {{0, 1.46}, {1.5, 1.04}, {3, 0.62}};
    for (size_t i = 0; i < COUNT_OF(ARROWS); i++) {
        ck_assert(shows_stripes(&model, ARROWS[i][0], ARROWS[i][1] - 0.08));
        ck_assert(!shows_stripes(&model, ARROWS[i][0], ARROWS[i][1] + 0.08));
    }
    assert_tick(&model, (vec3){-1.1, 0, 0.42}, 0.15);
    assert_tick(&model, (vec3){-2.6, 0, 0.42}, 0.15);
    probe_close(&model);
}
END_TEST

START_TEST(negative_scale_test)
{
    probe model;
    if (!open_sample("NegativeScaleTest", "glb", &model))
        return;
    static const double COLUMNS[] = {0, 1.9, 3.83};
    for (size_t i = 0; i < COUNT_OF(COLUMNS); i++) {
        assert_tick(&model, (vec3){COLUMNS[i], 2.68, 0.1}, 0.8);
        assert_tick(&model, (vec3){COLUMNS[i], 1.52, 0.1}, 0.8);
    }
    /* The sphere that is inside out is lit as the other is: more on its top. */
    model.shading = ENF_SHADING_LIT;
    const uint32_t top = probe_color(&model, (vec3){1, -0.7, 0.5}),
                   bottom = probe_color(&model, (vec3){1, -1.4, 0.5});
    ck_assert(top > bottom && !colors_match(top, bottom));
    ASSERT_SHOWS(&model, 3, -0.7, 0.5, top);
    ASSERT_SHOWS(&model, 3, -1.4, 0.5, bottom);
    probe_close(&model);
}
END_TEST

START_TEST(orientation_test)
{
    static const struct {
        vec3 face, target;
        double yaw, pitch;
        hue color;
    } ARROWS[] = {
        {{5, 0, 0}, {5, 2.95, -2.13}, 90, 0, RED},
        {{-5, 0, 0}, {-5, 3.5, 0.33}, -90, 0, CYAN},
        {{0, 5, 0}, {3.34, 5, -1.3}, 0, -90, GREEN},
        {{0, -5, 0}, {-0.78, -5, 3.46}, 0, 90, MAGENTA},
        {{0, 0, 5}, {-0.97, 3.42, 5}, 0, 0, BLUE},
        {{0, 0, -5}, {1.1, 3.4, -5}, 180, 0, YELLOW},
    };
    probe model;
    if (!open_sample("OrientationTest", "glb", &model))
        return;
    for (size_t i = 0; i < COUNT_OF(ARROWS); i++) {
        model.yaw = ARROWS[i].yaw;
        model.pitch = ARROWS[i].pitch;
        /* Near its tip an arrow is narrow. */
        const vec3 way = vec3_normalize(vec3_sub(ARROWS[i].target, ARROWS[i].face));
        ck_assert_int_eq(hue_at(&model, vec3_add(ARROWS[i].face, vec3_scale(way, 2.6))),
                         ARROWS[i].color);
    }
    probe_close(&model);
}
END_TEST

START_TEST(texture_coordinate_test)
{
    probe model;
    if (!open_sample("TextureCoordinateTest", "glb", &model))
        return;
    static const hue HUES[] = {BLUE, GREEN, YELLOW, RED};
    for (uint32_t i = 0; i < COUNT_OF(HUES); i++) {
        /* Only the outer corner of each square is chequered. */
        const double x = i % 2 ? 1 : -1, y = i / 2 ? 1 : -1;
        const uint32_t plain = 1U << HUES[i], chequered = plain | 1U << BLACK;
        ck_assert_uint_eq(hues_around(&model, (vec3){1.05 * x, 1.05 * y, 0}, 0.15), chequered);
        ck_assert_uint_eq(hues_around(&model, (vec3){0.35 * x, 1.05 * y, 0}, 0.15), plain);
        ck_assert_uint_eq(hues_around(&model, (vec3){1.05 * x, 0.35 * y, 0}, 0.15), plain);
    }
    probe_close(&model);
}
END_TEST

START_TEST(texture_transform_test)
{
    probe model;
    if (!open_sample("TextureTransformTest", "gltf", &model))
        return;
    static const hue OFFSETS[] = {GREEN, BLUE, CYAN};
    for (uint32_t i = 0; i < COUNT_OF(OFFSETS); i++)
        ck_assert_int_eq(hue_at(&model, (vec3){1.1 * i - 1.5, 0.95, 0}), OFFSETS[i]);
    /* Each arrow's head lies just before its green marker. */
    ck_assert_int_eq(hue_at(&model, (vec3){-1.25, -0.9, 0}), BLACK);
    ck_assert_int_eq(hue_at(&model, (vec3){-0.1, -0.45, 0}), BLACK);
    ck_assert_int_eq(hue_at(&model, (vec3){0.95, -0.66, 0}), BLACK);
    probe_close(&model);
}
END_TEST

START_TEST(vertex_color_test)
{
    probe model;
    if (!open_sample("VertexColorTest", "glb", &model))
        return;
    static const hue HUES[] = {RED, GREEN, BLUE};
    for (uint32_t i = 0; i < COUNT_OF(HUES); i++)
        ck_assert_uint_eq(hues_around(&model, (vec3){0.52 * i - 0.52, 0.33, 0}, 0.36),
                          1U << HUES[i] | 1U << BLACK);
    probe_close(&model);
}
END_TEST

Suite *khronos_suite(void)
{
    return SUITE_OF("khronos", alpha_blend_mode_test, negative_scale_test, orientation_test,
                    texture_coordinate_test, texture_transform_test, vertex_color_test);
}
