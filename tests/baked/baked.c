#include "tests/baked/baked.h"

#include "base/hash.h"

#include <stdio.h>

enum { WIDTH = 96, HEIGHT = 64 };

const enf_camera VIEWS[FLAT_CELLS] = {[PARLOUR] = {{0.1, 1.2, 0.8}, -90, -25},
                                      [PANTRY] = {{3.2, 1.2, 0.8}, 90, -25},
                                      [VAULT] = {{10.1, 1.2, 0.8}, -90, -25}};

const char *write_flat(const char *settings, const char *more)
{
    char text[4096];
    snprintf(text, sizeof text,
             "Scene { %s }\n"
             "Light bulb { range = 1.5 }\n"
             "Group stool { children = [ Box { min = [-0.1 0 -0.1] max = [0.1 0.4 0.1] } ] }\n"
             "Cell parlour { children = [\n"
             "  Room { plan = Rectangle { min = [0 0] max = [1.6 1.6] } height = 2\n"
             "         openings = [\"door\"] }\n"
             "  Portal door { target = \"pantry\" translation = [1.65 0 0.8] rotation = -90\n"
             "                outline = Rectangle { min = [-0.5 0] max = [0.5 1.8] } }\n"
             "  Reference lamp { target = \"bulb\" translation = [0.8 1.7 0.8] }\n"
             "  Reference left { target = \"stool\" translation = [1.2 0 0.4] }\n"
             "  Reference right { target = \"stool\" translation = [1.2 0 1.2] }\n"
             "  %s ] }\n"
             "Cell pantry { children = [\n"
             "  Room { plan = Rectangle { min = [1.7 0] max = [3.3 1.6] } height = 2\n"
             "         openings = [\"door\"] }\n"
             "  Light { intensity = 0.3 translation = [2.5 1.7 0.8] } ] }\n"
             "Cell vault { children = [\n"
             "  Room { plan = Rectangle { min = [10 0] max = [11.6 1.6] } height = 2 }\n"
             "  Box chest { min = [11 0 0.6] max = [11.4 0.3 1] }\n"
             "  Reference { target = \"bulb\" translation = [10.8 1.7 0.8] } ] }\n",
             settings, more);
    return scratch_text("flat.sce", text);
}

enf_scene *open_scene(const char *path)
{
    enf_scene *scene;
    MUST((scene = enf_scene_load(path, NULL, &error)));
    return scene;
}

uint64_t bake_draft(enf_scene *scene)
{
    const uint64_t before = enf_scene_describe_bake(scene).cells_baked;
    const enf_bake_options options = draft_options();
    MUST(enf_scene_bake(scene, &options, &error));
    return enf_scene_describe_bake(scene).cells_baked - before;
}

enf_scene *baked_flat(const char *more)
{
    enf_scene *scene = open_scene(write_flat("", more));
    ck_assert_uint_eq(bake_draft(scene), FLAT_CELLS);
    return scene;
}

uint64_t hash_of_light(const enf_scene *scene, uint32_t cell)
{
    const kept_cell *baked = scene_baked_cell(scene, cell);
    ck_assert_ptr_nonnull(baked);
    const kept_batch *batch = &scene->kept->batches.items[baked->batch];
    uint64_t hash = 0;
    for (uint32_t i = 0; i < batch->instances.count; i++) {
        const kept_instance *instance = &batch->instances.items[i];
        const size_t count = light_layout_samples(&instance->layout->layout);
        for (uint32_t side = 0; instance->is_used && side < SURFACE_SIDES; side++)
            for (size_t at = 0; instance->light.sides[side] && at < count; at++)
                hash = hash_absorb(hash, instance->light.sides[side][at]);
    }
    ck_assert_uint_ne(hash, 0);
    return hash;
}

enf_image picture_of_room(const enf_scene *scene, uint32_t cell, const enf_frame_options *options)
{
    enf_renderer_options one_thread = enf_renderer_defaults();
    one_thread.threads = 1;
    enf_renderer *renderer = enf_renderer_create(scene, &one_thread, NULL);
    enf_image image;
    ck_assert(renderer && enf_image_create(&image, WIDTH, HEIGHT, NULL));
    MUST(enf_render(renderer, &VIEWS[cell], options, &image, &error));
    enf_renderer_free(renderer);
    return image;
}

uint64_t hash_of_room(const enf_scene *scene, uint32_t cell, const enf_frame_options *options)
{
    enf_image image = picture_of_room(scene, cell, options);
    const uint64_t hash = enf_image_hash(&image);
    enf_image_free(&image);
    return hash;
}

void assert_same_light(const enf_scene *a, const enf_scene *b)
{
    for (uint32_t cell = 0; cell < FLAT_CELLS; cell++) {
        ck_assert_uint_eq(hash_of_light(a, cell), hash_of_light(b, cell));
        ck_assert_uint_eq(hash_of_room(a, cell, NULL), hash_of_room(b, cell, NULL));
        ck_assert_int_eq(enf_scene_cell_light(a, cell).quality,
                         enf_scene_cell_light(b, cell).quality);
        ck_assert_int_eq(enf_scene_cell_light(a, cell).is_stale,
                         enf_scene_cell_light(b, cell).is_stale);
    }
}

void assert_states(const enf_scene *scene, const char *expected)
{
    char states[FLAT_CELLS + 1] = "";
    for (uint32_t cell = 0; cell < FLAT_CELLS; cell++) {
        const enf_cell_light light = enf_scene_cell_light(scene, cell);
        states[cell] = (char)(light.is_stale ? 's' : "-dnh"[light.quality]);
    }
    ck_assert_str_eq(states, expected);
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, drawing_suite());
    srunner_add_suite(runner, edit_suite());
    srunner_add_suite(runner, background_suite());
    srunner_add_suite(runner, saving_suite());
}
