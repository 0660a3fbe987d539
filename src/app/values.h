/* The kinds of value that an option can take, and how each is read from text. */
#ifndef APP_VALUES_H
#define APP_VALUES_H

#include "app/words.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct value_kind value_kind;

/* Stores the value in a field of the reader's own type. False if the text is no such value. */
typedef bool value_reader(const value_kind *kind, const char *text, void *field);

/* Whether a value names a file. */
typedef enum { NO_FILE, FILE_READ, FILE_WRITTEN } file_use;

/* It has a form and a rule, or else words. */
struct value_kind {
    value_reader *read;
    const char *form; /* for the help: "WxH" */
    const char *rule; /* for an error, after "takes": "a number above 0" */
    const enum_word *words;
    double above, below; /* numbers lie strictly between these... */
    bool ends_allowed;   /* ...or, with this, also on them */
    file_use file;
    const enum_word *hints; /* to suggest, for a kind that has a rule */
};

value_reader read_text;      /* const char *, not empty */
value_reader read_number;    /* double */
value_reader read_count;     /* uint32_t */
value_reader read_enum;      /* any enum or a uint32_t, from the kind's words */
value_reader read_bits;      /* uint32_t, from a list of the kind's hints with commas between */
value_reader read_bool;      /* bool, from the kind's words */
value_reader read_truth;     /* bool, from any of TRUTH_WORDS in any letter case */
value_reader read_doors;     /* optional_doors */
value_reader read_exposure;  /* optional_exposure */
value_reader read_color;     /* uint32_t */
value_reader read_size;      /* pixel_size */
value_reader read_camera;    /* optional_camera */
value_reader read_frames;    /* frame_range */
value_reader read_share;     /* optional_number, from 0 to below 1 */
value_reader read_megabytes; /* size_t, in bytes */
value_reader read_spans;     /* enf_portal_options, of which it sets the spans */

#define TEXT_OF(macro) TEXT_OF_TOKEN(macro)
#define TEXT_OF_TOKEN(token) #token

/* The initializer of a kind of count. `most` is a number, or a macro for one. */
#define COUNT_UP_TO(most)                                                           \
    {                                                                               \
        read_count, .form = "N", .rule = "a whole number from 1 to " TEXT_OF(most), \
                    .below = (most) + 1                                             \
    }

/* The initializer of a kind that is true or false. Its reader calls read_truth(). */
#define TRUTH_READ_BY(reader)                                                       \
    {                                                                               \
        reader, .form = "true|false", .rule = "true or false", .hints = TRUTH_WORDS \
    }

/* Room for the longest form. */
typedef struct {
    char text[128];
} value_form;

/* How a value is written: the kind's form, or its words as "on|off". */
value_form value_form_of(const value_kind *kind);

#endif
