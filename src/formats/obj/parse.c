/* Reading the statements of an OBJ file into lists of vertices and triangles. */
#include "formats/obj/parse.h"

#include "base/polygon.h"
#include "formats/mesh.h"
#include "formats/obj/statement.h"

#include <stdlib.h>
#include <string.h>

/* A vertex is x y z, then perhaps a weight, or else a colour as scanners write it. */
enum { COLORED_VERTEX_NUMBERS = 6, MOST_QUOTED_DIGITS = 40 };

/* In the file's unit. Even in millimetres, that is far beyond any survey on Earth. */
static const double FARTHEST_COORDINATE = 1e12;

/* The rest of the format: lines, points, curves and hints, which cover nothing. */
static const char *const IDLE_KEYWORDS[] = {
    "s",     "l",        "p",        "vp",         "vc",       "mg",     "cstype", "deg",
    "bmat",  "step",     "curv",     "curv2",      "parm",     "trim",   "hole",   "scrv",
    "sp",    "end",      "con",      "bevel",      "lod",      "maplib", "usemap", "ctech",
    "stech", "c_interp", "d_interp", "shadow_obj", "trace_obj"};

/* How many items the faces need of a list, and the first line that needs so many. */
typedef struct {
    uint32_t needed, line;
} attribute_use;

typedef struct {
    obj_statement statement;
    obj_content *content;
    scene_graph *graph;
    enf_error *error;
    const char *group, *material;
    bool in_run, warned_of_attributes, warned_of_keyword;
    bool lacks_last_line_end;
    attribute_use highest_uv, highest_normal;
    /* The face at hand. */
    ARRAY(obj_corner) face;
    ARRAY(vec3) face_points;
    ARRAY(uint32_t) face_triangles;
} obj_parser;

/* Says what should stand at the cursor, and what does. */
static bool fail_expecting(const obj_parser *parser, const char *expected)
{
    const obj_statement *statement = &parser->statement;
    const char *word = text_skip_blanks(statement->rest);
    if (obj_at_end(statement))
        return FAIL(parser->error, ENF_ERROR_FORMAT, "%s:%u: expected %s, but the line ends",
                    statement->path, statement->line, expected);
    return FAIL(parser->error, ENF_ERROR_FORMAT, "%s:%u: expected %s, found '%.*s'",
                statement->path, statement->line, expected, text_quoted_length(word), word);
}

/* Whether the file stops in this statement, with no line end, as one that was cut short does. */
static bool is_cut_off(const obj_parser *parser)
{
    return parser->lacks_last_line_end && !*parser->statement.cursor;
}

static bool add_color(obj_content *content, vec3 color)
{
    while (content->colors.count < content->positions.count)
        if (!ARRAY_PUSH(&content->colors, (vec3){-1, -1, -1}))
            return false;
    return ARRAY_PUSH(&content->colors, color);
}

static bool parse_position(obj_parser *parser)
{
    double values[COLORED_VERTEX_NUMBERS];
    const uint32_t count = obj_take_numbers(&parser->statement, values, COUNT_OF(values));
    if (count < 3)
        return fail_expecting(parser, "a coordinate");
    if (count == COLORED_VERTEX_NUMBERS &&
        !add_color(parser->content, (vec3){values[3], values[4], values[5]}))
        return fail_memory(parser->error);
    return ARRAY_PUSH(&parser->content->positions, (vec3){values[0], values[1], values[2]}) ||
           fail_memory(parser->error);
}

/* Exporters write "nan" as the normal or the texture coordinate of a degenerate face. Those become
 * zero, and do not stop the load. */

static bool parse_normal(obj_parser *parser)
{
    double values[3];
    const bool complete = obj_take_numbers(&parser->statement, values, 3) == 3;
    const vec3 normal = complete ? (vec3){values[0], values[1], values[2]} : (vec3){0, 0, 0};
    return ARRAY_PUSH(&parser->content->normals, normal) || fail_memory(parser->error);
}

static bool parse_uv(obj_parser *parser)
{
    double values[2] = {0, 0};
    obj_take_numbers(&parser->statement, values, 2);
    return ARRAY_PUSH(&parser->content->uvs, (obj_uv){values[0], values[1]}) ||
           fail_memory(parser->error);
}

/* Returns 0, which no index is, if there are no digits. */
static int64_t take_integer(char **cursor)
{
    char *at = *cursor;
    const bool negative = *at == '-';
    if ((negative || *at == '+') && text_is_digit(at[1]))
        at++;
    int64_t value = 0;
    for (; text_is_digit(*at); at++)
        if (value <= UINT32_MAX)
            value = value * 10 + (*at - '0');
    *cursor = at;
    return negative ? -value : value;
}

