/* The program behind `make bench`: races Enfilade against Mesa's llvmpipe on one scene. */
#include "app/console.h"
#include "app/json.h"
#include "scene/scene.h"
#include "tests/bench/difference.h"
#include "tests/bench/race.h"

#include <string.h>

static const uint32_t SKY_COLOR = 0x87ceeb;

static void print_json(const walkthrough *walk, const race_result *result)
{
    const enf_renderer_options renderer = enf_renderer_describe(walk->renderer);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_count(&json, "frames", walkthrough_length(walk));
    json_number(&json, "enfilade_ms", result->enfilade_ms);
    json_number(&json, "llvmpipe_ms", result->llvmpipe_ms);
    json_number(&json, "ratio", result->llvmpipe_ms / result->enfilade_ms);
    json_number(&json, "differing_mean_percent", result->mean_percent);
    json_number(&json, "differing_worst_percent", result->worst_percent);
    json_number(&json, "differing_tactics_percent", result->tactics_percent);
    json_count(&json, "worst_frame", result->worst_frame);
    json_text(&json, "isa", word_for(ISA_WORDS, (int)renderer.isa));
    json_count(&json, "threads", renderer.threads);
    json_text(&json, "gl_renderer", (const char *)glGetString(GL_RENDERER));
    json_text(&json, "gl_version", (const char *)glGetString(GL_VERSION));
    json_text(&json, "llvmpipe_tactic", result->fastest.name);
    json_end_object(&json);
}

/* The row comes last, so that a script can join the rows of several runs. */
static void print_table(const walkthrough *walk, const race_result *result)
{
    const settings *asked = walk->asked;
    const enf_renderer_options renderer = enf_renderer_describe(walk->renderer);
    const char *name = walkthrough_name(walk), *slash = strrchr(name, '/');
    console_line("Enfilade %s (%s, %u threads) against %s, %s", enf_version(),
                 word_for(ISA_WORDS, (int)renderer.isa), renderer.threads, glGetString(GL_RENDERER),
                 glGetString(GL_VERSION));
    console_line("%dx%d, unlit. Mean ms a frame; pixels that differ by over %d levels.",
                 asked->size.width, asked->size.height, TOLERATED_LEVELS);
    console_line("%-20s %-8s %-9s %8s %8s %7s %8s %8s %8s  %s", "scene", "method", "occlusion",
                 "enfilade", "llvmpipe", "ratio", "differ", "at worst", "as timed",
                 "llvmpipe's best");
    console_line("%-20s %-8s %-9s %8.2f %8.2f %6.1fx %7.3f%% %7.3f%% %7.3f%%  %s",
                 slash ? slash + 1 : name, word_for(METHOD_WORDS, (int)asked->frame.method),
                 word_for(ON_OFF_WORDS, asked->frame.occlusion), result->enfilade_ms,
                 result->llvmpipe_ms, result->llvmpipe_ms / result->enfilade_ms,
                 result->mean_percent, result->worst_percent, result->tactics_percent,
                 result->fastest.name);
}

/* The peer draws no mirrors, teleports or screens, so neither side does. */
static void leave_out_links(enf_scene *scene)
{
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        scene->cells.items[cell].links.count = 0;
}

static bool run_race(const walkthrough *walk, enf_error *error)
{
    race contest;
    race_result result = {0};
    leave_out_links(walk->scene);
    const bool done = race_open(&contest, walk, error) && race_compare(&contest, &result, error) &&
                      race_time(&contest, &result, error);
    if (done && walk->asked->json)
        print_json(walk, &result);
    else if (done)
        print_table(walk, &result);
    race_close(&contest);
    return done;
}

static bool run_peer(const settings *asked, enf_error *error)
{
    if (asked->frame.wireframe || asked->frame.shading == ENF_SHADING_LIT)
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "the peer draws only filled, unlit triangles");
    if (asked->frame.aspect != 0 || asked->frame.textures == ENF_SWITCH_OFF)
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "the peer draws square pixels, with textures");
    settings shared = *asked;
    shared.frame.shading = ENF_SHADING_UNLIT;
    if (shared.frame.background == ENF_BACKGROUND_AUTO)
        shared.frame.background = SKY_COLOR;
    walkthrough walk;
    const bool done = walkthrough_plan(&walk, &shared, error) && walkthrough_load(&walk, error) &&
                      run_race(&walk, error);
    walkthrough_close(&walk);
    return done;
}

static const value_kind PREFIX = {read_text, .form = "PREFIX", .rule = "the start of a file name"};

static const option PEER_OPTIONS[] = {
    {"--output", &PREFIX, SETTING(output), .help = "save the pictures of the worst view",
     .short_name = "-o"},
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
