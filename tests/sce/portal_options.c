/* A Portal's choices for images: what they become, and how wrong ones are refused. */
#include "tests/sce/sce_tests.h"

#include "scene/portal_options.h"

#include <stdio.h>

typedef struct {
    char text[512];
} scene_text;

/* The properties stand alone on line 2. */
static scene_text portal_with(const char *properties)
{
    scene_text scene;
    snprintf(scene.text, sizeof scene.text,
             "Cell { children = [ Portal door { outline = Rectangle { size = 1 }\n%s\n} ] }",
             properties);
    return scene;
}

static enf_portal_options options_from(const char *properties)
{
    scene_graph graph = graph_from(portal_with(properties).text);
    const enf_portal_options options = *node_named(&graph, "door")->portal.options;
    graph_free(&graph);
    return options;
}

START_TEST(every_property_reaches_its_field)
{
    const enf_portal_options options = options_from(
        "replacement = \"warp\" strategy = \"even\" images = 7 imageSize = 96 viewingHeight = 1.25 "
        "samplingDistance = 3.5 transitionDistance = 2.25 transitionFrames = 9 references = 1 "
        "splat = \"five\" holes = \"keep\" clipping = off depthThreshold = 0.125");
    ck_assert_int_eq(options.replacement, ENF_REPLACEMENT_WARP);
    ck_assert_int_eq(options.strategy, ENF_STRATEGY_EVEN);
    ck_assert_uint_eq(options.images, 7);
    ck_assert_uint_eq(options.image_size, 96);
    ck_assert_double_eq(options.viewing_height, 1.25);
    ck_assert_double_eq(options.sampling_distance, 3.5);
    ck_assert_double_eq(options.transition_distance, 2.25);
    ck_assert_uint_eq(options.transition_frames, 9);
    ck_assert_uint_eq(options.references, 1);
    ck_assert_int_eq(options.splat, ENF_SPLAT_FIVE);
    ck_assert_int_eq(options.holes, ENF_HOLES_KEEP);
    ck_assert_int_eq(options.clipping, ENF_SWITCH_OFF);
    ck_assert_double_eq(options.depth_threshold, 0.125);
    ck_assert_double_eq(options_from("imageSpacing = 0.1").spacing, 0.1);
    ck_assert_int_eq(options_from("clipping = on").clipping, ENF_SWITCH_ON);
}
END_TEST

START_TEST(viewing_angles_are_spans_or_single_angles)
{
    const enf_portal_options options = options_from("viewingAngles = [[0 60] 90 [120 180]]");
    const enf_span expected[] = {{0, 60}, {90, 90}, {120, 180}};
    ck_assert_uint_eq(options.span_count, COUNT_OF(expected));
    for (uint32_t i = 0; i < COUNT_OF(expected); i++) {
        ck_assert_double_eq(options.spans[i].from, expected[i].from);
        ck_assert_double_eq(options.spans[i].to, expected[i].to);
    }
    ck_assert_uint_eq(options_from("viewingAngles = [1 2 3 4 5 6 7 8]").span_count, ENF_MAX_SPANS);
}
END_TEST

START_TEST(choices_that_are_not_made_stay_open)
{
    const enf_portal_options open = enf_portal_defaults();
    const enf_portal_options options = options_from("replacement = \"auto\" splat = \"auto\"");
    ck_assert(portal_options_same_images(&options, &open));
    ck_assert_uint_eq(options.transition_frames, open.transition_frames);
    ck_assert_uint_eq(options.references, open.references);
    ck_assert_int_eq(options.splat, open.splat);
    ck_assert_int_eq(options.holes, open.holes);
    ck_assert_int_eq(options.clipping, open.clipping);
}
END_TEST

START_TEST(wrong_choices_get_their_place)
{
    static const struct {
        const char *properties, *message;
    } MISTAKES[] = {
        {"viewingAngles = [[30 60] [50 70]]", "test.sce:2:26: viewing angles must be"},
        {"viewingAngles = [[60 30]]", "2:18: viewing angles must be"},
        {"viewingAngles = [[30 190]]", "2:22: 'viewingAngles' must be from 0 to 180"},
        {"viewingAngles = [[1 2 3]]", "2:18: 'viewingAngles' needs 2 numbers"},
        {"viewingAngles = [1 2 3 4 5 6 7 8 9]", "2:34: 'viewingAngles' may have at most 8"},
        {"strategy = \"chosen\"", "2:12: the strategy \"chosen\" needs 'viewingAngles'"},
        {"strategy = \"even\" viewingAngles = [90]", "2:12: the strategy"},
        {"images = 3 imageSpacing = 5", "2:12: give 'images' or 'imageSpacing'"},
        {"images = 0", "2:10: 'images' must be from 1 to 1800"},
        {"references = 3", "2:14: 'references' must be from 1 to 2"},
        {"transitionDistance = 2e6", "2:22: 'transitionDistance' must be from"},
        {"splat = \"4x4\"", "2:9: 'splat' must be \"auto\", \"2x2\""},
        {"viewingAngle = [90]", "did you mean 'viewingAngles'?"}};
    for (uint32_t i = 0; i < COUNT_OF(MISTAKES); i++)
        assert_refused(portal_with(MISTAKES[i].properties).text, MISTAKES[i].message);
}
END_TEST

Suite *portal_options_suite(void)
{
    return SUITE_OF("portal options", every_property_reaches_its_field,
                    viewing_angles_are_spans_or_single_angles, choices_that_are_not_made_stay_open,
                    wrong_choices_get_their_place);
}
