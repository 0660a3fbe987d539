/* What the tests of generated buildings share. */
#ifndef TESTS_GENERATE_SUITES_H
#define TESTS_GENERATE_SUITES_H

#include "enfilade_generate.h"
#include "tests/core/rooms.h"

Suite *file_suite(void);
Suite *building_suite(void);
Suite *scaling_suite(void);

/* Writes a building to the scratch folder, and returns its path. */
const char *generate_file(enf_generate_options options);

/* The test fails unless the building loads with no warning. */
enf_scene *generate_scene(enf_generate_options options);

#endif
