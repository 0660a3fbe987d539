/* The views of geometry, against cast rays and closed forms. */
#include "inspect/geometry.h"

#include "base/image.h"
#include "scene/atlas.h"
#include "scene/query.h"
#include "tests/inspect/bench.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 240, HEIGHT = 180, PIXELS = WIDTH * HEIGHT };

/* In two-rooms.sce the hall lies in z > 0 and the study in z < 0. */
static const enf_camera AT_ARCH = {{0.2, 1.6, 4}, 5, -12}, AWAY_FROM_ARCH = {{0, 1.6, 1}, 180, -20};

/* Three slabs, 8 m square, face the origin from 8, 16 and 32 m. */
static const char SLABS[] = "Box { min = [-4 -4 -9] max = [4 4 -8] }\n"
                            "Box { min = [-4 -4 -17] max = [4 4 -16] }\n"
                            "Box { min = [-4 -4 -33] max = [4 4 -32] }\n";

/* Three rooms in a row along -z. The second door is half hidden by the wall beside the first. */
static const char ENFILADE[] =
    "Cell a { children = [\n"
    "  Room { plan = Rectangle { min = [-3 0.01] max = [3 5] } height = 3 openings = [\"p\"] }\n"
    "  Portal p { target = \"b\" outline = Rectangle { min = [-0.5 0] max = [0.5 2] } } ] }\n"
    "Cell b { children = [\n"
    "  Room { plan = Rectangle { min = [-3 -3.99] max = [3 -0.01] } height = 3\n"
    "         openings = [\"p\" \"q\"] }\n"
    "  Portal q { target = \"c\" translation = [0 0 -4]\n"
    "             outline = Rectangle { min = [0 0] max = [2 2] } } ] }\n"
    "Cell c { children = [\n"
    "  Room { plan = Rectangle { min = [-3 -9] max = [3 -4.01] } height = 3 openings = [\"q\"] }\n"
    "] }\n";
static const enf_camera IN_ENFILADE = {{0, 1, 4}, 0, 0};

static bench bench_on(const char *file, enf_load_options load)
{
    enf_error error;
    enf_scene *scene = enf_scene_load(file, &load, &error);
    ck_assert_msg(scene, "%s", error.message);
    return (bench){open_studio(scene, WIDTH, HEIGHT), inspector_create()};
}

static bench two_rooms(void)
{
    return bench_on(source_path("scenes/two-rooms.sce"), enf_load_defaults());
}

/* At 90 degrees, a metre covers HEIGHT / 2 pixels at a metre's distance. */
static bench bench_of_text(const char *text)
{
    bench desk = bench_on(scratch_text("scene.sce", text), enf_load_defaults());
    desk.place.options.fov = 90;
    return desk;
}

static uint32_t pixel_at(const bench *desk, double x, double y)
{
    ck_assert(image_holds(&desk->place.image, (int32_t)x, (int32_t)y));
    return *image_pixel(&desk->place.image, (int32_t)x, (int32_t)y);
}

static int32_t channel(uint32_t color, uint32_t number)
{
    return (int32_t)(color >> 8 * number & UINT8_MAX);
}

/* Whether a colour is another at some brightness, and not a very dark one. */
static bool is_shade_of(uint32_t color, uint32_t base)
{
    const double share = (double)channel(color, 1) / channel(base, 1);
    return share > 0.2 && fabs(channel(color, 0) - share * channel(base, 0)) < 4 &&
           fabs(channel(color, 2) - share * channel(base, 2)) < 4;
}

static vec3 ray_of(const bench *desk, enf_camera camera, int32_t pixel)
{
    const int32_t x = pixel % WIDTH, y = pixel / WIDTH;
    return enf_camera_ray(&camera, &desk->place.options, WIDTH, HEIGHT, x + 0.5, y + 0.5);
}

static vec3 point_seen(const bench *desk, enf_camera camera, int32_t pixel)
{
    const vec3 ray = ray_of(desk, camera, pixel);
    return vec3_step(camera.position, ray,
                     scene_cast_ray(desk->place.scene, camera.position, ray, INFINITY));
}

