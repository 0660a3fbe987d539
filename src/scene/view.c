#include "scene/view.h"

#include "base/exact.h"

view view_from_camera(const enf_camera *camera, const enf_frame_options *options, int32_t width,
                      int32_t height)
{
    const affine turn = affine_rotation(camera->yaw, camera->pitch, 0);
    const plane right = plane_through(camera->position, affine_direction(&turn, (vec3){1, 0, 0}));
    const plane up = plane_through(camera->position, affine_direction(&turn, (vec3){0, 1, 0}));
    const plane ahead = plane_through(camera->position, affine_direction(&turn, (vec3){0, 0, -1}));
    const double focal = 0.5 * height / exact_tan(options->fov / 2);
    const double focal_across = options->aspect > 0 ? focal / options->aspect : focal;
    const vec3 corner = {0.5 * width / focal_across, 0.5 * height / focal, 1};

    /* z = near (far - w) / (far - near), which is just `near` if there is no far plane. */
    const double per_far = options->far_distance > 0 ? 1 / options->far_distance : 0;
    const double offset = options->near_distance / (1 - options->near_distance * per_far);
    return (view){.x = plane_sum(ahead, 0.5 * width, right, focal_across),
                  .y = plane_sum(ahead, 0.5 * height, up, -focal),
                  .z = plane_sum((plane){.offset = 1}, offset, ahead, -offset * per_far),
                  .w = ahead,
                  .eye = camera->position,
                  .viewer = camera->position,
                  .smooth = options->samples > 1,
                  .width = width,
                  .height = height,
                  .corner_cosine = 1 / vec3_length(corner),
                  .near_reach = options->near_distance * vec3_length(corner)};
}

/* The functions that give x, y, z and w in the rasterizer's clip space. */
static void find_clip_rows(const view *eye, plane rows[4])
{
    rows[0] = plane_sum(eye->x, 2.0 / eye->width, eye->w, -1);
    rows[1] = plane_sum(eye->y, -2.0 / eye->height, eye->w, 1);
    rows[2] = eye->z;
    rows[3] = eye->w;
}

void view_clip_matrix(const view *eye, const affine *world_from_model, float clip_from_model[16])
{
    plane rows[4];
    find_clip_rows(eye, rows);
    for (size_t row = 0; row < 4; row++) {
        const plane in_model = plane_before_map(rows[row], world_from_model);
        vec3_to_floats(in_model.normal, clip_from_model + 4 * row);
        clip_from_model[4 * row + 3] = (float)in_model.offset;
    }
}

/* The plane is a sum of the four rows. At the eye all but z are 0, which gives its weight; Cramer's
 * rule gives the other three. */
void view_clip_plane(const view *eye, plane kept, float clip_plane[4])
{
    static const uint32_t OTHERS[3] = {0, 1, 3};
    plane rows[4];
    find_clip_rows(eye, rows);
    const double z_weight = plane_distance(kept, eye->eye) / plane_distance(eye->z, eye->eye);
    const vec3 rest = vec3_step(kept.normal, eye->z.normal, -z_weight);
    clip_plane[2] = (float)z_weight;
    for (uint32_t i = 0; i < 3; i++) {
        const vec3 across =
            vec3_cross(rows[OTHERS[(i + 1) % 3]].normal, rows[OTHERS[(i + 2) % 3]].normal);
        clip_plane[OTHERS[i]] =
            (float)(vec3_dot(rest, across) / vec3_dot(rows[OTHERS[i]].normal, across));
    }
}

view view_before_map(const view *eye, const affine *map)
{
    affine inverse = affine_identity();
    affine_invert(map, &inverse);
    view moved = *eye;
    moved.x = plane_before_map(eye->x, map);
    moved.y = plane_before_map(eye->y, map);
    moved.z = plane_before_map(eye->z, map);
    moved.w = plane_before_map(eye->w, map);
    moved.eye = affine_point(&inverse, eye->eye);
    moved.cut = (plane){.offset = 0};
    return moved;
}