/* Indices count from 1, or back from the latest item if negative. */
static uint32_t resolve_index(int64_t index, uint32_t count)
{
    const int64_t from_zero = index < 0 ? count + index : index - 1;
    return from_zero >= 0 && from_zero < count ? (uint32_t)from_zero : NO_INDEX;
}

static void warn_of_attributes(obj_parser *parser, uint32_t line)
{
    if (!parser->warned_of_attributes)
        graph_warn(parser->graph, "%s:%u: ignoring normals or texture coordinates that are missing",
                   parser->statement.path, line);
    parser->warned_of_attributes = true;
}

/* A face may use a normal or a texture coordinate that comes later in the file. */
static uint32_t take_attribute(obj_parser *parser, char **cursor, uint32_t count,
                               attribute_use *highest)
{
    if (**cursor != '/')
        return NO_INDEX;
    ++*cursor;
    const int64_t written = take_integer(cursor);
    const uint32_t index = resolve_index(written, written > 0 ? NO_INDEX : count);
    if (written != 0 && index == NO_INDEX)
        warn_of_attributes(parser, parser->statement.line);
    if (index != NO_INDEX && index >= highest->needed)
        *highest = (attribute_use){index + 1, parser->statement.line};
    return index;
}

/* Forgets those that never came. */
static void settle_attributes(obj_parser *parser)
{
    const obj_content *content = parser->content;
    if (parser->highest_uv.needed > content->uvs.count)
        warn_of_attributes(parser, parser->highest_uv.line);
    if (parser->highest_normal.needed > content->normals.count)
        warn_of_attributes(parser, parser->highest_normal.line);
    for (uint32_t i = 0; parser->warned_of_attributes && i < content->corners.count; i++) {
        obj_corner *corner = &content->corners.items[i];
        corner->uv = corner->uv < content->uvs.count ? corner->uv : NO_INDEX;
        corner->normal = corner->normal < content->normals.count ? corner->normal : NO_INDEX;
    }
}

/* A vertex that no face uses may lie anywhere. */
static bool check_reach(const obj_parser *parser, uint32_t position)
{
    const vec3 point = parser->content->positions.items[position];
    const double reach = greater(fabs(point.x), greater(fabs(point.y), fabs(point.z)));
    return reach <= FARTHEST_COORDINATE ||
           FAIL(parser->error, ENF_ERROR_FORMAT,
                "%s:%u: vertex %u lies %.0e units from the origin; the limit is %.0e",
                parser->statement.path, parser->statement.line, position + 1, reach,
                FARTHEST_COORDINATE);
}

/* One of v, v/vt, v//vn and v/vt/vn. */
static bool take_corner(obj_parser *parser, obj_corner *corner)
{
    obj_statement *statement = &parser->statement;
    const obj_content *content = parser->content;
    const char *word = text_skip_blanks(statement->rest);
    char *at = statement->rest + (word - statement->rest);
    corner->position = resolve_index(take_integer(&at), content->positions.count);
    const int digits = at - word < MOST_QUOTED_DIGITS ? (int)(at - word) : MOST_QUOTED_DIGITS;
    corner->uv = take_attribute(parser, &at, content->uvs.count, &parser->highest_uv);
    corner->normal = take_attribute(parser, &at, content->normals.count, &parser->highest_normal);
    if (digits == 0 || (*at && *at != '#' && !text_is_blank(*at)))
        return fail_expecting(parser, "a corner such as 1, 1/2 or 1/2/3");
    if (corner->position == NO_INDEX)
        return FAIL(parser->error, ENF_ERROR_FORMAT,
                    "%s:%u: there is no vertex %.*s; the file has %u so far, counted from 1",
                    statement->path, statement->line, digits, word, content->positions.count);
    statement->rest = at;
    return check_reach(parser, corner->position);
}

static bool triangulate_face(obj_parser *parser)
{
    const uint32_t count = parser->face.count, index_count = (count - 2) * 3;
    if (!ARRAY_RESERVE(&parser->face_points, count) ||
        !ARRAY_RESERVE(&parser->face_triangles, index_count))
        return false;
    parser->face_triangles.count = index_count;
    for (uint32_t i = 0; i < count; i++) {
        parser->face_points.items[i] =
            parser->content->positions.items[parser->face.items[i].position];
        parser->face_triangles.items[i] = i; /* already right for a triangle */
    }
    return count == 3 ||
           polygon_triangulate(parser->face_points.items, count, parser->face_triangles.items);
}

