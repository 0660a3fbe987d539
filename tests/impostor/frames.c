/* Whole frames with images at portals, against exact geometry; and the cache. */
#include "tests/impostor/suites.h"

/* The camera then stands on the one viewpoint, where every method should be all but right. */
static enf_camera sample_from_camera(studio *place, double metres)
{
    place->options.portals.strategy = ENF_STRATEGY_SINGLE;
    place->options.portals.sampling_distance = metres;
    return before_door(metres);
}

static uint32_t far_wall_pixel(const studio *place)
{
    return place->image.pixels[(HEIGHT / 2 - 25) * WIDTH + WIDTH / 2 - 25];
}

START_TEST(an_image_shows_the_rooms_beyond_and_saves_their_triangles)
{
    studio place = open_enfilade(raise_enfilade());
    const enf_camera camera = sample_from_camera(&place, 3);
    place.options.shading = ENF_SHADING_UNLIT;
    shoot(&place, camera, ENF_METHOD_PORTALS);
    const uint64_t exact_triangles = enf_renderer_statistics(place.renderer).triangles;
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
        ck_assert_double_lt(share_wrong(&place, camera, method), 0.015);
        ck_assert_uint_gt(count_color(&place, GREEN), 200);
        ck_assert_uint_eq(enf_renderer_statistics(place.renderer).images_made, 1);
        shoot(&place, camera, method);
        const enf_frame_statistics counts = enf_renderer_statistics(place.renderer);
        ck_assert(counts.cells == 1 && counts.portals_replaced == 1 && counts.images_made == 0);
        ck_assert_uint_lt(2 * counts.triangles, exact_triangles);
    }
    close_studio(&place);
}
END_TEST

START_TEST(warping_beats_a_texture_and_layers_close_the_holes)
{
    studio place = open_enfilade(raise_enfilade());
    const enf_camera aside = {{3.5, 1.6, 4.6}, EAST + 30, -10};
    place.options.portals.images = 1;
    const double texture = share_wrong(&place, aside, ENF_METHOD_TEXTURE);
    const double warp = share_wrong(&place, aside, ENF_METHOD_WARP);
    uint64_t holes[3] = {enf_renderer_statistics(place.renderer).hole_pixels};
    place.options.portals.images = 2;
    shoot(&place, aside, ENF_METHOD_WARP);
    holes[1] = enf_renderer_statistics(place.renderer).hole_pixels;
    place.options.portals.images = 0;
    const double ldi = share_wrong(&place, aside, ENF_METHOD_LDI);
    holes[2] = enf_renderer_statistics(place.renderer).hole_pixels;
    ck_assert_msg(ldi <= warp && warp < texture, "%g %g %g", ldi, warp, texture);
    ck_assert(holes[2] < holes[1] && holes[1] < holes[0]);
    ck_assert_uint_lt(holes[2], holes[0] / 20);

    enf_layer_info layers;
    ck_assert(enf_renderer_layers(place.renderer, &place.options, 0, 0, &layers, NULL));
    ck_assert(layers.samples[0] > 65000 && layers.samples[1] > 0 &&
              layers.samples[1] < layers.samples[0]);
    ck_assert(!enf_renderer_layers(place.renderer, &place.options, 0, 2, &layers, NULL));
    close_studio(&place);
}
END_TEST

START_TEST(holes_are_shown_kept_or_filled)
{
    studio place = open_enfilade(raise_enfilade());
    const enf_camera aside = {{3.5, 1.6, 4.6}, EAST + 30, -10};
    const uint32_t black = 0xff000000, marker = 0xff123456;
    place.options.portals.images = 1;
    for (enf_holes holes = ENF_HOLES_FILL; holes <= ENF_HOLES_KEEP; holes++) {
        place.options.portals.holes = holes;
        /* A frame of background alone, for the next to keep. */
        place.options.background = marker;
        place.options.far_distance = 0.06;
        shoot(&place, aside, ENF_METHOD_WARP);
        place.options.far_distance = 0;
        shoot(&place, aside, ENF_METHOD_WARP);
        ck_assert_int_eq(count_color(&place, black) > 500, holes == ENF_HOLES_SHOW);
        ck_assert_int_eq(count_color(&place, marker) > 500, holes == ENF_HOLES_KEEP);
    }
    close_studio(&place);
}
END_TEST

