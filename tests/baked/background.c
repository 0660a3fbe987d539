/* Baking in the background. These wait to be woken, so a lost call would end in a timeout. */
#include "tests/baked/baked.h"

#include <unistd.h>

typedef struct {
    enf_baker *baker;
    int bell[2]; /* a pipe */
} driver;

static void ring(void *data)
{
    const driver *driving = data;
    ck_assert_int_eq(write(driving->bell[1], "", 1), 1);
}

static void start(driver *driving, enf_scene *scene, enf_quality quality)
{
    ck_assert_int_eq(pipe(driving->bell), 0);
    enf_bake_options options = draft_options();
    options.quality = quality;
    options.wake = ring;
    options.data = driving;
    MUST((driving->baker = enf_baker_create(scene, &options, &error)));
}

static void stop(const driver *driving)
{
    enf_baker_free(driving->baker);
    close(driving->bell[0]);
    close(driving->bell[1]);
}

/* Polls, and waits for the next call unless all is done. */
static enf_baker_status step(const driver *driving)
{
    enf_baker_status status;
    MUST(enf_baker_poll(driving->baker, &status, &error));
    char rung;
    ck_assert(!status.is_busy || read(driving->bell[0], &rung, 1) == 1);
    return status;
}

START_TEST(drafts_come_first_and_the_end_is_the_blocking_bake)
{
    enf_scene *scene = open_scene(write_flat("", "")), *waited = open_scene(write_flat("", ""));
    driver driving;
    start(&driving, scene, ENF_QUALITY_NORMAL);
    enf_baker_set_viewer(driving.baker, VIEWS[VAULT].position);
    uint64_t revision = scene->revision;
    for (bool is_busy = true; is_busy; revision = scene->revision) {
        const enf_baker_status status = step(&driving);
        ck_assert_int_eq(status.changed, scene->revision != revision);
        is_busy = status.is_busy;
    }
    stop(&driving);
    ck_assert_uint_eq(enf_scene_describe_bake(scene).cells_baked, 2 * (uint64_t)FLAT_CELLS);
    /* Batches are kept in the order of their coming. */
    ck_assert_uint_eq(scene_baked_cell(scene, VAULT)->batch, 0);
    ck_assert_uint_eq(scene_baked_cell(scene, PARLOUR)->batch, 2);
    MUST(enf_scene_bake(waited, NULL, &error));
    assert_same_light(scene, waited);
    assert_states(scene, "nnn");
    ck_assert_uint_eq(bake_draft(scene), 0);
    enf_scene_free(scene);
    enf_scene_free(waited);
}
END_TEST

static void nudge(enf_scene *scene)
{
    MUST(enf_node_move(scene, enf_scene_find(scene, "left"), (vec3){-0.1, 0, 0}, &error));
}

START_TEST(edits_during_a_bake_are_followed)
{
    enf_scene *scene = open_scene(write_flat("", "")), *waited = open_scene(write_flat("", ""));
    driver driving;
    start(&driving, scene, ENF_QUALITY_DRAFT);
    for (uint32_t steps = 1; steps <= 4; steps++) {
        for (uint32_t i = 0; i < steps; i++)
            step(&driving);
        nudge(scene);
        nudge(waited);
    }
    while (step(&driving).is_busy)
        continue;
    assert_states(scene, "ddd");
    bake_draft(waited);
    assert_same_light(scene, waited);

    nudge(scene);
    ck_assert_uint_eq(step(&driving).cells_left, 2);
    stop(&driving);
    assert_states(scene, "ssd");
    enf_scene_free(scene);
    enf_scene_free(waited);
}
END_TEST

Suite *background_suite(void)
{
    return SUITE_OF("background", drafts_come_first_and_the_end_is_the_blocking_bake,
                    edits_during_a_bake_are_followed);
}
