/* A JSON writer (RFC 8259), one value to a line. */
#include "app/json.h"

#include "base/utf8.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { INDENT = 2, DECIMALS = 6 };

static void print_string(const char *text)
{
    putchar('"');
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        const size_t length = utf8_length(at);
        if (length == 0)
            fputs("\\ufffd", stdout);
        else if (*at == '"' || *at == '\\')
            printf("\\%c", *at);
        else if (*at < ' ')
            printf("\\u%04x", *at);
        else
            fwrite(at, 1, length, stdout);
        at += length ? length : 1;
    }
    putchar('"');
}

static void print_number(double number)
{
    if (!isfinite(number)) {
        fputs("null", stdout);
        return;
    }
    char digits[DBL_MAX_10_EXP + DECIMALS + sizeof "-0."];
    int length = snprintf(digits, sizeof digits, "%.*f", DECIMALS, number);
    while (digits[length - 1] == '0')
        length--;
    digits[digits[length - 1] == '.' ? length - 1 : length] = '\0';
    fputs(strcmp(digits, "-0") == 0 ? "0" : digits, stdout);
}

static void new_line(const json_writer *json)
{
    printf("\n%*s", (int)json->depth * INDENT, "");
}

static void begin_value(json_writer *json, const char *key)
{
    if (json->after_value)
        putchar(',');
    if (json->depth > 0)
        new_line(json);
    if (key) {
        print_string(key);
        fputs(": ", stdout);
    }
    json->after_value = true;
}

static void open_bracket(json_writer *json, const char *key, char bracket)
{
    begin_value(json, key);
    putchar(bracket);
    json->depth++;
    json->after_value = false;
}

static void close_bracket(json_writer *json, char bracket)
{
    json->depth--;
    if (json->after_value)
        new_line(json);
    putchar(bracket);
    if (json->depth == 0)
        putchar('\n');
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
        print_string(text);
    else
        fputs("null", stdout);
}

void json_bool(json_writer *json, const char *key, bool value)
{
    begin_value(json, key);
    fputs(value ? "true" : "false", stdout);
}

void json_count(json_writer *json, const char *key, uint64_t count)
{
    begin_value(json, key);
    printf("%" PRIu64, count);
}

void json_number(json_writer *json, const char *key, double number)
{
    begin_value(json, key);
    print_number(number);
}

void json_point(json_writer *json, const char *key, enf_vec3 point)
{
    begin_value(json, key);
    putchar('[');
    print_number(point.x);
    fputs(", ", stdout);
    print_number(point.y);
    fputs(", ", stdout);
    print_number(point.z);
    putchar(']');
}
