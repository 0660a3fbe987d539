/* A small bitmap font of the printable ASCII characters. */
#ifndef INSPECT_FONT_H
#define INSPECT_FONT_H

#include <stddef.h>
#include <stdint.h>

/* The two rows below the capitals are for descenders. */
enum { GLYPH_WIDTH = 5, CAPITAL_HEIGHT = 7, GLYPH_HEIGHT = 9 };

/* The dots of one row, counted from the top: '#' for each that is set. A character that the font
 * lacks looks like a box. */
const char *font_row(char character, int32_t y);

#endif
