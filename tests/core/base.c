/* Exact functions against libm, and maps and polygons against what must hold of them. */
#include "base/exact.h"
#include "base/polygon.h"
#include "tests/core/rooms.h"

START_TEST(exact_functions_agree_with_libm)
{
    for (int i = 0; i < 2000; i++) {
        const double degrees = random_between(-800, 800), x = random_between(-9, 9);
        const double y = random_between(-9, 9), share = random_between(0, 1);
        ck_assert_double_eq_tol(exact_sin(degrees), sin(degrees * M_PI / 180), 1e-14);
        ck_assert_double_eq_tol(exact_cos(degrees), cos(degrees * M_PI / 180), 1e-14);
        ck_assert_double_eq_tol(exact_atan2(y, x), atan2(y, x) * 180 / M_PI, 1e-12);
        ck_assert_double_eq_tol(exact_exp2(x) / exp2(x), 1, 1e-14);
        ck_assert_double_eq_tol(exact_log2(exp2(y)), y, 1e-14);
        ck_assert_double_eq_tol(srgb_from_linear(linear_from_srgb(share)), share, 1e-7);
    }
    ck_assert_double_eq(exact_cos(270), 0);
    ck_assert_double_eq(exact_sin(-450), -1);
    ck_assert_double_eq_tol(srgb_from_linear(0.5), 0.735357, 1e-6);
}
END_TEST

START_TEST(yaw_turns_left_and_an_inverse_undoes)
{
    const affine left = affine_rotation(90, 0, 0), up = affine_rotation(0, 90, 0);
    ck_assert_double_eq(affine_direction(&left, (vec3){0, 0, -1}).x, -1);
    ck_assert_double_eq(affine_direction(&up, (vec3){0, 0, -1}).y, 1);
    const affine map = {{{2, 1, 0, 5}, {0, -1, 3, 6}, {1, 1, 1, 7}}},
                 flat = affine_scaling((vec3){1, 0, 1});
    affine inverse;
    ck_assert(affine_invert(&map, &inverse));
    const vec3 point = {0.3, -2, 9};
    ck_assert_double_lt(vec3_distance(affine_point(&inverse, affine_point(&map, point)), point),
                        1e-13);
    ck_assert(!affine_invert(&flat, &inverse));
}
END_TEST

START_TEST(a_star_is_cut_into_its_own_area_and_wrapped_by_its_hull)
{
    for (uint32_t count = 4; count < 200; count += 3) {
        vec3 star[200], hull[MOST_HULL_CORNERS];
        uint32_t indices[200][3];
        for (uint32_t i = 0; i < count; i++) {
            const double radius = count % 2 ? random_between(0.2, 2) : 1, angle = 360.0 * i / count;
            star[i] = (vec3){radius * exact_cos(angle), radius * exact_sin(angle), 3};
        }
        ck_assert(polygon_triangulate(star, count, &indices[0][0]));
        double area = 0;
        for (uint32_t i = 0; i + 2 < count; i++)
            area += vec3_length(polygon_normal(
                (const vec3[]){star[indices[i][0]], star[indices[i][1]], star[indices[i][2]]}, 3));
        ck_assert_double_eq_tol(area, polygon_normal(star, count).z, 1e-9);

        const uint32_t corners = polygon_hull(star, count, (vec3){0, 0, 1}, hull);
        ck_assert_uint_ge(corners, 3);
        for (uint32_t edge = 0; edge < corners; edge++)
            for (uint32_t i = 0; i < count; i++)
                ck_assert_double_ge(
                    polygon_normal((const vec3[]){hull[edge], hull[(edge + 1) % corners], star[i]},
                                   3)
                        .z,
                    -1e-9);
    }
}
END_TEST

Suite *base_suite(void)
{
    return SUITE_OF("base", exact_functions_agree_with_libm, yaw_turns_left_and_an_inverse_undoes,
                    a_star_is_cut_into_its_own_area_and_wrapped_by_its_hull);
}
