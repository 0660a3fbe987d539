/* What charts and plans share in writing SVG. Their texts may hold any bytes. */
#ifndef APP_SVG_H
#define APP_SVG_H

#include <stdbool.h>
#include <stdio.h>

/* Opens a white page with a style sheet. */
void svg_begin(FILE *stream, int width, int height, const char *title, const char *style);
/* False if any write to the stream has failed. */
bool svg_end(FILE *stream);

/* `style` names classes of the style sheet. */
void svg_text(FILE *stream, const char *style, double x, double y, const char *text);

/* For a scale: the least of 1, 2 and 5 times a power of ten that covers a range in so many steps.
 */
double svg_round_step(double range, double steps);

#endif
