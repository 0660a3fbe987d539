/* The view of a morph: how far it has come, and the two quadrilaterals of its warp matrix. */
#include "inspect/image_views.h"

#include "impostor/morph.h"
#include "raster/numbers.h"

#include <stdlib.h>

static const uint32_t FROM_COLOR = 0xff40e0ff, TRACK_COLOR = 0xff30343c, THREAD_COLOR = 0xa01890b0;
/* In widths of the pen. */
static const double OUTLINE_WIDTH = 2, CORNER_RADIUS = 3, BAR_WIDTH = 5, LONGEST_BAR = 120;

static bool is_morphing(const stand_in *image)
{
    return image->is_morphing;
}

static uint32_t morph_color(void)
{
    return enf_portal_state_color(ENF_PORTAL_MORPHING);
}

/* It fills as the texture becomes geometry. */
static void draw_progress(const pen *tool, const stand_in *image)
{
    const pixel_point middle = point_above(tool, image->rect);
    const double length = lesser(image->eye.width * 0.8, LONGEST_BAR * tool->width);
    const pixel_point start = {middle.x - length / 2, middle.y};
    const pen bar = pen_widened(tool, BAR_WIDTH), track = pen_widened(tool, BAR_WIDTH + 3);
    pen_line(&track, start, (pixel_point){start.x + length, start.y}, TRACK_COLOR);
    pen_line(&bar, start, (pixel_point){start.x + length * (1 - image->share), start.y},
             morph_color());
}

static void outline_portal(const pen *tool, const portal_window *window)
{
    const pen bold = pen_widened(tool, OUTLINE_WIDTH);
    vec3 corners[WINDOW_CORNERS];
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++)
        corners[i] = window_corner(window, i);
    pen_world_outline(&bold, corners, WINDOW_CORNERS, morph_color());
}

/* Ties each corner of the inset to the corner of the portal that the matrix takes it to. */
static void join_corners(const pen *tool, const inset *small, const morph_warp *warp)
{
    const pen bold = pen_widened(tool, OUTLINE_WIDTH);
    pen_rect(&bold, small->area, FROM_COLOR);
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++) {
        const vec3 from = warp->from[i], to = homography_apply(&warp->matrix, from);
        const pixel_point start = inset_point(small, from.x / from.z, from.y / from.z);
        if (to.z > 0) {
            const pixel_point end = {to.x / to.z, to.y / to.z};
            pen_line(tool, start, end, THREAD_COLOR);
            pen_dot(tool, end, CORNER_RADIUS, morph_color());
        }
        pen_dot(tool, start, CORNER_RADIUS, FROM_COLOR);
    }
}

/* What the matrix warps: the geometry, projected onto the portal from the point between. */
static bool draw_projection(const image_plate *plate, const stand_in *image, const morph_warp *warp)
{
    const inspection *frame = plate->frame;
    const portal_window *window = &image->stored->plan.window;
    const view onto_portal = window_view(window, stand_in_between(image, image->share));
    const enf_image picture = {
        window->columns, window->rows, (size_t)window->columns,
        calloc((size_t)window->columns * (size_t)window->rows, sizeof(uint32_t))};
    if (!picture.pixels)
        return fail_memory(frame->error);
    const portal_camera camera = frame->renderer->images.store.camera;
    const bool done = camera.shoot(camera.data, window->side, &onto_portal, picture.pixels, NULL,
                                   NULL, frame->error);
    if (done) {
        window_mask(window, picture.pixels);
        const inset small = inset_draw(plate, &picture, "before the warp");
        if (!rect_is_empty(small.area))
            join_corners(&frame->pen, &small, warp);
    }
    free(picture.pixels);
    return done;
}

static void describe(panel *legend, const stand_in *image, const morph_warp *warp)
{
    panel_add(legend, "morph", "%.0f%% from texture to geometry", 100 * (1 - image->share));
    panel_add_key(legend, FROM_COLOR, "projected from %.2f m off the eye",
                  vec3_distance(stand_in_between(image, image->share), image->eye.eye));
    panel_add_key(legend, morph_color(), "the portal on the screen");
    for (uint32_t row = 0; row < COUNT_OF(warp->matrix.rows); row++) {
        const vec3 terms = warp->matrix.rows[row];
        panel_add(legend, row ? "" : "matrix", "%9.4f %9.4f %10.3f", terms.x, terms.y, terms.z);
    }
}

static bool paint(const image_plate *plate)
{
    const inspection *frame = plate->frame;
    for (uint32_t i = 0; i < plate->images.count; i++) {
        outline_portal(&frame->pen, &plate->images.items[i].stored->plan.window);
        draw_progress(&frame->pen, &plate->images.items[i]);
    }
    const stand_in *image = plate_largest(plate);
    const morph_warp warp = morph_warp_of(&image->stored->plan.window, &frame->pen.eye,
                                          stand_in_between(image, image->share));
    describe(frame->legend, image, &warp);
    return draw_projection(plate, image, &warp);
}

bool morph_paint(inspection *frame)
{
    static const plate_kind KIND = {"morph",   is_morphing,
                                    paint,     1U << ENF_METHOD_TEXTURE,
                                    "texture", "none now: walk toward a distant door"};
    return plate_paint(frame, &KIND);
}
