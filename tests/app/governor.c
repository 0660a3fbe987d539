/* The viewer's governor, on made-up machines. */
#include "app/view/governor.h"

#include "tests/support/support.h"

typedef struct {
    double fixed_ms;   /* of drawing */
    double pixels_ms;  /* at the full size */
    double distant_ms; /* that images save, as soon as their error may be doubled */
    double presenting_ms;
    double noise; /* a share, either way */
} machine;

typedef struct {
    uint32_t changes, late_frames;
    uint32_t last_change; /* the frame after which it came */
    coarseness choice;    /* at the end */
} outcome;

enum { RATE = 60, A_MINUTE = 60 * RATE };
static const double PERIOD_MS = 1000.0 / RATE;

static outcome play(governor *pace, machine made_up, uint32_t frames)
{
    outcome seen = {.choice = governor_choice(pace)};
    for (uint32_t frame = 1; frame <= frames; frame++) {
        const coarseness was = seen.choice;
        const double drawing_ms = (made_up.fixed_ms + made_up.pixels_ms * was.scale * was.scale +
                                   (was.error_factor > 1 ? 0 : made_up.distant_ms)) *
                                  (1 + random_between(-made_up.noise, made_up.noise));
        seen.late_frames += drawing_ms + made_up.presenting_ms > PERIOD_MS;
        governor_take(pace, (frame_times){drawing_ms, made_up.presenting_ms});
        seen.choice = governor_choice(pace);
        if (seen.choice.scale != was.scale || seen.choice.error_factor != was.error_factor) {
            seen.changes++;
            seen.last_change = frame;
        }
    }
    return seen;
}

static governor with_images(void)
{
    governor pace = governor_for(RATE);
    governor_allow_images(&pace, true);
    return pace;
}

START_TEST(a_fast_machine_is_left_alone)
{
    governor pace = with_images();
    const outcome seen = play(&pace, (machine){.pixels_ms = 12, .presenting_ms = 2}, A_MINUTE);
    ck_assert_uint_eq(seen.changes, 0);
    ck_assert(seen.choice.scale == 1 && seen.choice.error_factor == 1);
}
END_TEST

START_TEST(two_slow_frames_change_nothing)
{
    governor pace = with_images();
    for (int round = 0; round < 10; round++) {
        ck_assert_uint_eq(play(&pace, (machine){.pixels_ms = 500}, 2).changes, 0);
        ck_assert_uint_eq(play(&pace, (machine){.pixels_ms = 5}, 3).changes, 0);
    }
}
END_TEST

START_TEST(any_steady_load_settles_fast_and_stays)
{
    for (int pixels_ms = 10; pixels_ms <= 70; pixels_ms++)
        for (int fixed_ms = 0; fixed_ms <= 4; fixed_ms += 2) {
            governor pace = with_images();
            const machine steady = {fixed_ms, pixels_ms, .presenting_ms = 1};
            const outcome seen = play(&pace, steady, A_MINUTE);
            ck_assert_uint_le(seen.last_change, RATE / 4);
            ck_assert_uint_eq(play(&pace, steady, RATE).late_frames, 0);
            const double area = seen.choice.scale * seen.choice.scale;
            ck_assert_msg(fixed_ms + pixels_ms * area + steady.presenting_ms > PERIOD_MS / 2,
                          "needlessly coarse");
        }
}
END_TEST

START_TEST(noise_does_not_make_it_hunt)
{
    for (int pixels_ms = 10; pixels_ms <= 70; pixels_ms++) {
        governor pace = governor_for(RATE);
        const machine noisy = {.pixels_ms = pixels_ms, .noise = 0.08};
        ck_assert_uint_le(play(&pace, noisy, A_MINUTE).changes, 3);
    }
}
END_TEST

START_TEST(images_come_before_pixels)
{
    const machine far_sighted = {.pixels_ms = 6, .distant_ms = 16};
    governor pace = with_images();
    outcome seen = play(&pace, far_sighted, RATE / 4);
    ck_assert(seen.choice.scale == 1 && seen.choice.error_factor > 1);

    /* What images save is not known until they are gone, so it tries, but ever more seldom. */
    play(&pace, far_sighted, A_MINUTE);
    seen = play(&pace, far_sighted, A_MINUTE);
    ck_assert_uint_le(seen.late_frames, A_MINUTE / 100);

    pace = governor_for(RATE);
    seen = play(&pace, (machine){.pixels_ms = 16}, 3);
    ck_assert_msg(seen.choice.scale < 1, "with no images, pixels go at once");
}
END_TEST

START_TEST(it_has_a_floor_and_recovers_from_it)
{
    governor pace = with_images();
    outcome seen = play(&pace, (machine){.fixed_ms = 1000}, A_MINUTE);
    ck_assert(seen.choice.scale == 0.35);
    ck_assert_uint_le(seen.last_change, 6);
    seen = play(&pace, (machine){.pixels_ms = 8}, RATE / 2);
    ck_assert(seen.choice.scale == 1 && seen.choice.error_factor == 1);
}
END_TEST

START_TEST(presenting_counts)
{
    governor pace = governor_for(RATE);
    const machine remote = {.pixels_ms = 12, .presenting_ms = 8};
    ck_assert(play(&pace, remote, RATE).choice.scale < 1);
    ck_assert_uint_eq(play(&pace, remote, RATE).late_frames, 0);

    pace = governor_for(RATE);
    const machine hopeless = {.pixels_ms = 12, .presenting_ms = 100};
    ck_assert_msg(play(&pace, hopeless, RATE).choice.scale == 1, "pixels given up for nothing");
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, SUITE_OF("governor", a_fast_machine_is_left_alone,
                                       two_slow_frames_change_nothing,
                                       any_steady_load_settles_fast_and_stays,
                                       noise_does_not_make_it_hunt, images_come_before_pixels,
                                       it_has_a_floor_and_recovers_from_it, presenting_counts));
}
