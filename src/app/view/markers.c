/* Finding the markers that are in sight. */
#include "app/view/markers.h"

#include "scene/view.h"

static const double FARTHEST_MARKER_METRES = 20;
/* A light is marked through its own shade, and a portal through its leaf. */
static const double SHADE_METRES = 0.3;
static const double LEAST_RADIUS_PIXELS = 6, RADIUS_PER_HEIGHT = 1.0 / 72;

static bool holds_only_a_light(const enf_scene *scene, enf_node node, const enf_node_info *info)
{
    enf_node_info child;
    return info->kind == ENF_NODE_GROUP && node != ENF_ROOT_NODE && info->children == 1 &&
           info->triangles == 0 &&
           enf_node_describe(scene, enf_node_child(scene, node, 0), &child) &&
           child.kind == ENF_NODE_LIGHT;
}

bool markers_is_light(const enf_scene *scene, enf_node node, const enf_node_info *info)
{
    if (info->kind != ENF_NODE_LIGHT)
        return holds_only_a_light(scene, node, info);
    /* Describing a parent that has many children would take long. */
    enf_node_info parent;
    return enf_node_child(scene, info->parent, 1) != ENF_NO_NODE ||
           !enf_node_describe(scene, info->parent, &parent) ||
           !holds_only_a_light(scene, info->parent, &parent);
}

enf_vec3 markers_portal_middle(const enf_scene *scene, uint32_t portal)
{
    const enf_portal_info info = enf_scene_portal(scene, portal);
    box3 box = box_empty();
    for (uint32_t corner = 0; corner < info.outline_count; corner++)
        box = box_with_point(box, info.outline[corner]);
    return box_centre(box);
}

static bool may_be_marked(const enf_node_info *info)
{
    return info->kind == ENF_NODE_LIGHT || (info->kind == ENF_NODE_GROUP && info->triangles == 0);
}

/* A node never changes its kind, so each is looked at once. One that is absent may come back. */
static void scan_new_nodes(editor_state *editor, const enf_scene *scene)
{
    for (; editor->scanned < enf_scene_node_count(scene); editor->scanned++) {
        enf_node_info info;
        if ((!enf_node_describe(scene, editor->scanned, &info) || may_be_marked(&info)) &&
            !ARRAY_PUSH(&editor->marked, editor->scanned))
            return;
    }
}

static void insert_by_distance(marker_list *list, marker found)
{
    uint32_t place = list->count < MOST_MARKERS ? list->count++ : MOST_MARKERS;
    for (; place > 0 && list->items[place - 1].distance > found.distance; place--)
        if (place < MOST_MARKERS)
            list->items[place] = list->items[place - 1];
    if (place < MOST_MARKERS)
        list->items[place] = found;
}

/* `found` lacks its distance and its place in the frame. */
static void consider(marker_list *list, const view *eye, marker found)
{
    found.distance = vec3_distance(found.point, eye->eye);
    if (found.distance > FARTHEST_MARKER_METRES ||
        plane_distance(view_near_plane(eye), found.point) <= 0)
        return;
    const pixel_point pixel = view_project(eye, found.point);
    found.x = pixel.x;
    found.y = pixel.y;
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < eye->width && pixel.y < eye->height)
        insert_by_distance(list, found);
}

static void gather(const viewer *shown, marker_list *list)
{
    const enf_scene *scene = shown->walk->scene;
    const view eye =
        view_from_camera(&shown->camera, &shown->frame, shown->size.width, shown->size.height);
    for (uint32_t index = 0; index < shown->editor.marked.count; index++) {
        const enf_node node = shown->editor.marked.items[index];
        enf_node_info info;
        if (enf_node_describe(scene, node, &info) && markers_is_light(scene, node, &info))
            consider(list, &eye,
                     (marker){node, .is_light = true, .color = info.color, .point = info.min});
    }
    const uint32_t portals = enf_scene_describe(scene).portals;
    for (uint32_t portal = 0; portal < portals; portal++)
        consider(list, &eye,
                 (marker){enf_scene_portal_node(scene, portal),
                          .point = markers_portal_middle(scene, portal)});
}

static void drop_hidden(const viewer *shown, marker_list *list)
{
    uint32_t kept = 0;
    for (uint32_t index = 0; index < list->count; index++) {
        const marker found = list->items[index];
        const vec3 toward = vec3_sub(found.point, shown->camera.position);
        if (found.node == shown->editor.selected ||
            viewer_look(shown, toward).distance > found.distance - SHADE_METRES)
            list->items[kept++] = found;
    }
    list->count = kept;
}

marker_list markers_find(viewer *shown)
{
    scan_new_nodes(&shown->editor, shown->walk->scene);
    marker_list list = {.radius =
                            greater(LEAST_RADIUS_PIXELS, RADIUS_PER_HEIGHT * shown->size.height)};
    gather(shown, &list);
    drop_hidden(shown, &list);
    return list;
}

const marker *markers_at(const marker_list *markers, double x, double y)
{
    for (const marker *at = markers->items; at < markers->items + markers->count; at++)
        if (fabs(at->x - x) <= markers->radius && fabs(at->y - y) <= markers->radius)
            return at;
    return NULL;
}
