/* Filling the viewer's panels. */
#include "app/view/overlay.h"

#include "app/baking.h"
#include "app/measure.h"
#include "app/view/controls.h"
#include "app/view/editor.h"
#include "app/view/insight.h"
#include "app/view/layout.h"
#include "app/view/lighting.h"
#include "app/view/minimap.h"
#include "app/view/prompt.h"
#include "app/view/still.h"
#include "app/words.h"
#include "base/color.h"
#include "base/geometry.h"

#include <inttypes.h>

static const uint32_t ALERT_COLOR = 0xffff5040;

/* The colours are those in which the renderer outlines portals. */
static const struct {
    enf_portal_state state;
    const char *name;
} LEGEND[] = {
    {ENF_PORTAL_GEOMETRY, "geometry"},
    {ENF_PORTAL_MORPHING, "morphing"},
    {ENF_PORTAL_IMAGE, "image"},
};

static void describe_outlines(const viewer *view, panel *table)
{
    const uint32_t portals = enf_scene_describe(view->walk->scene).portals;
    for (size_t row = 0; row < COUNT_OF(LEGEND); row++) {
        uint32_t count = 0;
        for (uint32_t portal = 0; portal < portals; portal++)
            count += enf_renderer_portal_state(still_renderer(view), portal) == LEGEND[row].state;
        panel_add(table, "###", "%-8s %2u", LEGEND[row].name, count);
        panel_color_label(table, enf_portal_state_color(LEGEND[row].state));
    }
}

static void describe_images(const viewer *view, panel *table)
{
    const enf_frame_statistics counts = view->picture.counts;
    const enf_cache_statistics cache = enf_renderer_cache(view->walk->renderer);
    panel_add(table, "images", "%u shown, %u made",
              counts.portals_replaced - counts.portals_morphing, counts.images_made);
    if (view->picture.options.method == ENF_METHOD_AUTO)
        panel_add(table, "error", "%.1f pixels", counts.estimated_error / view->picture.scale);
    panel_add(table, "morphs", "%u", counts.portals_morphing);
    panel_add(table, "cache", "%u in %.1f of %.0f MB", cache.images, megabytes_of(cache.bytes),
              megabytes_of(view->walk->asked->renderer.cache_bytes));
}

static void describe_shading(const viewer *view, panel *table)
{
    const enf_shading shading = baking_shading(&view->frame, view->walk->scene);
    if (shading != ENF_SHADING_BAKED) {
        panel_add(table, "shading", "%s", word_for(SHADING_WORDS, (int)shading));
        return;
    }
    const enf_bake_info light = enf_scene_describe_bake(view->walk->scene);
    panel_add(table, "shading", "baked, %s%s", word_for(QUALITY_WORDS, (int)light.quality),
              light.stale_cells ? ", stale" : "");
    panel_add(table, "exposure", "%s", baking_exposure_text(&light).text);
}

static void describe_picture(const viewer *view, panel *table)
{
    const picture_state *picture = &view->picture;
    const bool is_refined = picture->options.samples != view->frame.samples;
    const bool has_images = picture->counts.portals_replaced > 0;
    panel_add(table, "frame", "%.1f ms at %dx%d", picture->drawing_ms, picture->size.width,
              picture->size.height);
    if (picture->scale < 1)
        panel_add(table, "picture", "enlarged from %.0f%%", 100 * picture->scale);
    else
        panel_add(table, "picture", "%s%s", has_images ? "with images" : "exact",
                  is_refined ? ", refined" : "");
}

