/* The program behind `make bench`: takes every measurement of one model, and prints each as a line
 * of fields between tabs. report.awk sets them in tables. */
#include "app/console.h"
#include "tests/bench/profile.h"
#include "tests/bench/race.h"
#include "tests/bench/sampler.h"
#include "tests/bench/walks.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A path of up to WHOLE_PATH_FRAMES is raced whole, and a longer one is sampled. */
enum { WHOLE_PATH_FRAMES = 64, SAMPLED_VIEWS = 32 };

typedef enum {
    PART_RACE = 1 << 0,
    PART_WALKS = 1 << 1,
    PART_PROFILE = 1 << 2,
    PART_RASTERIZER = 1 << 3,
    PART_AUTO = 1 << 4,
} survey_part;

static const enum_word PART_WORDS[] = {
    {"race", PART_RACE},       {"walks", PART_WALKS},
    {"profile", PART_PROFILE}, {"rasterizer", PART_RASTERIZER},
    {"auto", PART_AUTO},       {0},
};

/* A command is handed nothing but its settings. */
static uint32_t wanted_parts;

/* How a work is run: as asked, or with another instruction set, or on one thread. */
typedef struct {
    const char *name;
    enf_isa isa; /* BEST leaves it as asked */
    bool on_one_thread;
    heat_kind heat;
} role;

/* The first two are compared with each other, so their turns follow one another. */
static const role ROLES[] = {
    {"asked", ENF_ISA_BEST, false, MAIN_HEAT},
    {"single", ENF_ISA_BEST, true, MAIN_HEAT},
    {"avx2", ENF_ISA_AVX2, false, MAIN_HEAT},
    {"sse2", ENF_ISA_SSE2, true, SIDE_HEAT},
};

/* The name of each runner's role. */
typedef struct {
    const char *names[HEATS][MOST_RUNNERS];
} role_list;

/* What is drawn: a method, with occlusion culling or without. */
typedef struct {
    settings items[3];
    size_t count;
} work_list;

static void add_work(work_list *works, const settings *asked, enf_method method, bool occlusion)
{
    for (const settings *known = works->items; known < works->items + works->count; known++)
        if (known->frame.method == method && known->frame.occlusion == occlusion)
            return;
    settings *added = &works->items[works->count++];
    *added = *asked;
    added->frame.method = method;
    added->frame.occlusion = occlusion;
}

static work_list list_works(const settings *asked, uint32_t parts)
{
    work_list works = {0};
    add_work(&works, asked, asked->frame.method, asked->frame.occlusion);
    if (parts & PART_RASTERIZER)
        add_work(&works, asked, ENF_METHOD_FRUSTUM, false);
    if (parts & PART_AUTO)
        add_work(&works, asked, ENF_METHOD_AUTO, asked->frame.occlusion);
    return works;
}

static void print_work(const char *kind, const settings *work)
{
    printf("%s\t%s\t%s", kind, word_for(METHOD_WORDS, (int)work->frame.method),
           word_for(ON_OFF_WORDS, work->frame.occlusion));
}

static bool enter_runners(race *contest, role_list *roles, enf_error *error)
{
    const work_list works = list_works(contest->scene.walk->asked, wanted_parts);
    for (const settings *work = works.items; work < works.items + works.count; work++) {
        for (const role *played = ROLES; played < ROLES + COUNT_OF(ROLES); played++) {
            settings variant = *work;
            if (played->isa != ENF_ISA_BEST)
                variant.renderer.isa = played->isa;
            if (played->on_one_thread)
                variant.renderer.threads = 1;
            if (!enf_isa_available(variant.renderer.isa))
                continue;
            roles->names[played->heat][contest->heats[played->heat].runner_count] = played->name;
            if (!race_enter(contest, played->heat, &variant, error))
                return false;
        }
    }
    return true;
}

static void print_heat(const heat *both, const char *const *roles)
{
    if (!both->runner_count)
        return;
    const opponent *theirs = &both->theirs;
    printf("opponent\t%s\t%f\t%s", roles[0], theirs->tactics_percent, tactic_name(theirs->fastest));
    if (theirs->best->threads.pinned)
        printf(", LP_NUM_THREADS=%u", theirs->best->threads.workers);
    printf("\n");
    for (size_t index = 0; index < both->runner_count; index++) {
        print_work("race", &both->runners[index].asked);
        printf("\t%s\t%f\t%f\n", roles[index], both->enfilade_ms[index], both->llvmpipe_ms);
    }
}

static void print_race(const race *contest, const role_list *roles)
{
    const gl_names *names = &contest->heats[MAIN_HEAT].theirs.best->names;
    printf("mesa\t%s\t%s\n", names->renderer, names->version);
    printf("pixels\t%f\t%f\n", contest->pixels.mean_percent, contest->pixels.worst_percent);
    for (heat_kind kind = 0; kind < HEATS; kind++)
        print_heat(&contest->heats[kind], roles->names[kind]);
}

