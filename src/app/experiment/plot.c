/* Laying out a chart: titles at the top, the legend on the right, and axes with round ticks.
 * Lengths are SVG pixels. */
#include "app/experiment/plot.h"

#include "app/svg.h"
#include "base/vector.h"

enum { WIDTH = 1000, HEIGHT = 440, MARGIN = 24, TITLE_BASELINE = 34, LINE_SPACING = 20 };
/* The edges of the area within the axes. */
enum { LEFT = 88, RIGHT = 744, TOP = 80, BOTTOM = 380 };
enum { TICK_LENGTH = 5, MOST_VALUE_STEPS = 7, MOST_FRAME_STEPS = 11 };
enum { LEGEND_LEFT = RIGHT + MARGIN, LEGEND_SPACING = 46, SWATCH_LENGTH = 22, GAP = 8 };

static const char STYLE[] = "text { font: 13px Helvetica, Arial, sans-serif; fill: #222 }\n"
                            ".title { font-size: 18px; font-weight: bold }\n"
                            ".note { font-size: 12px; fill: #666 }\n"
                            ".middle { text-anchor: middle } .end { text-anchor: end }\n"
                            "path { fill: none; stroke-linejoin: round; stroke-linecap: round }\n"
                            ".grid { stroke: #e4e4e4 } .axis { stroke: #666 }\n"
                            ".line { stroke-width: 1.5 } .swatch { stroke-width: 4 }\n";

typedef struct {
    double low, high; /* low < high */
    double step;      /* from one tick to the next */
} axis;

static axis value_axis(const plot *chart)
{
    double least = INFINITY, most = 0;
    for (const plot_line *line = chart->lines; line < chart->lines + chart->line_count; line++) {
        for (size_t index = 0; index < chart->frame_count; index++) {
            if (isfinite(line->values[index])) {
                least = lesser(least, line->values[index]);
                most = greater(most, line->values[index]);
            }
        }
    }
    least = chart->from_zero || least > most ? 0 : least;
    most = most > least ? most : least + 1;
    const double step = svg_round_step(most - least, MOST_VALUE_STEPS);
    return (axis){floor(least / step) * step, ceil(most / step) * step, step};
}

static axis frame_axis(const plot *chart)
{
    const double first = (double)chart->first_frame,
                 range = greater((double)chart->frame_count - 1, 1);
    return (axis){first, first + range, greater(svg_round_step(range, MOST_FRAME_STEPS), 1)};
}

static double x_of(axis frames, double frame)
{
    return LEFT + (RIGHT - LEFT) * (frame - frames.low) / (frames.high - frames.low);
}

static double y_of(axis values, double value)
{
    return BOTTOM - (BOTTOM - TOP) * (value - values.low) / (values.high - values.low);
}

static void write_value_axis(FILE *stream, axis values, const char *title)
{
    const double unit = values.high >= 1e6 ? 1e6 : values.high >= 1e4 ? 1e3 : 1;
    const char *suffix = unit == 1e6 ? "M" : unit == 1e3 ? "k" : "";
    const long steps = lround((values.high - values.low) / values.step);
    for (long tick = 0; tick <= steps; tick++) {
        const double value = values.low + (double)tick * values.step, y = y_of(values, value);
        char label[32];
        snprintf(label, sizeof label, "%g%s", value / unit, value > 0 ? suffix : "");
        fprintf(stream, "<path class=\"grid\" d=\"M%d %.1fH%d\"/>\n", LEFT, y, RIGHT);
        svg_text(stream, "end", LEFT - GAP, y + GAP / 2.0, label);
    }
    fputs("<g transform=\"rotate(-90)\">", stream);
    svg_text(stream, "middle", -(TOP + BOTTOM) / 2.0, MARGIN + GAP, title);
    fputs("</g>\n", stream);
}

static void write_frame_axis(FILE *stream, axis frames)
{
    fprintf(stream, "<path class=\"axis\" d=\"M%d %dH%d\"/>\n", LEFT, BOTTOM, RIGHT);
    const size_t step = (size_t)frames.step, first = ((size_t)frames.low + step - 1) / step * step;
    for (size_t frame = first; frame <= (size_t)frames.high; frame += step) {
        const double x = x_of(frames, (double)frame);
        char label[32];
        snprintf(label, sizeof label, "%zu", frame);
        fprintf(stream, "<path class=\"axis\" d=\"M%.1f %dv%d\"/>\n", x, BOTTOM, TICK_LENGTH);
        svg_text(stream, "middle", x, BOTTOM + LINE_SPACING, label);
    }
    svg_text(stream, "middle", (LEFT + RIGHT) / 2.0, BOTTOM + 2 * LINE_SPACING, "Frame");
}

static void write_line(FILE *stream, const plot *chart, const plot_line *line, axis frames,
                       axis values)
{
    fprintf(stream, "<path class=\"line\" stroke=\"#%06x\" d=\"", line->color);
    for (size_t index = 0; index < chart->frame_count; index++) {
        if (!isfinite(line->values[index]))
            continue;
        /* A stretch starts with a step of no length, so that a value between two gaps is a dot. */
        const bool joined = index > 0 && isfinite(line->values[index - 1]);
        fprintf(stream, "%c%.1f %.1f%s", joined ? 'L' : 'M',
                x_of(frames, frames.low + (double)index), y_of(values, line->values[index]),
                joined ? "" : "h0");
    }
    fputs("\"/>\n", stream);
}

static void write_legend_entry(FILE *stream, const plot_line *line, double top)
{
    const double text_left = LEGEND_LEFT + SWATCH_LENGTH + GAP, baseline = top + GAP / 2.0;
    fprintf(stream, "<path class=\"swatch\" stroke=\"#%06x\" d=\"M%d %.1fh%d\"/>\n", line->color,
            LEGEND_LEFT, top, SWATCH_LENGTH);
    svg_text(stream, "label", text_left, baseline, line->label);
    svg_text(stream, "note", text_left, baseline + 2 * GAP, line->note);
}

bool plot_write(FILE *stream, const void *data)
{
    const plot *chart = data;
    const axis frames = frame_axis(chart), values = value_axis(chart);
    svg_begin(stream, WIDTH, HEIGHT, chart->title, STYLE);
    svg_text(stream, "title", MARGIN, TITLE_BASELINE, chart->title);
    svg_text(stream, "note", MARGIN, TITLE_BASELINE + LINE_SPACING, chart->subtitle);
    write_value_axis(stream, values, chart->axis_title);
    write_frame_axis(stream, frames);
    for (size_t index = 0; index < chart->line_count; index++) {
        write_line(stream, chart, &chart->lines[index], frames, values);
        write_legend_entry(stream, &chart->lines[index],
                           TOP + GAP + LEGEND_SPACING * (double)index);
    }
    return svg_end(stream);
}
