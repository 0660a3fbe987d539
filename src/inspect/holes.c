/* The view of holes: the pixels of warped portals that no sample reached, and that the frame fills
 * in or leaves black. */
#include "inspect/image_views.h"

#include <inttypes.h>
#include <stdio.h>

static const uint32_t SHARE_COLOR = 0xffffc8f8;

typedef struct {
    uint64_t pixels, holes;
} hole_count;

static double percent_of(hole_count count)
{
    return 100 * (double)count.holes / greater((double)count.pixels, 1);
}

static uint32_t own_color(const void *data, uint32_t image, const listed_sample *sample)
{
    (void)data, (void)image;
    return sample->color;
}

static uint32_t mark_hole(void *data, pixel_point place, uint32_t drawn, uint32_t splatted)
{
    (void)place;
    hole_count *count = data;
    count->pixels++;
    count->holes += !splatted;
    return splatted ? drawn : HOLE_COLOR;
}

static bool paint(const image_plate *plate)
{
    const inspection *frame = plate->frame;
    plate_fade_rest(plate);
    hole_count all = {0};
    for (uint32_t i = 0; i < plate->images.count; i++) {
        const stand_in *image = &plate->images.items[i];
        hole_count count = {0};
        if (!plate_repaint(plate, image, (sample_dye){own_color, NULL}, mark_hole, &count))
            return false;
        all = (hole_count){all.pixels + count.pixels, all.holes + count.holes};
        char share[PANEL_COLUMNS];
        snprintf(share, sizeof share, "%.1f%%", percent_of(count));
        if (count.pixels)
            pen_label(&frame->pen, point_above(&frame->pen, image->rect), share, SHARE_COLOR);
    }
    panel_add(frame->legend, "holes", "%.2f%% of the %" PRIu64 " warped pixels", percent_of(all),
              all.pixels);
    panel_add_key(frame->legend, HOLE_COLOR, "%" PRIu64 " that no sample reached", all.holes);
    return true;
}

bool holes_paint(inspection *frame)
{
    const plate_kind kind = warped_plate("holes", paint);
    return plate_paint(frame, &kind);
}
