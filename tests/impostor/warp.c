/* The warping equation, its order, clipping, footprints, holes, and the rules that build an LDI. */
#include "impostor/holes.h"
#include "impostor/layers.h"
#include "tests/impostor/relief.h"
#include "tests/impostor/suites.h"

#include <stdlib.h>

/* Every sample's point in the world. One at infinity is put very far away. */
static vec3 sample_point(const depth_image *image, int32_t row, uint32_t place)
{
    const reference_camera *camera = &image->camera;
    const vec3 ray = vec3_step(vec3_step(camera->first_ray, camera->per_row, row),
                               camera->per_column, place_column(place));
    return vec3_step(camera->eye, ray,
                     1 / greater(place_disparity(place) * camera->per_disparity, 1e-9));
}

START_TEST(the_equation_projects_a_samples_point)
{
    depth_image *image = make_relief(1, random_below);
    const view eye = look_from((enf_camera){{0.7, -0.3, 1}, 12, 5}, WIDTH, HEIGHT);
    const warp_equation warp = warp_to_view(&image->camera, &eye);
    for (int32_t i = 0; i < RELIEF_SIDE * RELIEF_SIDE; i += 7) {
        const int32_t row = i / RELIEF_SIDE;
        const uint32_t place = image->places[i];
        const vec3 warped = warp_point(&warp, place_column(place), row, place_disparity(place));
        const pixel_point projected = view_project(&eye, sample_point(image, row, place));
        ck_assert_double_eq_tol(warped.x / warped.z, projected.x, 1e-5);
        ck_assert_double_eq_tol(warped.y / warped.z, projected.y, 1e-5);
    }
    depth_image_free(image);
}
END_TEST

/* The pixels at which the painter leaves a farther surface than a z-buffer would, and those at
 * which the two orders could differ at all. */
static void compare_with_z_buffer(const depth_image *image, const view *eye,
                                  const splat_picture *painted, uint32_t *wrong,
                                  uint32_t *contested)
{
    static uint32_t nearest[HEIGHT][WIDTH], farthest[HEIGHT][WIDTH];
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        nearest[i / WIDTH][i % WIDTH] = 0;
        farthest[i / WIDTH][i % WIDTH] = UINT32_MAX;
    }
    for (uint32_t i = 0, row = 0; i < image->sample_count; i++) {
        while (row + 1 < RELIEF_SIDE && image->row_starts[row + 1] <= i)
            row++;
        const pixel_point at =
            view_project(eye, sample_point(image, (int32_t)row, image->places[i]));
        if (at.x < 0 || at.y < 0 || at.x >= WIDTH || at.y >= HEIGHT)
            continue;
        const uint32_t disparity = image->colors[i] >> 24;
        uint32_t *near = &nearest[(int)at.y][(int)at.x], *far = &farthest[(int)at.y][(int)at.x];
        *near = disparity > *near ? disparity : *near;
        *far = disparity < *far ? disparity : *far;
    }
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            *contested += farthest[y][x] < nearest[y][x];
            *wrong += painted->pixels[y * painted->stride + x] >> 24 < nearest[y][x];
        }
}

START_TEST(the_order_agrees_with_a_z_buffer_for_every_epipole)
{
    static const struct {
        vec3 eye;
        int sign;
        uint32_t sheets;
    } CASES[] = {{{0.11, 0.07, -0.5}, 1, 4}, {{0.11, 0.07, 0.9}, -1, 4}, {{0.7, 0.03, -0.3}, 1, 2},
                 {{0.03, -0.7, 0.4}, -1, 2}, {{-0.6, 0.5, -0.2}, 1, 1},  {{-0.6, 0.5, 0.2}, -1, 1},
                 {{0.61, 0, 0}, 0, 1},       {{-0.41, -0.31, 0}, 0, 1},  {{0, 0, 0}, 0, 1}};
    const splat_picture picture = make_picture(WIDTH, HEIGHT);
    for (size_t i = 0; i < 2 * COUNT_OF(CASES); i++) {
        const bool layered = i % 2;
        depth_image *image = make_relief(layered ? 3 : 1, random_below);
        const view eye = look_from((enf_camera){CASES[i / 2].eye, 1.3, 0.7}, WIDTH, HEIGHT);
        const vec3 epipole = warp_epipole(&image->camera, eye.eye);
        axis_part parts[2];
        ck_assert_int_eq((epipole.z > 0) - (epipole.z < 0), CASES[i / 2].sign);
        const uint32_t across = warp_order_axis(0, RELIEF_SIDE, epipole.x, epipole.z, parts);
        const uint32_t sheets =
            across * warp_order_axis(0, RELIEF_SIDE, epipole.y, epipole.z, parts);
        ck_assert_uint_eq(sheets, CASES[i / 2].sheets);

        run_list runs = {0};
        ck_assert(warp_list_runs(&runs, image, &eye, false));
        ck_assert_int_eq(runs_samples(&runs), image->sample_count);
        splat_reference(&runs, (footprint){SPLAT_SQUARE, 1}, &picture);
        uint32_t wrong = 0, contested = 0;
        compare_with_z_buffer(image, &eye, &picture, &wrong, &contested);
        ck_assert(contested > 200 || (!layered && vec3_length(eye.eye) == 0));
        /* Two samples in one pixel need not lie on one ray, which is all that the order speaks of.
         */
        ck_assert_msg(wrong <= contested / 200, "case %zu: %u wrong of %u", i, wrong, contested);
        free(runs.items);
        depth_image_free(image);
    }
    free_picture(&picture);
}
END_TEST

