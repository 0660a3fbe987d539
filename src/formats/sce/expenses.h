/* What a scene has cost so far, with all the files that it includes and imports. A short file must
 * not ask for endless work, so each kind has a limit; doc/limits.md lists them. */
#ifndef SCE_EXPENSES_H
#define SCE_EXPENSES_H

#include "formats/sce/tree.h"

typedef enum {
    EXPENSE_FILES,
    EXPENSE_TEXT,
    EXPENSE_SOLIDS,   /* in triangles */
    EXPENSE_OUTLINES, /* in pairs of corners */
    EXPENSE_PAINT,    /* in texels, counted again for each layer */
    EXPENSE_IMAGES,   /* in texels */
    EXPENSE_IMPORTED_NODES,
    EXPENSE_IMPORTED_TRIANGLES,
    EXPENSE_KINDS
} expense_kind;

typedef struct sce_expenses {
    uint64_t spent[EXPENSE_KINDS];
} sce_expenses;

/* Notes an expense, and fails at this place if it passes its limit. */
bool sce_spend(const sce_tree *tree, sce_place place, expense_kind kind, uint64_t amount);

/* How much more may be spent. */
uint64_t sce_left_to_spend(const sce_tree *tree, expense_kind kind);

#endif
