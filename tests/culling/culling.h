/* What the tests of culling share. */
#ifndef TESTS_CULLING_H
#define TESTS_CULLING_H

#include "enfilade_regions.h"
#include "tests/core/rooms.h"

enum { WIDTH = 128, HEIGHT = 72, MOST_CELLS = MOST_ROOMS * MOST_ROOMS + 1 };

typedef struct {
    bool has[MOST_CELLS];
    uint32_t count;
} cell_set;

cell_set set_of(const studio *place, uint32_t cell);

/* Raises a grid in which each bay has a door with this chance. */
void raise_maze(building *plan, int size, double chance);

/* NULL, with a message, if the model or its importer is absent. */
enf_scene *load_shared(const char *name, enf_tree tree);

vec3 random_point(double reach);
box3 random_box(double reach, double largest);

Suite *region_suite(void);
Suite *tree_suite(void);
Suite *pvs_suite(void);
Suite *edit_suite(void);

#endif
