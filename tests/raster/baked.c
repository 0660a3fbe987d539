/* How baked light is drawn, against closed forms. */
#include "tests/raster/canvas.h"

#include <math.h>
#include <stdlib.h>

#define PLACE(x, y) ((uint32_t)((x)*RAS_LIGHT_STEPS) | (uint32_t)((y)*RAS_LIGHT_STEPS) << 16)

static const uint32_t QUAD[] = {0, 1, 2, 0, 2, 3};
static const uint8_t BOTH_MAPPED[] = {1, 1}, NEITHER_MAPPED[] = {0, 0};

static double channel_at(int x, int y, int channel)
{
    return pixels[y][x] >> 8 * channel & 0xff;
}

static ras_mesh_options quad_options(const float *positions)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.positions = positions;
    options.indices = QUAD;
    options.vertex_count = 4;
    options.primitive_count = 2;
    return options;
}

static ras_light_layout *make_layout(const ras_light_layout_options *options)
{
    ras_light_layout *layout;
    ck_assert_int_eq(ras_light_layout_create(options, &layout), RAS_OK);
    return layout;
}

/* Every corner of a mesh of two triangles takes the one light vertex. */
static ras_light_layout *even_layout(const ras_mesh *mesh)
{
    return make_layout(
        &(ras_light_layout_options){mesh, 2, 0, 0, 1, NEITHER_MAPPED, (const uint32_t[6]){0}});
}

static double bilinear(const uint32_t *map, int width, double x, double y, int channel)
{
    double sum = 0;
    for (int row = (int)y; row <= (int)y + 1; row++)
        for (int column = (int)x; column <= (int)x + 1; column++)
            sum += (1 - fabs(x - column)) * (1 - fabs(y - row)) *
                   (map[row * width + column] >> 8 * channel & 0xff);
    return sum;
}

/* A floor from behind the eye to 8 ahead, and the shares of the way across and along it. */
static const float FLOOR[] = {-9, -1, 2, 9, -1, 2, 9, -1, -8, -9, -1, -8};
enum { FIRST_FLOOR_ROW = SIDE / 2 + 8 };

static void floor_at(int x, int y, double *across, double *along)
{
    const double distance = 1 / ((y + 0.5) / SIDE * 2 - 1);
    *across = (((x + 0.5) / SIDE * 2 - 1) * distance + 9) / 18;
    *along = (distance + 2) / 10;
}

/* From texels that fill the frame to several in each pixel. */
START_TEST(a_map_is_bilinear_and_perspective_correct)
{
    enum { WIDTH = 201, HEIGHT = 150, COLOR = 0xffc090 };
    static uint32_t map[WIDTH * HEIGHT];
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        map[i] = random_bits() & 0xffffff;
    const ras_mesh_options quad = quad_options(FLOOR);
    ras_draw draw = in_perspective(make_mesh(&quad), BLACK | COLOR);
    for (int span = 1; span < HEIGHT; span *= 5) {
        const uint32_t corners[] = {
            PLACE(3.25, 2), PLACE(3.25 + span, 2),        PLACE(3.25 + span, 2 + span),
            PLACE(3.25, 2), PLACE(3.25 + span, 2 + span), PLACE(3.25, 2 + span)};
        ras_light_layout *layout = make_layout(
            &(ras_light_layout_options){draw.mesh, 2, WIDTH, HEIGHT, 0, BOTH_MAPPED, corners});
        draw.baked = &(ras_baked_light){layout, map, map, 1.5f};
        paint(&draw, 1);
        double worst = 0;
        for (int i = FIRST_FLOOR_ROW * SIDE * 3; i < SIDE * SIDE * 3; i++) {
            const int x = i / 3 % SIDE, y = i / 3 / SIDE, channel = i % 3;
            double across, along;
            floor_at(x, y, &across, &along);
            const double light =
                bilinear(map, WIDTH, 3.25 + span * across, 2 + span * along, channel);
            const double expected = (COLOR >> 8 * channel & 0xff) * 1.5 * light / 255;
            worst = fmax(worst, fabs(channel_at(x, y, channel) - fmin(expected, 255)));
        }
        ck_assert_double_lt(worst, 0.95);
        ras_light_layout_destroy(layout);
    }
}
END_TEST

