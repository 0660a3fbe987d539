/* Reading JSON. */
#include "tests/formats/formats.h"

#include "formats/json_tree.h"

#include <stdlib.h>

static const char SAMPLE[] =
    "{ \"a\\\"]\" : \"}\\\\\",\r\n\"ab\":[ ],\"a\":[1, -2.5e1 ,{\"b\":true},null],"
    "\"c\":\"spot\"}";

START_TEST(values_are_found_by_key_and_index)
{
    json_value root;
    ck_assert(json_parse(SAMPLE, &root, NULL));
    const json_value *list = json_member(&root, "a");
    ck_assert_double_eq(json_real_or(0, json_item_at(list, json_item(list, 0))), -25);
    ck_assert_uint_eq(json_index(json_item(list, 1)), NO_INDEX);
    ck_assert(json_is_true(json_member(json_item(list, 2), "b")));
    ck_assert_double_eq(json_real_or(7, json_item(list, 3)), 7);
    ck_assert(!json_item(list, 4) && !json_item(&root, 0) && !json_member(list, "b"));
    ck_assert(json_is_string(json_member(&root, "c"), "spot"));
    ck_assert(!json_is_string(json_member(&root, "c"), "spo"));
    json_free(&root);
}
END_TEST

static void assert_refused(const char *text, size_t length, const char *cause)
{
    char *copy = strndup(text, length);
    json_value root;
    enf_error error = {0};
    ck_assert(!json_parse(copy, &root, &error));
    assert_holds(error.message, cause);
    json_free(&root);
    free(copy);
}

START_TEST(every_truncation_and_a_bottomless_list_are_refused)
{
    for (size_t length = 0; length < strlen(SAMPLE); length++)
        assert_refused(SAMPLE, length, "damaged");
    char deep[JSON_MOST_DEPTH + 1];
    memset(deep, '[', sizeof deep);
    assert_refused(deep, sizeof deep, "nested");
}
END_TEST

START_TEST(escapes_are_undone)
{
    json_value root;
    ck_assert(json_parse("[\"a\\/\\\"\\t\\u00e9\\ud83c\\udfe0\", 1]", &root, NULL));
    byte_buffer string = {0};
    ck_assert(json_put_string(&string, json_item(&root, 0)));
    ck_assert_str_eq((const char *)string.bytes, "a/\"\t\xc3\xa9\xf0\x9f\x8f\xa0");
    ck_assert(!json_put_string(&string, json_item(&root, 1)));
    free(string.bytes);
    json_free(&root);
}
END_TEST

Suite *json_tree_suite(void)
{
    return SUITE_OF("json tree", escapes_are_undone, values_are_found_by_key_and_index,
                    every_truncation_and_a_bottomless_list_are_refused);
}
