/* The views of images at portals, each against an answer that is found in another way. */
#include "enfilade_compare.h"
#include "inspect/inspect.h"
#include "inspect/stand_ins.h"
#include "raster/numbers.h"
#include "tests/inspect/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 320, HEIGHT = 240, PIXELS = WIDTH * HEIGHT, IMAGE_SIZE = 96 };
static const uint32_t BLACK = 0xff000000, MAGENTA = 0xffff00e0, WHITE = 0xffffffff;

/* The arch of two-rooms.sce lies in z = 0, and its one image is taken from here. */
static const vec3 VIEWPOINT = {0, 1.5, 3};
static const enf_camera ASIDE = {{1.3, 1.6, 3.7}, 25, -10};

static bench open_bench_on(const char *file, enf_method method)
{
    bench desk = {open_studio(enf_scene_load(file, NULL, NULL), WIDTH, HEIGHT), inspector_create()};
    desk.place.options.method = method;
    desk.place.options.portals.image_size = IMAGE_SIZE;
    desk.place.options.portals.viewing_height = VIEWPOINT.y;
    desk.place.options.portals.sampling_distance = VIEWPOINT.z;
    desk.place.options.portals.transition_distance = 2;
    desk.place.options.portals.images = method == ENF_METHOD_LDI ? 0 : 1;
    return desk;
}

static bench open_bench(enf_method method)
{
    return open_bench_on(source_path("scenes/two-rooms.sce"), method);
}

static enf_image picture_of(bench *desk, enf_camera camera, inspect_options views)
{
    look(desk, camera, views);
    enf_image copy;
    ck_assert(enf_image_create(&copy, WIDTH, HEIGHT, NULL));
    memcpy(copy.pixels, desk->place.image.pixels, PIXELS * sizeof(uint32_t));
    return copy;
}

static stand_in only_image(const bench *desk)
{
    stand_in_list list = {0};
    ck_assert(stand_ins_list(desk->place.renderer, &list, NULL));
    ck_assert_uint_eq(list.count, 1);
    const stand_in image = list.items[0];
    free(list.items);
    return image;
}

static enf_comparison compared(const enf_image *a, const enf_image *b)
{
    enf_comparison result;
    enf_compare_images(a, b, NULL, &result, NULL, NULL);
    return result;
}

static enf_frame_statistics counts_of(const bench *desk)
{
    return enf_renderer_statistics(desk->place.renderer);
}

/* ---- Holes ---- */

START_TEST(the_holes_that_are_marked_are_those_that_the_frame_leaves_black)
{
    bench desk = open_bench(ENF_METHOD_WARP);
    for (enf_splat shape = ENF_SPLAT_AUTO; shape <= ENF_SPLAT_COMPUTED; shape++) {
        desk.place.options.portals.splat = shape;
        desk.place.options.portals.holes = ENF_HOLES_SHOW;
        enf_image unfilled = picture_of(&desk, ASIDE, (inspect_options){0});
        desk.place.options.portals.holes = ENF_HOLES_FILL;
        look(&desk, ASIDE, (inspect_options){.shown = SHOW_HOLES});
        uint32_t holes = 0, wrong = 0;
        for (size_t i = 0; i < PIXELS; i++) {
            holes += unfilled.pixels[i] == BLACK;
            wrong += (unfilled.pixels[i] == BLACK) != (desk.place.image.pixels[i] == MAGENTA);
        }
        ck_assert_uint_gt(holes, 100);
        ck_assert_uint_eq(wrong, 0);
        ASSERT_LEGEND(&desk, "%u that no sample", holes);
        enf_image_free(&unfilled);
    }
    look(&desk, ASIDE, (inspect_options){.shown = SHOW_HOLES | SHOW_SHEETS});
    ck_assert_uint_gt(count_color(&desk.place, MAGENTA), 100);
    close_bench(&desk);
}
END_TEST

/* ---- Sheets ---- */

/* Where the line through both eyes meets the arch's plane. */
static vec3 epipole_in_arch(vec3 eye)
{
    return vec3_lerp(VIEWPOINT, eye, VIEWPOINT.z / (VIEWPOINT.z - eye.z));
}