/* The vector kernels read a window of up to five texels each way, where the map has room for one.
 * Black and white texels give its differences their greatest size. */
START_TEST(small_maps_are_read_to_their_last_texel)
{
    static const float WALL[] = {0, 0, 0.5f, 0, SIDE, 0.5f, SIDE, SIDE, 0.5f, SIDE, 0, 0.5f};
    const ras_mesh_options quad = quad_options(WALL);
    ras_draw draw = in_pixels(make_mesh(&quad), WHITE);
    for (int size = 0; size < 25; size++) {
        const int width = 2 + size % 5, height = 2 + size / 5;
        uint32_t *map = malloc((size_t)(width * height) * sizeof *map);
        ck_assert_ptr_nonnull(map);
        for (int i = 0; i < width * height; i++)
            map[i] = (i % width + i / width) % 2 ? 0xff00ff : 0x00ff00;
        const double right = width - 1 - 1.0 / RAS_LIGHT_STEPS;
        const double bottom = height - 1 - 1.0 / RAS_LIGHT_STEPS;
        const uint32_t corners[] = {PLACE(0, 0), PLACE(0, bottom),     PLACE(right, bottom),
                                    PLACE(0, 0), PLACE(right, bottom), PLACE(right, 0)};
        ras_light_layout *layout = make_layout(
            &(ras_light_layout_options){draw.mesh, 2, width, height, 0, BOTH_MAPPED, corners});
        const ras_baked_light light = {layout, map, map, 1};
        draw.baked = &light;
        paint(&draw, 1);
        for (int y = 0; y < SIDE; y += 9)
            for (int x = 0; x < SIDE; x += 9)
                ck_assert_double_eq_tol(
                    channel_at(x, y, 0),
                    bilinear(map, width, (x + 0.5) / SIDE * right, (y + 0.5) / SIDE * bottom, 0),
                    1);
        ras_light_layout_destroy(layout);
        free(map);
    }
}
END_TEST

START_TEST(vertices_are_perspective_correct)
{
    const ras_mesh_options quad = quad_options(FLOOR);
    ras_draw draw = in_perspective(make_mesh(&quad), WHITE);
    /* Green grows across and blue along. The vertices come after a map that nothing reads. */
    const uint32_t samples[] = {0, 0, 0, 0, 0x800000, 0x80ff00, 0x80ffff, 0x8000ff};
    ras_light_layout *layout =
        make_layout(&(ras_light_layout_options){draw.mesh, 2, 2, 2, 4, NEITHER_MAPPED, QUAD});
    draw.baked = &(ras_baked_light){layout, samples, samples, 1};
    paint(&draw, 1);
    for (int y = FIRST_FLOOR_ROW; y < SIDE; y++)
        for (int x = 0; x < SIDE; x += 3) {
            double across, along;
            floor_at(x, y, &across, &along);
            ck_assert_double_eq_tol(channel_at(x, y, 0), 255 * along, 0.55);
            ck_assert_double_eq_tol(channel_at(x, y, 1), 255 * across, 0.55);
            ck_assert_double_eq(channel_at(x, y, 2), 0x80);
        }
    ras_light_layout_destroy(layout);
}
END_TEST

/* At the greatest scale one step of a sample is four levels, which must all be shown. */
START_TEST(a_white_wall_has_no_bands)
{
    const uint32_t map[] = {40, 44, 44, 40, 44, 44};
    const uint32_t corners[] = {PLACE(0, 0), PLACE(0, 0.5), PLACE(1, 0.5),
                                PLACE(0, 0), PLACE(1, 0.5), PLACE(1, 0)};
    ras_draw draw = rectangle(0, 0, SIDE, SIDE, 0.5f, WHITE, 1);
    ras_light_layout *layout =
        make_layout(&(ras_light_layout_options){draw.mesh, 2, 3, 2, 0, BOTH_MAPPED, corners});
    draw.baked = &(ras_baked_light){layout, map, map, 4};
    paint(&draw, 1);
    for (int x = 0; x < SIDE; x++)
        ck_assert_double_eq_tol(channel_at(x, 50, 0), 160 + 16 * (x + 0.5) / SIDE, 0.51);
    ras_light_layout_destroy(layout);
}
END_TEST

