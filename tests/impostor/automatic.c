/* The method auto: its bound, against projections worked out here; its choices; and its cache. */
#include "tests/impostor/suites.h"

#include <math.h>
#include <stdlib.h>

/* A swarm is one mesh of upright tiles that face the first room. Each tile has a colour of its own,
 * with no blue, and is cut into far more triangles than it needs. */
enum { SWARMS = 8, TILES = 12, CUTS = 20, COLOR_STEP = 16, FRAMES = 40 };
static const double TILE_METRES = 0.2, SWARM_METRES = 0.7;

typedef struct {
    studio place, exact; /* on one scene */
    vec3 tiles[SWARMS][TILES];
    uint32_t nodes[SWARMS];
} exhibition;

static uint32_t add_swarm(building *plan, uint32_t swarm, vec3 least, bool strewn,
                          vec3 tiles[TILES])
{
    enum { SIDE = CUTS + 1, VERTICES = TILES * SIDE * SIDE, QUADS = TILES * CUTS * CUTS };
    const graph_mesh mesh = {.vertex_count = VERTICES,
                             .triangle_count = 2 * QUADS,
                             .positions = calloc(VERTICES, 3 * sizeof(float)),
                             .colors = calloc(VERTICES, sizeof(uint32_t)),
                             .indices = calloc(QUADS, 6 * sizeof(uint32_t))};
    const box3 box = {least, vec3_step(least, (vec3){1, 1, 1}, SWARM_METRES)};
    for (uint32_t tile = 0; tile < TILES; tile++)
        tiles[tile] = random_camera(box).position;
    for (uint32_t tile = 0; strewn && tile < 2; tile++)
        tiles[tile].z = tile ? 0.2 : ROOM - 0.4;
    uint32_t *index = mesh.indices;
    for (uint32_t i = 0; i < VERTICES; i++) {
        const uint32_t tile = i / (SIDE * SIDE), row = i / SIDE % SIDE, column = i % SIDE;
        vec3_to_floats(vec3_step(tiles[tile], (vec3){0, row, column}, TILE_METRES / CUTS),
                       mesh.positions + (size_t)3 * i);
        mesh.colors[i] = 0xff000000 | (swarm + 1) * COLOR_STEP << 16 | (tile + 1) * COLOR_STEP << 8;
        for (uint32_t corner = 0; row < CUTS && column < CUTS && corner < 6; corner++)
            *index++ = i + (const uint32_t[]){0, 1, SIDE + 1, 0, SIDE + 1, SIDE}[corner];
    }
    scene_graph *graph = &plan->graph;
    const uint32_t node =
        graph_add_node(graph, NULL, NODE_MODEL, plan->cells[(int)(least.x / ROOM)][0]);
    graph->nodes.items[node].model.mesh = graph_add_mesh(graph, NULL, mesh);
    graph->nodes.items[node].model.material = add_material(graph, 0xffffffff);
    return node;
}

/* A plain board goes through the first swarm, which it must hide in part. A swarm that is strewn
 * from wall to wall is too wide for a layer, so only a texture can replace it. */
static void open_exhibition(exhibition *show, bool strewn)
{
    static const vec3 PLACES[SWARMS] = {{7.5, 0.9, 3},  {8.8, 0.1, 1.6}, {9, 1.5, 1.7},
                                        {10.5, 0.1, 4}, {13, 0.1, 2.1},  {14.2, 1.1, 2.1},
                                        {16.2, 0.1, 3}, {16.5, 1.3, 3}};
    static building plan;
    plan = (building){.columns = 3, .rows = 1, .east = {{MIDDLE_BAY}, {MIDDLE_BAY}}};
    raise_walls(&plan);
    for (uint32_t i = 0; i < SWARMS; i++)
        show->nodes[i] = add_swarm(&plan, i, PLACES[i], strewn, show->tiles[i]);
    add_box(&plan.graph, plan.cells[1][0], (box3){{7.8, 0.01, 2.9}, {7.82, 1.5, 4.1}}, BLUE);
    show->exact = show->place = open_studio(finish(&plan.graph), WIDTH, HEIGHT);
    show->exact.renderer = enf_renderer_create(show->place.scene, NULL, NULL);
    show->exact.image = copy_image(&show->place.image);
}

