/* What the entries of a settings file mean. */
#include "app/settings_file.h"

#include "app/ini.h"
#include "app/paper_keys.h"
#include "base/camera.h"
#include "formats/file.h"
#include "formats/sce/spelling.h"
#include "formats/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SETTINGS_VERSION = 1, LONGEST_KEY = 128 };

/* Keys in this section stand for themselves, as do those before the first. */
static const char PLAIN_SECTION[] = "options";

static const value_kind TRUTH = TRUTH_READ_BY(read_truth);

typedef struct {
    settings_file *file;
    settings *asked;
    const ini_entry *entry;
} reading;

#define FAIL_AT_KEY(at, error, ...) \
    FAIL_AT(error, (at)->file->path, (at)->entry->line, (at)->entry->key_column, __VA_ARGS__)
#define FAIL_AT_VALUE(at, error, ...) \
    FAIL_AT(error, (at)->file->path, (at)->entry->line, (at)->entry->value_column, __VA_ARGS__)

/* Takes over an allocated string, which may be NULL, until the file is freed. */
static char *keep(settings_file *file, char *string)
{
    if (string && ARRAY_PUSH(&file->strings, string))
        return string;
    free(string);
    return NULL;
}

PRINTF_LIKE(2, 3)
static const char *keep_formatted(settings_file *file, const char *format, ...)
{
    char *string;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&string, format, arguments);
    va_end(arguments);
    return length < 0 ? NULL : keep(file, string);
}

/* ---- Keys ---- */

static const char *without_dashes(const char *name)
{
    return name + strspn(name, "-");
}

/* It considers every other key as a guess, so that a search that fails ends with advice. */
static const option *find_in(const option *options, spelling *key)
{
    for (const option *at = options; at && at->name; at++) {
        if (strcasecmp(without_dashes(at->name), key->word) == 0)
            return at;
        spelling_consider(key, without_dashes(at->name));
    }
    return NULL;
}

static const option *find_common(spelling *key)
{
    const option *found = find_in(PAPER_KEYS, key);
    for (const option_group *group = COMMON_OPTIONS; !found && group->title; group++)
        found = find_in(group->options, key);
    return found;
}

static const command *command_named(const settings_file *file, const char *name)
{
    for (const command *const *at = file->commands; *at; at++)
        if (strcasecmp((*at)->name, name) == 0)
            return *at;
    return NULL;
}

/* Whether a section is the first half of some of the paper's keys. */
static bool is_paper_section(spelling *section)
{
    for (const option *at = PAPER_KEYS; at->name; at++) {
        char half[LONGEST_KEY];
        snprintf(half, sizeof half, "%.*s", (int)strcspn(at->name, "."), at->name);
        if (strcasecmp(half, section->word) == 0)
            return true;
        spelling_consider(section, half);
    }
    return false;
}

static bool check_section(const reading *at, enf_error *error)
{
    spelling section = spelling_of(at->entry->section);
    if (command_named(at->file, section.word) || strcasecmp(section.word, PLAIN_SECTION) == 0 ||
        is_paper_section(&section))
        return true;
    spelling_consider(&section, PLAIN_SECTION);
    for (const command *const *other = at->file->commands; *other; other++)
        spelling_consider(&section, (*other)->name);
    return FAIL_AT_KEY(at, error, "there is no section '%.64s'%s", section.word, section.advice);
}

/* In a command's section its own options come first. Elsewhere a key means the same to all, as far
 * as it can: `rooms` is never the count that generate takes. */
static const option *find_plain(const reading *at, spelling *key, const command **user)
{
    const command *owner = command_named(at->file, at->entry->section);
    *user = owner ? owner : at->file->chosen;
    const option *found = owner ? find_in(owner->options, key) : NULL;
    found = found ? found : find_common(key);
    found = found ? found : find_in((*user)->options, key);
    for (const command *const *other = at->file->commands; !found && !owner && *other; other++) {
        *user = *other;
        found = find_in((*other)->options, key);
    }
    return found;
}

/* Finds the entry's option, and the command that it is meant for. */
static const option *find_option(const reading *at, const command **user, enf_error *error)
{
    const ini_entry *entry = at->entry;
    char joined[LONGEST_KEY];
    snprintf(joined, sizeof joined, "%s.%s", entry->section, entry->key);
    spelling section = spelling_of(entry->section), joined_key = spelling_of(joined);
    spelling key = spelling_of(without_dashes(entry->key));
    *user = at->file->chosen;
    /* [Render] is both a command and half of some of the paper's keys. */
    const option *found = is_paper_section(&section) ? find_in(PAPER_KEYS, &joined_key) : NULL;
    found = found ? found : find_plain(at, &key, user);
    if (!found)
        (void)FAIL_AT_KEY(at, error, "there is no setting '%.64s'%s", entry->key,
                          *key.advice ? key.advice : joined_key.advice);
    return found;
}

/* ---- Values ---- */

