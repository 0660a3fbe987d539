/* Which pixels a triangle or a line covers. */
#include "tests/raster/canvas.h"

#include <math.h>

enum { CELLS = 40, POINTS = CELLS + 1 };

/* A sheet of CELLS x CELLS quadrilaterals, each cut along either diagonal. */
static ras_mesh *make_sheet(float points[POINTS][POINTS][3])
{
    static uint32_t indices[CELLS * CELLS][6];
    for (uint32_t i = 0; i < CELLS * CELLS; i++) {
        const uint32_t first = i / CELLS * POINTS + i % CELLS, turn = random_below(2);
        const uint32_t corners[4] = {first, first + 1, first + POINTS + 1, first + POINTS};
        for (uint32_t k = 0; k < 6; k++)
            indices[i][k] = corners[(turn + (k < 3 ? k : k - 1)) % 4];
    }
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = &points[0][0][0];
    options.indices = &indices[0][0];
    options.vertex_count = POINTS * POINTS;
    options.primitive_count = 2 * CELLS * CELLS;
    return make_mesh(&options);
}

/* Half-transparent white shows both a gap and an overlap. Opaque, it tests the other kernels. */
static void assert_covers_once(ras_draw draw)
{
    draw.color = WHITE;
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(WHITE), (size_t)SIDE * SIDE);
    draw.color = 0x80ffffff;
    draw.alpha = RAS_ALPHA_BLEND;
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(0xff808080), (size_t)SIDE * SIDE);
}

START_TEST(a_mesh_covers_each_pixel_exactly_once)
{
    static float points[POINTS][POINTS][3];
    for (int round = 0; round < 12; round++) {
        const double spacing = 4 << round % 4;
        for (int i = 0; i < POINTS * POINTS; i++) {
            const int row = i / POINTS, column = i % POINTS;
            float *point = points[row][column];
            point[0] = (float)((column - 2 + random_between(-0.15, 0.15)) * spacing);
            point[1] = (float)((row - 2 + random_between(-0.15, 0.15)) * spacing);
            point[2] = 0.5f;
            /* Every other sheet has its corners, and many edges, right on pixel centres. */
            for (int axis = 0; axis < 2 && round / 4 % 2; axis++)
                point[axis] = roundf(point[axis] * 2) / 2;
        }
        assert_covers_once(in_pixels(make_sheet(points), WHITE));
    }
}
END_TEST

START_TEST(so_does_one_cut_by_the_near_plane_and_the_guard_band)
{
    static float points[POINTS][POINTS][3];
    for (int round = 0; round < 20; round++) {
        const double spacing = round % 2 ? 0.7 : 40, slope = random_between(0.3, 0.7);
        for (int i = 0; i < POINTS * POINTS; i++) {
            const int row = i / POINTS, column = i % POINTS;
            float *point = points[row][column];
            point[0] = (float)((column - CELLS / 2.0 + random_between(-0.2, 0.2)) * spacing);
            point[1] = (float)((row - CELLS / 2.0 + random_between(-0.2, 0.2)) * spacing);
            point[2] = (float)(-1 - slope * point[1]);
        }
        assert_covers_once(in_perspective(make_sheet(points), WHITE));
    }
}
END_TEST

START_TEST(a_centre_on_an_edge_belongs_to_top_and_left)
{
    const ras_draw draw = rectangle(2.5f, 3.5f, 6.5f, 9.5f, 0.5f, WHITE, 1);
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(WHITE), 24);
    ck_assert_uint_eq(pixels[3][2], WHITE);
    ck_assert_uint_eq(pixels[8][5], WHITE);
}
END_TEST

START_TEST(a_triangle_smaller_than_a_pixel_is_drawn_if_it_holds_the_centre)
{
    const float corners[] = {7.49f, 7.49f, 0.5f, 7.5f, 7.52f, 0.5f, 7.52f, 7.49f, 0.5f,
                             9.6f,  9.6f,  0.5f, 9.7f, 10.4f, 0.5f, 10.4f, 9.6f,  0.5f};
    const ras_draw draw = in_pixels(make_triangles(corners, 2), WHITE);
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(WHITE), 1);
    ck_assert_uint_eq(pixels[7][7], WHITE);
}
END_TEST

START_TEST(culling_drops_the_side_asked_for)
{
    for (int i = 0; i < 4; i++) {
        ras_draw draw = rectangle(10, 10, i % 2 ? 14 : 100, 14, 0.5f, WHITE, 1);
        draw.wireframe = i / 2;
        draw.cull = RAS_CULL_BACK;
        paint(&draw, 1);
        ck_assert_uint_gt(count_pixels(WHITE), 0);
        draw.cull = RAS_CULL_FRONT;
        paint(&draw, 1);
        ck_assert_uint_eq(count_pixels(WHITE), 0);
    }
}
END_TEST

START_TEST(scissor_and_region_cut_exactly)
{
    ras_draw draw = rectangle(0, 0, SIDE, SIDE, 0.5f, WHITE, 1);
    draw.scissor = (ras_rect){13, 7, 71, 66};
    ras_frame frame = whole_frame();
    frame.region = (ras_rect){30, -5, 101, 90};
    paint_frame(&frame, &draw, 1);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            const bool written = x >= 30 && x < 101 && y < 90, drawn = x < 71 && y >= 7 && y < 66;
            ck_assert_uint_eq(pixels[y][x], !written ? 0 : drawn ? WHITE : BLACK);
        }
}
END_TEST

