/* The defaults of the command line, and the rules that bind one option to another. */
#include "app/settings.h"

#include "app/words.h"
#include "base/error.h"

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720, DEFAULT_PASSES = 3, DEFAULT_TOUR_RATE = 30 };

settings settings_defaults(void)
{
    enf_load_options load = enf_load_defaults();
    load.isolation.enabled = true;
    return (settings){
        .load = load,
        .frames = {0, SIZE_MAX},
        .tour_rate = DEFAULT_TOUR_RATE,
        .size = {DEFAULT_WIDTH, DEFAULT_HEIGHT},
        .frame = enf_frame_defaults(),
        .renderer = enf_renderer_defaults(),
        .legend = true,
        .building = enf_generate_defaults(),
        .compare = enf_compare_defaults(),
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

void settings_give_way(settings *asked, const settings *flags)
{
    if (flags->camera.given || flags->viewer || flags->path) {
        asked->camera.given = false;
        asked->viewer = asked->viewer_origin = asked->path = NULL;
    }
    if (flags->path)
        asked->tour = false;
    if (flags->tour)
        asked->path = NULL;
    if (flags->fly)
        asked->ghost = false;
    enf_portal_options *portals = &asked->frame.portals;
    const enf_portal_options *given = &flags->frame.portals;
    if (given->images || given->spacing > 0) {
        portals->images = 0;
        portals->spacing = 0;
    }
    if (given->span_count)
        portals->strategy = ENF_STRATEGY_AUTO;
    if (given->strategy != ENF_STRATEGY_AUTO && given->strategy != ENF_STRATEGY_CHOSEN)
        portals->span_count = 0;
}

static bool check_cameras(const settings *asked, enf_error *error)
{
    const char *start = asked->camera.given ? "--camera" : asked->viewer ? "--viewer" : NULL;
    if (asked->camera.given && asked->viewer)
        return FAIL(error, ENF_ERROR_ARGUMENT, "give --camera or --viewer, not both");
    if (asked->path && (start || asked->tour))
        return FAIL(error, ENF_ERROR_ARGUMENT, "give %s or --path, not both",
                    start ? start : "--tour");
    return true;
}

/* A frozen camera with no other is looked at from above. */
static void settle_views(settings *asked)
{
    inspect_options *views = &asked->views;
    asked->frame.wireframe |= (views->shown & SHOW_WIREFRAME) != 0;
    views->shown &= ~(uint32_t)SHOW_WIREFRAME;
    views->is_frozen = asked->freeze.given;
    views->frozen = asked->freeze.camera;
    views->hides_legend = !asked->legend;
    if (views->is_frozen && !asked->camera.given && !asked->viewer && !asked->path && !asked->tour)
        asked->camera = (optional_camera){true, inspect_vantage(views->frozen)};
}

bool settings_finish(settings *asked, enf_error *error)
{
    enf_frame_options *frame = &asked->frame;
    /* A tour that stopped at every shut door would not get far. */
    if (asked->doors.given || asked->tour)
        frame->doors = asked->doors.given ? asked->doors.doors : ENF_DOORS_NEAR;
    settle_views(asked);
    if (!check_cameras(asked, error))
        return false;
    if (frame->far_distance != 0 && frame->far_distance <= frame->near_distance)
        return FAIL(error, ENF_ERROR_ARGUMENT, "--far %g must lie beyond --near %g",
                    frame->far_distance, frame->near_distance);
    return check_portal_options(&frame->portals, error);
}

bool uses_portal_images(const enf_frame_options *frame)
{
    return enf_method_uses_images(frame->method);
}
