/* A JSON writer (RFC 8259). */
#include "app/json.h"

#include "base/utf8.h"
#include "formats/markup.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { INDENT = 2, DECIMALS = 6 };

static FILE *stream_of(const json_writer *json)
{
    return json->page ? json->page : stdout;
}

static void print_string(const json_writer *json, const char *text)
{
    fputc('"', stream_of(json));
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        const size_t length = utf8_length(at);
        if (length == 0)
            fputs("\\ufffd", stream_of(json));
        else if (*at == '"' || *at == '\\')
            fprintf(stream_of(json), "\\%c", *at);
        else if (*at < ' ' || (json->page && *at == '<')) /* as in </script> and <!-- */
            fprintf(stream_of(json), "\\u%04x", *at);
        else
            fwrite(at, 1, length, stream_of(json));
        at += length ? length : 1;
    }
    fputc('"', stream_of(json));
}

static void print_number(const json_writer *json, double number)
{
    if (!isfinite(number)) {
        fputs("null", stream_of(json));
        return;
    }
    char digits[DBL_MAX_10_EXP + DECIMALS + sizeof "-0."];
    int length = snprintf(digits, sizeof digits, "%.*f", DECIMALS, number);
    while (digits[length - 1] == '0')
        length--;
    digits[digits[length - 1] == '.' ? length - 1 : length] = '\0';
    fputs(strcmp(digits, "-0") == 0 ? "0" : digits, stream_of(json));
}

static void new_line(const json_writer *json)
{
    if (!json->page)
        printf("\n%*s", (int)json->depth * INDENT, "");
}

static void begin_value(json_writer *json, const char *key)
{
    if (json->after_value)
        fputc(',', stream_of(json));
    if (json->depth > 0)
        new_line(json);
    if (key) {
        print_string(json, key);
        fputs(json->page ? ":" : ": ", stream_of(json));
    }
    json->after_value = true;
}

static void open_bracket(json_writer *json, const char *key, char bracket)
{
    begin_value(json, key);
    fputc(bracket, stream_of(json));
    json->depth++;
    json->after_value = false;
}

static void close_bracket(json_writer *json, char bracket)
{
    json->depth--;
    if (json->after_value)
        new_line(json);
    fputc(bracket, stream_of(json));
    if (json->depth == 0)
        fputc('\n', stream_of(json));
    json->after_value = true;
}

void json_begin_object(json_writer *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(json_writer *json)
{
    close_bracket(json, '}');
}

void json_begin_list(json_writer *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_list(json_writer *json)
{
    close_bracket(json, ']');
}

void json_text(json_writer *json, const char *key, const char *text)
{
    begin_value(json, key);
    if (text)
        print_string(json, text);
    else
        fputs("null", stream_of(json));
}

void json_bool(json_writer *json, const char *key, bool value)
{
    begin_value(json, key);
    fputs(value ? "true" : "false", stream_of(json));
}

void json_count(json_writer *json, const char *key, uint64_t count)
{
    begin_value(json, key);
    fprintf(stream_of(json), "%" PRIu64, count);
}

void json_number(json_writer *json, const char *key, double number)
{
    begin_value(json, key);
    print_number(json, number);
}

void json_point(json_writer *json, const char *key, enf_vec3 point)
{
    begin_value(json, key);
    fputc('[', stream_of(json));
    print_number(json, point.x);
    fputs(", ", stream_of(json));
    print_number(json, point.y);
    fputs(", ", stream_of(json));
    print_number(json, point.z);
    fputc(']', stream_of(json));
}

void json_runs(json_writer *json, const char *key, const uint32_t *values, size_t count)
{
    json_begin_list(json, key);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && values[end] == values[first])
            end++;
        json_count(json, NULL, values[first]);
        json_count(json, NULL, end - first);
    }
    json_end_list(json);
}

bool json_picture(json_writer *json, const char *key, const enf_image *image)
{
    begin_value(json, key);
    return markup_write_picture(stream_of(json), image);
}
