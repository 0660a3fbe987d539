/* Turning a text file, however it was saved, into lines of UTF-8. */
#include "formats/text.h"

#include "base/array.h"
#include "formats/file.h"

#include <stdlib.h>
#include <string.h>

enum {
    DOS_END_OF_FILE = 0x1a,
    FIRST_NON_ASCII = 0x80,
    NO_BREAK_SPACE = 0xa0,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    LAST_SURROGATE = 0xdfff,
    BYTE_ORDER_MARK = 0xfeff,
    REPLACEMENT_CHARACTER = 0xfffd,
    FIRST_ASTRAL = 0x10000,
    LAST_CHARACTER = 0x10ffff,
};

/* The worst case is a legacy byte, such as the euro sign, that takes three bytes of UTF-8. */
enum { MOST_GROWTH = 3, MOST_CHARACTER_BYTES = 4, MOST_QUOTED_BYTES = 40 };

/* Windows-1252 from 0x80 to 0x9f. Elsewhere its bytes are Unicode's own numbers. */
static const uint16_t WINDOWS_1252[] = {
    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};

typedef struct {
    const uint8_t *at, *end;
    uint32_t unit_bytes; /* 1, 2 or 4 */
    bool big_endian;
} decoder;

/* Our formats start with a byte-order mark or with ASCII, whose zero bytes tell as much. */
static decoder decoder_for(const uint8_t *bytes, size_t size)
{
    decoder text = {.at = bytes, .end = bytes + size, .unit_bytes = 1};
    if (size < 2 || size % 2 != 0)
        return text;
    const bool little = (bytes[0] == 0xff && bytes[1] == 0xfe) || bytes[1] == 0;
    text.big_endian = (bytes[0] == 0xfe && bytes[1] == 0xff) || bytes[0] == 0;
    if (little || text.big_endian) {
        const uint8_t *upper_half = text.big_endian ? bytes : bytes + 2;
        text.unit_bytes = size % 4 == 0 && upper_half[0] == 0 && upper_half[1] == 0 ? 4 : 2;
    }
    return text;
}

static bool is_character(uint32_t code)
{
    return code < HIGH_SURROGATE || (code > LAST_SURROGATE && code <= LAST_CHARACTER);
}

static uint32_t take_unit(decoder *text)
{
    uint32_t unit = 0;
    for (uint32_t i = 0; i < text->unit_bytes; i++)
        unit = unit << 8 | text->at[text->big_endian ? i : text->unit_bytes - 1 - i];
    text->at += text->unit_bytes;
    return unit;
}

static uint32_t take_wide(decoder *text)
{
    const uint32_t unit = take_unit(text);
    if (unit >= HIGH_SURROGATE && unit < LOW_SURROGATE && text->at < text->end) {
        decoder ahead = *text;
        const uint32_t low = take_unit(&ahead);
        if (low >= LOW_SURROGATE && low <= LAST_SURROGATE) {
            *text = ahead;
            return FIRST_ASTRAL + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
        }
    }
    return is_character(unit) ? unit : REPLACEMENT_CHARACTER;
}

/* The bytes that follow the first in a character's UTF-8. */
static uint32_t trail_length(uint32_t code)
{
    return code < FIRST_NON_ASCII ? 0 : code < 0x800 ? 1 : code < FIRST_ASTRAL ? 2 : 3;
}

static uint32_t take_narrow(decoder *text)
{
    const uint32_t lead = *text->at++;
    if (lead < FIRST_NON_ASCII)
        return lead;
    const uint32_t trail = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    bool valid = lead >= 0xc0 && lead < 0xf8 && (size_t)(text->end - text->at) >= trail;
    uint32_t code = lead & 0x3fU >> trail;
    for (uint32_t i = 0; valid && i < trail; i++) {
        valid = (text->at[i] & 0xc0) == 0x80;
        code = code << 6 | (text->at[i] & 0x3fU);
    }
    if (valid && trail_length(code) == trail && is_character(code)) {
        text->at += trail;
        return code;
    }
    const uint32_t row = lead - FIRST_NON_ASCII;
    return row < COUNT_OF(WINDOWS_1252) ? WINDOWS_1252[row] : lead;
}

