#include "impostor/window.h"

#include "base/polygon.h"
#include "scene/view_samples.h"

#include <stdlib.h>

/* The rasterizer snaps the outline's corners, so a span is wider than the truth by this. */
static const double MARGIN_PIXELS = 0.125;

/* A wall's window is level. One in a floor or a ceiling has no level, and follows its longest edge.
 */
static vec3 find_right(const scene_portal *portal, vec3 normal)
{
    vec3 right, upward, longest = {0, 0, 0};
    plane_axes(normal, &right, &upward);
    if (fabs(normal.y) < 0.9)
        return right;
    for (uint32_t i = 0; i < portal->hull_count; i++) {
        const vec3 edge = vec3_sub(portal->hull[(i + 1) % portal->hull_count], portal->hull[i]);
        longest = vec3_length(edge) > vec3_length(longest) ? edge : longest;
    }
    return vec3_normalize(vec3_step(longest, normal, -vec3_dot(longest, normal)));
}

static int32_t pixels_along(double side, double other_side, uint32_t size)
{
    return (int32_t)clamped(size * sqrt(side / other_side) + 0.5, FEWEST_IMAGE_PIXELS,
                            MOST_IMAGE_PIXELS);
}

portal_window window_of_side(const enf_scene *scene, uint32_t side, uint32_t size)
{
    const scene_portal *portal = side_portal(scene, side);
    const plane entry = plane_flipped(portal_exit(portal, side_cell(scene, side)));
    portal_window window = {.portal = portal, .side = side, .normal = entry.normal};
    window.right = find_right(portal, window.normal);
    window.down = vec3_cross(window.right, window.normal);

    const vec3 origin =
        vec3_step(portal->outline[0], entry.normal, -plane_distance(entry, portal->outline[0]));
    box3 box = box_empty();
    for (uint32_t i = 0; i < portal->outline_count; i++) {
        const vec3 offset = vec3_sub(portal->outline[i], origin);
        box = box_with_point(
            box, (vec3){vec3_dot(offset, window.right), vec3_dot(offset, window.down), 0});
    }
    window.corner = vec3_step(vec3_step(origin, window.right, box.min.x), window.down, box.min.y);
    window.width = box_size(box).x;
    window.height = box_size(box).y;
    window.columns = pixels_along(window.width, window.height, size);
    window.rows = pixels_along(window.height, window.width, size);
    return window;
}

vec3 window_point(const portal_window *window, double across, double downward)
{
    return vec3_step(vec3_step(window->corner, window->right, across * window->width), window->down,
                     downward * window->height);
}

/* The inverse of window_point(). */
static pixel_point place_in_window(const portal_window *window, vec3 point)
{
    const vec3 offset = vec3_sub(point, window->corner);
    return (pixel_point){vec3_dot(offset, window->right) / window->width,
                         vec3_dot(offset, window->down) / window->height};
}

double window_distance(const portal_window *window, vec3 point)
{
    const pixel_point place = place_in_window(window, point);
    return vec3_distance(point,
                         window_point(window, clamped(place.x, 0, 1), clamped(place.y, 0, 1)));
}

/* The ray to a point X meets the plane at eye + (X - eye) / w. */
view window_view(const portal_window *window, vec3 eye)
{
    const double clearance = window_clearance(window, eye);
    const pixel_point foot = place_in_window(window, eye);
    const plane w = plane_through(eye, vec3_scale(window->normal, -1 / clearance));
    return (view){.x = plane_sum(w, foot.x * window->columns, plane_through(eye, window->right),
                                 window->columns / window->width),
                  .y = plane_sum(w, foot.y * window->rows, plane_through(eye, window->down),
                                 window->rows / window->height),
                  .z = {.offset = 1 - CUT_METRES / clearance},
                  .w = w,
                  .eye = eye,
                  .width = window->columns,
                  .height = window->rows};
}

/* A pixel is inside if an odd number of edges cross its row to its left. Each crossing flips the
 * alpha's lowest bit at one pixel, and a sweep along the row then adds the flips up. */
