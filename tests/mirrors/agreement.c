/* No method, instruction set or thread count changes a pixel of a portal, and the work is bounded.
 */
#include "tests/mirrors/stage.h"

static void assert_exact_methods_agree(stage *set, enf_camera camera)
{
    static const enf_method OTHERS[] = {ENF_METHOD_FRUSTUM, ENF_METHOD_PVS, ENF_METHOD_PORTALS};
    set->options.method = ENF_METHOD_NONE;
    const uint64_t everything = stage_draw(set, camera);
    for (uint32_t i = 0; i < COUNT_OF(OTHERS); i++) {
        set->options.method = OTHERS[i];
        ck_assert_msg(stage_draw(set, camera) == everything,
                      "%s: method %d differs at %.17g,%.17g,%.17g,%.17g,%.17g",
                      enf_scene_source(set->scene, 0), OTHERS[i], camera.position.x,
                      camera.position.y, camera.position.z, camera.yaw, camera.pitch);
    }
}

START_TEST(the_exact_methods_agree)
{
    for (uint32_t example = 0; example < EXAMPLES; example++) {
        stage set = stage_of_file(source_path(EXAMPLE_PATHS[example]));
        for (uint32_t i = 0; i < (example ? 100 : 400); i++) {
            set.options.lamp = i % 2;
            set.options.far_distance = i % 5 ? 0 : 6;
            assert_exact_methods_agree(&set, stage_random_camera(&set, 0));
        }
        stage_close(&set);
    }
}
END_TEST

START_TEST(instruction_sets_and_threads_agree)
{
    stage set = stage_of_file(source_path(EXAMPLE_PATHS[0]));
    for (enf_isa isa = ENF_ISA_SCALAR; isa <= ENF_ISA_NEON; isa++) {
        if (!enf_isa_available(isa))
            continue;
        stage other = set;
        other.renderer = enf_renderer_create(set.scene, &(enf_renderer_options){isa, 3, 0}, NULL);
        for (uint32_t i = 0; i < 30; i++) {
            const enf_camera camera = stage_random_camera(&set, 0);
            other.options.wireframe = set.options.wireframe = i % 6 == 0;
            other.options.occlusion = i % 2;
            ck_assert_uint_eq(stage_draw(&set, camera), stage_draw(&other, camera));
        }
        enf_renderer_free(other.renderer);
    }
    stage_close(&set);
}
END_TEST

/* Each room has 32 mirrors round it. Those next door are hidden, and must not use up the views. */
START_TEST(a_hall_of_mirrors_takes_a_bounded_number_of_views)
{
    stage set = stage_of_text(
        "Group hall { children = [ Room { plan = Rectangle { size = 4 } height = 3 }"
        " Sphere { radius = 0.3 translation = [0.5 1 -1] }"
        " Repeat { count = 4 turn = 90 children = [ Repeat { count = 8 step = [0.5 0 0] children = "
        "["
        "  Portal { kind = \"mirror\" depth = 16 translation = [-2 0 -2]"
        "           outline = Rectangle { min = [0.02 0.2] max = [0.48 2.8] } } ] } ] } ] }"
        "Cell a { children = [\"hall\"] } Cell b { translation = [0 0 -4.5] children = [\"hall\"] "
        "}");
    ck_assert_uint_eq(enf_scene_describe(set.scene).mirrors, 64);
    for (int32_t yaw = 0; yaw < 90; yaw += 20) {
        assert_exact_methods_agree(&set, (enf_camera){{0.3, 1.5, 1}, yaw, 0});
        const link_plan *plan = &set.renderer->links.of_frame.plan;
        ck_assert_uint_eq(plan->views.count, MOST_LINK_VIEWS);
        ck_assert_uint_le(plan->pixel_count, (uint64_t)MOST_LINK_PICTURES * WIDTH * HEIGHT);
    }
    stage_close(&set);
}
END_TEST

START_TEST(a_link_out_of_sight_takes_no_view)
{
    stage set = stage_of_file(source_path("scenes/mirror.sce"));
    stage_draw(&set, (enf_camera){{0, 1.6, 2}, 180, 0});
    ck_assert_ptr_null(set.renderer->links.nested.seen.search.scene);
    stage_draw(&set, (enf_camera){{0, 1.6, 3}, 0, 0});
    const link_plan *plan = &set.renderer->links.of_frame.plan;
    ck_assert_uint_eq(plan->views.count, 1);
    /* 1.7 m at 3 m, with a focal length of 62 pixels. */
    ck_assert_uint_le(plan->pixel_count, (uint64_t)37 * 37);
    stage_close(&set);
}
END_TEST

START_TEST(depth_is_the_portals_own_unless_the_frame_says)
{
    stage set = stage_of_file(source_path("scenes/facing-mirrors.sce"));
    static const uint32_t ASKED[] = {0, 1, 3, 16}, DRAWN[] = {10, 1, 3, 16};
    for (uint32_t i = 0; i < COUNT_OF(ASKED); i++) {
        set.options.mirror_depth = ASKED[i];
        stage_draw(&set, enf_scene_start(set.scene));
        ck_assert_uint_eq(set.renderer->links.of_frame.plan.views.count, DRAWN[i]);
    }
    stage_close(&set);
}
END_TEST

Suite *agreement_suite(void)
{
    return SUITE_OF("agreement", the_exact_methods_agree, instruction_sets_and_threads_agree,
                    a_hall_of_mirrors_takes_a_bounded_number_of_views,
                    a_link_out_of_sight_takes_no_view,
                    depth_is_the_portals_own_unless_the_frame_says);
}
