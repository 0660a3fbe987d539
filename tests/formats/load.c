/* Loading whole scenes through the public interface. */
#include "tests/formats/formats.h"

#include "formats/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAME_WIDTH = 320, FRAME_HEIGHT = 180 };

static void assert_refused(const char *path, const enf_load_options *options, const char *cause)
{
    enf_error error;
    ck_assert_ptr_null(enf_scene_load(path, options, &error));
    assert_holds(error.message, cause);
    ck_assert_ptr_null(enf_scene_load(path, options, NULL));
}

START_TEST(what_is_no_model_is_refused_with_the_cause)
{
    assert_refused(scratch_path("load/absent.glb"), NULL, strerror(ENOENT));
    assert_refused(scratch_path("load"), NULL, "load: is a folder");
    assert_refused(scratch_text("empty.obj", ""), NULL, "empty.obj: the file is empty");
    assert_refused(scratch_text("lines.OBJ", "v 0 0 0\nv 1 0 0\nl 1 2\n"), NULL,
                   "lines.OBJ: the model has no triangles");
}
END_TEST

START_TEST(options_are_checked)
{
    const char *path = scratch_text("one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_refused(path, &(enf_load_options){.units = ENF_UNITS_FEET + 1}, "enf_units");
    assert_refused(path, &(enf_load_options){.up = ENF_UP_Z + 1}, "enf_up");
    assert_refused(path, &(enf_load_options){.threads = RAS_MAX_THREADS + 1}, "threads");
    enf_scene *scene = enf_scene_load(path, NULL, NULL);
    ck_assert_ptr_nonnull(scene);
    ck_assert_uint_eq(enf_scene_describe(scene).triangles, 1);
    enf_scene_free(scene);
}
END_TEST

/* A row is a model, a tab, --camera with its value, and perhaps --up z. */
static uint64_t hash_of_case(const char *row)
{
    char name[FILENAME_MAX];
    snprintf(name, sizeof name, "inputs/%.*s", (int)strcspn(row, "\t"), row);
    enf_camera camera;
    ck_assert_int_eq(sscanf(row, "%*s --camera %lf,%lf,%lf,%lf,%lf", &camera.position.x,
                            &camera.position.y, &camera.position.z, &camera.yaw, &camera.pitch),
                     5);
    enf_load_options options = enf_load_defaults();
    options.up = strstr(row, "--up z") ? ENF_UP_Z : ENF_UP_AUTO;
    enf_scene *scene = enf_scene_load(shared_path(name), &options, NULL);
    ck_assert_msg(scene && enf_scene_describe(scene).warnings == 0, "%s", name);
    enf_renderer *renderer = enf_renderer_create(scene, NULL, NULL);
    enf_image image;
    ck_assert(enf_image_create(&image, FRAME_WIDTH, FRAME_HEIGHT, NULL));
    ck_assert(enf_render(renderer, &camera, NULL, &image, NULL));
    const uint64_t hash = enf_image_hash(&image);
    enf_image_free(&image);
    enf_renderer_free(renderer);
    enf_scene_free(scene);
    return hash;
}

START_TEST(a_room_draws_alike_however_it_was_saved)
{
    const char *path = shared_path("inputs/cases.tsv");
    if (!path)
        return;
    char *text = text_read(path, NULL), *cursor = text;
    text_take_line(&cursor); /* the heading */
    const uint64_t clean = hash_of_case(text_take_line(&cursor));
    for (const char *row; (row = text_take_line(&cursor));)
        ck_assert_msg(hash_of_case(row) == clean, "%s", row);
    free(text);
}
END_TEST

Suite *load_suite(void)
{
    return SUITE_OF("load", what_is_no_model_is_refused_with_the_cause, options_are_checked,
                    a_room_draws_alike_however_it_was_saved);
}
