/* A Portal: its outline, where it leads, and its choices for the images that stand in for it. */
#include "formats/sce/build.h"

#include "base/polygon.h"
#include "scene/portal_options.h"

#include <stdlib.h>

/* ---- The outline ---- */

static bool corners_from_outline(const builder *build, const sce_value *link, corner_list *corners)
{
    outline shape = {0};
    bool good = build_loop(build, link, &shape);
    for (uint32_t i = 0; good && i < shape.count; i++)
        good = ARRAY_PUSH(corners, (vec3){shape.items[i].x, shape.items[i].y, 0}) ||
               build_out_of_memory(build);
    free(shape.items);
    return good;
}

static bool corners_from_points(const builder *build, const sce_value *points, bool is_cut,
                                corner_list *corners)
{
    for (uint32_t i = 0; i < points->items.count; i++)
        if (!ARRAY_PUSH(corners, sce_as_triple(&points->items.items[i])))
            return build_out_of_memory(build);
    const vec3 normal = vec3_normalize(polygon_normal(corners->items, corners->count));
    if (corners->count > MOST_FACE_CORNERS || vec3_length(normal) == 0)
        return SCE_FAIL(build->tree, points->place,
                        "a portal needs from 3 to %d points, around some area", MOST_FACE_CORNERS);
    return polygon_is_flat(corners->items, corners->count, is_cut) ||
           SCE_FAIL(build->tree, points->place, "a portal's points must lie in one plane");
}

bool build_portal_corners(const builder *build, const sce_value *portal, bool is_cut,
                          corner_list *corners)
{
    const sce_value *link = sce_find(portal, "outline"), *points = sce_find(portal, "points");
    if (link && !points)
        return corners_from_outline(build, link, corners);
    if (points && !link)
        return corners_from_points(build, points, is_cut, corners);
    return SCE_FAIL(build->tree, portal->place, "Portal needs either 'outline' or 'points'");
}

/* ---- Images ---- */

static bool fail_if_faulty(const builder *build, sce_place place, const enf_portal_options *options)
{
    const char *fault = portal_options_fault(options);
    return !fault || SCE_FAIL(build->tree, place, "%s", fault);
}

/* Each span is checked as it joins the others, so that an error points at the one to blame. */
static bool read_spans(const builder *build, const sce_value *portal, enf_portal_options *options)
{
    const sce_list spans = sce_list_of(portal, "viewingAngles");
    for (const sce_value *span = spans.items; options->span_count < spans.count; span++) {
        if (options->span_count == ENF_MAX_SPANS)
            return SCE_FAIL(build->tree, span->place, "'viewingAngles' may have at most %d spans",
                            ENF_MAX_SPANS);
        const point2 ends = sce_as_pair(span);
        options->spans[options->span_count++] = (enf_span){ends.x, ends.y};
        if (!fail_if_faulty(build, span->place, options))
            return false;
    }
    return true;
}

static bool check_agreement(const builder *build, const sce_value *portal,
                            const enf_portal_options *options)
{
    if (options->images && options->spacing > 0)
        return SCE_FAIL(build->tree, sce_find(portal, "imageSpacing")->key_place,
                        "give 'images' or 'imageSpacing', not both");
    if (options->strategy != ENF_STRATEGY_AUTO &&
        (options->strategy == ENF_STRATEGY_CHOSEN) != (options->span_count > 0))
        return SCE_FAIL(build->tree, sce_find(portal, "strategy")->place,
                        "the strategy \"chosen\" needs 'viewingAngles', and no other takes them");
    return true;
}

static enf_switch switch_of(const sce_value *object, const char *key)
{
    if (!sce_find(object, key))
        return ENF_SWITCH_AUTO;
    return sce_boolean(object, key, false) ? ENF_SWITCH_ON : ENF_SWITCH_OFF;
}

