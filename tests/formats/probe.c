/* Drawing one pixel through a narrow lens. */
#include "tests/formats/probe.h"

#include "base/color.h"

#include <stdlib.h>

enum { ROUNDING_LEVELS = 3 };
static const double LENS_DEGREES = 0.2;

probe probe_open(const char *path)
{
    static const char *const COPIES[PROBE_VERSIONS] = {NULL, "copy.sce", "copy.glb"};
    probe model = {.shading = ENF_SHADING_UNLIT};
    enf_load_options options = enf_load_defaults();
    options.rooms = ENF_ROOMS_NAMED;
    for (size_t i = 0; i < PROBE_VERSIONS; i++) {
        enf_error error = {0};
        if (COPIES[i]) {
            path = scratch_path(COPIES[i]);
            ck_assert_msg(enf_scene_save(model.scenes[0], path, &error), "%s", error.message);
        }
        model.scenes[i] = enf_scene_load(path, &options, &error);
        ck_assert_msg(model.scenes[i], "%s", error.message);
        model.renderers[i] = enf_renderer_create(model.scenes[i], NULL, NULL);
        ck_assert_ptr_nonnull(model.renderers[i]);
    }
    return model;
}

void probe_close(probe *model)
{
    for (size_t i = 0; i < PROBE_VERSIONS; i++) {
        enf_renderer_free(model->renderers[i]);
        enf_scene_free(model->scenes[i]);
    }
}

bool colors_match(uint32_t a, uint32_t b)
{
    for (uint32_t shift = 0; shift < 24; shift += 8)
        if (abs((int)(a >> shift & UINT8_MAX) - (int)(b >> shift & UINT8_MAX)) > ROUNDING_LEVELS)
            return false;
    return true;
}

uint32_t probe_color(const probe *model, vec3 point)
{
    const affine turned = affine_rotation(model->yaw, model->pitch, 0);
    const vec3 eye = vec3_add(point, affine_direction(&turned, (vec3){0, 0, 1}));
    const enf_camera camera = {{eye.x, eye.y, eye.z}, model->yaw, model->pitch};
    enf_frame_options options = enf_frame_defaults();
    options.shading = model->shading;
    options.fov = LENS_DEGREES;
    options.background = PROBE_NOTHING;
    uint32_t pixels[PROBE_VERSIONS];
    for (size_t i = 0; i < PROBE_VERSIONS; i++) {
        const enf_image image = {1, 1, 1, &pixels[i]};
        enf_error error = {0};
        ck_assert_msg(enf_render(model->renderers[i], &camera, &options, &image, &error), "%s",
                      error.message);
        ck_assert_msg(colors_match(pixels[i], pixels[0]), "copy %zu shows %08x for %08x", i,
                      pixels[i], pixels[0]);
    }
    return pixels[0] & COLOR_RGB_MASK;
}
