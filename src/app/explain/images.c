#include "app/explain/images.h"

#include "app/console.h"
#include "app/explain/portal_choice.h"
#include "raster/numbers.h"

#include <stdlib.h>

/* Frames are drawn smaller until they, and the part that the page shows, have this many pixels. */
static const double MOST_FRAME_PIXELS = 1920 * 1080, MOST_CROP_PIXELS = 160000;
/* That part reaches beyond the portal by this share of its larger side, and a few pixels. */
static const double MARGIN_SHARE = 0.08;
enum { MARGIN_PIXELS = 4 };

static const struct {
    const char *key;
    bool (*write)(portal_study *study, json_writer *json);
} PARTS[] = {{"morph", explain_morph}, {"warp", explain_warp}, {"layers", explain_layers}};

/* The scale, at most 1, that brings an area within a number of pixels. */
static double scale_to_fit(int32_t width, int32_t height, double most_pixels)
{
    return lesser(sqrt(most_pixels / width / height), 1);
}

static pixel_size size_scaled(pixel_size size, double scale)
{
    return (pixel_size){(int32_t)ceil(size.width * scale), (int32_t)ceil(size.height * scale)};
}

static ras_rect crop_round(ras_rect rect, pixel_size size, double scale)
{
    const double margin =
        MARGIN_SHARE * scale * max_int(rect.x1 - rect.x0, rect.y1 - rect.y0) + MARGIN_PIXELS;
    const pixel_size frame = size_scaled(size, scale);
    return rect_intersect(
        (ras_rect){(int32_t)(rect.x0 * scale - margin), (int32_t)(rect.y0 * scale - margin),
                   (int32_t)(rect.x1 * scale + margin), (int32_t)(rect.y1 * scale + margin)},
        (ras_rect){0, 0, frame.width, frame.height});
}

static void describe_portal(const portal_study *study, json_writer *json)
{
    const enf_scene *scene = study->renderer->scene;
    const portal_window window = window_of_side(scene, study->side, 1);
    const uint32_t before = side_cell(scene, study->side);
    json_text(json, "portal", window.portal->name);
    json_text(json, "before", scene->cells.items[before].name);
    json_text(json, "behind", scene->cells.items[portal_neighbour(window.portal, before)].name);
    json_number(json, "distance", window_distance(&window, study->camera.position));
    json_number(json, "transitionDistance", transition_distance(&window, &study->choices));
    json_number(json, "width", study->frame.width);
    json_number(json, "height", study->frame.height);
    study_write_rect(json, "crop", study->crop);
    json_count(json, "nothing", STUDY_NOTHING);
}

/* `size` is that of the frame in which the portal was chosen. */
static bool write_study(const walkthrough *walk, const portal_candidate *chosen, pixel_size size,
                        json_writer *json, enf_error *error)
{
    const ras_rect whole = crop_round(chosen->rect, size, 1);
    const double scale = scale_to_fit(whole.x1 - whole.x0, whole.y1 - whole.y0, MOST_CROP_PIXELS);
    portal_study study;
    bool written = study_begin(&study, walk, chosen->side, size_scaled(size, scale),
                               crop_round(chosen->rect, size, scale), error);
    if (written)
        describe_portal(&study, json);
    for (size_t i = 0; written && i < COUNT_OF(PARTS); i++) {
        json_begin_object(json, PARTS[i].key);
        written = PARTS[i].write(&study, json);
        json_end_object(json);
    }
    study_end(&study);
    return written;
}

static void write_absence(const walkthrough *walk, json_writer *json)
{
    const char *name = walk->asked->portal;
    enf_camera camera;
    const bool has_camera = camera_facing_portal(walk, name, &camera);
    json_begin_object(json, "absence");
    json_text(json, "wanted", name);
    json_bool(json, "hasPortals", scene_has_portal_named(walk->scene, NULL));
    json_bool(json, "isOutside", enf_renderer_statistics(walk->renderer).viewer_cell == NO_INDEX);
    if (has_camera) {
        json_point(json, "eye", camera.position);
        json_number(json, "yaw", camera.yaw);
        json_number(json, "pitch", camera.pitch);
    }
    json_end_object(json);
    if (name)
        console_note("--portal %s: no image can stand in for it in this view; the page says more",
                     name);
}

bool explain_images(const walkthrough *walk, json_writer *json, enf_error *error)
{
    const settings *asked = walk->asked;
    if (asked->portal && !scene_has_portal_named(walk->scene, asked->portal))
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "--portal %s: there is no such portal; info --json lists them", asked->portal);
    const pixel_size size = size_scaled(
        asked->size, scale_to_fit(asked->size.width, asked->size.height, MOST_FRAME_PIXELS));
    candidate_list found = {0};
    bool written = candidates_find(walk, size, &found, error);
    const portal_candidate *chosen = candidates_best(&found, walk->scene, asked->portal);
    json_begin_list(json, "others");
    for (uint32_t i = 0; i < found.count; i++)
        if (&found.items[i] != chosen)
            json_text(json, NULL, side_portal(walk->scene, found.items[i].side)->name);
    json_end_list(json);
    if (written && chosen)
        written = write_study(walk, chosen, size, json, error);
    else if (written)
        write_absence(walk, json);
    free(found.items);
    return written;
}
