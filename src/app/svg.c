/* Writing the frame and the text of an SVG file. */
#include "app/svg.h"

#include "formats/markup.h"

#include <math.h>

void svg_text(FILE *stream, const char *style, double x, double y, const char *text)
{
    fprintf(stream, "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">", style, x, y);
    markup_write_text(stream, text);
    fputs("</text>\n", stream);
}

void svg_begin(FILE *stream, int width, int height, const char *title, const char *style)
{
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
            "%d\">\n<title>",
            width, height, width, height);
    markup_write_text(stream, title);
    fprintf(stream, "</title>\n<style>\n%s</style>\n", style);
    fputs("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", stream);
}

bool svg_end(FILE *stream)
{
    fputs("</svg>\n", stream);
    return !ferror(stream);
}

double svg_round_step(double range, double steps)
{
    const double power = pow(10, floor(log10(range / steps))), wanted = range / steps / power;
    return power * (wanted <= 1 ? 1 : wanted <= 2 ? 2 : wanted <= 5 ? 5 : 10);
}
