/* Laying out and drawing a panel. Lengths are in dots, the font's pixels, of which each is a square
 * of the canvas's pixels. */
#include "inspect/panel.h"

#include "base/utf8.h"
#include "inspect/font.h"

#include <stdio.h>
#include <string.h>

enum {
    COLUMN_DOTS = GLYPH_WIDTH + 1,
    ROW_DOTS = GLYPH_HEIGHT + 1,
    PADDING_DOTS = 4,
    LABEL_PADDING_DOTS = 2,
    MARGIN_DOTS = 4,
    GAP_COLUMNS = 2,
    LEAST_WRAPPED_COLUMNS = 16,
    /* Dots are as large as still leaves the canvas this many. */
    LEAST_DOTS_ACROSS = 480,
    LEAST_DOTS_DOWN = 344, /* for the viewer's help, over two rows of news */
};

static const uint32_t OPAQUE = 0xff000000;
static const uint32_t LABEL_COLOR = 0xffffd27f;
static const uint32_t VALUE_COLOR = 0xffffffff;

typedef struct {
    const enf_image *canvas;
    int32_t scale; /* pixels along a dot */
} dot_grid;

static int32_t least(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static int32_t most(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* The part of the canvas that some dots cover. */
static ras_rect pixels_of(dot_grid grid, ras_rect dots)
{
    return (ras_rect){most(dots.x0 * grid.scale, 0), most(dots.y0 * grid.scale, 0),
                      least(dots.x1 * grid.scale, grid.canvas->width),
                      least(dots.y1 * grid.scale, grid.canvas->height)};
}

static uint32_t *pixel_at(dot_grid grid, int32_t x, int32_t y)
{
    return &grid.canvas->pixels[(size_t)y * grid.canvas->stride + (size_t)x];
}

/* Leaves a quarter of each channel. */
static uint32_t darkened(uint32_t pixel)
{
    return OPAQUE | (pixel >> 2 & 0x3f3f3f);
}

static void darken(dot_grid grid, ras_rect area)
{
    enum { BLOCK = 4 }; /* a fixed length, of which compilers make vector code */
    for (int32_t y = area.y0; y < area.y1; y++) {
        uint32_t *pixels = pixel_at(grid, area.x0, y);
        int32_t left = area.x1 - area.x0;
        for (; left >= BLOCK; left -= BLOCK, pixels += BLOCK)
            for (int32_t x = 0; x < BLOCK; x++)
                pixels[x] = darkened(pixels[x]);
        for (int32_t x = 0; x < left; x++)
            pixels[x] = darkened(pixels[x]);
    }
}

static void draw_dots(dot_grid grid, ras_rect dots, uint32_t color)
{
    const ras_rect area = pixels_of(grid, dots);
    for (int32_t y = area.y0; y < area.y1; y++)
        for (int32_t x = area.x0; x < area.x1; x++)
            *pixel_at(grid, x, y) = color;
}

static void draw_glyph(dot_grid grid, int32_t left, int32_t top, char character, uint32_t color)
{
    for (int32_t y = 0; y < GLYPH_HEIGHT; y++) {
        const char *dots = font_row(character, y);
        for (int32_t x = 0; x < GLYPH_WIDTH; x++)
            if (dots[x] == '#')
                draw_dots(grid, (ras_rect){left + x, top + y, left + x + 1, top + y + 1}, color);
    }
}

static void draw_text(dot_grid grid, int32_t left, int32_t top, const char *text,
                      const uint32_t *color, bool by_word)
{
    for (const char *at = text; *at; at++) {
        color += by_word && *at == ' ';
        if (!utf8_starts_character(*at))
            continue;
        if (*at == *PANEL_SWATCH)
            draw_dots(grid, (ras_rect){left, top, left + COLUMN_DOTS, top + CAPITAL_HEIGHT},
                      *color | OPAQUE);
        else if (*at != ' ')
            draw_glyph(grid, left, top, *at, *color | OPAQUE);
        left += COLUMN_DOTS;
    }
}

static int32_t columns_of(const char *text)
{
    int32_t columns = 0;
    for (; *text; text++)
        columns += utf8_starts_character(*text);
    return columns;
}

static int32_t widest(const char (*texts)[PANEL_COLUMNS], int32_t rows)
{
    int32_t result = 0;
    for (int32_t row = 0; row < rows; row++)
        result = most(result, columns_of(texts[row]));
    return result;
}

void panel_add(panel *table, const char *label, const char *format, ...)
{
    if (table->rows == PANEL_ROWS)
        return;
    snprintf(table->labels[table->rows], PANEL_COLUMNS, "%s", label);
    table->label_colors[table->rows] = LABEL_COLOR;
    va_list arguments;
    va_start(arguments, format);
    format_line(table->values[table->rows++], PANEL_COLUMNS, format, arguments);
    va_end(arguments);
}

void panel_add_key(panel *table, uint32_t color, const char *format, ...)
{
    if (table->rows == PANEL_ROWS)
        return;
    char text[PANEL_COLUMNS];
    va_list arguments;
    va_start(arguments, format);
    format_line(text, sizeof text, format, arguments);
    va_end(arguments);
    panel_add(table, PANEL_SWATCH PANEL_SWATCH, "%s", text);
    panel_color_label(table, color);
}

void panel_add_scale(panel *table, const char *label, const uint32_t *colors, size_t count)
{
    static const char PATCH[] = PANEL_SWATCH PANEL_SWATCH PANEL_SWATCH " ";
    const size_t step = sizeof PATCH - 1;
    if (table->rows == PANEL_ROWS || count == 0 || count * step > PANEL_COLUMNS)
        return;
    char *text = table->values[table->rows];
    panel_add(table, label, "%s", "");
    for (size_t i = 0; i < count; i++)
        memcpy(text + i * step, PATCH, step);
    text[count * step - 1] = '\0';
    panel_color_words(table, colors);
}

void panel_color_label(panel *table, uint32_t color)
{
    table->label_colors[table->rows - 1] = color;
}

void panel_color_words(panel *table, const uint32_t *colors)
{
    table->word_colors[table->rows - 1] = colors;
}

static dot_grid grid_of(const enf_image *canvas)
{
    const int32_t scale =
        least(canvas->width / LEAST_DOTS_ACROSS, canvas->height / LEAST_DOTS_DOWN);
    return (dot_grid){canvas, most(scale, 1)};
}

/* Up to the last blank that fits, or else the last whole character. */
static int32_t row_length(const char *text, int32_t columns)
{
    if (strlen(text) <= (size_t)columns)
        return (int32_t)strlen(text);
    for (int32_t length = columns; length > 0; length--)
        if (text[length] == ' ')
            return length;
    while (columns > 1 && !utf8_starts_character(text[columns]))
        columns--;
    return columns;
}

void panel_add_wrapped(panel *table, const char *label, const char *text, const enf_image *canvas)
{
    const int32_t dots = canvas->width / grid_of(canvas).scale - 2 * (MARGIN_DOTS + PADDING_DOTS);
    const int32_t room = dots / COLUMN_DOTS - GAP_COLUMNS - most((int32_t)strlen(label), 1);
    const int32_t columns = least(most(room, LEAST_WRAPPED_COLUMNS), PANEL_COLUMNS - 1);
    for (; *text; text += strspn(text, " ")) {
        const int32_t length = row_length(text, columns);
        panel_add(table, label, "%.*s", (int)length, text);
        text += length;
    }
}

/* Where a panel begins along one side of the canvas, with so many dots to spare. */
static int32_t start_of(int32_t spare, bool is_centred, bool is_at_end)
{
    return is_centred ? spare / 2 : is_at_end ? spare - MARGIN_DOTS : MARGIN_DOTS;
}

static int32_t indent_of(const panel *table)
{
    const int32_t label_columns = widest(table->labels, table->rows);
    return label_columns ? (label_columns + GAP_COLUMNS) * COLUMN_DOTS : 0;
}

static ras_rect dots_of(const panel *table, panel_corner place, dot_grid grid)
{
    if (table->rows == 0)
        return (ras_rect){0};
    const int32_t width =
        indent_of(table) + widest(table->values, table->rows) * COLUMN_DOTS + 2 * PADDING_DOTS;
    const int32_t height = table->rows * ROW_DOTS + 2 * PADDING_DOTS;
    const int32_t clearance =
        table->rows_below ? table->rows_below * ROW_DOTS + 2 * PADDING_DOTS + MARGIN_DOTS : 0;
    const bool at_right = place == CORNER_TOP_RIGHT || place == CORNER_BOTTOM_RIGHT;
    const bool at_bottom = place == CORNER_BOTTOM_LEFT || place == CORNER_BOTTOM_RIGHT;
    const int32_t left = start_of((grid.canvas->width - table->pixels_beside) / grid.scale - width,
                                  place == NO_CORNER, at_right);
    const int32_t top = start_of(grid.canvas->height / grid.scale - height - clearance,
                                 place == NO_CORNER, at_bottom);
    return (ras_rect){left, top, left + width, top + height};
}

ras_rect panel_area(const panel *table, panel_corner place, const enf_image *canvas)
{
    const dot_grid grid = grid_of(canvas);
    return pixels_of(grid, dots_of(table, place, grid));
}

void panel_draw(const panel *table, panel_corner place, const enf_image *canvas)
{
    const dot_grid grid = grid_of(canvas);
    const ras_rect dots = dots_of(table, place, grid);
    const int32_t left = dots.x0 + PADDING_DOTS, indent = indent_of(table);
    darken(grid, pixels_of(grid, dots));
    for (int32_t row = 0; row < table->rows; row++) {
        /* One dot down, since few letters reach the bottom of their row. */
        const int32_t y = dots.y0 + PADDING_DOTS + row * ROW_DOTS + 1;
        draw_text(grid, left, y, table->labels[row], &table->label_colors[row], false);
        const uint32_t *words = table->word_colors[row];
        draw_text(grid, left + indent, y, table->values[row], words ? words : &VALUE_COLOR,
                  words != NULL);
    }
}

void panel_draw_label(const enf_image *canvas, int32_t x, int32_t y, const char *text,
                      uint32_t color)
{
    const dot_grid grid = grid_of(canvas);
    const int32_t width = columns_of(text) * COLUMN_DOTS + 2 * LABEL_PADDING_DOTS - 1;
    const int32_t height = GLYPH_HEIGHT + LABEL_PADDING_DOTS + 1;
    const int32_t left =
        most(least(x / grid.scale - width / 2, canvas->width / grid.scale - width), 0);
    const int32_t top =
        most(least(y / grid.scale - height / 2, canvas->height / grid.scale - height), 0);
    darken(grid, pixels_of(grid, (ras_rect){left, top, left + width, top + height}));
    draw_text(grid, left + LABEL_PADDING_DOTS, top + LABEL_PADDING_DOTS, text, &color, false);
}
