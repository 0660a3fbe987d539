#include "inspect/stand_ins.h"

#include <stdlib.h>

static const uint32_t OPAQUE = 0xff000000;

bool stand_ins_list(enf_renderer *renderer, stand_in_list *list, enf_error *error)
{
    const portal_search *search = &renderer->frame.seen.search;
    list->count = 0;
    if (!method_plans_images(renderer->images.store.options.method))
        return true;
    if (!ARRAY_RESERVE(list, search->portals.count))
        return fail_memory(error);
    for (uint32_t i = 0; i < search->portals.count; i++) {
        const seen_portal *portal = &search->portals.items[i];
        if (portal->stopped &&
            !impostors_describe(&renderer->images, portal->side, &search->eye, portal->rect,
                                &list->items[list->count++], error))
            return false;
    }
    return true;
}

/* The sample that is splatted at a run's `turn`. A pixel's samples are stored back to front. */
static listed_sample sample_of_run(const sample_run *run, int32_t turn, const warp_sheets *cut)
{
    const int32_t at = run_sample(run, turn);
    const axis_part *rows =
        &cut->rows[run->row < cut->rows[0].first || run->row >= cut->rows[0].end];
    listed_sample sample = {.column = place_column(run->places[at]),
                            .row = run->row,
                            .disparity = place_disparity(run->places[at]),
                            .color = run->colors[at] | OPAQUE,
                            .sheet = (run->backward ? SHEET_LEFTWARD : 0U) |
                                     (rows->backward ? SHEET_UPWARD : 0U)};
    for (int32_t i = at + 1; i < run->count && place_column(run->places[i]) == sample.column; i++)
        sample.layer++;
    return sample;
}

bool samples_list(sample_list *list, const depth_image *image, const view *eye, bool clipping)
{
    const warp_sheets cut = warp_cut_sheets(image, eye->eye);
    run_list runs = {0};
    const bool listed = warp_list_runs(&runs, image, eye, clipping) &&
                        ARRAY_RESERVE(list, (uint32_t)runs_samples(&runs));
    list->count = 0;
    for (uint32_t i = 0; listed && i < runs.count; i++)
        for (int32_t turn = 0; turn < runs.items[i].count; turn++)
            list->items[list->count++] = sample_of_run(&runs.items[i], turn, &cut);
    free(runs.items);
    return listed;
}

/* The frame's runs, with samples of their own. Those are stored in their order, and so every run is
 * read forward. */
typedef struct {
    run_list runs;
    uint32_t *places, *colors;
    int32_t count;
} dyed_runs;

static bool dye_image(dyed_runs *dyed, const stand_in *image, uint32_t number, sample_dye dye)
{
    const depth_image *samples = image->images[number]->samples;
    const warp_sheets cut = warp_cut_sheets(samples, image->eye.eye);
    run_list runs = {0};
    const bool listed = warp_list_runs(&runs, samples, &image->eye, image->clipping) &&
                        ARRAY_RESERVE(&dyed->runs, (uint64_t)dyed->runs.count + runs.count);
    for (uint32_t i = 0; listed && i < runs.count; i++) {
        const sample_run *run = &runs.items[i];
        sample_run copy = *run;
        copy.places = dyed->places + dyed->count;
        copy.colors = dyed->colors + dyed->count;
        copy.serial = dyed->count + 1;
        copy.backward = false;
        for (int32_t turn = 0; turn < run->count; turn++) {
            const listed_sample sample = sample_of_run(run, turn, &cut);
            dyed->places[dyed->count] = run->places[run_sample(run, turn)];
            dyed->colors[dyed->count] = dye.color(dye.data, number, &sample);
            dyed->count += dyed->colors[dyed->count] != 0;
        }
        copy.count = dyed->count + 1 - copy.serial;
        if (copy.count)
            dyed->runs.items[dyed->runs.count++] = copy;
    }
    free(runs.items);
    return listed;
}

bool stand_in_splat(enf_renderer *renderer, const stand_in *image, sample_dye dye,
                    enf_image *picture)
{
    const view *eye = &image->eye;
    size_t room = SAMPLE_PADDING;
    for (uint32_t i = 0; i < image->image_count; i++)
        room += image->images[i]->samples->sample_count;
    dyed_runs dyed = {.places = calloc(room, sizeof(uint32_t)),
                      .colors = calloc(room, sizeof(uint32_t))};
    const size_t stride = (size_t)eye->width + ROW_PADDING;
    *picture = (enf_image){eye->width, eye->height, stride,
                           calloc(stride * (size_t)eye->height, sizeof(uint32_t))};
    row_span *spans = calloc((size_t)eye->height, sizeof *spans);
    bool done = dyed.places && dyed.colors && picture->pixels && spans;
    for (uint32_t i = 0; done && i < image->image_count; i++)
        done = dye_image(&dyed, image, i, dye);
    if (done) {
        window_spans(&image->stored->plan.window, eye, spans);
        const splat_picture target = {eye->width, eye->height, stride, picture->pixels, spans};
        uint64_t holes;
        done = splat(&renderer->images.painter, &dyed.runs, image->stamp, &target, false, &holes);
    }
    free(spans);
    free(dyed.runs.items);
    free(dyed.places);
    free(dyed.colors);
    return done;
}
