/* Laying out shapes whose right layout is known, and random heaps of triangles. */
#include "tests/charts/promises.h"

#include <stdlib.h>

static const double TEXEL_METRES = 0.1, TURN = 6.283185307179586;

/* The mesh being built: unwelded, as many files are. */
enum { MOST_TRIANGLES = 20000 };
static float positions[9 * MOST_TRIANGLES], normals[9 * MOST_TRIANGLES];
static uint32_t indices[3 * MOST_TRIANGLES];
static graph_mesh mesh;

static void start_mesh(void)
{
    mesh = (graph_mesh){.positions = positions, .indices = indices};
}

static void add_triangle(vec3 a, vec3 b, vec3 c)
{
    if (mesh.triangle_count++ == MOST_TRIANGLES)
        ck_abort_msg("too many triangles");
    const vec3 corners[] = {a, b, c};
    for (uint32_t k = 0; k < 3; k++, mesh.vertex_count++) {
        vec3_to_floats(corners[k], positions + 3 * (size_t)mesh.vertex_count);
        indices[mesh.vertex_count] = mesh.vertex_count;
    }
}

static void add_quad(vec3 a, vec3 b, vec3 c, vec3 d)
{
    add_triangle(a, b, c);
    add_triangle(a, c, d);
}

static void add_wall(double left, double bottom, double right, double top)
{
    add_quad((vec3){left, bottom, 0}, (vec3){right, bottom, 0}, (vec3){right, top, 0},
             (vec3){left, top, 0});
}

/* A surface over the unit square. */
static void add_grid(vec3 (*at)(double, double), uint32_t columns, uint32_t rows)
{
    for (uint32_t x = 0; x < columns; x++)
        for (uint32_t y = 0; y < rows; y++) {
            const double left = (double)x / columns, right = (x + 1.0) / columns;
            const double bottom = (double)y / rows, top = (y + 1.0) / rows;
            add_quad(at(left, bottom), at(right, bottom), at(right, top), at(left, top));
        }
}

static vec3 on_sheet(double u, double v)
{
    return (vec3){u, v, 0};
}

static vec3 on_tube(double u, double v)
{
    return (vec3){cos(u * TURN), sin(u * TURN), v};
}

static vec3 on_ball(double u, double v)
{
    const double radius = sin(v * TURN / 2);
    return (vec3){radius * cos(u * TURN), radius * sin(u * TURN), -cos(v * TURN / 2)};
}

static vec3 on_spiral_ramp(double u, double v)
{
    return (vec3){(1 + 2 * v) * cos(3 * u * TURN), (1 + 2 * v) * sin(3 * u * TURN), 3 * u};
}

/* Fine at one end and coarse at the other. */
static vec3 on_uneven_tube(double u, double v)
{
    return on_tube(u, v * v * v * v);
}

static laid_mesh lay_out_scaled(double x, double y, double z)
{
    const affine shape = affine_scaling((vec3){x, y, z});
    return lay_out_checked(&mesh, &shape, TEXEL_METRES);
}

static vec3 random_vector(double size)
{
    vec3 made;
    made.x = random_between(-size, size);
    made.y = random_between(-size, size);
    made.z = random_between(-size, size);
    return made;
}

static affine random_turn(void)
{
    const vec3 angles = random_vector(180);
    return affine_rotation(angles.x, angles.y, angles.z);
}

START_TEST(a_rectangle_has_texels_on_its_borders_however_it_lies)
{
    start_mesh();
    add_grid(on_sheet, 3, 2);
    for (uint32_t i = 0; i < 40; i++) {
        const affine turn = random_turn(), size = affine_scaling((vec3){i % 2 ? 3 : -3, 2, 1});
        const affine shape = affine_compose(&turn, &size);
        laid_mesh laid = lay_out_checked(&mesh, &shape, TEXEL_METRES);
        ck_assert_int_eq(laid.layout.width, 31);
        ck_assert_int_eq(laid.layout.height, 21);
        ck_assert_uint_eq(laid.read_texels, laid.texels);
        ck_assert_double_lt(laid.worst_drift, 0.1 * TEXEL_METRES);
        for (uint32_t texel = 0; texel < laid.texels; texel++) {
            const vec3 site = vec3_from_floats(laid.sites[texel].position);
            ck_assert(fabs(30 * site.x - round(30 * site.x)) < 0.05 && site.x > 0 && site.x < 1 &&
                      fabs(20 * site.y - round(20 * site.y)) < 0.05 && site.y > 0 && site.y < 1);
        }
        laid_mesh_free(&laid);
    }
}
END_TEST

