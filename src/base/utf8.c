/* Well-formed UTF-8, by table 3-7 of the Unicode Standard. */
#include "base/utf8.h"

/* The second byte's range shuts out overlong forms, surrogates and what lies beyond U+10FFFF. */
size_t utf8_length(const uint8_t *bytes)
{
    const uint8_t lead = bytes[0];
    if (lead < 0x80)
        return 1;
    if (lead < 0xc2 || lead > 0xf4)
        return 0;
    const uint8_t least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    const uint8_t most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    if (bytes[1] < least || bytes[1] > most)
        return 0;
    const size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (size_t index = 2; index < length; index++)
        if (bytes[index] < 0x80 || bytes[index] > 0xbf)
            return 0;
    return length;
}
