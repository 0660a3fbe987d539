#include "inspect/image_views.h"

#include "base/color.h"
#include "base/image.h"

#include <stdlib.h>

enum { CHECKER_PIXELS = 6, INSET_TAPS = 3 };
/* A narrower frame has no pixels of its images to spare for an inset. */
enum { LEAST_WIDTH_TO_COVER = 400 };

/* The most of the frame that an inset takes, and where it lies. */
static const double INSET_WIDTH = 0.3, INSET_HEIGHT = 0.42, INSET_MARGIN = 0.025, INSET_LEVEL = 0.4;
static const double TITLE_PEN_WIDTHS = 11;
static const uint32_t WHITE = 0xffffffff;

bool plate_is_frozen(inspection *frame, const char *name)
{
    if (frame->views->is_frozen)
        panel_add(frame->legend, name, "not shown while the camera is frozen");
    return frame->views->is_frozen;
}

const ras_mesh *plate_mesh_at(const inspection *frame, int32_t x, int32_t y)
{
    const surface_image *seen = &frame->memory->seen;
    const draw_list *list = &frame->renderer->frame.list;
    const uint32_t draw = seen->draws.items[surfaces_index(seen, x, y)];
    return draw > seen->cells.count
               ? list->draws.items[list->part_draws + draw - 1 - seen->cells.count].mesh
               : NULL;
}

bool plate_paint(inspection *frame, const plate_kind *kind)
{
    if (plate_is_frozen(frame, kind->name))
        return true;
    image_plate plate = {.frame = frame};
    bool done = stand_ins_list(frame->renderer, &plate.images, frame->error);
    uint32_t kept = 0;
    for (uint32_t i = 0; done && i < plate.images.count; i++)
        if (kind->is_about(&plate.images.items[i]))
            plate.images.items[kept++] = plate.images.items[i];
    plate.images.count = kept;
    if (kept) {
        done = inspection_find_surfaces(frame) && kind->paint(&plate);
    } else if (kind->methods >> frame->options.method & 1) {
        panel_add(frame->legend, kind->name, "%s", kind->lack);
    } else {
        panel_add(frame->legend, kind->name, "nothing to show: try --method %s", kind->needs);
    }
    free(plate.images.items);
    return done;
}

static bool is_warped(const stand_in *image)
{
    return image->kind != ENF_REPLACEMENT_TEXTURE;
}

plate_kind warped_plate(const char *name, bool (*paint)(const image_plate *plate))
{
    return (plate_kind){name,          is_warped,
                        paint,         1U << ENF_METHOD_WARP | 1U << ENF_METHOD_LDI,
                        "warp or ldi", "no warped image is in view"};
}

const stand_in *plate_largest(const image_plate *plate)
{
    const stand_in *largest = plate->images.items;
    for (uint32_t i = 1; i < plate->images.count; i++)
        if (rect_area(plate->images.items[i].rect) > rect_area(largest->rect))
            largest = &plate->images.items[i];
    return largest;
}

bool plate_repaint(const image_plate *plate, const stand_in *image, sample_dye dye,
                   pixel_change *change, void *data)
{
    const ras_rect rect = image->rect;
    enf_image splatted;
    const bool done = stand_in_splat(plate->frame->renderer, image, dye, &splatted);
    for (int32_t y = rect.y0; done && y < rect.y1; y++)
        for (int32_t x = rect.x0; x < rect.x1; x++) {
            uint32_t *pixel = image_pixel(&plate->frame->pen.image, x, y);
            if (plate_mesh_at(plate->frame, x, y) == image->stored->mesh)
                *pixel = change(data, (pixel_point){x + 0.5, y + 0.5}, *pixel,
                                *image_pixel(&splatted, x - rect.x0, y - rect.y0));
        }
    free(splatted.pixels);
    return done || fail_memory(plate->frame->error);
}

void plate_fade_rest(const image_plate *plate)
{
    if (plate->frame->is_faded)
        return;
    plate->frame->is_faded = true;
    const enf_image *target = &plate->frame->pen.image;
    for (int32_t y = 0; y < target->height; y++)
        for (int32_t x = 0; x < target->width; x++) {
            const ras_mesh *mesh = plate_mesh_at(plate->frame, x, y);
            bool is_image = false;
            for (uint32_t i = 0; mesh && !is_image && i < plate->images.count; i++)
                is_image = mesh == plate->images.items[i].stored->mesh;
            if (!is_image)
                *image_pixel(target, x, y) = faded(*image_pixel(target, x, y));
        }
}