static void close_exhibition(exhibition *show)
{
    enf_image_free(&show->exact.image);
    enf_renderer_free(show->exact.renderer);
    close_studio(&show->place);
}

/* A swaying walk toward the first door, at this many metres a frame. */
static enf_camera walk_camera(uint32_t frame, double pace)
{
    const double way = frame * pace;
    return (enf_camera){
        {1 + way, 1.5 + 0.1 * sin(2 * way), 3 + 0.6 * sin(1.5 * way)}, EAST + 20 * sin(way), -5};
}

static enf_frame_statistics take_step(studio *place, uint32_t frame, double pace)
{
    shoot(place, walk_camera(frame, pace), ENF_METHOD_AUTO);
    return enf_renderer_statistics(place->renderer);
}

/* ---- The bound ---- */

static vec3 project(enf_camera camera, vec3 point)
{
    const double yaw = camera.yaw * M_PI / 180, pitch = camera.pitch * M_PI / 180;
    const vec3 right = {cos(yaw), 0, -sin(yaw)};
    const vec3 ahead = {-sin(yaw) * cos(pitch), sin(pitch), -cos(yaw) * cos(pitch)};
    const vec3 ray = vec3_sub(point, camera.position);
    const double scale = HEIGHT / 2.0 / tan(M_PI / 6) / vec3_dot(ray, ahead);
    return (vec3){WIDTH / 2.0 + scale * vec3_dot(ray, right),
                  HEIGHT / 2.0 - scale * vec3_dot(ray, vec3_cross(right, ahead)), 0};
}

static double pixels_from_tile(enf_camera camera, vec3 tile, vec3 pixel)
{
    vec3 corners[4];
    for (uint32_t i = 0; i < 4; i++)
        corners[i] =
            project(camera, vec3_step(tile, (vec3){0, i >= 2, i == 1 || i == 2}, TILE_METRES));
    double least = INFINITY;
    uint32_t turns = 0;
    for (uint32_t i = 0; i < 4; i++) {
        const vec3 edge = vec3_sub(corners[(i + 1) % 4], corners[i]),
                   offset = vec3_sub(pixel, corners[i]);
        const double along = clamped(vec3_dot(offset, edge) / vec3_dot(edge, edge), 0, 1);
        least = lesser(vec3_distance(offset, vec3_scale(edge, along)), least);
        turns += vec3_cross(edge, offset).z > 0;
    }
    return turns % 4 ? least : 0;
}

/* The farthest that any pixel of a tile's colour lies from that tile. */
static double measure_error(const exhibition *show, enf_camera camera)
{
    double most = 0;
    for (int32_t y = 0; y < HEIGHT; y++)
        for (int32_t x = 0; x < WIDTH; x++) {
            const uint32_t color = show->place.image.pixels[y * WIDTH + x];
            if (color & 0xff)
                continue;
            const uint32_t swarm = ((color >> 16 & 0xff) - COLOR_STEP / 2) / COLOR_STEP,
                           tile = ((color >> 8 & 0xff) - COLOR_STEP / 2) / COLOR_STEP;
            ck_assert(swarm < SWARMS && tile < TILES);
            most = greater(
                pixels_from_tile(camera, show->tiles[swarm][tile], (vec3){x + 0.5, y + 0.5, 0}),
                most);
        }
    return most;
}

/* Whether the exact picture is of one colour round a pixel. */
static bool is_plain_around(const enf_image *exact, int32_t x, int32_t y, int32_t reach)
{
    for (int32_t row = y - reach; row <= y + reach; row++)
        for (int32_t column = x - reach; column <= x + reach; column++)
            if (exact->pixels[row * WIDTH + column] != exact->pixels[y * WIDTH + x])
                return false;
    return true;
}

