/* The built-in house has what it promises, and is sealed: culling never changes a pixel of it. */
#include "tests/sce/sce_tests.h"

#include "scene/query.h"

#include <string.h>

enum { WIDTH = 160, HEIGHT = 90, HOUSE_CELLS = 8 };

typedef struct {
    enf_scene *scene;
    enf_renderer *renderer;
    enf_image image;
} studio;

static studio open_studio(const char *path)
{
    enf_error error = {0};
    studio opened = {.scene = enf_scene_load(path, NULL, &error)};
    ck_assert_msg(opened.scene, "%s", error.message);
    enf_renderer_options options = enf_renderer_defaults();
    options.threads = 1;
    opened.renderer = enf_renderer_create(opened.scene, &options, NULL);
    ck_assert(opened.renderer && enf_image_create(&opened.image, WIDTH, HEIGHT, NULL));
    return opened;
}

static void close_studio(studio *opened)
{
    enf_image_free(&opened->image);
    enf_renderer_free(opened->renderer);
    enf_scene_free(opened->scene);
}

static uint64_t hash_of(const studio *in, enf_camera camera, enf_method method)
{
    enf_frame_options options = enf_frame_defaults();
    options.method = method;
    ck_assert(enf_render(in->renderer, &camera, &options, &in->image, NULL));
    return enf_image_hash(&in->image);
}

static void assert_methods_agree(const studio *in, enf_camera camera)
{
    const uint64_t everything = hash_of(in, camera, ENF_METHOD_NONE);
    ck_assert_msg(hash_of(in, camera, ENF_METHOD_FRUSTUM) == everything &&
                      hash_of(in, camera, ENF_METHOD_PORTALS) == everything,
                  "the methods differ at %.17g,%.17g,%.17g,%.17g,%.17g", camera.position.x,
                  camera.position.y, camera.position.z, camera.yaw, camera.pitch);
}

static enf_path *house_path(void)
{
    enf_path *path = enf_path_load(source_path("scenes/house.path"), NULL);
    ck_assert_ptr_nonnull(path);
    return path;
}

START_TEST(the_house_is_its_file_and_loads_without_warnings)
{
    studio built_in = open_studio(NULL), file = open_studio(source_path("scenes/house.sce"));
    ck_assert_uint_eq(enf_scene_describe(built_in.scene).cells, HOUSE_CELLS);
    ck_assert_msg(enf_scene_describe(built_in.scene).warnings == 0, "%s",
                  enf_scene_warning(built_in.scene, 0));
    ck_assert_uint_eq(hash_of(&built_in, enf_scene_start(built_in.scene), ENF_METHOD_PORTALS),
                      hash_of(&file, enf_scene_start(file.scene), ENF_METHOD_PORTALS));
    close_studio(&built_in);
    close_studio(&file);
}
END_TEST

START_TEST(the_start_looks_down_the_enfilade_to_the_triangular_window)
{
    studio house = open_studio(NULL);
    const vec3 eye = enf_scene_start(house.scene).position;
    uint32_t triangles = 0;
    for (uint32_t i = 0; i < enf_scene_describe(house.scene).portals; i++) {
        const enf_portal_info portal = enf_scene_portal(house.scene, i);
        if (portal.outline_count != 3)
            continue;
        triangles++;
        const vec3 centre = vec3_scale(
            vec3_add(vec3_add(portal.outline[0], portal.outline[1]), portal.outline[2]), 1.0 / 3);
        ck_assert_double_eq(scene_cast_ray(house.scene, eye, vec3_sub(centre, eye), 1), 1);
    }
    ck_assert_uint_eq(triangles, 1);
    hash_of(&house, enf_scene_start(house.scene), ENF_METHOD_PORTALS);
    ck_assert_uint_ge(enf_renderer_statistics(house.renderer).cells, 5);
    close_studio(&house);
}
END_TEST

