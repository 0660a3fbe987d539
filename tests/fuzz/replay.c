/* Every input that fuzzing starts from or has found a fault with, and the sandbox that they run in.
 */
#include "formats/file.h"
#include "tests/fuzz/inputs.h"
#include "tests/fuzz/sandbox.h"
#include "tests/support/support.h"

#include <signal.h>
#include <stdlib.h>

/* Some findings were hangs. */
enum { REPLAY_SECONDS = 60 };

static void assert_accepted(const fuzz_target *target, const char *path, fuzz_input input)
{
    ck_assert_msg(run_target(target->run, input), "%s is refused", path);
}

/* One that is refused would leave the fuzzer at the door. */
START_TEST(every_seed_is_accepted)
{
    ck_assert_uint_gt(visit_inputs(&FUZZ_TARGETS[_i], "seed-*", assert_accepted), 0);
}
END_TEST

static void replay(const fuzz_target *target, const char *path, fuzz_input input)
{
    (void)path;
    run_target(target->run, input);
}

START_TEST(no_other_input_does_harm)
{
    visit_inputs(&FUZZ_TARGETS[_i], "[!s]*", replay);
}
END_TEST

/* ---- The sandbox ---- */

static bool run_on_text(fuzz_function *target, const char *text)
{
    return run_target(target, (fuzz_input){(const uint8_t *)text, strlen(text)});
}

static bool write_to(fuzz_input path)
{
    uint32_t pixel = 0;
    return enf_image_save(&(enf_image){1, 1, 1, &pixel}, (const char *)path.bytes, NULL);
}

START_TEST(no_file_outside_is_read_or_written)
{
    if (!SANDBOX_HIDES_FILES) {
        puts("skipped: this build calls the C library's file functions by other names");
        return;
    }
    byte_buffer include = {0};
    put_text(&include, "Include { file = \"%s\" }", scratch_text("box.sce", "Box { size = 1 }"));
    ck_assert(!run_target(fuzz_sce, (fuzz_input){include.bytes, include.size}));
    free(include.bytes);
    ck_assert(!run_on_text(fuzz_sce, "Include { file = \"../box.sce\" }"));
    ck_assert(run_on_text(fuzz_sce, "Include { file = \"part.sce\" }\n=====\nBox { size = 1 }"));

    const char *outside = scratch_path("outside.ppm");
    const fuzz_input path = {(const uint8_t *)outside, strlen(outside) + 1};
    ck_assert(!run_target(write_to, path) && !file_is_regular(outside));
    ck_assert(write_to(path));
}
END_TEST

static bool make_large_image(fuzz_input input)
{
    (void)input;
    enf_image image;
    const bool made = enf_image_create(&image, 1024, 1024, NULL);
    enf_image_free(&image);
    return made;
}

START_TEST(a_large_allocation_fails)
{
    ck_assert(!run_on_text(make_large_image, ""));
    ck_assert(make_large_image((fuzz_input){0}));
}
END_TEST

static bool refuse_with(fuzz_input cause)
{
    enf_error error = {.status = ENF_ERROR_FORMAT};
    snprintf(error.message, sizeof error.message, "%s: %.*s", sandbox_path("file"), (int)cause.size,
             cause.bytes);
    return expect_refusal(&error);
}

static const char *const BAD_CAUSES[] = {"", "two\nlines"};

START_TEST(a_bad_error_ends_the_run)
{
    run_on_text(refuse_with, BAD_CAUSES[_i]);
}
END_TEST

void add_suites(SRunner *runner)
{
    Suite *suite =
        SUITE_OF("sandbox", no_file_outside_is_read_or_written, a_large_allocation_fails);
    TCase *inputs = tcase_create("inputs");
    tcase_set_timeout(inputs, REPLAY_SECONDS);
    tcase_add_loop_test(inputs, every_seed_is_accepted, 0, FUZZ_TARGET_COUNT);
    tcase_add_loop_test(inputs, no_other_input_does_harm, 0, FUZZ_TARGET_COUNT);
    tcase_add_loop_test_raise_signal(inputs, a_bad_error_ends_the_run, SIGABRT, 0,
                                     COUNT_OF(BAD_CAUSES));
    suite_add_tcase(suite, inputs);
    srunner_add_suite(runner, suite);
}
