/* What the targets expect of a scene, whatever it was read from. */
#include "tests/fuzz/sandbox.h"

#include <string.h>

enum { WIDTH = 16, HEIGHT = 12, PORTAL_IMAGE_SIZE = 8, METHODS = ENF_METHOD_PVS + 1 };

/* More would be slow to draw, and not wrong. */
enum { MOST_TRIANGLES = 20000 };

static enf_scene *load(const char *path, enf_error *error)
{
    enf_load_options options = enf_load_defaults();
    options.threads = 1;
    options.rooms = ENF_ROOMS_NAMED;
    return enf_scene_load(path, &options, error);
}

/* The input's size picks the options, so that most mutations keep them. */
static enf_frame_options options_for(fuzz_input input)
{
    enf_frame_options options = enf_frame_defaults();
    options.method = (enf_method)(input.size % METHODS);
    options.samples = input.size / METHODS % 2 ? RAS_SMOOTH_SAMPLES : 1;
    options.mirror_depth = 2;
    options.portals.images = 2;
    options.portals.image_size = PORTAL_IMAGE_SIZE;
    return options;
}

static bool draw(const enf_scene *scene, const enf_frame_options *options, uint64_t *hash)
{
    uint32_t pixels[WIDTH * HEIGHT];
    const enf_image image = {WIDTH, HEIGHT, WIDTH, pixels};
    const enf_camera camera = enf_scene_start(scene);
    enf_renderer_options one_thread = enf_renderer_defaults();
    one_thread.threads = 1;
    enf_error error = {0};
    enf_renderer *renderer = enf_renderer_create(scene, &one_thread, &error);
    const bool drawn = renderer && enf_render(renderer, &camera, options, &image, &error);
    enf_renderer_free(renderer);
    *hash = drawn ? enf_image_hash(&image) : 0;
    return expect_success(drawn, &error, "drawing");
}

static void expect_same(const enf_scene *scene, const enf_scene *again,
                        const enf_frame_options *options, uint64_t hash)
{
    const enf_scene_info before = enf_scene_describe(scene), after = enf_scene_describe(again);
    uint64_t hash_again;
    if (!draw(again, options, &hash_again) || sandbox_was_short_of_memory())
        return;
    EXPECT(before.triangles == after.triangles, "saving changed the count of triangles");
    EXPECT(before.cells == after.cells, "saving changed the count of cells");
    EXPECT(before.portals == after.portals, "saving changed the count of portals");
    EXPECT(hash == hash_again, "saving changed the picture");
}

/* A model may hold a number that the scene language cannot, which saving refuses by design. */
static bool save(const enf_scene *scene, const char *path)
{
    enf_error error = {0};
    const bool saved = enf_scene_save(scene, path, &error);
    return !saved && strstr(error.message, "' must be from ")
               ? expect_refusal(&error)
               : expect_success(saved, &error, "saving");
}

void expect_sound(const enf_scene *scene, fuzz_input input)
{
    const enf_frame_options options = options_for(input);
    const char *saved = sandbox_path("saved.sce");
    enf_error error = {0};
    uint64_t hash;
    if (enf_scene_describe(scene).triangles > MOST_TRIANGLES || !draw(scene, &options, &hash) ||
        !save(scene, saved))
        return;
    enf_scene *again = load(saved, &error);
    if (expect_success(again != NULL, &error, "loading what was saved"))
        expect_same(scene, again, &options, hash);
    enf_scene_free(again);
}

enf_scene *expect_loaded_or_refused(const char *path)
{
    enf_error error = {0};
    enf_scene *scene = load(path, &error);
    if (!scene)
        expect_refusal(&error);
    for (uint32_t i = 0; scene && i < enf_scene_describe(scene).warnings; i++)
        expect_one_line(enf_scene_warning(scene, i));
    return scene;
}

bool expect_scene(const char *path, fuzz_input input)
{
    enf_scene *scene = expect_loaded_or_refused(path);
    if (!scene)
        return false;
    expect_sound(scene, input);
    const bool is_whole = enf_scene_describe(scene).warnings == 0;
    enf_scene_free(scene);
    return is_whole;
}
