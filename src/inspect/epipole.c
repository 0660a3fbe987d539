/* The view of sheets and the epipole. Each warped sample is tinted by the sheet that it belongs to,
 * and arrows show the ways in which each sheet is walked (McMillan, 1995). */
#include "inspect/image_views.h"

#include "raster/numbers.h"

#include <stdio.h>

static const uint32_t SHEET_COLORS[SHEET_KINDS] = {0xff38a8ff, 0xffffa030, 0xff48d878, 0xffff60a8};
static const char *const SHEET_WAYS[SHEET_KINDS] = {"rightward, rows down", "leftward, rows down",
                                                    "rightward, rows up", "leftward, rows up"};
static const uint32_t WHITE = 0xffffffff, INK = 0xff101418, THREAD_COLOR = 0x90ffffff;

/* A tint's alpha tells its sheet, and whether it is of the nearest image. */
enum { MARK_NEAREST = SHEET_KINDS, MARK_SAMPLE = 0x80, LEAST_SHADE = 72 };

/* In widths of the pen. */
static const double EPIPOLE_RADIUS = 6, ARROW_HEAD = 4, LONGEST_ARROW = 34, SHORTEST_ARROW = 7,
                    EDGE_MARGIN = 30;
/* Two eyes that are nearer to each other than this see the same, and have no epipole. */
static const double SAME_EYE_METRES = 1e-6;

typedef struct {
    double pixels;
    pixel_point sum;
} sheet_patch;

static uint32_t tint_by_sheet(const void *data, uint32_t number, const listed_sample *sample)
{
    const stand_in *image = data;
    const bool is_nearest = number + 1 == image->image_count;
    const uint32_t shade = LEAST_SHADE + brightness_of(sample->color) * (256 - LEAST_SHADE) / 255;
    return with_alpha(paint_scaled(SHEET_COLORS[sample->sheet], is_nearest ? shade : shade / 2),
                      MARK_SAMPLE | (is_nearest ? MARK_NEAREST : 0U) | sample->sheet);
}

static uint32_t show_tint(void *data, pixel_point place, uint32_t drawn, uint32_t splatted)
{
    const uint32_t mark = splatted >> 24;
    if (mark & MARK_NEAREST) {
        sheet_patch *patch = (sheet_patch *)data + mark % SHEET_KINDS;
        *patch = (sheet_patch){patch->pixels + 1, {patch->sum.x + place.x, patch->sum.y + place.y}};
    }
    if (splatted)
        return with_alpha(splatted, UINT8_MAX);
    return drawn == HOLE_COLOR ? drawn : checkered(place); /* the view of holes may be on too */
}

static pixel_point stepped(pixel_point from, pixel_point way, double length)
{
    return (pixel_point){from.x + way.x * length, from.y + way.y * length};
}

/* The unit vector along which a pixel moves when this is added to its (x, y, 1). */
static pixel_point way_at(pixel_point place, vec3 added)
{
    const double x = added.x - place.x * added.z, y = added.y - place.y * added.z;
    const double length = sqrt(x * x + y * y);
    return length > 0 ? (pixel_point){x / length, y / length} : (pixel_point){1, 0};
}

static void draw_arrow(const pen *tool, pixel_point from, pixel_point way, double length)
{
    const double head = ARROW_HEAD * tool->width;
    const pixel_point tip = stepped(from, way, length), neck = stepped(tip, way, -head),
                      across = {way.y, -way.x};
    const pixel_point ends[] = {from, stepped(neck, across, head * 0.7),
                                stepped(neck, across, -head * 0.7)};
    const pen rim = pen_widened(tool, 3.5), core = pen_widened(tool, 1.5);
    for (size_t i = 0; i < 2 * COUNT_OF(ends); i++)
        pen_line(i < COUNT_OF(ends) ? &rim : &core, ends[i % COUNT_OF(ends)], tip,
                 i < COUNT_OF(ends) ? INK : WHITE);
}

/* A long arrow along a row, and a short one to the next row. */
static void draw_order(const pen *tool, const warp_equation *warp, uint32_t sheet,
                       sheet_patch patch)
{
    const double length = lesser(sqrt(patch.pixels) * 0.45, LONGEST_ARROW * tool->width);
    if (length < SHORTEST_ARROW * tool->width)
        return;
    const pixel_point middle = {patch.sum.x / patch.pixels, patch.sum.y / patch.pixels};
    const pixel_point along =
        way_at(middle, vec3_scale(warp->per_column, sheet & SHEET_LEFTWARD ? -1 : 1));
    const pixel_point onward =
        way_at(middle, vec3_scale(warp->per_row, sheet & SHEET_UPWARD ? -1 : 1));
    const pixel_point start = stepped(stepped(middle, along, -length / 2), onward, -length / 3);
    draw_arrow(tool, start, onward, length * 2 / 3);
    draw_arrow(tool, start, along, length);
}

/* A disc with the sign in it. */
static void draw_epipole(const pen *tool, pixel_point place, double sign)
{
    const double arm = EPIPOLE_RADIUS * 0.55 * tool->width;
    const pen bold = pen_widened(tool, 1.8);
    pen_dot(tool, place, EPIPOLE_RADIUS, WHITE);
    pen_line(&bold, (pixel_point){place.x - arm, place.y}, (pixel_point){place.x + arm, place.y},
             INK);
    if (sign > 0)
        pen_line(&bold, (pixel_point){place.x, place.y - arm},
                 (pixel_point){place.x, place.y + arm}, INK);
}

