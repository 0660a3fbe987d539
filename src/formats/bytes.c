/* Filling a buffer with binary values and with text, and summing it up. */
#include "formats/bytes.h"

#include "base/hash.h"
#include "formats/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint8_t *buffer_extend(byte_buffer *buffer, size_t count)
{
    buffer->failed = buffer->failed || count >= SIZE_MAX / 2 - buffer->size;
    if (buffer->failed)
        return NULL;
    const size_t size = buffer->size + count;
    if (size >= buffer->capacity) {
        const size_t capacity = size + size / 2 + 1;
        uint8_t *moved = realloc(buffer->bytes, capacity);
        buffer->failed = !moved;
        if (!moved)
            return NULL;
        buffer->bytes = moved;
        buffer->capacity = capacity;
    }
    buffer->size = size;
    buffer->bytes[size] = '\0';
    return buffer->bytes + size - count;
}

void buffer_end_at(byte_buffer *buffer, uint8_t *end)
{
    buffer->size = (size_t)(end - buffer->bytes);
    *end = '\0';
}

/* ---- Binary values ---- */

void put_bytes(byte_buffer *buffer, const void *bytes, size_t count)
{
    uint8_t *room = buffer_extend(buffer, count);
    if (room && count > 0)
        memcpy(room, bytes, count);
}

void put_word(byte_buffer *buffer, uint32_t word)
{
    put_words(buffer, &word, 1);
}

void put_long(byte_buffer *buffer, uint64_t value)
{
    put_word(buffer, (uint32_t)value);
    put_word(buffer, (uint32_t)(value >> 32));
}

void put_double(byte_buffer *buffer, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_long(buffer, bits);
}

void put_words(byte_buffer *buffer, const void *words, size_t count)
{
    uint8_t *room = buffer_extend(buffer, count * sizeof(uint32_t));
    for (size_t i = 0; room && i < count; i++) {
        uint32_t word;
        memcpy(&word, (const uint8_t *)words + i * sizeof word, sizeof word);
        store_word(room + i * sizeof word, word);
    }
}

void load_words(void *words, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t word = load_word(bytes + i * sizeof word);
        memcpy((uint8_t *)words + i * sizeof word, &word, sizeof word);
    }
}

/* ---- Text ---- */

/* Any decimal of 15 digits survives in a double, and 17 tell any two doubles apart. */
enum { FEWEST_DIGITS = 15, MOST_DIGITS = 17, NUMBER_BYTES = 48, MOST_LEADING_ZEROS = 5 };

void put_text(byte_buffer *buffer, const char *format, ...)
{
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    char *room = (char *)buffer_extend(buffer, length);
    if (room)
        vsnprintf(room, length + 1, format, again);
    va_end(again);
    va_end(arguments);
}

/* A positive number as d.ddd x 10^exponent, with no zeros at the end. */
typedef struct {
    char digits[MOST_DIGITS + 1];
    int count, exponent;
} scientific;

/* Only the digits are taken from printf: the mark between them is the locale's. */
static scientific rounded_to(double magnitude, int digit_count)
{
    char printed[NUMBER_BYTES];
    snprintf(printed, sizeof printed, "%.*e", digit_count - 1, magnitude);
    scientific number = {.count = 0};
    const char *at = printed;
    for (; *at != 'e'; at++)
        if (text_is_digit(*at))
            number.digits[number.count++] = *at;
    number.exponent = (int)strtol(at + 1, NULL, 10);
    while (number.count > 1 && number.digits[number.count - 1] == '0')
        number.digits[--number.count] = '\0';
    return number;
}

static void spell(const scientific *number, char text[NUMBER_BYTES])
{
    static const char ZEROS[] = "00000000000000000";
    const char *digits = number->digits;
    const int whole = number->exponent + 1; /* the digits before the point */
    if (whole < -MOST_LEADING_ZEROS || whole > FEWEST_DIGITS)
        snprintf(text, NUMBER_BYTES, "%c%s%se%d", digits[0], digits[1] ? "." : "", digits + 1,
                 number->exponent);
    else if (whole <= 0)
        snprintf(text, NUMBER_BYTES, "0.%.*s%s", -whole, ZEROS, digits);
    else if (whole >= number->count)
        snprintf(text, NUMBER_BYTES, "%s%.*s", digits, whole - number->count, ZEROS);
    else
        snprintf(text, NUMBER_BYTES, "%.*s.%s", whole, digits, digits + whole);
}

void put_decimal(byte_buffer *buffer, double value)
{
    char text[NUMBER_BYTES] = "0";
    const double magnitude = isfinite(value) ? fabs(value) : 0;
    double read_back = 0;
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS && read_back != magnitude; digits++) {
        const scientific number = rounded_to(magnitude, digits);
        spell(&number, text);
        const char *cursor = text;
        (void)text_number(&cursor, &read_back); /* rounding up may overflow: then try more digits */
    }
    put_text(buffer, "%s%s", value < 0 ? "-" : "", text);
}

/* ---- The checksum ---- */

/* Independent chains, so that the processor can overlap their multiplications. */
enum { CHAINS = 4, BLOCK_BYTES = CHAINS * sizeof(uint64_t) };

uint64_t bytes_checksum(const uint8_t *bytes, size_t size)
{
    uint64_t first = 1, second = 2, third = 3, fourth = 4;
    size_t done = 0;
    for (; size - done >= BLOCK_BYTES; done += BLOCK_BYTES) {
        first = hash_absorb(first, load_long(bytes + done));
        second = hash_absorb(second, load_long(bytes + done + 8));
        third = hash_absorb(third, load_long(bytes + done + 16));
        fourth = hash_absorb(fourth, load_long(bytes + done + 24));
    }
    for (; done < size; done++)
        first = hash_absorb(first, bytes[done]);
    return hash_absorb(hash_absorb(hash_absorb(hash_absorb(size, first), second), third), fourth);
}