/* Glass in front, right in the portal's plane and of either cell, across it, and behind. */
START_TEST(glass_is_blended_once_wherever_it_stands)
{
    static const struct {
        double x0, x1;
        int cell;
    } PANES[] = {{5, 5.1, 0},     {6, 6, 0},       {6, 6, 1},
                 {5.97, 6.03, 0}, {5.97, 6.03, 1}, {6.5, 6.6, 1}};
    for (size_t i = 0; i < COUNT_OF(PANES); i++) {
        building *plan = raise_enfilade();
        add_box(&plan->graph, plan->cells[PANES[i].cell][0],
                (box3){{PANES[i].x0, 0.5, 2.3}, {PANES[i].x1, 1.9, 3.7}}, 0x600000ff);
        studio place = open_enfilade(plan);
        const enf_camera camera = sample_from_camera(&place, 3);
        shoot(&place, camera, ENF_METHOD_PORTALS);
        const uint32_t expected = far_wall_pixel(&place);
        for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
            ck_assert_double_lt(share_wrong(&place, camera, method), 0.025);
            ck_assert_msg(far_wall_pixel(&place) == expected, "pane %zu, method %d", i, method);
        }
        close_studio(&place);
    }
}
END_TEST

START_TEST(what_stands_before_a_portal_is_untouched_also_in_a_morph)
{
    building *plan = raise_enfilade();
    add_box(&plan->graph, plan->cells[0][0], (box3){{5.5, 0.1, 2.9}, {5.6, 1.9, 3.2}}, BLUE);
    studio place = open_enfilade(plan);
    place.options.shading = ENF_SHADING_UNLIT;
    place.options.background = 0x123456;
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++)
        for (int step = 0; step < 8; step++) {
            enf_camera camera = before_door(2.3 - 0.1 * step);
            camera.position.z += 0.4;
            studio exact = place;
            exact.renderer = enf_renderer_create(place.scene, NULL, NULL);
            shoot(&exact, camera, ENF_METHOD_PORTALS);
            const uint32_t expected = count_color(&exact, BLUE);
            enf_renderer_free(exact.renderer);
            shoot(&place, camera, method);
            ck_assert_uint_eq(count_color(&place, BLUE), expected);
            ck_assert_uint_eq(count_color(&place, 0xff123456), 0);
        }
    close_studio(&place);
}
END_TEST

/* An L-shaped hatch in the floor between two rooms, seen from above and from below. */
static enf_scene *make_hatch(double up)
{
    static const vec3 HATCH[] = {{-1, 0, -1}, {1, 0, -1}, {1, 0, 0},
                                 {0, 0, 0},   {0, 0, 1},  {-1, 0, 1}};
    static const box3 FLOOR[] = {{{-9, 0, -9}, {-1, 0, 9}},
                                 {{1, 0, -9}, {9, 0, 9}},
                                 {{-2, 0, -9}, {2, 0, -1}},
                                 {{-2, 0, 1}, {2, 0, 9}},
                                 {{0, 0, 0}, {2, 0, 2}}};
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t cells[2] = {graph_add_node(&graph, "here", NODE_CELL, GRAPH_ROOT),
                               graph_add_node(&graph, "there", NODE_CELL, GRAPH_ROOT)};
    for (int i = 0; i < 2; i++) {
        const double height = i ? -4 * up : 4 * up;
        add_box(&graph, cells[i], (box3){{-9, height, -9}, {9, height, 9}}, RED);
        for (int wall = 0; wall < 4; wall++) {
            const vec3 from = {wall == 0 ? 9 : -9, 0, wall == 1 ? 9 : -9},
                       to = {wall == 2 ? -9 : 9, height, wall == 3 ? -9 : 9};
            add_box(&graph, cells[i], (box3){from, to}, RED);
        }
    }
    for (size_t i = 0; i < COUNT_OF(FLOOR); i++)
        add_box(&graph, cells[0], FLOOR[i], BLUE);
    add_box(&graph, cells[1], (box3){{-1, -2 * up, -1}, {-0.2, -3 * up, 0.5}}, GREEN);
    add_portal(&graph, cells[0], cells[1], HATCH, COUNT_OF(HATCH));
    return finish(&graph);
}

