/* What the tests of editing share. */
#ifndef TESTS_EDIT_EDITING_H
#define TESTS_EDIT_EDITING_H

#include "tests/core/rooms.h"

/* Fails the test, with the call's message, unless the call succeeds. It may use `error`. */
#define MUST(call)                                     \
    do {                                               \
        enf_error error = {0};                         \
        const bool succeeded = (call);                 \
        ck_assert_msg(succeeded, "%s", error.message); \
    } while (0)

enf_scene *load(const char *path);

/* Four rooms of 4 x 4 m in a row along x, named a to d, with doors ab, bc and cd in line at z = 2.
 * Two stools in `a` share their parts; `more` is put into `c`. */
enf_scene *row_of_rooms(const char *more);

enf_node node_named(const enf_scene *scene, const char *name);
enf_node_info info_of(const enf_scene *scene, enf_node node);
const char *cell_name_of(const enf_scene *scene, enf_node node);

/* A box about its origin, which faces outward or inward. */
enf_node add_cube(enf_scene *scene, enf_place place, uint32_t color, bool inward);

Suite *call_suite(void);
Suite *image_suite(void);
Suite *random_suite(void);

#endif