uint32_t checkered(pixel_point place)
{
    const int32_t square = (int32_t)place.x / CHECKER_PIXELS + (int32_t)place.y / CHECKER_PIXELS;
    return square % 2 ? 0xff0c0e12 : 0xff1c2028;
}

pixel_point point_above(const pen *tool, ras_rect rect)
{
    const double gap = TITLE_PEN_WIDTHS * tool->width;
    return (pixel_point){rect_middle(rect).x, greater(rect.y0 - gap, gap)};
}

/* The mean of the picture under one of an inset's pixels. */
static uint32_t inset_pixel(const enf_image *picture, double scale, int32_t x, int32_t y)
{
    uint32_t red_blue = 0, green = 0;
    for (int32_t down = 0; down < INSET_TAPS; down++)
        for (int32_t across = 0; across < INSET_TAPS; across++) {
            const double column = (x + (across + 0.5) / INSET_TAPS) / scale,
                         row = (y + (down + 0.5) / INSET_TAPS) / scale;
            uint32_t color = *image_pixel(picture, (int32_t)lesser(column, picture->width - 1),
                                          (int32_t)lesser(row, picture->height - 1));
            color = color ? color : checkered((pixel_point){x, y});
            red_blue += color & 0xff00ff;
            green += color >> 8 & UINT8_MAX;
        }
    const uint32_t taps = INSET_TAPS * INSET_TAPS;
    return color_from_bytes((red_blue >> 16) / taps, green / taps, (red_blue & UINT16_MAX) / taps,
                            UINT8_MAX);
}

/* The pixels of images that an area would hide. */
static double hidden_by(const image_plate *plate, ras_rect area)
{
    double hidden = 0;
    for (uint32_t i = 0; i < plate->images.count; i++) {
        const ras_rect both = rect_intersect(area, plate->images.items[i].rect);
        hidden += rect_is_empty(both) ? 0 : rect_area(both);
    }
    return hidden;
}

inset inset_draw(const image_plate *plate, const enf_image *picture, const char *title)
{
    const pen *tool = &plate->frame->pen;
    const enf_image *target = &tool->image;
    const double scale = lesser(INSET_WIDTH * target->width / picture->width,
                                INSET_HEIGHT * target->height / picture->height);
    const int32_t width = (int32_t)(scale * picture->width),
                  height = (int32_t)(scale * picture->height),
                  margin = (int32_t)(INSET_MARGIN * target->width);
    const int32_t top = (int32_t)(INSET_LEVEL * target->height) - height / 2;
    const ras_rect at_left = {margin, top, margin + width, top + height},
                   at_right = {target->width - at_left.x1, top, target->width - margin, at_left.y1};
    const inset small = {
        hidden_by(plate, at_right) < hidden_by(plate, at_left) ? at_right : at_left, scale};
    if (target->width < LEAST_WIDTH_TO_COVER && hidden_by(plate, small.area) > 0)
        return (inset){0};
    for (int32_t y = 0; y < height; y++)
        for (int32_t x = 0; x < width; x++)
            *image_pixel(target, small.area.x0 + x, top + y) = inset_pixel(picture, scale, x, y);
    pen_rect(tool, small.area, WHITE);
    pen_label(tool, point_above(tool, small.area), title, WHITE);
    return small;
}

bool inset_draw_samples(const image_plate *plate, const stand_in *image, sample_dye dye,
                        const char *title, inset *drawn)
{
    const uint32_t nearest = image->image_count - 1;
    const depth_image *source = image->images[nearest]->samples;
    const int32_t columns = max_int(source->columns, 1), rows = max_int(source->rows, 1);
    const enf_image picture = {columns, rows, (size_t)columns,
                               calloc((size_t)columns * (size_t)rows, sizeof(uint32_t))};
    sample_list samples = {0};
    const bool done = picture.pixels && samples_list(&samples, source, &image->eye, false);
    for (uint32_t i = 0; done && i < samples.count; i++) {
        const listed_sample *sample = &samples.items[i];
        const uint32_t color = dye.color(dye.data, nearest, sample);
        if (color)
            *image_pixel(&picture, sample->column, sample->row) = color;
    }
    if (done)
        *drawn = inset_draw(plate, &picture, title);
    free(samples.items);
    free(picture.pixels);
    return done;
}
