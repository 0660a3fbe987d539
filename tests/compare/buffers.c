/* Depth and object images, held to cast rays and to each other. */
#include "tests/compare/suites.h"

enum { WIDTH = 96, HEIGHT = 70 };

static const char *const SCENES[] = {"doc/examples/study.sce", "scenes/two-rooms.sce",
                                     "scenes/mirror.sce",      "scenes/teleport.sce",
                                     "scenes/closed.sce",      "scenes/screen.sce"};

typedef struct {
    enf_scene *scene;
    enf_renderer *renderer;
    enf_camera camera;
    enf_frame_options options;
    enf_image depths, objects;
} survey;

static survey open_survey(const char *path)
{
    enf_error error;
    survey made = {.scene = enf_scene_load(path, NULL, &error),
                   .options = enf_frame_defaults(),
                   .depths = plain_image(WIDTH, HEIGHT, GREY),
                   .objects = plain_image(WIDTH, HEIGHT, GREY)};
    ck_assert_msg(made.scene, "%s", error.message);
    made.renderer = enf_renderer_create(made.scene, NULL, NULL);
    made.camera = enf_scene_start(made.scene);
    return made;
}

static void close_survey(survey *done)
{
    enf_image_free(&done->depths);
    enf_image_free(&done->objects);
    enf_renderer_free(done->renderer);
    enf_scene_free(done->scene);
}

/* Returns a hash of both images. */
static uint64_t draw(const survey *at)
{
    ck_assert(enf_render_buffer(at->renderer, &at->camera, &at->options, ENF_BUFFER_DEPTH,
                                &at->depths, NULL));
    ck_assert(enf_render_buffer(at->renderer, &at->camera, &at->options, ENF_BUFFER_OBJECTS,
                                &at->objects, NULL));
    return enf_image_hash(&at->depths) ^ enf_image_hash(&at->objects);
}

static enf_vec3 ray_at(const survey *at, double x, double y)
{
    return enf_camera_ray(&at->camera, &at->options, WIDTH, HEIGHT, x, y);
}

/* Corners are snapped to 1/256 pixel, so the truth is that of some ray as near the pixel's centre.
 * A portal's sheet is drawn a little nearer and larger than it is. */
