/* OpenGL's usual perspective matrix, and the frustum's planes from its rows (Gribb and Hartmann).
 */
#include "tests/bench/eye.h"

#include "base/exact.h"

static void set_row(double row[4], vec3 axis, vec3 position, double scale, double shift)
{
    row[0] = axis.x * scale;
    row[1] = axis.y * scale;
    row[2] = axis.z * scale;
    row[3] = shift - vec3_dot(axis, position) * scale;
}

/* Where w + sign x coordinate is 0. */
static plane clip_plane(const eye *view, uint32_t coordinate, double sign)
{
    const double *w = view->clip_from_world[3], *row = view->clip_from_world[coordinate];
    return (plane){{w[0] + sign * row[0], w[1] + sign * row[1], w[2] + sign * row[2]},
                   w[3] + sign * row[3]};
}

eye eye_from_camera(enf_camera camera, const settings *asked, box3 scene_bounds)
{
    const vec3 at = camera.position;
    const double near = asked->frame.near_distance;
    const double beyond_scene =
        vec3_distance(at, box_centre(scene_bounds)) + vec3_length(box_size(scene_bounds)) + near;
    const double far = asked->frame.far_distance > 0 ? asked->frame.far_distance : beyond_scene;
    const double focal = 1 / exact_tan(asked->frame.fov / 2);
    const double aspect = (double)asked->size.width / asked->size.height;
    const affine turn = affine_rotation(camera.yaw, camera.pitch, 0);
    const vec3 ahead = affine_direction(&turn, (vec3){0, 0, -1});

    eye view = {.position = at};
    set_row(view.clip_from_world[0], affine_direction(&turn, (vec3){1, 0, 0}), at, focal / aspect,
            0);
    set_row(view.clip_from_world[1], affine_direction(&turn, (vec3){0, 1, 0}), at, focal, 0);
    set_row(view.clip_from_world[2], ahead, at, (far + near) / (far - near),
            -2 * far * near / (far - near));
    set_row(view.clip_from_world[3], ahead, at, 1, 0);
    for (uint32_t side = 0; side < 6; side++)
        view.planes[side] = clip_plane(&view, side / 2, side % 2 ? -1 : 1);
    return view;
}

bool eye_sees(const eye *view, box3 box)
{
    for (uint32_t side = 0; side < 6; side++)
        if (plane_box_reach(view->planes[side], box) < 0)
            return false;
    return true;
}

void eye_clip_from_model(const eye *view, const affine *world_from_model, float matrix[16])
{
    for (uint32_t row = 0; row < 4; row++) {
        for (uint32_t column = 0; column < 4; column++) {
            double sum = column == 3 ? view->clip_from_world[row][3] : 0;
            for (uint32_t term = 0; term < 3; term++)
                sum += view->clip_from_world[row][term] * world_from_model->m[term][column];
            matrix[row * 4 + column] = (float)sum;
        }
    }
}
