/* A small bitmap font of the printable ASCII characters. */
#ifndef APP_VIEW_FONT_H
#define APP_VIEW_FONT_H

#include <stdbool.h>
#include <stdint.h>

/* Capitals are seven dots high. The two rows below them are for descenders. */
enum { GLYPH_WIDTH = 5, GLYPH_HEIGHT = 9 };

/* (0, 0) is the top left dot. A character that the font lacks looks like a box. */
bool font_has_dot(char character, int32_t x, int32_t y);

#endif