START_TEST(samples_run_toward_an_eye_in_front_and_away_from_one_behind)
{
    bench desk = open_bench(ENF_METHOD_WARP);
    sample_list samples = {0};
    for (uint32_t round = 0; round < 12; round++) {
        const vec3 eye = {random_between(-0.3, 0.3), random_between(1.3, 1.7),
                          round % 2 ? random_between(2.1, 2.8) : random_between(3.2, 4.8)};
        const bool in_front = eye.z < VIEWPOINT.z;
        enf_renderer_restart(desk.place.renderer);
        look(&desk, (enf_camera){eye, 0, 0}, (inspect_options){.shown = SHOW_SHEETS});
        const stand_in image = only_image(&desk);
        const depth_image *source = image.images[0]->samples;
        const vec3 first = vec3_add(VIEWPOINT, source->camera.first_ray);
        const double column = (epipole_in_arch(eye).x - first.x) / source->camera.per_column.x,
                     row = (epipole_in_arch(eye).y - first.y) / source->camera.per_row.y;
        ASSERT_LEGEND(&desk, "column %.1f, row %.1f", column, row);
        assert_legend(&desk, in_front ? "+ eye in front" : "- eye behind");

        ck_assert(samples_list(&samples, source, &image.eye, false));
        ck_assert_uint_eq(samples.count, source->sample_count);
        uint32_t wrong = 0;
        for (uint32_t i = 1; i < samples.count; i++) {
            const listed_sample now = samples.items[i], last = samples.items[i - 1];
            const bool leftward = now.sheet & SHEET_LEFTWARD, upward = now.sheet & SHEET_UPWARD;
            wrong +=
                fabs(now.column - column) > 1 && leftward != ((now.column > column) == in_front);
            wrong += fabs(now.row - row) > 1 && upward != ((now.row > row) == in_front);
            if (now.sheet == last.sheet)
                wrong += now.row == last.row ? leftward != (now.column < last.column)
                                             : upward != (now.row < last.row);
        }
        ck_assert_uint_eq(wrong, 0);
    }
    free(samples.items);
    close_bench(&desk);
}
END_TEST

static uint32_t pixel_at(const bench *desk, double x, double y)
{
    return desk->place.image.pixels[(size_t)y * WIDTH + (size_t)x];
}

static bool is_white(uint32_t color)
{
    return (color & 0xe0e0e0) == 0xe0e0e0;
}

/* The order of its channels, which shading leaves alone. */
static uint32_t hue_of(uint32_t color)
{
    const uint32_t red = color >> 16 & 0xff, green = color >> 8 & 0xff, blue = color & 0xff;
    return (red > green ? 1U : 0) | (green > blue ? 2U : 0) | (blue > red ? 4U : 0);
}

START_TEST(four_tints_meet_where_the_viewer_sees_the_eye_of_the_image)
{
    bench desk = open_bench(ENF_METHOD_WARP);
    const double focal = HEIGHT / 2.0 / tan(M_PI / 6);
    uint32_t hues[2][4];
    for (uint32_t behind = 0; behind < 2; behind++) {
        const vec3 eye = {0.02, 1.45, behind ? 3.6 : 2.4}, ray = vec3_sub(VIEWPOINT, eye);
        look(&desk, (enf_camera){eye, 0, 0}, (inspect_options){.shown = SHOW_SHEETS});
        const double x = WIDTH / 2.0 - focal * ray.x / ray.z,
                     y = HEIGHT / 2.0 + focal * ray.y / ray.z;
        /* The disc is white beside its sign. Only a plus has ink below the middle. */
        ck_assert(is_white(pixel_at(&desk, x + 3, y + 3)) && !is_white(pixel_at(&desk, x, y)));
        ck_assert(is_white(pixel_at(&desk, x, y + 3)) == (behind == 1));
        for (uint32_t i = 0; i < 4; i++)
            hues[behind][i] = hue_of(pixel_at(&desk, x + (i & 1 ? 4 : -4), y + (i & 2 ? 9 : -9)));
    }
    for (uint32_t i = 0; i < 4; i++) {
        ck_assert_uint_eq(hues[0][i], hues[1][3 - i]);
        for (uint32_t other = 0; other < i; other++)
            ck_assert_uint_ne(hues[0][i], hues[0][other]);
    }
    close_bench(&desk);
}
END_TEST

