/* A studio with an inspector, for the tests of the views. */
#ifndef TESTS_INSPECT_BENCH_H
#define TESTS_INSPECT_BENCH_H

#include "inspect/inspect.h"
#include "tests/core/rooms.h"

#include <stdio.h>

typedef struct {
    studio place;
    inspector *memory;
} bench;

void close_bench(bench *desk);

/* Draws with no legend in the picture, and returns the hash. */
uint64_t look(bench *desk, enf_camera camera, inspect_options views);

/* Some row of the last legend must hold the words. */
void assert_legend(const bench *desk, const char *words);

#define ASSERT_LEGEND(desk, ...)                    \
    do {                                            \
        char words[PANEL_COLUMNS];                  \
        snprintf(words, sizeof words, __VA_ARGS__); \
        assert_legend(desk, words);                 \
    } while (0)

#endif
