/* The words that stand for the library's enums, in options and in reports alike. */
#ifndef APP_WORDS_H
#define APP_WORDS_H

/* A list of these ends with a NULL text. */
typedef struct {
    const char *text;
    int value;
} enum_word;

extern const enum_word METHOD_WORDS[], SHADING_WORDS[], ISA_WORDS[], UNITS_WORDS[], UP_WORDS[];
extern const enum_word STRATEGY_WORDS[], SPLAT_WORDS[], HOLES_WORDS[], SWITCH_WORDS[];
extern const enum_word ROOMS_WORDS[], DOORS_WORDS[], ON_OFF_WORDS[], TREE_WORDS[], FILTER_WORDS[];
extern const enum_word PORTAL_KIND_WORDS[], TRUTH_WORDS[], WALK_MODE_WORDS[], NODE_KIND_WORDS[];
extern const enum_word SAMPLES_WORDS[], QUALITY_WORDS[], SHOW_WORDS[];

/* The word for a value. "auto" for one that leaves the choice to the library, and so has none. */
const char *word_for(const enum_word *words, int value);

/* The value that follows another in the list; after the last comes the first. */
int word_after(const enum_word *words, int value);

#endif