char *text_put_utf8(char *out, uint32_t code)
{
    static const uint8_t LEADS[] = {0x00, 0xc0, 0xe0, 0xf0};
    uint32_t trail = trail_length(code);
    *out++ = (char)(LEADS[trail] | code >> 6 * trail);
    while (trail-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * trail & 0x3f));
    return out;
}

/* False for a NUL amid the text, which means binary data; the output then ends there. As padding
 * at the end it is harmless. */
static bool transcode(decoder text, char *out)
{
    uint32_t previous = '\n';
    while (text.at < text.end) {
        const uint32_t code = text.unit_bytes == 1 ? take_narrow(&text) : take_wide(&text);
        if (previous == 0 && code != 0)
            return false;
        const bool dropped = code == BYTE_ORDER_MARK || code == DOS_END_OF_FILE ||
                             (code == '\n' && previous == '\r');
        if (!dropped)
            out = text_put_utf8(out, code == '\r' ? '\n' : code == NO_BREAK_SPACE ? ' ' : code);
        previous = code;
    }
    *out = '\0';
    return true;
}

static size_t count_lines(const char *text)
{
    size_t lines = 1;
    for (; (text = strchr(text, '\n')); text++)
        lines++;
    return lines;
}

static bool has_wide_mark(const uint8_t *bytes, size_t size)
{
    return size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0);
}

char *text_decode(const uint8_t *bytes, size_t size, const char *name, enf_error *error)
{
    char *text = size < SIZE_MAX / MOST_GROWTH ? malloc(size * MOST_GROWTH + 1) : NULL;
    if (!text) {
        fail_memory(error);
        return NULL;
    }
    if (transcode(decoder_for(bytes, size), text))
        return text;
    if (has_wide_mark(bytes, size) && size % 2 != 0)
        error_fill(error, ENF_ERROR_FORMAT, "%s: this UTF-16 text ends inside a character", name);
    else
        error_fill(error, ENF_ERROR_FORMAT, "%s: holds binary data, not text, in line %zu", name,
                   count_lines(text));
    free(text);
    return NULL;
}

/* Most files, and nearly all large ones, need no copy. */
static bool is_plain_ascii(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = bytes[i];
        if ((byte < ' ' || byte >= FIRST_NON_ASCII) && byte != '\n' && byte != '\t')
            return false;
    }
    return true;
}

char *text_read(const char *path, enf_error *error)
{
    size_t size;
    uint8_t *bytes = file_read(path, &size, error);
    if (!bytes || is_plain_ascii(bytes, size))
        return (char *)bytes;
    char *text = text_decode(bytes, size, path, error);
    free(bytes);
    return text;
}

char *text_take_line(char **cursor)
{
    char *line = *cursor;
    if (!*line)
        return NULL;
    char *end = strchr(line, '\n');
    *cursor = end ? end + 1 : line + strlen(line);
    if (end)
        *end = '\0';
    return line;
}

char *text_trim(char *text)
{
    while (text_is_blank(*text))
        text++;
    size_t length = strlen(text);
    while (length > 0 && text_is_blank(text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}

static int lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool text_starts_caseless(const char *text, const char *start)
{
    while (*start && lower_case(*text) == lower_case(*start))
        text++, start++;
    return !*start;
}

bool text_equals_caseless(const char *a, const char *b)
{
    return text_starts_caseless(a, b) && !a[strlen(b)];
}

uint32_t text_take_character(const char **cursor)
{
    const uint8_t *start = (const uint8_t *)*cursor;
    decoder text = {.at = start, .end = start + strnlen(*cursor, MOST_CHARACTER_BYTES)};
    const uint32_t code = take_narrow(&text);
    *cursor += text.at - start;
    return code == NO_BREAK_SPACE ? ' ' : code;
}

int text_quoted_length(const char *word)
{
    size_t length = text_word_length(word);
    if (length > MOST_QUOTED_BYTES) {
        length = MOST_QUOTED_BYTES;
        while (length > 0 && (word[length] & 0xc0) == 0x80) /* not inside a character */
            length--;
    }
    return (int)length;
}
