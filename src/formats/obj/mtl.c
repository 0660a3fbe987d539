/* Finding and parsing MTL files. */
#include "formats/obj/mtl.h"

#include "formats/file.h"
#include "formats/loose_names.h"
#include "formats/obj/statement.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_BYTES = 1024 };

typedef enum { OPTION_SCALE, OPTION_OFFSET, OPTION_CLAMP, OPTION_IGNORED } option_use;

/* The options of a map. Each takes up to so many numbers, or else one word. */
typedef struct {
    const char *name;
    uint32_t numbers;
    option_use use;
} map_option;

static const map_option MAP_OPTIONS[] = {
    {"-s", 3, OPTION_SCALE},        {"-o", 3, OPTION_OFFSET},
    {"-clamp", 0, OPTION_CLAMP},    {"-t", 3, OPTION_IGNORED},
    {"-mm", 2, OPTION_IGNORED},     {"-bm", 1, OPTION_IGNORED},
    {"-boost", 1, OPTION_IGNORED},  {"-texres", 1, OPTION_IGNORED},
    {"-blendu", 0, OPTION_IGNORED}, {"-blendv", 0, OPTION_IGNORED},
    {"-cc", 0, OPTION_IGNORED},     {"-imfchan", 0, OPTION_IGNORED},
    {"-type", 0, OPTION_IGNORED},   {"-colorspace", 0, OPTION_IGNORED},
};

mtl_material mtl_defaults(const char *name)
{
    const mtl_map no_map = {.scale = {1, 1, 1}};
    return (mtl_material){
        .name = name, .diffuse_map = no_map, .dissolve_map = no_map, .in_graph = NO_INDEX};
}

static bool starts_with_word(const char *text, const char *word)
{
    return text_starts_caseless(text, word) && text_word_length(text) == strlen(word);
}

static const map_option *option_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(MAP_OPTIONS); i++)
        if (starts_with_word(text, MAP_OPTIONS[i].name))
            return &MAP_OPTIONS[i];
    return NULL;
}

static void take_options(obj_statement *statement, mtl_map *map)
{
    for (const map_option *option; (option = option_at(text_skip_blanks(statement->rest)));) {
        obj_take_word(statement);
        double ignored[3];
        double *values = option->use == OPTION_SCALE    ? map->scale
                         : option->use == OPTION_OFFSET ? map->offset
                                                        : ignored;
        if (option->numbers > 0)
            obj_take_numbers(statement, values, option->numbers);
        else if (option->use == OPTION_CLAMP)
            map->clamp = text_equals_caseless(obj_take_word(statement), "on");
        else
            obj_take_word(statement);
    }
}

/* Options should precede the file's name, but some exporters put them after its extension. */
static void take_trailing_options(const obj_statement *statement, mtl_map *map)
{
    for (char *at = strchr(statement->rest, '.'); at && *at; at++) {
        if (text_is_blank(*at) && option_at(at + 1)) {
            *at = '\0';
            take_options(&(obj_statement){.rest = at + 1}, map);
            return;
        }
    }
}

static void parse_map(obj_statement *statement, mtl_map *map)
{
    take_options(statement, map);
    take_trailing_options(statement, map);
    const char *file = obj_take_name(statement);
    map->file = *file ? file : NULL;
}

/* One number is a grey. */
static bool parse_color(obj_statement *statement, vec3 *color)
{
    double values[3];
    const uint32_t count = obj_take_numbers(statement, values, COUNT_OF(values));
    if (count == 3)
        *color = (vec3){values[0], values[1], values[2]};
    else if (count == 1 && obj_at_end(statement))
        *color = (vec3){values[0], values[0], values[0]};
    else
        return false;
    return true;
}

/* False if the values are wrong. Highlights and bumps are not drawn, so they are not read. */
static bool parse_property(obj_statement *statement, mtl_material *material)
{
    if (obj_keyword_is(statement, "Kd"))
        return material->has_diffuse = parse_color(statement, &material->diffuse);
    if (obj_keyword_is(statement, "d")) {
        if (starts_with_word(text_skip_blanks(statement->rest), "-halo"))
            obj_take_word(statement);
        return material->has_dissolve = obj_take_numbers(statement, &material->dissolve, 1) == 1;
    }
    if (obj_keyword_is(statement, "Tr"))
        return material->has_transparency =
                   obj_take_numbers(statement, &material->transparency, 1) == 1;
    if (obj_keyword_is(statement, "map_Kd"))
        parse_map(statement, &material->diffuse_map);
    else if (obj_keyword_is(statement, "map_d"))
        parse_map(statement, &material->dissolve_map);
    return true;
}

