/* Reading camera paths. */
#include "tests/formats/formats.h"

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
        {"1,,3,4,5\n", "bad.path:1: y must be a number"},
        {"1 2 3 4 5\nthe end\n", "bad.path:2:"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        enf_error error;
        ck_assert_ptr_null(enf_path_load(scratch_text("bad.path", CASES[i][0]), &error));
        assert_holds(error.message, CASES[i][1]);
    }
}
END_TEST

Suite *path_suite(void)
{
    return SUITE_OF("path", every_spelling_gives_the_same_cameras,
                    a_mistake_is_named_with_its_line);
}
