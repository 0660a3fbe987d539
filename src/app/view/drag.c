/* The point that is held slides on a level plane, and stays under the pointer. */
#include "app/view/drag.h"

#include "app/view/editor.h"
#include "base/exact.h"
#include "base/geometry.h"

/* Along a flatter ray, one pixel would be metres. It is the sine of about 6 degrees. */
static const double FLATTEST_RAY = 0.1;

static bool is_within_selection(const viewer *view, enf_node node)
{
    enf_node_info info;
    while (node != view->editor.selected && enf_node_describe(view->walk->scene, node, &info))
        node = info.parent;
    return node != ENF_NO_NODE && node == view->editor.selected;
}

void drag_begin(viewer *view, double x, double y)
{
    const enf_pick pick = editor_pick(view, x, y);
    view->editor.continues = false;
    view->editor.drag = (grip){.is_held = is_within_selection(view, pick.node) ||
                                          is_within_selection(view, pick.model),
                               .is_edge_on = fabs(viewer_ray(view, x, y).y) < FLATTEST_RAY,
                               .point = pick.point};
}

/* By as much as the pointer's travel spans at the distance of the point. */
static vec3 offset_by_travel(const viewer *view, vec3 pixels)
{
    const double distance = vec3_distance(view->editor.drag.point, view->camera.position);
    const double metres_per_pixel =
        2 * distance * exact_tan(view->frame.fov / 2) / view->size.height;
    const affine heading = affine_rotation(view->camera.yaw, 0, 0);
    return vec3_scale(affine_direction(&heading, pixels), metres_per_pixel);
}

/* None while the pointer is near or past the plane's horizon. */
static vec3 offset_on_plane(const viewer *view, double x, double y)
{
    const vec3 ray = viewer_ray(view, x, y), eye = view->camera.position;
    const vec3 held = view->editor.drag.point;
    if (fabs(ray.y) < FLATTEST_RAY / 2 || (held.y - eye.y) * ray.y <= 0)
        return (vec3){0, 0, 0};
    const vec3 met = vec3_step(eye, ray, (held.y - eye.y) / ray.y);
    return (vec3){met.x - held.x, 0, met.z - held.z};
}

void drag_follow(viewer *view, double x, double y, double dx, double dy, bool upright)
{
    grip *drag = &view->editor.drag;
    const vec3 offset = upright            ? offset_by_travel(view, (vec3){0, -dy, 0})
                        : drag->is_edge_on ? offset_by_travel(view, (vec3){dx, 0, dy})
                                           : offset_on_plane(view, x, y);
    if (vec3_length(offset) > 0 && editor_move(view, offset))
        drag->point = vec3_add(drag->point, offset);
}
