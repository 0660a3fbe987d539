/* A generated file: a heading, the definitions that its rooms share, and the rooms. */
#include "enfilade_generate.h"

#include "formats/file.h"
#include "formats/generate/cells.h"
#include "formats/generate/furnishings.h"
#include "formats/sce/house.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_ROOMS = 24 };

/* The built-in house defines its materials and furniture between these headings. */
static const char HOUSE_FURNITURE_START[] = "# ==== Light that is painted on";
static const char HOUSE_FURNITURE_END[] = "# ==== The west range";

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

static void put_definitions(byte_buffer *text, const enf_generate_options *options)
{
    put_text(text,
             "# Made by: enfilade generate --rooms %" PRIu32 " --floors %" PRIu32 " --seed %" PRIu32
             "\n# The rooms are at the end, after the materials and furniture that they share.\n\n"
             "Scene { version = 1 viewer = \"entrance\" }\n\n",
             options->rooms, options->floors, options->seed);
    const char *start = strstr((const char *)SCE_HOUSE_TEXT, HOUSE_FURNITURE_START);
    const char *end = strstr((const char *)SCE_HOUSE_TEXT, HOUSE_FURNITURE_END);
    assert(start && end && start < end);
    put_bytes(text, start, (size_t)(end - start));
    put_bytes(text, FURNISHINGS_TEXT, strlen((const char *)FURNISHINGS_TEXT));
}

static bool write_text(FILE *stream, const void *data)
{
    const byte_buffer *text = data;
    return fwrite(text->bytes, 1, text->size, stream) == text->size;
}

bool enf_generate(const char *path, const enf_generate_options *options, enf_error *error)
{
    const enf_generate_options asked = options ? *options : enf_generate_defaults();
    if (!check_request(path, &asked, error))
        return false;
    floor_plan plan = {0};
    if (!layout_floor(&plan, (asked.rooms + asked.floors - 1) / asked.floors, asked.seed)) {
        free(plan.items);
        return fail_memory(error);
    }
    byte_buffer text = {0};
    put_definitions(&text, &asked);
    put_cells(&text, &plan, &asked);
    free(plan.items);
    const bool written =
        text.failed ? fail_memory(error) : file_write(path, write_text, &text, error);
    free(text.bytes);
    return written;
}