/* The rooms are named in the first round, and found in the second. */
START_TEST(a_pixel_has_the_colour_of_the_room_that_its_ray_ends_in)
{
    for (enf_rooms rooms = ENF_ROOMS_NAMED; rooms <= ENF_ROOMS_FOUND; rooms++) {
        enf_load_options load = enf_load_defaults();
        load.rooms = rooms;
        bench desk = bench_on(source_path("scenes/two-rooms.sce"), load);
        look(&desk, AT_ARCH, (inspect_options){.shown = SHOW_CELLS});
        const uint32_t *colors = desk.memory->cell_colors.items;
        const uint32_t hall = colors[enf_scene_cell_at(desk.place.scene, (vec3){0, 1, 2})];
        const uint32_t study = colors[enf_scene_cell_at(desk.place.scene, (vec3){0, 1, -2})];
        ck_assert(!is_shade_of(hall, study));
        int32_t in_study = 0, wrong = 0;
        for (int32_t pixel = 0; pixel < PIXELS; pixel++) {
            const double z = point_seen(&desk, AT_ARCH, pixel).z;
            if (z > -0.4 && z < 0.099) /* the arch itself may go to either */
                continue;
            in_study += z < 0;
            wrong += !is_shade_of(desk.place.image.pixels[pixel], z < 0 ? study : hall);
        }
        ck_assert_int_gt(in_study, PIXELS / 30);
        ck_assert_int_lt(wrong, PIXELS / 2000);
        assert_legend(&desk, "2 of ");
        close_bench(&desk);
    }
}
END_TEST

START_TEST(the_outside_is_never_in_sight_from_a_sealed_flat)
{
    enf_load_options load = enf_load_defaults();
    load.rooms = ENF_ROOMS_FOUND;
    bench desk = bench_on(source_path("scenes/lessons/bare-flat.sce"), load);
    const uint32_t outside = desk.place.scene->atlas_cells[ATLAS_OUTSIDE];
    for (uint32_t round = 0; round < 40; round++) {
        const enf_camera camera = {{random_between(0.3, 3.8) * (round % 2 ? 1 : -1),
                                    random_between(0.3, 2.1), random_between(-1.5, 2.3)},
                                   random_between(-180, 180),
                                   random_between(-60, 60)};
        look(&desk, camera, (inspect_options){.shown = SHOW_CELLS});
        uint32_t seen = 0;
        for (int32_t pixel = 0; pixel < PIXELS; pixel++)
            seen += desk.memory->pixels.items[pixel] == outside;
        ck_assert_uint_eq(seen, 0);
    }
    close_bench(&desk);
}
END_TEST

START_TEST(depth_is_the_distance_ahead_that_a_ray_finds)
{
    bench desk = two_rooms();
    desk.place.options.far_distance = 40;
    look(&desk, AT_ARCH, (inspect_options){.shown = SHOW_DEPTH});
    const vec3 ahead = vec3_normalize(enf_camera_ray(&AT_ARCH, &desk.place.options, 2, 2, 1, 1));
    int32_t matches = 0, contours = 0;
    for (int32_t pixel = 0; pixel < PIXELS; pixel++) {
        const vec3 way = vec3_sub(point_seen(&desk, AT_ARCH, pixel), AT_ARCH.position);
        const uint32_t wanted = depth_color(vec3_dot(way, ahead));
        const uint32_t got = desk.place.image.pixels[pixel];
        const bool is_match =
            is_shade_of(got, wanted) && abs(channel(got, 1) - channel(wanted, 1)) < 3;
        matches += is_match;
        contours += !is_match && channel(got, 2) < channel(wanted, 2);
    }
    ck_assert_int_gt(matches, PIXELS * 9 / 10);
    ck_assert_int_gt(contours, WIDTH);
    ck_assert_int_gt(matches + contours, PIXELS - PIXELS / 1000);
    /* The legend's patches are for 0.5 m and each double of that. */
    const uint32_t *patches = inspector_legend(desk.memory)->word_colors[0];
    for (uint32_t i = 0; i < 7; i++)
        ck_assert(is_shade_of(depth_color(0.5 * (1 << i)), patches[i]));
    close_bench(&desk);
}
END_TEST

