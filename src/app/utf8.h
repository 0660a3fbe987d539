/* Telling well-formed UTF-8 from other bytes, for formats that allow nothing else. */
#ifndef APP_UTF8_H
#define APP_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* The length of the well-formed sequence at `bytes`, or 0. It reads no further than a NUL. */
size_t utf8_length(const uint8_t *bytes);

#endif