START_TEST(the_walk_visits_every_cell_and_touches_nothing)
{
    static const vec3 BODY[] = {{0, 0, 0},       {0, -1.2, 0},   {0.2, -0.8, 0},
                                {-0.2, -0.8, 0}, {0, -0.8, 0.2}, {0, -0.8, -0.2}};
    studio house = open_studio(NULL);
    enf_path *path = house_path();
    uint32_t visited = 0;
    for (size_t frame = 1; frame < enf_path_length(path); frame++) {
        const vec3 from = enf_path_camera(path, frame - 1).position;
        const vec3 step = vec3_sub(enf_path_camera(path, frame).position, from);
        ck_assert_double_lt(vec3_length(step), 0.3);
        for (uint32_t i = 0; i < COUNT_OF(BODY); i++)
            ck_assert_msg(scene_cast_ray(house.scene, vec3_add(from, BODY[i]), step, 1) == 1,
                          "the walk hits something at frame %zu", frame);
        const uint32_t cell = enf_scene_cell_at(house.scene, from);
        ck_assert_msg(cell < HOUSE_CELLS, "frame %zu is in no cell", frame - 1);
        visited |= 1U << cell % HOUSE_CELLS;
    }
    ck_assert_uint_eq(visited, (1U << HOUSE_CELLS) - 1);
    enf_path_free(path);
    close_studio(&house);
}
END_TEST

START_TEST(the_methods_agree_along_the_walk)
{
    enum { STRIDE = 3 };
    studio house = open_studio(NULL);
    enf_path *path = house_path();
    for (size_t frame = 0; frame < enf_path_length(path); frame += STRIDE)
        assert_methods_agree(&house, enf_path_camera(path, frame));
    enf_path_free(path);
    close_studio(&house);
}
END_TEST

static void assert_random_views_agree(const studio *in, box3 within, uint32_t views)
{
    for (uint32_t view = 0; view < views; view++) {
        enf_camera camera;
        camera.position.x = random_between(within.min.x, within.max.x);
        camera.position.y = random_between(within.min.y, within.max.y);
        camera.position.z = random_between(within.min.z, within.max.z);
        camera.yaw = random_between(-180, 180);
        camera.pitch = random_between(-60, 60);
        assert_methods_agree(in, camera);
    }
}

/* The views may fall inside furniture, and inside the walls, floors and ceilings too. */
static void assert_rooms_are_sealed(const studio *in, uint32_t rooms)
{
    enum { VIEWS = 25 };
    for (uint32_t cell = 0; cell < rooms; cell++) {
        const enf_cell_info room = enf_scene_cell(in->scene, cell);
        assert_random_views_agree(in, box_grown((box3){room.min, room.max}, -0.4), VIEWS);
        assert_random_views_agree(in, box_grown((box3){room.min, room.max}, 0.2), VIEWS);
    }
}

START_TEST(the_methods_agree_in_every_room_and_in_the_garden)
{
    enum { VIEWS = 15 };
    static const box3 GROUNDS[] = {{{-12, 0.2, -25}, {-3.1, 9, 12}},
                                   {{10.5, 0.2, -25}, {16, 9, 12}},
                                   {{-3, 0.2, -30}, {10, 9, -17.2}},
                                   {{-3, 0.2, 7.2}, {10, 9, 14}}};
    studio house = open_studio(NULL);
    ck_assert_str_eq(enf_scene_cell(house.scene, HOUSE_CELLS - 1).name, "garden");
    assert_rooms_are_sealed(&house, HOUSE_CELLS - 1);
    for (uint32_t side = 0; side < COUNT_OF(GROUNDS); side++)
        assert_random_views_agree(&house, GROUNDS[side], VIEWS);
    /* A cornice behind the wall is seen edge on, as a hair. */
    assert_methods_agree(&house,
                         (enf_camera){{2.2725144992701378, 2.857167613813095, -12.898008546900716},
                                      81.619237856939435,
                                      2.28438975289464});
    close_studio(&house);
}
END_TEST

START_TEST(the_example_is_sealed_too)
{
    studio example = open_studio(source_path("scenes/two-rooms.sce"));
    ck_assert_uint_eq(enf_scene_describe(example.scene).portals, 1);
    assert_rooms_are_sealed(&example, 2);
    close_studio(&example);
}
END_TEST

Suite *house_suite(void)
{
    return SUITE_OF("house", the_house_is_its_file_and_loads_without_warnings,
                    the_start_looks_down_the_enfilade_to_the_triangular_window,
                    the_walk_visits_every_cell_and_touches_nothing,
                    the_methods_agree_along_the_walk,
                    the_methods_agree_in_every_room_and_in_the_garden, the_example_is_sealed_too);
}
