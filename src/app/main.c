/* The enfilade program: finds the command that its first argument names. */
#include "app/console.h"
#include "app/heap.h"
#include "app/help.h"
#include "app/manual/completion.h"
#include "app/manual/roff.h"
#include "formats/file.h"

#include <string.h>

static const command *const COMMANDS[] = {
    &VIEW_COMMAND, &RENDER_COMMAND,  &EXPLAIN_COMMAND, &BENCH_COMMAND, &EXPERIMENT_COMMAND,
    &INFO_COMMAND, &COMPARE_COMMAND, &CONVERT_COMMAND, &BAKE_COMMAND,  &GENERATE_COMMAND,
    NULL,
};

static bool dispatch(char *const *arguments, enf_error *error)
{
    const char *name = arguments[0];
    if (!name)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "no command; try 'enfilade view', or 'enfilade --help' for all of them");
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
        help_print_overview(COMMANDS);
        return true;
    }
    if (strcmp(name, "--help=roff") == 0) {
        roff_print_sections(COMMANDS);
        return true;
    }
    if (strcmp(name, "--complete") == 0) {
        completion_print(COMMANDS, arguments + 1);
        return true;
    }
    if (strcmp(name, "--version") == 0) {
        console_line("enfilade %s", enf_version());
        return true;
    }
    for (const command *const *at = COMMANDS; *at; at++)
        if (strcmp(name, (*at)->name) == 0)
            return command_run_among(COMMANDS, *at, arguments + 1, error);
    if (file_is_regular(name))
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "'%s' is not a command; to walk in it, put 'view' before it", name);
    return FAIL(error, ENF_ERROR_ARGUMENT, "'%s' is not a command; 'enfilade --help' lists them",
                name);
}

int main(int argument_count, char **arguments)
{
    heap_prepare();
    console_start();
    enf_error error = {0};
    const bool succeeded = dispatch(argument_count > 0 ? arguments + 1 : arguments, &error);
    return (int)console_finish(succeeded, &error);
}
