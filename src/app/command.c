/* From a command's arguments to its settings. */
#include "app/command.h"

#include "app/console.h"
#include "app/help.h"
#include "app/settings_file.h"
#include "base/prefix.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { LONGEST_FLAG = 64 };

static const char NEGATION[] = "--no-";

/* An argument such as "--size=640x480", cut at the equals sign. */
typedef struct {
    const char *name;
    size_t name_length;
    const char *value; /* NULL with no equals sign */
} flag;

static flag split_flag(const char *argument)
{
    const size_t length = strcspn(argument, "=");
    return (flag){argument, length, argument[length] ? argument + length + 1 : NULL};
}

static bool flag_is(flag given, const char *name)
{
    return name && strlen(name) == given.name_length &&
           strncmp(name, given.name, given.name_length) == 0;
}

static const option *find_in_table(const option *options, flag given)
{
    for (const option *at = options; at && at->name; at++)
        if (flag_is(given, at->name) || flag_is(given, at->short_name))
            return at;
    return NULL;
}

static const option *find_option(const command *chosen, flag given)
{
    const option *found = find_in_table(chosen->options, given);
    for (const option_group *group = COMMON_OPTIONS; !found && group->title; group++)
        if (!group->is_about_scenes || !chosen->reads_no_scene)
            found = find_in_table(group->options, given);
    return found;
}

/* The switch that a flag such as --no-wireframe turns off, or NULL. */
static const option *find_negated(const command *chosen, flag given)
{
    if (given.value || !starts_with(given.name, NEGATION))
        return NULL;
    char name[LONGEST_FLAG];
    snprintf(name, sizeof name, "--%s", given.name + strlen(NEGATION));
    const option *found = find_option(chosen, split_flag(name));
    return found && !found->kind ? found : NULL;
}

static bool set_option(const option *known, const char *value, settings *asked, enf_error *error)
{
    void *field = (char *)asked + known->field;
    const value_kind *kind = known->kind;
    option_note_given(known, asked);
    if (!kind) {
        *(bool *)field = true;
        return !value || FAIL(error, ENF_ERROR_ARGUMENT, "%s takes no value", known->name);
    }
    const value_form form = value_form_of(kind);
    if (!value)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s needs a value: %s", known->name, form.text);
    return kind->read(kind, value, field) ||
           FAIL(error, ENF_ERROR_ARGUMENT, "%s takes %s, not '%s'", known->name,
                kind->words ? form.text : kind->rule, value);
}

/* Reads the option at `**at`, and steps on if its value is the next argument. That is taken
 * whatever it starts with, since a camera may start with a minus sign. */
static bool read_option(const command *chosen, char *const **at, settings *asked, enf_error *error)
{
    flag given = split_flag(**at);
    const option *known = find_option(chosen, given);
    const option *negated = known ? NULL : find_negated(chosen, given);
    if (negated) {
        *((bool *)((char *)asked + negated->field)) = false;
        return true;
    }
    if (!known)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s has no option %.*s; --help lists them",
                    chosen->name, (int)given.name_length, given.name);
    if (known->kind && !given.value && (*at)[1])
        given.value = *++*at;
    return set_option(known, given.value, asked, error);
}

static bool read_operand(const command *chosen, const char *argument, settings *asked,
                         enf_error *error)
{
    if (asked->scene && chosen->output_follows && !asked->output) {
        asked->output = argument;
        return true;
    }
    if (asked->scene && chosen->output_follows && chosen->reads_no_scene)
        return FAIL(error, ENF_ERROR_ARGUMENT, "'%s' is one too many for %s", argument,
                    chosen->usage);
    if (asked->scene)
        return FAIL(error, ENF_ERROR_ARGUMENT, "one scene at a time: '%s' follows '%s'", argument,
                    asked->scene);
    asked->scene = argument;
    return true;
}

static bool read_arguments(const command *chosen, char *const *arguments, settings *asked,
                           enf_error *error)
{
    bool options_ended = false;
    bool read = true;
    for (char *const *at = arguments; read && *at && !asked->help; at++) {
        if (options_ended || **at != '-')
            read = read_operand(chosen, *at, asked, error);
        else if (strcmp(*at, "--") == 0)
            options_ended = true;
        else
            read = read_option(chosen, &at, asked, error);
    }
    return read;
}

static settings defaults_of(const command *chosen)
{
    settings asked = settings_defaults();
    if (chosen->change_defaults)
        chosen->change_defaults(&asked);
    return asked;
}

/* NULL for none. */
static const char *settings_path(const command *chosen, const settings *flags)
{
    if (flags->no_settings)
        return NULL;
    if (flags->settings_file)
        return flags->settings_file;
    struct stat status;
    const char *usual = chosen->usual_settings;
    return usual && stat(usual, &status) == 0 && S_ISREG(status.st_mode) ? usual : NULL;
}

/* The flags are read a second time, over the file, so that they win wherever they stand. */
static bool read_with_file(settings_file *file, char *const *arguments, settings *asked,
                           enf_error *error)
{
    const settings flags = *asked;
    *asked = defaults_of(file->chosen);
    if (!settings_file_read(file, asked, error))
        return false;
    if (!file->was_named)
        console_note("read %s; --no-settings leaves it out", file->path);
    settings_give_way(asked, &flags);
    return read_arguments(file->chosen, arguments, asked, error);
}

bool command_run_among(const command *const *commands, const command *chosen,
                       char *const *arguments, enf_error *error)
{
    settings asked = defaults_of(chosen);
    if (!read_arguments(chosen, arguments, &asked, error))
        return false;
    if (asked.help) {
        help_print_command(chosen);
        return true;
    }
    settings_file file = {.path = settings_path(chosen, &asked),
                          .was_named = asked.settings_file != NULL,
                          .chosen = chosen,
                          .commands = commands};
    const bool done = (!file.path || read_with_file(&file, arguments, &asked, error)) &&
                      settings_finish(&asked, error) && chosen->run(&asked, error);
    settings_file_free(&file);
    return done;
}

bool command_run(const command *chosen, char *const *arguments, enf_error *error)
{
    return command_run_among((const command *const[]){chosen, NULL}, chosen, arguments, error);
}
