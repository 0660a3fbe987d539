/* A table of labels and values, drawn on a darkened patch in a corner of a frame. */
#ifndef INSPECT_PANEL_H
#define INSPECT_PANEL_H

#include "base/error.h"
#include "raster/raster.h"

enum { PANEL_ROWS = 32, PANEL_COLUMNS = 80 };

/* In a label, a patch of solid colour as wide as a letter. */
#define PANEL_SWATCH "\x7f"

/* Start from a zeroed one. What does not fit is left out. */
typedef struct {
    char labels[PANEL_ROWS][PANEL_COLUMNS];
    char values[PANEL_ROWS][PANEL_COLUMNS];
    uint32_t label_colors[PANEL_ROWS];
    const uint32_t *word_colors[PANEL_ROWS]; /* or NULL */
    int32_t rows;
    int32_t rows_below;    /* of another panel, to stay clear of */
    int32_t pixels_beside; /* at the right edge, likewise */
} panel;

typedef enum {
    CORNER_TOP_LEFT,
    CORNER_TOP_RIGHT,
    CORNER_BOTTOM_LEFT,
    CORNER_BOTTOM_RIGHT,
    NO_CORNER
} panel_corner;

void panel_add(panel *table, const char *label, const char *format, ...) PRINTF_LIKE(3, 4);

/* A row of a legend, whose label is a patch of the colour that it explains. */
void panel_add_key(panel *table, uint32_t color, const char *format, ...) PRINTF_LIKE(3, 4);

/* A row of patches, one to every four letters. The colours must last until it is drawn. */
void panel_add_scale(panel *table, const char *label, const uint32_t *colors, size_t count);

/* Gives the label of the last row a colour of its own, 0xAARRGGBB. */
void panel_color_label(panel *table, uint32_t color);

/* Gives each word of the last row's value a colour. They must last until the panel is drawn. */
void panel_color_words(panel *table, const uint32_t *colors);

/* Adds a text in as many rows as it takes on this canvas, each under the same label. */
void panel_add_wrapped(panel *table, const char *label, const char *text, const enf_image *canvas);

/* The pixels that a panel covers: none if it is empty. NO_CORNER is the middle. */
ras_rect panel_area(const panel *table, panel_corner place, const enf_image *canvas);
void panel_draw(const panel *table, panel_corner place, const enf_image *canvas);

/* One text on a patch of its own, as near to centred on a pixel as the canvas allows. */
void panel_draw_label(const enf_image *canvas, int32_t x, int32_t y, const char *text,
                      uint32_t color);

#endif