/* Nothing is missing, or shows through what hides it, farther than the bound from an edge. */
static void assert_only_edges_differ(const exhibition *show, double bound)
{
    const int32_t reach = (int32_t)ceil(bound) + 1;
    for (int32_t y = reach; y < HEIGHT - reach; y++)
        for (int32_t x = reach; x < WIDTH - reach; x++)
            if (show->place.image.pixels[y * WIDTH + x] != show->exact.image.pixels[y * WIDTH + x])
                ck_assert_msg(!is_plain_around(&show->exact.image, x, y, reach), "at %d, %d", x, y);
}

static void check_the_bound(bool strewn)
{
    static const struct {
        double bound, pace;
    } WALKS[] = {{0.5, 0.02}, {1, 0.08}, {2, 0.004}, {4, 0.1}, {8, 0.03}};
    exhibition show;
    open_exhibition(&show, strewn);
    uint32_t textured = 0, layered = 0;
    double tightest = 0;
    for (uint32_t walk = 0; walk < COUNT_OF(WALKS); walk++) {
        show.place.options.max_error = WALKS[walk].bound;
        enf_renderer_restart(show.place.renderer);
        for (uint32_t frame = 0; frame < FRAMES; frame++) {
            const enf_camera camera = walk_camera(frame, WALKS[walk].pace);
            const enf_frame_statistics counts = take_step(&show.place, frame, WALKS[walk].pace);
            const uint64_t exact = shoot(&show.exact, camera, ENF_METHOD_PORTALS);
            ck_assert_uint_eq(counts.portals_replaced,
                              counts.portals_textured + counts.portals_layered);
            if (!counts.portals_replaced) {
                ck_assert(enf_image_hash(&show.place.image) == exact &&
                          counts.estimated_error == 0);
                continue;
            }
            const double error = measure_error(&show, camera);
            ck_assert_double_le(counts.estimated_error, WALKS[walk].bound);
            ck_assert_double_le(error, counts.estimated_error);
            assert_only_edges_differ(&show, counts.estimated_error);
            tightest = greater(error / WALKS[walk].bound, tightest);
            textured += counts.portals_textured;
            layered += counts.portals_layered;
        }
    }
    ck_assert_uint_gt(strewn ? textured : layered, 20);
    ck_assert_double_gt(tightest, 0.3);
    close_exhibition(&show);
}

START_TEST(no_layer_shows_a_surface_farther_from_its_place_than_the_bound)
{
    check_the_bound(false);
}
END_TEST

START_TEST(nor_does_a_texture)
{
    check_the_bound(true);
}
END_TEST

/* ---- The choices ---- */

static const double PACE = 0.05;

/* Of a whole walk, those that went into images included. */
static uint64_t triangles_of_walk(studio *place, double bound)
{
    place->options.max_error = bound;
    enf_renderer_restart(place->renderer);
    enf_renderer_empty_cache(place->renderer);
    uint64_t triangles = 0;
    for (uint32_t frame = 0; frame < FRAMES; frame++)
        triangles += take_step(place, frame, PACE).triangles;
    return triangles;
}

START_TEST(a_wider_bound_saves_more_triangles_even_from_a_cold_cache)
{
    exhibition show;
    open_exhibition(&show, false);
    const uint64_t exact = triangles_of_walk(&show.place, 0.01);
    ck_assert_uint_eq(enf_renderer_cache(show.place.renderer).made, 0);
    const uint64_t fine = triangles_of_walk(&show.place, 0.5);
    const uint64_t coarse = triangles_of_walk(&show.place, 4);
    ck_assert(coarse < fine && fine < exact && 3 * coarse < 2 * exact);
    close_exhibition(&show);
}
END_TEST

START_TEST(no_image_is_made_that_could_not_pay)
{
    exhibition show;
    open_exhibition(&show, false);
    /* Jumps, with a frame of rest after each. */
    for (uint32_t frame = 0; frame < FRAMES; frame++)
        shoot(&show.place, before_door(frame & 2 ? 5 : 2), ENF_METHOD_AUTO);
    ck_assert_uint_eq(enf_renderer_cache(show.place.renderer).made, 0);
    close_exhibition(&show);

    studio plain = open_enfilade(raise_enfilade());
    for (uint32_t frame = 0; frame < FRAMES; frame++)
        ck_assert_uint_eq(take_step(&plain, frame, PACE).portals_replaced, 0);
    close_studio(&plain);
}
END_TEST

