/* What a frame and a load cost as a building grows, in counts. scaling.sh measures the times. */
#include "tests/generate/suites.h"

#include "scene/locate.h"

#include <sys/stat.h>

enum { WIDTH = 160, HEIGHT = 90, FRAME_STRIDE = 4 };

static uint32_t count_boxes_tested(const enf_scene *scene, vec3 point)
{
    cell_search search = {.box = {point, point}};
    while (next_cell_in_box(scene, &search) != NO_INDEX)
        continue;
    return search.boxes_tested;
}

/* Unlit, since light is reckoned about the middle of the building, and rounds differently. */
static studio open_building(uint32_t rooms)
{
    studio place = open_studio(generate_scene((enf_generate_options){rooms, 1, 1}), WIDTH, HEIGHT);
    place.options.shading = ENF_SHADING_UNLIT;
    return place;
}

START_TEST(a_like_view_is_the_same_work_in_a_hundred_times_the_rooms)
{
    studio small = open_building(20), large = open_building(2000);
    enf_path *path = enf_path_load(source_path("tests/generate/enfilade.path"), NULL);
    ck_assert_ptr_nonnull(path);
    for (size_t frame = 0; frame < enf_path_length(path); frame += FRAME_STRIDE) {
        const enf_camera camera = enf_path_camera(path, frame);
        ck_assert_uint_eq(shoot(&small, camera, ENF_METHOD_PORTALS),
                          shoot(&large, camera, ENF_METHOD_PORTALS));
        const enf_frame_statistics few = enf_renderer_statistics(small.renderer),
                                   many = enf_renderer_statistics(large.renderer);
        ck_assert_uint_eq(many.cells, few.cells);
        /* The walls of a corridor gain a doorway, out of sight, when the next hall is built. */
        ck_assert_uint_le(many.triangles, few.triangles + few.triangles / 50);
        ck_assert_uint_le(many.portals_tested, 2 * (uint64_t)few.portals_tested);
        ck_assert_uint_lt(count_boxes_tested(large.scene, camera.position), 50);
    }
    enf_path_free(path);
    close_studio(&small);
    close_studio(&large);
}
END_TEST

START_TEST(the_tree_finds_the_cells_that_a_scan_finds)
{
    enf_scene *scene = generate_scene((enf_generate_options){200, 4, random_bits()});
    uint32_t total = 0;
    for (uint32_t trial = 0; trial < 300; trial++) {
        const vec3 point = random_camera(scene->box).position;
        cell_search search = {.box = box_grown((box3){point, point}, random_between(0, 5))};
        uint32_t scanned = 0, found = 0;
        for (uint32_t cell = 0; cell < scene->cells.count; cell++)
            scanned += box_overlaps(scene->cells.items[cell].box, search.box);
        for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX; found++)
            ck_assert(box_overlaps(scene->cells.items[cell].box, search.box));
        ck_assert_uint_eq(found, scanned);
        total += found;
    }
    ck_assert_uint_gt(total, 300);
    enf_scene_free(scene);
}
END_TEST

typedef struct {
    double file_bytes, scene_bytes;
} footprint;

/* The scene's bytes are those of its lists that grow with the rooms. */
static footprint measure(uint32_t rooms)
{
    const enf_generate_options options = {rooms, 1, 1};
    struct stat file;
    ck_assert_int_eq(stat(generate_file(options), &file), 0);
    enf_scene *scene = generate_scene(options);
    uint64_t bytes = enf_scene_describe(scene).unique_triangles * 3 * sizeof(uint32_t) +
                     scene->graph.nodes.count * sizeof(graph_node) +
                     scene->placements.count * sizeof(placement) +
                     scene->instances.count * sizeof(scene_instance) +
                     scene->parts.count * sizeof(scene_part) +
                     scene->cell_tree.count * sizeof(tree_node);
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        bytes += scene->cells.items[cell].tree.count * sizeof(tree_node) +
                 scene->cells.items[cell].light.lights.count * sizeof(ras_light);
    enf_scene_free(scene);
    return (footprint){(double)file.st_size, (double)bytes};
}

static double cost_of_a_byte(footprint from, footprint to)
{
    return (to.scene_bytes - from.scene_bytes) / (to.file_bytes - from.file_bytes);
}

START_TEST(a_byte_more_of_file_takes_as_much_memory_in_a_large_building_as_in_a_small)
{
    const footprint small = measure(20), middling = measure(200), large = measure(2000);
    ck_assert_double_eq_tol(cost_of_a_byte(middling, large) / cost_of_a_byte(small, middling), 1,
                            0.1);
}
END_TEST

Suite *scaling_suite(void)
{
    return SUITE_OF("scaling", a_like_view_is_the_same_work_in_a_hundred_times_the_rooms,
                    the_tree_finds_the_cells_that_a_scan_finds,
                    a_byte_more_of_file_takes_as_much_memory_in_a_large_building_as_in_a_small);
}
