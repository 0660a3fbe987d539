/* What every test program shares: main(), scratch files, random numbers and the outside models. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <check.h>
#include <stddef.h>
#include <stdint.h>

/* Each test program defines this, and adds its suites there. */
void add_suites(SRunner *runner);

/* A suite of one case holding the tests given, with time enough for a slow machine. */
Suite *suite_of(const char *name, const TTest *const *tests, size_t count);
#define SUITE_OF(name, ...)                             \
    suite_of(name, (const TTest *const[]){__VA_ARGS__}, \
             sizeof((const TTest *const[]){__VA_ARGS__}) / sizeof(void *))

/* The paths below stay valid until sixteen more have been asked for. */

/* A file of the source tree. */
const char *source_path(const char *relative);

/* A file in the folder `shared` beside the source tree. NULL, with a message, if it is absent. */
const char *shared_path(const char *relative);

/* A path in a folder that is removed when the program ends. Its parent folders are made. */
const char *scratch_path(const char *relative);
const char *scratch_bytes(const char *relative, const void *bytes, size_t size);
const char *scratch_text(const char *relative, const char *text);

/* Random numbers. Every test starts from the printed seed; the variable TEST_SEED sets another. */
uint32_t random_bits(void);
uint32_t random_below(uint32_t limit);
double random_between(double low, double high);

#endif
