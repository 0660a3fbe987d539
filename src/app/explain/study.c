#include "app/explain/study.h"

#include "base/color.h"
#include "base/image.h"
#include "scene/portal_options.h"

#include <assert.h>
#include <stdlib.h>

/* Flags that ask for hundreds of textures do not mean an LDI of as many views. */
enum { MOST_LDI_VIEWS = 64, SEMICIRCLE_DEGREES = 180 };

bool study_begin(portal_study *study, const walkthrough *walk, uint32_t side, pixel_size size,
                 ras_rect crop, enf_error *error)
{
    const enf_portal_options own = enf_scene_portal_options(walk->scene, side / 2);
    *study = (portal_study){.renderer = walk->renderer,
                            .side = side,
                            .camera = walkthrough_camera(walk, walk->frames.first),
                            .options = walk->asked->frame,
                            .choices = portal_options_over(&walk->asked->frame.portals, &own),
                            .crop = crop,
                            .error = error};
    study->options.method = ENF_METHOD_TEXTURE;
    study->options.portals = enf_portal_defaults();
    study->options.wireframe = study->options.outline_portals = false;
    study->choices.holes = ENF_HOLES_FILL;
    if (study->choices.image_size > STUDY_LARGEST_IMAGE)
        study->choices.image_size = STUDY_LARGEST_IMAGE;

    const enf_portal_options geometry = {.replacement = ENF_REPLACEMENT_GEOMETRY};
    for (uint32_t portal = 0; portal < walk->scene->portals.count; portal++)
        store_set_portal(&study->renderer->images.store, portal, &geometry);
    return enf_image_create(&study->frame, size.width, size.height, error);
}

void study_end(portal_study *study)
{
    enf_image_free(&study->frame);
    free(study->stand_ins.items);
    free(study->spans.items);
}

/* Leaves a plan only its texture that is nearest an eye. */
static void keep_nearest_texture(enf_portal_options *options, const sampling_plan *plan, vec3 eye)
{
    uint32_t second;
    const double angle = plan->angles.items[plan_nearest(plan, eye, &second)];
    options->strategy = ENF_STRATEGY_CHOSEN;
    options->spans[0] = (enf_span){angle, angle};
    options->span_count = 1;
}

/* The default viewpoints follow from the transition distance, so they are fixed before it moves. */
bool study_replace(portal_study *study, enf_replacement kind, uint32_t morph_frames)
{
    enf_portal_options options = study->choices;
    options.replacement = kind;
    options.transition_frames = morph_frames;
    if (kind == ENF_REPLACEMENT_LDI &&
        (options.images > MOST_LDI_VIEWS ||
         (options.spacing > 0 && options.spacing * MOST_LDI_VIEWS < SEMICIRCLE_DEGREES))) {
        options.images = 0;
        options.spacing = 0;
    }
    sampling_plan plan;
    const bool planned = plan_make(&plan, study->renderer->scene, study->side, &options);
    if (planned) {
        const double distance = window_distance(&plan.window, study->camera.position);
        study->window = plan.window;
        options.sampling_distance = plan.options.sampling_distance;
        if (kind == ENF_REPLACEMENT_TEXTURE || distance < plan.options.transition_distance)
            options.transition_distance = distance;
        if (kind == ENF_REPLACEMENT_TEXTURE)
            keep_nearest_texture(&options, &plan, study->camera.position);
        store_set_portal(&study->renderer->images.store, study->side / 2, &options);
        enf_renderer_restart(study->renderer);
    }
    plan_free(&plan);
    return planned || fail_memory(study->error);
}

bool study_draw(portal_study *study, const enf_camera *camera, const stand_in **image)
{
    *image = NULL;
    if (!enf_render(study->renderer, camera, &study->options, &study->frame, study->error) ||
        !stand_ins_list(study->renderer, &study->stand_ins, study->error))
        return false;
    if (study->stand_ins.count)
        *image = study->stand_ins.items;
    return true;
}

const stand_in *study_draw_warp(portal_study *study, enf_replacement kind)
{
    const stand_in *image;
    if (!study_replace(study, kind, 0) || !study_draw(study, &study->camera, &image))
        return NULL;
    assert(image);
    return image;
}

bool study_splat(portal_study *study, const stand_in *image, sample_dye dye, enf_image *picture)
{
    if (!stand_in_splat(study->renderer, image, dye, picture) ||
        !ARRAY_RESERVE(&study->spans, (uint32_t)picture->height))
        return fail_memory(study->error);
    window_spans(&study->window, &image->eye, study->spans.items);
    for (int32_t y = 0; y < picture->height; y++)
        for (int32_t x = 0; x < picture->width; x++)
            if (x < study->spans.items[y].x0 || x >= study->spans.items[y].x1)
                *image_pixel(picture, x, y) = 0;
    return true;
}

bool study_write_frame(const portal_study *study, json_writer *json, const char *key)
{
    const ras_rect crop = study->crop;
    const enf_image part = {crop.x1 - crop.x0, crop.y1 - crop.y0, study->frame.stride,
                            image_pixel(&study->frame, crop.x0, crop.y0)};
    return json_picture(json, key, &part) || fail_memory(study->error);
}

/* A sample that happens to have the colour of none loses one step of blue. */
bool study_write_samples(const portal_study *study, json_writer *json, const char *key,
                         const enf_image *picture)
{
    for (int32_t y = 0; y < picture->height; y++)
        for (int32_t x = 0; x < picture->width; x++) {
            uint32_t *pixel = image_pixel(picture, x, y);
            *pixel = *pixel ? *pixel - ((*pixel & COLOR_RGB_MASK) == STUDY_NOTHING) : STUDY_NOTHING;
        }
    return json_picture(json, key, picture) || fail_memory(study->error);
}

void study_write_rect(json_writer *json, const char *key, ras_rect rect)
{
    json_begin_object(json, key);
    json_number(json, "x", rect.x0);
    json_number(json, "y", rect.y0);
    json_number(json, "width", rect.x1 - rect.x0);
    json_number(json, "height", rect.y1 - rect.y0);
    json_end_object(json);
}