START_TEST(each_side_has_its_light_under_mirrors_too)
{
    static const float FACING[2][12] = {{-1, -1, -2, 1, -1, -2, 1, 1, -2, -1, 1, -2},
                                        {-1, 1, -2, 1, 1, -2, 1, -1, -2, -1, -1, -2}};
    const uint32_t front = RED & 0xffffff, back = BLUE & 0xffffff;
    for (int run = 0; run < 16; run++) {
        const bool turned = run & 1, flat_view = run & 8;
        const ras_mesh_options quad = quad_options(FACING[turned]);
        const ras_mesh *mesh = make_mesh(&quad);
        ras_draw draw = flat_view ? ras_draw_defaults(mesh) : in_perspective(mesh, WHITE);
        draw.clip_from_model[11] += flat_view ? 2.5f : 0;
        /* Neither mirror moves the eye to the other side of the quad. */
        draw.clip_from_model[0] *= run & 2 ? -1 : 1;
        draw.clip_from_model[5] *= run & 4 ? -1 : 1;
        ras_light_layout *layout = even_layout(mesh);
        draw.baked = &(ras_baked_light){layout, &front, &back, 1};
        paint(&draw, 1);
        ck_assert_uint_eq(count_pixels(turned ? BLUE : RED), SIDE * SIDE / (flat_view ? 1 : 4));
        ras_light_layout_destroy(layout);
    }
}
END_TEST

/* A triangle for each cell of a grid, in an order that clustering changes. One is not finite. */
START_TEST(each_triangle_finds_its_own_light)
{
    enum { CELL = 4, ACROSS = SIDE / CELL, COUNT = ACROSS * ACROSS, STRIDE = 389, LOST = 77 };
    static float positions[COUNT][3][3];
    static uint32_t indices[3 * COUNT], corners[3 * COUNT], samples[2 * COUNT + COUNT];
    static uint8_t mapped[COUNT];
    for (uint32_t i = 0; i < 3 * COUNT; i++) {
        const uint32_t number = i / 3, cell = number * STRIDE % COUNT;
        const uint32_t x = cell % ACROSS + (i % 3 == 1), y = cell / ACROSS + (i % 3 == 2);
        positions[number][i % 3][0] = number == LOST ? NAN : (float)(x * CELL);
        positions[number][i % 3][1] = (float)(y * CELL);
        positions[number][i % 3][2] = 0.5f;
        indices[i] = i;
        mapped[number] = number % 5 == 0;
        corners[i] = mapped[number] ? PLACE(number, 0) : number;
        samples[(mapped[number] ? 0 : 2 * COUNT) + number] = cell + 1;
    }
    ras_mesh_options options = quad_options(&positions[0][0][0]);
    options.indices = indices;
    options.vertex_count = 3 * COUNT;
    options.primitive_count = COUNT;
    ras_draw draw = in_pixels(make_mesh(&options), WHITE);
    ras_light_layout *layout = make_layout(
        &(ras_light_layout_options){draw.mesh, COUNT, COUNT, 2, COUNT, mapped, corners});
    draw.baked = &(ras_baked_light){layout, samples, samples, 1};
    paint(&draw, 1);
    for (uint32_t cell = 0; cell < COUNT; cell++)
        ck_assert_uint_eq(pixels[cell / ACROSS * CELL + 1][cell % ACROSS * CELL + 1],
                          BLACK | (cell == LOST * STRIDE % COUNT ? 0 : cell + 1));
    ras_light_layout_destroy(layout);
}
END_TEST