START_TEST(clipping_leaves_out_what_a_narrow_view_cannot_see)
{
    depth_image *image = make_relief(2, random_below);
    const view whole = look_from((enf_camera){{0.1, 0, 0.2}, 0, 0}, WIDTH, HEIGHT);
    const view strip = view_cropped(&whole, (ras_rect){110, 0, 130, HEIGHT});
    const warp_equation warp = warp_to_view(&image->camera, &strip);
    const ras_rect kept = warp_clip(image, &warp, &strip);
    ck_assert(kept.x0 >= 40 && kept.x0 < 64 && kept.x1 > 64 && kept.x1 <= 96);
    ck_assert_int_eq(kept.y1 - kept.y0, RELIEF_SIDE);
    depth_image_free(image);
}
END_TEST

START_TEST(each_footprint_has_its_shape)
{
    static const struct {
        footprint stamp;
        float size;
        uint32_t pixels;
    } CASES[] = {{{SPLAT_SQUARE, 2}, 0, 4},
                 {{SPLAT_SQUARE, 3}, 0, 9},
                 {{SPLAT_FIVE, 3}, 0, 5},
                 {{SPLAT_COMPUTED, 0}, 0.2f, 1},
                 {{SPLAT_COMPUTED, 0}, 4.2f, 25}};
    const splat_picture picture = make_picture(16, 16);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        sample_run run = {(const uint32_t[]){0},    (const uint32_t[]){RED},      1, 1,
                          .start = {7.4f, 8.4f, 1}, .size_times_w = CASES[i].size};
        splat_reference(&(run_list){&run, 1, 1}, CASES[i].stamp, &picture);
        uint32_t painted = 0;
        for (int32_t y = 0; y < 16; y++)
            painted += 16 - holes_count_in_row(&picture, y);
        ck_assert_uint_eq(painted, CASES[i].pixels);
        ck_assert_uint_eq(picture.pixels[8 * picture.stride + 7], RED);
    }
    free_picture(&picture);
}
END_TEST

START_TEST(a_hole_takes_the_farther_side)
{
    const uint32_t near = 0xf0000001, far = 0x10000002;
    uint32_t pixels[3][6] = {{0, near, 0, 0, far, 0}, {0}, {far, 0, near, near, 0, far}};
    const splat_picture picture = {6, 3, 6, &pixels[0][0],
                                   (const row_span[]){{0, 6}, {0, 6}, {0, 6}}};
    for (int32_t y = 0; y < 3; y++)
        holes_fill_row(&picture, y);
    holes_fill_empty_rows(&picture);
    const uint32_t expected[3][6] = {{near, near, far, far, far, far},
                                     {near, near, far, far, far, far},
                                     {far, far, near, near, far, far}};
    for (int i = 0; i < 3 * 6; i++)
        ck_assert_uint_eq(pixels[i / 6][i % 6], expected[i / 6][i % 6]);
}
END_TEST

/* Adds samples to one pixel, and returns their colours from the front, as decimal digits. */
static uint32_t settle(const loose_sample *samples, size_t count)
{
    uint32_t front = 0, digits = 0;
    sample_grid grid = {0};
    ck_assert(ARRAY_PUSH(&grid.samples, (loose_sample){0}));
    for (size_t i = 0; i < count; i++)
        ck_assert(grid_add_sample(&grid, &front, samples[i], 1e-6f)); /* 100 steps at 10000 */
    for (uint32_t i = front; i; i = grid.samples.items[i].behind)
        digits = digits * 10 + grid.samples.items[i].color;
    grid_free(&grid);
    return digits;
}

#define SETTLE(...) \
    settle((const loose_sample[]){__VA_ARGS__}, COUNT_OF(((const loose_sample[]){__VA_ARGS__})))

START_TEST(conflicts_follow_the_papers_rules)
{
    /* Each is a colour, no link, an area, a disparity and a view. Different surfaces go in order.
     */
    ck_assert_uint_eq(SETTLE({1, 0, 5, 10000, 1}, {2, 0, 5, 20000, 2}, {3, 0, 5, 5000, 3}), 213);
    /* Of one surface, the smaller area wins, whichever comes first. */
    ck_assert_uint_eq(SETTLE({1, 0, 5, 10000, 1}, {2, 0, 4, 10050, 2}), 2);
    ck_assert_uint_eq(SETTLE({1, 0, 4, 10000, 1}, {2, 0, 5, 10050, 2}), 1);
    /* Samples of one image both stay. */
    ck_assert_uint_eq(SETTLE({1, 0, 5, 10000, 1}, {2, 0, 4, 10050, 1}), 21);
    /* The central image's is neither replaced nor pushed back. */
    ck_assert_uint_eq(
        SETTLE({1, 0, 5, 10000, 0}, {2, 0, 1, 9950, 1}, {3, 0, 1, 30000, 1}, {4, 0, 1, 5000, 1}),
        14);
}
END_TEST

Suite *warp_suite(void)
{
    return SUITE_OF("warp", the_equation_projects_a_samples_point,
                    the_order_agrees_with_a_z_buffer_for_every_epipole,
                    clipping_leaves_out_what_a_narrow_view_cannot_see, each_footprint_has_its_shape,
                    a_hole_takes_the_farther_side, conflicts_follow_the_papers_rules);
}
