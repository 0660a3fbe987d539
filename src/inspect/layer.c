/* The view of one layer: of each layered depth image, or of the cut-outs that the method auto hangs
 * in a room. Both count from the front. */
#include "inspect/image_views.h"

#include "base/image.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const uint32_t LAYER_COLOR = 0xff40e0ff;

/* ---- Layered depth images ---- */

static bool is_layered(const stand_in *image)
{
    return image->kind == ENF_REPLACEMENT_LDI;
}

static uint32_t keep_layer(const void *data, uint32_t image, const listed_sample *sample)
{
    (void)image;
    const inspect_options *views = data;
    return sample->layer + 1 == views->layer ? sample->color : 0;
}

static uint32_t show_alone(void *data, pixel_point place, uint32_t drawn, uint32_t splatted)
{
    (void)data, (void)drawn;
    return splatted ? splatted : checkered(place);
}

static void count_samples(const image_plate *plate)
{
    const inspection *frame = plate->frame;
    uint64_t all = 0, own = 0;
    uint32_t deepest = 0;
    for (uint32_t layer = 1; layer <= ENF_MAX_LAYERS; layer++)
        for (uint32_t i = 0; i < plate->images.count; i++) {
            const uint64_t samples =
                plate->images.items[i].images[0]->samples->layer_samples[layer - 1];
            all += samples;
            own += layer == frame->views->layer ? samples : 0;
            deepest = samples ? layer : deepest;
        }
    frame->memory->deepest_layer = deepest;
    panel_add(frame->legend, "layer", "%u of %u, in %u layered depth image%s", frame->views->layer,
              deepest, plate->images.count, plate->images.count > 1 ? "s" : "");
    panel_add(frame->legend, "samples", "%" PRIu64 " of %" PRIu64 ", or %.2f%%", own, all,
              100 * (double)own / greater((double)all, 1));
}

static bool paint_samples(const image_plate *plate)
{
    const inspection *frame = plate->frame;
    const sample_dye dye = {keep_layer, frame->views};
    plate_fade_rest(plate);
    for (uint32_t i = 0; i < plate->images.count; i++)
        if (!plate_repaint(plate, &plate->images.items[i], dye, show_alone, NULL))
            return false;
    count_samples(plate);
    char title[PANEL_COLUMNS];
    snprintf(title, sizeof title, "layer %u, as stored", frame->views->layer);
    inset small;
    return inset_draw_samples(plate, plate_largest(plate), dye, title, &small) ||
           fail_memory(frame->error);
}

/* ---- The cut-outs of the method auto ---- */

static bool is_cut_out(const candidate *image)
{
    return image->state == CANDIDATE_TAKEN && !image->terms.taken.window.portal;
}

/* A point of the picture, where it hangs. */
static vec3 hung_point(const shot *taken, vec3 in_window)
{
    return vec3_lerp(taken->viewpoint, in_window, taken->hung);
}

static double distance_to(const chooser *choice, const candidate *image)
{
    const shot *taken = &image->terms.taken;
    return vec3_distance(choice->terms.eye.eye,
                         hung_point(taken, window_point(&taken->window, 0.5, 0.5)));
}

/* Its place among those of its room, from 1 for the nearest; 0 if it is no cut-out. */
static uint32_t layer_of(const chooser *choice, const candidate *image)
{
    if (!is_cut_out(image))
        return 0;
    const double distance = distance_to(choice, image);
    uint32_t layer = 1;
    for (uint32_t i = 0; i < choice->candidates.count; i++) {
        const candidate *other = &choice->candidates.items[i];
        if (!is_cut_out(other) || other->cell != image->cell)
            continue;
        const double others = distance_to(choice, other);
        layer += others < distance || (others == distance && other < image);
    }
    return layer;
}

typedef ARRAY(ras_draw) draw_array;

