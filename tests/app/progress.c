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

START_TEST(a_long_step_tells_the_time_left)
{
    open_bar();
    bar.style = PROGRESS_BAR_WITH_TIME;
    progress_update(&bar, "light", 0, 1000);
    progress_update(&bar, "light", 0.001, 2000);
    progress_update(&bar, "light", 0.25, 31000);
    progress_update(&bar, "light", 0.251, 31500);
    progress_update(&bar, "light", 0.75, 37000);
    progress_end(&bar);
    close_expecting("\rlight [                        ]  0%"
                    "\rlight [######                  ] 25%, about 1 min 30 s left"
                    "\rlight [##################      ] 75%, about 12 s left      "
                    "\r                                                           \r");
}
END_TEST

START_TEST(a_log_gets_a_line_now_and_then)
{
    open_bar();
    bar.style = PROGRESS_LINES;
    for (int step = 0; step <= 8; step++)
        progress_update(&bar, "light", step / 8.0, 1000 + 4000 * step);
    close_expecting("enfilade: light: 37%, about 20 s left\n"
                    "enfilade: light: 75%, about 8 s left\n");
    ck_assert_str_eq(progress_duration(4830e3).text, "1 h 20 min");
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner,
                      SUITE_OF("progress", quick_steps_show_nothing,
                               a_slow_step_is_shown_and_erased, a_step_that_fails_is_erased_too,
                               a_long_step_tells_the_time_left, a_log_gets_a_line_now_and_then));
}
