/* The committed inputs of the fuzz targets, for tests that run without libFuzzer. */
#ifndef TESTS_FUZZ_INPUTS_H
#define TESTS_FUZZ_INPUTS_H

#include "tests/fuzz/fuzz.h"

typedef void input_visitor(const fuzz_target *target, const char *path, fuzz_input input);

/* Visits a target's inputs whose names match a pattern, in order, and returns their count. Each is
 * named on standard output first, so that the log tells which one crashed. */
size_t visit_inputs(const fuzz_target *target, const char *pattern, input_visitor *visit);

/* Runs a target in a scratch folder, on a copy that is no longer than the input. */
bool run_target(fuzz_function *target, fuzz_input input);

#endif
