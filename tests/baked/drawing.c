/* Baking while the caller waits, and drawing the result. */
#include "tests/baked/baked.h"

#include <stdlib.h>

static enf_frame_options shaded(enf_shading shading)
{
    enf_frame_options options = enf_frame_defaults();
    options.shading = shading;
    return options;
}

static double mean_green(const enf_scene *scene, uint32_t cell, const enf_frame_options *options)
{
    enf_image image = picture_of_room(scene, cell, options);
    const int32_t count = image.width * image.height;
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += color_shares(image.pixels[i]).y;
    enf_image_free(&image);
    return sum / count;
}

START_TEST(threads_change_no_bit)
{
    enf_scene *alone = baked_flat("");
    for (uint32_t threads = 2; threads <= 7; threads += 5) {
        enf_scene *scene = open_scene(write_flat("", ""));
        enf_bake_options options = draft_options();
        options.threads = threads;
        MUST(enf_scene_bake(scene, &options, &error));
        assert_same_light(alone, scene);
        enf_scene_free(scene);
    }
    enf_scene_free(alone);
}
END_TEST

START_TEST(exact_methods_agree_when_baked)
{
    studio place = open_studio(baked_flat(""), 96, 64);
    place.options.shading = ENF_SHADING_BAKED;
    for (uint32_t i = 0; i < 20; i++) {
        place.options.lamp = i % 2;
        assert_methods_agree(&place, random_camera((box3){{0.2, 0.5, 0.2}, {1.4, 1.8, 1.4}}));
    }
    close_studio(&place);
}
END_TEST

START_TEST(baked_light_is_drawn_where_there_is_some)
{
    const enf_frame_options lit = shaded(ENF_SHADING_LIT), baked = shaded(ENF_SHADING_BAKED);
    enf_scene *scene = open_scene(write_flat("", ""));
    const uint64_t plain = hash_of_room(scene, PARLOUR, &lit);
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, &baked), plain);
    bake_draft(scene);
    ck_assert_uint_eq(enf_scene_state(scene), 0);
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, &lit), plain);
    ck_assert_uint_ne(hash_of_room(scene, PARLOUR, &baked), plain);
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, NULL), hash_of_room(scene, PARLOUR, &baked));
    enf_scene_unbake(scene);
    ck_assert_uint_eq(hash_of_room(scene, PARLOUR, NULL), plain);
    enf_scene_free(scene);
}
END_TEST

/* Below the shoulder, two stops are four times the light, and so twice the pixel. */
START_TEST(exposure_needs_no_bake)
{
    enf_scene *scene = baked_flat("");
    const uint64_t automatic = hash_of_room(scene, VAULT, NULL);
    const double stops = enf_scene_describe_bake(scene).exposure;
    MUST(enf_scene_set_exposure(scene, &(double){stops - 5}, &error));
    const double dim = mean_green(scene, VAULT, NULL);
    MUST(enf_scene_set_exposure(scene, &(double){stops - 3}, &error));
    ck_assert_double_eq_tol(mean_green(scene, VAULT, NULL) / dim, 2, 0.05);
    ck_assert(!enf_scene_set_exposure(scene, &(double){NAN}, NULL));
    ck_assert_uint_eq(bake_draft(scene), 0);
    MUST(enf_scene_set_exposure(scene, NULL, &error));
    ck_assert_uint_eq(hash_of_room(scene, VAULT, NULL), automatic);
    enf_scene_free(scene);
}
END_TEST

START_TEST(bright_light_keeps_its_hue_and_its_gradient)
{
    enum { STOPS = 4 };
    kept_layout layout = {.layout = {.vertex_count = STOPS}};
    light_sample samples[STOPS];
    for (uint32_t i = 0; i < STOPS; i++)
        samples[i] = light_sample_pack(vec3_scale((vec3){1, 0.64, 0.25}, 1 << i));
    kept_instance wall = {.layout = &layout, .light = {{samples}}};
    kept_expose(&wall, 0, (vec3){1, 1, 1});
    ck_assert_float_le(wall.scale, 1);
    for (uint32_t i = 0; i < STOPS; i++) {
        const vec3 shown = color_shares(wall.shown[i]);
        ck_assert_double_eq_tol(shown.y / shown.x, 0.8, 0.01);
        ck_assert_double_eq_tol(shown.z / shown.x, 0.5, 0.01);
        ck_assert(i == 0 || shown.x > color_shares(wall.shown[i - 1]).x);
    }
    /* A dark surface has room for all of it. */
    kept_expose(&wall, 0, (vec3){0.05, 0.05, 0.05});
    ck_assert_double_eq_tol(wall.scale, sqrt(8), 0.01);
    free(wall.shown);
}
END_TEST

