/* Where portal textures are taken from, and how they morph. */
#include "impostor/morph.h"
#include "impostor/plan.h"
#include "tests/impostor/suites.h"

static sampling_plan plan_first_door(const enf_scene *scene, enf_portal_options options)
{
    sampling_plan plan;
    options.replacement = ENF_REPLACEMENT_TEXTURE;
    ck_assert(plan_make(&plan, scene, 0, &options));
    return plan;
}

static void assert_angles(const enf_scene *scene, enf_portal_options options, const double *angles,
                          uint32_t count)
{
    sampling_plan plan = plan_first_door(scene, options);
    ck_assert_uint_eq(plan.angles.count, count);
    for (uint32_t i = 0; i < count; i++)
        ck_assert_double_eq_tol(plan.angles.items[i], angles[i], 1e-9);
    plan_free(&plan);
}

START_TEST(each_strategy_spreads_its_viewpoints)
{
    enf_scene *scene = finish(&raise_enfilade()->graph);
    assert_angles(scene, (enf_portal_options){.strategy = ENF_STRATEGY_EVEN, .images = 4},
                  (const double[]){30, 70, 110, 150}, 4);
    assert_angles(scene, (enf_portal_options){.strategy = ENF_STRATEGY_SINGLE},
                  (const double[]){90}, 1);
    assert_angles(scene,
                  (enf_portal_options){
                      .spans = {{20, 40}, {90, 90}, {150, 160}}, .span_count = 3, .spacing = 10},
                  (const double[]){25, 35, 90, 155}, 4);
    enf_scene_free(scene);
}
END_TEST

START_TEST(viewpoints_lie_on_the_semicircle_and_the_nearest_is_chosen)
{
    enf_scene *scene = finish(&raise_enfilade()->graph);
    sampling_plan plan = plan_first_door(scene, (enf_portal_options){.strategy = ENF_STRATEGY_EVEN,
                                                                     .images = 4,
                                                                     .viewing_height = 1.2,
                                                                     .sampling_distance = 2});
    ck_assert_double_lt(vec3_distance(plan_viewpoint(&plan, 30), (vec3){5, 1.2, 3 - sqrt(3)}),
                        1e-9);
    uint32_t second;
    ck_assert_uint_eq(plan_nearest(&plan, plan_viewpoint(&plan, 100), &second), 2);
    ck_assert_uint_eq(second, 1);
    ck_assert_uint_eq(plan_nearest(&plan, plan_viewpoint(&plan, 5), &second), 0);
    ck_assert_uint_eq(second, 1);
    plan_free(&plan);
    enf_scene_free(scene);
}
END_TEST

START_TEST(angles_that_cannot_see_the_portal_are_not_sampled)
{
    building *corridor = raise_enfilade();
    add_box(&corridor->graph, corridor->cells[0][0], (box3){{0.1, 0, 1.8}, {5.94, 3, 1.9}}, BLUE);
    enf_scene *scene = finish(&corridor->graph);
    sampling_plan plan = plan_first_door(scene, (enf_portal_options){.transition_distance = 2.1});
    /* From the door's far side, the partition is 1.9 m away: 2.1 m from the door at 48 degrees. */
    ck_assert_double_eq_tol(plan.angles.items[0], 46, 6);
    ck_assert_double_gt(plan.angles.items[plan.angles.count - 1], 160);
    plan_free(&plan);
    enf_scene_free(scene);
}
END_TEST

