/* Laying out the help in two columns. */
#include "app/help.h"

#include <stdio.h>

enum { HELP_COLUMN = 34, COLUMN_GAP = 2 };

/* Ends a line of which `used` columns are printed. A long first column gets a line of its own. */
static void print_second_column(int used, const char *text)
{
    if (used + COLUMN_GAP > HELP_COLUMN) {
        putchar('\n');
        used = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - used, "", text);
}

static void print_options(const char *title, const option *options)
{
    printf("\n%s:\n", title);
    for (const option *at = options; at->name; at++) {
        int used = printf("  ");
        if (at->short_name)
            used += printf("%s, ", at->short_name);
        used += printf("%s", at->name);
        if (at->kind)
            used += printf(" %s", value_form_of(at->kind).text);
        print_second_column(used, at->help);
    }
}

static void print_common_options(bool with_scene)
{
    for (const option_group *group = COMMON_OPTIONS; group->title; group++)
        if (with_scene || !group->is_about_scenes)
            print_options(group->title, group->options);
    puts("\nDefaults are in brackets. Exit status: 0 done, 1 pictures differ, 2 any error.");
}

void help_print_overview(const command *const *commands)
{
    puts("Enfilade walks through large buildings on any CPU.\n\nUsage:");
    for (const command *const *at = commands; *at; at++)
        print_second_column(printf("  %s", (*at)->usage), (*at)->summary);
    print_second_column(printf("  enfilade COMMAND --help"), "Show a command's own options");
    print_second_column(printf("  enfilade --version"), "Print the release number");
    puts("\nSCENE is a .sce file or a model (OBJ, glTF, IFC and others); without it, the\n"
         "built-in house. Every command that reads one takes the options below.");
    print_common_options(true);
}

void help_print_command(const command *chosen)
{
    printf("Usage: %s [OPTION]...\n%s.\n", chosen->usage, chosen->summary);
    if (chosen->details)
        printf("\n%s", chosen->details);
    if (chosen->options)
        print_options("This command", chosen->options);
    print_common_options(!chosen->reads_no_scene);
}
