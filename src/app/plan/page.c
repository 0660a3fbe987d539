/* Laying out the page: the title, the legend and the scale at the top, and the floors below them in
 * rows. Lengths are SVG pixels; those of the lines in the style sheet are dots. */
#include "app/plan/draw.h"

#include "app/svg.h"

enum { MARGIN = 28, TITLE_BASELINE = 38, LINE_SPACING = 20, LEGEND_BASELINE = 88, HEADER = 112 };
enum { LEAST_WIDTH = 860, USUAL_WIDTH = 1900, CAPTION = 30, GAP = 8 };
enum { SWATCH_LENGTH = 22, LEGEND_SPACING = 104, MOST_SCALE_LENGTH = 160, TICK_LENGTH = 6 };

static const char STYLE[] =
    "text { font-family: Helvetica, Arial, sans-serif; fill: #222 }\n"
    ".title { font-size: 20px; font-weight: bold } .caption { font-size: 15px; font-weight: bold "
    "}\n"
    ".note { font-size: 13px; fill: #555 }\n"
    ".name, .figure { text-anchor: middle; paint-order: stroke; stroke: #fff; stroke-width: "
    "2.5px;\n"
    "  stroke-opacity: .7; stroke-linejoin: round }\n"
    ".name { font-weight: bold } .figure { font-size: 80%; fill: #555 }\n"
    ".frame { fill: none; stroke: #ddd } .scale { fill: none; stroke: #222; stroke-width: 1.5 }\n"
    ".solid { fill: #8a8f98 } .cell { stroke-width: 1 }\n"
    ".line { fill: none; stroke-linejoin: round; stroke-linecap: round }\n"
    ".furniture { stroke: #a3a3a3; stroke-width: 1.2 }\n"
    ".glass { stroke: #7fb2cf; stroke-width: 2.5 } .wall { stroke: #2b2f36; stroke-width: 2.5 }\n"
    ".door { stroke: #d6452f; stroke-width: 8 } .opening { stroke: #1f9d63; stroke-width: 8 }\n"
    ".window { stroke: #2b7bd6; stroke-width: 8 }\n"
    ".level { stroke: #9146c2; stroke-width: 4; stroke-dasharray: 10 9 }\n";

static const struct {
    const char *style, *label;
} LEGEND[] = {{"door", "Door"},   {"opening", "Opening"}, {"window", "Window"},
              {"level", "Level"}, {"wall", "Wall"},       {"furniture", "Furniture"}};

typedef struct {
    int floor_width, floor_height;
    int columns;
    int width, height;
} page_layout;

static page_layout lay_out(const building_plan *plan)
{
    page_layout page = {.floor_width = plan->columns * DOTS_PER_SQUARE / DOTS_PER_PIXEL,
                        .floor_height = plan->rows * DOTS_PER_SQUARE / DOTS_PER_PIXEL};
    const int floors = (int)plan->floors.count;
    page.columns = (int)clamped((double)USUAL_WIDTH / (page.floor_width + MARGIN), 1, floors);
    const int rows = (floors + page.columns - 1) / page.columns;
    page.width = (int)greater(MARGIN + page.columns * (page.floor_width + MARGIN), LEAST_WIDTH);
    page.height = HEADER + rows * (CAPTION + page.floor_height + MARGIN);
    return page;
}

static void write_heading(FILE *stream, const building_plan *plan)
{
    const enf_scene_info info = enf_scene_describe(plan->scene);
    char summary[160];
    snprintf(
        summary, sizeof summary,
        "Cells: %u, %s. Portals: %u. Doors: %u. Cut %g m above each floor; x runs right, z down.",
        info.cells, info.rooms_found ? "found from the geometry" : "as in the file", info.portals,
        info.doors, PLAN_CUT_METRES);
    svg_text(stream, "title", MARGIN, TITLE_BASELINE, plan->title);
    svg_text(stream, "note", MARGIN, TITLE_BASELINE + LINE_SPACING, summary);
}

static void write_legend(FILE *stream)
{
    for (int i = 0; i < (int)COUNT_OF(LEGEND); i++) {
        const int left = MARGIN + i * LEGEND_SPACING;
        fprintf(
            stream,
            "<path class=\"%s line\" transform=\"translate(%d %d) scale(%g)\" d=\"M0 0h%d\"/>\n",
            LEGEND[i].style, left, LEGEND_BASELINE - GAP / 2, 1.0 / DOTS_PER_PIXEL,
            SWATCH_LENGTH * DOTS_PER_PIXEL);
        svg_text(stream, "note", left + SWATCH_LENGTH + GAP, LEGEND_BASELINE, LEGEND[i].label);
    }
}

static void write_scale(FILE *stream, const building_plan *plan)
{
    /* Round steps lie at most this factor apart. */
    const double step_ratio = 2.5, pixels_per_metre = plan->dots_per_metre / DOTS_PER_PIXEL;
    const double metres = svg_round_step(MOST_SCALE_LENGTH / pixels_per_metre, step_ratio);
    const int left = MARGIN + (int)COUNT_OF(LEGEND) * LEGEND_SPACING + GAP;
    fprintf(stream, "<path class=\"scale\" d=\"M%d %dv%dh%.1fv-%d\"/>\n", left,
            LEGEND_BASELINE - TICK_LENGTH, TICK_LENGTH, metres * pixels_per_metre, TICK_LENGTH);
    char label[32];
    snprintf(label, sizeof label, "%g m", metres);
    svg_text(stream, "note", left + metres * pixels_per_metre + GAP, LEGEND_BASELINE, label);
}

static void write_floor(FILE *stream, const building_plan *plan, const page_layout *page,
                        int number)
{
    const int left = MARGIN + number % page->columns * (page->floor_width + MARGIN);
    const int top =
        HEADER + CAPTION + number / page->columns * (CAPTION + page->floor_height + MARGIN);
    char caption[64];
    /* Adding 0 turns a negative zero into a plain one. */
    snprintf(caption, sizeof caption, "Floor at %.2f m",
             round(plan->floors.items[number].height * 100) / 100 + 0.0);
    fprintf(stream, "<g transform=\"translate(%d %d)\">\n", left, top);
    svg_text(stream, "caption", 0, -GAP, caption);
    plan_draw_floor(stream, plan, (uint32_t)number);
    fprintf(stream, "<rect class=\"frame\" width=\"%d\" height=\"%d\"/>\n</g>\n", page->floor_width,
            page->floor_height);
}

bool plan_write(FILE *stream, const void *data)
{
    const building_plan *plan = data;
    const page_layout page = lay_out(plan);
    svg_begin(stream, page.width, page.height, plan->title, STYLE);
    write_heading(stream, plan);
    write_legend(stream);
    write_scale(stream, plan);
    for (int number = 0; number < (int)plan->floors.count; number++)
        write_floor(stream, plan, &page, number);
    return svg_end(stream);
}