START_TEST(a_mask_has_the_shape_of_its_mesh)
{
    const float corners[] = {5, 100, 0.5f, 120, 110.3f, 0.5f, 60.7f, 4, 0.5f};
    const ras_draw window = in_pixels(make_triangles(corners, 1), RED);
    const ras_draw half = rectangle(0, 0, 64, SIDE, 0.5f, RED, 1);
    paint(&window, 1);
    const uint32_t area = count_pixels(RED);

    ras_mask *mask, *other;
    ck_assert_int_eq(ras_mask_create(SIDE, SIDE, &mask), RAS_OK);
    ck_assert_int_eq(ras_mask_create(SIDE, SIDE, &other), RAS_OK);
    ras_mask_add(mask, window.mesh, window.clip_from_model);
    ras_draw draws[2] = {window, rectangle(0, 0, SIDE, SIDE, 0.9f, GREEN, 1)};
    draws[1].mask = mask;
    paint(draws, 2);
    ck_assert_uint_eq(count_pixels(GREEN), area);
    ck_assert_uint_eq(count_pixels(RED), 0);

    ras_mask_add(other, half.mesh, half.clip_from_model);
    ck_assert_int_eq(ras_mask_intersect(mask, other), RAS_OK);
    paint(draws, 2);
    ck_assert_uint_eq(pixels[80][63], GREEN);
    ck_assert_uint_eq(pixels[80][64], RED);
    ras_mask_clear(mask);
    paint(draws, 2);
    ck_assert_uint_eq(count_pixels(GREEN), 0);
    ras_mask_destroy(mask);
    ras_mask_destroy(other);
}
END_TEST

START_TEST(a_line_has_one_pixel_in_each_step_of_its_longer_axis)
{
    for (int round = 0; round < 40; round++) {
        const bool steep = round % 2;
        const float from = (float)random_between(20, 100), to = (float)random_between(20, 100);
        const float ends[2][6] = {{10, from, 0.5f, 110, to, 0.5f}, {to, 110, 0.5f, from, 10, 0.5f}};
        ras_mesh_options options = ras_mesh_defaults();
        options.topology = RAS_LINES;
        options.positions = ends[steep];
        options.indices = (const uint32_t[]){0, 1};
        options.vertex_count = 2;
        options.primitive_count = 1;
        const ras_draw draw = in_pixels(make_mesh(&options), WHITE);
        paint(&draw, 1);
        ck_assert_uint_eq(count_pixels(WHITE), 100);
        for (int step = 10; step < 110; step++) {
            const double across = from + (to - from) * (step + 0.5 - 10) / 100;
            if (fabs(across - rint(across)) > 0.01)
                ck_assert_uint_eq(steep ? pixels[step][(int)across] : pixels[(int)across][step],
                                  WHITE);
        }
    }
}
END_TEST

START_TEST(a_wireframe_shows_edges_alone)
{
    ras_draw draw = rectangle(10.5f, 10.5f, 50.5f, 50.5f, 0.5f, WHITE, 1);
    draw.wireframe = true;
    paint(&draw, 1);
    for (int i = 10; i < 50; i++) {
        ck_assert_uint_eq(pixels[10][i] & pixels[50][i] & pixels[i][10] & pixels[i][50], WHITE);
        ck_assert_uint_eq(pixels[i][i], WHITE);
    }
    ck_assert_uint_eq(count_pixels(WHITE), 5 * 40 - 2);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = (const float[9]){0};
    options.indices = (const uint32_t[]){0, 1, 3};
    options.vertex_count = 3;
    options.primitive_count = 1;
    ras_mesh *mesh;
    ck_assert_int_eq(ras_mesh_create(&options, &mesh), RAS_ERROR_INDEX);
    ras_texture *texture;
    const ras_texture_options no_size = ras_texture_defaults();
    ck_assert_int_eq(ras_texture_create(&no_size, &texture), RAS_ERROR_SIZE);

    ras_context *context;
    ck_assert_int_eq(ras_context_create(NULL, RAS_ISA_BEST, &context), RAS_OK);
    ras_frame frame = whole_frame();
    const ras_draw no_mesh = ras_draw_defaults(NULL);
    ck_assert_int_eq(ras_render(context, &frame, &no_mesh, 1), RAS_ERROR_ARGUMENT);
    frame.width = RAS_MAX_SIZE + 1;
    ck_assert_int_eq(ras_render(context, &frame, NULL, 0), RAS_ERROR_SIZE);
    ras_context_destroy(context);
}
END_TEST

Suite *coverage_suite(void)
{
    return SUITE_OF("coverage", a_mesh_covers_each_pixel_exactly_once,
                    so_does_one_cut_by_the_near_plane_and_the_guard_band,
                    a_centre_on_an_edge_belongs_to_top_and_left,
                    a_triangle_smaller_than_a_pixel_is_drawn_if_it_holds_the_centre,
                    culling_drops_the_side_asked_for, scissor_and_region_cut_exactly,
                    a_mask_has_the_shape_of_its_mesh,
                    a_line_has_one_pixel_in_each_step_of_its_longer_axis,
                    a_wireframe_shows_edges_alone, bad_arguments_are_refused);
}
