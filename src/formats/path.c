/* Camera paths: one camera a line, as people type them or spreadsheets save them. */
#include "base/array.h"
#include "base/camera.h"
#include "enfilade_walk.h"
#include "formats/bytes.h"
#include "formats/file.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { COLUMN_X, COLUMN_Y, COLUMN_Z, COLUMN_YAW, COLUMN_PITCH, COLUMN_COUNT };

/* A row with more numbers than this is a mistyped camera, not a title. */
enum { MOST_FIELDS = 64, MOST_NUMBERS_IN_TITLE = 2 };

static const char *const COLUMN_NAMES[COLUMN_COUNT] = {"x", "y", "z", "yaw", "pitch"};
static const char *const SHEET_ERRORS[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                           "#NUM!",   "#REF!", "#VALUE!"};
static const char UNICODE_MINUS[] = "\xe2\x88\x92";

/* To release 0.1.0, which knew no versions, this is a comment. A file without it is of version 1.
 */
static const char VERSION_MARK[] = "# Enfilade path version ";
enum { PATH_VERSION = 1 };

struct enf_path {
    ARRAY(enf_camera) cameras;
};

typedef struct {
    char *fields[MOST_FIELDS];
    uint32_t count;
} path_row;

/* Which field holds each column, in rows of `field_count` fields. */
typedef struct {
    uint32_t field_of[COLUMN_COUNT];
    uint32_t field_count;
} path_layout;

static const path_layout PLAIN_LAYOUT = {{COLUMN_X, COLUMN_Y, COLUMN_Z, COLUMN_YAW, COLUMN_PITCH},
                                         COLUMN_COUNT};

/* A cell whose formula failed looks like a comment, and would drop its frame unnoticed. */
static void cut_comment(char *line)
{
    char *hash = line + strcspn(line, "#");
    for (size_t i = 0; i < COUNT_OF(SHEET_ERRORS); i++)
        if (strncmp(hash, SHEET_ERRORS[i], strlen(SHEET_ERRORS[i])) == 0)
            return;
    *hash = '\0';
}

/* Blanks may stand inside a heading's fields, and commas inside numbers: so each of these parts
 * fields only if the line leaves no better reading. */
static const char *separators_of(const char *line)
{
    if (strchr(line, ';'))
        return ";";
    if (!strchr(line, ',') && strchr(line, '\t') && strpbrk(line, "(["))
        return "\t";
    uint32_t words = 0;
    for (const char *at = line; *at; at++) {
        if (*at == ',' && !(at > line && text_is_digit(at[-1]) && text_is_digit(at[1])))
            return ",";
        words += !text_is_blank(*at) && (at == line || text_is_blank(at[-1]));
    }
    return words < COLUMN_COUNT && strchr(line, ',') ? "," : " \t";
}

static char *unquoted(char *field)
{
    field = text_trim(field);
    const size_t length = strlen(field);
    if (length < 2 || field[0] != '"' || field[length - 1] != '"')
        return field;
    field[length - 1] = '\0';
    return text_trim(field + 1);
}

static path_row split_row(char *line)
{
    const char *separators = separators_of(line);
    path_row row = {.count = 0};
    for (bool more = true; more && row.count < MOST_FIELDS;) {
        line += strspn(line, " \t");
        char *end = line;
        for (bool quoted = false; *end && (quoted || !strchr(separators, *end)); end++)
            quoted ^= *end == '"';
        more = *end != '\0';
        *end = '\0';
        row.fields[row.count++] = unquoted(line);
        line = end + 1;
    }
    while (row.count > 0 && !*row.fields[row.count - 1]) /* a sheet pads its rows */
        row.count--;
    return row;
}

static bool field_number(char *field, double *value)
{
    const bool negated = strncmp(field, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0;
    char *at = negated ? field + strlen(UNICODE_MINUS) : field;
    if (!text_take_number(&at, value) || *at)
        return false;
    *value = negated ? -*value : *value;
    return true;
}

static bool is_heading(const path_row *row)
{
    uint32_t numbers = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        double value;
        if (field_number(row->fields[i], &value) && (i == 0 || ++numbers > MOST_NUMBERS_IN_TITLE))
            return false;
    }
    return true;
}

/* A unit may follow the name, as in "Yaw (degrees)". */
static uint32_t field_named(const path_row *row, const char *name)
{
    const size_t length = strlen(name);
    for (uint32_t i = 0; i < row->count; i++)
        if (strncasecmp(row->fields[i], name, length) == 0 &&
            strchr(" _([", row->fields[i][length]))
            return i;
    return NO_INDEX;
}

/* A heading that names all the columns may put them in any order, among others. */
static void read_heading(const path_row *row, path_layout *layout)
{
    path_layout named = {.field_count = row->count};
    for (uint32_t column = 0; column < COLUMN_COUNT; column++) {
        named.field_of[column] = field_named(row, COLUMN_NAMES[column]);
        if (named.field_of[column] == NO_INDEX)
            return;
    }
    *layout = named;
}

