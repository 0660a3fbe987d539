#include "impostor/shot.h"

#include "base/polygon.h"

enum { BOX_CORNERS = 8 };

/* From nearer its plane than this a window is a sliver, or fills the view. */
static const double LEAST_CLEARANCE_METRES = 0.05;
/* A box is grown by this, so that a flat one has a window too. */
static const double BOX_MARGIN_METRES = 1e-3;
/* The rasterizer snaps corners, both in taking a picture and in showing it. */
static const double SNAP_PIXELS = 1.0 / 64;

bool shot_of_portal(shot *taken, const enf_scene *scene, uint32_t side, vec3 viewpoint)
{
    const portal_window window = window_of_side(scene, side, 1);
    const double clearance = window_clearance(&window, viewpoint);
    /* What a mirror shows may seem to lie beyond the scene. */
    const double farthest =
        scene->links.count
            ? (double)INFINITY
            : plane_box_reach(plane_through(viewpoint, vec3_scale(window.normal, -1)), scene->box);
    *taken = (shot){window, viewpoint, greater(farthest / clearance, 1), 1};
    return clearance >= LEAST_CLEARANCE_METRES;
}

/* At the harmonic mean of its depths, the front and the back of the box are equally wrong. */
bool shot_of_box(shot *taken, box3 box, vec3 viewpoint)
{
    box = box_grown(box, BOX_MARGIN_METRES);
    if (box_contains(box, viewpoint))
        return false;
    portal_window window = {.side = NO_INDEX,
                            .normal = vec3_normalize(vec3_sub(viewpoint, box_centre(box)))};
    const plane depth = plane_through(viewpoint, vec3_scale(window.normal, -1));
    const double nearest = -plane_box_reach(plane_flipped(depth), box);
    if (!(nearest >= LEAST_CLEARANCE_METRES))
        return false;
    vec3 upward;
    plane_axes(window.normal, &window.right, &upward);
    window.down = vec3_scale(upward, -1);

    box3 frame = box_empty();
    for (uint32_t i = 0; i < BOX_CORNERS; i++) {
        const vec3 corner = {i & 1 ? box.max.x : box.min.x, i & 2 ? box.max.y : box.min.y,
                             i & 4 ? box.max.z : box.min.z};
        const vec3 ray =
            vec3_scale(vec3_sub(corner, viewpoint), nearest / plane_distance(depth, corner));
        frame = box_with_point(frame,
                               (vec3){vec3_dot(ray, window.right), vec3_dot(ray, window.down), 0});
    }
    window.corner =
        vec3_step(vec3_step(viewpoint, window.normal, -nearest), window.right, frame.min.x);
    window.corner = vec3_step(window.corner, window.down, frame.min.y);
    window.width = box_size(frame).x;
    window.height = box_size(frame).y;
    const double deepest = plane_box_reach(depth, box) / nearest;
    *taken = (shot){window, viewpoint, deepest, 2 * deepest / (1 + deepest)};
    return true;
}

/* The share of the way from an eye to where the picture hangs, at which its window lies. */
static double share_to_window(const shot *taken, vec3 eye)
{
    const double clearance = window_clearance(&taken->window, eye);
    const double beyond = (taken->hung - 1) * window_clearance(&taken->window, taken->viewpoint);
    return clearance / (clearance + beyond);
}

bool shot_sight(shot_sighting *sighting, const shot *taken, const view *eye)
{
    *sighting = (shot_sighting){taken, eye, .least_w = INFINITY};
    if (!(window_clearance(&taken->window, eye->eye) >= LEAST_CLEARANCE_METRES))
        return false;
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++) {
        const vec3 seen = view_homogeneous(
            eye, vec3_lerp(taken->viewpoint, window_corner(&taken->window, i), taken->hung));
        sighting->corners[i] = (pixel_point){seen.x / seen.z, seen.y / seen.z};
        sighting->least_w = lesser(seen.z, sighting->least_w);
    }
    return sighting->least_w * share_to_window(taken, eye->eye) > 2 * eye->near_reach;
}

/* Write h for (x, y, w). A point at p = h.xy / h.w that moves by a step s is then seen
 * (h(s).xy - p h(s).w) / (h.w + h(s).w) from there. The length of the numerator is convex in p, so
 * it is greatest at a corner of the picture, and h.w is least at one. */
double sighting_sweep(const shot_sighting *sighting, vec3 step)
{
    const view *eye = sighting->eye;
    const double x = vec3_dot(eye->x.normal, step), y = vec3_dot(eye->y.normal, step),
                 w = vec3_dot(eye->w.normal, step);
    double most = 0;
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++) {
        const double across = x - sighting->corners[i].x * w, down = y - sighting->corners[i].y * w;
        most = greater(across * across + down * down, most);
    }
    return fabs(w) < sighting->least_w ? sqrt(most) / (sighting->least_w - fabs(w))
                                       : (double)INFINITY;
}

/* A point P of the picture shows X = V + (P - V) depth / hung, where V is the viewpoint. From the
 * eye E, X lies in the direction of P - (1 - hung / depth) (V - E). That factor is largest at the
 * deepest point; where the picture hangs behind its window, it is as large at the window. */
double sighting_parallax(const shot_sighting *sighting, vec3 offset)
{
    const shot *taken = sighting->taken;
    return sighting_sweep(sighting, vec3_scale(offset, 1 - taken->hung / taken->deepest));
}

/* A pixel shows the texel that holds its centre, whose own centre is half a diagonal off at most.
 */
double sighting_error(const shot_sighting *sighting)
{
    const shot *taken = sighting->taken;
    const portal_window *window = &taken->window;
    const double grown = window_growth(window);
    const vec3 across =
        vec3_scale(window->right, taken->hung * window->width * (0.5 / window->columns + grown));
    const vec3 down =
        vec3_scale(window->down, taken->hung * window->height * (0.5 / window->rows + grown));
    return SNAP_PIXELS +
           greater(sighting_sweep(sighting, vec3_add(across, down)),
                   sighting_sweep(sighting, vec3_sub(across, down))) +
           sighting_parallax(sighting, vec3_sub(taken->viewpoint, sighting->eye->eye));
}

double sighting_area(const shot_sighting *sighting)
{
    const pixel_point *p = sighting->corners;
    return fabs((p[2].x - p[0].x) * (p[3].y - p[1].y) - (p[3].x - p[1].x) * (p[2].y - p[0].y)) / 2;
}

ras_draw shot_draw(const shot *taken, const ras_mesh *mesh, const view *eye)
{
    if (taken->window.portal)
        return window_draw(&taken->window, mesh, eye);
    const affine world_from_model =
        affine_scaled_toward(vec3_lerp(taken->viewpoint, taken->window.corner, taken->hung),
                             taken->hung, eye->eye, share_to_window(taken, eye->eye));
    ras_draw draw = ras_draw_defaults(mesh);
    view_clip_matrix(eye, &world_from_model, draw.clip_from_model);
    return draw;
}
