/* Reading and writing camera paths. */
#include "enfilade_walk.h"
#include "tests/formats/formats.h"

#include <float.h>

START_TEST(every_spelling_gives_the_same_cameras)
{
    static const char *const SPELLINGS[] = {
        "# a walk\n1.5 2 -3 90 -8\n\n  4\t5  6 0 0.25 # the end",
        "x,y,z,yaw,pitch\r\n1.5,2,-3,90,-8\r\n,,,,\r\n4, 5, 6, 0, 0.25,,\r\n",
        "sep=;\nWalk of 2024;;\nX;Y;Z;Yaw;Pitch\n1,5;2;-3;90;-8\n4;5;6;0;0,25\n",
        "1,5\t2\t−3\t90\t-8\n4\t5\t6\t0\t0,25\n",
        "\"1,5\",\"2\",\"-3\",\"90\",\"-8\"\n4,5,6,0,\"0,25\"\n",
        "frame,pitch (deg),yaw (deg),x,y,z\n0,-8,90,1.5,2,-3\n1,0.25,0,4,5,6\n",
        "x (m) y (m) z (m) yaw pitch\n1.5 2 -3 90 -8\n4 5 6 0 2.5e-1\n",
        "pitch (deg),yaw (deg),x (m),y (m),z (m)\n-8,90,1.5,2,-3\n0.25,0,4,5,6\n",
        "pitch (deg)\tyaw (deg)\tx (m)\ty (m)\tz (m)\n-8\t90\t1.5\t2\t-3\n0.25\t0\t4\t5\t6\n",
        "x,,y,z,yaw,pitch\n1.5,,2,-3,90,-8\n4,,5,6,0,0.25\n",
        ",,1.5,2,-3,90,-8\n,,4,5,6,0,0.25\n",
        "pitch,yaw,x,y,z,note\n-8,90,1.5,2,-3,\n0.25,0,4,5,6,\"hall; #2, left\"\n",
        "shot name\tx\ty\tz\tyaw\tpitch\nthe hall, left\t1.5\t2\t-3\t90\t-8\n\t4\t5\t6\t0\t0.25\n",
        "\tx\ty\tz\tyaw\tpitch\n0\t1.5\t2\t-3\t90\t-8\n1\t4\t5\t6\t0\t0.25\n",
        "x\t\ty\tz\tpitch\tyaw\n1.5\t2\t\t-3\t-8\t90\n4\t5\t6\t0.25\t0\n",
        "Camera Pitch,rot.yaw,posX,pos_y,POS Z\n-8,90,1.5,2,-3\n0.25,0,4,5,6\n",
        "x,y,z,yaw,pitch,note\n1.5,2,-3,90,-8,\"a \"\"b\"\",\nc\"\n4,5,6,0,0.25,\"d\"\n",
        "x,y,z,yaw,pitch,note\n1.5,2,-3,90,-8,\"open\n4,5,6,0,0.25,\"shut\"\n",
        "x_target,x,y,z,yaw,pitch\n9,1.5,2,-3,90,-8\n9,4,5,6,0,0.25\n",
        "# pitch,yaw,x,y,z\n-8,90,1.5,2,-3\n0.25,0,4,5,6\n",
        "# yaw and pitch follow x y z\n1.5 2 -3 90 -8\n4 5 6 0 0.25\n",
        "Cameras as x y z yaw pitch\n1.5 2 -3 90 -8\n4 5 6 0 0.25\n",
        "x (cm);y_mm;z [m];yaw;pitch\n150;2000;-3;90°;-8°\n400;5000;6;0°;0,25°\n",
        "x,y,z,yaw,pitch\n1.5,2,-3,90,-8\npitch,yaw,x,y,z\n0.25,0,4,5,6\n",
    };
    static const enf_camera EXPECTED[] = {{{1.5, 2, -3}, 90, -8}, {{4, 5, 6}, 0, 0.25}};
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++) {
        enf_error error = {0};
        enf_path *path = enf_path_load(scratch_text("walk.path", SPELLINGS[i]), &error);
        ck_assert_msg(path, "spelling %zu: %s", i, error.message);
        ck_assert_uint_eq(enf_path_length(path), COUNT_OF(EXPECTED));
        for (size_t frame = 0; frame < COUNT_OF(EXPECTED); frame++) {
            const enf_camera camera = enf_path_camera(path, frame);
            assert_near(camera.position, EXPECTED[frame].position);
            ck_assert(camera.yaw == EXPECTED[frame].yaw && camera.pitch == EXPECTED[frame].pitch);
        }
        enf_path_free(path);
    }
}
END_TEST