/* The epipole at (x, y, w), tied to a point. If it lies outside an area, or at infinity, it is
 * drawn near the edge, with an arrow that points on. */
static void point_to_epipole(const pen *tool, ras_rect area, pixel_point from, vec3 epipole,
                             double sign)
{
    pixel_point place = {epipole.x / epipole.z, epipole.y / epipole.z};
    const bool is_within =
        place.x >= area.x0 && place.x <= area.x1 && place.y >= area.y0 && place.y <= area.y1;
    const pixel_point way = way_at(from, vec3_scale(epipole, epipole.z < 0 ? -1 : 1));
    const double margin = EDGE_MARGIN * tool->width;
    if (!is_within) {
        const double across = (way.x < 0 ? from.x - area.x0 : area.x1 - from.x) / fabs(way.x),
                     down = (way.y < 0 ? from.y - area.y0 : area.y1 - from.y) / fabs(way.y);
        place = stepped(from, way, greater(lesser(across, down) - margin * 0.8, 0));
    }
    pen_line(tool, from, place, THREAD_COLOR);
    if (!is_within)
        draw_arrow(tool, place, way, margin * 0.7);
    draw_epipole(tool, place, sign);
}

static const depth_image *nearest_of(const stand_in *image)
{
    return image->images[image->image_count - 1]->samples;
}

static bool has_epipole(const stand_in *image)
{
    return vec3_distance(nearest_of(image)->camera.eye, image->eye.eye) > SAME_EYE_METRES;
}

static bool paint_sheets(const image_plate *plate, const stand_in *image, bool *is_seen)
{
    const pen *tool = &plate->frame->pen;
    sheet_patch patches[SHEET_KINDS] = {{0}};
    if (!plate_repaint(plate, image, (sample_dye){tint_by_sheet, image}, show_tint, patches))
        return false;
    const warp_equation warp = warp_to_view(&nearest_of(image)->camera, &tool->eye);
    for (uint32_t sheet = 0; sheet < SHEET_KINDS; sheet++) {
        draw_order(tool, &warp, sheet, patches[sheet]);
        is_seen[sheet] |= patches[sheet].pixels > 0;
    }
    return true;
}

/* The sheets meet at the viewer's eye as the image sees it. On the screen that is the image's eye
 * as the viewer sees it. */
static void mark_on_screen(const pen *tool, const stand_in *image)
{
    const reference_camera *camera = &nearest_of(image)->camera;
    if (has_epipole(image))
        point_to_epipole(tool, view_rect(&tool->eye), rect_middle(image->rect),
                         view_homogeneous(&tool->eye, camera->eye),
                         warp_epipole(camera, tool->eye.eye).z);
}

static bool explain_largest(const image_plate *plate)
{
    const inspection *frame = plate->frame;
    const stand_in *image = plate_largest(plate);
    const warp_sheets cut = warp_cut_sheets(nearest_of(image), image->eye.eye);
    const vec3 epipole = cut.epipole;
    const uint32_t sheets = cut.column_parts * cut.row_parts;
    char title[PANEL_COLUMNS];
    snprintf(title, sizeof title, "the image: %u sheet%s", sheets, sheets > 1 ? "s" : "");
    inset small;
    if (!inset_draw_samples(plate, image, (sample_dye){tint_by_sheet, image}, title, &small))
        return fail_memory(frame->error);
    if (!has_epipole(image)) {
        panel_add(frame->legend, "epipole", "none: the eye is at the image's own");
        return true;
    }
    const pixel_point first = inset_point(&small, 0.5, 0.5);
    if (!rect_is_empty(small.area))
        point_to_epipole(&frame->pen, small.area, rect_middle(small.area),
                         (vec3){epipole.x * small.scale + first.x * epipole.z,
                                epipole.y * small.scale + first.y * epipole.z, epipole.z},
                         epipole.z);
    if (fabs(window_clearance(&image->stored->plan.window, image->eye.eye) -
             window_clearance(&image->stored->plan.window, image->viewpoint)) < SAME_EYE_METRES) {
        panel_add(frame->legend, "epipole", "at infinity: the eye is beside the image's");
        return true;
    }
    panel_add(frame->legend, "epipole", "column %.1f, row %.1f of the image", epipole.x / epipole.z,
              epipole.y / epipole.z);
    panel_add(frame->legend, "", "%s",
              epipole.z > 0 ? "+ eye in front: drawn toward it"
                            : "- eye behind: drawn away from it");
    return true;
}

static bool paint(const image_plate *plate)
{
    const inspection *frame = plate->frame;
    bool is_seen[SHEET_KINDS] = {false}, any_second = false;
    plate_fade_rest(plate);
    for (uint32_t i = 0; i < plate->images.count; i++) {
        if (!paint_sheets(plate, &plate->images.items[i], is_seen))
            return false;
        any_second |= plate->images.items[i].image_count > 1;
    }
    for (uint32_t i = 0; i < plate->images.count; i++)
        mark_on_screen(&frame->pen, &plate->images.items[i]);
    panel_add(frame->legend, "sheets", "by the order of their samples");
    for (uint32_t sheet = 0; sheet < SHEET_KINDS; sheet++)
        if (is_seen[sheet])
            panel_add_key(frame->legend, SHEET_COLORS[sheet], "%s", SHEET_WAYS[sheet]);
    if (any_second)
        panel_add(frame->legend, "", "darker: from the second image");
    return explain_largest(plate);
}

bool sheets_paint(inspection *frame)
{
    const plate_kind kind = warped_plate("sheets", paint);
    return plate_paint(frame, &kind);
}
