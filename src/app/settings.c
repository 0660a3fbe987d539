/* The defaults of the command line, and the rules that bind one option to another. */
#include "app/settings.h"

#include "base/error.h"

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720 };

settings settings_defaults(void)
{
    return (settings){
        .load = enf_load_defaults(),
        .frames = {0, SIZE_MAX},
        .size = {DEFAULT_WIDTH, DEFAULT_HEIGHT},
        .frame = enf_frame_defaults(),
        .renderer = enf_renderer_defaults(),
    };
}

bool settings_check(const settings *asked, enf_error *error)
{
    const enf_frame_options *frame = &asked->frame;
    if (asked->camera.given && asked->path)
        return FAIL(error, ENF_ERROR_ARGUMENT, "give --camera or --path, not both");
    if (frame->far_distance != 0 && frame->far_distance <= frame->near_distance)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--far %g must lie beyond --near %g",
                    frame->far_distance, frame->near_distance);
    return true;
}
