/* Answering the shell's questions. Its side of the exchange is in completion.bash. */
#include "app/manual/completion.h"

#include "base/prefix.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 128 };

static const char FILES[] = "files", WORDS[] = "words", NEGATION[] = "--no-";

/* Prints the word that three parts make, if the typed one can become it. */
static void offer(const char *typed, const char *head, const char *joint, const char *tail)
{
    char word[LONGEST_WORD];
    snprintf(word, sizeof word, "%s%s%s", head, joint, tail);
    if (starts_with(word, typed))
        puts(word);
}

/* The command's tables by number: its own, which may be empty, and then the common ones that it
 * takes. NULL after the last. */
static const option *table_of(const command *chosen, size_t number)
{
    static const option NONE[] = {{0}};
    if (number == 0)
        return chosen->options ? chosen->options : NONE;
    for (const option_group *group = COMMON_OPTIONS; group->title; group++)
        if ((!group->is_about_scenes || !chosen->reads_no_scene) && --number == 0)
            return group->options;
    return NULL;
}

static bool is_flag(const char *argument, const char *name)
{
    return name && starts_with(argument, name) && strcspn(argument, "=") == strlen(name);
}

/* The option that "--size" or "--size=640x480" names, if it takes a value. Else NULL. */
static const option *option_with_value(const command *chosen, const char *argument)
{
    for (size_t number = 0; table_of(chosen, number); number++)
        for (const option *at = table_of(chosen, number); at->name; at++)
            if (is_flag(argument, at->name) || is_flag(argument, at->short_name))
                return at->kind ? at : NULL;
    return NULL;
}

/* Negations would double the list, so they wait until "--no" is typed. */
static void offer_flags(const command *chosen, const char *typed)
{
    puts(WORDS);
    for (size_t number = 0; table_of(chosen, number); number++) {
        for (const option *at = table_of(chosen, number); at->name; at++) {
            offer(typed, at->name, "", "");
            if (at->short_name)
                offer(typed, at->short_name, "", "");
            if (!at->kind && starts_with(typed, "--no") && !starts_with(at->name, NEGATION) &&
                at->field != SETTING(help))
                offer(typed, NEGATION, "", at->name + strlen("--"));
        }
    }
}

/* `flag` is what stands before an equals sign in the typed word, or is empty. */
static void offer_values(const value_kind *kind, const char *typed, const char *flag)
{
    puts(kind->file == NO_FILE ? WORDS : FILES);
    for (const enum_word *at = kind->words ? kind->words : kind->hints; at && at->text; at++)
        offer(typed, flag, *flag ? "=" : "", at->text);
}

static void offer_flag_or_its_value(const command *chosen, const char *typed)
{
    const option *named = strchr(typed, '=') ? option_with_value(chosen, typed) : NULL;
    if (named)
        offer_values(named->kind, typed,
                     is_flag(typed, named->name) ? named->name : named->short_name);
    else
        offer_flags(chosen, typed);
}

static void offer_argument(const command *chosen, char *const *arguments)
{
    const option *waiting = NULL; /* for its value */
    bool options_ended = false;
    for (; arguments[1]; arguments++) {
        const bool may_be_flag = !waiting && !options_ended && !strchr(*arguments, '=');
        waiting = may_be_flag ? option_with_value(chosen, *arguments) : NULL;
        options_ended = options_ended || (may_be_flag && strcmp(*arguments, "--") == 0);
    }
    const char *typed = *arguments;
    if (waiting)
        offer_values(waiting->kind, typed, "");
    else if (!options_ended && *typed == '-')
        offer_flag_or_its_value(chosen, typed);
    else
        puts(FILES);
}

static void offer_commands(const command *const *commands, const char *typed)
{
    puts(WORDS);
    for (const command *const *at = commands; *at; at++)
        offer(typed, (*at)->name, "", "");
    if (*typed == '-') {
        offer(typed, "--help", "", "");
        offer(typed, "--version", "", "");
    }
}

void completion_print(const command *const *commands, char *const *arguments)
{
    if (!arguments[0] || !arguments[1]) {
        offer_commands(commands, arguments[0] ? arguments[0] : "");
        return;
    }
    for (const command *const *at = commands; *at; at++) {
        if (strcmp(arguments[0], (*at)->name) == 0) {
            offer_argument(*at, arguments + 1);
            return;
        }
    }
    puts(WORDS);
}
