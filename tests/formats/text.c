/* Decoding text and parsing numbers. */
#include "tests/formats/formats.h"

#include "formats/text.h"

#include <stdio.h>
#include <stdlib.h>

enum { RANDOM_NUMBERS = 20000, NUMBER_BYTES = 64 };

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

static void assert_decodes(const uint8_t *bytes, size_t size, const char *expected)
{
    char *text = text_read(scratch_bytes("text", bytes, size), NULL);
    ck_assert_pstr_eq(text, expected);
    free(text);
}

START_TEST(every_encoding_gives_utf8)
{
    const char *expected = "vé€\n";
    assert_decodes(BYTES("vé€\n"), expected);
    assert_decodes(BYTES("\xef\xbb\xbfvé€\r\n"), expected);
    assert_decodes(BYTES("v\xe9\x80\r\x1a"), expected);
    assert_decodes(BYTES("\xff\xfev\0\xe9\0\xac\x20\r\0\n\0"), expected);
    assert_decodes(BYTES("\xfe\xff\0v\0\xe9\x20\xac\0\n"), expected);
    assert_decodes(BYTES("v\0\xe9\0\xac\x20\n\0"), expected);
    assert_decodes(BYTES("\xff\xfe\0\0v\0\0\0\xe9\0\0\0\xac\x20\0\0\n\0\0\0"), expected);
    assert_decodes(BYTES("\xff\xfe\x3c\xd8\xe0\xdf"), "\xf0\x9f\x8f\xa0");
    assert_decodes(BYTES(""), "");
}
END_TEST

START_TEST(binary_data_is_refused)
{
    enf_error error;
    ck_assert_ptr_null(text_decode(BYTES("glTF\2\0\0\0data"), "model", &error));
    ck_assert_str_eq(error.message, "model: holds binary data, not text, in line 1");
    ck_assert_ptr_null(text_decode(BYTES("v 1\r\nv 2\nv\0 3\n"), "model", &error));
    ck_assert_str_eq(error.message, "model: holds binary data, not text, in line 3");
    ck_assert_ptr_null(text_decode(BYTES("\xff\xfev\0 \0001"), "model", &error));
    ck_assert_str_eq(error.message, "model: this UTF-16 text ends inside a character");
}
END_TEST

START_TEST(numbers_round_as_the_c_library_does)
{
    for (uint32_t i = 0; i < RANDOM_NUMBERS; i++) {
        char text[NUMBER_BYTES];
        const int digits = (int)random_below(24);
        if (i % 2)
            snprintf(text, sizeof text, "%.*f", digits, random_between(-1e4, 1e4));
        else
            snprintf(text, sizeof text, "%.*e", digits,
                     ldexp(random_between(-1, 1), (int)random_below(2000) - 1000));
        const char *cursor = text;
        double value;
        if (!text_number(&cursor, &value) || *cursor || value != strtod(text, NULL))
            ck_abort_msg("%s", text);
    }
}
END_TEST

START_TEST(a_number_ends_where_its_syntax_does)
{
    static const char *const REFUSED[] = {"", "-", ".", "e5", "nan", "inf", "1e999", " 1"};
    double value;
    for (size_t i = 0; i < COUNT_OF(REFUSED); i++) {
        const char *cursor = REFUSED[i];
        ck_assert(!text_number(&cursor, &value) && cursor == REFUSED[i]);
    }
    const char *cursor = "+.5east";
    ck_assert(text_number(&cursor, &value) && value == 0.5);
    ck_assert_str_eq(cursor, "east");
}
END_TEST

START_TEST(a_word_may_have_a_decimal_comma)
{
    char text[] = " -1,25\t3 1,2,3", *cursor = text;
    double value;
    ck_assert(text_take_number(&cursor, &value) && value == -1.25);
    ck_assert(text_take_number(&cursor, &value) && value == 3);
    ck_assert(!text_take_number(&cursor, &value));
    ck_assert_str_eq(cursor, "1,2,3");
}
END_TEST

Suite *text_suite(void)
{
    return SUITE_OF("text", every_encoding_gives_utf8, binary_data_is_refused,
                    numbers_round_as_the_c_library_does, a_number_ends_where_its_syntax_does,
                    a_word_may_have_a_decimal_comma);
}