START_TEST(an_epipole_may_lie_at_infinity_or_nowhere)
{
    bench desk = open_bench(ENF_METHOD_WARP);
    const inspect_options sheets = {.shown = SHOW_SHEETS};
    look(&desk, (enf_camera){{0.4, VIEWPOINT.y, VIEWPOINT.z}, 0, 0}, sheets);
    assert_legend(&desk, "at infinity");
    look(&desk, (enf_camera){VIEWPOINT, 0, 0}, sheets);
    assert_legend(&desk, "none");
    close_bench(&desk);
}
END_TEST

/* ---- Layers ---- */

START_TEST(the_layers_hold_the_samples_that_info_counts)
{
    bench desk = open_bench(ENF_METHOD_LDI);
    look(&desk, ASIDE, (inspect_options){0});
    const stand_in image = only_image(&desk);
    sample_list samples = {0};
    ck_assert(samples_list(&samples, image.images[0]->samples, &image.eye, false));
    uint64_t listed[ENF_MAX_LAYERS] = {0};
    uint32_t out_of_order = 0;
    for (uint32_t i = 0; i < samples.count; i++) {
        const listed_sample *sample = &samples.items[i];
        listed[sample->layer]++;
        out_of_order += sample->layer && (sample[1].layer + 1 != sample->layer ||
                                          sample[1].disparity < sample->disparity);
    }
    ck_assert_uint_eq(out_of_order, 0);
    enf_layer_info info;
    ck_assert(enf_renderer_layers(desk.place.renderer, &desk.place.options, 0,
                                  counts_of(&desk).viewer_cell, &info, NULL));
    ck_assert_uint_gt(info.samples[1], 0);
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++) {
        ck_assert_uint_eq(listed[layer], info.samples[layer]);
        look(&desk, ASIDE, (inspect_options){.layer = layer + 1});
        ASSERT_LEGEND(&desk, "%u of %u,", (uint32_t)info.samples[layer], samples.count);
    }
    free(samples.items);
    close_bench(&desk);
}
END_TEST

/* From the central viewpoint the box stands before the floor. */
START_TEST(the_second_layer_shows_what_the_first_hides)
{
    const uint32_t box = 0xffc0673f;
    const enf_camera central = {VIEWPOINT, 0, 0};
    bench desk = open_bench(ENF_METHOD_LDI);
    enf_image whole = picture_of(&desk, central, (inspect_options){0});
    for (uint32_t layer = 1; layer <= 2; layer++) {
        look(&desk, central, (inspect_options){.layer = layer});
        uint32_t all = 0, kept = 0, filled = 0;
        for (size_t i = 0; i < PIXELS; i++) {
            all += whole.pixels[i] == box;
            kept += whole.pixels[i] == box && desk.place.image.pixels[i] == box;
            filled += whole.pixels[i] == box && (desk.place.image.pixels[i] & 0xc0c0c0);
        }
        ck_assert_uint_gt(all, 300);
        ck_assert_uint_gt(filled, all / 20);
        ck_assert_msg(layer == 1 ? kept > all * 0.95 : kept < all * 0.6, "%u of %u", kept, all);
    }
    enf_image_free(&whole);
    close_bench(&desk);
}
END_TEST

