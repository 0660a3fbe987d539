#include "formats/markup.h"

#include "base/utf8.h"
#include "formats/image.h"

#include <stdlib.h>
#include <string.h>

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
static bool is_xml_character(const char *bytes)
{
    return (uint8_t)*bytes >= ' ' && strncmp(bytes, "\xef\xbf\xbe", 3) != 0 &&
           strncmp(bytes, "\xef\xbf\xbf", 3) != 0;
}

void markup_write_text(FILE *stream, const char *text)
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

bool markup_close_memory(FILE *stream, bool written)
{
    written = written && !ferror(stream);
    return fclose(stream) == 0 && written;
}

/* RFC 4648. */
static void write_base64(FILE *stream, const uint8_t *bytes, size_t size)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? bytes[at + i] : 0U);
        char text[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i < sizeof text && at + i <= size; i++)
            text[i] = DIGITS[group >> (18 - 6 * i) & 63];
        fwrite(text, 1, sizeof text, stream);
    }
}

bool markup_write_picture(FILE *stream, const enf_image *image)
{
    char *png = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&png, &size);
    const bool encoded =
        memory && markup_close_memory(memory, image_write_png(image, memory)) && png;
    if (encoded) {
        fputs("\"data:image/png;base64,", stream);
        write_base64(stream, (const uint8_t *)png, size);
        fputc('"', stream);
    }
    free(png);
    return encoded;
}
