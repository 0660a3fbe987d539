/* How depths and objects are kept in the 24 bits of an image's red, green and blue. People keep
 * such images in their tests: any change here breaks them all. */
#ifndef BASE_BUFFERS_H
#define BASE_BUFFERS_H

#include "base/error.h"

enum { NO_DEPTH = 0, DEPTH_STEPS_PER_METRE = 1000 };

/* An object's number times the first, modulo 2^24, is its colour; and a colour times the second is
 * the number again. The first is 2^24 over the golden ratio, which sets neighbours far apart. */
static const uint32_t COLOR_PER_NUMBER = 0x9e3779, NUMBER_PER_COLOR = 0xb382c9;

static inline bool buffer_check(enf_buffer buffer, enf_error *error)
{
    return (uint32_t)buffer <= ENF_BUFFER_OBJECTS ||
           FAIL(error, ENF_ERROR_ARGUMENT, "there is no such buffer");
}

#endif