START_TEST(the_layers_of_auto_count_from_the_front)
{
    static const char SCENE[] =
        "Cell hall { children = [\n"
        "  Room { plan = Rectangle { min = [-2 0.1] max = [2 6] } height = 3 openings = [\"d\"] }\n"
        "  Portal d { target = \"far\" outline = Rectangle { min = [-1.8 0] max = [1.8 2.8] } } ] "
        "}\n"
        "Cell far { children = [\n"
        "  Room { plan = Rectangle { min = [-3 -6] max = [3 -0.1] } height = 3 openings = [\"d\"] "
        "}\n"
        "  Sphere { radius = 0.3 sides = 200 translation = [1 1.5 -4]\n"
        "           material = Material { color = \"#00ff00\" } }\n"
        "  Sphere { radius = 0.3 sides = 200 translation = [-1 1.5 -2]\n"
        "           material = Material { color = \"#ff0000\" } } ] }\n";
    const uint32_t colors[] = {0xffff0000, 0xff00ff00};
    bench desk = open_bench_on(scratch_text("balls.sce", SCENE), ENF_METHOD_AUTO);
    enf_camera camera = {{0, 1.6, 5}, 0, 0};
    look(&desk, camera, (inspect_options){.layer = 1});
    assert_legend(&desk, "auto chose none");
    for (uint32_t frame = 0; frame < 60; frame++) {
        camera.position.x += 0.02;
        ck_assert(enf_renderer_skip(desk.place.renderer, &camera, &desk.place.options, WIDTH,
                                    HEIGHT, NULL));
    }
    for (uint32_t layer = 0; layer < 2; layer++) {
        look(&desk, camera, (inspect_options){.layer = layer + 1});
        assert_legend(&desk, "1 of the frame's 2 cut-outs");
        ck_assert_uint_gt(count_color(&desk.place, colors[layer]), 50);
        ck_assert_uint_eq(count_color(&desk.place, colors[1 - layer]), 0);
    }
    close_bench(&desk);
}
END_TEST

static bench before_pillar(void)
{
    bench desk = open_bench_on(source_path("scenes/lessons/pillar.sce"), ENF_METHOD_LDI);
    desk.place.options.portals = enf_portal_defaults();
    desk.place.options.fov = 36;
    return desk;
}

/* At 26 degrees the doorway reaches under both places for an inset, and at 70 under neither. */
START_TEST(no_inset_covers_an_image_in_a_small_frame)
{
    bench desk = before_pillar();
    desk.place.options.portals.image_size = IMAGE_SIZE;
    desk.place.options.fov = 26;
    look(&desk, (enf_camera){{0, 1, 4}, 0, 0}, (inspect_options){.layer = 1});
    ck_assert_uint_eq(count_color(&desk.place, WHITE), 0);
    desk.place.options.fov = 70;
    look(&desk, (enf_camera){{0, 1, 4}, 0, 0}, (inspect_options){.layer = 1});
    ck_assert_uint_gt(count_color(&desk.place, WHITE), 100);
    close_bench(&desk);
}
END_TEST

typedef struct {
    int32_t pillar_row, last_row; /* of the image: where the last such splat came from */
    bool had_pillar, is_pillar;
} pixel_history;

static void follow_splats(const stand_in *image, pixel_history pixels[HEIGHT][WIDTH])
{
    const splat_picture picture = {.width = image->eye.width, .height = image->eye.height};
    run_list runs = {0};
    ck_assert(warp_list_runs(&runs, image->images[0]->samples, &image->eye, true));
    for (const sample_run *run = runs.items; run < runs.items + runs.count; run++)
        for (int32_t turn = 0; turn < run->count; turn++) {
            const int32_t sample = run_sample(run, turn);
            const uint32_t color = run->colors[sample];
            const bool is_red = (color >> 16 & 0xff) > 2 * (color >> 8 & 0xff);
            const ras_rect area = rect_intersect(
                splat_footprint(run, sample, image->stamp, &picture), view_rect(&image->eye));
            for (int32_t y = area.y0; y < area.y1; y++)
                for (pixel_history *at = pixels[y] + area.x0; at < pixels[y] + area.x1; at++)
                    *at = (pixel_history){is_red ? run->row : at->pillar_row, run->row,
                                          at->had_pillar || is_red, is_red};
        }
    free(runs.items);
}

/* Lesson 12 says so. At the pillar's sides the splats of one row overlap too, so those are left
 * out. */
