/* Laying out the help for man. The prose around it is in enfilade.1.in. */
#include "app/manual/roff.h"

#include <stdio.h>
#include <string.h>

/* Prints the first `length` bytes of plain text so that roff takes none for an order, and so that
 * flags and quotes can be copied from the page into a shell. */
static void print_span(const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const bool begins_line = i == 0 || text[i - 1] == '\n';
        switch (text[i]) {
        case '\\':
            fputs("\\e", stdout);
            break;
        case '-':
            fputs("\\-", stdout);
            break;
        case '\'':
            fputs("\\(aq", stdout);
            break;
        case '"':
            fputs("\\(dq", stdout);
            break;
        case '.':
            fputs(begins_line ? "\\&." : ".", stdout);
            break;
        default:
            putchar(text[i]);
        }
    }
}

static void print_between(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    print_span(text, strlen(text));
    fputs(after, stdout);
}

static void print_options(const option *options)
{
    for (const option *at = options; at && at->name; at++) {
        puts(".TP 4n");
        if (at->short_name)
            print_between("\\fB", at->short_name, "\\fR, ");
        print_between("\\fB", at->name, "\\fR");
        if (at->kind)
            print_between(at->kind->words ? " \\fB" : " \\fI", value_form_of(at->kind).text,
                          "\\fR");
        print_between("\n", at->help, "\n");
    }
}

static void print_command(const command *chosen)
{
    print_between(".SS \"", chosen->usage, "\"\n");
    print_between("", chosen->summary, ".\n");
    if (chosen->details)
        print_between(".PP\n", chosen->details, "");
    if (chosen->reads_no_scene)
        puts(".PP\nIt reads no scene, and takes none of the SCENE OPTIONS.");
    print_options(chosen->options);
}

/* A title may end with a remark in brackets, which is too long for a heading. */
static void print_group_title(const char *title)
{
    const char *remark = strstr(title, " (");
    fputs(".SS \"", stdout);
    print_span(title, remark ? (size_t)(remark - title) : strlen(title));
    puts("\"");
    if (remark)
        print_between("", remark + 1, "\n");
}

static void print_groups(const char *heading, bool about_scenes)
{
    print_between(".SH \"", heading, "\"\n");
    for (const option_group *group = COMMON_OPTIONS; group->title; group++) {
        if (group->is_about_scenes == about_scenes) {
            print_group_title(group->title);
            print_options(group->options);
        }
    }
}

void roff_print_sections(const command *const *commands)
{
    puts(".SH COMMANDS");
    for (const command *const *at = commands; *at; at++)
        print_command(*at);
    print_groups("SCENE OPTIONS", true);
    print_groups("OPTIONS OF EVERY COMMAND", false);
}
