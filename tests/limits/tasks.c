#include "tests/limits/tasks.h"

#include "base/array.h"
#include "base/error.h"
#include "base/hash.h"

#include <poll.h>
#include <stdio.h>

bool digest_scene(workbench *bench, uint64_t *digest, enf_error *error)
{
    const enf_scene_info info = enf_scene_describe(bench->scene);
    const uint64_t figures[] = {info.triangles, info.unique_triangles, info.cells,  info.portals,
                                info.doors,     info.mirrors,          info.lights, info.warnings};
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        *digest = hash_absorb(*digest, figures[i]);
    if (!bench->renderer)
        bench->renderer = open_renderer(bench->scene, 1, error);
    const enf_camera camera = enf_scene_start(bench->scene);
    return bench->renderer && draw_into_digest(bench->renderer, &camera, NULL, digest, error);
}

static void digest_camera(workbench *bench, enf_camera camera)
{
    const double numbers[] = {camera.position.x, camera.position.y, camera.position.z, camera.yaw};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        bench->digest = hash_absorb(bench->digest, (uint64_t)(int64_t)(numbers[i] * 1e6));
}

/* ---- Files ---- */

static bool load(workbench *bench, enf_error *error)
{
    const char *file = bench->task->file;
    bench->scene = open_scene(file ? scene_file(file) : scratch_path(BAKED_SCENE), error);
    return bench->scene != NULL;
}

static bool digest_file(workbench *bench, const char *path)
{
    FILE *file = fopen(path, "rb");
    for (int byte; file && (byte = fgetc(file)) != EOF;)
        bench->digest = hash_absorb(bench->digest, (uint64_t)byte);
    return file && fclose(file) == 0 && remove(path) == 0;
}

/* The text names its pack by a hash of that. */
static bool save_sce(workbench *bench, enf_error *error)
{
    return enf_scene_save(bench->scene, scratch_path("saved.sce"), error) &&
           digest_file(bench, scratch_path("saved.sce"));
}

static bool save_glb(workbench *bench, enf_error *error)
{
    return enf_scene_save(bench->scene, scratch_path("saved.glb"), error) &&
           digest_file(bench, scratch_path("saved.glb"));
}

static bool generate(workbench *bench, enf_error *error)
{
    enf_generate_options options = enf_generate_defaults();
    options.rooms = 2;
    return enf_generate(scratch_path("generated.sce"), &options, error) &&
           digest_file(bench, scratch_path("generated.sce"));
}

/* ---- Drawing ---- */

/* A walk up to the door, on which its image turns to geometry. The last frame is smooth. */
static bool render(workbench *bench, enf_error *error)
{
    enum { FRAMES = 3 };
    if (!bench->renderer)
        bench->renderer = open_renderer(bench->scene, 1, error);
    if (!bench->renderer)
        return false;
    enf_renderer_restart(bench->renderer);
    enf_frame_options options = cheap_options(bench->task->method);
    options.lamp = 0.5;
    options.outline_portals = true;
    enf_camera camera = enf_scene_start(bench->scene);
    for (uint32_t frame = 0; frame < FRAMES; frame++, camera.position.z -= 0.4) {
        options.samples = frame + 1 == FRAMES ? 4 : 1;
        if (!draw_into_digest(bench->renderer, &camera, &options, &bench->digest, error))
            return false;
    }
    return true;
}

static bool render_on_threads(workbench *bench, enf_error *error)
{
    if (!bench->renderer)
        bench->renderer = open_renderer(bench->scene, 3, error);
    return bench->renderer && render(bench, error);
}

static bool load_and_draw(workbench *bench, enf_error *error)
{
    uint64_t unused = 0;
    return load(bench, error) && digest_scene(bench, &unused, error);
}

/* The method auto makes images only of what is dear, and only once a walk has earned them. */
static bool render_with_earned_images(workbench *bench, enf_error *error)
{
    enum { FRAMES = 6 };
    enf_renderer_restart(bench->renderer);
    enf_frame_options options = cheap_options(ENF_METHOD_AUTO);
    options.max_error = 8;
    enf_camera camera = enf_scene_start(bench->scene);
    for (uint32_t frame = 0; frame < FRAMES; frame++, camera.position.z -= 0.01)
        if (!draw_into_digest(bench->renderer, &camera, &options, &bench->digest, error))
            return false;
    const enf_frame_statistics counts = enf_renderer_statistics(bench->renderer);
    return (counts.portals_textured && counts.portals_layered) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "a texture and a layer were not both shown");
}

/* ---- Edits ---- */

static const enf_vec3 IN_SIGHT = {-0.3, 0.6, 0.7};

static enf_node crate(const workbench *bench)
{
    return enf_scene_find(bench->scene, "crate");
}

static bool move(workbench *bench, enf_error *error)
{
    return enf_node_move(bench->scene, crate(bench), (enf_vec3){-0.5, 0, -0.3}, error);
}

static bool copy(workbench *bench, enf_error *error)
{
    return enf_node_copy(bench->scene, crate(bench), (enf_vec3){-1, 0, 0}, error) != ENF_NO_NODE;
}

static bool take_out(workbench *bench, enf_error *error)
{
    return enf_node_remove(bench->scene, crate(bench), error);
}

static bool repaint(workbench *bench, enf_error *error)
{
    return enf_node_set_color(bench->scene, crate(bench), 0x20c040, error);
}