START_TEST(a_wall_is_one_chart_with_no_samples_in_its_window)
{
    start_mesh();
    add_wall(0, 0, 1, 3);
    add_wall(3, 0, 4, 3);
    add_wall(1, 0, 3, 1);
    add_wall(1, 2, 3, 3);
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_uint_eq(laid.charts, 1);
    ck_assert_uint_eq(laid.texels, 1271);            /* 41 x 31 */
    ck_assert_uint_le(laid.read_texels, 1271 - 119); /* less 17 x 7 */
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(a_skirting_is_mapped_two_texels_high)
{
    start_mesh();
    add_wall(0, 0, 5, 0.08);
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_int_eq(laid.layout.width, 51);
    ck_assert_int_eq(laid.layout.height, 2);
    laid_mesh_free(&laid);
    laid = lay_out_scaled(1, 0.1, 1); /* its narrow top */
    ck_assert_int_eq(laid.layout.width, 26);
    ck_assert_int_eq(laid.layout.height, 2);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(a_fan_of_slivers_is_one_chart)
{
    start_mesh();
    for (uint32_t i = 1; i < 499; i++)
        add_triangle(on_tube(0, 0), on_tube(i / 500.0, 0), on_tube((i + 1) / 500.0, 0));
    laid_mesh laid = lay_out_scaled(3, 3, 1);
    ck_assert_uint_eq(laid.charts, 1);
    ck_assert_uint_eq(laid.layout.vertex_count, 0);
    ck_assert_double_lt(laid.worst_drift, 0.5 * TEXEL_METRES);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(a_fine_floor_is_mapped_and_a_fine_ball_is_welded)
{
    start_mesh();
    add_grid(on_sheet, 60, 60);
    laid_mesh laid = lay_out_scaled(2, 2, 2);
    ck_assert_uint_eq(light_layout_samples(&laid.layout), 441); /* 21 x 21 */
    laid_mesh_free(&laid);
    start_mesh();
    add_grid(on_ball, 32, 16);
    laid = lay_out_scaled(0.5, 0.5, 0.5);
    ck_assert_uint_eq(laid.texels, 0);
    ck_assert_uint_eq(laid.layout.vertex_count, 32 * 15 + 2);
    laid_mesh_free(&laid);
}
END_TEST

static uint32_t vertices_of_small_tube(void)
{
    laid_mesh laid = lay_out_scaled(0.1, 0.1, 0.1);
    const uint32_t count = laid.layout.vertex_count;
    laid_mesh_free(&laid);
    return count;
}

START_TEST(vertices_split_at_creases_and_at_differing_normals)
{
    start_mesh();
    add_grid(on_tube, 6, 1);
    ck_assert_uint_eq(vertices_of_small_tube(), 24);
    mesh.normals = normals;
    for (size_t i = 0; i < 3 * (size_t)mesh.vertex_count; i++)
        normals[i] = i % 3 == 2 ? 0 : positions[i];
    ck_assert_uint_eq(vertices_of_small_tube(), 12);

    start_mesh();
    add_grid(on_tube, 16, 1);
    ck_assert_uint_eq(vertices_of_small_tube(), 32);
    mesh.normals = normals;
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        const size_t side = i / 6;
        vec3_to_floats(on_tube(((double)side + 0.5) / 16, 0), normals + 3 * i);
    }
    ck_assert_uint_eq(vertices_of_small_tube(), 64);
}
END_TEST

START_TEST(a_smooth_surface_goes_one_way)
{
    start_mesh();
    add_grid(on_uneven_tube, 24, 8);
    laid_mesh laid = lay_out_scaled(0.2, 0.2, 3);
    ck_assert_uint_eq(laid.layout.vertex_count, 0);
    ck_assert_double_lt(laid.worst_drift, 0.5 * TEXEL_METRES);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(the_turns_of_a_ramp_do_not_share_texels)
{
    start_mesh();
    add_grid(on_spiral_ramp, 120, 2);
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_double_lt(laid.worst_drift, TEXEL_METRES);
    ck_assert_uint_lt(laid.charts, 16);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(texels_grow_on_a_lawn_but_not_beside_it)
{
    start_mesh();
    add_wall(0, 0, 1000, 1000);
    add_wall(-3, 0, -1, 1);
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_uint_eq(laid.read_texels, 161 * 161 + 21 * 11);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(texels_grow_on_a_huge_dome_of_many_charts)
{
    start_mesh();
    add_grid(on_ball, 32, 16);
    laid_mesh laid = lay_out_scaled(100, 100, 100);
    ck_assert_uint_gt(laid.charts, 6);
    ck_assert_uint_gt(laid.read_texels, 4000);
    ck_assert_uint_lt(laid.read_texels, 10000);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(a_thin_frame_leaves_no_great_hole_in_the_map)
{
    start_mesh();
    add_wall(0, 0, 10, 0.05);
    add_wall(0, 9.95, 10, 10);
    add_wall(0, 0.05, 0.05, 9.95);
    add_wall(9.95, 0.05, 10, 9.95);
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_uint_lt(laid.texels, 2000); /* whole, it would take 101 x 101 */
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(texels_grow_until_the_map_fits)
{
    start_mesh();
    for (uint32_t i = 0; i < 200; i++)
        add_wall(20 * i, 0, 20 * i + 15, 15);
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_uint_eq(laid.charts, 200);
    ck_assert_uint_gt(laid.read_texels, RAS_MAX_LIGHT_SIZE * RAS_MAX_LIGHT_SIZE / 2);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(repeats_cost_nothing_and_the_other_side_is_its_own)
{
    const vec3 a = {0, 0, 0}, b = {0.1, 0, 0}, c = {0, 0.1, 0};
    start_mesh();
    for (uint32_t i = 0; i < 5000; i++) {
        add_triangle(a, b, c);
        add_triangle(b, c, a);
        add_triangle(c, b, a);
    }
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_uint_eq(light_layout_samples(&laid.layout), 6);
    laid_mesh_free(&laid);
}
END_TEST

START_TEST(meshes_with_no_area_have_layouts)
{
    start_mesh();
    laid_mesh laid = lay_out_scaled(1, 1, 1);
    ck_assert_uint_eq(light_layout_samples(&laid.layout), 0);
    laid_mesh_free(&laid);
    add_wall(0, 0, 1, 1);
    const double scales[] = {0, NAN, INFINITY, 1e300};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        laid = lay_out_scaled(scales[i], 1, 1);
        ck_assert_uint_eq(light_layout_samples(&laid.layout), 1);
        ck_assert_uint_eq(laid.sites[0].triangle, NO_INDEX);
        laid_mesh_free(&laid);
    }
}
END_TEST

/* Triangles of all sizes that share corners and edges at random, and some that are broken. */
static void make_heap(bool has_normals)
{
    vec3 points[24];
    const double flatness = random_below(2) ? 1 : 0.02;
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        points[i] = random_vector(pow(10, random_between(-3, 0.5)));
        points[i].z *= flatness;
    }
    points[0].x = NAN;
    points[1].y = INFINITY;
    points[2] = vec3_lerp(points[3], points[4], 0.5);
    start_mesh();
    for (uint32_t i = 1 + random_below(200); i > 0; i--) {
        const vec3 a = points[random_below(COUNT_OF(points))];
        const vec3 b = points[random_below(COUNT_OF(points))];
        add_triangle(a, b, points[random_below(COUNT_OF(points))]);
    }
    mesh.normals = has_normals ? normals : NULL;
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        const vec3 choices[] = {{0, 0, 1}, {0, 0, 1}, {0, 0, 0}, {NAN, 0, 0}, random_vector(2)};
        vec3_to_floats(choices[random_below(COUNT_OF(choices))], normals + 3 * i);
    }
}

START_TEST(random_heaps_are_laid_out_soundly_and_repeatably)
{
    for (uint32_t i = 0; i < 200; i++) {
        make_heap(i % 2);
        const affine turn = random_turn(), size = affine_scaling(random_vector(2));
        const affine shape = affine_compose(&turn, &size);
        laid_mesh laid = lay_out_checked(&mesh, &shape, TEXEL_METRES);
        laid_mesh again = lay_out_checked(&mesh, &shape, TEXEL_METRES);
        ck_assert_double_lt(laid.worst_drift, 3 * TEXEL_METRES);
        const size_t samples = light_layout_samples(&laid.layout);
        ck_assert_uint_eq(light_layout_samples(&again.layout), samples);
        ck_assert_mem_eq(laid.sites, again.sites, samples * sizeof *laid.sites);
        ck_assert_mem_eq(laid.layout.corners, again.layout.corners,
                         mesh.vertex_count * sizeof *laid.layout.corners);
        laid_mesh_free(&laid);
        laid_mesh_free(&again);
    }
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(
        runner,
        SUITE_OF(
            "shapes", a_rectangle_has_texels_on_its_borders_however_it_lies,
            a_wall_is_one_chart_with_no_samples_in_its_window, a_skirting_is_mapped_two_texels_high,
            a_fan_of_slivers_is_one_chart, a_fine_floor_is_mapped_and_a_fine_ball_is_welded,
            vertices_split_at_creases_and_at_differing_normals, a_smooth_surface_goes_one_way,
            the_turns_of_a_ramp_do_not_share_texels, texels_grow_on_a_lawn_but_not_beside_it,
            texels_grow_on_a_huge_dome_of_many_charts, a_thin_frame_leaves_no_great_hole_in_the_map,
            texels_grow_until_the_map_fits, repeats_cost_nothing_and_the_other_side_is_its_own,
            meshes_with_no_area_have_layouts, random_heaps_are_laid_out_soundly_and_repeatably));
    srunner_add_suite(runner, buildings_suite());
}