/* Each rest promises a texture a long life, which the next stride ends. */
START_TEST(an_erratic_walk_wastes_few_images)
{
    enum { RESTS = 60 };
    exhibition show;
    open_exhibition(&show, true);
    enf_camera camera = before_door(4);
    for (uint32_t frame = 0; frame < 2 * RESTS; frame++) {
        if (frame % 2)
            camera.position = random_camera((box3){{1.5, 1, 2.4}, {2.5, 2, 3.6}}).position;
        shoot(&show.place, camera, ENF_METHOD_AUTO);
    }
    const uint64_t made = enf_renderer_cache(show.place.renderer).made;
    ck_assert_msg(made > 0 && made < RESTS / 4, "%u made", (unsigned)made);
    close_exhibition(&show);
}
END_TEST

START_TEST(what_an_image_cannot_show_is_drawn_as_geometry)
{
    exhibition show;
    open_exhibition(&show, false);
    triangles_of_walk(&show.place, 4);
    const enf_frame_options usual = show.place.options;
    enf_frame_options refusing[4] = {usual, usual, usual, usual};
    refusing[0].wireframe = true;
    refusing[1].samples = 4;
    refusing[2].far_distance = 4.6;
    refusing[3].portals.replacement = ENF_REPLACEMENT_GEOMETRY;
    for (uint32_t i = 0; i < COUNT_OF(refusing); i++) {
        show.place.options = show.exact.options = refusing[i];
        ck_assert_uint_eq(take_step(&show.place, FRAMES, PACE).portals_replaced, 0);
        ck_assert(enf_image_hash(&show.place.image) ==
                  shoot(&show.exact, walk_camera(FRAMES, PACE), ENF_METHOD_PORTALS));
        show.place.options = usual;
        ck_assert_uint_gt(take_step(&show.place, FRAMES, PACE).portals_replaced, 0);
        ck_assert_int_eq(enf_renderer_portal_state(show.place.renderer, 0), ENF_PORTAL_IMAGE);
    }
    for (uint32_t i = 0; i < 3; i++) {
        show.place.options.max_error = (const double[]){-1, 65, NAN}[i];
        ck_assert(!enf_render(show.place.renderer, &(enf_camera){{1, 1, 1}}, &show.place.options,
                              &show.place.image, NULL));
    }
    close_exhibition(&show);
}
END_TEST

/* ---- The cache ---- */

/* The other renderer keeps no image, has other kernels and threads, and skips frames. */
static void walk_both(exhibition *show, uint32_t first, uint32_t end, double pace)
{
    show->exact.options = show->place.options;
    show->exact.options.method = ENF_METHOD_AUTO;
    for (uint32_t frame = first; frame < end; frame++) {
        const enf_camera camera = walk_camera(frame, pace);
        const uint64_t hash = shoot(&show->place, camera, ENF_METHOD_AUTO);
        if (frame % 3 == 2)
            ck_assert(shoot(&show->exact, camera, ENF_METHOD_AUTO) == hash);
        else
            ck_assert(enf_renderer_skip(show->exact.renderer, &camera, &show->exact.options, WIDTH,
                                        HEIGHT, NULL));
    }
}

static void open_with_no_cache(exhibition *show, bool strewn)
{
    open_exhibition(show, strewn);
    enf_renderer_free(show->exact.renderer);
    show->exact.renderer = enf_renderer_create(
        show->place.scene, &(enf_renderer_options){.isa = ENF_ISA_SCALAR, .threads = 3}, NULL);
}

