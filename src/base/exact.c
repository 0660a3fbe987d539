/* Each function reduces its argument exactly, then sums a Taylor series. The libm functions used
 * here (fmod, floor, frexp, ldexp, sqrt) have only one right answer. */
#include "base/exact.h"

#include <math.h>
#include <stdint.h>

static const double RADIANS_PER_DEGREE = 0.017453292519943295;
static const double LN_2 = 0.6931471805599453;
static const double LARGEST_EXPONENT = 2000;

enum { SERIES_TERMS = 18 };

/* 1 - x^2/(k (k+1)) (1 - x^2/((k+2)(k+3)) (...)): the cosine for k = 1, sin(x)/x for k = 2. */
static double alternating_series(double x, int32_t first)
{
    double sum = 1;
    for (int32_t k = first + SERIES_TERMS; k >= first; k -= 2)
        sum = 1 - x * x / (k * (k + 1)) * sum;
    return sum;
}

static double sine_after_quarter_turns(double degrees, int32_t quarter_turns)
{
    if (!isfinite(degrees))
        return NAN;
    const double turned = fmod(degrees, 360);
    const double nearest = floor(turned / 90 + 0.5);
    const double x = (turned - nearest * 90) * RADIANS_PER_DEGREE;
    const int32_t quadrant = ((int32_t)nearest + quarter_turns + 4) % 4;
    const double value = quadrant % 2 ? alternating_series(x, 1) : x * alternating_series(x, 2);
    return quadrant >= 2 ? 0 - value : value;
}

double exact_sin(double degrees)
{
    return sine_after_quarter_turns(degrees, 0);
}

double exact_cos(double degrees)
{
    return sine_after_quarter_turns(degrees, 1);
}

double exact_tan(double degrees)
{
    return exact_sin(degrees) / exact_cos(degrees);
}

/* x (1 + s/3 + s^2/5 + ...): atan(x) for s = -x^2, atanh(x) for s = x^2. */
static double odd_series(double x, double square)
{
    double sum = 0;
    for (int32_t k = SERIES_TERMS; k >= 0; k--)
        sum = 1.0 / (2 * k + 1) + square * sum;
    return x * sum;
}

/* For a slope from 0 to 1. Halving the angle twice makes the series converge fast. */
static double arc_tangent(double slope)
{
    const double half = slope / (1 + sqrt(1 + slope * slope));
    const double quarter = half / (1 + sqrt(1 + half * half));
    return 4 * odd_series(quarter, -quarter * quarter) / RADIANS_PER_DEGREE;
}

double exact_atan2(double y, double x)
{
    const double across = fabs(x), up = fabs(y);
    if (across == 0 && up == 0)
        return 0;
    const double acute = up <= across ? arc_tangent(up / across) : 90 - arc_tangent(across / up);
    const double angle = x < 0 ? 180 - acute : acute;
    return y < 0 ? -angle : angle;
}

double exact_log2(double value)
{
    int exponent;
    const double mantissa = 2 * frexp(value, &exponent);
    const double ratio = (mantissa - 1) / (mantissa + 1);
    return (exponent - 1) + 2 * odd_series(ratio, ratio * ratio) / LN_2;
}

double exact_exp2(double exponent)
{
    if (!(fabs(exponent) < LARGEST_EXPONENT))
        return exponent < 0 ? 0 : INFINITY;
    const double whole = floor(exponent);
    const double x = (exponent - whole) * LN_2;
    double sum = 1;
    for (int32_t k = SERIES_TERMS; k >= 1; k--)
        sum = 1 + x / k * sum;
    return ldexp(sum, (int)whole);
}

/* The constants of both curves are those of IEC 61966-2-1. */
double srgb_from_linear(double linear)
{
    if (!(linear > 0.0031308))
        return linear > 0 ? 12.92 * linear : 0;
    return linear >= 1 ? 1 : 1.055 * exact_exp2(exact_log2(linear) / 2.4) - 0.055;
}

double linear_from_srgb(double srgb)
{
    if (!(srgb > 0.04045))
        return srgb > 0 ? srgb / 12.92 : 0;
    return srgb >= 1 ? 1 : exact_exp2(exact_log2((srgb + 0.055) / 1.055) * 2.4);
}
