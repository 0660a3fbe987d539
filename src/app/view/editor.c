/* The editor's commands, each one call of the library. */
#include "app/view/editor.h"

#include "app/view/markers.h"
#include "app/words.h"
#include "base/geometry.h"

#include <stdlib.h>

const uint32_t PALETTE[PALETTE_COLORS] = {0xf4f1ea, 0xc0392b, 0xe08a2e, 0xf0cf4a, 0x4f9a55,
                                          0x3b78c4, 0x8458b3, 0x8a5a35, 0x3c3c40};

static const double STEP_METRES = 0.1, FINE_STEP_METRES = 0.01;
static const double TURN_DEGREES = 15, FINE_TURN_DEGREES = 1, RIGHT_ANGLE_DEGREES = 90;
static const double STRENGTH_FACTOR = 1.25;
/* A dimmer light goes out, and one that is out comes on at this. */
static const double FAINTEST_STRENGTH = 0.02;
/* A copy stands clear of its original, unless that is as large as a wall. */
static const double COPY_GAP_METRES = 0.2, FARTHEST_COPY_METRES = 2.5;
static const double NEW_LIGHT_REACH_METRES = 2, NEW_LIGHT_CLEARANCE_METRES = 0.3;

/* ---- The selection ---- */

void editor_toggle(viewer *view)
{
    view->editor.enabled = !view->editor.enabled;
    view->editor.drag.is_held = false;
    viewer_notify(view, "editing %s", word_for(ON_OFF_WORDS, view->editor.enabled));
}

void editor_forget_scene(viewer *view)
{
    free(view->editor.marked.items);
    view->editor = (editor_state){.enabled = view->editor.enabled, .selected = ENF_NO_NODE};
}

bool editor_selection(const viewer *view, enf_node_info *info)
{
    return view->editor.selected != ENF_NO_NODE &&
           enf_node_describe(view->walk->scene, view->editor.selected, info);
}

/* A group that only sets something down goes by the name of that. */
const char *editor_name_of(const viewer *view, const enf_node_info *info)
{
    const enf_scene *scene = view->walk->scene;
    enf_node_info child;
    if (!*info->name && info->children == 1 &&
        enf_node_describe(scene, enf_node_child(scene, view->editor.selected, 0), &child) &&
        *child.name)
        return child.name;
    return *info->name ? info->name : word_for(NODE_KIND_WORDS, (int)info->kind);
}

bool editor_need_selection(viewer *view, enf_node_info *info)
{
    const bool has_one = editor_selection(view, info);
    if (!has_one)
        viewer_notify(view, "select something first: click it, or face it and press Enter");
    return has_one;
}

enf_pick editor_pick(viewer *view, double x, double y)
{
    const marker_list markers = markers_find(view);
    const marker *near = markers_at(&markers, x, y);
    if (near)
        return (enf_pick){near->node, near->node, near->point, near->distance};
    return viewer_look(view, viewer_ray(view, x, y));
}

void editor_select(viewer *view, enf_node node)
{
    enf_node_info info;
    view->editor.selected = node;
    view->editor.drag.is_held = false;
    viewer_notify(view, "selected %s",
                  editor_selection(view, &info) ? editor_name_of(view, &info) : "nothing");
}

void editor_select_at_centre(viewer *view)
{
    editor_select(view, editor_pick(view, 0.5 * view->size.width, 0.5 * view->size.height).node);
}

void editor_select_parent(viewer *view)
{
    enf_node_info info;
    if (!editor_need_selection(view, &info))
        return;
    if (info.parent == ENF_ROOT_NODE || info.parent == ENF_NO_NODE)
        viewer_notify(view, "%s is in no group", editor_name_of(view, &info));
    else
        editor_select(view, info.parent);
}