START_TEST(a_heading_may_name_other_units)
{
    enf_path *path = enf_path_load(
        scratch_text("feet.csv", "x (ft),y (in),z,yaw (rad),pitch\n10,100,1,1.5707963268,2\n"),
        NULL);
    ck_assert_ptr_nonnull(path);
    assert_near(enf_path_camera(path, 0).position, (vec3){3.048, 2.54, 1});
    ck_assert_double_eq_tol(enf_path_camera(path, 0).yaw, 90, 1e-6);
    enf_path_free(path);
}
END_TEST

START_TEST(a_mistake_is_named_with_its_line)
{
    static const char *const CASES[][2] = {
        {"", "bad.path: no cameras"},
        {"x y z yaw pitch\n", "bad.path: no cameras"},
        {"1 2 3 4 5\n\n1 2 3 4\n", "bad.path:3: expected 5 values (x y z yaw pitch), found 4"},
        {"1 2 3 4 5 6\n", "bad.path:1: expected 5 values (x y z yaw pitch), found 6"},
        {"l.5 2 3 4 5\n", "bad.path:1: x must be a number, not 'l.5'"},
        {"1 2 3 nan 5\n", "bad.path:1: yaw must be a number, not 'nan'"},
        {"#N/A,2,3,4,5\n", "bad.path:1: x must be a number, not '#N/A'"},
        {"x,z,y,heading,pitch\n1,2,3,4,5\n", "bad.path:1: no column is named yaw"},
        {"x,y,z,yaw,pitch,x\n1,2,3,4,5,6\n", "bad.path:1: two columns might be x"},
        {"n,x,y,z,yaw,pitch\n0,1,2,3,4,\n", "bad.path:2: expected 6 values"},
        {"1,5,2,3,4,5\n", "found 6; put decimal commas in quotes"},
        {"1,250;2.5;3;4;5\n", "bad.path:1: x is '1,250' beside '2.5'; use one decimal mark"},
        {"1,5;2;-3.000;4;5\n", "bad.path:1: z is '-3.000' beside '1,5'"},
        {"1m 2m 3m 4 5\n1 2 3 4 5\n", "bad.path:1: x must be a number, not '1m'"},
        {"x y z yaw_rad pitch\n1 2 3 1e308 5\n", "bad.path:2: a camera's numbers must be finite"},
        {"\"a\nb\"\n1 2 3\n", "bad.path:3: expected 5 values"},
        {"1,,3,4,5\n", "bad.path:1: y must be a number"},
        {"1 2 3 4 5\nthe end\n", "bad.path:2:"},
        {"# Enfilade path version 2\n1 2 3 4 5\n", "bad.path:1: this path needs a newer"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        enf_error error;
        ck_assert_ptr_null(enf_path_load(scratch_text("bad.path", CASES[i][0]), &error));
        assert_holds(error.message, CASES[i][1]);
    }
}
END_TEST

START_TEST(a_saved_path_gives_back_the_very_same_numbers)
{
    enf_path *path = enf_path_create(NULL);
    ck_assert(!enf_path_save(path, scratch_path("saved.path"), NULL));
    ck_assert(enf_path_append(path, &(enf_camera){{0.1, DBL_MIN, 0}, DBL_MAX, -1e-300}, NULL));
    for (uint32_t frame = 0; frame < 200; frame++) {
        const double number = random_between(-1e6, 1e6);
        const enf_camera camera = {{number, 1 / number, number / 3}, number / 7e3, number / 9e15};
        ck_assert(enf_path_append(path, &camera, NULL));
    }
    ck_assert(!enf_path_append(path, &(enf_camera){.pitch = NAN}, NULL));
    ck_assert(enf_path_save(path, scratch_path("saved.path"), NULL));
    enf_path *loaded = enf_path_load(scratch_path("saved.path"), NULL);
    ck_assert_uint_eq(enf_path_length(loaded), 201);
    for (size_t frame = 0; frame < enf_path_length(path); frame++) {
        const enf_camera a = enf_path_camera(path, frame), b = enf_path_camera(loaded, frame);
        ck_assert(a.position.x == b.position.x && a.position.y == b.position.y &&
                  a.position.z == b.position.z && a.yaw == b.yaw && a.pitch == b.pitch);
    }
    enf_path_free(path);
    enf_path_free(loaded);
}
END_TEST

Suite *path_suite(void)
{
    return SUITE_OF("path", every_spelling_gives_the_same_cameras, a_heading_may_name_other_units,
                    a_mistake_is_named_with_its_line,
                    a_saved_path_gives_back_the_very_same_numbers);
}
