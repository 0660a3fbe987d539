/* The page's section on the layered depth image: each layer, and what it adds to the view. */
#include "app/explain/images.h"

#include "base/color.h"
#include "base/image.h"

#include <stdlib.h>

enum { ALPHA_SHIFT = 24 };

/* From head on the deeper layers stay hidden, so the page also looks from about this angle. */
static const double SIDE_DEGREES = 60;

typedef struct {
    uint32_t first, last;
} layer_range;

/* Leaves out the samples of other layers. Alpha tells a sample's layer, from 1. */
static uint32_t color_in_range(const void *data, uint32_t image, const listed_sample *sample)
{
    (void)image;
    const layer_range *range = data;
    if (sample->layer < range->first || sample->layer > range->last)
        return 0;
    return (sample->color & COLOR_RGB_MASK) | (sample->layer + 1) << ALPHA_SHIFT;
}

static bool write_stored(const portal_study *study, const depth_image *samples,
                         const sample_list *all, uint32_t layer, json_writer *json)
{
    enf_image picture;
    if (!enf_image_create(&picture, samples->columns, samples->rows, study->error))
        return false;
    for (const listed_sample *sample = all->items; sample < all->items + all->count; sample++)
        if (sample->layer == layer)
            *image_pixel(&picture, sample->column, sample->row) = sample->color;
    const bool written = study_write_samples(study, json, "stored", &picture);
    enf_image_free(&picture);
    return written;
}

/* Warps a layer with those before it, and keeps the pixels that it wins. */
static bool write_added(portal_study *study, const stand_in *image, uint32_t layer,
                        json_writer *json)
{
    const layer_range range = {0, layer};
    uint64_t won = 0, holes = 0;
    enf_image picture;
    bool written = study_splat(study, image, (sample_dye){color_in_range, &range}, &picture);
    for (int32_t y = 0; written && y < picture.height; y++)
        for (int32_t x = study->spans.items[y].x0; x < study->spans.items[y].x1; x++) {
            uint32_t *pixel = image_pixel(&picture, x, y);
            holes += *pixel == 0;
            *pixel = color_alpha(*pixel) == layer + 1 ? *pixel : 0;
            won += *pixel != 0;
        }
    json_count(json, "pixels", won);
    json_count(json, "holes", holes);
    written = written && study_write_samples(study, json, "added", &picture);
    free(picture.pixels);
    return written;
}

/* Warps a layer with those behind it. */
static bool write_peeled(portal_study *study, const stand_in *image, uint32_t layer,
                         json_writer *json)
{
    const layer_range range = {layer, ENF_MAX_LAYERS};
    enf_image picture;
    const bool written =
        study_splat(study, image, (sample_dye){color_in_range, &range}, &picture) &&
        study_write_samples(study, json, "peeled", &picture);
    free(picture.pixels);
    return written;
}

/* With nothing peeled off, the view is the sum of what the layers add. */
static bool write_view(portal_study *study, const stand_in *image, uint32_t layer, const char *key,
                       json_writer *json)
{
    json_begin_object(json, key);
    const bool written = write_added(study, image, layer, json) &&
                         (layer == 0 || write_peeled(study, image, layer, json));
    json_end_object(json);
    return written;
}

/* The same image, seen through its window from the nearest of its viewpoints to SIDE_DEGREES. */
static stand_in from_the_side(const portal_study *study, const stand_in *image)
{
    const sampling_plan *plan = &image->stored->plan;
    const portal_window window =
        window_of_side(study->renderer->scene, study->side, STUDY_WINDOW_SIZE);
    vec3 eye = plan_viewpoint(plan, SIDE_DEGREES);
    uint32_t second;
    if (plan->angles.count)
        eye = plan_viewpoint(plan, plan->angles.items[plan_nearest(plan, eye, &second)]);
    stand_in aside = *image;
    aside.eye = window_view(&window, eye);
    aside.rect = view_rect(&aside.eye);
    aside.stamp = (footprint){SPLAT_COMPUTED, 0};
    return aside;
}

bool explain_layers(portal_study *study, json_writer *json)
{
    const stand_in *image = study_draw_warp(study, ENF_REPLACEMENT_LDI);
    if (!image)
        return false;
    const depth_image *samples = image->images[0]->samples;
    const stand_in aside = from_the_side(study, image);
    sample_list all = {0};
    bool written = samples_list(&all, samples, &image->eye, false) || fail_memory(study->error);
    json_count(json, "views", (uint64_t)image->stored->plan.angles.count + 1);
    json_begin_list(json, "layers");
    for (uint32_t layer = 0; written && layer < ENF_MAX_LAYERS && samples->layer_samples[layer];
         layer++) {
        json_begin_object(json, NULL);
        json_count(json, "samples", samples->layer_samples[layer]);
        written = write_stored(study, samples, &all, layer, json) &&
                  write_view(study, image, layer, "own", json) &&
                  write_view(study, &aside, layer, "aside", json);
        json_end_object(json);
    }
    json_end_list(json);
    free(all.items);
    return written;
}
