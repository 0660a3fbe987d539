/* The options of a comparison, which `compare` and `render --reference` share. */
#ifndef APP_COMPARE_OPTIONS_H
#define APP_COMPARE_OPTIONS_H

#include "app/options.h"

extern const value_kind BUFFER_VALUE, LEVELS_VALUE, DEPTH_GAP_VALUE, PIXELS_VALUE, RECTANGLE_VALUE,
    MASK_VALUE;

/* Rows for a command's table. */
/* clang-format off */
#define TOLERANCE_OPTIONS                                                 \
    {"--tolerance", &LEVELS_VALUE, SETTING(compare),                      \
     .help = "levels of 255 that a channel may be off (0)"},              \
    {"--depth-tolerance", &DEPTH_GAP_VALUE, SETTING(compare.depth_tolerance), \
     .help = "how far a depth may be off (0)"},                           \
    {"--allow-pixels", &PIXELS_VALUE, SETTING(compare),                   \
     .help = "how many may be off by more than that (0)"},                \
    {"--ignore", &RECTANGLE_VALUE, SETTING(ignored),                      \
     .help = "leave out a rectangle; may be repeated"},                   \
    {"--mask", &MASK_VALUE, SETTING(mask),                                \
     .help = "leave out where this picture is not black"}
/* clang-format on */

/* The library's options, with the mask that they point to. So it must not be moved. */
typedef struct {
    enf_compare_options options;
    enf_image mask;
} comparing;

/* End it whatever this returns. A zeroed one may be ended too. */
bool comparing_begin(comparing *comparison, const settings *asked, enf_error *error);
void comparing_end(comparing *comparison);

#endif
