#include "formats/markup.h"

#include "base/utf8.h"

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