static void describe_frame(const viewer *view, panel *table)
{
    const enf_frame_statistics counts = view->picture.counts;
    const enf_renderer_options renderer = enf_renderer_describe(view->walk->renderer);
    const enf_scene_info scene = enf_scene_describe(view->walk->scene);
    const enf_vec3 at = view->camera.position;
    describe_picture(view, table);
    panel_add(table, "triangles", "%" PRIu64 " of %" PRIu64, counts.triangles, scene.triangles);
    panel_add(table, "cells", "%u of %u", counts.cells, scene.cells);
    panel_add(table, "portals", "%u of %u tested", counts.portals_entered, counts.portals_tested);
    panel_add(table, "method", "%s", word_for(METHOD_WORDS, (int)view->frame.method));
    if (uses_portal_images(&view->frame))
        describe_images(view, table);
    panel_add(table, "occlusion", "%s", word_for(ON_OFF_WORDS, view->frame.occlusion));
    describe_shading(view, table);
    panel_add(table, "doors", "%u, %s", scene.doors, word_for(DOORS_WORDS, (int)view->frame.doors));
    panel_add(table, "kernels", "%s, %u thread%s", word_for(ISA_WORDS, (int)renderer.isa),
              renderer.threads, renderer.threads == 1 ? "" : "s");
    panel_add(table, "moving", "%s", word_for(WALK_MODE_WORDS, (int)view->motion.mode));
    panel_add(table, "position", "%.2f %.2f %.2f", at.x, at.y, at.z);
    panel_add(table, "looking", "yaw %.0f, pitch %.0f", view->camera.yaw, view->camera.pitch);
    if (counts.viewer_cell != ENF_NO_CELL)
        panel_add(table, "room", "%.24s",
                  enf_scene_cell(view->walk->scene, counts.viewer_cell).name);
}

static void describe_selection(const viewer *view, panel *table)
{
    enf_node_info info;
    if (!editor_selection(view, &info)) {
        panel_add(table, "editing", "nothing selected");
        return;
    }
    const vec3 at = box_centre((box3){info.min, info.max});
    panel_add(table, word_for(NODE_KIND_WORDS, (int)info.kind), "%.26s",
              editor_name_of(view, &info));
    if (info.places > 1)
        panel_add(table, "stands", "in %u places", info.places);
    if (info.cell != ENF_NO_CELL)
        panel_add(table, "room", "%.26s", enf_scene_cell(view->walk->scene, info.cell).name);
    panel_add(table, "middle", "%.2f %.2f %.2f", at.x, at.y, at.z);
    if (info.kind == ENF_NODE_LIGHT || info.strength > 0)
        panel_add(table, "strength", "%.3g", info.strength);
    if (info.portal != ENF_NO_NODE)
        panel_add(table, "stands", "%s",
                  info.open == ENF_SWITCH_AUTO ? "as the scene has it"
                  : info.open == ENF_SWITCH_ON ? "open"
                                               : "closed");
    panel_add(table, "colour", "#%06x", info.color & COLOR_RGB_MASK);
    panel_add(table, "paint", "1# 2# 3# 4# 5# 6# 7# 8# 9#");
    panel_color_words(table, PALETTE);
}

static void add_alert(panel *table, const char *text, const enf_image *canvas)
{
    const int32_t first = table->rows;
    panel_add_wrapped(table, "!", text, canvas);
    for (int32_t row = first; row < table->rows; row++)
        table->label_colors[row] = ALERT_COLOR;
}

/* An alert stays for as long as it holds, and a notice until the next key. */
static void describe_news(const viewer *view, panel *table, const enf_image *canvas)
{
    add_alert(table, view->document.broken, canvas);
    if (view->document.is_outdated)
        add_alert(table, "The scene has changed on disk. F5 reloads it; Ctrl S saves beside it.",
                  canvas);
    if (view->recorder.path)
        add_alert(table, "recording", canvas);
    lighting_describe_progress(view, table);
    panel_add_wrapped(table, "", view->notice, canvas);
}

void overlay_draw(viewer *view, screen *shown)
{
    layout page = {.minimap = minimap_draw(view, shown)};
    panel *help = &page.panels[LAYOUT_HELP], *legend = &page.panels[LAYOUT_LEGEND];
    if (viewer_is_inspecting(view) && view->walk->asked->legend)
        *legend = *inspector_legend(view->walk->inspector);
    if (view->help_shown && view->insight.has_help && !view->editor.enabled)
        insight_describe_keys(view, help);
    else if (view->help_shown)
        controls_describe(view->editor.enabled, help);
    if (view->statistics_shown)
        describe_frame(view, &page.panels[LAYOUT_STATISTICS]);
    if (view->frame.outline_portals)
        describe_outlines(view, legend);
    if (view->editor.enabled)
        describe_selection(view, legend);
    describe_news(view, &page.panels[LAYOUT_NEWS], &shown->canvas);
    prompt_describe(view, &page.panels[LAYOUT_QUESTION]);
    layout_fit(&page, &shown->canvas);
    for (int place = 0; place < LAYOUT_PANELS; place++)
        screen_show_panel(shown, &page.panels[place], (panel_corner)place);
}