void editor_select_next_light(viewer *view)
{
    const enf_scene *scene = view->walk->scene;
    const uint32_t cell = enf_scene_cell_at(scene, view->camera.position);
    const uint32_t count = enf_scene_node_count(scene);
    const enf_node last = view->editor.selected == ENF_NO_NODE ? 0 : view->editor.selected;
    for (uint32_t step = 1; step <= count; step++) {
        const enf_node node = (enf_node)(((uint64_t)last + step) % count);
        enf_node_info info;
        if (enf_node_describe(scene, node, &info) && markers_is_light(scene, node, &info) &&
            (info.cell == cell || info.cell == ENF_NO_CELL || cell == ENF_NO_CELL)) {
            editor_select(view, node);
            return;
        }
    }
    viewer_notify(view, "this room has no light of its own");
}

/* ---- Edits ---- */

/* The scene, ready for an edit that may be part of the last one. */
static enf_scene *scene_to_edit(viewer *view)
{
    if (view->editor.continues)
        enf_scene_continue_step(view->walk->scene);
    return view->walk->scene;
}

static bool went_well(viewer *view, bool done, const enf_error *error)
{
    view->editor.continues = done;
    view->stale = true;
    if (!done)
        viewer_notify(view, "%s", error->message);
    return done;
}

bool editor_move(viewer *view, enf_vec3 offset)
{
    enf_node_info info;
    enf_error error;
    return editor_need_selection(view, &info) &&
           went_well(view,
                     enf_node_move(scene_to_edit(view), view->editor.selected, offset, &error),
                     &error);
}

/* A direction as the viewer has it, turned to the nearest axis so that things stay in line. */
static vec3 along_axis(const viewer *view, vec3 direction)
{
    const double yaw = RIGHT_ANGLE_DEGREES * round(view->camera.yaw / RIGHT_ANGLE_DEGREES);
    const affine heading = affine_rotation(yaw, 0, 0);
    const vec3 turned = affine_direction(&heading, direction);
    return (vec3){round(turned.x), round(turned.y), round(turned.z)};
}

static void push(viewer *view, vec3 direction)
{
    const double metres = view->input.is_shifted ? FINE_STEP_METRES : STEP_METRES;
    editor_move(view, vec3_scale(along_axis(view, direction), metres));
}

void editor_push_away(viewer *view)
{
    push(view, (vec3){0, 0, -1});
}

void editor_pull_near(viewer *view)
{
    push(view, (vec3){0, 0, 1});
}

void editor_push_left(viewer *view)
{
    push(view, (vec3){-1, 0, 0});
}

void editor_push_right(viewer *view)
{
    push(view, (vec3){1, 0, 0});
}

void editor_raise(viewer *view)
{
    push(view, (vec3){0, 1, 0});
}

void editor_lower(viewer *view)
{
    push(view, (vec3){0, -1, 0});
}

static void turn(viewer *view, double sense)
{
    const double degrees = sense * (view->input.is_shifted ? FINE_TURN_DEGREES : TURN_DEGREES);
    enf_node_info info;
    enf_error error;
    if (editor_need_selection(view, &info))
        went_well(view, enf_node_turn(scene_to_edit(view), view->editor.selected, degrees, &error),
                  &error);
}

void editor_turn_left(viewer *view)
{
    turn(view, 1);
}

void editor_turn_right(viewer *view)
{
    turn(view, -1);
}

static void select_new(viewer *view, enf_node node, const enf_error *error)
{
    if (went_well(view, node != ENF_NO_NODE, error))
        editor_select(view, node);
}

static double room_beside(const viewer *view, box3 box, vec3 side)
{
    const vec3 edge = vec3_step(box_centre(box), side, fabs(vec3_dot(box_size(box), side)) / 2);
    return enf_scene_pick(view->walk->scene, edge, side, view->frame.doors).distance;
}

/* The copy goes to the right, unless it does not fit there and the left has more room. */
void editor_copy(viewer *view)
{
    enf_node_info info;
    if (!editor_need_selection(view, &info))
        return;
    const box3 box = {info.min, info.max};
    const vec3 right = along_axis(view, (vec3){1, 0, 0}), left = vec3_scale(right, -1);
    const double shift = fabs(vec3_dot(box_size(box), right)) + COPY_GAP_METRES;
    const bool is_cramped =
        room_beside(view, box, right) < lesser(shift, room_beside(view, box, left));
    const vec3 offset = vec3_scale(is_cramped ? left : right, lesser(shift, FARTHEST_COPY_METRES));
    enf_error error;
    select_new(view, enf_node_copy(scene_to_edit(view), view->editor.selected, offset, &error),
               &error);
}