START_TEST(four_corners_fix_a_homography_with_its_sign)
{
    const homography truth = {{{2, 0.3, 5}, {-0.4, 1.5, 1}, {0.8, 0.1, -0.3}}};
    const vec3 from[4] = {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
    vec3 to[4];
    for (int i = 0; i < 4; i++)
        to[i] = vec3_scale(homography_apply(&truth, from[i]), i == 0 ? 1 : -1.0 - i);
    const homography found = four_corner_mapping(from, to);
    for (int row = 0; row < 3; row++)
        ck_assert_double_lt(vec3_distance(found.rows[row], truth.rows[row]), 1e-12);
}
END_TEST

START_TEST(a_morph_from_the_eye_itself_is_the_true_view)
{
    enf_scene *scene = finish(&raise_enfilade()->graph);
    const portal_window window = window_of_side(scene, 0, 256);
    const enf_frame_options options = enf_frame_defaults();
    /* Two of the door's corners are behind this eye. */
    const view eye =
        view_from_camera(&(enf_camera){{5.6, 1.5, 3}, 200, 0}, &options, WIDTH, HEIGHT);
    const view morphed = morph_view(&window, &eye, eye.eye);
    const vec3 near = {6.5, 1.2, 4.2}, far = vec3_lerp(eye.eye, near, 5);
    ck_assert_double_eq_tol(view_project(&morphed, far).x, view_project(&eye, far).x, 1e-6);
    ck_assert_double_eq_tol(view_project(&morphed, far).y, view_project(&eye, far).y, 1e-6);
    const double near_depth = plane_distance(morphed.z, near) / plane_distance(morphed.w, near);
    const double far_depth = plane_distance(morphed.z, far) / plane_distance(morphed.w, far);
    ck_assert(plane_distance(morphed.w, far) > 0 && 0 < far_depth && far_depth < near_depth &&
              near_depth < 1);
    ck_assert_double_lt(plane_distance(view_near_plane(&morphed), vec3_lerp(eye.eye, near, 0.3)),
                        0);
    enf_scene_free(scene);
}
END_TEST

/* One texture, taken from far off the eye's own line, so that it is plainly not the geometry. */
static studio open_with_one_texture(void)
{
    studio place = open_enfilade(raise_enfilade());
    place.options.portals.spans[0] = (enf_span){115, 115};
    place.options.portals.span_count = 1;
    return place;
}

static enf_portal_state step_to(studio *place, double metres)
{
    shoot(place, before_door(metres), ENF_METHOD_TEXTURE);
    return enf_renderer_portal_state(place->renderer, 0);
}

START_TEST(a_morph_starts_on_the_texture_and_ends_exactly_on_the_geometry)
{
    studio place = open_with_one_texture();
    place.options.portals.cascade = ENF_SWITCH_ON;
    const double wrong_as_texture = share_wrong(&place, before_door(2.0001), ENF_METHOD_TEXTURE);
    ck_assert_double_gt(wrong_as_texture, 0.05);
    enf_image texture = copy_image(&place.image);

    ck_assert_int_eq(step_to(&place, 1.9999), ENF_PORTAL_MORPHING);
    ck_assert_double_lt(share_different(&place.image, &texture), wrong_as_texture / 8);
    double last = wrong_as_texture * 1.1;
    for (int frame = 2; frame <= 4; frame++) {
        const double wrong = share_wrong(&place, before_door(1.9999), ENF_METHOD_TEXTURE);
        ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_morphing, 1);
        ck_assert(wrong > 0 && wrong < last);
        last = wrong;
    }
    ck_assert_int_eq(step_to(&place, 1.9999), ENF_PORTAL_GEOMETRY);
    const uint64_t ended = enf_image_hash(&place.image);
    /* The next door, which was geometry within the morph, now begins its own. */
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_morphing, 1);
    step_to(&place, 1.9999);
    ck_assert_int_eq(enf_renderer_portal_state(place.renderer, 1), ENF_PORTAL_MORPHING);
    ck_assert_uint_eq(shoot(&place, before_door(1.9999), ENF_METHOD_NONE), ended);
    enf_image_free(&texture);
    close_studio(&place);
}
END_TEST

/* Walks, and spells the portal's states: Geometry, Morphing, Image. */
static void assert_walk(studio *place, const double *metres, const char *expected)
{
    char spelt[32] = "";
    enf_renderer_restart(place->renderer);
    for (size_t i = 0; expected[i]; i++)
        spelt[i] = "-GMI"[step_to(place, metres[i])];
    ck_assert_str_eq(spelt, expected);
}

START_TEST(a_walker_may_sway_turn_back_cross_or_jump)
{
    studio place = open_with_one_texture();
    assert_walk(&place, (const double[]){1.9, 2.1, 1.9, 2.19, 2.3, 2.1, 2.1, 2.1, 2.1, 2.01},
                "GGGGMMMMII");
    assert_walk(&place, (const double[]){2.5, 1.9, 1.8, 2.3, 2.3}, "IMMMI");
    assert_walk(&place, (const double[]){2.1, 1.9, 1.9, 1.9, 1.9, 1.9}, "IMMMMG");
    ck_assert_int_eq(enf_renderer_portal_state(place.renderer, 1), ENF_PORTAL_IMAGE);
    assert_walk(&place, (const double[]){2.1, 1.4, 0.7, 0.01, -0.7}, "IMMG-");
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).viewer_cell, 1);
    assert_walk(&place, (const double[]){5, 1.5, 5}, "IGI");
    place.options.portals.transition_frames = 2;
    assert_walk(&place, (const double[]){2.1, 1.9, 1.9}, "IMG");
    close_studio(&place);
}
END_TEST

Suite *texture_suite(void)
{
    return SUITE_OF("texture", each_strategy_spreads_its_viewpoints,
                    viewpoints_lie_on_the_semicircle_and_the_nearest_is_chosen,
                    angles_that_cannot_see_the_portal_are_not_sampled,
                    four_corners_fix_a_homography_with_its_sign,
                    a_morph_from_the_eye_itself_is_the_true_view,
                    a_morph_starts_on_the_texture_and_ends_exactly_on_the_geometry,
                    a_walker_may_sway_turn_back_cross_or_jump);
}
