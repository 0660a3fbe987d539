/* Doors that are told to be open, lights that stay in their cell, and the frame's other options. */
#include "tests/mirrors/stage.h"

/* Two white rooms in dim light. The strings go into the near cell, its portal, and the far cell. */
#define TWO_ROOMS                                                                                  \
    "Light { kind = \"ambient\" intensity = 0.1 }"                                                 \
    "Cell near { children = [ %s Portal door { target = \"far\" %s"                                \
    "  outline = Rectangle { min = [-1 0] max = [1 2.5] } }"                                       \
    " Room { plan = Rectangle { min = [-2 0.1] max = [2 4] } height = 3 openings = [\"door\"] }] " \
    "}"                                                                                            \
    "Cell far { children = [ %s"                                                                   \
    " Room { plan = Rectangle { min = [-2 -4] max = [2 -0.1] } height = 3 openings = [\"door\"] "  \
    "}] }"

static const enf_camera AT_FAR_WALL = {{0, 1.5, 2}, 0, 0}, AT_NEAR_WALL = {{0, 1.5, 2}, -35, 0};

START_TEST(lights_stay_in_their_cell)
{
    static const char *const LIGHTS[] = {
        "Light { translation = [0 1.5 2] }",
        "Light { kind = \"spot\" outerAngle = 80 translation = [0 1.5 2] }",
        "Light { kind = \"directional\" }"};
    stage dim = stage_of_text(TWO_ROOMS, "", "", "");
    const uint32_t unlit = stage_middle_color(&dim, AT_FAR_WALL);
    ck_assert_uint_eq(stage_middle_color(&dim, AT_NEAR_WALL), unlit);
    for (uint32_t i = 0; i < COUNT_OF(LIGHTS); i++) {
        stage lit = stage_of_text(TWO_ROOMS, LIGHTS[i], "", "");
        ck_assert_uint_eq(stage_middle_color(&lit, AT_FAR_WALL), unlit);
        ck_assert_uint_gt(stage_middle_color(&lit, AT_NEAR_WALL), unlit);
        stage_close(&lit);
    }
    stage_close(&dim);
}
END_TEST

START_TEST(the_lamp_is_a_point_light_at_the_viewer)
{
    stage carried = stage_of_text(TWO_ROOMS, "", "", ""),
          fixed =
              stage_of_text(TWO_ROOMS, "Light { translation = [0 1.5 2] intensity = 0.5 }", "", "");
    carried.options.lamp = 0.5;
    for (enf_method method = ENF_METHOD_NONE; method <= ENF_METHOD_PVS; method++) {
        carried.options.method = fixed.options.method = method;
        carried.options.portals.image_size = fixed.options.portals.image_size = 32;
        ck_assert_uint_eq(stage_draw(&carried, AT_FAR_WALL), stage_draw(&fixed, AT_FAR_WALL));
    }
    stage_close(&carried);
    stage_close(&fixed);
}
END_TEST

START_TEST(a_portals_own_word_swings_its_leaf)
{
    static const char *const WORDS[] = {"", "open = yes", "open = no"};
    for (uint32_t word = 0; word < COUNT_OF(WORDS); word++) {
        stage set = stage_of_text(TWO_ROOMS,
                                  "Leaf { portal = \"door\" hinge = [1 0 0] swing = 90 children = ["
                                  " Box { min = [-1 0 -0.02] max = [1 2.5 0.02]"
                                  "       material = Material { color = \"#ff0000\" } } ] }",
                                  WORDS[word], "");
        set.options.shading = ENF_SHADING_UNLIT;
        for (enf_doors doors = ENF_DOORS_AS_MODELLED; doors <= ENF_DOORS_OPEN; doors++) {
            set.options.doors = doors;
            const bool open = word ? word == 1 : doors == ENF_DOORS_OPEN;
            ck_assert_uint_eq(stage_middle_color(&set, AT_FAR_WALL), open ? 0xffffff : 0xff0000);
            ck_assert_uint_eq(enf_renderer_statistics(set.renderer).cells, 1 + open);
        }
        stage_close(&set);
    }
}
END_TEST

