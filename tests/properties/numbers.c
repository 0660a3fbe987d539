/* Printing and parsing numbers, with the C library as the judge. */
#include "formats/bytes.h"
#include "formats/text.h"
#include "tests/properties/properties.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Our reader heeds 40 digits. */
enum { DECIMALS = 39, TEXT_BYTES = 64, NUMBERS = 10000, TIES = 2000 };

/* Every exponent is as likely as any other. */
static double random_double(void)
{
    const uint64_t high = random_bits(), bits = high << 32 | random_bits();
    double value;
    memcpy(&value, &bits, sizeof value);
    return fabs(value) < DBL_MAX ? value : random_between(-1, 1);
}

static void assert_reads_as(const char *text, double expected)
{
    const char *cursor = text;
    double value;
    if (!text_number(&cursor, &value) || *cursor || value != expected)
        ck_abort_msg("%.60s is not read as %a", text, expected);
}

START_TEST(what_we_print_means_the_same_to_us_and_to_others)
{
    for (uint32_t i = 0; i < NUMBERS; i++) {
        const double value = i % 2 ? random_double() : (float)random_between(-1e3, 1e3);
        byte_buffer text = {0};
        put_decimal(&text, value);
        assert_reads_as((const char *)text.bytes, value);
        if (strtod((const char *)text.bytes, NULL) != value)
            ck_abort_msg("%a is printed as %s", value, text.bytes);
        free(text.bytes);
    }
}
END_TEST

START_TEST(a_short_decimal_is_printed_as_it_was_typed)
{
    for (uint32_t i = 0; i < NUMBERS; i++) {
        char typed[TEXT_BYTES];
        const uint32_t whole = random_below(1000000), fraction = random_below(100000);
        snprintf(typed, sizeof typed, "%u.%05u%u", whole, fraction, 1 + random_below(9));
        byte_buffer text = {0};
        put_decimal(&text, strtod(typed, NULL));
        if (strcmp((const char *)text.bytes, typed) != 0)
            ck_abort_msg("%s is printed as %s", typed, text.bytes);
        free(text.bytes);
    }
}
END_TEST

/* Halfway between two doubles, the very last digit decides which way a number rounds. */
START_TEST(numbers_at_and_beside_a_tie_round_rightly)
{
    for (uint32_t i = 0; i < TIES; i++) {
        const double low = i % 2 ? random_double() : random_between(1e9, 1e19);
        char text[TEXT_BYTES];
        snprintf(text, sizeof text, "%.*Le", DECIMALS,
                 ((long double)low + nextafter(low, INFINITY)) / 2);
        assert_reads_as(text, strtod(text, NULL));
        strchr(text, 'e')[-1] = '1';
        assert_reads_as(text, strtod(text, NULL));
    }
}
END_TEST

Suite *number_suite(void)
{
    return SUITE_OF("numbers", what_we_print_means_the_same_to_us_and_to_others,
                    a_short_decimal_is_printed_as_it_was_typed,
                    numbers_at_and_beside_a_tie_round_rightly);
}
