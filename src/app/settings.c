/* The defaults of the command line, and the rules that bind one option to another. */
#include "app/settings.h"

#include "app/words.h"
#include "base/error.h"

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720, DEFAULT_PASSES = 3 };

settings settings_defaults(void)
{
    return (settings){
        .load = enf_load_defaults(),
        .frames = {0, SIZE_MAX},
        .size = {DEFAULT_WIDTH, DEFAULT_HEIGHT},
        .frame = enf_frame_defaults(),
        .renderer = enf_renderer_defaults(),
        .building = enf_generate_defaults(),
        .passes = DEFAULT_PASSES,
    };
}

static bool check_portal_options(const enf_portal_options *portals, enf_error *error)
{
    if (portals->images && portals->spacing > 0)
        return FAIL(error, ENF_ERROR_ARGUMENT, "give --images or --image-spacing, not both");
    if (portals->span_count && portals->strategy != ENF_STRATEGY_AUTO &&
        portals->strategy != ENF_STRATEGY_CHOSEN)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--angles needs --strategy chosen, not %s",
                    word_for(STRATEGY_WORDS, (int)portals->strategy));
    return true;
}

bool settings_check(const settings *asked, enf_error *error)
{
    const enf_frame_options *frame = &asked->frame;
    if (asked->camera.given && asked->path)
        return FAIL(error, ENF_ERROR_ARGUMENT, "give --camera or --path, not both");
    if (frame->far_distance != 0 && frame->far_distance <= frame->near_distance)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--far %g must lie beyond --near %g",
                    frame->far_distance, frame->near_distance);
    return check_portal_options(&frame->portals, error);
}

bool uses_portal_images(const enf_frame_options *frame)
{
    return enf_method_uses_images(frame->method);
}
