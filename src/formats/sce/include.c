#include "formats/sce/include.h"

#include "formats/sce/expenses.h"
#include "formats/sce/parser.h"
#include "formats/sce/spelling.h"
#include "formats/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* ---- Finding a file ---- */

char *sce_find_file(const sce_tree *tree, const sce_value *name, file_finder *find)
{
    const char *referrer = sce_path(tree, name->place);
    char *path = find(referrer, name->text);
    char *real = path || errno == ENOMEM ? NULL : realpath(referrer, NULL);
    if (real)
        path = find(real, name->text);
    const int reason = errno;
    free(real);
    errno = reason;
    return path;
}

/* Holds a missing file's name against those in the folder where it should be. */
static spelling guess_file(const char *referrer, const char *name)
{
    spelling guess = spelling_of(file_name_of(name));
    const int home = name[0] == '/' ? 0 : (int)(file_name_of(referrer) - referrer);
    char *folder;
    if (asprintf(&folder, "%.*s%.*s.", home, referrer, (int)(guess.word - name), name) < 0)
        return guess;
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *known = entries[i]->d_name;
        if (known[0] != '.' && strcmp(known, guess.word) != 0 &&
            strcmp(known, file_name_of(referrer)) != 0)
            spelling_consider(&guess, known);
        free(entries[i]);
    }
    free(entries);
    free(folder);
    return guess;
}

/* Appends "a.sce -> b.sce -> ", from `first` inward to `last`. */
static void spell_chain(const file_chain *first, const file_chain *last, sce_phrase *chain)
{
    if (last != first)
        spell_chain(first, last->outer, chain);
    const size_t used = strlen(chain->text);
    snprintf(chain->text + used, sizeof chain->text - used, "%s -> ", file_name_of(last->path));
}

static bool check_chain(const sce_tree *tree, const sce_value *name, const char *path)
{
    const file_identity identity = file_identify(path);
    const file_chain *here = tree->files.items[name->place.file].chain;
    uint32_t depth = 0;
    for (const file_chain *file = here; file; file = file->outer, depth++) {
        if (!file_is_same(file->identity, identity))
            continue;
        sce_phrase chain = {""};
        spell_chain(file, here, &chain);
        const bool is_renamed = strcmp(file_name_of(path), file_name_of(file->path)) != 0;
        return SCE_FAIL(tree, name->place,
                        "these files name each other in a circle: %s%s%s; move what they share to "
                        "a file of its own",
                        chain.text, file_name_of(path), is_renamed ? ", a link to the first" : "");
    }
    return depth < SCE_DEEPEST_FILE ||
           SCE_FAIL(tree, name->place,
                    "files may nest at most %d deep; name this one from further out",
                    SCE_DEEPEST_FILE);
}

char *sce_follow(const sce_tree *tree, const sce_value *name)
{
    char *path = sce_find_file(tree, name, file_resolve_strictly);
    if (!path && errno == ENOMEM) {
        fail_memory(tree->error);
    } else if (!path) {
        const spelling guess = guess_file(sce_path(tree, name->place), name->text);
        sce_report(tree, name->place, "cannot find the file '%s'%s", name->text,
                   *guess.advice ? guess.advice : "; its path counts from this file's folder");
    }
    if (path && check_chain(tree, name, path))
        return path;
    free(path);
    return NULL;
}

/* ---- Including ---- */

static bool add_file(sce_tree *tree, const char *path, const file_chain *outer)
{
    file_chain *file = malloc(sizeof *file);
    char *copy = strdup(path);
    if (file && copy && ARRAY_RESERVE(&tree->files, tree->files.count + 1)) {
        *file = (file_chain){copy, file_identify(path), outer, tree->expenses};
        tree->files.items[tree->files.count++].chain = file;
        return true;
    }
    free(file);
    free(copy);
    return fail_memory(tree->error);
}

static bool is_included(const sce_tree *tree, const char *path)
{
    const file_identity identity = file_identify(path);
    for (uint32_t i = 0; i < tree->files.count; i++)
        if (file_is_same(tree->files.items[i].chain->identity, identity))
            return true;
    return false;
}

static bool read_included(sce_tree *tree, const sce_value *name, const char *path)
{
    if (!file_has_extension(path, ".sce"))
        return SCE_FAIL(tree, name->place,
                        "only a .sce file can be included; place a model with "
                        "Model { file = \"%s\" }",
                        name->text);
    if (!sce_spend(tree, name->place, EXPENSE_FILES, 1))
        return false;
    enf_error cause;
    char *text = text_read(path, &cause);
    const bool read =
        text ? sce_parse_with_includes(text, path, tree->files.items[name->place.file].chain, tree)
             : sce_fail_with(tree, name->place, &cause);
    free(text);
    return read;
}

/* The checker comes later, and will report an Include that has no proper file. */
static bool follow_if_include(sce_tree *tree, const sce_value *object)
{
    const sce_value *name = strcmp(object->text, "Include") == 0 ? sce_find(object, "file") : NULL;
    if (!name || name->kind != SCE_STRING)
        return true;
    char *path = sce_follow(tree, name);
    const bool read = path && (is_included(tree, path) || read_included(tree, name, path));
    free(path);
    return read;
}

bool sce_parse_with_includes(const char *text, const char *path, const file_chain *outer,
                             sce_tree *tree)
{
    if (!add_file(tree, path, outer))
        return false;
    if (outer &&
        !sce_spend(tree, (sce_place){tree->files.count - 1, 1, 1}, EXPENSE_TEXT, strlen(text)))
        return false;
    sce_value own;
    bool good = sce_parse(text, tree->files.count - 1, tree, &own);
    for (uint32_t i = 0; i < own.items.count; i++) {
        const sce_value *object = &own.items.items[i];
        if (ARRAY_PUSH(&tree->objects.items, *object)) {
            good = good && follow_if_include(tree, object);
        } else {
            sce_value_free(object);
            good = fail_memory(tree->error);
        }
    }
    free(own.items.items);
    return good;
}
