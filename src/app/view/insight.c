/* Every layout has the digits in the same places, so the help calls these keys by them. */
#include "app/view/insight.h"

#include "app/view/motion.h"
#include "app/view/still.h"
#include "base/array.h"

#include <math.h>
#include <stdio.h>

enum { USUAL_SLOWING = 20 };
static const uint32_t ON_COLOR = 0xff2bf07c;

/* Whoever freezes the camera wants to fly away from it, and to come back as before. */
static void toggle_frozen(viewer *view)
{
    inspect_options *views = &view->insight.views;
    views->is_frozen = !views->is_frozen;
    if (!views->is_frozen) {
        view->motion.mode = view->insight.mode_before;
        motion_jump(view, views->frozen);
        return;
    }
    views->frozen = view->camera;
    view->insight.mode_before = view->motion.mode;
    view->motion.mode = ENF_WALK_GHOST;
    motion_stop_playing(view);
    viewer_notify(view, "frozen: fly away, or press 8");
}

static void look_from_above(viewer *view)
{
    if (!view->insight.views.is_frozen)
        toggle_frozen(view);
    view->motion.mode = ENF_WALK_GHOST;
    motion_jump(view, inspect_vantage(view->insight.views.frozen));
    viewer_notify(view, "7 goes back to the frozen camera");
}

/* The textures in view at once morph to geometry and back, so that there is something to watch. */
static void toggle_slow_morph(viewer *view)
{
    const uint32_t asked = view->walk->asked->views.slow_morph;
    inspect_options *views = &view->insight.views;
    views->slow_morph = views->slow_morph > 1 ? 0 : asked > 1 ? asked : USUAL_SLOWING;
    views->replays = views->slow_morph > 1;
    views->replay_share = 1;
    view->insight.replayed = 0;
}

void insight_advance(viewer *view)
{
    inspect_options *views = &view->insight.views;
    if (!views->replays)
        return;
    const uint32_t steps = inspect_replay_frames(views, &view->frame) - 1;
    views->replays = ++view->insight.replayed <= 2 * steps && still_is_morphing(view);
    views->replay_share = fabs(1 - (double)view->insight.replayed / steps);
    view->stale = true;
}

uint32_t insight_slowing(const viewer *view)
{
    const inspect_options *views = &view->insight.views;
    return views->slow_morph > 1 && !views->replays && !views->is_frozen && still_is_morphing(view)
               ? views->slow_morph
               : 1;
}

static void next_layer(viewer *view)
{
    uint32_t *layer = &view->insight.views.layer;
    const bool is_last =
        *layer >= ENF_MAX_LAYERS && *layer >= inspector_layers(view->walk->inspector);
    *layer = is_last ? 0 : *layer + 1;
}

static void turn_all_off(viewer *view)
{
    if (view->insight.views.is_frozen)
        toggle_frozen(view);
    view->insight.views = (inspect_options){0};
    view->frame.wireframe = false;
}

static void turn_page(viewer *view)
{
    view->insight.has_help = !(view->insight.has_help && view->help_shown);
    view->help_shown = true;
}

static const struct {
    int digit;
    bool with_shift;
    uint32_t bit;
    const char *help;
    void (*act)(viewer *view); /* NULL turns the bit over */
} KEYS[] = {
    {1, false, SHOW_CELLS, "colour by cell", NULL},
    {2, false, SHOW_BOXES, "tree boxes", NULL},
    {3, false, SHOW_PORTALS, "portals and scissors", NULL},
    {4, false, SHOW_DEPTH, "depth", NULL},
    {5, false, SHOW_OVERDRAW, "overdraw", NULL},
    {6, false, SHOW_TOP, "top view", NULL},
    {7, false, SHOW_FROZEN, "freeze the camera", toggle_frozen},
    {8, false, 0, "see it from above", look_from_above},
    {1, true, SHOW_HOLES, "holes", NULL},
    {2, true, SHOW_SHEETS, "sheets and epipole", NULL},
    {3, true, SHOW_ERROR, "error of images", NULL},
    {4, true, SHOW_SLOW_MORPH, "slow morphs", toggle_slow_morph},
    {5, true, SHOW_LAYER, "next layer of an LDI", next_layer},
    {0, false, 0, "all of them off", turn_all_off},
    {9, false, 0, "the other keys", turn_page},
};

/* Shift changes nothing about a key that has no use for it. */
void insight_press(viewer *view, int digit)
{
    size_t chosen = 0;
    for (size_t row = 0; row < COUNT_OF(KEYS); row++)
        if (KEYS[row].digit == digit && (!KEYS[row].with_shift || view->input.is_shifted))
            chosen = row;
    if (KEYS[chosen].act)
        KEYS[chosen].act(view);
    else
        view->insight.views.shown ^= KEYS[chosen].bit;
}

void insight_describe_keys(const viewer *view, panel *help)
{
    for (size_t row = 0; row < COUNT_OF(KEYS); row++) {
        char name[PANEL_COLUMNS];
        snprintf(name, sizeof name, "%s%d", KEYS[row].with_shift ? "Shift " : "", KEYS[row].digit);
        panel_add(help, name, "%s", KEYS[row].help);
        if (inspect_views_on(&view->insight.views) & KEYS[row].bit)
            panel_color_label(help, ON_COLOR);
    }
}