/* Empties the frame's draws of all other layers, and lists those of this one. */
static bool sort_draws(inspection *frame, draw_array *shown)
{
    enf_renderer *renderer = frame->renderer;
    const chooser *choice = &renderer->choice;
    const draw_list *list = &renderer->frame.list;
    for (uint32_t i = 0; i < choice->candidates.count; i++) {
        const candidate *image = &choice->candidates.items[i];
        const uint32_t layer = layer_of(choice, image);
        if (!layer)
            continue;
        ras_draw own;
        if (!album_draw(&renderer->pictures, &renderer->images.store, choice, image, &own,
                        frame->error))
            return false;
        if (layer == frame->views->layer && !ARRAY_PUSH(shown, own))
            return fail_memory(frame->error);
        for (uint32_t draw = list->part_draws; draw < list->draws.count; draw++)
            if (layer != frame->views->layer && list->draws.items[draw].mesh == own.mesh)
                list->draws.items[draw].cluster_count = 0;
    }
    frame->memory->has_seen = false;
    return true;
}

static bool is_among(const draw_array *list, const ras_mesh *mesh)
{
    for (uint32_t i = 0; mesh && i < list->count; i++)
        if (list->items[i].mesh == mesh)
            return true;
    return false;
}

static bool draw_layer_alone(inspection *frame)
{
    enf_renderer *renderer = frame->renderer;
    const enf_image *target = &frame->pen.image;
    const picture_job job = renderer_job(renderer, &renderer->frame, &frame->options, frame->error);
    draw_array shown = {0};
    const bool done = sort_draws(frame, &shown) && picture_finish(&job, target, NULL) &&
                      inspection_find_surfaces(frame);
    for (int32_t y = 0; done && y < target->height; y++)
        for (int32_t x = 0; x < target->width; x++)
            if (!is_among(&shown, plate_mesh_at(frame, x, y)))
                *image_pixel(target, x, y) = faded(*image_pixel(target, x, y));
    free(shown.items);
    return done;
}

static void outline_cut_out(const pen *tool, const shot *taken)
{
    vec3 corners[WINDOW_CORNERS];
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++)
        corners[i] = hung_point(taken, window_corner(&taken->window, i));
    pen_world_outline(tool, corners, WINDOW_CORNERS, LAYER_COLOR);
}

static bool paint_cut_outs(inspection *frame)
{
    const chooser *choice = &frame->renderer->choice;
    const uint32_t wanted = frame->views->layer;
    uint32_t deepest = 0, all = 0, own = 0;
    for (uint32_t i = 0; i < choice->candidates.count; i++) {
        const uint32_t layer = layer_of(choice, &choice->candidates.items[i]);
        deepest = layer > deepest ? layer : deepest;
        all += layer > 0;
        own += layer == wanted;
    }
    frame->memory->deepest_layer = deepest;
    if (!all) {
        panel_add(frame->legend, "layer", "auto chose none: it needs a walk past");
        panel_add(frame->legend, "", "dense furniture. Try --method ldi");
        return true;
    }
    if (!draw_layer_alone(frame))
        return false;
    for (uint32_t i = 0; i < choice->candidates.count; i++)
        if (layer_of(choice, &choice->candidates.items[i]) == wanted)
            outline_cut_out(&frame->pen, &choice->candidates.items[i].terms.taken);
    panel_add(frame->legend, "layer", "%u of %u, from the front of each room", wanted, deepest);
    panel_add_key(frame->legend, LAYER_COLOR, "%u of the frame's %u cut-outs", own, all);
    return true;
}

uint32_t inspector_layers(const inspector *memory)
{
    return memory->deepest_layer;
}

bool layer_paint(inspection *frame)
{
    static const plate_kind KIND = {"layer",       is_layered,
                                    paint_samples, 1U << ENF_METHOD_LDI,
                                    "ldi or auto", "no layered image is in view"};
    if (frame->options.method == ENF_METHOD_AUTO)
        return plate_is_frozen(frame, KIND.name) || paint_cut_outs(frame);
    return plate_paint(frame, &KIND);
}