START_TEST(the_pixels_depend_on_the_walk_alone)
{
    exhibition show;
    open_with_no_cache(&show, false);
    walk_both(&show, 0, 30, PACE);
    show.place.options.shading = ENF_SHADING_LIT;
    walk_both(&show, 30, 36, PACE);
    ck_assert_uint_gt(enf_renderer_statistics(show.place.renderer).portals_replaced, 0);
    ck_assert_uint_eq(enf_renderer_cache(show.exact.renderer).bytes, 0);

    const uint64_t made = enf_renderer_cache(show.place.renderer).made;
    show.place.options.shading = ENF_SHADING_UNLIT;
    enf_renderer_restart(show.place.renderer);
    for (uint32_t frame = 0; frame < 30; frame++)
        take_step(&show.place, frame, PACE);
    ck_assert_uint_eq(enf_renderer_cache(show.place.renderer).made, made);
    close_exhibition(&show);
}
END_TEST

START_TEST(a_wider_bound_or_an_exact_frame_keeps_the_images)
{
    exhibition show;
    open_exhibition(&show, false);
    for (uint32_t frame = 0; frame < 2 * FRAMES; frame++)
        take_step(&show.place, 0, 0);
    const uint64_t hash = enf_image_hash(&show.place.image);
    ck_assert(shoot(&show.place, walk_camera(0, 0), ENF_METHOD_PORTALS) != hash);
    show.place.options.max_error = 3 * ENF_DEFAULT_MAX_ERROR;
    const enf_frame_statistics counts = take_step(&show.place, 0, 0);
    ck_assert(counts.portals_replaced > 0 && counts.images_made == 0);
    ck_assert(enf_image_hash(&show.place.image) == hash);
    close_exhibition(&show);
}
END_TEST

START_TEST(the_frame_after_a_sharp_turn_is_exact)
{
    exhibition show;
    open_exhibition(&show, false);
    for (uint32_t frame = 0; frame < 2 * FRAMES; frame++)
        take_step(&show.place, 0, 0);
    const double turns[] = {10, 80, -80, 180};
    for (uint32_t i = 0; i < COUNT_OF(turns); i++) {
        enf_camera aside = walk_camera(0, 0);
        aside.yaw += turns[i];
        shoot(&show.place, aside, ENF_METHOD_AUTO);
        ck_assert_int_eq(take_step(&show.place, 0, 0).portals_replaced > 0, i == 0);
        ck_assert_uint_gt(take_step(&show.place, 0, 0).portals_replaced, 0);
    }
    close_exhibition(&show);
}
END_TEST

static void check_edits(bool strewn)
{
    exhibition show;
    open_with_no_cache(&show, strewn);
    walk_both(&show, 0, 60, 0);
    ck_assert_uint_gt(enf_renderer_statistics(show.place.renderer).portals_replaced, 0);
    ck_assert(enf_node_set_color(show.place.scene, show.nodes[4], 0xff8080, NULL));
    walk_both(&show, 60, 61, 0);
    ck_assert_uint_eq(enf_renderer_statistics(show.place.renderer).portals_replaced, 0);
    walk_both(&show, 61, 63, 0);
    ck_assert_uint_eq(enf_renderer_cache(show.place.renderer).outdated, 1);
    ck_assert(enf_node_move(show.place.scene, show.nodes[4], (enf_vec3){-3, 0, 0.1}, NULL));
    walk_both(&show, 63, 69, 0);
    ck_assert(enf_node_remove(show.place.scene, show.nodes[0], NULL));
    walk_both(&show, 69, 90, 0);
    ck_assert_uint_gt(enf_renderer_statistics(show.place.renderer).portals_replaced, 0);
    close_exhibition(&show);
}

START_TEST(an_edit_outdates_just_the_image_that_shows_it)
{
    check_edits(false);
    check_edits(true);
}
END_TEST

Suite *automatic_suite(void)
{
    return SUITE_OF(
        "automatic", no_layer_shows_a_surface_farther_from_its_place_than_the_bound,
        nor_does_a_texture, a_wider_bound_saves_more_triangles_even_from_a_cold_cache,
        no_image_is_made_that_could_not_pay, an_erratic_walk_wastes_few_images,
        what_an_image_cannot_show_is_drawn_as_geometry, the_pixels_depend_on_the_walk_alone,
        a_wider_bound_or_an_exact_frame_keeps_the_images, the_frame_after_a_sharp_turn_is_exact,
        an_edit_outdates_just_the_image_that_shows_it);
}
