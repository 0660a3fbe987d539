/* The test program of files as other people's programs save them. */
#include "tests/ordinary/ordinary.h"

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, names_suite());
    srunner_add_suite(runner, png_suite());
    srunner_add_suite(runner, locale_suite());
}