static bool check_version(const reading *at, enf_error *error)
{
    static const value_kind VERSION = COUNT_UP_TO(SETTINGS_VERSION);
    uint32_t version;
    return read_count(&VERSION, at->entry->value, &version) ||
           FAIL_AT_VALUE(at, error, "this release reads version %d of settings, not '%.64s'",
                         SETTINGS_VERSION, at->entry->value);
}

static bool refuse_value(const reading *at, const value_kind *kind, enf_error *error)
{
    spelling guess = spelling_of(at->entry->value);
    const enum_word *words = kind->words ? kind->words : kind->hints;
    for (const enum_word *word = words; word && word->text && *guess.word; word++)
        spelling_consider(&guess, word->text);
    const value_form form = value_form_of(kind);
    return FAIL_AT_VALUE(at, error, "%s takes %s, not '%.64s'%s", at->entry->key,
                         kind->words ? form.text : kind->rule, guess.word, guess.advice);
}

/* A word may have any letter case, and a switch any spelling of its truth. */
static const char *plain_word(const value_kind *kind, const char *value)
{
    for (const enum_word *word = kind->words; word && word->text; word++)
        if (strcasecmp(word->text, value) == 0)
            return word->text;
    bool truth;
    const bool is_switch = kind->words == SWITCH_WORDS || kind->words == ON_OFF_WORDS;
    return is_switch && read_truth(kind, value, &truth) ? word_for(ON_OFF_WORDS, truth) : value;
}

/* 0,5 is a half. But 1,000 might be a thousand, and is left to be refused. */
static bool has_decimal_comma(const char *value)
{
    const char *comma = strchr(value, ',');
    return comma && (strlen(comma) != strlen(",000") || *value == '0');
}

/* The value as a flag would have it. A file's name starts from the folder of the settings, so that
 * they mean the same from wherever they are used. NULL if memory ran out. */
static const char *as_argument(const reading *at, const value_kind *kind)
{
    const char *value = at->entry->value, *path = at->file->path, *slash = strrchr(path, '/');
    if (kind->read == read_number && has_decimal_comma(value)) {
        const int whole = (int)strcspn(value, ",");
        return keep_formatted(at->file, "%.*s.%s", whole, value, value + whole + 1);
    }
    if (kind->file == NO_FILE)
        return plain_word(kind, value);
    char *found = kind->file == FILE_READ && strcmp(value, "-") != 0
                      ? file_resolve_strictly(path, value)
                      : NULL;
    if (found)
        return keep(at->file, found);
    if (!slash || !*value || *value == '/' || strcmp(value, "-") == 0)
        return value;
    return keep_formatted(at->file, "%.*s/%s", (int)(slash - path), path, value);
}

static bool store(const reading *at, const option *known, settings *into, enf_error *error)
{
    const value_kind *kind = known->kind ? known->kind : &TRUTH;
    const char *value = as_argument(at, kind);
    if (!value)
        return fail_memory(error);
    if (!kind->read(kind, value, (char *)into + known->field))
        return refuse_value(at, kind, error);
    option_note_given(known, into);
    enf_error cause;
    if (known->field == SETTING(camera) && !camera_check(&into->camera.camera, &cause))
        return FAIL_AT_VALUE(at, error, "%s", cause.message);
    if (known->field != SETTING(viewer))
        return true;
    into->viewer_origin = keep_formatted(at->file, "%s:%u:%u", at->file->path, at->entry->line,
                                         at->entry->value_column);
    return into->viewer_origin || fail_memory(error);
}

static bool is_about_reading(const option *known)
{
    return known->field == SETTING(help) || known->field == SETTING(settings_file) ||
           known->field == SETTING(no_settings);
}

static bool apply(void *data, const ini_entry *entry, enf_error *error)
{
    reading *at = data;
    at->entry = entry;
    if (!entry->key)
        return check_section(at, error);
    if (strcasecmp(entry->key, "version") == 0)
        return check_version(at, error);
    const command *user;
    const option *known = find_option(at, &user, error);
    if (!known)
        return false;
    if (is_about_reading(known))
        return FAIL_AT_KEY(at, error, "%s belongs on the command line", known->name);
    if (user != at->file->chosen) {
        settings unused = settings_defaults();
        return store(at, known, &unused, error);
    }
    /* Else a folder from a stranger could have any file of the user's overwritten. */
    if (known->kind && known->kind->file == FILE_WRITTEN && !at->file->was_named)
        return FAIL_AT_KEY(at, error, "%s names a file to write; allow that with --settings %s",
                           entry->key, at->file->path);
    return store(at, known, at->asked, error);
}

bool settings_file_read(settings_file *file, settings *asked, enf_error *error)
{
    char *text = text_read(file->path, error);
    if (!text)
        return false;
    if (!keep(file, text))
        return fail_memory(error);
    reading at = {.file = file, .asked = asked};
    return ini_read(text, file->path, apply, &at, error);
}

void settings_file_free(settings_file *file)
{
    for (uint32_t index = 0; index < file->strings.count; index++)
        free(file->strings.items[index]);
    free(file->strings.items);
}
