#include "formats/sce/expenses.h"

#include <inttypes.h>

/* A message is `before`, the limit, and `after`. */
static const struct {
    uint64_t most;
    const char *before, *after;
} LIMITS[EXPENSE_KINDS] = {
    [EXPENSE_FILES] = {10000, "a scene may read at most",
                       "files, counting one again for each imported scene that names it"},
    [EXPENSE_TEXT] = {1 << 28, "the files that a scene names may hold at most",
                      "bytes of text, counting one again for each imported scene that names it"},
    [EXPENSE_SOLIDS] = {1 << 23, "a scene's solids may have at most",
                        "triangles; share those that repeat"},
    [EXPENSE_OUTLINES] = {1 << 29, "a scene's outlines may have at most",
                          "pairs of corners; use fewer corners, or share solids that repeat"},
    [EXPENSE_PAINT] = {1 << 28, "this scene paints too much: at most",
                       "texels times layers; use lower resolutions, or fewer layers"},
    [EXPENSE_IMAGES] = {1 << 30, "a scene's images may have at most",
                        "texels; name a Texture that repeats, and share it"},
    [EXPENSE_IMPORTED_NODES] = {1 << 23, "the scenes that are imported may place at most",
                                "nodes in all"},
    [EXPENSE_IMPORTED_TRIANGLES] = {1 << 28, "the files that are imported may place at most",
                                    "triangles in all"},
};

static uint64_t *spent_on(const sce_tree *tree, expense_kind kind)
{
    return &tree->expenses->spent[kind];
}

uint64_t sce_left_to_spend(const sce_tree *tree, expense_kind kind)
{
    return LIMITS[kind].most - *spent_on(tree, kind);
}

bool sce_spend(const sce_tree *tree, sce_place place, expense_kind kind, uint64_t amount)
{
    if (amount > sce_left_to_spend(tree, kind))
        return SCE_FAIL(tree, place, "%s %" PRIu64 " %s", LIMITS[kind].before, LIMITS[kind].most,
                        LIMITS[kind].after);
    *spent_on(tree, kind) += amount;
    return true;
}