static bool agrees_with_rays(const survey *at, int32_t x, int32_t y)
{
    static const double NUDGES[][2] = {{0, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
    const enf_vec3 axis = ray_at(at, WIDTH / 2.0, HEIGHT / 2.0);
    const double depth = enf_depth_at(&at->depths, x, y);
    const enf_node node = enf_object_at(&at->objects, x, y);
    enf_node_info info;
    const bool is_sheet = enf_node_describe(at->scene, node, &info) && info.kind == ENF_NODE_PORTAL;
    const double reach = is_sheet ? 1.0 / 32 : 1.0 / 256;
    double least = INFINITY, most = 0;
    bool is_met = false;
    for (size_t i = 0; i < COUNT_OF(NUDGES); i++) {
        const enf_vec3 ray =
            ray_at(at, x + 0.5 + NUDGES[i][0] * reach, y + 0.5 + NUDGES[i][1] * reach);
        const enf_pick pick =
            enf_scene_pick(at->scene, at->camera.position, ray, at->options.doors);
        const double ahead = pick.distance * vec3_dot(ray, axis);
        least = lesser(ahead * (is_sheet ? 0.999 : 1), least);
        most = greater(ahead, most);
        is_met = is_met || pick.node == node;
        if (is_met && depth >= least - 0.00051 && depth <= most + 0.00051)
            return true;
    }
    return false;
}

static void assert_agrees_with_rays(const survey *at, const char *name)
{
    draw(at);
    for (int32_t y = 0; y < HEIGHT; y++)
        for (int32_t x = 0; x < WIDTH; x++)
            if (!agrees_with_rays(at, x, y))
                ck_abort_msg("%s at %d,%d: node %u at %g m", name, x, y,
                             enf_object_at(&at->objects, x, y), enf_depth_at(&at->depths, x, y));
}

START_TEST(every_pixel_is_what_a_ray_meets)
{
    for (size_t i = 0; i < COUNT_OF(SCENES); i++) {
        survey at = open_survey(source_path(SCENES[i]));
        assert_agrees_with_rays(&at, SCENES[i]);
        at.camera.yaw += 160;
        at.options.far_distance = 40;
        at.options.near_distance = 0.01;
        at.options.aspect = 1.3;
        assert_agrees_with_rays(&at, SCENES[i]);
        close_survey(&at);
    }
}
END_TEST

START_TEST(they_follow_an_edit)
{
    survey at = open_survey(source_path(SCENES[0]));
    const uint64_t before = draw(&at);
    ck_assert(
        enf_node_move(at.scene, enf_scene_find(at.scene, "chair"), (enf_vec3){0.4, 0, 0}, NULL));
    ck_assert(draw(&at) != before);
    assert_agrees_with_rays(&at, "edited");
    close_survey(&at);
}
END_TEST

/* The built-in house has glass, cut-outs, mirrors and baked light. */
START_TEST(no_way_of_drawing_changes_them)
{
    survey at = open_survey(NULL);
    const uint64_t expected = draw(&at);
    for (enf_method method = ENF_METHOD_NONE; method <= ENF_METHOD_PVS; method++) {
        at.options.method = method;
        at.options.occlusion = method % 2;
        at.options.shading = (enf_shading)(method % 4);
        at.options.samples = method % 3 ? 4 : 1;
        at.options.wireframe = at.options.outline_portals = method > ENF_METHOD_TEXTURE;
        ck_assert_msg(draw(&at) == expected, "method %d", method);
    }
    at.options = enf_frame_defaults();
    for (enf_isa isa = ENF_ISA_SCALAR; isa <= ENF_ISA_NEON; isa++)
        for (uint32_t threads = 1; threads <= 7 && enf_isa_available(isa); threads += 6) {
            enf_renderer_options options = enf_renderer_defaults();
            options.isa = isa;
            options.threads = threads;
            enf_renderer_free(at.renderer);
            at.renderer = enf_renderer_create(at.scene, &options, NULL);
            ck_assert_msg(draw(&at) == expected, "instruction set %d, %u threads", isa, threads);
        }
    close_survey(&at);
}
END_TEST

START_TEST(what_is_under_half_opaque_is_seen_through)
{
    survey at = open_survey(scratch_text("panes.sce",
                                         "Scene { viewer = Camera { } } Cell all { children = [\n"
                                         "Box clear { min = [-1 -1 -1.1] max = [1 1 -1] material = "
                                         "Material { color = \"#ffffff7f\" } }\n"
                                         "Box shadow { min = [-1 -1 -1.6] max = [1 1 -1.5] "
                                         "material = Material { paintedLight = yes } }\n"
                                         "Box dark { min = [-1 -1 -2.1] max = [0 1 -2] material = "
                                         "Material { color = \"#00000080\" } }\n"
                                         "] }"));
    draw(&at);
    const int32_t left = WIDTH / 2 - 5, right = WIDTH / 2 + 5, y = HEIGHT / 2;
    ck_assert_uint_eq(enf_object_at(&at.objects, left, y), enf_scene_find(at.scene, "dark"));
    ck_assert_uint_eq(*image_pixel(&at.depths, left, y), 0xff000000 | 2000);
    ck_assert_uint_eq(enf_object_at(&at.objects, right, y), ENF_NO_NODE);
    ck_assert(isinf(enf_depth_at(&at.depths, right, y)) && isinf(enf_depth_at(&at.depths, -1, y)));
    close_survey(&at);
}
END_TEST

static uint64_t walk_with_images(bool with_buffers)
{
    survey at = open_survey(source_path("scenes/two-rooms.sce"));
    at.options.method = ENF_METHOD_TEXTURE;
    at.options.portals.image_size = 32;
    uint64_t hash = 0;
    uint32_t morphs = 0;
    for (uint32_t step = 0; step < 14; step++) {
        at.camera = (enf_camera){{1.3 - step * 0.1, 1.6, 3.7 - step * 0.25}, 25, -10};
        ck_assert(enf_render(at.renderer, &at.camera, &at.options, &at.depths, NULL));
        hash = hash * 3 + enf_image_hash(&at.depths);
        if (with_buffers)
            draw(&at);
        morphs += enf_renderer_portal_state(at.renderer, 0) == ENF_PORTAL_MORPHING;
    }
    ck_assert_uint_gt(morphs, 0);
    close_survey(&at);
    return hash;
}

START_TEST(they_leave_the_walk_alone)
{
    ck_assert(walk_with_images(true) == walk_with_images(false));
}
END_TEST

START_TEST(a_colour_gives_back_its_node)
{
    ck_assert_uint_eq(enf_object_color(ENF_NO_NODE), 0);
    ck_assert_uint_eq(enf_object_color(1), 0x3c6ef2);
    for (uint32_t round = 0; round < 1000; round++) {
        const enf_node node = random_below(COLOR_RGB_MASK);
        uint32_t pixel = enf_object_color(node) | 0xff000000;
        ck_assert_uint_eq(enf_object_at(&(enf_image){1, 1, 1, &pixel}, 0, 0), node);
    }
}
END_TEST

/* Flat colours that count the draws are the oracle. With four samples, it is the nearest one's. */
START_TEST(the_rasterizer_numbers_its_draws)
{
    enum { DRAWS = 12, STRIDE = WIDTH * RAS_SMOOTH_SAMPLES };
    static uint32_t colors[HEIGHT * STRIDE], numbers[HEIGHT * STRIDE];
    ras_mesh *meshes[DRAWS];
    ras_draw draws[DRAWS];
    for (uint32_t i = 0; i < DRAWS; i++) {
        float corners[9];
        for (uint32_t j = 0; j < COUNT_OF(corners); j++)
            corners[j] = j % 3 == 2 ? (float)(i + 1) / (DRAWS + 1) : (float)random_between(-1, 1);
        ras_mesh_options mesh = ras_mesh_defaults();
        mesh.vertex_count = 3;
        mesh.primitive_count = 1;
        mesh.positions = corners;
        mesh.indices = (const uint32_t[]){0, 1, 2};
        ck_assert_int_eq(ras_mesh_create(&mesh, &meshes[i]), RAS_OK);
        draws[i] = ras_draw_defaults(meshes[i]);
        draws[i].color = 0xff000000 | (i + 1);
    }
    for (ras_isa isa = RAS_ISA_SCALAR; isa <= RAS_ISA_NEON; isa++)
        for (uint32_t samples = 1; samples <= 4 && ras_isa_available(isa); samples += 3) {
            ras_context *context;
            ck_assert_int_eq(ras_context_create(NULL, isa, &context), RAS_OK);
            ras_frame frame = ras_frame_defaults(colors, WIDTH, HEIGHT);
            frame.stride = STRIDE;
            frame.samples = samples;
            frame.keep_samples = samples > 1;
            frame.draw_numbers = memset(numbers, 0xff, sizeof numbers);
            ck_assert_int_eq(ras_render(context, &frame, draws, DRAWS), RAS_OK);
            uint32_t wrong = 0;
            for (uint32_t i = 0; i < WIDTH * HEIGHT; i++) {
                const uint32_t row = i / WIDTH * STRIDE, x = i % WIDTH;
                double nearest = 0;
                for (uint32_t sample = 0; sample < samples; sample++)
                    nearest = greater(colors[row + x * samples + sample] & UINT8_MAX, nearest);
                wrong += numbers[row + x] != nearest;
            }
            ck_assert_uint_eq(wrong, 0);
            ras_context_destroy(context);
        }
    for (uint32_t i = 0; i < DRAWS; i++)
        ras_mesh_destroy(meshes[i]);
}
END_TEST

Suite *buffer_suite(void)
{
    return SUITE_OF("buffers", every_pixel_is_what_a_ray_meets, they_follow_an_edit,
                    no_way_of_drawing_changes_them, what_is_under_half_opaque_is_seen_through,
                    they_leave_the_walk_alone, a_colour_gives_back_its_node,
                    the_rasterizer_numbers_its_draws);
}
