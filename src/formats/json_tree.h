/* Reading JSON into a tree. Its strings and numbers stay in the text, which must outlive it. */
#ifndef FORMATS_JSON_TREE_H
#define FORMATS_JSON_TREE_H

#include "base/array.h"
#include "formats/bytes.h"

enum { JSON_MOST_DEPTH = 256 };

typedef struct json_value {
    const char *key;          /* of an object's member, from its opening quote; else NULL */
    const char *text, *end;   /* where the value starts, and what follows it */
    struct json_value *items; /* of an object or a list */
    uint32_t count;
} json_value;

/* Reads the value that a text starts with. It follows the nesting, and does not check the spelling
 * of words and numbers. Free the tree in any case. */
bool json_parse(const char *text, json_value *root, enf_error *error);
void json_free(json_value *root);

/* These take NULL or a value of the wrong kind for one that is absent, so calls can be chained.
 * Keys and strings are compared as they are spelt, without undoing escapes. */

const json_value *json_member(const json_value *object, const char *key);
const json_value *json_item(const json_value *list, uint32_t index);
/* The item whose index is the value of `index`. */
const json_value *json_item_at(const json_value *list, const json_value *index);
double json_real_or(double fallback, const json_value *value);
/* NO_INDEX unless it is a whole number that could be an index. */
uint32_t json_index(const json_value *value);
bool json_is_string(const json_value *value, const char *string);
bool json_is_true(const json_value *value);
/* Whether it is a string that begins so. */
bool json_starts_with(const json_value *value, const char *start);
/* The items of a list; 0 for anything else. */
uint32_t json_length(const json_value *list);

/* Adds a string's characters, with escapes undone, as UTF-8. False if it is no string. */
bool json_put_string(byte_buffer *buffer, const json_value *value);

#endif
