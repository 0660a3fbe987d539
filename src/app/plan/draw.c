/* Drawing one floor: areas, then strokes, then portals, then names. The classes are page.c's. */
#include "app/plan/draw.h"

#include "app/svg.h"

#include <string.h>

static const uint32_t TINTS[PLAN_TINTS] = {0xfde9c4, 0xd5e8f7, 0xdcefd0, 0xf8dcdc,
                                           0xe6def4, 0xfbf5c2, 0xcfeeea, 0xf7dfee,
                                           0xe9e2d0, 0xdfe3fb, 0xecf3c9};
static const char *const STROKE_CLASSES[STROKE_KINDS] = {"furniture", "glass", "wall"};
static const char *const PORTAL_CLASSES[PLAN_PORTAL_KINDS] = {NULL, "door", "opening", "window",
                                                              "level"};

static const double LEAST_NAME_PIXELS = 7, MOST_NAME_PIXELS = 14, LETTER_WIDTH_SHARE = 0.58;
static const double LEAST_NAMED_SQUARE_METRES = 0.5;

/* The length of the run of like squares that begins at a column; 0 if none begins there. */
static int32_t run_at(const building_plan *plan, const plan_floor *storey, plan_dot place,
                      uint32_t shown)
{
    if (place.y < 0 || place.y >= plan->rows)
        return 0;
    const uint32_t *row = storey->squares + (size_t)place.y * (size_t)plan->columns;
    if (place.x > 0 && row[place.x - 1] == shown)
        return 0;
    int32_t end = place.x;
    while (end < plan->columns && row[end] == shown)
        end++;
    return end - place.x;
}

/* Equal runs in successive rows make one rectangle. */
static void write_rectangles(FILE *stream, const building_plan *plan, const plan_floor *storey,
                             uint32_t shown)
{
    for (int32_t y = 0; y < plan->rows; y++) {
        for (int32_t x = 0; x < plan->columns; x++) {
            const int32_t width = run_at(plan, storey, (plan_dot){x, y}, shown);
            if (width == 0 || run_at(plan, storey, (plan_dot){x, y - 1}, shown) == width)
                continue;
            int32_t depth = 1;
            while (run_at(plan, storey, (plan_dot){x, y + depth}, shown) == width)
                depth++;
            fprintf(stream, "M%d %dh%dv%dh-%dz", x, y, width, depth, width);
        }
    }
}

static void write_areas(FILE *stream, const building_plan *plan, const plan_floor *storey)
{
    fprintf(stream, "<g transform=\"scale(%d)\">\n<path class=\"solid\" d=\"", DOTS_PER_SQUARE);
    write_rectangles(stream, plan, storey, SQUARE_SOLID);
    fputs("\"/>\n", stream);
    for (uint32_t cell = 0; cell < plan->scene->cells.count; cell++) {
        if (storey->areas[cell].squares == 0)
            continue;
        const uint32_t tint = TINTS[plan->tints[cell]];
        fprintf(stream, "<path class=\"cell\" fill=\"#%06x\" stroke=\"#%06x\" d=\"", tint, tint);
        write_rectangles(stream, plan, storey, cell);
        fputs("\"/>\n", stream);
    }
    fputs("</g>\n", stream);
}

static void write_strokes(FILE *stream, const char *style, const stroke_list *strokes)
{
    plan_dot pen = {0, 0};
    if (strokes->count == 0)
        return;
    fprintf(stream, "<path class=\"line %s\" d=\"", style);
    for (uint32_t i = 0; i < strokes->count; i++) {
        const plan_stroke stroke = strokes->items[i];
        fprintf(stream, "m%d %d %d %d", stroke.from.x - pen.x, stroke.from.y - pen.y,
                stroke.to.x - stroke.from.x, stroke.to.y - stroke.from.y);
        pen = stroke.to;
    }
    fputs("\"/>\n", stream);
}

static void write_portals(FILE *stream, const building_plan *plan, uint32_t number, bool doors)
{
    const enf_scene *scene = plan->scene;
    for (uint32_t i = 0; i < scene->portals.count - scene->gap_count; i++) {
        const scene_portal *portal = &scene->portals.items[i];
        const char *style = PORTAL_CLASSES[plan_classify_portal(plan, number, portal)];
        if (!style || portal->is_door != doors)
            continue;
        fprintf(stream, "<path class=\"line %s\" d=\"", style);
        for (uint32_t corner = 0; corner < portal->outline_count; corner++) {
            const plan_dot dot = plan_dot_at(plan, portal->outline[corner]);
            fprintf(stream, "%c%d %d", corner ? 'L' : 'M', dot.x, dot.y);
        }
        fputs("z\"/>\n", stream);
    }
}

/* A name that would not fit across a narrow room runs along it. */
static void write_name(FILE *stream, const building_plan *plan, const char *name,
                       const plan_area *area)
{
    const double pixels = (double)DOTS_PER_SQUARE / DOTS_PER_PIXEL;
    const double metres = DOTS_PER_SQUARE / plan->dots_per_metre;
    const double square_metres = area->squares * metres * metres;
    if (square_metres < LEAST_NAMED_SQUARE_METRES || area->half_width == 0)
        return;
    const double size_per_square = 2 * pixels / (LETTER_WIDTH_SHARE * (double)(strlen(name) + 1));
    const bool turned =
        area->half_width * size_per_square < (LEAST_NAME_PIXELS + MOST_NAME_PIXELS) / 2 &&
        area->half_depth > area->half_width;
    const double size = clamped((turned ? area->half_depth : area->half_width) * size_per_square,
                                LEAST_NAME_PIXELS, MOST_NAME_PIXELS);
    fprintf(stream, "<g font-size=\"%.1f\" transform=\"translate(%.1f %.1f)%s\">", size,
            area->middle.x * pixels, area->middle.y * pixels, turned ? " rotate(-90)" : "");
    svg_text(stream, "name", 0, 0, name);
    char figure[32];
    snprintf(figure, sizeof figure, "%.1f m\xc2\xb2", square_metres);
    svg_text(stream, "figure", 0, size, figure);
    fputs("</g>\n", stream);
}

void plan_draw_floor(FILE *stream, const building_plan *plan, uint32_t number)
{
    const plan_floor *storey = &plan->floors.items[number];
    fprintf(stream, "<g transform=\"scale(%g)\">\n", 1.0 / DOTS_PER_PIXEL);
    write_areas(stream, plan, storey);
    for (size_t kind = 0; kind < STROKE_KINDS; kind++)
        write_strokes(stream, STROKE_CLASSES[kind], &storey->strokes[kind]);
    /* Doors lie on top: a glazed one may have a second portal for its pane. */
    write_portals(stream, plan, number, false);
    write_portals(stream, plan, number, true);
    fputs("</g>\n", stream);
    for (uint32_t cell = 0; cell < plan->scene->cells.count; cell++)
        write_name(stream, plan, plan->scene->cells.items[cell].name, &storey->areas[cell]);
}
