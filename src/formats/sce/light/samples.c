/* One side's samples, much as in LOCO-I (Weinberger, Seroussi and Sapiro, 1996): each is predicted
 * from those to its left and above, and the error is written in a code that suits how much those
 * differ. Red and blue are written as they differ from green's error. A sample that repeats the
 * last is followed by the count of further repeats. */
#include "formats/sce/light/codes.h"

#include "formats/sce/light/rice.h"

#include <stdlib.h>

enum { CHANNELS = 3, GREEN = 1, ROUGHNESS_LEVELS = 8, LONGEST_RUN = 255 };

typedef struct {
    rice_model exponent, run;
    rice_model errors[ROUGHNESS_LEVELS][CHANNELS];
} sample_models;

typedef struct {
    light_sample left, above, diagonal;
} neighbourhood;

typedef struct {
    uint32_t mantissas[CHANNELS];
    uint32_t roughness;
} prediction;

/* A vertex, or a texel of the first row, has only the sample before it. */
static neighbourhood neighbours_of(const light_layout *layout, const light_sample *samples,
                                   size_t index)
{
    const size_t width = (size_t)layout->width;
    const light_sample left = index ? samples[index - 1] : 0;
    return index > width && index < width * (size_t)layout->height
               ? (neighbourhood){left, samples[index - width], samples[index - width - 1]}
               : (neighbourhood){left, left, left};
}

static uint32_t exponent_of(light_sample sample)
{
    return sample >> CHANNELS * SAMPLE_MANTISSA_BITS;
}

/* What a channel's mantissa would be under another exponent. */
static int32_t mantissa_at(light_sample sample, uint32_t channel, uint32_t exponent)
{
    const uint64_t own = sample >> channel * SAMPLE_MANTISSA_BITS & SAMPLE_GREATEST_MANTISSA;
    const uint64_t mantissa = own << exponent_of(sample) >> exponent;
    return mantissa < SAMPLE_GREATEST_MANTISSA ? (int32_t)mantissa : SAMPLE_GREATEST_MANTISSA;
}

static prediction predict(neighbourhood around, uint32_t exponent)
{
    prediction guess = {.roughness = 0};
    for (uint32_t channel = 0; channel < CHANNELS; channel++) {
        const int32_t left = mantissa_at(around.left, channel, exponent);
        const int32_t above = mantissa_at(around.above, channel, exponent);
        const int32_t diagonal = mantissa_at(around.diagonal, channel, exponent);
        const int32_t low = left < above ? left : above, high = left < above ? above : left;
        const int32_t sloped = left + above - diagonal;
        guess.mantissas[channel] = (uint32_t)(sloped < low ? low : sloped > high ? high : sloped);
        if (channel == GREEN)
            guess.roughness = bit_length((uint32_t)(abs(left - diagonal) + abs(above - diagonal)));
    }
    guess.roughness = guess.roughness < ROUGHNESS_LEVELS ? guess.roughness : ROUGHNESS_LEVELS - 1;
    return guess;
}

/* Green is first, since the others lean on it. */
static const uint32_t CHANNEL_ORDER[CHANNELS] = {GREEN, 0, 2};

static void put_sample(bit_writer *writer, sample_models *models, neighbourhood around,
                       light_sample sample)
{
    const uint32_t exponent = exponent_of(sample);
    put_rice(writer, &models->exponent, fold_sign(exponent - exponent_of(around.left)));
    const prediction guess = predict(around, exponent);
    uint32_t green_error = 0;
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const uint32_t channel = CHANNEL_ORDER[i];
        const uint32_t error =
            (uint32_t)mantissa_at(sample, channel, exponent) - guess.mantissas[channel];
        put_rice(writer, &models->errors[guess.roughness][i], fold_sign(error - green_error));
        green_error = channel == GREEN ? error : green_error;
    }
}

/* Any bits give some sample. */
static light_sample take_sample(bit_reader *reader, sample_models *models, neighbourhood around)
{
    const uint32_t step = unfold_sign(take_rice(reader, &models->exponent));
    const uint32_t exponent = (exponent_of(around.left) + step) & SAMPLE_GREATEST_EXPONENT;
    const prediction guess = predict(around, exponent);
    light_sample sample = exponent << CHANNELS * SAMPLE_MANTISSA_BITS;
    uint32_t green_error = 0;
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const uint32_t channel = CHANNEL_ORDER[i];
        const uint32_t error =
            green_error + unfold_sign(take_rice(reader, &models->errors[guess.roughness][i]));
        sample |= ((guess.mantissas[channel] + error) & SAMPLE_GREATEST_MANTISSA)
                  << channel * SAMPLE_MANTISSA_BITS;
        green_error = channel == GREEN ? error : green_error;
    }
    return sample;
}

void samples_pack(byte_buffer *out, const light_layout *layout, const light_sample *samples)
{
    bit_writer writer = {.out = out};
    sample_models models = {0};
    const size_t count = light_layout_samples(layout);
    for (size_t i = 0; i < count;) {
        const neighbourhood around = neighbours_of(layout, samples, i);
        put_sample(&writer, &models, around, samples[i]);
        if (samples[i++] != around.left)
            continue;
        uint32_t run = 0;
        for (; run < LONGEST_RUN && i < count && samples[i] == around.left; i++)
            run++;
        put_rice(&writer, &models.run, run);
    }
    end_bits(&writer);
}

bool samples_unpack(cursor in, const light_layout *layout, light_sample *samples)
{
    bit_reader reader = {.in = in};
    sample_models models = {0};
    const size_t count = light_layout_samples(layout);
    for (size_t i = 0; i < count && !bits_overran(&reader);) {
        const neighbourhood around = neighbours_of(layout, samples, i);
        samples[i] = take_sample(&reader, &models, around);
        if (samples[i++] != around.left)
            continue;
        uint32_t run = take_rice(&reader, &models.run);
        if (run > count - i)
            return false;
        while (run-- > 0)
            samples[i++] = around.left;
    }
    return !bits_overran(&reader);
}