/* At 90 degrees the slabs cover squares of 90, 45 and 22.5 pixels round the middle. */
START_TEST(overdraw_counts_the_front_faces_over_each_pixel)
{
    bench desk = bench_of_text(SLABS);
    const enf_camera origin = {{0.01, 0.01, 0}, 0, 0};
    desk.place.options.occlusion = false;
    look(&desk, origin, (inspect_options){.shown = SHOW_OVERDRAW});
    double sum = 0;
    for (int32_t pixel = 0; pixel < PIXELS; pixel++) {
        const vec3 ray = ray_of(&desk, origin, pixel);
        uint32_t count = 0;
        for (int32_t metres = 8; metres <= 32; metres *= 2) {
            const vec3 point = vec3_step(origin.position, ray, metres / -ray.z);
            count += fabs(point.x) < 4 && fabs(point.y) < 4;
        }
        sum += count;
        ck_assert_uint_eq(desk.place.image.pixels[pixel], overdraw_color(count));
        ck_assert(count == 0 || overdraw_color(count) != overdraw_color(count - 1));
    }
    ASSERT_LEGEND(&desk, "%.2f a pixel, at most 3", sum / PIXELS);
    desk.place.options.occlusion = true;
    look(&desk, origin, (inspect_options){.shown = SHOW_OVERDRAW});
    ASSERT_LEGEND(&desk, "%.2f a pixel, at most 1", 90.0 * 90 / PIXELS);
    close_bench(&desk);
}
END_TEST

START_TEST(overdraw_counts_glass_once_and_nothing_beyond_a_scissor)
{
    bench desk = bench_of_text("Material glass { color = \"#80c0ff60\" }\n"
                               "Box { min = [-9 -9 -2.1] max = [9 9 -2] material = \"glass\" }\n"
                               "Box { min = [-9 -9 -3.1] max = [9 9 -3] material = \"glass\" }\n");
    look(&desk, (enf_camera){{0, 0, 0}, 0, 0}, (inspect_options){.shown = SHOW_OVERDRAW});
    assert_legend(&desk, "2.00 a pixel, at most 2");
    close_bench(&desk);

    desk = bench_of_text(ENFILADE);
    desk.place.options.occlusion = false;
    const double beside_door = WIDTH / 2.0 - 20, level = HEIGHT / 2.0;
    look(&desk, IN_ENFILADE, (inspect_options){.shown = SHOW_OVERDRAW});
    ck_assert_uint_eq(pixel_at(&desk, beside_door, level), overdraw_color(1));
    desk.place.options.method = ENF_METHOD_FRUSTUM;
    look(&desk, IN_ENFILADE, (inspect_options){.shown = SHOW_OVERDRAW});
    ck_assert_uint_eq(pixel_at(&desk, beside_door, level), overdraw_color(3));
    close_bench(&desk);
}
END_TEST

/* A camera at the origin that looks along -z, with 90 degrees from top to bottom. */
static bool is_plainly_in_view(vec3 point)
{
    return -point.z > 0.1 && fabs(point.y) < -point.z && fabs(point.x) < -point.z * WIDTH / HEIGHT;
}

static uint32_t count_holders(const inspector *memory, box3 box, region_side side)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < memory->nodes.count; i++)
        count += memory->nodes.items[i].side == side && box_holds(memory->nodes.items[i].box, box);
    return count;
}

static enf_scene *scattered_cubes(enf_tree tree)
{
    enum { CUBES = 300, LINE_BYTES = 96 };
    char *text = calloc(CUBES, LINE_BYTES), *end = text;
    for (int32_t i = 0; i < CUBES; i++) {
        const int32_t x = i * 7 % 41 - 20, y = i * 5 % 13 - 6, z = i * 11 % 37 - 24;
        end += snprintf(
            end, LINE_BYTES,
            "Box { min = [-0.1 -0.1 -0.1] max = [0.1 0.1 0.1] translation = [%d %d %d] }\n", x, y,
            z);
    }
    enf_load_options load = enf_load_defaults();
    load.tree = tree;
    enf_scene *scene = enf_scene_load(scratch_text("cubes.sce", text), &load, NULL);
    free(text);
    return scene;
}

