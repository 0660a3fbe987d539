/* Image tests with libcheck: golden SCENE FOLDER
 *
 *     cc golden.c -o golden $(pkg-config --cflags --libs enfilade check)
 *     UPDATE_GOLDENS=1 ./golden study.sce goldens    # look at them, and then commit them
 *     ./golden study.sce goldens
 */
#include <enfilade.h>

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 320, HEIGHT = 180 };

static const char *scene_path, *golden_folder;
static enf_scene *scene;
static enf_renderer *renderer;
static enf_error error;

static void set_up(void)
{
    scene = enf_scene_load(scene_path, NULL, &error);
    renderer = scene ? enf_renderer_create(scene, NULL, &error) : NULL;
    ck_assert_msg(renderer, "%s", error.message);
}

static void tear_down(void)
{
    enf_renderer_free(renderer);
    enf_scene_free(scene);
}

static enf_image draw(enf_buffer buffer)
{
    const enf_camera camera = enf_scene_start(scene);
    enf_image image;
    ck_assert_msg(enf_image_create(&image, WIDTH, HEIGHT, &error) &&
                      enf_render_buffer(renderer, &camera, NULL, buffer, &image, &error),
                  "%s", error.message);
    return image;
}

/* On a failure the message says what differs, and names the pictures that were left to look at. */
static void assert_golden(const char *name, enf_compare_options compare)
{
    char path[FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s", golden_folder, name);
    enf_golden_options options = enf_golden_defaults();
    options.compare = compare;
    const char *update = getenv("UPDATE_GOLDENS");
    options.update = update && strcmp(update, "1") == 0;
    enf_image image = draw(compare.buffer);
    const bool matches = enf_check_golden(&image, path, &options, NULL, &error);
    enf_image_free(&image);
    ck_assert_msg(matches, "%s", error.message);
}

START_TEST(the_room_looks_as_it_did)
{
    assert_golden("study.png", enf_compare_defaults());
}
END_TEST

/* This one outlasts a change of colours or lights. */
START_TEST(nothing_has_moved_by_a_centimetre)
{
    enf_compare_options compare = enf_compare_defaults();
    compare.buffer = ENF_BUFFER_DEPTH;
    compare.depth_tolerance = 0.01;
    compare.allowed_percent = 0.1; /* at outlines, the least move changes what a pixel shows */
    assert_golden("study-depth.png", compare);
}
END_TEST

/* This one needs no golden image. */
START_TEST(the_chair_is_in_sight)
{
    const enf_node chair = enf_scene_find(scene, "chair");
    ck_assert_uint_ne(chair, ENF_NO_NODE);
    enf_image objects = draw(ENF_BUFFER_OBJECTS);
    int32_t pixels = 0;
    for (int32_t y = 0; y < HEIGHT; y++)
        for (int32_t x = 0; x < WIDTH; x++)
            pixels += enf_object_at(&objects, x, y) == chair;
    enf_image_free(&objects);
    ck_assert_int_gt(pixels, WIDTH * HEIGHT / 100);
}
END_TEST

START_TEST(a_moved_chair_is_noticed)
{
    enf_image before = draw(ENF_BUFFER_COLOR);
    ck_assert(enf_node_move(scene, enf_scene_find(scene, "chair"), (enf_vec3){0.02, 0, 0}, &error));
    enf_image after = draw(ENF_BUFFER_COLOR);
    enf_comparison result;
    ck_assert(!enf_compare_images(&before, &after, NULL, &result, NULL, &error));
    ck_assert_int_eq(result.verdict, ENF_VERDICT_DIFFERENT);
    ck_assert_int_lt(result.bounds.width, WIDTH / 4); /* and nothing else has changed */
    enf_image_free(&before);
    enf_image_free(&after);
}
END_TEST

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: golden SCENE FOLDER\n");
        return EXIT_FAILURE;
    }
    scene_path = argv[1];
    golden_folder = argv[2];
    TCase *pictures = tcase_create("pictures");
    tcase_set_timeout(pictures, 60);
    tcase_add_checked_fixture(pictures, set_up, tear_down);
    tcase_add_test(pictures, the_room_looks_as_it_did);
    tcase_add_test(pictures, nothing_has_moved_by_a_centimetre);
    tcase_add_test(pictures, the_chair_is_in_sight);
    tcase_add_test(pictures, a_moved_chair_is_noticed);
    Suite *suite = suite_create("study");
    suite_add_tcase(suite, pictures);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