/* The choices that a portal does not make stay open. */
static bool read_options(const builder *build, const sce_value *portal, enf_portal_options *options)
{
    *options = (enf_portal_options){
        .replacement = (enf_replacement)sce_word(portal, "replacement", ENF_REPLACEMENT_AUTO),
        .strategy = (enf_strategy)sce_word(portal, "strategy", ENF_STRATEGY_AUTO),
        .images = sce_integer(portal, "images", 0),
        .spacing = sce_number(portal, "imageSpacing", 0),
        .image_size = sce_integer(portal, "imageSize", 0),
        .viewing_height = sce_number(portal, "viewingHeight", 0),
        .sampling_distance = sce_number(portal, "samplingDistance", 0),
        .transition_distance = sce_number(portal, "transitionDistance", 0),
        .transition_frames = sce_integer(portal, "transitionFrames", 0),
        .references = sce_integer(portal, "references", 0),
        .splat = (enf_splat)sce_word(portal, "splat", ENF_SPLAT_AUTO),
        .holes = (enf_holes)sce_word(portal, "holes", ENF_HOLES_AUTO),
        .cascade = switch_of(portal, "cascade"),
        .clipping = switch_of(portal, "clipping"),
        .depth_threshold = sce_number(portal, "depthThreshold", 0)};
    return fail_if_faulty(build, portal->place, options) && read_spans(build, portal, options) &&
           check_agreement(build, portal, options);
}

/* ---- Kinds ---- */

#define KIND(name) (1U << ENF_PORTAL_##name)

/* The properties that only some kinds of portal take. */
static const struct {
    const char *key;
    uint32_t kinds; /* a bit for each */
    const char *advice;
} KIND_RULES[] = {
    {"target", KIND(TWO_WAY) | KIND(ONE_WAY),
     "a mirror shows its own cell, and a teleport or a screen needs an 'exit'"},
    {"gap", KIND(TWO_WAY), "drop 'gap' or 'kind'"},
    {"exit", KIND(TELEPORT) | KIND(SCREEN), "give it kind = \"teleport\" or \"screen\""},
    {"depth", KIND(MIRROR) | KIND(TELEPORT) | KIND(SCREEN),
     "that counts mirrors, teleports and screens; a doorway has a 'thickness'"},
    {"fov", KIND(SCREEN), "give it kind = \"screen\""},
};

static bool check_kind(const builder *build, const sce_value *object, const graph_portal *portal)
{
    const char *word = sce_word_for(CLASS_PORTAL, "kind", portal->kind);
    for (uint32_t i = 0; i < COUNT_OF(KIND_RULES); i++) {
        const sce_value *value = sce_find(object, KIND_RULES[i].key);
        if (value && !(KIND_RULES[i].kinds >> portal->kind & 1))
            return SCE_FAIL(build->tree, value->key_place, "a \"%s\" Portal takes no '%s': %s",
                            word, value->key, KIND_RULES[i].advice);
    }
    const bool needs_exit =
        portal->kind == ENF_PORTAL_TELEPORT || portal->kind == ENF_PORTAL_SCREEN;
    if (needs_exit && !sce_find(object, "exit") && portal->open != ENF_SWITCH_OFF)
        return SCE_FAIL(build->tree, object->place,
                        "a \"%s\" Portal needs an 'exit', which may be any node, or else open = no",
                        word);
    return true;
}

static bool link_portal(builder *build, const sce_value *object, graph_portal *portal)
{
    if (!build_reserve_link(build, object, "target", &portal->target) ||
        !build_reserve_link(build, object, "exit", &portal->exit))
        return false;
    return !sce_takes_target(portal->kind) || portal->target != NO_INDEX || !build->graph->atlas ||
           SCE_FAIL(build->tree, object->place,
                    "in a scene with an Atlas, a Portal needs a 'target'");
}

bool build_portal(builder *build, const sce_value *object, graph_portal *portal)
{
    corner_list corners = {0};
    const bool shaped = build_portal_corners(build, object, false, &corners);
    *portal = (graph_portal){.target = NO_INDEX,
                             .outline = corners.items,
                             .outline_count = corners.count,
                             .options = malloc(sizeof *portal->options),
                             .thickness = sce_number(object, "thickness", 0),
                             .is_gap = sce_boolean(object, "gap", false),
                             .kind = (enf_portal_kind)sce_word(object, "kind", ENF_PORTAL_TWO_WAY),
                             .open = switch_of(object, "open"),
                             .exit = GRAPH_ROOT,
                             .color = sce_color(object, "color", 0),
                             .depth = sce_integer(object, "depth", 0),
                             .fov = sce_number(object, "fov", 0)};
    return shaped && (portal->options || build_out_of_memory(build)) &&
           read_options(build, object, portal->options) && check_kind(build, object, portal) &&
           link_portal(build, object, portal);
}