START_TEST(kept_boxes_hold_what_was_drawn_and_culled_ones_nothing_in_view)
{
    static const char *const NAMES[] = {"", "octree", "quadtree", "BSP tree"};
    for (enf_tree tree = ENF_TREE_OCTREE; tree <= ENF_TREE_BSP; tree++) {
        bench desk = {open_studio(scattered_cubes(tree), WIDTH, HEIGHT), inspector_create()};
        desk.place.options.fov = 90;
        look(&desk, (enf_camera){{0, 0, 0}, 0, 0}, (inspect_options){.shown = SHOW_BOXES});
        const enf_scene *scene = desk.place.scene;
        const visibility *seen = &desk.place.renderer->frame.seen;
        uint32_t kept = 0, culled = 0, green = 0;
        for (uint32_t part = 0; part < scene->parts.count; part++) {
            const box3 box = scene->parts.items[part].box;
            const bool is_kept = count_holders(desk.memory, box, REGION_INSIDE) > 0;
            const bool is_culled = count_holders(desk.memory, box, REGION_OUTSIDE) > 0;
            ck_assert(!is_plainly_in_view(box_centre(box)) || (is_kept && !is_culled));
            kept += is_kept;
            culled += is_culled;
        }
        ck_assert_uint_eq(kept, seen->parts.count);
        ck_assert_uint_gt(culled, 0);
        ck_assert_uint_lt(desk.memory->nodes.count, scene->cells.items[0].tree.count);
        ASSERT_LEGEND(&desk, "%u %s nodes", desk.memory->nodes.count, NAMES[tree]);
        for (const uint32_t *at = desk.place.image.pixels; at < desk.place.image.pixels + PIXELS;
             at++)
            green +=
                channel(*at, 1) > channel(*at, 0) + 30 && channel(*at, 1) > channel(*at, 2) + 30;
        ck_assert_uint_gt(green, kept);
        close_bench(&desk);
    }
}
END_TEST

static bool is_magenta(uint32_t color)
{
    return channel(color, 2) > channel(color, 1) + 60 && channel(color, 0) > channel(color, 1) + 50;
}

/* The first door spans 0.5 m to each side at 4 m. The second spans 0 to 2 m at 8 m, of which the
 * first lets half be seen. */
START_TEST(a_second_door_is_clipped_to_the_first)
{
    bench desk = bench_of_text(ENFILADE);
    desk.place.options.shading = ENF_SHADING_UNLIT;
    desk.place.options.wireframe = true;
    desk.place.options.background = 0;
    look(&desk, IN_ENFILADE, (inspect_options){.shown = SHOW_PORTALS});
    const double focal = HEIGHT / 2.0, x = WIDTH / 2.0, y = HEIGHT / 2.0 + 3;
    assert_legend(&desk, "2 openings to geometry");
    ck_assert(is_magenta(pixel_at(&desk, x - focal * 0.5 / 4 + 0.5, y)));
    ck_assert(is_magenta(pixel_at(&desk, x + 0.5, y)));
    ck_assert(is_magenta(pixel_at(&desk, x + focal * 0.5 / 4 - 0.5, y)));
    const uint32_t whole_outline = pixel_at(&desk, x + focal * 2 / 8, y);
    ck_assert(!is_magenta(whole_outline) && channel(whole_outline, 1) > 150);
    const uint32_t once = pixel_at(&desk, x - 5, y), twice = pixel_at(&desk, x + 5, y);
    ck_assert_int_gt(channel(twice, 1), channel(once, 1));
    ck_assert_int_gt(channel(once, 1), channel(once, 2));
    close_bench(&desk);
}
END_TEST

START_TEST(a_view_with_nothing_to_show_says_so)
{
    bench desk = two_rooms();
    const inspect_options views = {.shown = SHOW_PORTALS | SHOW_BOXES};
    look(&desk, AWAY_FROM_ARCH, views);
    assert_legend(&desk, "none is open and in sight");
    look(&desk, (enf_camera){{0, 30, 30}, 0, -40}, views);
    assert_legend(&desk, "the eye is in no cell");
    desk.place.options.method = ENF_METHOD_NONE;
    ck_assert_uint_eq(look(&desk, AT_ARCH, views), shoot(&desk.place, AT_ARCH, ENF_METHOD_NONE));
    assert_legend(&desk, "this method tests none");
    assert_legend(&desk, "this method looks through none");
    close_bench(&desk);
}
END_TEST