static bool dim(workbench *bench, enf_error *error)
{
    return enf_node_set_strength(bench->scene, enf_scene_find(bench->scene, "lamp"), 0.3, error);
}

static bool add_file(workbench *bench, enf_error *error)
{
    const enf_place place = enf_place_at(IN_SIGHT);
    enf_load_options options = enf_load_defaults();
    options.threads = 1;
    options.units = ENF_UNITS_FEET;
    return enf_scene_add_file(bench->scene, &place, scene_file("tent.obj"), &options, error) !=
           ENF_NO_NODE;
}

static bool add_mirror(workbench *bench, enf_error *error)
{
    static const enf_vec3 CORNERS[] = {{0, 0, 0}, {0.5, 0, 0}, {0, 0.8, 0}};
    const enf_place place = enf_place_at(IN_SIGHT);
    enf_opening_options mirror = enf_opening_defaults();
    mirror.kind = ENF_PORTAL_MIRROR;
    mirror.outline = CORNERS;
    mirror.outline_count = COUNT_OF(CORNERS);
    return enf_scene_add_portal(bench->scene, &place, &mirror, error) != ENF_NO_NODE;
}

static bool load_and_move(workbench *bench, enf_error *error)
{
    return load(bench, error) && move(bench, error);
}

static bool undo(workbench *bench, enf_error *error)
{
    return enf_scene_undo(bench->scene, error);
}

static bool load_copy_and_undo(workbench *bench, enf_error *error)
{
    return load(bench, error) && copy(bench, error) && undo(bench, error);
}

static bool redo(workbench *bench, enf_error *error)
{
    return enf_scene_redo(bench->scene, error);
}

/* ---- Light and walks ---- */

static bool bake(workbench *bench, enf_error *error)
{
    const enf_bake_options options = draft_options();
    return enf_scene_bake(bench->scene, &options, error);
}

static bool bake_in_background(workbench *bench, enf_error *error)
{
    const enf_bake_options options = draft_options();
    enf_baker *baker = enf_baker_create(bench->scene, &options, error);
    enf_baker_status status = {.is_busy = true};
    bool good = baker != NULL;
    for (; good && status.is_busy; poll(NULL, 0, 1))
        good = enf_baker_poll(baker, &status, error);
    enf_baker_free(baker);
    return good;
}

static bool walk(workbench *bench, enf_error *error)
{
    enf_walker *walker = enf_walker_create(bench->scene, NULL, NULL, error);
    enf_walk_input input = enf_walk_input_defaults();
    input.forward = 1;
    const bool walked = walker && enf_walker_advance(walker, &input, 2, error);
    if (walked)
        digest_camera(bench, enf_walker_camera(walker));
    enf_walker_free(walker);
    return walked;
}

static bool tour(workbench *bench, enf_error *error)
{
    enf_tour_options options = enf_tour_defaults();
    options.frames_per_second = 2;
    options.walk.radius = 0.2;
    enf_path *path = enf_scene_tour(bench->scene, &options, NULL, error);
    for (size_t i = 0; path && i < enf_path_length(path); i++)
        digest_camera(bench, enf_path_camera(path, i));
    const bool found = path != NULL;
    enf_path_free(path);
    return found;
}

#define ROOMS "rooms.sce"

const task TASKS[] = {
    {"load .sce", ROOMS, .act = load},
    {"load a pack with light", NULL, .act = load},
    {"load OBJ and find rooms", "flat.obj", .act = load},
    {"save .sce", NULL, load, .act = save_sce},
    {"save found rooms", "flat.obj", load, .act = save_sce},
    {"save .glb", ROOMS, load, .act = save_glb},
    {"generate", ROOMS, load, .act = generate},
    {"render none", ROOMS, load, render, .method = ENF_METHOD_NONE},
    {"render frustum", ROOMS, load, render, .method = ENF_METHOD_FRUSTUM},
    {"render pvs", ROOMS, load, render, .method = ENF_METHOD_PVS},
    {"render portals", NULL, load, render, .method = ENF_METHOD_PORTALS},
    {"render texture", ROOMS, load, render, .method = ENF_METHOD_TEXTURE},
    {"render warp", ROOMS, load, render, .method = ENF_METHOD_WARP},
    {"render ldi", ROOMS, load, render, .method = ENF_METHOD_LDI},
    {"render auto", ROOMS, load, render, .method = ENF_METHOD_AUTO},
    {"render auto with images", "crowded.sce", load_and_draw, .act = render_with_earned_images},
    {"render on threads", ROOMS, load, render_on_threads, .method = ENF_METHOD_PORTALS},
    {"move", NULL, load, move, .is_edit = true},
    {"copy", NULL, load, copy, .is_edit = true},
    {"remove", ROOMS, load, take_out, .is_edit = true},
    {"repaint", ROOMS, load, repaint, .is_edit = true},
    {"dim", ROOMS, load, dim, .is_edit = true},
    {"add a file", ROOMS, load, add_file, .is_edit = true},
    {"add a mirror", ROOMS, load, add_mirror, .is_edit = true},
    {"undo", NULL, load_and_move, undo, .is_edit = true},
    {"redo", ROOMS, load_copy_and_undo, redo, .is_edit = true},
    {"walk", ROOMS, load, .act = walk},
    {"tour", ROOMS, load, .act = tour},
    {"bake", ROOMS, load, .act = bake},
    {"bake in the background", ROOMS, load, .act = bake_in_background},
};
const uint32_t TASK_COUNT = COUNT_OF(TASKS);