START_TEST(any_outline_works_in_a_floor_and_a_ceiling)
{
    for (int up = -1; up <= 1; up += 2) {
        studio place = open_studio(make_hatch(up), WIDTH, HEIGHT);
        place.options.portals.sampling_distance = 3;
        for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
            ck_assert_double_lt(
                share_wrong(&place, (enf_camera){{0.02, 3.0 * up, 0.03}, 20, -85.0 * up}, method),
                0.02);
            ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_replaced, 1);
            ck_assert(count_color(&place, GREEN) > 500 && count_color(&place, RED) > 2000);
        }
        close_studio(&place);
    }
}
END_TEST

static uint64_t hash_of_walk(const studio *place, enf_method method, enf_renderer_options options,
                             int passes, bool ahead)
{
    studio walker = *place;
    walker.renderer = enf_renderer_create(place->scene, &options, NULL);
    walker.options.method = method;
    walker.options.portals.image_size = 64;
    ck_assert(!ahead || enf_renderer_precompute(walker.renderer, &walker.options, NULL, NULL));
    uint64_t hash = 0;
    for (int pass = 0; pass < passes; pass++) {
        enf_renderer_restart(walker.renderer);
        hash = 0;
        for (int i = 0; i < 40; i++) {
            const enf_camera camera = {{1 + 0.25 * i, 1.6, 3.7 - 0.03 * i}, EAST + 15 - i, -5};
            hash = hash * 31 + shoot(&walker, camera, method);
            ck_assert(!ahead || enf_renderer_prefetch(walker.renderer, 0.001, NULL, NULL));
            ck_assert_uint_le(enf_renderer_cache(walker.renderer).bytes, options.cache_bytes);
        }
    }
    enf_renderer_free(walker.renderer);
    return hash;
}

START_TEST(no_cache_isa_or_thread_count_changes_a_pixel)
{
    studio place = open_enfilade(raise_enfilade());
    const enf_renderer_options usual = enf_renderer_defaults();
    for (enf_method method = ENF_METHOD_TEXTURE; method <= ENF_METHOD_LDI; method++) {
        const uint64_t cold = hash_of_walk(&place, method, usual, 1, false);
        ck_assert_uint_eq(hash_of_walk(&place, method, usual, 2, false), cold);
        ck_assert_uint_eq(hash_of_walk(&place, method, usual, 1, true), cold);
        ck_assert_uint_eq(
            hash_of_walk(&place, method, (enf_renderer_options){ENF_ISA_BEST, 3, 0}, 1, false),
            cold);
        ck_assert_uint_eq(hash_of_walk(&place, method,
                                       (enf_renderer_options){ENF_ISA_SCALAR, 1, 150000}, 1, true),
                          cold);
    }
    close_studio(&place);
}
END_TEST

START_TEST(the_budget_holds_and_the_oldest_image_goes_first)
{
    studio place = open_enfilade(raise_enfilade());
    const enf_camera views[] = {
        {{2, 1.6, 2}, EAST, 0}, {{2, 1.6, 3}, EAST, 0}, {{2, 1.6, 4}, EAST, 0}};
    shoot(&place, views[0], ENF_METHOD_TEXTURE);
    enf_renderer_options options = enf_renderer_defaults();
    options.cache_bytes = enf_renderer_cache(place.renderer).bytes * 5 / 2;
    enf_renderer_free(place.renderer);
    place.renderer = enf_renderer_create(place.scene, &options, NULL);
    static const int ORDER[] = {0, 1, 0, 2, 0, 1}, MADE[] = {1, 1, 0, 1, 0, 1};
    for (size_t i = 0; i < COUNT_OF(ORDER); i++) {
        shoot(&place, views[ORDER[i]], ENF_METHOD_TEXTURE);
        ck_assert_uint_eq(enf_renderer_statistics(place.renderer).images_made, MADE[i]);
    }
    bool complete;
    ck_assert(enf_renderer_precompute(place.renderer, &place.options, &complete, NULL) &&
              !complete);
    ck_assert_uint_le(enf_renderer_cache(place.renderer).peak_bytes, options.cache_bytes);
    enf_renderer_empty_cache(place.renderer);
    ck_assert_uint_eq(enf_renderer_cache(place.renderer).bytes, 0);
    close_studio(&place);
}
END_TEST

