/* After random edits, a scene draws what a fresh load of its saved file draws, under every method
 * and with a renderer that has lived through them all. Undoing them gives the first pixels back. */
#include "tests/edit/editing.h"

#include <stdlib.h>

enum { WIDTH = 128, HEIGHT = 72, CAMERAS = 3, EDITS_A_ROUND = 6 };

static const enf_method METHODS[] = {ENF_METHOD_NONE,    ENF_METHOD_FRUSTUM, ENF_METHOD_PVS,
                                     ENF_METHOD_PORTALS, ENF_METHOD_TEXTURE, ENF_METHOD_WARP,
                                     ENF_METHOD_LDI};

/* A renderer for each method, since a change of method empties the cache. */
typedef struct {
    studio place;
    enf_renderer *renderers[COUNT_OF(METHODS)];
} gallery;

static gallery open_gallery(enf_scene *scene)
{
    gallery all = {open_studio(scene, WIDTH, HEIGHT), {0}};
    enf_renderer_options options = enf_renderer_defaults();
    options.threads = 1;
    for (size_t i = 0; i < COUNT_OF(METHODS); i++)
        all.renderers[i] = enf_renderer_create(scene, &options, NULL);
    all.place.options.shading = ENF_SHADING_LIT;
    all.place.options.portals.images = 3;
    all.place.options.portals.image_size = 24;
    all.place.options.portals.transition_distance = 1;
    return all;
}

static void close_gallery(gallery *all)
{
    for (size_t i = 0; i < COUNT_OF(METHODS); i++)
        enf_renderer_free(all->renderers[i]);
    close_studio(&all->place);
}

static uint64_t hash_under(const gallery *all, size_t method, enf_camera camera)
{
    studio place = all->place;
    place.renderer = all->renderers[method];
    enf_renderer_restart(place.renderer);
    return shoot(&place, camera, METHODS[method]);
}

static enf_camera camera_indoors(const enf_scene *scene)
{
    for (;;) {
        const enf_portal_info door =
            enf_scene_portal(scene, random_below(enf_scene_describe(scene).portals));
        const vec3 target = vec3_lerp(door.outline[0], door.outline[door.outline_count / 2], 0.5);
        enf_camera camera = random_camera(box_grown((box3){target, target}, 3));
        const vec3 ahead = vec3_sub(target, camera.position);
        camera.yaw = atan2(-ahead.x, -ahead.z) * 180 / M_PI;
        camera.pitch = -10;
        if (enf_scene_cell_at(scene, camera.position) != ENF_NO_CELL)
            return camera;
    }
}

static enf_vec3 random_offset(double reach)
{
    return (enf_vec3){random_between(-reach, reach), random_between(0, reach / 8),
                      random_between(-reach, reach)};
}

/* Something that a camera sees, so that most edits show. */
static enf_node random_thing(const enf_scene *scene, enf_camera camera)
{
    enf_node node = ENF_NO_NODE;
    for (int tries = 0; tries < 12; tries++) {
        const enf_vec3 ray = enf_camera_ray(&camera, NULL, WIDTH, HEIGHT, random_between(0, WIDTH),
                                            random_between(0, HEIGHT));
        node = enf_scene_pick(scene, camera.position, ray, ENF_DOORS_AS_MODELLED).node;
        enf_node_info info;
        if (enf_node_describe(scene, node, &info) && vec3_distance(info.min, info.max) < 3)
            break;
    }
    return node;
}

static enf_node random_node(const enf_scene *scene, enf_node_kind kind)
{
    const uint32_t count = enf_scene_node_count(scene), start = random_below(count);
    enf_node_info info;
    for (uint32_t i = 0; i < count; i++)
        if (scene->graph.nodes.items[(start + i) % count].kind == (node_kind)kind &&
            enf_node_describe(scene, (start + i) % count, &info))
            return (start + i) % count;
    return ENF_NO_NODE;
}

static bool add_mirror(enf_scene *scene, const enf_place *place)
{
    const enf_vec3 outline[] = {{-0.4, 0, 0}, {0.4, 0, 0}, {0.4, 1, 0}, {-0.4, 1, 0}};
    const enf_opening_options mirror = {ENF_PORTAL_MIRROR, outline, 4, ENF_NO_NODE};
    return enf_scene_add_portal(scene, place, &mirror, NULL) != ENF_NO_NODE;
}

