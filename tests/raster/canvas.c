#include "tests/raster/canvas.h"

#include <math.h>
#include <string.h>

uint32_t pixels[SIDE][SIDE];
float depths[SIDE][SIDE];

/* Keeps what tests make within a leak checker's sight. */
static void *keep(void *made)
{
    static void *volatile kept[1024];
    static size_t count;
    ck_assert_uint_lt(count, sizeof kept / sizeof *kept);
    return kept[count++] = made;
}

ras_frame whole_frame(void)
{
    ras_frame frame = ras_frame_defaults(&pixels[0][0], SIDE, SIDE);
    frame.depths = &depths[0][0];
    return frame;
}

ras_statistics paint_frame(const ras_frame *frame, const ras_draw *draws, size_t count)
{
    static uint32_t reference[SIDE][SIDE];
    ras_statistics statistics = {0};
    for (ras_isa isa = RAS_ISA_SCALAR; isa <= RAS_ISA_NEON; isa++) {
        ras_context *context;
        if (ras_context_create(NULL, isa, &context) == RAS_ERROR_ISA)
            continue;
        memset(pixels, 0, sizeof pixels);
        ck_assert_int_eq(ras_render(context, frame, draws, count), RAS_OK);
        statistics = ras_context_statistics(context);
        ras_context_destroy(context);
        if (isa == RAS_ISA_SCALAR)
            memcpy(reference, pixels, sizeof pixels);
        ck_assert_msg(memcmp(reference, pixels, sizeof pixels) == 0, "instruction set %d", isa);
    }
    return statistics;
}

void paint(const ras_draw *draws, size_t count)
{
    const ras_frame frame = whole_frame();
    paint_frame(&frame, draws, count);
}

ras_mesh *make_mesh(const ras_mesh_options *options)
{
    ras_mesh *mesh;
    ck_assert_int_eq(ras_mesh_create(options, &mesh), RAS_OK);
    return keep(mesh);
}

ras_mesh *make_triangles(const float *positions, uint32_t triangle_count)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = positions;
    options.indices = (const uint32_t[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    ck_assert_uint_le(triangle_count, 4);
    options.vertex_count = 3 * triangle_count;
    options.primitive_count = triangle_count;
    return make_mesh(&options);
}

ras_texture *make_texture(const uint32_t *texels, int32_t width, int32_t height, ras_filter filter,
                          ras_wrap wrap)
{
    const ras_texture_options options = {width, height, texels, filter, wrap, wrap};
    ras_texture *texture;
    ck_assert_int_eq(ras_texture_create(&options, &texture), RAS_OK);
    return keep(texture);
}

ras_draw in_pixels(const ras_mesh *mesh, uint32_t color)
{
    ras_draw draw = ras_draw_defaults(mesh);
    draw.color = color;
    draw.clip_from_model[0] = 2.0f / SIDE;
    draw.clip_from_model[3] = -1;
    draw.clip_from_model[5] = -2.0f / SIDE;
    draw.clip_from_model[7] = 1;
    return draw;
}

ras_draw rectangle(float x0, float y0, float x1, float y1, float depth, uint32_t color,
                   float repeats)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = (const float[]){x0, y0, depth, x0, y1, depth, x1, y1, depth, x1, y0, depth};
    options.uvs = (const float[]){0, 0, 0, repeats, repeats, repeats, repeats, 0};
    options.light_uvs = (const float[]){0, 0, 0, 1, 1, 1, 1, 0};
    options.indices = (const uint32_t[]){0, 1, 2, 0, 2, 3};
    options.vertex_count = 4;
    options.primitive_count = 2;
    return in_pixels(make_mesh(&options), color);
}

ras_draw in_perspective(const ras_mesh *mesh, uint32_t color)
{
    ras_draw draw = ras_draw_defaults(mesh);
    draw.color = color;
    ras_perspective(1, 1, 0.1f, INFINITY, draw.clip_from_model);
    return draw;
}

uint32_t count_pixels(uint32_t color)
{
    uint32_t count = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            count += pixels[y][x] == color;
    return count;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, coverage_suite());
    srunner_add_suite(runner, depth_suite());
    srunner_add_suite(runner, limits_suite());
    srunner_add_suite(runner, pool_suite());
    srunner_add_suite(runner, bins_suite());
    srunner_add_suite(runner, blocks_suite());
    srunner_add_suite(runner, samples_suite());
    srunner_add_suite(runner, shading_suite());
    srunner_add_suite(runner, baked_suite());
}
