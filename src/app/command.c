/* From a command's arguments to its settings. */
#include "app/command.h"

#include "app/help.h"
#include "base/error.h"

#include <string.h>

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
        found = find_in_table(group->options, given);
    return found;
}

static bool set_option(const option *known, const char *value, settings *asked, enf_error *error)
{
    void *field = (char *)asked + known->field;
    const value_kind *kind = known->kind;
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

bool command_run(const command *chosen, char *const *arguments, enf_error *error)
{
    settings asked = settings_defaults();
    if (chosen->change_defaults)
        chosen->change_defaults(&asked);
    if (!read_arguments(chosen, arguments, &asked, error))
        return false;
    if (asked.help) {
        help_print_command(chosen);
        return true;
    }
    return settings_check(&asked, error) && chosen->run(&asked, error);
}