static bool add_face(obj_parser *parser)
{
    obj_content *content = parser->content;
    const obj_run run = {parser->group, parser->material, content->corners.count};
    if ((!parser->in_run && !ARRAY_PUSH(&content->runs, run)) || !triangulate_face(parser))
        return false;
    parser->in_run = true;
    for (uint32_t i = 0; i < parser->face_triangles.count; i++)
        if (!ARRAY_PUSH(&content->corners, parser->face.items[parser->face_triangles.items[i]]))
            return false;
    return true;
}

static bool parse_face(obj_parser *parser)
{
    parser->face.count = 0;
    while (!obj_at_end(&parser->statement)) {
        if (parser->face.count == MESH_MOST_FACE_CORNERS)
            return FAIL(parser->error, ENF_ERROR_FORMAT,
                        "%s:%u: a face may have at most %d corners", parser->statement.path,
                        parser->statement.line, MESH_MOST_FACE_CORNERS);
        obj_corner corner;
        if (!take_corner(parser, &corner))
            return false;
        if (!ARRAY_PUSH(&parser->face, corner))
            return fail_memory(parser->error);
    }
    if (parser->face.count < 3 && is_cut_off(parser))
        return FAIL(parser->error, ENF_ERROR_FORMAT, "%s:%u: the file ends in the middle of a face",
                    parser->statement.path, parser->statement.line);
    return parser->face.count < 3 || add_face(parser) || fail_memory(parser->error);
}

static void change_name(obj_parser *parser, const char **current)
{
    const char *name = obj_take_name(&parser->statement);
    parser->in_run = parser->in_run && strcmp(*current, name) == 0;
    *current = name;
}

/* A damaged "v" would shift every later index, so the first stray word is worth a warning. */
static void pass_over(obj_parser *parser)
{
    const obj_statement *statement = &parser->statement;
    for (size_t i = 0; i < COUNT_OF(IDLE_KEYWORDS); i++)
        if (obj_keyword_is(statement, IDLE_KEYWORDS[i]))
            return;
    if (!parser->warned_of_keyword)
        graph_warn(parser->graph, "%s:%u: ignoring '%.*s', which is no statement of OBJ",
                   statement->path, statement->line, text_quoted_length(statement->keyword),
                   statement->keyword);
    parser->warned_of_keyword = true;
}

static bool parse_statement(obj_parser *parser)
{
    const obj_statement *statement = &parser->statement;
    if (is_cut_off(parser) && text_starts_caseless(statement->keyword, "v"))
        graph_warn(parser->graph, "%s:%u: the file ends amid its vertices; was it cut short?",
                   statement->path, statement->line);
    if (obj_keyword_is(statement, "v"))
        return parse_position(parser);
    if (obj_keyword_is(statement, "f"))
        return parse_face(parser);
    if (obj_keyword_is(statement, "vn"))
        return parse_normal(parser);
    if (obj_keyword_is(statement, "vt"))
        return parse_uv(parser);
    if (obj_keyword_is(statement, "mtllib"))
        return ARRAY_PUSH(&parser->content->libraries, obj_take_name(&parser->statement)) ||
               fail_memory(parser->error);
    if (obj_keyword_is(statement, "g") || obj_keyword_is(statement, "o"))
        change_name(parser, &parser->group);
    else if (obj_keyword_is(statement, "usemtl"))
        change_name(parser, &parser->material);
    else if (obj_keyword_is(statement, "surf"))
        graph_warn(parser->graph, "%s: free-form surfaces are left out; export them as polygons",
                   statement->path);
    else
        pass_over(parser);
    return true;
}

bool obj_parse(char *text, const char *path, obj_content *content, scene_graph *graph,
               enf_error *error)
{
    obj_parser parser = {
        .content = content, .graph = graph, .error = error, .group = "", .material = ""};
    parser.statement.path = path;
    parser.statement.cursor = text;
    parser.lacks_last_line_end = *text && text[strlen(text) - 1] != '\n';
    bool parsed = true;
    while (parsed && obj_next_statement(&parser.statement))
        parsed = parse_statement(&parser);
    settle_attributes(&parser);
    free(parser.face.items);
    free(parser.face_points.items);
    free(parser.face_triangles.items);
    return parsed;
}

void obj_content_free(obj_content *content)
{
    free(content->positions.items);
    free(content->colors.items);
    free(content->normals.items);
    free(content->uvs.items);
    free(content->corners.items);
    free(content->runs.items);
    free(content->libraries.items);
    *content = (obj_content){0};
}
