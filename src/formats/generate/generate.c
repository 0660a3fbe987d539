/* A generated file: a heading, the rooms, and the definitions that they share. */
#include "enfilade_generate.h"

#include "formats/file.h"
#include "formats/generate/cells.h"
#include "formats/generate/definitions.h"
#include "formats/save/pair.h"

#include <inttypes.h>
#include <stdlib.h>

enum { DEFAULT_ROOMS = 24 };

enf_generate_options enf_generate_defaults(void)
{
    return (enf_generate_options){.rooms = DEFAULT_ROOMS, .floors = 1, .seed = 1};
}

static bool check_request(const char *path, const enf_generate_options *options, enf_error *error)
{
    if (!path)
        return FAIL(error, ENF_ERROR_ARGUMENT, "a building needs a file to be written to");
    if (!file_has_extension(path, ".sce"))
        return FAIL(error, ENF_ERROR_ARGUMENT, "%s: a building is written as .sce", path);
    if (options->rooms < 1 || options->rooms > ENF_MOST_GENERATED_ROOMS)
        return FAIL(error, ENF_ERROR_ARGUMENT, "a building has from 1 to %d rooms, not %" PRIu32,
                    ENF_MOST_GENERATED_ROOMS, options->rooms);
    if (options->floors < 1 || options->floors > ENF_MOST_GENERATED_FLOORS)
        return FAIL(error, ENF_ERROR_ARGUMENT, "a building has from 1 to %d floors, not %" PRIu32,
                    ENF_MOST_GENERATED_FLOORS, options->floors);
    if (options->floors > options->rooms)
        return FAIL(error, ENF_ERROR_ARGUMENT,
                    "%" PRIu32 " floors need at least as many rooms, not %" PRIu32, options->floors,
                    options->rooms);
    return true;
}

static void put_building(byte_buffer *text, const floor_plan *plan,
                         const enf_generate_options *options)
{
    put_text(text,
             "# Made by: enfilade generate --rooms %" PRIu32 " --floors %" PRIu32 " --seed %" PRIu32
             "\n\nScene { version = 2 viewer = \"entrance\" fineDepths = yes }\n",
             options->rooms, options->floors, options->seed);
    put_cells(text, plan, options);
    put_text(text,
             "\n# ==== What the rooms share: furniture, joinery, lights and materials ====\n\n");
    put_definitions(text);
}

bool enf_generate(const char *path, const enf_generate_options *options, enf_error *error)
{
    const enf_generate_options asked = options ? *options : enf_generate_defaults();
    if (!check_request(path, &asked, error))
        return false;
    floor_plan plan = {0};
    byte_buffer text = {0};
    const bool laid_out =
        layout_floor(&plan, (asked.rooms + asked.floors - 1) / asked.floors, asked.seed);
    if (laid_out)
        put_building(&text, &plan, &asked);
    const bool written =
        laid_out && !text.failed ? buffer_save(&text, path, error) : fail_memory(error);
    free(plan.items);
    free(text.bytes);
    return written;
}