START_TEST(it_works_with_lighting_textures_and_alpha)
{
    const uint32_t sample = 153;
    ras_draw draw = rectangle(0, 0, 8, 8, 0.5f, WHITE, 1);
    ras_light_layout *layout = even_layout(draw.mesh);
    draw.baked = &(ras_baked_light){layout, &sample, &sample, 0.5f};
    draw.texture = make_texture((const uint32_t[]){0x330000c8, 0xcc0000c8}, 2, 1,
                                RAS_FILTER_NEAREST, RAS_WRAP_CLAMP);
    paint(&draw, 1);
    ck_assert_uint_eq(count_pixels(BLACK | 60), 64);
    /* The square root of 0.3 x 0.3 + 0.16 is a half. */
    draw.lighting = &(ras_lighting){.sky = {0, 0, 0.16f}, .ground = {0, 0, 0.16f}};
    draw.alpha = RAS_ALPHA_TEST;
    paint(&draw, 1);
    ck_assert_uint_eq(pixels[3][1], BLACK);
    ck_assert_uint_eq(pixels[3][6], BLACK | 100);
    draw.alpha = RAS_ALPHA_BLEND;
    paint(&draw, 1);
    ck_assert_uint_eq(pixels[3][1], BLACK | 20);
    ck_assert_uint_eq(pixels[3][6], BLACK | 80);
    ras_light_layout_destroy(layout);
}
END_TEST

static ras_status status_of(ras_light_layout_options options)
{
    ras_light_layout *layout;
    const ras_status status = ras_light_layout_create(&options, &layout);
    ck_assert((layout != NULL) == (status == RAS_OK));
    ras_light_layout_destroy(layout);
    return status;
}

START_TEST(what_could_read_out_of_bounds_is_refused)
{
    ras_draw draw = rectangle(0, 0, 8, 8, 0.5f, WHITE, 1);
    uint32_t corners[6] = {PLACE(2, 1) - 0x10001, 0, 0, 4};
    ras_light_layout_options options = {draw.mesh, 2, 3, 2, 5, (const uint8_t[]){1, 0}, corners};
    ck_assert_int_eq(status_of(options), RAS_OK);
    static const uint32_t BEYOND[][2] = {{2, PLACE(2, 0)}, {1, PLACE(0, 1)}, {5, 5}};
    for (int i = 0; i < 3; i++) {
        corners[BEYOND[i][0]] = BEYOND[i][1];
        ck_assert_int_eq(status_of(options), RAS_ERROR_INDEX);
        corners[BEYOND[i][0]] = 0;
    }
    options.width = RAS_MAX_LIGHT_SIZE + 1;
    ck_assert_int_eq(status_of(options), RAS_ERROR_SIZE);
    options.triangle_count = 1;
    ck_assert_int_eq(status_of(options), RAS_ERROR_ARGUMENT);
    ck_assert_int_eq(status_of(ras_light_layout_defaults()), RAS_ERROR_ARGUMENT);

    ras_light_layout *layout = even_layout(draw.mesh);
    const ras_baked_light lights[] = {{NULL, corners, corners, 1},
                                      {layout, corners, NULL, 1},
                                      {layout, corners, corners, NAN},
                                      {layout, corners, corners, 1}};
    const ras_frame frame = whole_frame();
    ras_context *context;
    ck_assert_int_eq(ras_context_create(NULL, RAS_ISA_BEST, &context), RAS_OK);
    for (int i = 0; i < 4; i++) {
        draw.baked = &lights[i];
        draw.mesh = i < 3 ? draw.mesh : make_triangles(FLOOR, 1);
        ck_assert_int_eq(ras_render(context, &frame, &draw, 1), RAS_ERROR_ARGUMENT);
    }
    ras_context_destroy(context);
    ras_light_layout_destroy(layout);
}
END_TEST

Suite *baked_suite(void)
{
    return SUITE_OF("baked", a_map_is_bilinear_and_perspective_correct,
                    small_maps_are_read_to_their_last_texel, vertices_are_perspective_correct,
                    a_white_wall_has_no_bands, each_side_has_its_light_under_mirrors_too,
                    each_triangle_finds_its_own_light, it_works_with_lighting_textures_and_alpha,
                    what_could_read_out_of_bounds_is_refused);
}
