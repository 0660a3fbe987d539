#include "tests/mirrors/stage.h"

#include "base/polygon.h"

#include <stdlib.h>

const char *const EXAMPLE_PATHS[EXAMPLES] = {
    "tests/mirrors/awkward.sce", "scenes/one-way.sce",  "scenes/closed.sce", "scenes/mirror.sce",
    "scenes/facing-mirrors.sce", "scenes/teleport.sce", "scenes/screen.sce"};

stage stage_of_file(const char *path)
{
    enf_error error = {0};
    stage set = {.scene = enf_scene_load(path, NULL, &error), .options = enf_frame_defaults()};
    ck_assert_msg(set.scene, "%s", error.message);
    ck_assert_msg(!enf_scene_describe(set.scene).warnings, "%s", enf_scene_warning(set.scene, 0));
    enf_renderer_options alone = enf_renderer_defaults();
    alone.threads = 1;
    set.renderer = enf_renderer_create(set.scene, &alone, NULL);
    ck_assert(set.renderer && enf_image_create(&set.image, WIDTH, HEIGHT, NULL));
    return set;
}

stage stage_of_text(const char *format, ...)
{
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    format_line(text, sizeof text, format, arguments);
    va_end(arguments);
    return stage_of_file(scratch_text("stage.sce", text));
}

void stage_close(stage *set)
{
    enf_image_free(&set->image);
    enf_renderer_free(set->renderer);
    enf_scene_free(set->scene);
}

uint64_t stage_draw(const stage *set, enf_camera camera)
{
    enf_error error = {0};
    ck_assert_msg(enf_render(set->renderer, &camera, &set->options, &set->image, &error), "%s",
                  error.message);
    return enf_image_hash(&set->image);
}

uint32_t stage_middle_color(const stage *set, enf_camera camera)
{
    stage_draw(set, camera);
    return set->image.pixels[HEIGHT / 2 * WIDTH + WIDTH / 2] & 0xffffff;
}

static vec3 random_point(box3 box)
{
    vec3 point;
    point.x = random_between(box.min.x, box.max.x);
    point.y = random_between(box.min.y, box.max.y);
    point.z = random_between(box.min.z, box.max.z);
    return point;
}

enf_camera stage_random_camera(const stage *set, double clearance)
{
    const enf_scene *scene = set->scene;
    enf_camera camera;
    if (random_below(3)) {
        camera.position =
            random_point(box_grown(scene->cells.items[random_below(scene->cells.count)].box, -0.7));
    } else {
        const scene_portal *sheet =
            sheet_portal(scene, random_below(scene->portals.count + scene->links.count));
        const vec3 centre = polygon_centre(sheet->hull, sheet->hull_count);
        const vec3 foot = vec3_lerp(centre, sheet->hull[random_below(sheet->hull_count)], 0.3);
        const double share = random_between(0, 1);
        camera.position = vec3_step(foot, sheet->surface.normal, -clearance - 0.1 * share * share);
    }
    camera.yaw = random_between(-180, 180);
    camera.pitch = random_between(-50, 50);
    return camera;
}

uint32_t count_differences(const enf_image *a, const enf_image *b)
{
    enum { TOLERATED_LEVELS = 6 };
    uint32_t count = 0;
    for (int32_t i = 0; i < a->width * a->height; i++) {
        bool differs = false;
        for (uint32_t shift = 0; shift < 24; shift += 8)
            differs = differs || abs((int32_t)(a->pixels[i] >> shift & 0xff) -
                                     (int32_t)(b->pixels[i] >> shift & 0xff)) > TOLERATED_LEVELS;
        count += differs;
    }
    return count;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, rays_suite());
    srunner_add_suite(runner, twins_suite());
    srunner_add_suite(runner, agreement_suite());
    srunner_add_suite(runner, images_suite());
    srunner_add_suite(runner, edits_suite());
    srunner_add_suite(runner, options_suite());
}
