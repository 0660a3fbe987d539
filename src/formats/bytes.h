/* Bytes in memory, in an order that is the same on every machine: least significant first. */
#ifndef FORMATS_BYTES_H
#define FORMATS_BYTES_H

#include "base/error.h"

/* Bytes that grow. A zeroed buffer is empty; free `bytes` to be rid of it. Once memory has run out
 * it takes no more, so a writer need only ask at its end. A NUL always follows the last byte. */
typedef struct {
    uint8_t *bytes;
    size_t size, capacity;
    bool failed;
} byte_buffer;

/* Adds `count` bytes for the caller to fill. NULL if memory ran out. */
uint8_t *buffer_extend(byte_buffer *buffer, size_t count);
/* Gives back the bytes from `end` on. */
void buffer_end_at(byte_buffer *buffer, uint8_t *end);

void put_bytes(byte_buffer *buffer, const void *bytes, size_t count);
void put_word(byte_buffer *buffer, uint32_t word);
void put_long(byte_buffer *buffer, uint64_t value);
void put_double(byte_buffer *buffer, double value);
/* An array of uint32_t or of float. */
void put_words(byte_buffer *buffer, const void *words, size_t count);

/* Not for fractions, whose decimal mark would be the locale's. */
void put_text(byte_buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* A finite number in decimal, with few digits, but enough for text_number() to give it back. */
void put_decimal(byte_buffer *buffer, double value);

/* The inverse of put_words(). */
void load_words(void *words, const uint8_t *bytes, size_t count);

/* It finds accidents, not forgeries. Files hold it, so it may never change. */
uint64_t bytes_checksum(const uint8_t *bytes, size_t size);

static inline uint32_t load_word(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline uint64_t load_long(const uint8_t *bytes)
{
    return load_word(bytes) | (uint64_t)load_word(bytes + 4) << 32;
}

static inline void store_word(uint8_t *bytes, uint32_t word)
{
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
    bytes[2] = (uint8_t)(word >> 16);
    bytes[3] = (uint8_t)(word >> 24);
}

static inline void store_long(uint8_t *bytes, uint64_t value)
{
    store_word(bytes, (uint32_t)value);
    store_word(bytes + 4, (uint32_t)(value >> 32));
}

#endif
