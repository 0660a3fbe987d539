/* Telling titles, headings and cameras apart, and reading each. */
#include "formats/path_columns.h"

#include "base/array.h"
#include "formats/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { COLUMN_X, COLUMN_Y, COLUMN_Z, COLUMN_YAW, COLUMN_PITCH };

/* A row with more numbers than this is a mistyped camera, and one with more names a heading. */
enum { MOST_NUMBERS_IN_TITLE = 2, MOST_NAMES_IN_TITLE = 2, HEADING_BYTES = 8192 };

static const char *const COLUMN_NAMES[PATH_COLUMNS] = {"x", "y", "z", "yaw", "pitch"};
static const sheet_separator SEPARATORS[] = {SHEET_SEMICOLON, SHEET_TAB, SHEET_COMMA, SHEET_BLANKS};
static const char JOINERS[] = " _.-/:([";

static const struct {
    const char *name;
    bool is_angle;
    double scale;
} UNITS[] = {
    {"cm", false, 0.01},       {"mm", false, 0.001},          {"ft", false, 0.3048},
    {"feet", false, 0.3048},   {"in", false, 0.0254},         {"inches", false, 0.0254},
    {"rad", true, 180 / M_PI}, {"radians", true, 180 / M_PI},
};

path_columns path_columns_plain(void)
{
    return (path_columns){.field_of = {COLUMN_X, COLUMN_Y, COLUMN_Z, COLUMN_YAW, COLUMN_PITCH},
                          .scale_of = {1, 1, 1, 1, 1},
                          .field_count = PATH_COLUMNS,
                          .separator = SHEET_BLANKS};
}

/* ---- Headings ---- */

/* How well a field names a column: "Camera X" and "posX", then "x_m", then "x" and "x (m)". */
typedef enum { MATCH_NONE, MATCH_LATER_WORD, MATCH_FIRST_WORD, MATCH_WHOLE } name_match;

static bool is_capital(char c)
{
    return c >= 'A' && c <= 'Z';
}

static name_match match_of(const char *field, const char *name)
{
    for (const char *at = field; *at; at++) {
        const bool starts_word =
            at == field || strchr(JOINERS, at[-1]) || (is_capital(*at) && !is_capital(at[-1]));
        if (!starts_word || !text_starts_caseless(at, name) || !strchr(JOINERS, at[strlen(name)]))
            continue;
        if (at > field)
            return MATCH_LATER_WORD;
        return strchr("([", *text_skip_blanks(at + strlen(name))) ? MATCH_WHOLE : MATCH_FIRST_WORD;
    }
    return MATCH_NONE;
}

/* The first field that names a column best, and in `rival` another as good; or NO_INDEX. */
static uint32_t field_named(const sheet_row *row, const char *name, uint32_t *rival)
{
    uint32_t found = *rival = NO_INDEX;
    name_match best = MATCH_NONE;
    for (uint32_t i = 0; i < row->count; i++) {
        const name_match match = match_of(row->fields[i], name);
        if (match > best) {
            best = match;
            found = i;
            *rival = NO_INDEX;
        } else if (match == best && match != MATCH_NONE) {
            *rival = i;
        }
    }
    return found;
}

/* A unit is the last word of a name, as in "x (cm)" and "yaw_rad". */
static double scale_named(const char *field, bool is_angle)
{
    size_t end = strlen(field);
    end -= end > 0 && strchr(")]", field[end - 1]);
    size_t start = end;
    while (start > 0 && text_is_letter(field[start - 1]))
        start--;
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (UNITS[i].is_angle == is_angle && strlen(UNITS[i].name) == end - start &&
            text_starts_caseless(field + start, UNITS[i].name))
            return UNITS[i].scale;
    return 1;
}

/* A line, taken as a heading. */
typedef struct {
    path_columns columns;
    uint32_t names;             /* how many columns have a field of their own */
    uint32_t missing, repeated; /* a column that has none, and one that has two; or NO_INDEX */
    bool is_shuffled;           /* a name stands elsewhere than in a plain row */
} heading;

