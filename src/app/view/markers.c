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

static bool may_be_marked(const enf_node_info *info)
{
    return info->kind == ENF_NODE_LIGHT || info->kind == ENF_NODE_PORTAL ||
           (info->kind == ENF_NODE_GROUP && info->triangles == 0);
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

static void consider(marker_list *list, const view *eye, enf_node node, const enf_node_info *info)
{
    const vec3 point = box_centre((box3){info->min, info->max});
    const double distance = vec3_distance(point, eye->eye);
    if (distance > FARTHEST_MARKER_METRES || plane_distance(view_near_plane(eye), point) <= 0)
        return;
    const pixel_point pixel = view_project(eye, point);
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < eye->width && pixel.y < eye->height)
        insert_by_distance(list, (marker){node, info->kind != ENF_NODE_PORTAL, info->color, point,
                                          distance, pixel.x, pixel.y});
}

static void gather(const viewer *shown, marker_list *list)
{
    const view eye =
        view_from_camera(&shown->camera, &shown->frame, shown->size.width, shown->size.height);
    for (uint32_t index = 0; index < shown->editor.marked.count; index++) {
        const enf_node node = shown->editor.marked.items[index];
        enf_node_info info;
        if (enf_node_describe(shown->walk->scene, node, &info) &&
            (info.kind == ENF_NODE_PORTAL || markers_is_light(shown->walk->scene, node, &info)))
            consider(list, &eye, node, &info);
    }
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
