/* Finding and parsing MTL files. */
#include "formats/obj/mtl.h"

#include "formats/file.h"
#include "formats/obj/statement.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NAME_BYTES = 1024 };

/* The options of a map that change nothing here, by what follows them. */
static const char *const NUMBER_OPTIONS[] = {"-bm", "-boost", "-mm", "-t", "-texres"};
static const char *const WORD_OPTIONS[] = {"-blendu", "-blendv", "-cc", "-imfchan", "-type"};

mtl_material mtl_defaults(const char *name)
{
    const mtl_map no_map = {.scale = {1, 1, 1}};
    return (mtl_material){
        .name = name, .diffuse_map = no_map, .dissolve_map = no_map, .in_graph = NO_INDEX};
}

static bool take_word_if(obj_statement *statement, const char *word)
{
    const char *next = text_skip_blanks(statement->rest);
    if (text_word_length(next) != strlen(word) || strncasecmp(next, word, strlen(word)) != 0)
        return false;
    obj_take_word(statement);
    return true;
}

static bool take_one_of(obj_statement *statement, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (take_word_if(statement, words[i]))
            return true;
    return false;
}

static void parse_map(obj_statement *statement, mtl_map *map)
{
    for (double ignored[3];;) {
        if (take_word_if(statement, "-s"))
            obj_take_numbers(statement, map->scale, COUNT_OF(map->scale));
        else if (take_word_if(statement, "-o"))
            obj_take_numbers(statement, map->offset, COUNT_OF(map->offset));
        else if (take_word_if(statement, "-clamp"))
            map->clamp = strcasecmp(obj_take_word(statement), "on") == 0;
        else if (take_one_of(statement, NUMBER_OPTIONS, COUNT_OF(NUMBER_OPTIONS)))
            obj_take_numbers(statement, ignored, COUNT_OF(ignored));
        else if (take_one_of(statement, WORD_OPTIONS, COUNT_OF(WORD_OPTIONS)))
            obj_take_word(statement);
        else
            break;
    }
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
    const char *keyword = statement->keyword;
    if (strcasecmp(keyword, "Kd") == 0)
        return material->has_diffuse = parse_color(statement, &material->diffuse);
    if (strcasecmp(keyword, "d") == 0) {
        take_word_if(statement, "-halo");
        return material->has_dissolve = obj_take_numbers(statement, &material->dissolve, 1) == 1;
    }
    if (strcasecmp(keyword, "Tr") == 0)
        return obj_take_numbers(statement, &material->transparency, 1) == 1;
    if (strcasecmp(keyword, "map_Kd") == 0)
        parse_map(statement, &material->diffuse_map);
    else if (strcasecmp(keyword, "map_d") == 0)
        parse_map(statement, &material->dissolve_map);
    return true;
}

static bool parse_library(mtl_set *set, mtl_file file, scene_graph *graph)
{
    const uint32_t first = set->materials.count;
    obj_statement statement = {.path = file.path, .cursor = file.text};
    while (obj_next_statement(&statement)) {
        if (strcasecmp(statement.keyword, "newmtl") == 0) {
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

/* The length of the first name in a list. Blanks should part names, but exporters also write
 * single names with blanks in them: so a name ends only at a word that ends in ".mtl". */
static size_t first_name_length(const char *list)
{
    static const char EXTENSION[] = ".mtl";
    for (const char *at = list; (at = strcasestr(at, EXTENSION)); at++)
        if (text_is_blank(at[strlen(EXTENSION)]))
            return (size_t)(at - list) + strlen(EXTENSION);
    return strlen(list);
}

static bool load_list(mtl_set *set, const char *path, const char *list, scene_graph *graph)
{
    while (*list && *list != '#') {
        const size_t length = first_name_length(list);
        char name[NAME_BYTES];
        snprintf(name, sizeof name, "%.*s", length < NAME_BYTES ? (int)length : NAME_BYTES, list);
        list = text_skip_blanks(list + length);
        char *found = file_resolve(path, name);
        if (!found && set->files.count == 0 && !*list)
            found = find_namesake(path);
        if (found && !load_library(set, found, graph))
            return false;
        if (!found) {
            graph_warn(graph, "%s: material library '%s' not found; using plain colours", path,
                       name);
            set->incomplete = true;
        }
    }
    return true;
}

static int compare_materials(const void *first, const void *second)
{
    const mtl_material *a = first, *b = second;
    const int by_name = strcmp(a->name, b->name);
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
        if (strcmp(set->materials.items[middle].name, name) <= 0)
            after = middle + 1;
        else
            end = middle;
    }
    return after > 0 && strcmp(set->materials.items[after - 1].name, name) == 0
               ? &set->materials.items[after - 1]
               : NULL;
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