START_TEST(prefetching_makes_what_the_walk_needs_next)
{
    studio place = open_enfilade(raise_enfilade());
    place.options.portals.image_size = 32;
    bool more;
    for (int i = 0; i < 10; i++) {
        shoot(&place, (enf_camera){{2, 1.6, 0.5 + 0.55 * i}, EAST, 0}, ENF_METHOD_TEXTURE);
        ck_assert(i < 2 || enf_renderer_statistics(place.renderer).images_made == 0);
        ck_assert(i < 1 || (enf_renderer_prefetch(place.renderer, 1e6, &more, NULL) && !more));
    }
    /* With no time it makes nothing, and says that there is more to do. */
    enf_renderer_empty_cache(place.renderer);
    ck_assert(enf_renderer_prefetch(place.renderer, 0, &more, NULL) && more);
    ck_assert_uint_eq(enf_renderer_cache(place.renderer).images, 0);

    /* Standing with the back to the door is enough to have it ready. */
    enf_renderer_restart(place.renderer);
    shoot(&place, (enf_camera){{2, 1.6, 3}, WEST, 0}, ENF_METHOD_TEXTURE);
    ck_assert(enf_renderer_prefetch(place.renderer, 1e6, &more, NULL) && !more);
    shoot(&place, (enf_camera){{2, 1.6, 3.3}, EAST, 0}, ENF_METHOD_TEXTURE);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).portals_replaced, 1);
    ck_assert_uint_eq(enf_renderer_statistics(place.renderer).images_made, 0);
    close_studio(&place);
}
END_TEST

START_TEST(a_portals_own_options_yield_to_the_frames)
{
    studio place = open_enfilade(raise_enfilade());
    enf_portal_options own = {.replacement = ENF_REPLACEMENT_WARP, .transition_distance = 4};
    ck_assert(enf_renderer_set_portal(place.renderer, 0, &own, NULL));
    shoot(&place, before_door(3), ENF_METHOD_TEXTURE);
    ck_assert_uint_gt(enf_renderer_statistics(place.renderer).samples_warped, 0);
    place.options.portals.transition_distance = 0;
    place.options.outline_portals = true;
    shoot(&place, before_door(3), ENF_METHOD_TEXTURE);
    ck_assert_int_eq(enf_renderer_portal_state(place.renderer, 0), ENF_PORTAL_GEOMETRY);
    ck_assert_int_eq(enf_renderer_portal_state(place.renderer, 1), ENF_PORTAL_IMAGE);
    ck_assert(count_color(&place, 0xff00e040) > 200 && count_color(&place, 0xff0070ff) > 50);
    own.references = 3;
    ck_assert(!enf_renderer_set_portal(place.renderer, 0, &own, NULL));
    close_studio(&place);
}
END_TEST

Suite *frame_suite(void)
{
    return SUITE_OF(
        "frames", an_image_shows_the_rooms_beyond_and_saves_their_triangles,
        warping_beats_a_texture_and_layers_close_the_holes, holes_are_shown_kept_or_filled,
        glass_is_blended_once_wherever_it_stands,
        what_stands_before_a_portal_is_untouched_also_in_a_morph,
        any_outline_works_in_a_floor_and_a_ceiling, no_cache_isa_or_thread_count_changes_a_pixel,
        the_budget_holds_and_the_oldest_image_goes_first,
        prefetching_makes_what_the_walk_needs_next, a_portals_own_options_yield_to_the_frames);
}
