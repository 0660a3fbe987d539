/* A mutation that keeps a text's syntax, and so gets past its parser. */
#include "formats/text.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

static const char *const NOTABLE[] = {
    "0",      "-0",         "1",          "-1",    "2",     "3",      "0.5",     "-0.5",
    "7",      "90",         "180",        "0.1",   "0.001", "1e-6",   "1e-9",    "1e-30",
    "1e-320", "0.999999",   "1000",       "65536", "1e6",   "-1e6",   "1e9",     "-1e9",
    "3e38",   "2147483647", "4294967295", "1e20",  "1e300", "-1e300", "1.000001"};

static bool is_in_number(uint8_t byte)
{
    return text_is_digit((char)byte) || byte == '.' || byte == '-';
}

size_t replace_number(uint8_t *text, size_t size, size_t room, uint32_t chance)
{
    const char *number = NOTABLE[chance % COUNT_OF(NOTABLE)];
    size_t start = size ? chance / COUNT_OF(NOTABLE) % size : 0;
    while (start < size && !text_is_digit((char)text[start]))
        start++;
    size_t end = start;
    while (end < size && is_in_number(text[end]))
        end++;
    while (start > 0 && is_in_number(text[start - 1]))
        start--;
    const size_t length = strlen(number), changed = size - (end - start) + length;
    if (changed > room)
        return size;
    memmove(text + start + length, text + end, size - end);
    memcpy(text + start, number, length); /* NOLINT(*-not-null-terminated-result) */
    return changed;
}
