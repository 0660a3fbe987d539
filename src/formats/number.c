/* Decimal numbers to doubles, rounded correctly and so alike on every machine. Short numbers take
 * the fast path of Clinger's "How to read floating point numbers accurately" (1990). */
#include "formats/text.h"

#include "base/array.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_EXACT_DIGITS = 15, /* any integer this long is a double */
    MOST_DIGITS = 40,       /* later ones are dropped; seventeen tell any two doubles apart */
    EXPONENT_BYTES = 24,
    HUGE_EXPONENT = 1000000, /* far beyond a double, and far from overflow */
};

/* Each of these is exactly a double. */
static const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* digits x 10^exponent */
typedef struct {
    char digits[MOST_DIGITS + EXPONENT_BYTES]; /* with no leading zeros */
    uint32_t count;
    uint64_t integer; /* their value, while they are few */
    int64_t exponent;
} decimal;

static inline const char *take_digits(const char *at, bool fraction, decimal *number)
{
    for (; text_is_digit(*at); at++) {
        if (number->count == MOST_DIGITS) {
            number->exponent += !fraction;
            continue;
        }
        number->exponent -= fraction;
        number->integer = number->integer * 10 + (uint64_t)(*at - '0');
        if (number->count > 0 || *at != '0')
            number->digits[number->count++] = *at;
    }
    return at;
}

static const char *take_exponent(const char *start, decimal *number)
{
    if (*start != 'e' && *start != 'E')
        return start;
    const bool negative = start[1] == '-';
    const char *at = start + (negative || start[1] == '+' ? 2 : 1);
    if (!text_is_digit(*at))
        return start;
    int64_t exponent = 0;
    for (; text_is_digit(*at); at++)
        if (exponent < HUGE_EXPONENT)
            exponent = exponent * 10 + (*at - '0');
    number->exponent += negative ? -exponent : exponent;
    return at;
}

static double nearest_double(decimal *number)
{
    if (number->count == 0)
        return 0;
    const uint64_t places = (uint64_t)llabs(number->exponent);
    if (number->count <= MOST_EXACT_DIGITS && places < COUNT_OF(POWERS_OF_TEN)) {
        const double integer = (double)number->integer, power = POWERS_OF_TEN[places];
        return number->exponent < 0 ? integer / power : integer * power;
    }
    /* Written with no decimal point, the number means the same in every locale. */
    snprintf(number->digits + number->count, EXPONENT_BYTES, "e%lld", (long long)number->exponent);
    return strtod(number->digits, NULL);
}

bool text_number(const char **cursor, double *value)
{
    const char *at = *cursor;
    const bool negative = *at == '-';
    if (negative || *at == '+')
        at++;
    if (!text_is_digit(at[*at == '.']))
        return false;
    decimal number = {.count = 0};
    at = take_digits(at, false, &number);
    if (*at == '.')
        at = take_digits(at + 1, true, &number);
    at = take_exponent(at, &number);
    const double magnitude = nearest_double(&number);
    if (!isfinite(magnitude))
        return false;
    *value = negative ? -magnitude : magnitude;
    *cursor = at;
    return true;
}

bool text_take_number(char **cursor, double *value)
{
    while (text_is_blank(**cursor))
        ++*cursor;
    char *word = *cursor;
    const char *end = word;
    if (!text_number(&end, value))
        return false;
    if (*end == ',' && text_is_digit(end[1])) {
        char *comma = word + (end - word);
        *comma = '.';
        end = word;
        (void)text_number(&end, value); /* a failure leaves `end` inside the word */
        *comma = ',';
    }
    /* A comment may follow at once; but 1.#INF is how Windows prints what is no number. */
    if (*end && !text_is_blank(*end) && !(*end == '#' && text_is_digit(end[-1])))
        return false;
    *cursor += end - word;
    return true;
}
