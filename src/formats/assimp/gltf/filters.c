/* The filters of meshopt compression, by appendix B of KHR_meshopt_compression.
 *
 * They are approximate, and meshoptimizer has code for each instruction set. These give the same
 * bits on every machine. */
#include "formats/assimp/gltf/gltf.h"

#include <float.h>
#include <string.h>

/* An element has four components, each of `bytes` bytes. */
typedef void element_filter(uint8_t *element, size_t bytes);

static int32_t unsigned_at(const uint8_t *element, size_t bytes, size_t index)
{
    return bytes == 1 ? element[index] : element[2 * index] | element[2 * index + 1] << 8;
}

static int32_t greatest_signed(size_t bytes)
{
    return bytes == 1 ? INT8_MAX : INT16_MAX;
}

static int32_t signed_at(const uint8_t *element, size_t bytes, size_t index)
{
    const int32_t value = unsigned_at(element, bytes, index), greatest = greatest_signed(bytes);
    return value > greatest ? value - 2 * (greatest + 1) : value;
}

static void store(uint8_t *element, size_t bytes, size_t index, double value)
{
    const uint32_t bits = (uint32_t)(int32_t)round(clamped(value, INT16_MIN, UINT16_MAX));
    for (size_t i = 0; i < bytes; i++)
        element[index * bytes + i] = (uint8_t)(bits >> 8 * i);
}

static void undo_octahedral(uint8_t *element, size_t bytes)
{
    const double one = greater(signed_at(element, bytes, 2), 1);
    const double x = signed_at(element, bytes, 0) / one, y = signed_at(element, bytes, 1) / one;
    const double z = 1 - fabs(x) - fabs(y), fold = lesser(z, 0);
    const vec3 unit = vec3_normalize((vec3){x - copysign(fold, x), y - copysign(fold, y), z});
    for (uint32_t i = 0; i < 3; i++)
        store(element, bytes, i, vec3_axis(unit, i) * greatest_signed(bytes));
}

/* The largest component is left out. The last two bits say which it was. */
static void undo_quaternion(uint8_t *element, size_t bytes)
{
    const uint32_t last = (uint32_t)unsigned_at(element, bytes, 3);
    const vec3 rest = vec3_scale((vec3){signed_at(element, bytes, 0), signed_at(element, bytes, 1),
                                        signed_at(element, bytes, 2)},
                                 M_SQRT1_2 / (last | 3));
    store(element, bytes, last % 4, sqrt(greater(1 - vec3_dot(rest, rest), 0)) * INT16_MAX);
    for (uint32_t i = 0; i < 3; i++)
        store(element, bytes, (last + 1 + i) % 4, vec3_axis(rest, i) * INT16_MAX);
}

/* The four bytes are one number: a mantissa of 24 bits, and an exponent. */
static void undo_exponential(uint8_t *element, size_t bytes)
{
    const int32_t mantissa = signed_at(element, bytes, 2) * 0x10000 + unsigned_at(element, 2, 0);
    const float value =
        (float)clamped(ldexp(mantissa, signed_at(element, bytes, 3)), -FLT_MAX, FLT_MAX);
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    store_word(element, bits);
}

/* YCoCg. The alpha's highest set bit marks how many bits the components use. */
static void undo_color(uint8_t *element, size_t bytes)
{
    const int32_t luma = unsigned_at(element, bytes, 0), orange = signed_at(element, bytes, 1),
                  green = signed_at(element, bytes, 2), last = unsigned_at(element, bytes, 3);
    int32_t full = 1;
    while (full < last)
        full = 2 * full + 1;
    const int32_t alpha = last & full / 2;
    const int32_t channels[] = {luma + orange - green, luma + green, luma - orange - green,
                                2 * alpha + alpha % 2};
    for (size_t i = 0; i < COUNT_OF(channels); i++)
        store(element, bytes, i, channels[i] * (2.0 * greatest_signed(bytes) + 1) / full);
}

static bool filter_all(element_filter *filter, size_t element_bytes, byte_buffer *view)
{
    for (size_t at = 0; at + element_bytes <= view->size; at += element_bytes)
        filter(view->bytes + at, element_bytes / 4);
    return true;
}

bool gltf_unfilter(const json_value *filter, uint32_t stride, byte_buffer *view)
{
    const bool has_four = stride == 4 || stride == 8;
    if (json_is_string(filter, "OCTAHEDRAL"))
        return has_four && filter_all(undo_octahedral, stride, view);
    if (json_is_string(filter, "COLOR"))
        return has_four && filter_all(undo_color, stride, view);
    if (json_is_string(filter, "QUATERNION"))
        return stride == 8 && filter_all(undo_quaternion, stride, view);
    if (json_is_string(filter, "EXPONENTIAL"))
        return stride % 4 == 0 && filter_all(undo_exponential, 4, view);
    return !filter || json_is_string(filter, "NONE");
}
