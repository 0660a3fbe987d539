/* Filling the viewer's panels. */
#include "app/view/overlay.h"

#include "app/view/controls.h"
#include "app/words.h"

#include <inttypes.h>

static void describe_frame(const viewer *view, panel *table)
{
    const enf_frame_statistics counts = enf_renderer_statistics(view->walk->renderer);
    const enf_renderer_options renderer = enf_renderer_describe(view->walk->renderer);
    const enf_scene_info scene = enf_scene_describe(view->walk->scene);
    const enf_vec3 at = view->camera.position;
    panel_add(table, "frame", "%.1f ms at %dx%d", view->frame_ms, view->size.width,
              view->size.height);
    panel_add(table, "triangles", "%" PRIu64 " of %" PRIu64, counts.triangles, scene.triangles);
    panel_add(table, "cells", "%u of %u", counts.cells, scene.cells);
    panel_add(table, "portals", "%u of %u tested", counts.portals_entered, counts.portals_tested);
    panel_add(table, "method", "%s", word_for(METHOD_WORDS, (int)view->frame.method));
    panel_add(table, "occlusion", "%s", word_for(ON_OFF_WORDS, view->frame.occlusion));
    panel_add(table, "shading", "%s", word_for(SHADING_WORDS, (int)view->frame.shading));
    panel_add(table, "kernels", "%s, %u thread%s", word_for(ISA_WORDS, (int)renderer.isa),
              renderer.threads, renderer.threads == 1 ? "" : "s");
    panel_add(table, "position", "%.2f %.2f %.2f", at.x, at.y, at.z);
    panel_add(table, "looking", "yaw %.0f, pitch %.0f", view->camera.yaw, view->camera.pitch);
    if (counts.viewer_cell != ENF_NO_CELL)
        panel_add(table, "room", "%.24s",
                  enf_scene_cell(view->walk->scene, counts.viewer_cell).name);
}

void overlay_draw(const viewer *view, const enf_image *canvas)
{
    panel help = {0}, statistics = {0}, notice = {0};
    if (view->help_shown)
        controls_describe(&help);
    if (view->statistics_shown)
        describe_frame(view, &statistics);
    if (view->notice[0])
        panel_add(&notice, "", "%s", view->notice);
    panel_draw(&help, CORNER_TOP_LEFT, canvas);
    panel_draw(&statistics, CORNER_TOP_RIGHT, canvas);
    panel_draw(&notice, CORNER_BOTTOM_LEFT, canvas);
}
