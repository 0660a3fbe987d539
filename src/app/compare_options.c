#include "app/compare_options.h"

#include "base/array.h"
#include "formats/text.h"

#include <math.h>
#include <string.h>

enum {
    COLOR_CHANNELS = 3,
    MOST_NUMBERS = 4,
    MOST_PIXELS = ENF_MAX_IMAGE_SIZE * ENF_MAX_IMAGE_SIZE
};

/* Reads numbers from 0 to `most` with commas between, and then `ending`. Returns how many, or 0. */
static size_t read_list(const char *text, double most, const char *ending,
                        double numbers[MOST_NUMBERS])
{
    for (size_t count = 0; count < MOST_NUMBERS; text++) {
        text = text_skip_blanks(text);
        double *number = &numbers[count++];
        if (!text_number(&text, number) || !(*number >= 0 && *number <= most))
            return 0;
        if (*text != ',')
            return strcmp(text, ending) == 0 ? count : 0;
    }
    return 0;
}

static bool read_levels(const value_kind *kind, const char *text, void *field)
{
    enf_compare_options *options = field;
    double levels[MOST_NUMBERS] = {0};
    const size_t count = read_list(text, kind->below, "", levels);
    for (size_t channel = 0; channel < COUNT_OF(options->tolerance); channel++)
        options->tolerance[channel] = levels[count == 1 ? 0 : channel];
    return count == 1 || count >= COLOR_CHANNELS;
}

/* Either form takes the place of the other, so that a flag overrides a settings file. */
static bool read_pixels(const value_kind *kind, const char *text, void *field)
{
    enf_compare_options *options = field;
    double numbers[MOST_NUMBERS];
    options->allowed_pixels = 0;
    options->allowed_percent = 0;
    if (read_list(text, kind->below, "%", numbers) == 1) {
        options->allowed_percent = numbers[0];
        return true;
    }
    if (read_list(text, MOST_PIXELS, "", numbers) != 1)
        return false;
    options->allowed_pixels = (uint64_t)numbers[0];
    return numbers[0] == floor(numbers[0]);
}

static bool read_rectangle(const value_kind *kind, const char *text, void *field)
{
    rectangle_list *list = field;
    double numbers[MOST_NUMBERS];
    if (read_list(text, kind->below, "", numbers) != MOST_NUMBERS ||
        list->count == MOST_IGNORED_RECTANGLES)
        return false;
    for (size_t i = 0; i < MOST_NUMBERS; i++)
        if (numbers[i] != floor(numbers[i]))
            return false;
    const enf_rectangle rectangle = {(int32_t)numbers[0], (int32_t)numbers[1], (int32_t)numbers[2],
                                     (int32_t)numbers[3]};
    list->items[list->count++] = rectangle;
    return rectangle.width > 0 && rectangle.height > 0;
}

static const enum_word BUFFER_WORDS[] = {{"color", ENF_BUFFER_COLOR},
                                         {"depth", ENF_BUFFER_DEPTH},
                                         {"objects", ENF_BUFFER_OBJECTS},
                                         {NULL, 0}};

const value_kind BUFFER_VALUE = {read_enum, .words = BUFFER_WORDS};
const value_kind LEVELS_VALUE = {read_levels, .form = "N|R,G,B[,A]",
                                 .rule = "one, three or four numbers from 0 to 255",
                                 .below = UINT8_MAX};
const value_kind DEPTH_GAP_VALUE = {read_number, .form = "METRES",
                                    .rule = "a distance of 0 or more", .below = INFINITY,
                                    .ends_allowed = true};
const value_kind PIXELS_VALUE = {read_pixels, .form = "N|SHARE%",
                                 .rule = "a whole number, or a share such as 0.5%", .below = 100};
const value_kind RECTANGLE_VALUE = {read_rectangle, .form = "x,y,w,h",
                                    .rule =
                                        "x,y,w,h in whole pixels from the top left, up to " TEXT_OF(
                                            MOST_IGNORED_RECTANGLES) " times",
                                    .below = INT32_MAX};
const value_kind MASK_VALUE = {read_text, .form = "FILE", .rule = "a file name", .file = FILE_READ};

bool comparing_begin(comparing *comparison, const settings *asked, enf_error *error)
{
    *comparison = (comparing){.options = asked->compare};
    comparison->options.ignored = asked->ignored.items;
    comparison->options.ignored_count = asked->ignored.count;
    comparison->options.load = &asked->load;
    comparison->options.mask = asked->mask ? &comparison->mask : NULL;
    return !asked->mask || enf_image_load_with(&comparison->mask, asked->mask, &asked->load, error);
}

void comparing_end(comparing *comparison)
{
    enf_image_free(&comparison->mask);
}
