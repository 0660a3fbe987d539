/* Functions that each libm rounds in its own way. These use only + - * / and sqrt, so they give
 * the same bits everywhere, and are good to about 14 digits. Angles are degrees. */
#ifndef BASE_EXACT_H
#define BASE_EXACT_H

/* Multiples of 90 degrees give exactly 0, 1 or -1. */
double exact_sin(double degrees);
double exact_cos(double degrees);
double exact_tan(double degrees);

/* The angle of (x, y) from the x axis, from -180 to 180. */
double exact_atan2(double y, double x);

/* `value` is positive and finite. */
double exact_log2(double value);
double exact_exp2(double exponent);

/* The sRGB transfer curve and its inverse. Both clamp to 0..1. */
double srgb_from_linear(double linear);
double linear_from_srgb(double srgb);

#endif
