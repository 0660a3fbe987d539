/* Telling well-formed UTF-8 from other bytes, for formats that allow nothing else. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The length of the well-formed sequence at `bytes`, or 0. It reads no further than a NUL. */
size_t utf8_length(const uint8_t *bytes);

/* False for the later bytes of a character, which takes one column in all. */
static inline bool utf8_starts_character(char byte)
{
    return ((uint8_t)byte & 0xc0) != 0x80;
}

#endif