void window_mask(const portal_window *window, uint32_t *pixels)
{
    const uint32_t flip = 1U << 24;
    const scene_portal *portal = window->portal;
    for (int32_t y = 0; y < window->rows; y++) {
        uint32_t *row = pixels + (ptrdiff_t)y * window->columns;
        const double level = (y + 0.5) / window->rows;
        pixel_point from = place_in_window(window, portal->outline[portal->outline_count - 1]);
        for (uint32_t i = 0; i < portal->outline_count; i++) {
            const pixel_point to = place_in_window(window, portal->outline[i]);
            if ((from.y <= level) != (to.y <= level)) {
                const double across = from.x + (to.x - from.x) * (level - from.y) / (to.y - from.y);
                const double x = ceil(greater(across * window->columns - 0.5, 0));
                if (x < window->columns)
                    row[(int32_t)x] ^= flip;
            }
            from = to;
        }
        bool inside = false;
        for (int32_t x = 0; x < window->columns; x++) {
            inside ^= !(row[x] & flip);
            row[x] = inside ? row[x] | flip : 0;
        }
    }
}

bool window_mesh(const portal_window *window, vec3 origin, ras_mesh **mesh, enf_error *error)
{
    vec3 corners[WINDOW_CORNERS];
    for (uint32_t i = 0; i < WINDOW_CORNERS; i++)
        corners[i] = window_corner(window, i);
    const vec3 *outline = window->portal ? window->portal->outline : corners;
    const uint32_t count = window->portal ? window->portal->outline_count : WINDOW_CORNERS;
    float *values = calloc(count, 5 * sizeof *values);
    uint32_t *indices = calloc(count, 3 * sizeof *indices);
    ras_status status = RAS_ERROR_MEMORY;
    if (values && indices && polygon_triangulate(outline, count, indices)) {
        float *uvs = values + (size_t)3 * count;
        for (size_t i = 0; i < count; i++) {
            const pixel_point place = place_in_window(window, outline[i]);
            vec3_to_floats(vec3_sub(outline[i], origin), values + 3 * i);
            uvs[2 * i] = (float)place.x;
            uvs[2 * i + 1] = (float)place.y;
        }
        ras_mesh_options options = ras_mesh_defaults();
        options.vertex_count = count;
        options.primitive_count = count - 2;
        options.indices = indices;
        options.positions = values;
        options.uvs = uvs;
        status = ras_mesh_create(&options, mesh);
    }
    free(values);
    free(indices);
    return raster_succeeded(status, error);
}

/* Scaling the outline about the eye keeps its pixels and changes only its depth. */
ras_draw window_draw(const portal_window *window, const ras_mesh *mesh, const view *eye)
{
    const double nearer = 1 - CUT_METRES / window_clearance(window, eye->eye);
    const double hair = 1 + window_growth(window);
    const vec3 centre = polygon_centre(window->portal->hull, window->portal->hull_count);
    const affine world_from_model =
        affine_scaled_toward(vec3_lerp(centre, window->corner, hair), hair, eye->eye, nearer);
    ras_draw draw = ras_draw_defaults(mesh);
    view_clip_matrix(eye, &world_from_model, draw.clip_from_model);
    return draw;
}

/* The cross product of two homogeneous points is the line through them, even behind the eye. */
void window_spans(const portal_window *window, const view *eye, row_span *spans)
{
    const scene_portal *portal = window->portal;
    const vec3 inside = view_homogeneous(eye, polygon_centre(portal->hull, portal->hull_count));
    for (int32_t y = 0; y < eye->height; y++)
        spans[y] = (row_span){0, eye->width};
    for (uint32_t i = 0; i < portal->hull_count; i++) {
        const vec3 from = view_homogeneous(eye, portal->hull[i]);
        const vec3 to = view_homogeneous(eye, portal->hull[(i + 1) % portal->hull_count]);
        vec3 line = vec3_cross(from, to);
        line = vec3_scale(line, vec3_dot(line, inside) < 0 ? -1 : 1);
        const double slack = CUT_METRES / 4 * eye->height / greater(lesser(from.z, to.z), 1);
        line.z += (MARGIN_PIXELS + slack) * sqrt(line.x * line.x + line.y * line.y);
        line.z += view_sample_reach(eye) * (fabs(line.x) + fabs(line.y));
        const double per_x = -1 / line.x;
        for (int32_t y = 0; y < eye->height; y++) {
            const double rest = line.y * (y + 0.5) + line.z;
            const int32_t x = (int32_t)clamped(rest * per_x + 0.5, 0, eye->width);
            if (line.x > 0)
                spans[y].x0 = x > spans[y].x0 ? x : spans[y].x0;
            else if (line.x < 0)
                spans[y].x1 = x < spans[y].x1 ? x : spans[y].x1;
            else if (rest < 0)
                spans[y].x1 = 0;
        }
    }
}