static heading heading_with(const char *line, sheet_separator separator)
{
    char copy[HEADING_BYTES];
    snprintf(copy, sizeof copy, "%s", line);
    sheet_row row;
    sheet_split(copy, separator, &row);
    heading found = {.columns = {.field_count = row.count, .separator = separator},
                     .missing = NO_INDEX,
                     .repeated = NO_INDEX};
    bool taken[SHEET_MOST_FIELDS] = {false};
    for (uint32_t column = 0; column < PATH_COLUMNS; column++) {
        uint32_t rival;
        const uint32_t field = field_named(&row, COLUMN_NAMES[column], &rival);
        if (field == NO_INDEX || taken[field]) {
            found.missing = column;
            continue;
        }
        taken[field] = true;
        found.names++;
        found.repeated = rival != NO_INDEX ? column : found.repeated;
        found.is_shuffled |= field != column;
        found.columns.field_of[column] = field;
        found.columns.scale_of[column] = scale_named(row.fields[field], column >= COLUMN_YAW);
    }
    return found;
}

/* By the separator that brings out the most names. */
static heading heading_of(const char *line)
{
    heading best = heading_with(line, SEPARATORS[0]);
    for (size_t i = 1; i < COUNT_OF(SEPARATORS); i++) {
        const heading other = heading_with(line, SEPARATORS[i]);
        best = other.names > best.names ? other : best;
    }
    /* With nothing but the five, several tabs in a row only line the columns up. */
    const heading spaced = heading_with(line, SHEET_BLANKS);
    const bool is_lined_up = best.columns.separator == SHEET_TAB && *line != '\t' &&
                             spaced.names == PATH_COLUMNS &&
                             spaced.columns.field_count == PATH_COLUMNS;
    return is_lined_up ? spaced : best;
}

/* NumPy and gnuplot put the heading in a comment. Only the five names alone are taken for one. */
static void read_comment(path_columns *columns, const char *comment)
{
    const heading found = heading_of(text_skip_blanks(comment));
    if (found.names == PATH_COLUMNS && found.columns.field_count == PATH_COLUMNS)
        *columns = found.columns;
}

static bool read_heading(path_columns *columns, const heading *found, enf_error *cause)
{
    const bool is_sentence = found->columns.separator == SHEET_BLANKS;
    if (found->names == PATH_COLUMNS && found->repeated != NO_INDEX && !is_sentence)
        return FAIL(cause, ENF_ERROR_FORMAT, "two columns might be %s; give that name to just one",
                    COLUMN_NAMES[found->repeated]);
    if (found->names == PATH_COLUMNS) {
        const bool has_cameras = columns->has_cameras;
        *columns = found->columns;
        columns->is_named = true;
        columns->has_cameras = has_cameras;
        return true;
    }
    if (found->names > MOST_NAMES_IN_TITLE && found->is_shuffled &&
        (!is_sentence || found->columns.field_count == PATH_COLUMNS))
        return FAIL(cause, ENF_ERROR_FORMAT,
                    "no column is named %s; a heading must name x, y, z, yaw and pitch",
                    COLUMN_NAMES[found->missing]);
    return true;
}

/* ---- Rows ---- */

static bool is_title(const sheet_row *row)
{
    uint32_t numbers = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        double value;
        const char *start = row->fields[i];
        if (i == 0 && sheet_number(row->fields[i], &value))
            return false;
        numbers += text_number(&start, &value);
    }
    return numbers <= MOST_NUMBERS_IN_TITLE;
}

/* With no heading, empty columns to the left of the five say nothing. */
static void drop_margin(sheet_row *row)
{
    uint32_t margin = 0;
    while (row->count - margin > PATH_COLUMNS && !*row->fields[margin])
        margin++;
    row->count -= margin;
    memmove((void *)row->fields, (const void *)(row->fields + margin),
            row->count * sizeof *row->fields);
}

/* The cells at the end of a row may be empty, but blanks cannot show which are. */
static bool check_count(const path_columns *columns, const sheet_row *row,
                        sheet_separator separator, enf_error *cause)
{
    bool fits = separator == SHEET_BLANKS ? row->count == columns->field_count
                                          : row->count <= columns->field_count;
    for (uint32_t column = 0; column < PATH_COLUMNS; column++)
        fits = fits && columns->field_of[column] < row->count;
    const char *advice = "";
    if (row->count > columns->field_count && separator == SHEET_COMMA)
        advice = "; put decimal commas in quotes, and name other columns in a heading";
    else if (row->count > columns->field_count && !columns->is_named)
        advice = "; other columns need a heading that names them all";
    return fits ||
           FAIL(cause, ENF_ERROR_FORMAT, "expected %u values (%s), found %u%s",
                columns->field_count,
                columns->field_count == PATH_COLUMNS ? "x y z yaw pitch" : "as in the heading",
                row->count, advice);
}