START_TEST(a_sheet_stops_the_search)
{
    stage closed = stage_of_text(TWO_ROOMS, "", "open = no", ""),
          valve = stage_of_text(TWO_ROOMS, "", "kind = \"oneWay\"", "");
    stage_draw(&closed, AT_FAR_WALL);
    ck_assert_uint_eq(enf_renderer_statistics(closed.renderer).cells, 1);
    stage_draw(&valve, AT_FAR_WALL);
    ck_assert_uint_eq(enf_renderer_statistics(valve.renderer).cells, 2);
    stage_draw(&valve, (enf_camera){{0, 1.5, -2}, 180, 0});
    ck_assert_uint_eq(enf_renderer_statistics(valve.renderer).cells, 1);
    stage_close(&closed);
    stage_close(&valve);
}
END_TEST

START_TEST(opposite_one_way_portals_make_a_doorway)
{
    stage set = stage_of_text(TWO_ROOMS, "", "kind = \"oneWay\"",
                              "Portal { kind = \"oneWay\" target = \"near\""
                              " outline = Rectangle { min = [-1 0] max = [1 2.5] } }");
    ck_assert_uint_eq(enf_scene_describe(set.scene).portals, 1);
    ck_assert_int_eq(enf_scene_portal(set.scene, 0).kind, ENF_PORTAL_TWO_WAY);
    stage_close(&set);
}
END_TEST

START_TEST(textures_and_light_maps_can_be_left_out)
{
    stage set = stage_of_text(
        "Mesh { positions = [-9 -9 0  9 -9 0  0 9 0] triangles = [0 1 2] uvs = [0 0 1 0 0 1]"
        " lightUvs = [0 0 1 0 0 1] material = Material { emissive = yes"
        "  texture = Texture { color = \"#00ffff\" resolution = 4 layers = [] }"
        "  lightMap = Texture { color = \"#ff00ff\" resolution = 4 layers = [] } } }");
    ck_assert_uint_eq(stage_middle_color(&set, AT_FAR_WALL), 0x0000ff);
    set.options.textures = ENF_SWITCH_OFF;
    ck_assert_uint_eq(stage_middle_color(&set, AT_FAR_WALL), 0xff00ff);
    set.options.light_maps = ENF_SWITCH_OFF;
    ck_assert_uint_eq(stage_middle_color(&set, AT_FAR_WALL), 0xffffff);
    stage_close(&set);
}
END_TEST

START_TEST(aspect_widens_the_view)
{
    enf_frame_options options = enf_frame_defaults();
    const view square = view_from_camera(&AT_FAR_WALL, &options, WIDTH, HEIGHT);
    options.aspect = 2;
    const view wide = view_from_camera(&AT_FAR_WALL, &options, WIDTH, HEIGHT);
    const pixel_point near = view_project(&square, (vec3){1, 2, 0}),
                      far = view_project(&wide, (vec3){2, 2, 0});
    ck_assert_double_eq_tol(near.x, far.x, 1e-9);
    ck_assert_double_eq_tol(near.y, far.y, 1e-9);
    ck_assert_double_gt(wide.near_reach, square.near_reach);
}
END_TEST

/* Leaves the stage with the default options. */
static void assert_refused(stage *set)
{
    enf_error error = {0};
    ck_assert(!enf_render(set->renderer, &AT_FAR_WALL, &set->options, &set->image, &error));
    ck_assert_int_eq(error.status, ENF_ERROR_ARGUMENT);
    set->options = enf_frame_defaults();
}

START_TEST(wrong_options_are_refused)
{
    static const double WRONG[] = {-1, NAN, INFINITY};
    stage set = stage_of_text(TWO_ROOMS, "", "", "");
    for (uint32_t i = 0; i < COUNT_OF(WRONG); i++) {
        set.options.lamp = WRONG[i];
        assert_refused(&set);
        set.options.aspect = WRONG[i];
        assert_refused(&set);
    }
    set.options.textures = (enf_switch)(ENF_SWITCH_OFF + 1);
    assert_refused(&set);
    set.options.light_maps = (enf_switch)(ENF_SWITCH_OFF + 1);
    assert_refused(&set);
    set.options.mirror_depth = ENF_MAX_MIRROR_DEPTH + 1;
    assert_refused(&set);
    stage_close(&set);
}
END_TEST

Suite *options_suite(void)
{
    return SUITE_OF("options", lights_stay_in_their_cell, the_lamp_is_a_point_light_at_the_viewer,
                    a_portals_own_word_swings_its_leaf, a_sheet_stops_the_search,
                    opposite_one_way_portals_make_a_doorway,
                    textures_and_light_maps_can_be_left_out, aspect_widens_the_view,
                    wrong_options_are_refused);
}