START_TEST(dynamic_lights_add_and_are_never_baked)
{
    enf_scene *plain = baked_flat("");
    enf_scene *scene = baked_flat("Light torch { dynamic = yes translation = [1 0.8 0.8] }");
    ck_assert_uint_eq(hash_of_light(scene, PARLOUR), hash_of_light(plain, PARLOUR));
    const double unaided = mean_green(plain, PARLOUR, NULL);
    ck_assert_double_gt(mean_green(scene, PARLOUR, NULL), unaided + 0.01);
    MUST(enf_node_move(scene, enf_scene_find(scene, "torch"), (vec3){0, 0.2, 0}, &error));
    assert_states(scene, "ddd");
    enf_frame_options carried = enf_frame_defaults();
    carried.lamp = 1;
    ck_assert_double_gt(mean_green(plain, PARLOUR, &carried), unaided + 0.01);
    enf_scene_free(plain);
    enf_scene_free(scene);
}
END_TEST

#define MAT(material) \
    "Box { min = [0.6 0 0.5] max = [1.4 0.02 1.1] material = Material { " material " } }"
#define GREY_MAP "lightMap = Texture { resolution = 1 color = \"#808080\" } "

START_TEST(painted_light_gives_way)
{
    static const struct {
        const char *painted, *plain;
        bool is_same;
    } CASES[] = {{MAT("color = \"#00000080\" emissive = yes paintedLight = yes"), "", true},
                 {MAT(GREY_MAP), MAT(""), true},
                 {MAT(GREY_MAP "keepLightMap = yes"), MAT(""), false}};
    const enf_frame_options lit = shaded(ENF_SHADING_LIT);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        enf_scene *painted = baked_flat(CASES[i].painted), *plain = baked_flat(CASES[i].plain);
        ck_assert_uint_ne(hash_of_room(painted, PARLOUR, &lit), hash_of_room(plain, PARLOUR, &lit));
        ck_assert_int_eq(hash_of_room(painted, PARLOUR, NULL) == hash_of_room(plain, PARLOUR, NULL),
                         CASES[i].is_same);
        enf_scene_free(painted);
        enf_scene_free(plain);
    }
}
END_TEST

typedef struct {
    const enf_scene *scene;
    uint32_t cells_wanted;
    double done;
} watcher;

static bool watch(void *data, double done)
{
    watcher *watching = data;
    ck_assert(done >= watching->done && done <= 1);
    watching->done = done;
    return enf_scene_describe_bake(watching->scene).baked_cells < watching->cells_wanted;
}

START_TEST(a_stopped_bake_keeps_its_cells_and_can_go_on)
{
    enf_scene *scene = open_scene(write_flat("", "")), *whole = baked_flat("");
    watcher watching = {scene, 1, 0};
    enf_bake_options options = draft_options();
    options.progress = watch;
    options.data = &watching;
    enf_error stop;
    ck_assert(!enf_scene_bake(scene, &options, &stop));
    ck_assert_int_eq(stop.status, ENF_ERROR_STOPPED);
    assert_states(scene, "d--");
    watching = (watcher){scene, UINT32_MAX, 0};
    MUST(enf_scene_bake(scene, &options, &error));
    ck_assert_double_eq(watching.done, 1);
    ck_assert_uint_eq(enf_scene_describe_bake(scene).cells_baked, FLAT_CELLS);
    assert_same_light(scene, whole);
    options.quality = ENF_QUALITY_NONE;
    ck_assert(!enf_scene_bake(scene, &options, NULL) && !enf_baker_create(scene, &options, NULL));
    enf_scene_free(scene);
    enf_scene_free(whole);
}
END_TEST

Suite *drawing_suite(void)
{
    return SUITE_OF("drawing", threads_change_no_bit, exact_methods_agree_when_baked,
                    baked_light_is_drawn_where_there_is_some, exposure_needs_no_bake,
                    bright_light_keeps_its_hue_and_its_gradient,
                    dynamic_lights_add_and_are_never_baked, painted_light_gives_way,
                    a_stopped_bake_keeps_its_cells_and_can_go_on);
}