/* Some are refused, such as a move of a room that was found. */
static bool edit_at_random(enf_scene *scene, enf_camera camera)
{
    const enf_node thing = random_thing(scene, camera);
    enf_place place = enf_place_at(camera.position);
    place.transform =
        enf_transform_make(vec3_add(camera.position, random_offset(2)),
                           (enf_vec3){0, random_between(0, 360), 0}, (enf_vec3){0.6, 0.6, 0.6});
    const enf_light_options light = enf_light_defaults();
    const bool can_spare_a_cell = enf_scene_describe(scene).portals > 6;
    switch (random_below(18)) {
    case 0:
        return enf_node_turn(scene, thing, random_between(-180, 180), NULL);
    case 1:
        return enf_node_copy(scene, thing, random_offset(2), NULL) != ENF_NO_NODE;
    case 2:
        return enf_node_remove(scene, thing, NULL);
    case 3:
        return enf_node_set_color(scene, thing, random_bits(), NULL);
    case 4:
        return add_cube(scene, place, random_bits() | 0x80000000, false) != ENF_NO_NODE;
    case 5:
        return enf_scene_add_light(scene, &place, &light, NULL) != ENF_NO_NODE;
    case 6:
        return enf_node_move(scene, random_node(scene, ENF_NODE_LIGHT), random_offset(4), NULL);
    case 7:
        return enf_node_set_strength(scene, random_node(scene, ENF_NODE_LIGHT),
                                     random_between(0, 2), NULL);
    case 8:
        return enf_node_set_open(scene, random_node(scene, ENF_NODE_PORTAL),
                                 (enf_switch)random_below(3), NULL);
    case 9:
        return enf_node_move(scene, random_node(scene, ENF_NODE_PORTAL), random_offset(0.1), NULL);
    case 10:
        return can_spare_a_cell &&
               enf_node_remove(
                   scene, random_node(scene, random_below(2) ? ENF_NODE_PORTAL : ENF_NODE_CELL),
                   NULL);
    case 11:
        return add_mirror(scene, &place);
    case 12:
        return enf_scene_undo(scene, NULL) && (random_below(2) || enf_scene_redo(scene, NULL));
    case 13:
        return enf_node_move(scene, random_node(scene, ENF_NODE_CELL), random_offset(0.05), NULL);
    default:
        return enf_node_move(scene, thing, random_offset(random_below(2) ? 0.5 : 5), NULL);
    }
}

static void assert_like_a_fresh_load(const gallery *edited, const enf_camera *cameras, int round)
{
    const char *path = scratch_path("edited.sce");
    MUST(enf_scene_save(edited->place.scene, path, &error));
    gallery fresh = open_gallery(load(path));
    for (size_t method = 0; method < COUNT_OF(METHODS); method++)
        for (int i = 0; i < CAMERAS; i++)
            ck_assert_msg(hash_under(edited, method, cameras[i]) ==
                              hash_under(&fresh, method, cameras[i]),
                          "round %d, method %d, camera %d", round, METHODS[method], i);
    close_gallery(&fresh);
}

/* EDIT_ROUNDS in the environment asks for a longer run. */
static void edit_for_rounds(enf_scene *scene, int rounds)
{
    const char *asked = getenv("EDIT_ROUNDS");
    gallery edited = open_gallery(scene);
    enf_camera cameras[CAMERAS];
    uint64_t first[CAMERAS][COUNT_OF(METHODS)];
    for (int i = 0; i < CAMERAS; i++) {
        cameras[i] = camera_indoors(scene);
        for (size_t method = 0; method < COUNT_OF(METHODS); method++)
            first[i][method] = hash_under(&edited, method, cameras[i]);
    }
    bool showed = false;
    for (int round = 0; round < (asked ? atoi(asked) : rounds); round++) {
        for (int made = 0; made < EDITS_A_ROUND;)
            made += edit_at_random(scene, cameras[random_below(CAMERAS)]);
        assert_like_a_fresh_load(&edited, cameras, round);
        for (int i = 0; i < CAMERAS; i++)
            showed = showed || hash_under(&edited, 0, cameras[i]) != first[i][0];
    }
    ck_assert(showed);
    while (enf_scene_state(scene))
        MUST(enf_scene_undo(scene, &error));
    for (int i = 0; i < CAMERAS; i++)
        for (size_t method = 0; method < COUNT_OF(METHODS); method++)
            ck_assert_uint_eq(hash_under(&edited, method, cameras[i]), first[i][method]);
    close_gallery(&edited);
}

START_TEST(in_a_row_of_rooms)
{
    edit_for_rounds(row_of_rooms("Light { translation = [10 2 2] }"), 20);
}
END_TEST

START_TEST(in_the_built_in_house)
{
    edit_for_rounds(load(NULL), 4);
}
END_TEST

START_TEST(in_rooms_that_were_found)
{
    const char *path = shared_path("models/homes/flat-2bed/flat-2bed.obj");
    if (path)
        edit_for_rounds(load(path), 4);
}
END_TEST

START_TEST(in_the_manor)
{
    const char *path = shared_path("models/manor.glb");
    if (path)
        edit_for_rounds(load(path), 2);
}
END_TEST

/* However furniture is thrown about, even through walls, culling loses none of it. */
START_TEST(moved_furniture_leaves_a_scene_sealed)
{
    studio place = open_studio(row_of_rooms(""), WIDTH, HEIGHT);
    const enf_node things[] = {node_named(place.scene, "left"), node_named(place.scene, "right"),
                               node_named(place.scene, "crate")};
    for (int i = 0; i < 300; i++) {
        const enf_node thing = things[random_below(COUNT_OF(things))];
        const vec3 target = random_camera((box3){{-1, 0, -1}, {17, 2, 5}}).position;
        MUST(enf_node_move(place.scene, thing, vec3_sub(target, info_of(place.scene, thing).min),
                           &error));
        assert_methods_agree(&place, random_camera((box3){{0.2, 0.2, 0.2}, {15.8, 2.8, 3.8}}));
    }
    close_studio(&place);
}
END_TEST

Suite *random_suite(void)
{
    return SUITE_OF("random edits", in_a_row_of_rooms, in_the_built_in_house,
                    in_rooms_that_were_found, in_the_manor, moved_furniture_leaves_a_scene_sealed);
}
