/* Spelling the values of the scene language. */
#include "formats/save/sce_writer.h"

#include "base/color.h"
#include "base/exact.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

/* An angle that a person typed has no more than six decimals. */
static const double STEPS_PER_DEGREE = 1e6;

void write_head(byte_buffer *text, sce_class_id id, const char *name, const char *label)
{
    put_text(text, "%s %s%s{", SCE_CLASSES[id].name, name ? name : "", name ? " " : "");
    if (strcmp(name ? name : "", label) != 0)
        write_string(text, "label", label);
}

/* Reading a file mends what is not UTF-8, and changes a few characters that are. */
static bool survives_reading(const char *string)
{
    char *read = text_decode((const uint8_t *)string, strlen(string), "", NULL);
    const bool same = read && strcmp(read, string) == 0;
    free(read);
    return same;
}

void write_string(byte_buffer *text, const char *key, const char *string)
{
    const bool is_text = survives_reading(string);
    put_text(text, " %s = \"", key);
    for (const uint8_t *at = (const uint8_t *)string; *at; at++) {
        if (*at == '"' || *at == '\\')
            put_text(text, "\\%c", *at);
        else if (*at < ' ' || (*at > '~' && !is_text))
            put_text(text, "\\x{%02x}", *at);
        else
            put_bytes(text, at, 1);
    }
    put_text(text, "\"");
}

void write_word(byte_buffer *text, sce_class_id id, const char *key, uint32_t value)
{
    write_string(text, key, sce_word_for(id, key, value));
}

void write_color(byte_buffer *text, const char *key, uint32_t color)
{
    put_text(text, " %s = \"#%06x", key, color & COLOR_RGB_MASK);
    if (color_alpha(color) != UINT8_MAX)
        put_text(text, "%02x", color_alpha(color));
    put_text(text, "\"");
}

void write_number(byte_buffer *text, const char *key, double number)
{
    put_text(text, " %s = ", key);
    put_decimal(text, number);
}

void write_numbers(byte_buffer *text, const double *numbers, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        put_text(text, i == 0 ? "[" : " ");
        put_decimal(text, numbers[i]);
    }
    put_text(text, "]");
}

void write_triple(byte_buffer *text, const char *key, vec3 triple)
{
    put_text(text, " %s = ", key);
    write_numbers(text, (const double[]){triple.x, triple.y, triple.z}, 3);
}

/* ---- Placements. The reader multiplies these by ones and zeros only, which is exact. ---- */

bool maps_are_equal(const affine *a, const affine *b)
{
    for (uint32_t i = 0; i < 12; i++)
        if (a->m[i / 4][i % 4] != b->m[i / 4][i % 4])
            return false;
    return true;
}

static bool write_as_scale(byte_buffer *text, const affine *linear)
{
    const vec3 scale = {linear->m[0][0], linear->m[1][1], linear->m[2][2]};
    const affine scaling = affine_scaling(scale);
    if (!maps_are_equal(linear, &scaling) || affine_determinant(linear) == 0)
        return false;
    if (scale.x != scale.y || scale.x != scale.z)
        write_triple(text, "scale", scale);
    else if (scale.x != 1)
        write_number(text, "scale", scale.x);
    return true;
}

static double typed_angle(double sine, double cosine)
{
    return floor(exact_atan2(sine, cosine) * STEPS_PER_DEGREE + 0.5) / STEPS_PER_DEGREE;
}

static bool write_as_rotation(byte_buffer *text, const affine *linear)
{
    const double yaw = typed_angle(-linear->m[2][0], linear->m[0][0]);
    const double pitch = typed_angle(-linear->m[1][2], linear->m[1][1]);
    const affine rotation = affine_rotation(yaw, pitch, 0);
    if (!maps_are_equal(linear, &rotation))
        return false;
    if (pitch == 0)
        write_number(text, "rotation", yaw);
    else
        write_triple(text, "rotation", (vec3){pitch, yaw, 0});
    return true;
}

void write_placement(byte_buffer *text, const affine *map)
{
    const vec3 translation = {map->m[0][3], map->m[1][3], map->m[2][3]};
    if (translation.x != 0 || translation.y != 0 || translation.z != 0)
        write_triple(text, "translation", translation);
    affine linear = *map;
    linear.m[0][3] = linear.m[1][3] = linear.m[2][3] = 0;
    if (write_as_scale(text, &linear) || write_as_rotation(text, &linear))
        return;
    double rows[9];
    for (uint32_t i = 0; i < COUNT_OF(rows); i++)
        rows[i] = linear.m[i / 3][i % 3];
    put_text(text, " matrix = ");
    write_numbers(text, rows, COUNT_OF(rows));
}
