/* Printing one JSON object on standard output. It is valid UTF-8 whatever bytes it is given. */
#ifndef APP_JSON_H
#define APP_JSON_H

#include "enfilade.h"

/* Start from a zeroed one. */
typedef struct {
    uint32_t depth;
    bool after_value;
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

#endif
