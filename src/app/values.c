/* Reading the values of options. Each reader takes the whole text or refuses it. */
#include "app/values.h"

#include "app/measure.h"
#include "app/settings.h"
#include "base/array.h"
#include "formats/text.h"
#include "scene/portal_options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { COLOR_DIGITS = 6 };

_Static_assert(sizeof(enf_method) == sizeof(int), "read_enum() stores an int");

/* The take functions move `*text` past what they have read. */

static bool take_character(const char **text, char wanted)
{
    if (**text != wanted)
        return false;
    ++*text;
    return true;
}

/* As a path file's numbers are read, so that the same digits give the same picture. */
static bool take_number(const char **text, double *number)
{
    *text = text_skip_blanks(*text);
    return text_number(text, number);
}

static bool take_whole(const char **text, size_t *whole)
{
    /* strtoul() would let a sign through. */
    if (!text_is_digit(**text))
        return false;
    char *end;
    errno = 0;
    *whole = strtoul(*text, &end, 10);
    *text = end;
    return errno == 0;
}

static bool in_range(const value_kind *kind, double number)
{
    if (kind->ends_allowed)
        return number >= kind->above && number <= kind->below;
    return number > kind->above && number < kind->below;
}

static const enum_word *find_word(const enum_word *words, const char *text)
{
    for (const enum_word *at = words; at->text; at++)
        if (strcmp(at->text, text) == 0)
            return at;
    return NULL;
}

bool read_text(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    *(const char **)field = text;
    return *text != '\0';
}

bool read_number(const value_kind *kind, const char *text, void *field)
{
    double *number = field;
    return take_number(&text, number) && !*text && in_range(kind, *number);
}

bool read_count(const value_kind *kind, const char *text, void *field)
{
    size_t count;
    if (!take_whole(&text, &count) || *text || !in_range(kind, (double)count))
        return false;
    *(uint32_t *)field = (uint32_t)count;
    return true;
}

bool read_enum(const value_kind *kind, const char *text, void *field)
{
    const enum_word *found = find_word(kind->words, text);
    if (found)
        memcpy(field, &found->value, sizeof found->value);
    return found != NULL;
}

static bool take_bit(const char **text, const enum_word *words, uint32_t *bits)
{
    *text = text_skip_blanks(*text);
    const size_t length = strcspn(*text, ", ");
    for (const enum_word *at = words; at->text; at++) {
        if (strlen(at->text) == length && strncmp(at->text, *text, length) == 0) {
            *bits |= (uint32_t)at->value;
            *text = text_skip_blanks(*text + length);
            return true;
        }
    }
    return false;
}

bool read_bits(const value_kind *kind, const char *text, void *field)
{
    uint32_t *bits = field;
    *bits = 0;
    do {
        if (!take_bit(&text, kind->hints, bits))
            return false;
    } while (take_character(&text, ','));
    return !*text;
}

bool read_bool(const value_kind *kind, const char *text, void *field)
{
    const enum_word *found = find_word(kind->words, text);
    if (found)
        *(bool *)field = found->value != 0;
    return found != NULL;
}

bool read_truth(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    for (const enum_word *at = TRUTH_WORDS; at->text; at++) {
        if (strcasecmp(at->text, text) == 0) {
            *(bool *)field = at->value != 0;
            return true;
        }
    }
    return false;
}

bool read_doors(const value_kind *kind, const char *text, void *field)
{
    optional_doors *doors = field;
    doors->given = true;
    return read_enum(kind, text, &doors->doors);
}

bool read_exposure(const value_kind *kind, const char *text, void *field)
{
    optional_exposure *exposure = field;
    *exposure = (optional_exposure){.given = true, .is_automatic = strcmp(text, "auto") == 0};
    return exposure->is_automatic || read_number(kind, text, &exposure->stops);
}

bool read_color(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    take_character(&text, '#');
    if (strspn(text, "0123456789abcdefABCDEF") != COLOR_DIGITS || text[COLOR_DIGITS])
        return false;
    *(uint32_t *)field = (uint32_t)strtoul(text, NULL, 16);
    return true;
}

/* As in 800x600, 800 X 600 and 800×600. */
static bool take_times(const char **text)
{
    static const char *const SIGNS[] = {"x", "\xc3\x97"};
    const char *sign = text_skip_blanks(*text);
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++) {
        if (text_starts_caseless(sign, SIGNS[i])) {
            *text = text_skip_blanks(sign + strlen(SIGNS[i]));
            return true;
        }
    }
    return false;
}

bool read_size(const value_kind *kind, const char *text, void *field)
{
    size_t width, height;
    if (!take_whole(&text, &width) || !take_times(&text) || !take_whole(&text, &height))
        return false;
    if (*text || !in_range(kind, (double)width) || !in_range(kind, (double)height))
        return false;
    *(pixel_size *)field = (pixel_size){(int32_t)width, (int32_t)height};
    return true;
}

bool read_camera(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    optional_camera *view = field;
    view->given = true;
    return take_number(&text, &view->camera.position.x) && take_character(&text, ',') &&
           take_number(&text, &view->camera.position.y) && take_character(&text, ',') &&
           take_number(&text, &view->camera.position.z) && take_character(&text, ',') &&
           take_number(&text, &view->camera.yaw) && take_character(&text, ',') &&
           take_number(&text, &view->camera.pitch) && !*text;
}

bool read_frames(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    frame_range *range = field;
    *range = (frame_range){0, SIZE_MAX};
    return (*text == ':' || take_whole(&text, &range->first)) && take_character(&text, ':') &&
           (!*text || take_whole(&text, &range->end)) && !*text && range->first < range->end;
}

bool read_share(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    optional_number *share = field;
    share->given = true;
    return take_number(&text, &share->number) && !*text && share->number >= 0 && share->number < 1;
}

bool read_megabytes(const value_kind *kind, const char *text, void *field)
{
    double megabytes;
    if (!read_number(kind, text, &megabytes))
        return false;
    const double bytes = megabytes * BYTES_PER_MEGABYTE;
    *(size_t *)field = bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
    return true;
}

/* One angle alone is a span with no width. */
static bool take_span(const char **text, enf_span *span)
{
    if (!take_number(text, &span->from))
        return false;
    span->to = span->from;
    return !take_character(text, ':') || take_number(text, &span->to);
}

bool read_spans(const value_kind *kind, const char *text, void *field)
{
    (void)kind;
    enf_portal_options *options = field;
    options->span_count = 0;
    do {
        if (options->span_count == ENF_MAX_SPANS ||
            !take_span(&text, &options->spans[options->span_count++]))
            return false;
    } while (take_character(&text, ','));
    return !*text && !portal_options_fault(options);
}

value_form value_form_of(const value_kind *kind)
{
    value_form form = {""};
    if (!kind->words)
        snprintf(form.text, sizeof form.text, "%s", kind->form);
    for (const enum_word *at = kind->words; at && at->text; at++) {
        const size_t used = strlen(form.text);
        snprintf(form.text + used, sizeof form.text - used, "%s%s", used ? "|" : "", at->text);
    }
    return form;
}
