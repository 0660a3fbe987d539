/* Writing the frame and the text of an SVG file. */
#include "app/svg.h"

#include "app/utf8.h"

#include <math.h>
#include <string.h>

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
static bool is_xml_character(const char *bytes)
{
    return (uint8_t)*bytes >= ' ' && strncmp(bytes, "\xef\xbf\xbe", 3) != 0 &&
           strncmp(bytes, "\xef\xbf\xbf", 3) != 0;
}

static void write_escaped(FILE *stream, const char *text)
{
    for (const char *at = text; *at;) {
        const size_t length = utf8_length((const uint8_t *)at);
        if (length == 0 || !is_xml_character(at))
            fputs("&#xfffd;", stream);
        else if (strchr("<>&", *at))
            fprintf(stream, "&#%d;", *at);
        else
            fwrite(at, 1, length, stream);
        at += length ? length : 1;
    }
}

void svg_text(FILE *stream, const char *style, double x, double y, const char *text)
{
    fprintf(stream, "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">", style, x, y);
    write_escaped(stream, text);
    fputs("</text>\n", stream);
}

void svg_begin(FILE *stream, int width, int height, const char *title, const char *style)
{
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
            "%d\">\n<title>",
            width, height, width, height);
    write_escaped(stream, title);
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
