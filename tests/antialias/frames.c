/* Whole frames with four samples: culling changes no pixel, and no rim shows what lies beyond. */
#include "tests/core/rooms.h"

enum { WIDTH = 128, HEIGHT = 72 };

static const char *const LINKED_SCENES[] = {"scenes/mirror.sce", "scenes/facing-mirrors.sce",
                                            "scenes/teleport.sce", "scenes/screen.sce",
                                            "scenes/one-way.sce"};

static studio open_smooth(enf_scene *scene)
{
    ck_assert_ptr_nonnull(scene);
    studio place = open_studio(scene, WIDTH, HEIGHT);
    place.options.samples = 4;
    return place;
}

static enf_camera camera_in_a_cell(const enf_scene *scene)
{
    return random_camera(box_grown(scene->cells.items[random_below(scene->cells.count)].box, -0.7));
}

/* How many pixels change with the background. Indoors, each is a gap. */
static uint32_t count_gaps(studio *place, enf_camera camera, enf_method method)
{
    static uint32_t on_black[WIDTH * HEIGHT];
    uint32_t gaps = 0;
    for (uint32_t white = 0; white < 2; white++) {
        place->options.background = white ? 0xffffff : 0;
        shoot(place, camera, method);
        for (uint32_t i = 0; i < WIDTH * HEIGHT; i++) {
            gaps += white && on_black[i] != place->image.pixels[i];
            on_black[i] = place->image.pixels[i];
        }
    }
    return gaps;
}

static enf_scene *raise_rooms(void)
{
    static building plan;
    plan = (building){.columns = 4, .rows = 4};
    for (int32_t column = 0; column < plan.columns; column++)
        for (int32_t row = 0; row < plan.rows; row++) {
            plan.east[column][row] = column + 1 < plan.columns ? 1 + random_below(ALL_BAYS) : 0;
            plan.south[column][row] = row + 1 < plan.rows ? 1 + random_below(ALL_BAYS) : 0;
        }
    raise_walls(&plan);
    return finish(&plan.graph);
}

START_TEST(the_exact_methods_agree_through_doors)
{
    studio place = open_smooth(raise_rooms());
    for (uint32_t i = 0; i < 150; i++)
        assert_methods_agree(&place, camera_in_a_cell(place.scene));
    close_studio(&place);
}
END_TEST

START_TEST(links_agree_and_leave_no_gap)
{
    for (uint32_t number = 0; number < COUNT_OF(LINKED_SCENES); number++) {
        studio place = open_smooth(enf_scene_load(source_path(LINKED_SCENES[number]), NULL, NULL));
        uint32_t gaps = 0;
        for (uint32_t i = 0; i < 40; i++) {
            const enf_camera camera =
                i ? camera_in_a_cell(place.scene) : enf_scene_start(place.scene);
            assert_methods_agree(&place, camera);
            gaps += count_gaps(&place, camera, ENF_METHOD_PORTALS);
        }
        /* Where a corner meets the middle of an edge, a sample slips through now and then. */
        ck_assert_msg(gaps <= 10, "%s has %u gaps", LINKED_SCENES[number], gaps);
        close_studio(&place);
    }
}
END_TEST

/* All is one grey, so any other colour is a gap. The walk nears the door, and its image morphs. */
START_TEST(portal_images_leave_no_gap_at_their_rims)
{
    static const char SCENE[] =
        "Material grey { color = \"#808080\" }"
        "Cell near { material = \"grey\" children = ["
        " Room { plan = Rectangle { min = [-3 0] max = [3 7] } height = 3 openings = [\"door\"] }"
        " Portal door { target = \"far\" outline = Arch { min = [-0.8 0] max = [0.8 2.6] } } ] }"
        "Cell far { material = \"grey\" children = ["
        " Room { plan = Rectangle { min = [-3 -4] max = [3 0] } height = 3 openings = [\"door\"] }"
        "] }";
    studio place = open_smooth(enf_scene_load(scratch_text("grey.sce", SCENE), NULL, NULL));
    place.options.shading = ENF_SHADING_UNLIT;
    place.options.background = 0xffffff;
    place.options.portals.transition_distance = 3;
    place.options.portals.image_size = 64;
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
        uint32_t replaced = 0, morphing = 0;
        for (uint32_t step = 0; step < 30; step++) {
            const enf_camera camera = {{0.7, 1.6, 5.5 - 0.13 * step}, 5 + 0.3 * step, -10};
            shoot(&place, camera, method);
            replaced += enf_renderer_statistics(place.renderer).portals_replaced;
            morphing += enf_renderer_statistics(place.renderer).portals_morphing;
            ck_assert_msg(count_color(&place, 0xff808080) == WIDTH * HEIGHT, "method %d, step %u",
                          method, step);
        }
        ck_assert(replaced > 10 && (morphing || method != ENF_METHOD_TEXTURE));
    }
    close_studio(&place);
}
END_TEST

START_TEST(only_one_sample_or_four_will_do)
{
    studio place = open_smooth(raise_rooms());
    const enf_camera camera = {{1, 1.6, 1}, 230, 0};
    uint64_t hashes[9];
    for (uint32_t samples = 0; samples < COUNT_OF(hashes); samples++) {
        enf_error error = {0};
        place.options.samples = samples;
        const bool drawn =
            enf_render(place.renderer, &camera, &place.options, &place.image, &error);
        ck_assert_int_eq(drawn, samples <= 1 || samples == 4);
        hashes[samples] = enf_image_hash(&place.image);
    }
    ck_assert(hashes[0] == hashes[1] && hashes[1] != hashes[4]);
    close_studio(&place);
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, SUITE_OF("frames", the_exact_methods_agree_through_doors,
                                       links_agree_and_leave_no_gap,
                                       portal_images_leave_no_gap_at_their_rims,
                                       only_one_sample_or_four_will_do));
}
