/* The progress bar, at times that the test chooses. */
#include "app/progress.h"

#include "tests/support/support.h"

#include <stdlib.h>

static char *written;
static size_t written_size;
static progress_bar bar;

static void open_bar(void)
{
    bar = (progress_bar){.stream = open_memstream(&written, &written_size)};
    ck_assert_ptr_nonnull(bar.stream);
}

static void close_expecting(const char *expected)
{
    fclose(bar.stream);
    ck_assert_str_eq(written, expected);
    free(written);
}

START_TEST(quick_steps_show_nothing)
{
    open_bar();
    for (int step = 0; step < 3; step++) {
        progress_update(&bar, "rooms", 0, 1000 + 250 * step);
        progress_update(&bar, "rooms", 0.9, 1240 + 250 * step);
        progress_update(&bar, "rooms", 1, 1250 + 250 * step);
    }
    progress_end(&bar);
    close_expecting("");
}
END_TEST

START_TEST(a_slow_step_is_shown_and_erased)
{
    open_bar();
    progress_update(&bar, "rooms", 0, 1000);
    progress_update(&bar, "rooms", 0.25, 1400);
    progress_update(&bar, "rooms", 0.251, 1500);
    progress_update(&bar, "rooms", 0.5, 1600);
    progress_update(&bar, "rooms", 1, 1700);
    progress_end(&bar);
    close_expecting("\rrooms [######                  ] 25%"
                    "\rrooms [############            ] 50%"
                    "\r                                    \r");
}
END_TEST

START_TEST(a_step_that_fails_is_erased_too)
{
    open_bar();
    progress_update(&bar, "rooms", 0, 1000);
    progress_update(&bar, "rooms", 0, 2000);
    progress_end(&bar);
    close_expecting("\rrooms [                        ]  0%"
                    "\r                                    \r");
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner,
                      SUITE_OF("progress", quick_steps_show_nothing,
                               a_slow_step_is_shown_and_erased, a_step_that_fails_is_erased_too));
}
