/* A small bitmap font of the printable ASCII characters. */
#ifndef APP_VIEW_FONT_H
#define APP_VIEW_FONT_H

#include <stddef.h>
#include <stdint.h>

/* Capitals are seven dots high. The two rows below them are for descenders. */
enum { GLYPH_WIDTH = 5, GLYPH_HEIGHT = 9 };

/* The dots of one row, counted from the top: '#' for each that is set. A character that the font
 * lacks looks like a box. */
const char *font_row(char character, int32_t y);

#endif