static bool read_camera(const path_row *row, const path_layout *layout, enf_camera *camera,
                        enf_error *cause)
{
    if (row->count != layout->field_count && row->count == COLUMN_COUNT)
        layout = &PLAIN_LAYOUT;
    if (row->count != layout->field_count)
        return FAIL(cause, ENF_ERROR_FORMAT, "expected %u values (x y z yaw pitch), found %u",
                    layout->field_count, row->count);
    double values[COLUMN_COUNT];
    for (uint32_t column = 0; column < COLUMN_COUNT; column++) {
        char *field = row->fields[layout->field_of[column]];
        if (!field_number(field, &values[column]))
            return FAIL(cause, ENF_ERROR_FORMAT, "%s must be a number, not '%.*s'",
                        COLUMN_NAMES[column], text_quoted_length(field), field);
    }
    *camera = (enf_camera){.position = {values[COLUMN_X], values[COLUMN_Y], values[COLUMN_Z]},
                           .yaw = values[COLUMN_YAW],
                           .pitch = values[COLUMN_PITCH]};
    return true;
}

static bool is_of_newer_version(const char *line)
{
    const char *mark = strstr(line, VERSION_MARK);
    const char *number = mark ? mark + strlen(VERSION_MARK) : "";
    double version;
    return text_number(&number, &version) && version > PATH_VERSION;
}

static bool read_cameras(char *text, const char *name, enf_path *path, enf_error *error)
{
    path_layout layout = PLAIN_LAYOUT;
    size_t line_number = 0;
    for (char *line; (line = text_take_line(&text));) {
        line_number++;
        if (is_of_newer_version(line))
            return FAIL(error, ENF_ERROR_UNSUPPORTED,
                        "%s:%zu: this path needs a newer Enfilade; this one reads version %d", name,
                        line_number, PATH_VERSION);
        cut_comment(line);
        const path_row row = split_row(text_trim(line));
        if (row.count == 0)
            continue;
        if (path->cameras.count == 0 && is_heading(&row)) {
            read_heading(&row, &layout);
            continue;
        }
        enf_camera camera;
        enf_error cause;
        if (!read_camera(&row, &layout, &camera, &cause))
            return FAIL(error, cause.status, "%s:%zu: %s", name, line_number, cause.message);
        if (!ARRAY_PUSH(&path->cameras, camera))
            return fail_memory(error);
    }
    return path->cameras.count > 0 ||
           FAIL(error, ENF_ERROR_FORMAT, "%s: no cameras; each line should be x y z yaw pitch",
                name);
}

enf_path *enf_path_create(enf_error *error)
{
    enf_path *path = calloc(1, sizeof *path);
    if (!path)
        fail_memory(error);
    return path;
}

enf_path *enf_path_load(const char *path, enf_error *error)
{
    char *text = text_read(path, error);
    if (!text)
        return NULL;
    enf_path *loaded = enf_path_create(error);
    if (loaded && !read_cameras(text, path, loaded, error)) {
        enf_path_free(loaded);
        loaded = NULL;
    }
    free(text);
    return loaded;
}

void enf_path_free(enf_path *path)
{
    if (path)
        free(path->cameras.items);
    free(path);
}

size_t enf_path_length(const enf_path *path)
{
    return path->cameras.count;
}

enf_camera enf_path_camera(const enf_path *path, size_t frame)
{
    return path->cameras.items[frame];
}

bool enf_path_append(enf_path *path, const enf_camera *camera, enf_error *error)
{
    if (!camera_check(camera, error))
        return false;
    return ARRAY_PUSH(&path->cameras, *camera) || fail_memory(error);
}

static void put_camera(byte_buffer *text, const enf_camera *camera)
{
    const double values[COLUMN_COUNT] = {camera->position.x, camera->position.y, camera->position.z,
                                         camera->yaw, camera->pitch};
    for (uint32_t column = 0; column < COLUMN_COUNT; column++) {
        put_decimal(text, values[column]);
        put_text(text, column + 1 < COLUMN_COUNT ? " " : "\n");
    }
}

static bool write_text(FILE *stream, const void *data)
{
    const byte_buffer *text = data;
    return fwrite(text->bytes, 1, text->size, stream) == text->size;
}

bool enf_path_save(const enf_path *path, const char *file, enf_error *error)
{
    if (path->cameras.count == 0)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s: a path needs at least one camera", file);
    byte_buffer text = {0};
    put_text(&text, "%s%d\n# x y z yaw pitch\n", VERSION_MARK, PATH_VERSION);
    for (uint32_t frame = 0; frame < path->cameras.count; frame++)
        put_camera(&text, &path->cameras.items[frame]);
    const bool saved =
        text.failed ? fail_memory(error) : file_write(file, write_text, &text, error);
    free(text.bytes);
    return saved;
}
