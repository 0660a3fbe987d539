/* Printing one JSON object. It is valid UTF-8 whatever bytes it is given. */
#ifndef APP_JSON_H
#define APP_JSON_H

#include "enfilade.h"

#include <stdio.h>

/* A zeroed one prints on standard output, a value to a line. */
typedef struct {
    uint32_t depth;
    bool after_value;
    FILE *page; /* if set, it goes there instead: unspaced, and safe in an HTML script element */
} json_writer;

/* Each value has a key inside an object, and a NULL key elsewhere. */

void json_begin_object(json_writer *json, const char *key);
void json_end_object(json_writer *json);
void json_begin_list(json_writer *json, const char *key);
void json_end_list(json_writer *json);

/* Bytes that are not UTF-8 become U+FFFD. A NULL text is null. */
void json_text(json_writer *json, const char *key, const char *text);
void json_bool(json_writer *json, const char *key, bool value);
void json_count(json_writer *json, const char *key, uint64_t count);
/* To six decimals. What is not finite is null. */
void json_number(json_writer *json, const char *key, double number);
/* A list of three numbers. */
void json_point(json_writer *json, const char *key, enf_vec3 point);
/* A list of pairs, unbracketed: a value, and how many times it comes in a row. */
void json_runs(json_writer *json, const char *key, const uint32_t *values, size_t count);
/* A PNG file in a data URI. False if memory ran out. */
bool json_picture(json_writer *json, const char *key, const enf_image *image);

#endif
