/* The page's section on warping: the reference images, and where each sample lands, in order. */
#include "app/explain/images.h"

#include "base/color.h"
#include "base/image.h"

#include <stdlib.h>

static const uint32_t OPAQUE_BLACK = 0xff000000, OPAQUE_WHITE = 0xffffffff;

/* ---- The reference images ---- */

static bool write_pictures(const portal_study *study, const depth_image *samples,
                           const sample_list *all, json_writer *json)
{
    enf_image colors = {0}, disparities = {0};
    const int32_t width = max_int(samples->columns, 1), height = max_int(samples->rows, 1);
    bool written = enf_image_create(&colors, width, height, study->error) &&
                   enf_image_create(&disparities, width, height, study->error);
    for (uint32_t i = 0; written && i < all->count; i++) {
        const listed_sample *sample = &all->items[i];
        const uint32_t grey = color_byte((double)sample->disparity / DISPARITY_ONE);
        *image_pixel(&colors, sample->column, sample->row) = sample->color;
        *image_pixel(&disparities, sample->column, sample->row) =
            color_from_bytes(grey, grey, grey, UINT8_MAX);
    }
    written = written && study_write_samples(study, json, "colors", &colors) &&
              study_write_samples(study, json, "disparities", &disparities);
    enf_image_free(&colors);
    enf_image_free(&disparities);
    return written;
}

static void write_sheets(const warp_sheets *cut, json_writer *json)
{
    json_point(json, "epipole", cut->epipole);
    json_begin_list(json, "sheets");
    for (const axis_part *rows = cut->rows; rows < cut->rows + cut->row_parts; rows++)
        for (const axis_part *part = cut->columns; part < cut->columns + cut->column_parts;
             part++) {
            json_begin_object(json, NULL);
            study_write_rect(json, "rect",
                             (ras_rect){part->first, rows->first, part->end, rows->end});
            json_bool(json, "leftward", part->backward);
            json_bool(json, "upward", rows->backward);
            json_end_object(json);
        }
    json_end_list(json);
}

/* ---- Where the samples land ---- */

typedef enum { SPLAT_COLUMN, SPLAT_ROW, SPLAT_LEFT, SPLAT_TOP, SPLAT_SIZE, SPLAT_FACTS } splat_fact;

static const char *const FACT_KEYS[SPLAT_FACTS] = {"columns", "rows", "lefts", "tops", "sizes"};

static int32_t fact_of(splat_fact fact, const stand_in *image, const sample_run *run, int32_t turn)
{
    const int32_t sample = run_sample(run, turn);
    const splat_picture picture = {.width = image->eye.width, .height = image->eye.height};
    const ras_rect square = splat_footprint(run, sample, image->stamp, &picture);
    const int32_t facts[SPLAT_FACTS] = {place_column(run->places[sample]), run->row, square.x0,
                                        square.y0, square.x1 - square.x0};
    return facts[fact];
}

/* Writes one fact of every sample, in order, as pairs: a step from the last value, which at first
 * is 0, and how often it is taken. */
static void write_fact(splat_fact fact, const stand_in *image, const run_list *runs,
                       json_writer *json)
{
    int32_t last = 0, step = 0, times = 0;
    json_begin_list(json, FACT_KEYS[fact]);
    for (uint32_t i = 0; i < runs->count; i++)
        for (int32_t turn = 0; turn < runs->items[i].count; turn++, times++) {
            const int32_t value = fact_of(fact, image, &runs->items[i], turn);
            if (value - last != step) {
                json_number(json, NULL, step);
                json_number(json, NULL, times);
                step = value - last;
                times = 0;
            }
            last = value;
        }
    json_number(json, NULL, step);
    json_number(json, NULL, times);
    json_end_list(json);
}

static bool write_reference(const portal_study *study, const stand_in *image,
                            const depth_image *samples, json_writer *json)
{
    const warp_sheets cut = warp_cut_sheets(samples, image->eye.eye);
    sample_list all = {0};
    run_list runs = {0};
    json_begin_object(json, NULL);
    const bool written = samples_list(&all, samples, &image->eye, false) &&
                                 warp_list_runs(&runs, samples, &image->eye, image->clipping)
                             ? write_pictures(study, samples, &all, json)
                             : fail_memory(study->error);
    write_sheets(&cut, json);
    json_count(json, "stored", samples->sample_count);
    json_number(json, "count", runs_samples(&runs));
    for (splat_fact fact = 0; fact < SPLAT_FACTS; fact++)
        write_fact(fact, image, &runs, json);
    json_end_object(json);
    free(all.items);
    free(runs.items);
    return written;
}

/* ---- The holes, and the frame round the portal ---- */

static uint32_t own_color(const void *data, uint32_t image, const listed_sample *sample)
{
    (void)data;
    (void)image;
    return sample->color;
}

/* Keeps of the frame's own picture just the pixels that no sample reached. */
static bool write_filling(portal_study *study, const stand_in *image, json_writer *json)
{
    const ras_backdrop *filled = &study->renderer->images.sides[study->side].backdrop;
    enf_image picture;
    bool written = study_splat(study, image, (sample_dye){own_color, NULL}, &picture);
    for (int32_t y = 0; written && y < picture.height; y++)
        for (int32_t x = study->spans.items[y].x0; x < study->spans.items[y].x1; x++) {
            uint32_t *pixel = image_pixel(&picture, x, y);
            *pixel = *pixel ? 0 : filled->pixels[(size_t)y * filled->stride + (size_t)x];
        }
    written = written && study_write_samples(study, json, "filling", &picture);
    free(picture.pixels);
    return written;
}

/* Draws the frame again, with one colour in the portal. From a black and a white one, the page can
 * set any picture behind whatever covers or tints the portal. */
static bool write_surround(const portal_study *study, uint32_t color, const char *key,
                           json_writer *json)
{
    enf_renderer *renderer = study->renderer;
    const pixel_buffer *backdrop = renderer->images.buffers.items; /* no other portal has one */
    for (uint32_t i = 0; i < backdrop->capacity; i++)
        backdrop->items[i] = color;
    const picture_job job =
        renderer_job(renderer, &renderer->frame, &renderer->images.store.options, study->error);
    return picture_finish(&job, &study->frame, NULL) && study_write_frame(study, json, key);
}

bool explain_warp(portal_study *study, json_writer *json)
{
    const stand_in *image = study_draw_warp(study, ENF_REPLACEMENT_WARP);
    if (!image)
        return false;
    study_write_rect(json, "rect", image->rect);
    json_bool(json, "isCross", image->stamp.shape == SPLAT_FIVE);
    json_count(json, "holes", enf_renderer_statistics(study->renderer).hole_pixels);
    json_begin_list(json, "references");
    for (uint32_t i = 0; i < image->image_count; i++)
        if (!write_reference(study, image, image->images[i]->samples, json))
            return false;
    json_end_list(json);
    return write_filling(study, image, json) &&
           write_surround(study, OPAQUE_BLACK, "roundBlack", json) &&
           write_surround(study, OPAQUE_WHITE, "roundWhite", json);
}
