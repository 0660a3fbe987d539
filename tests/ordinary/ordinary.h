/* The suites on files as other people's programs save them. */
#ifndef TESTS_ORDINARY_H
#define TESTS_ORDINARY_H

#include "tests/support/support.h"

Suite *locale_suite(void);
Suite *names_suite(void);
Suite *png_suite(void);

#endif
