/* Races one variant of Enfilade against Mesa's llvmpipe, on every frame of one path. */
#include "app/console.h"
#include "app/json.h"
#include "tests/bench/difference.h"
#include "tests/bench/race.h"

#include <string.h>

/* A short path gets several rounds. */
enum { LEAST_TIMED_FRAMES = 256, MOST_ROUNDS = 8 };

static void print_json(const race *contest)
{
    const heat *result = &contest->heats[MAIN_HEAT];
    const enf_renderer_options renderer = enf_renderer_describe(result->runners[0].walk.renderer);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_count(&json, "frames", result->views.count);
    json_number(&json, "enfilade_ms", result->enfilade_ms[0]);
    json_number(&json, "llvmpipe_ms", result->llvmpipe_ms);
    json_number(&json, "ratio", result->llvmpipe_ms / result->enfilade_ms[0]);
    json_number(&json, "differing_mean_percent", contest->pixels.mean_percent);
    json_number(&json, "differing_worst_percent", contest->pixels.worst_percent);
    json_number(&json, "differing_tactics_percent", result->theirs.tactics_percent);
    json_count(&json, "worst_frame", contest->pixels.worst_frame);
    json_text(&json, "isa", word_for(ISA_WORDS, (int)renderer.isa));
    json_count(&json, "threads", renderer.threads);
    json_text(&json, "gl_renderer", result->theirs.best->names.renderer);
    json_text(&json, "gl_version", result->theirs.best->names.version);
    json_text(&json, "llvmpipe_tactic", tactic_name(result->theirs.fastest));
    json_end_object(&json);
}

/* The row comes last, so that a script can join the rows of several runs. */
static void print_table(const race *contest)
{
    const walkthrough *walk = contest->scene.walk;
    const settings *asked = walk->asked;
    const heat *result = &contest->heats[MAIN_HEAT];
    const enf_renderer_options renderer = enf_renderer_describe(result->runners[0].walk.renderer);
    const gl_names *names = &result->theirs.best->names;
    const char *name = walkthrough_name(walk), *slash = strrchr(name, '/');
    console_line("Enfilade %s (%s, %u threads) against %s, %s", enf_version(),
                 word_for(ISA_WORDS, (int)renderer.isa), renderer.threads, names->renderer,
                 names->version);
    console_line("%dx%d, unlit. Mean ms a frame; pixels that differ by over %d levels.",
                 asked->size.width, asked->size.height, TOLERATED_LEVELS);
    console_line("%-20s %-8s %-9s %8s %8s %7s %8s %8s %8s  %s", "scene", "method", "occlusion",
                 "enfilade", "llvmpipe", "ratio", "differ", "at worst", "as timed",
                 "llvmpipe's best");
    console_line("%-20s %-8s %-9s %8.2f %8.2f %6.1fx %7.3f%% %7.3f%% %7.3f%%  %s",
                 slash ? slash + 1 : name, word_for(METHOD_WORDS, (int)asked->frame.method),
                 word_for(ON_OFF_WORDS, asked->frame.occlusion), result->enfilade_ms[0],
                 result->llvmpipe_ms, result->llvmpipe_ms / result->enfilade_ms[0],
                 contest->pixels.mean_percent, contest->pixels.worst_percent,
                 result->theirs.tactics_percent, tactic_name(result->theirs.fastest));
}

static bool run_race(const walkthrough *walk, enf_error *error)
{
    const view_list views = views_all(walk->frames);
    const uint32_t rounds =
        (uint32_t)at_most((LEAST_TIMED_FRAMES + views.count - 1) / views.count, MOST_ROUNDS);
    race contest;
    const bool done = race_open(&contest, walk, views, error) &&
                      race_enter(&contest, MAIN_HEAT, walk->asked, error) &&
                      race_compare(&contest, error) && race_time(&contest, rounds, error);
    if (done && walk->asked->json)
        print_json(&contest);
    else if (done)
        print_table(&contest);
    race_close(&contest);
    return done;
}

static bool run_peer(const settings *asked, enf_error *error)
{
    settings shared;
    walkthrough walk;
    const bool done = race_load(&walk, &shared, asked, error) && run_race(&walk, error);
    walkthrough_close(&walk);
    return done;
}

static const option PEER_OPTIONS[] = {
    WORST_VIEW_OPTION,
    {"--json", NULL, SETTING(json), .help = "print one JSON object"},
    {0},
};

static const command PEER_COMMAND = {
    .name = "peer",
    .usage = "peer [SCENE] --path FILE",
    .summary = "Time Enfilade against Mesa's llvmpipe, and compare their pictures",
    .details = "The pictures are PREFIX-enfilade.png, PREFIX-llvmpipe.png and\n"
               "PREFIX-difference.png. --threads holds for both renderers.\n",
    .options = PEER_OPTIONS,
    .run = run_peer,
};

int main(int argument_count, char **arguments)
{
    console_start();
    enf_error error = {0};
    const bool succeeded =
        command_run(&PEER_COMMAND, argument_count > 0 ? arguments + 1 : arguments, &error);
    return (int)console_finish(succeeded, &error);
}
