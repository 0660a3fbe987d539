/* White space may surround any value of a Collada file, and does in those from Cinema 4D or from a
 * formatter. Assimp 5.2 refuses a colour that starts with some, takes such an up axis for y, and
 * keeps it in the name of an image. */
#include "formats/assimp/collada.h"

#include "base/prefix.h"

#include <string.h>

static const char WHITE_SPACE[] = " \t\r\n";

static size_t length_through(const char *text, const char *closer)
{
    const char *found = strstr(text, closer);
    return found ? (size_t)(found - text) + strlen(closer) : strlen(text);
}

/* Of the tag, comment or literal section that starts a text. A quoted value may hold a >. */
static size_t markup_length(const char *markup)
{
    if (starts_with(markup, "<!--"))
        return length_through(markup, "-->");
    if (starts_with(markup, "<![CDATA["))
        return length_through(markup, "]]>");
    const char *at = markup + strcspn(markup, ">\"'");
    while (*at == '"' || *at == '\'') {
        at += 1 + length_through(at + 1, *at == '"' ? "\"" : "'");
        at += strcspn(at, ">\"'");
    }
    return (size_t)(at - markup) + (*at == '>');
}

void collada_trim(byte_buffer *xml)
{
    uint8_t *out = xml->bytes;
    for (const char *at = (const char *)xml->bytes; *at;) {
        at += strspn(at, WHITE_SPACE);
        const size_t length = *at == '<' ? markup_length(at) : strcspn(at, "<");
        size_t kept = length;
        while (kept > 0 && strchr(WHITE_SPACE, at[kept - 1]))
            kept--;
        memmove(out, at, kept);
        out += kept;
        at += length;
    }
    buffer_end_at(xml, out);
}