/* Beside 2.5, the comma of 1,250 may well group thousands; and the other way round. */
static bool check_marks(char *const fields[PATH_COLUMNS], enf_error *cause)
{
    static const char MARKS[] = ",.";
    for (uint32_t column = 0; column < PATH_COLUMNS; column++)
        for (uint32_t other = 0; other < PATH_COLUMNS; other++)
            for (uint32_t mark = 0; mark < 2; mark++)
                if (strchr(fields[other], MARKS[1 - mark]) &&
                    sheet_may_be_grouped(fields[column], MARKS[mark]))
                    return FAIL(cause, ENF_ERROR_FORMAT,
                                "%s is '%.40s' beside '%.40s'; use one decimal mark, and do not "
                                "group thousands",
                                COLUMN_NAMES[column], fields[column], fields[other]);
    return true;
}

static bool read_camera(const path_columns *columns, const sheet_row *row, enf_camera *camera,
                        enf_error *cause)
{
    char *fields[PATH_COLUMNS];
    double values[PATH_COLUMNS];
    for (uint32_t column = 0; column < PATH_COLUMNS; column++) {
        char *field = fields[column] = row->fields[columns->field_of[column]];
        if (!sheet_number(field, &values[column]))
            return FAIL(cause, ENF_ERROR_FORMAT, "%s must be a number, not '%.*s'",
                        COLUMN_NAMES[column], text_quoted_length(field), field);
        values[column] *= columns->scale_of[column];
    }
    *camera = (enf_camera){.position = {values[COLUMN_X], values[COLUMN_Y], values[COLUMN_Z]},
                           .yaw = values[COLUMN_YAW],
                           .pitch = values[COLUMN_PITCH]};
    return check_marks(fields, cause);
}

/* A heading's separator holds for the rows, whose notes may have any other mark in them. */
static sheet_separator separator_of(const path_columns *columns, const char *line)
{
    const bool follows_heading =
        columns->separator != SHEET_BLANKS && strchr(line, (char)columns->separator) &&
        (columns->field_count > PATH_COLUMNS || columns->separator == SHEET_TAB);
    return follows_heading ? columns->separator : sheet_guess_separator(line, PATH_COLUMNS);
}

/* Words that only mention the columns, as "Cameras as x y z yaw pitch" does, head plain rows. */
static void doubt_heading(path_columns *columns, const sheet_row *first, sheet_separator separator)
{
    if (first->count == PATH_COLUMNS && columns->field_count != PATH_COLUMNS &&
        (columns->separator == SHEET_BLANKS || columns->separator != separator))
        *columns = path_columns_plain();
}

path_line path_read_line(path_columns *columns, char *line, enf_camera *camera, enf_error *cause)
{
    const char *comment = sheet_cut_comment(line);
    if (comment && !*text_skip_blanks(line) && !columns->has_cameras && !columns->is_named)
        read_comment(columns, comment);
    /* Every heading has a y, and nearly no row does. */
    const heading found = strpbrk(line, "yY") ? heading_of(line) : (heading){.names = 0};
    const sheet_separator separator = separator_of(columns, line);
    sheet_row row;
    sheet_split(line, separator, &row);
    if (row.count == 0)
        return PATH_LINE_OTHER;
    if ((!columns->has_cameras || found.names == PATH_COLUMNS) && is_title(&row))
        return read_heading(columns, &found, cause) ? PATH_LINE_OTHER : PATH_LINE_WRONG;
    if (!columns->has_cameras)
        doubt_heading(columns, &row, separator);
    if (!columns->is_named)
        drop_margin(&row);
    columns->has_cameras = true;
    return check_count(columns, &row, separator, cause) && read_camera(columns, &row, camera, cause)
               ? PATH_LINE_CAMERA
               : PATH_LINE_WRONG;
}
