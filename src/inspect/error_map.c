/* The view of the error: a heat map of the frame's difference from exact geometry. That is drawn
 * aside, so the walk and its images know nothing of it. */
#include "inspect/image_views.h"

#include "base/image.h"
#include "inspect/psnr.h"

#include <inttypes.h>

enum { HEAT_STOPS = 5, CHANNEL_BITS = 8, COLOR_BITS = 24 };

static const uint32_t HEAT_LEVELS[HEAT_STOPS] = {1, 8, 32, 96, 255};
static const uint32_t HEAT_COLORS[HEAT_STOPS] = {0xff3c2c90, 0xffa82890, 0xfff05030, 0xffffc020,
                                                 0xffffffe8};

/* Images are held to the search that they stand in for, and a search to one that culls less. */
static enf_method truth_for(enf_method method, const char **name)
{
    if (enf_method_uses_images(method)) {
        *name = "portals";
        return ENF_METHOD_PORTALS;
    }
    const bool searches = method == ENF_METHOD_PORTALS || method == ENF_METHOD_PVS;
    *name = searches ? "frustum" : "none";
    return searches ? ENF_METHOD_FRUSTUM : ENF_METHOD_NONE;
}

static bool draw_truth(const inspection *frame, enf_method method, const enf_image *truth)
{
    enf_renderer *renderer = frame->renderer;
    enf_frame_options options = frame->options;
    options.method = method;
    const picture_job job = renderer_job(renderer, &renderer->aside, &options, frame->error);
    job.pass->seen.search.doors = options.doors;
    if (!visibility_find(&job.pass->seen, &frame->pen.eye, method, (portal_gate){0}))
        return fail_memory(frame->error);
    return picture_prepare(&job) && picture_finish(&job, truth, NULL);
}

/* In the channel where it is largest. */
static uint32_t difference_of(uint32_t first, uint32_t second)
{
    int32_t largest = 0;
    for (uint32_t shift = 0; shift < COLOR_BITS; shift += CHANNEL_BITS) {
        const int32_t difference = (uint8_t)(first >> shift) - (uint8_t)(second >> shift);
        largest = max_int(largest, max_int(difference, -difference));
    }
    return (uint32_t)largest;
}

static uint32_t heat_of(uint32_t difference)
{
    uint32_t stop = 1;
    while (HEAT_LEVELS[stop] < difference)
        stop++;
    const uint32_t low = HEAT_LEVELS[stop - 1];
    return paint_blend(HEAT_COLORS[stop - 1], HEAT_COLORS[stop],
                       (double)(difference - low) / (HEAT_LEVELS[stop] - low));
}

static void paint_heat(const inspection *frame, const enf_image *truth, const char *truth_name)
{
    const enf_image *target = &frame->pen.image;
    const double psnr = psnr_of(mean_squared_error(target, truth));
    uint32_t wrong = 0, largest = 0;
    for (int32_t y = 0; y < target->height; y++)
        for (int32_t x = 0; x < target->width; x++) {
            uint32_t *pixel = image_pixel(target, x, y);
            const uint32_t difference = difference_of(*pixel, *image_pixel(truth, x, y));
            wrong += difference > 0;
            largest = difference > largest ? difference : largest;
            *pixel = difference ? heat_of(difference) : faded(*pixel);
        }
    if (!wrong) {
        panel_add(frame->legend, "error", "none against --method %s", truth_name);
        panel_add(frame->legend, "", "%s",
                  enf_method_uses_images(frame->options.method) ? "no image in view is wrong"
                                                                : "for some, try --method texture");
        return;
    }
    panel_add(frame->legend, "error", "PSNR %.2f dB against --method %s", psnr, truth_name);
    panel_add(frame->legend, "", "%" PRIu32 " pixels differ, by up to %" PRIu32, wrong, largest);
    panel_add_scale(frame->legend, "", HEAT_COLORS, HEAT_STOPS);
    panel_add(frame->legend, "levels", "%-4u%-4u%-4u%-4u%u", HEAT_LEVELS[0], HEAT_LEVELS[1],
              HEAT_LEVELS[2], HEAT_LEVELS[3], HEAT_LEVELS[4]);
}

/* Outlines are no error. */
bool error_prepare(inspection *frame)
{
    frame->options.outline_portals = false;
    return true;
}

bool error_paint(inspection *frame)
{
    if (plate_is_frozen(frame, "error"))
        return true;
    const char *name;
    const enf_method method = truth_for(frame->options.method, &name);
    enf_image truth;
    if (!enf_image_create(&truth, frame->pen.image.width, frame->pen.image.height, frame->error))
        return false;
    const bool done = draw_truth(frame, method, &truth);
    frame->is_faded = true;
    if (done)
        paint_heat(frame, &truth, name);
    enf_image_free(&truth);
    return done;
}
