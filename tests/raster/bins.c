/* Placing and binning: every cluster reaches its tiles, in whatever batch it falls, and each tile
 * takes its clusters from front to back. */
#include "canvas.h"

enum { SQUARE = 2, SQUARES = SIDE / SQUARE * (SIDE / SQUARE), MOST_LAYERS = 300 };

/* A triangle on the first pixel of each square. With no shared vertices, they fill several batches.
 */
static ras_mesh *make_specks(void)
{
    static float corners[SQUARES][3][3];
    static uint32_t indices[SQUARES][3];
    for (uint32_t i = 0; i < SQUARES; i++) {
        const uint32_t x = i * SQUARE % SIDE, y = i * SQUARE / SIDE * SQUARE;
        for (uint32_t corner = 0; corner < 3; corner++) {
            corners[i][corner][0] = (float)x + (corner == 1 ? 1.5f : 0);
            corners[i][corner][1] = (float)y + (corner == 2 ? 1.5f : 0);
            corners[i][corner][2] = 0.5f;
            indices[i][corner] = 3 * i + corner;
        }
    }
    ras_mesh_options options = ras_mesh_defaults();
    options.vertex_count = 3 * SQUARES;
    options.primitive_count = SQUARES;
    options.positions = &corners[0][0][0];
    options.indices = &indices[0][0];
    return make_mesh(&options);
}

/* The mesh is drawn in runs of clusters. Empty draws lie between them. */
START_TEST(draws_may_begin_and_end_anywhere_in_a_batch)
{
    static const uint32_t LENGTHS[] = {1, 2, 3, 7, 17, 63, 64, 65, 150, UINT16_MAX};
    static ras_draw draws[SQUARES];
    const ras_draw whole = in_pixels(make_specks(), RED);
    const uint32_t clusters = ras_mesh_cluster_count(whole.mesh);
    ck_assert_uint_gt(clusters, 150);
    for (size_t i = 0; i < sizeof LENGTHS / sizeof *LENGTHS; i++) {
        size_t count = 0;
        for (uint32_t first = 0; first < clusters; first += LENGTHS[i])
            for (uint32_t is_real = 0; is_real < 2; is_real++, count++) {
                draws[count] = whole;
                draws[count].first_cluster = first;
                draws[count].cluster_count = is_real * LENGTHS[i];
            }
        const ras_frame frame = whole_frame();
        const ras_statistics counts = paint_frame(&frame, draws, count);
        ck_assert_uint_eq(counts.clusters, clusters);
        ck_assert_uint_eq(counts.triangles, SQUARES);
        ck_assert_uint_eq(count_pixels(RED), SQUARES);
    }
}
END_TEST

/* Short bins and long ones are sorted in different ways. */
START_TEST(the_nearest_of_many_walls_hides_the_rest)
{
    static const uint32_t COUNTS[] = {2, 8, 9, 63, 64, 65, MOST_LAYERS};
    static ras_draw draws[MOST_LAYERS];
    for (size_t i = 0; i < sizeof COUNTS / sizeof *COUNTS; i++) {
        const uint32_t nearest = 1 + random_below(COUNTS[i] - 1);
        for (uint32_t layer = 0; layer < COUNTS[i]; layer++)
            draws[layer] =
                layer == nearest
                    ? rectangle(0, 0, SIDE, SIDE, 0.9f, RED, 1)
                    : rectangle(0, 0, SIDE, SIDE, (float)random_between(0.01, 0.899), BLUE, 1);
        draws[0].alpha = RAS_ALPHA_BLEND;
        const ras_frame frame = whole_frame();
        ck_assert_uint_eq(paint_frame(&frame, draws, COUNTS[i]).clusters, 1);
        ck_assert_uint_eq(count_pixels(RED), (size_t)SIDE * SIDE);
    }
}
END_TEST

Suite *bins_suite(void)
{
    return SUITE_OF("bins", draws_may_begin_and_end_anywhere_in_a_batch,
                    the_nearest_of_many_walls_hides_the_rest);
}
