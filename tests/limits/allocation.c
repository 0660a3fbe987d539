/* Each task is done with its Nth allocation failing. It must give ENF_ERROR_MEMORY or the right
 * result, give the right result when it is done again, and leak nothing. A sample of N is tried;
 * with TEST_EVERY_ALLOCATION set, all. */
#include "tests/limits/ration.h"
#include "tests/limits/tasks.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { SAMPLES = 6, TIMEOUT_SECONDS = 3600 };

typedef struct {
    uint64_t requests, digest;
    bool failed;
    const char *fault; /* or NULL */
    enf_error error;
} outcome;

/* If memory stays short, an edit may not be able to put its scene back. That must not be drawn. */
static bool is_as_before(workbench *bench, uint64_t before, failure_mode mode)
{
    uint64_t after = 0;
    enf_error error;
    if (digest_scene(bench, &after, &error))
        return after == before;
    return mode == FAIL_FROM_THEN_ON && error.status == ENF_ERROR_MEMORY;
}

/* NULL if all went as it should, or else what did not. */
static const char *perform(workbench *bench, uint64_t refused, failure_mode mode, outcome *result)
{
    const task *work = bench->task;
    uint64_t before = 0;
    if ((work->prepare && !work->prepare(bench, &result->error)) ||
        (work->is_edit && !digest_scene(bench, &before, &result->error)))
        return "it could not be prepared";
    ration_begin(refused, mode);
    result->failed = !work->act(bench, &result->error);
    result->requests = ration_end();
    if (result->failed) {
        if (result->error.status != ENF_ERROR_MEMORY)
            return "it gave another error";
        if (work->is_edit && !is_as_before(bench, before, mode))
            return "it failed, but changed the scene";
        bench->digest = 0;
        if (!work->act(bench, &result->error))
            return "it failed again, with memory enough";
    }
    result->digest = bench->digest;
    if (!digest_scene(bench, &result->digest, &result->error))
        return "its scene cannot be drawn";
    return work->is_edit && result->digest == before ? "it changed nothing" : NULL;
}

static outcome try_task(const task *work, uint64_t refused, failure_mode mode)
{
    outcome result = {0};
    workbench bench = {.task = work};
    ledger_open();
    result.fault = perform(&bench, refused, mode, &result);
    enf_renderer_free(bench.renderer);
    enf_scene_free(bench.scene);
    if (ledger_close() != 0 && !result.fault)
        result.fault = "it leaked";
    return result;
}

START_TEST(a_failed_allocation_does_no_harm)
{
    const task *work = &TASKS[_i];
    const outcome right = try_task(work, UINT64_MAX, FAIL_ONCE);
    ck_assert_msg(!right.fault && !right.failed, "%s: %s: %s", work->name,
                  right.fault ? right.fault : "it failed", right.error.message);
    ck_assert_uint_gt(right.requests, 0);

    const bool tries_all = getenv("TEST_EVERY_ALLOCATION") != NULL;
    const uint64_t trials = tries_all ? FAILURE_MODES * right.requests : SAMPLES;
    uint64_t failures = 0, faults = 0;
    for (uint64_t i = 0; i < trials; i++) {
        const failure_mode mode = (failure_mode)(i % FAILURE_MODES);
        const uint64_t refused =
            tries_all ? i / FAILURE_MODES : random_below((uint32_t)right.requests);
        outcome result = try_task(work, refused, mode);
        if (!result.fault && result.digest != right.digest)
            result.fault = result.failed ? "its second try was wrong" : "its result was wrong";
        if (result.fault)
            fprintf(stderr, "%s, with request %" PRIu64 " refused%s: %s (%s)\n", work->name,
                    refused, mode == FAIL_ONCE ? "" : " and all after it", result.fault,
                    result.error.message);
        failures += result.failed;
        faults += result.fault != NULL;
    }
    printf("%s: %" PRIu64 " requests, %" PRIu64 " trials, %" PRIu64 " errors\n", work->name,
           right.requests, trials, failures);
    fflush(stdout);
    ck_assert_msg(faults == 0, "%s: %" PRIu64 " trials went wrong", work->name, faults);
    ck_assert_uint_gt(failures, 0);
}
END_TEST

static void save_baked_scene(void)
{
    enf_error error;
    enf_scene *scene = open_scene(scene_file("rooms.sce"), &error);
    const enf_bake_options options = draft_options();
    ck_assert_msg(scene && enf_scene_bake(scene, &options, &error) &&
                      enf_scene_save(scene, scratch_path(BAKED_SCENE), &error),
                  "%s", error.message);
    enf_scene_free(scene);
}

Suite *allocation_suite(void)
{
    Suite *suite = suite_create("allocation");
    for (uint32_t i = 0; i < TASK_COUNT; i++) {
        TCase *group = tcase_create(TASKS[i].name);
        tcase_set_timeout(group, TIMEOUT_SECONDS);
        if (!TASKS[i].file)
            tcase_add_checked_fixture(group, save_baked_scene, NULL);
        tcase_add_loop_test(group, a_failed_allocation_does_no_harm, (int)i, (int)i + 1);
        suite_add_tcase(suite, group);
    }
    return suite;
}