START_TEST(specks_on_the_pillar_come_from_other_rows)
{
    static pixel_history pixels[HEIGHT][WIDTH];
    bench desk = before_pillar();
    look(&desk, (enf_camera){{1.5, 1, 4}, 20, 0}, (inspect_options){0});
    const stand_in image = only_image(&desk);
    follow_splats(&image, pixels);
    uint32_t specks = 0, from_same_row = 0;
    for (int32_t y = 0; y < HEIGHT; y++)
        for (const pixel_history *at = pixels[y] + 2; at < pixels[y] + WIDTH - 2; at++)
            if (at->had_pillar && !at->is_pillar && at[-2].had_pillar && at[2].had_pillar) {
                specks++;
                from_same_row += at->last_row == at->pillar_row;
            }
    ck_assert_uint_gt(specks, 10);
    ck_assert_uint_eq(from_same_row, 0);
    close_bench(&desk);
}
END_TEST

/* ---- The error ---- */

START_TEST(the_error_is_what_compare_finds)
{
    bench exact = open_bench(ENF_METHOD_PORTALS);
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
        bench desk = open_bench(method);
        desk.place.options.samples = exact.place.options.samples =
            method == ENF_METHOD_WARP ? 4 : 1;
        look(&exact, ASIDE, (inspect_options){0});
        enf_image plain = picture_of(&desk, ASIDE, (inspect_options){0});
        const enf_comparison found = compared(&plain, &exact.place.image);
        look(&desk, ASIDE, (inspect_options){.shown = SHOW_ERROR});
        ASSERT_LEGEND(&desk, "PSNR %.2f dB", found.psnr);
        ASSERT_LEGEND(&desk, "%u pixels differ, by up to %.0f", (uint32_t)found.different_pixels,
                      found.largest_difference);
        uint32_t wrong = 0;
        for (size_t i = 0; i < PIXELS; i++) {
            /* The grey of a right pixel has more green than red, and no heat has. */
            const bool is_hot = (desk.place.image.pixels[i] >> 16 & 0xff) >=
                                (desk.place.image.pixels[i] >> 8 & 0xff);
            wrong += is_hot != (plain.pixels[i] != exact.place.image.pixels[i]);
        }
        ck_assert_uint_eq(wrong, 0);
        enf_image_free(&plain);
        close_bench(&desk);
    }
    look(&exact, ASIDE, (inspect_options){.shown = SHOW_ERROR});
    assert_legend(&exact, "none against --method frustum");
    close_bench(&exact);
}
END_TEST

/* ---- Morphs ---- */

static enf_camera before_arch(double metres)
{
    return (enf_camera){{0.3, 1.6, metres}, 5, -5};
}

/* The frames after a step to this distance, with nothing painted on them, until the morph ends. */
static uint32_t film_morph(uint32_t slowness, double metres, uint64_t *hashes)
{
    bench desk = open_bench(ENF_METHOD_TEXTURE);
    desk.place.renderer->images.pace.slowness = slowness;
    shoot(&desk.place, before_arch(2.1), ENF_METHOD_TEXTURE);
    uint32_t frames = 0;
    do
        hashes[frames++] = shoot(&desk.place, before_arch(metres), ENF_METHOD_TEXTURE);
    while (counts_of(&desk).portals_morphing);
    close_bench(&desk);
    return frames;
}

START_TEST(a_slow_morph_puts_frames_between_those_of_the_real_one_and_never_hurries)
{
    uint64_t real[5], slow[17];
    ck_assert_uint_eq(film_morph(0, 1.9, real), 5);
    ck_assert_uint_eq(film_morph(4, 1.9, slow), 17);
    for (size_t i = 0; i < 17; i++)
        ck_assert((slow[i] == real[i / 4]) == (i % 4 == 0));
    ck_assert_uint_lt(film_morph(0, 0.5, real), 5);
    ck_assert_uint_eq(film_morph(4, 0.5, slow), 17);
}
END_TEST