void editor_remove(viewer *view)
{
    enf_node_info info;
    if (!editor_need_selection(view, &info))
        return;
    const char *name = editor_name_of(view, &info);
    enf_error error;
    if (went_well(view, enf_node_remove(scene_to_edit(view), view->editor.selected, &error),
                  &error))
        viewer_notify(view, "deleted %s", name);
}

void editor_paint(viewer *view, uint32_t color)
{
    enf_node_info info;
    enf_error error;
    if (editor_need_selection(view, &info))
        went_well(view,
                  enf_node_set_color(scene_to_edit(view), view->editor.selected, color, &error),
                  &error);
}

static void scale_strength(viewer *view, double factor)
{
    enf_node_info info;
    if (!editor_need_selection(view, &info))
        return;
    double strength = info.strength * factor;
    if (strength < FAINTEST_STRENGTH)
        strength = factor > 1 ? FAINTEST_STRENGTH : 0;
    enf_error error;
    went_well(view,
              enf_node_set_strength(scene_to_edit(view), view->editor.selected, strength, &error),
              &error);
}

void editor_brighten(viewer *view)
{
    scale_strength(view, STRENGTH_FACTOR);
}

void editor_dim(viewer *view)
{
    scale_strength(view, 1 / STRENGTH_FACTOR);
}

void editor_add_light(viewer *view)
{
    const vec3 ahead = viewer_ray(view, 0.5 * view->size.width, 0.5 * view->size.height);
    const double room = viewer_look(view, ahead).distance;
    const double reach = greater(room - NEW_LIGHT_CLEARANCE_METRES, room / 2);
    enf_place place = enf_place_at(
        vec3_step(view->camera.position, ahead, lesser(reach, NEW_LIGHT_REACH_METRES)));
    place.name = "light";
    const enf_light_options light = enf_light_defaults();
    enf_error error;
    select_new(view, enf_scene_add_light(scene_to_edit(view), &place, &light, &error), &error);
}

/* A door that is left to --doors may stand either way: it is shut if its leaf hides its middle. */
static bool looks_shut(const viewer *view, const enf_node_info *part)
{
    if (part->open != ENF_SWITCH_AUTO)
        return part->open == ENF_SWITCH_OFF;
    const enf_scene *scene = view->walk->scene;
    const uint32_t portals = enf_scene_describe(scene).portals;
    for (uint32_t portal = 0; portal < portals; portal++) {
        if (enf_scene_portal_node(scene, portal) != part->portal)
            continue;
        const vec3 toward = vec3_sub(markers_portal_middle(scene, portal), view->camera.position);
        enf_node_info met;
        return enf_node_describe(scene, viewer_look(view, toward).model, &met) &&
               met.kind != ENF_NODE_PORTAL && met.portal == part->portal;
    }
    return false;
}

void editor_swing(viewer *view)
{
    enf_node_info info;
    if (!editor_need_selection(view, &info))
        return;
    const enf_switch open = view->input.is_shifted    ? ENF_SWITCH_AUTO
                            : looks_shut(view, &info) ? ENF_SWITCH_ON
                                                      : ENF_SWITCH_OFF;
    enf_error error;
    went_well(view, enf_node_set_open(scene_to_edit(view), view->editor.selected, open, &error),
              &error);
}

static void retrace(viewer *view, bool (*step)(enf_scene *, enf_error *), const char *deed)
{
    enf_error error;
    viewer_notify(view, "%s", step(view->walk->scene, &error) ? deed : error.message);
    view->editor.continues = view->editor.drag.is_held = false;
}

void editor_undo(viewer *view)
{
    retrace(view, enf_scene_undo, "undone");
}

void editor_redo(viewer *view)
{
    retrace(view, enf_scene_redo, "redone");
}
