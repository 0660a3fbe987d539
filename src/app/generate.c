/* enfilade generate: writes a furnished building. */
#include "app/command.h"
#include "app/console.h"
#include "base/error.h"

#include <inttypes.h>

/* Its one operand stands where other commands have their scene. */
static bool run_generate(const settings *asked, enf_error *error)
{
    const enf_generate_options *building = &asked->building;
    if (!asked->scene == !asked->output)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "generate needs one file to write, as in: enfilade generate palace.sce");
    const char *path = asked->scene ? asked->scene : asked->output;
    if (!enf_generate(path, building, error))
        return false;
    console_line("%s: %" PRIu32 " room%s on %" PRIu32 " floor%s", path, building->rooms,
                 building->rooms == 1 ? "" : "s", building->floors,
                 building->floors == 1 ? "" : "s");
    return true;
}

static const value_kind ROOMS = COUNT_UP_TO(ENF_MOST_GENERATED_ROOMS);
static const value_kind FLOORS = COUNT_UP_TO(ENF_MOST_GENERATED_FLOORS);
static const value_kind SEED = {read_count, .form = "N",
                                .rule = "a whole number from 0 to 4294967295", .below = UINT32_MAX,
                                .ends_allowed = true};
static const value_kind OUTPUT = {read_text, .form = "OUT.sce", .rule = "a file name",
                                  .file = FILE_WRITTEN};

static const option GENERATE_OPTIONS[] = {
    {"--rooms", &ROOMS, SETTING(building.rooms), .help = "in all, with halls and corridors (24)"},
    {"--floors", &FLOORS, SETTING(building.floors), .help = "that share those rooms (1)"},
    {"--seed", &SEED, SETTING(building.seed), .help = "each gives another building (1)"},
    {"--output", &OUTPUT, SETTING(output), .help = "another way to name the file",
     .short_name = "-o"},
    {0},
};

const command GENERATE_COMMAND = {
    .name = "generate",
    .usage = "enfilade generate OUT.sce",
    .summary = "Make a furnished building from a seed",
    .details = "OUT.sce is text that you can edit, and needs no other file. With the same seed\n"
               "and floors, a larger building begins with the rooms of a smaller one.\n",
    .options = GENERATE_OPTIONS,
    .reads_no_scene = true,
    .run = run_generate,
};
