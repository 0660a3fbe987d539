/* Random buildings, cameras and pictures. Other suites vary one way of drawing at a time; this one
 * varies them all at once. */
#include "formats/file.h"
#include "tests/properties/properties.h"

#include <stdlib.h>

enum { BUILDINGS = 3, MOST_ROOMS = 8, SHOTS = 6, WAYS = 5, TREES = 3 };
enum { LEAST_SIDE = 24, MOST_SIDE = 150, MOST_THREADS = 7 };

static const char *random_building(void)
{
    enf_generate_options options = enf_generate_defaults();
    options.floors = 1 + random_below(2);
    options.rooms = 2 + random_below(MOST_ROOMS - 1);
    options.seed = random_bits();
    const char *path = scratch_path("building.sce");
    ck_assert(enf_generate(path, &options, NULL));
    return path;
}

/* A cell's bounds reach into its walls. */
static double random_within(double low, double high)
{
    const double wall_metres = 0.4;
    return random_between(low + wall_metres, high - wall_metres);
}

static shot random_shot(const enf_scene *scene)
{
    const enf_cell_info room = enf_scene_cell(scene, random_below(enf_scene_describe(scene).cells));
    shot made = {.options = enf_frame_defaults()};
    made.camera.position.x = random_within(room.min.x, room.max.x);
    made.camera.position.y = random_within(room.min.y, room.max.y);
    made.camera.position.z = random_within(room.min.z, room.max.z);
    made.camera.yaw = random_between(-180, 180);
    made.camera.pitch = random_between(-50, 50);
    made.width = LEAST_SIDE + (int32_t)random_below(MOST_SIDE - LEAST_SIDE);
    made.height = LEAST_SIDE + (int32_t)random_below(MOST_SIDE / 2);
    made.options.fov = random_between(30, 110);
    made.options.shading = random_below(3) ? ENF_SHADING_LIT : ENF_SHADING_UNLIT;
    made.options.samples = random_below(3) ? 1 : 4;
    made.options.lamp = random_below(2);
    made.options.far_distance = random_below(4) ? 0 : random_between(3, 20);
    return made;
}

static enf_renderer_options random_renderer(void)
{
    enf_renderer_options how = enf_renderer_defaults();
    how.threads = 1 + random_below(MOST_THREADS);
    const enf_isa isa = (enf_isa)random_below(ENF_ISA_NEON + 1);
    how.isa = enf_isa_available(isa) ? isa : ENF_ISA_BEST;
    return how;
}

static void assert_ways_agree(enf_scene *const scenes[TREES], shot wanted)
{
    static const enf_method EXACT[] = {ENF_METHOD_FRUSTUM, ENF_METHOD_PVS, ENF_METHOD_PORTALS};
    enf_renderer_options how = enf_renderer_defaults();
    how.isa = ENF_ISA_SCALAR;
    how.threads = 1;
    wanted.options.method = ENF_METHOD_NONE;
    wanted.options.occlusion = false;
    const uint64_t plain = hash_of_shot(scenes[0], &wanted, &how);
    for (uint32_t way = 0; way < WAYS; way++) {
        const uint32_t tree = random_below(TREES);
        how = random_renderer();
        wanted.options.method = RANDOM_ITEM(EXACT);
        wanted.options.occlusion = random_below(2);
        ck_assert_msg(hash_of_shot(scenes[tree], &wanted, &how) == plain,
                      "other pixels with method %d, tree %u, occlusion %d, isa %d and %u threads",
                      wanted.options.method, ENF_TREE_OCTREE + tree, wanted.options.occlusion,
                      how.isa, how.threads);
    }
}

START_TEST(no_method_tree_occlusion_thread_count_or_instruction_set_changes_a_pixel)
{
    for (uint32_t building = 0; building < BUILDINGS; building++) {
        const char *path = random_building();
        enf_scene *scenes[TREES];
        for (uint32_t tree = 0; tree < TREES; tree++)
            scenes[tree] = load_whole(path, ENF_TREE_OCTREE + tree);
        for (uint32_t i = 0; i < SHOTS; i++)
            assert_ways_agree(scenes, random_shot(scenes[0]));
        for (uint32_t tree = 0; tree < TREES; tree++)
            enf_scene_free(scenes[tree]);
    }
}
END_TEST

/* The text names its pack by that pack's checksum, so equal texts have equal packs. */
static char *saved_text(const enf_scene *scene, const char *path)
{
    enf_error error = {0};
    size_t size;
    ck_assert_msg(enf_scene_save(scene, path, &error), "%s", error.message);
    return (char *)file_read(path, &size, NULL);
}

START_TEST(a_saved_building_draws_alike_and_saves_alike)
{
    for (uint32_t building = 0; building < BUILDINGS; building++) {
        enf_scene *scene = load_whole(random_building(), ENF_TREE_AUTO);
        char *text = saved_text(scene, scratch_path("first/saved.sce"));
        enf_scene *copy = load_whole(scratch_path("first/saved.sce"), ENF_TREE_AUTO);
        char *text_again = saved_text(copy, scratch_path("second/saved.sce"));
        ck_assert_msg(text && text_again && strcmp(text, text_again) == 0, "the texts differ");
        for (uint32_t i = 0; i < SHOTS; i++) {
            const shot wanted = random_shot(scene);
            ck_assert_uint_eq(hash_of_shot(scene, &wanted, NULL),
                              hash_of_shot(copy, &wanted, NULL));
        }
        free(text);
        free(text_again);
        enf_scene_free(scene);
        enf_scene_free(copy);
    }
}
END_TEST

Suite *building_suite(void)
{
    return SUITE_OF("buildings",
                    no_method_tree_occlusion_thread_count_or_instruction_set_changes_a_pixel,
                    a_saved_building_draws_alike_and_saves_alike);
}
