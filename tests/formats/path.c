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
    ck_assert(enf_path_append(path, &(enf_camera){{DBL_MAX, DBL_MIN, 0}, 0.1, -1e-300}, NULL));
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
    return SUITE_OF("path", every_spelling_gives_the_same_cameras, a_mistake_is_named_with_its_line,
                    a_saved_path_gives_back_the_very_same_numbers);
}