static bool survey_race(const walkthrough *walk, view_list views, enf_error *error)
{
    /* A short path is cheap, and a hiccup would weigh too much in one round of it. */
    const uint32_t rounds = walk->asked->passes * (views.count == walkthrough_length(walk) ? 2 : 1);
    race contest;
    role_list roles = {0};
    const bool done = race_open(&contest, walk, views, error) &&
                      enter_runners(&contest, &roles, error) && race_compare(&contest, error) &&
                      race_time(&contest, rounds, error);
    if (done)
        print_race(&contest, &roles);
    race_close(&contest);
    return done;
}

static bool survey_walks(const walkthrough *walk, enf_error *error)
{
    static const char *const NAMES[WALK_KINDS] = {"portals", "warm", "cold"};
    walks_result result;
    if (!walks_measure(walk, &result, error))
        return false;
    for (walk_kind kind = 0; kind < WALK_KINDS; kind++) {
        const walk_times *times = &result.times[kind];
        printf("walk\t%s\t%u\t%f\t%f\t%f\t%f\t%" PRIu64 "\n", NAMES[kind], result.rounds,
               times->mean_ms, times->slowest_ms, times->least_mean_ms, times->least_slowest_ms,
               times->images_made);
    }
    printf("error\t%zu\t%f\t%f\t%zu\n", result.differing_frames, result.pooled_psnr,
           result.worst_psnr, result.worst_frame);
    return true;
}

static void print_profile(const settings *work, const profile *result)
{
    print_work("profile", work);
    printf("\t%f\t%f\n", result->frame_ms, result->fill_ms);
    for (uint32_t index = 0; index < result->stacks; index++) {
        const stack sampled = sampler_stack(index);
        printf("stack");
        for (uint32_t frame = 0; frame < sampled.depth; frame++)
            printf("\t%" PRIxPTR, sampled.addresses[frame]);
        printf("\n");
    }
}

static bool survey_profiles(const walkthrough *walk, view_list views, enf_error *error)
{
    if (!sampler_is_available()) {
        console_note("no profile is taken: it needs Linux and glibc 2.34");
        return true;
    }
    const work_list works = list_works(walk->asked, wanted_parts & PART_RASTERIZER);
    for (const settings *work = works.items; work < works.items + works.count; work++) {
        profile result;
        if (!profile_take(&result, walk, work, views, error))
            return false;
        print_profile(work, &result);
    }
    return true;
}

static bool survey_model(walkthrough *walk, enf_error *error)
{
    view_list views = views_all(walk->frames);
    if (views.count > WHOLE_PATH_FRAMES)
        views.count = SAMPLED_VIEWS;
    const enf_renderer_options renderer = enf_renderer_describe(walk->renderer);
    printf("enfilade\t%s\t%s\t%u\t%dx%d\n", enf_version(), word_for(ISA_WORDS, (int)renderer.isa),
           renderer.threads, walk->asked->size.width, walk->asked->size.height);
    printf("views\t%zu\t%zu\n", views.count, walkthrough_length(walk));
    /* Each runner has its own, and the idle threads of this one would count in the profile. */
    enf_renderer_free(walk->renderer);
    walk->renderer = NULL;
    return (!(wanted_parts & PART_PROFILE) || survey_profiles(walk, views, error)) &&
           (!(wanted_parts & PART_WALKS) || survey_walks(walk, error)) &&
           (!(wanted_parts & PART_RACE) || survey_race(walk, views, error));
}

static bool run_survey(const settings *asked, enf_error *error)
{
    if (!wanted_parts)
        return FAIL(error, ENF_ERROR_ARGUMENT, "name what to measure first; --help lists it");
    settings shared;
    walkthrough walk;
    const bool done = race_load(&walk, &shared, asked, error) && survey_model(&walk, error);
    walkthrough_close(&walk);
    return done;
}

static void race_once(settings *asked)
{
    asked->passes = 1;
}

static const value_kind ROUNDS = COUNT_UP_TO(99);

static const option SURVEY_OPTIONS[] = {
    WORST_VIEW_OPTION,
    {"--rounds", &ROUNDS, SETTING(passes),
     .help = "of the race; a short path gets twice as many (1)"},
    {0},
};

static const command SURVEY_COMMAND = {
    .name = "survey",
    .usage = "survey PART... [SCENE] --path FILE",
    .summary = "Take the measurements of one model for make bench",
    .details = "The parts:\n"
               "  race        against llvmpipe: as asked, with AVX2, on one thread, with SSE2\n"
               "  walks       auto against portals, over every frame\n"
               "  profile     sample where the time goes\n"
               "  rasterizer  also race and profile --method frustum --occlusion off\n"
               "  auto        also race --method auto\n",
    .options = SURVEY_OPTIONS,
    .change_defaults = race_once,
    .run = run_survey,
};

/* 0 for any other word. */
static uint32_t part_named(const char *argument)
{
    const enum_word *word = PART_WORDS;
    while (word->text && strcmp(word->text, argument) != 0)
        word++;
    return (uint32_t)word->value;
}

int main(int argument_count, char **arguments)
{
    console_start();
    char **rest = argument_count > 0 ? arguments + 1 : arguments;
    for (; *rest && part_named(*rest); rest++)
        wanted_parts |= part_named(*rest);
    enf_error error = {0};
    const bool succeeded = command_run(&SURVEY_COMMAND, rest, &error);
    return (int)console_finish(succeeded, &error);
}