typedef enum { SEEN, UNSEEN, CULLED } fate;

/* Of a spot on the white floor, to an onlooker 10 m above the origin who looks straight down. */
static fate fate_of_floor(const bench *desk, double x, double z)
{
    const double scale = HEIGHT / 2.0 / 10;
    const uint32_t color = pixel_at(desk, WIDTH / 2.0 + x * scale, HEIGHT / 2.0 + z * scale);
    if (channel(color, 1) > 200)
        return SEEN;
    return channel(color, 0) > channel(color, 2) + 40 ? UNSEEN : CULLED;
}

START_TEST(a_frozen_camera_shows_what_each_method_culled)
{
    static const enf_camera ABOVE = {{0, 10, 0}, 0, -90};
    for (enf_method method = ENF_METHOD_NONE; method <= ENF_METHOD_AUTO; method++) {
        bench desk = bench_of_text(ENFILADE);
        desk.place.options.method = method;
        desk.place.options.shading = ENF_SHADING_UNLIT;
        desk.place.options.portals.image_size = 16;
        desk.place.options.portals.transition_distance = 2;
        /* Room c is within the frustum, and within room a's set, but is behind a wall. */
        const enf_camera frozen = {{2.5, 1, 2}, 0, 0};
        look(&desk, ABOVE, (inspect_options){.is_frozen = true, .frozen = frozen});
        const bool follows_portals = method == ENF_METHOD_PORTALS || enf_method_uses_images(method);
        ck_assert_int_eq(fate_of_floor(&desk, -2, 4), UNSEEN);
        ck_assert_int_eq(fate_of_floor(&desk, -1.5, -7), follows_portals ? CULLED : UNSEEN);

        look(&desk, ABOVE, (inspect_options){.is_frozen = true, .frozen = IN_ENFILADE});
        ck_assert_int_eq(fate_of_floor(&desk, 1.5, 1.2), SEEN);
        ck_assert_int_eq(fate_of_floor(&desk, -2, -2),
                         method_plans_images(method) ? CULLED : UNSEEN);
        if (!method_plans_images(method))
            ck_assert_int_eq(fate_of_floor(&desk, -0.45, -3), SEEN);
        close_bench(&desk);
    }
}
END_TEST

static uint32_t pixel_of_plan(const bench *desk, double x, double z)
{
    const floor_map *map = &desk->memory->top.map;
    const plan_dot origin = map_origin_for(map, (vec3){0, 0, -2}, WIDTH, HEIGHT);
    const pixel_point at = map_point_of(map, (vec3){x, 0, z});
    return pixel_at(desk, at.x - origin.x, at.y - origin.y);
}

/* The frustum spans x / (4 - z) from -4/3 to 4/3, then from -1/8 to 1/8, and then from 0 to 1/8. */
START_TEST(the_top_view_narrows_the_frustum_at_each_door)
{
    static const struct {
        double z, left, right;
    } ROWS[] = {{2.5, -4.0 / 3, 4.0 / 3}, {-3, -0.125, 0.125}, {-7, 0, 0.125}};
    bench desk = bench_of_text(ENFILADE);
    look(&desk, IN_ENFILADE, (inspect_options){.shown = SHOW_TOP});
    assert_legend(&desk, "3 of 3 cells");
    for (size_t row = 0; row < COUNT_OF(ROWS); row++) {
        const double z = ROWS[row].z, margin = 0.2;
        const double left = ROWS[row].left * (4 - z), right = ROWS[row].right * (4 - z);
        const int32_t dark = channel(pixel_of_plan(&desk, left - margin, z), 2);
        ck_assert_int_eq(channel(pixel_of_plan(&desk, right + margin, z), 2), dark);
        ck_assert_int_gt(channel(pixel_of_plan(&desk, left + margin, z), 2), dark + 80);
        ck_assert_int_gt(channel(pixel_of_plan(&desk, right - margin, z), 2), dark + 80);
    }
    close_bench(&desk);
}
END_TEST