static bool parse_library(mtl_set *set, mtl_file file, scene_graph *graph)
{
    const uint32_t first = set->materials.count;
    obj_statement statement = {.path = file.path, .cursor = file.text};
    while (obj_next_statement(&statement)) {
        if (obj_keyword_is(&statement, "newmtl")) {
            mtl_material material = mtl_defaults(obj_take_name(&statement));
            material.library = file.path;
            material.order = set->materials.count;
            if (!ARRAY_PUSH(&set->materials, material))
                return false;
        } else if (set->materials.count > first &&
                   !parse_property(&statement, &set->materials.items[set->materials.count - 1])) {
            graph_warn(graph, "%s:%u: ignoring %s, which needs plain numbers", file.path,
                       statement.line, statement.keyword);
        }
    }
    return true;
}

/* Takes over the path. */
static bool load_library(mtl_set *set, char *path, scene_graph *graph)
{
    for (uint32_t i = 0; i < set->files.count; i++) {
        if (strcmp(set->files.items[i].path, path) == 0) {
            free(path);
            return true;
        }
    }
    enf_error error;
    const mtl_file file = {path, text_read(path, &error)};
    if (!ARRAY_PUSH(&set->files, file)) {
        free(file.path);
        free(file.text);
        return false;
    }
    if (file.text)
        return graph_add_source(graph, path) && parse_library(set, file, graph);
    graph_warn(graph, "%s; using plain colours", error.message);
    set->incomplete = true;
    return error.status != ENF_ERROR_MEMORY;
}

/* The library named like the model: people rename the two files, and not the line inside. */
static char *find_namesake(const char *path)
{
    const char *base = file_name_of(path), *dot = strrchr(base, '.');
    char name[NAME_BYTES];
    snprintf(name, sizeof name, "%.*s.mtl", (int)(dot ? (size_t)(dot - base) : strlen(base)), base);
    return file_resolve(path, name);
}

/* Copies the first name of a list, and returns the rest. Blanks should part names, but exporters
 * also write single names with blanks in them: so a bare name ends only after ".mtl". */
static const char *take_library_name(const char *list, char name[NAME_BYTES])
{
    static const char EXTENSION[] = ".mtl";
    const bool quoted = *list == '"';
    const char *start = list + quoted, *end = start;
    while (*end && !(quoted ? *end == '"' : starts_with_word(end, EXTENSION)))
        end++;
    end += *end && !quoted ? strlen(EXTENSION) : 0;
    snprintf(name, NAME_BYTES, "%.*s", end - start < NAME_BYTES ? (int)(end - start) : NAME_BYTES,
             start);
    return text_skip_blanks(end + (*end == '"'));
}

static bool load_list(mtl_set *set, const char *path, const char *list, scene_graph *graph)
{
    while (*list && *list != '#') {
        char name[NAME_BYTES];
        list = take_library_name(list, name);
        char *found = file_resolve(path, name);
        if (!found && errno != ENOMEM && set->files.count == 0 && !*list)
            found = find_namesake(path);
        if (found ? !load_library(set, found, graph) : errno == ENOMEM)
            return false;
        if (!found) {
            graph_warn(graph, "%s: material library '%s' not found; using plain colours", path,
                       name);
            set->incomplete = true;
        }
    }
    return true;
}

/* The spellings of one name stand together. */
static int compare_names(const char *a, const char *b)
{
    const int loosely = loose_names_compare(a, b);
    return loosely ? loosely : strcmp(a, b);
}

static int compare_materials(const void *first, const void *second)
{
    const mtl_material *a = first, *b = second;
    const int by_name = compare_names(a->name, b->name);
    return by_name ? by_name : (a->order > b->order) - (a->order < b->order);
}

bool mtl_load(mtl_set *set, const char *path, char *const *lists, uint32_t list_count,
              scene_graph *graph)
{
    for (uint32_t i = 0; i < list_count; i++)
        if (!load_list(set, path, lists[i], graph))
            return false;
    char *namesake = list_count == 0 ? find_namesake(path) : NULL;
    if (namesake && !load_library(set, namesake, graph))
        return false;
    if (set->materials.count > 0)
        qsort(set->materials.items, set->materials.count, sizeof(mtl_material), compare_materials);
    return true;
}

mtl_material *mtl_find(const mtl_set *set, const char *name)
{
    uint32_t after = 0; /* ends up just past the last material whose name is not greater */
    for (uint32_t end = set->materials.count; after < end;) {
        const uint32_t middle = after + (end - after) / 2;
        if (compare_names(set->materials.items[middle].name, name) <= 0)
            after = middle + 1;
        else
            end = middle;
    }
    for (uint32_t i = after > 0 ? after - 1 : 0; i <= after && i < set->materials.count; i++)
        if (loose_names_compare(set->materials.items[i].name, name) == 0)
            return &set->materials.items[i];
    return NULL;
}

void mtl_free(mtl_set *set)
{
    for (uint32_t i = 0; i < set->files.count; i++) {
        free(set->files.items[i].path);
        free(set->files.items[i].text);
    }
    free(set->files.items);
    free(set->materials.items);
    *set = (mtl_set){0};
}
