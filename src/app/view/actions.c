/* The viewer's actions. One that fails says so and lets the walk go on. */
#include "app/view/actions.h"

#include "app/baking.h"
#include "app/console.h"
#include "app/view/document.h"
#include "app/view/editor.h"
#include "app/view/fresh.h"
#include "app/view/still.h"
#include "app/words.h"

#include <math.h>

static const double USUAL_LAMP_STRENGTH = 1;

void action_next_method(viewer *view)
{
    view->frame.method = (enf_method)word_after(METHOD_WORDS, (int)view->frame.method);
    viewer_notify(view, "method %s", word_for(METHOD_WORDS, (int)view->frame.method));
}

void action_next_shading(viewer *view)
{
    view->frame.shading = (enf_shading)word_after(SHADING_WORDS, (int)view->frame.shading);
    const bool lacks_light = baking_shading(&view->frame, view->walk->scene) != view->frame.shading;
    viewer_notify(view, "shading %s%s", word_for(SHADING_WORDS, (int)view->frame.shading),
                  lacks_light && !view->lighting.is_enabled ? ": there is no light yet; F4 bakes it"
                                                            : "");
}

void action_next_doors(viewer *view)
{
    view->frame.doors = (enf_doors)word_after(DOORS_WORDS, (int)view->frame.doors);
    viewer_notify(view, "doors %s", word_for(DOORS_WORDS, (int)view->frame.doors));
}

/* It doubles up to the limit, and then each mirror has its own again. */
void action_next_mirror_depth(viewer *view)
{
    uint32_t *depth = &view->frame.mirror_depth;
    *depth = *depth == 0 ? 1 : *depth * 2 <= ENF_MAX_MIRROR_DEPTH ? *depth * 2 : 0;
    if (*depth)
        viewer_notify(view, "mirror depth %u", *depth);
    else
        viewer_notify(view, "mirror depth as the scene says");
}

void action_toggle_lamp(viewer *view)
{
    const double asked = view->walk->asked->frame.lamp;
    view->frame.lamp = view->frame.lamp > 0 ? 0 : asked > 0 ? asked : USUAL_LAMP_STRENGTH;
    viewer_notify(view, "lamp %s", word_for(ON_OFF_WORDS, view->frame.lamp > 0));
}

static void toggle_feature(viewer *view, enf_switch *feature, const char *name)
{
    *feature = *feature == ENF_SWITCH_OFF ? ENF_SWITCH_ON : ENF_SWITCH_OFF;
    viewer_notify(view, "%s %s", name, word_for(SWITCH_WORDS, (int)*feature));
}

void action_toggle_textures(viewer *view)
{
    toggle_feature(view, &view->frame.textures, "textures");
}

void action_toggle_light_maps(viewer *view)
{
    toggle_feature(view, &view->frame.light_maps, "light maps");
}

void action_toggle_occlusion(viewer *view)
{
    view->frame.occlusion = !view->frame.occlusion;
    viewer_notify(view, "occlusion %s", word_for(ON_OFF_WORDS, view->frame.occlusion));
}

void action_toggle_refining(viewer *view)
{
    view->still.is_enabled = !view->still.is_enabled;
    viewer_notify(view, "refining still pictures %s",
                  word_for(ON_OFF_WORDS, view->still.is_enabled));
}

void action_toggle_wireframe(viewer *view)
{
    view->frame.wireframe = !view->frame.wireframe;
}

void action_toggle_outlines(viewer *view)
{
    view->frame.outline_portals = !view->frame.outline_portals;
}

void action_toggle_statistics(viewer *view)
{
    view->statistics_shown = !view->statistics_shown;
}

void action_toggle_help(viewer *view)
{
    view->help_shown = !view->help_shown;
}

static bool save_image(const void *content, const char *path, enf_error *error)
{
    return enf_image_save(content, path, error);
}

void action_screenshot(viewer *view)
{
    file_name name;
    enf_error error;
    enf_image image = {0};
    const fresh_file fresh = {.extension = ".png", .save = save_image, .content = &image};
    if (enf_image_create(&image, view->size.width, view->size.height, &error) &&
        still_draw_at_rest(view, view->walk->asked->legend, &image, &error) &&
        fresh_save(&fresh, &name, &error))
        viewer_announce(view, "saved %s", name.text);
    else
        viewer_announce(view, "no screenshot: %s", error.message);
    enf_image_free(&image);
}

static double to_four_decimals(double value)
{
    return round(value * 1e4) / 1e4;
}

void action_print_camera(viewer *view)
{
    /* The camera moves to the printed numbers, so that they give exactly the picture shown. */
    const enf_camera was = view->camera;
    const enf_vec3 at = {to_four_decimals(was.position.x), to_four_decimals(was.position.y),
                         to_four_decimals(was.position.z)};
    view->camera = (enf_camera){at, to_four_decimals(was.yaw), to_four_decimals(was.pitch)};
    viewer_notify(view, "%.4f %.4f %.4f %.4f %.4f", at.x, at.y, at.z, view->camera.yaw,
                  view->camera.pitch);
    console_line("%s", view->notice);
    enf_error error;
    if (!console_flush(&error))
        viewer_notify(view, "%s", error.message);
}

void action_undo(viewer *view)
{
    if (view->input.is_shifted)
        editor_redo(view);
    else
        editor_undo(view);
}

/* Without edits or new light a save would only leave a copy behind, unless -o asks for one. */
void action_save(viewer *view)
{
    const document_state *document = &view->document;
    if (document_has_edits(view) || document->has_new_light || document->target_is_output ||
        document->is_outdated)
        document_save(view);
    else
        viewer_notify(view, "no edits to save");
}
