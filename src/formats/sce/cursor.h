/* Reading bytes that may be cut short. */
#ifndef SCE_CURSOR_H
#define SCE_CURSOR_H

#include "formats/bytes.h"

#include <string.h>

/* The bytes that are left. Reading past their end gives zeros, and is remembered. */
typedef struct {
    const uint8_t *at;
    size_t left;
    bool overran;
} cursor;

static inline const uint8_t *take_bytes(cursor *in, uint64_t count)
{
    in->overran = in->overran || count > in->left;
    if (in->overran)
        return NULL;
    in->at += count;
    in->left -= (size_t)count;
    return in->at - count;
}

static inline uint32_t take_word(cursor *in)
{
    const uint8_t *bytes = take_bytes(in, sizeof(uint32_t));
    return bytes ? load_word(bytes) : 0;
}

static inline uint64_t take_long(cursor *in)
{
    const uint8_t *bytes = take_bytes(in, sizeof(uint64_t));
    return bytes ? load_long(bytes) : 0;
}

static inline double take_double(cursor *in)
{
    const uint64_t bits = take_long(in);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