/* Three textures are taken 3 m from the first door, from 30, 90 and 150 degrees. */
START_TEST(the_top_view_marks_the_viewpoint_nearest_in_angle)
{
    bench desk = bench_of_text(ENFILADE);
    desk.place.options.method = ENF_METHOD_TEXTURE;
    desk.place.options.portals = (enf_portal_options){.spans = {{30, 30}, {90, 90}, {150, 150}},
                                                      .span_count = 3,
                                                      .image_size = 16,
                                                      .sampling_distance = 3,
                                                      .transition_distance = 1};
    look(&desk, (enf_camera){{1.6, 1, 1.4}, 50, 0}, (inspect_options){.shown = SHOW_TOP});
    const uint32_t used = pixel_of_plan(&desk, 1.5 * sqrt(3), 1.5);
    const uint32_t unused[] = {pixel_of_plan(&desk, -1.5 * sqrt(3), 1.5),
                               pixel_of_plan(&desk, 0, 3)};
    ck_assert_int_gt(channel(used, 2), channel(used, 1) + 100);
    for (size_t i = 0; i < COUNT_OF(unused); i++)
        ck_assert_int_gt(channel(unused[i], 0), channel(unused[i], 2) + 80);
    close_bench(&desk);
}
END_TEST

/* The second renderer has no cache, and has shown other things before. */
START_TEST(views_depend_on_no_machine_and_no_past_and_leave_no_trace)
{
    const inspect_options sets[] = {
        {.shown = SHOW_CELLS | SHOW_DEPTH | SHOW_OVERDRAW | SHOW_BOXES | SHOW_PORTALS},
        {.shown = SHOW_CELLS | SHOW_BOXES | SHOW_TOP},
        {.shown = SHOW_CELLS | SHOW_BOXES, .is_frozen = true, .frozen = {{1, 1.2, 4.5}, 10, 0}}};
    bench used = two_rooms();
    enf_renderer_free(used.place.renderer);
    used.place.renderer =
        enf_renderer_create(used.place.scene, &(enf_renderer_options){ENF_ISA_SCALAR, 3, 0}, NULL);
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        bench fresh = two_rooms();
        fresh.place.options.method = ENF_METHOD_TEXTURE;
        fresh.place.options.portals.image_size = 32;
        used.place.options = fresh.place.options;
        look(&used, (enf_camera){{90, 5, 0}, 90, 0}, sets[i]);
        const uint64_t plain = shoot(&fresh.place, AT_ARCH, ENF_METHOD_TEXTURE);
        enf_renderer_restart(fresh.place.renderer);
        const uint64_t shown = look(&fresh, AT_ARCH, sets[i]);
        ck_assert_uint_ne(shown, plain);
        ck_assert_uint_eq(look(&used, AT_ARCH, sets[i]), shown);
        ck_assert_uint_eq(look(&used, AT_ARCH, (inspect_options){0}), plain);
        ck_assert(!used.place.renderer->frame.seen.search.tracer.tell);
        close_bench(&fresh);
    }
    close_bench(&used);
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(
        runner,
        SUITE_OF("views of geometry", a_pixel_has_the_colour_of_the_room_that_its_ray_ends_in,
                 the_outside_is_never_in_sight_from_a_sealed_flat,
                 depth_is_the_distance_ahead_that_a_ray_finds,
                 overdraw_counts_the_front_faces_over_each_pixel,
                 overdraw_counts_glass_once_and_nothing_beyond_a_scissor,
                 kept_boxes_hold_what_was_drawn_and_culled_ones_nothing_in_view,
                 a_second_door_is_clipped_to_the_first, a_view_with_nothing_to_show_says_so,
                 a_frozen_camera_shows_what_each_method_culled,
                 the_top_view_narrows_the_frustum_at_each_door,
                 the_top_view_marks_the_viewpoint_nearest_in_angle,
                 views_depend_on_no_machine_and_no_past_and_leave_no_trace));
}
