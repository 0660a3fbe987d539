/* Filling a frame's number into a file name. */
#include "app/pattern.h"

#include "base/error.h"
#include "formats/file.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MOST_WIDTH_DIGITS = 2 };

/* The length of the %d or %0Nd that a text starts with, or 0. The zero is required, so that an
 * escaped name such as "my%20drawing.png" stays a name. */
static size_t match_number(const char *text, int *width)
{
    if (text[0] != '%')
        return 0;
    size_t length = 1;
    *width = 0;
    if (text[length] == '0') {
        length++;
        for (int digit = 0; digit < MOST_WIDTH_DIGITS && isdigit((unsigned char)text[length]);
             digit++)
            *width = *width * 10 + (text[length++] - '0');
    }
    return text[length] == 'd' ? length + 1 : 0;
}

bool pattern_expand(const char *pattern, size_t frame, file_name *name, enf_error *error)
{
    *name = (file_name){.numbers = 0};
    size_t used = 0;
    for (const char *at = pattern; *at && used < sizeof name->text;) {
        int width;
        const size_t matched = match_number(at, &width);
        if (matched) {
            used += (size_t)snprintf(name->text + used, sizeof name->text - used, "%0*zu", width,
                                     frame);
            name->numbers++;
            at += matched;
        } else {
            name->text[used++] = *at;
            at += strncmp(at, "%%", 2) == 0 ? 2 : 1;
        }
    }
    return used < sizeof name->text ||
           FAIL(error, ENF_ERROR_ARGUMENT, "the output's name is too long");
}

bool file_name_format(file_name *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(name->text, sizeof name->text, format, arguments);
    va_end(arguments);
    return length >= 0 && (size_t)length < sizeof name->text;
}

file_name file_name_folder(const char *path)
{
    file_name folder;
    file_name_format(&folder, "%.*s.", (int)(file_name_of(path) - path), path);
    return folder;
}