START_TEST(a_replay_leads_from_the_texture_to_the_geometry)
{
    bench desk = open_bench(ENF_METHOD_TEXTURE), exact = open_bench(ENF_METHOD_PORTALS);
    desk.place.options.portals.image_size = 256;
    look(&exact, ASIDE, (inspect_options){0});
    enf_image texture = picture_of(&desk, ASIDE, (inspect_options){0});
    for (uint32_t end = 0; end < 2; end++) {
        desk.place.renderer->images.pace = (morph_pace){2, true, end};
        shoot(&desk.place, ASIDE, ENF_METHOD_TEXTURE);
        const enf_image *ends[] = {&exact.place.image, &texture};
        ck_assert_double_gt(compared(&desk.place.image, ends[end]).psnr,
                            compared(&desk.place.image, ends[!end]).psnr + 8);
    }
    look(&desk, ASIDE, (inspect_options){.slow_morph = 2, .replays = true, .replay_share = 0.25});
    assert_legend(&desk, "75% from texture");
    ASSERT_LEGEND(&desk, "from %.2f m", vec3_distance(ASIDE.position, VIEWPOINT) / 4);
    enf_image_free(&texture);
    close_bench(&exact);
    close_bench(&desk);
}
END_TEST

START_TEST(slowing_down_starts_no_morph)
{
    bench desk = open_bench(ENF_METHOD_TEXTURE);
    look(&desk, ASIDE, (inspect_options){0});
    look(&desk, ASIDE, (inspect_options){.slow_morph = 10});
    ck_assert(counts_of(&desk).portals_replaced == 1 && counts_of(&desk).portals_morphing == 0);
    close_bench(&desk);
}
END_TEST

/* ---- All of them ---- */

START_TEST(no_view_disturbs_the_walk_or_needs_a_cache)
{
    const inspect_options all = {.shown = SHOW_HOLES | SHOW_SHEETS | SHOW_ERROR, .layer = 1};
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_AUTO; method++) {
        bench plain = open_bench(method), watched = open_bench(method);
        plain.place.options.portals.holes = watched.place.options.portals.holes = ENF_HOLES_KEEP;
        watched.place.renderer->images.store.cache.budget = 0;
        for (uint32_t frame = 0; frame < 8; frame++) {
            const enf_camera camera = before_arch(2.7 - 0.15 * frame);
            const uint64_t wanted = look(&plain, camera, (inspect_options){0});
            const uint64_t seen = look(&watched, camera, frame % 2 ? (inspect_options){0} : all);
            ck_assert((seen == wanted) == (frame % 2 == 1));
            ck_assert_uint_eq(enf_renderer_cache(watched.place.renderer).images, 0);
        }
        close_bench(&plain);
        close_bench(&watched);
    }
}
END_TEST

START_TEST(a_view_with_nothing_to_show_names_the_method_that_has)
{
    bench desk = open_bench(ENF_METHOD_PORTALS);
    const uint64_t plain = look(&desk, ASIDE, (inspect_options){0});
    const struct {
        inspect_options views;
        const char *advice;
    } cases[] = {{{.shown = SHOW_HOLES}, "try --method warp or ldi"},
                 {{.shown = SHOW_SHEETS}, "try --method warp or ldi"},
                 {{.layer = 2}, "try --method ldi or auto"},
                 {{.slow_morph = 2}, "try --method texture"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert(look(&desk, ASIDE, cases[i].views) == plain);
        assert_legend(&desk, cases[i].advice);
    }
    desk.place.options.method = ENF_METHOD_WARP;
    look(&desk, before_arch(1), cases[0].views);
    assert_legend(&desk, "no warped image is in view");
    close_bench(&desk);
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(
        runner,
        SUITE_OF("images", the_holes_that_are_marked_are_those_that_the_frame_leaves_black,
                 samples_run_toward_an_eye_in_front_and_away_from_one_behind,
                 four_tints_meet_where_the_viewer_sees_the_eye_of_the_image,
                 an_epipole_may_lie_at_infinity_or_nowhere,
                 the_layers_hold_the_samples_that_info_counts,
                 the_second_layer_shows_what_the_first_hides,
                 the_layers_of_auto_count_from_the_front, no_inset_covers_an_image_in_a_small_frame,
                 specks_on_the_pillar_come_from_other_rows, the_error_is_what_compare_finds,
                 a_slow_morph_puts_frames_between_those_of_the_real_one_and_never_hurries,
                 a_replay_leads_from_the_texture_to_the_geometry, slowing_down_starts_no_morph,
                 no_view_disturbs_the_walk_or_needs_a_cache,
                 a_view_with_nothing_to_show_names_the_method_that_has));
}
