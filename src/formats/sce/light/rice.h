/* Streams of bits, lowest first, and the codes of Rice (1979) for numbers that are mostly small. */
#ifndef SCE_LIGHT_RICE_H
#define SCE_LIGHT_RICE_H

#include "formats/sce/cursor.h"

/* A number whose high part reaches this is written in full. */
enum { RICE_ESCAPE = 20 };

/* It follows the mean of the latest numbers, and so knows how many low bits to write plainly. */
typedef struct {
    uint32_t sum; /* about eight times that mean */
} rice_model;

static inline uint32_t bit_length(uint32_t number)
{
    return number ? 32 - (uint32_t)__builtin_clz(number) : 0;
}

static inline uint32_t rice_low_bits(const rice_model *model)
{
    return bit_length(model->sum >> 4);
}

static inline void rice_learn(rice_model *model, uint32_t number)
{
    model->sum += (number < UINT16_MAX ? number : UINT16_MAX) - (model->sum >> 3);
}

/* 0, -1, 1, -2 and so on become 0, 1, 2, 3. Differences wrap around, so none can overflow. */
static inline uint32_t fold_sign(uint32_t difference)
{
    return difference << 1 ^ (0 - (difference >> 31));
}

static inline uint32_t unfold_sign(uint32_t folded)
{
    return folded >> 1 ^ (0 - (folded & 1));
}

typedef struct {
    byte_buffer *out;
    uint64_t bits;
    uint32_t count;
} bit_writer;

/* `value` has no more than `count` bits, and that is at most 32. */
static inline void put_bits(bit_writer *writer, uint32_t value, uint32_t count)
{
    writer->bits |= (uint64_t)value << writer->count;
    writer->count += count;
    if (writer->count >= 32) {
        put_word(writer->out, (uint32_t)writer->bits);
        writer->bits >>= 32;
        writer->count -= 32;
    }
}

/* Fills the last word with zeros. */
static inline void end_bits(bit_writer *writer)
{
    put_bits(writer, 0, (32 - writer->count) % 32);
}

static inline void put_rice(bit_writer *writer, rice_model *model, uint32_t number)
{
    const uint32_t low_bits = rice_low_bits(model), high = number >> low_bits;
    if (high < RICE_ESCAPE) {
        put_bits(writer, 1U << high, high + 1);
        put_bits(writer, number & ((1U << low_bits) - 1), low_bits);
    } else {
        put_bits(writer, 0, RICE_ESCAPE);
        put_bits(writer, number, 32);
    }
    rice_learn(model, number);
}

/* Past the end it reads zeros. */
typedef struct {
    cursor in;
    uint64_t bits;
    uint32_t count;
    uint32_t missing; /* of the bits in hand, those that came from past the end; it only grows */
} bit_reader;

static inline void fill_bits(bit_reader *reader)
{
    if (reader->count >= 32)
        return;
    reader->bits |= (uint64_t)take_word(&reader->in) << reader->count;
    reader->count += 32;
    reader->missing += reader->in.overran && reader->missing < 64 ? 32 : 0;
}

static inline bool bits_overran(const bit_reader *reader)
{
    return reader->missing > reader->count;
}

static inline uint32_t take_bits(bit_reader *reader, uint32_t count)
{
    fill_bits(reader);
    const uint32_t value = (uint32_t)(reader->bits & (((uint64_t)1 << count) - 1));
    reader->bits >>= count;
    reader->count -= count;
    return value;
}

static inline uint32_t take_rice(bit_reader *reader, rice_model *model)
{
    fill_bits(reader);
    const uint32_t low_bits = rice_low_bits(model);
    const uint32_t high = (uint32_t)__builtin_ctzll(reader->bits | 1U << RICE_ESCAPE);
    take_bits(reader, high + (high < RICE_ESCAPE));
    const uint32_t number =
        high < RICE_ESCAPE ? high << low_bits | take_bits(reader, low_bits) : take_bits(reader, 32);
    rice_learn(model, number);
    return number;
}

#endif
