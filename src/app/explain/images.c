#include "app/explain/images.h"

#include "app/console.h"
#include "app/explain/portal_choice.h"
#include "raster/numbers.h"

#include <stdlib.h>

/* Frames are drawn smaller until they, and the part that the page shows, have this many pixels. */
static const double MOST_FRAME_PIXELS = 1920 * 1080, MOST_CROP_PIXELS = 150000;
static const double CLOSE_ENOUGH_SCALE = 0.95;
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

static ras_rect crop_round(ras_rect rect, pixel_size size)
{
    const int32_t margin =
        (int32_t)(MARGIN_SHARE * max_int(rect.x1 - rect.x0, rect.y1 - rect.y0)) + MARGIN_PIXELS;
    return rect_intersect(
        (ras_rect){rect.x0 - margin, rect.y0 - margin, rect.x1 + margin, rect.y1 + margin},
        (ras_rect){0, 0, size.width, size.height});
}

/* Chooses the portal, or NULL, and the size of the frames. What a frame sees depends on its size,
 * so the choice is made anew for a smaller one. */
static bool choose(const walkthrough *walk, candidate_list *found, const portal_candidate **chosen,
                   pixel_size *size, enf_error *error)
{
    *size = walk->asked->size;
    double scale = scale_to_fit(size->width, size->height, MOST_FRAME_PIXELS);
    do {
        *size = size_scaled(*size, scale);
        if (!candidates_find(walk, *size, found, error))
            return false;
        *chosen = candidates_best(found, walk->scene, walk->asked->portal);
        if (!*chosen)
            break;
        const ras_rect crop = crop_round((*chosen)->rect, *size);
        scale = scale_to_fit(crop.x1 - crop.x0, crop.y1 - crop.y0, MOST_CROP_PIXELS);
    } while (scale < CLOSE_ENOUGH_SCALE);
    return true;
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

static bool write_study(const walkthrough *walk, const portal_candidate *chosen, pixel_size size,
                        json_writer *json, enf_error *error)
{
    portal_study study;
    bool written =
        study_begin(&study, walk, chosen->side, size, crop_round(chosen->rect, size), error);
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
    json_bool(json, "isCut", walk->renderer->frame.seen.search.all_opened_at != NO_INDEX);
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
    candidate_list found = {0};
    const portal_candidate *chosen = NULL;
    pixel_size size;
    bool written = choose(walk, &found, &chosen, &size, error);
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
