/* What a caller needs to describe a frame: the defaults, and the perspective matrix. */
#include "raster.h"

enum { HALF_ALPHA = 128 };

static const ras_rect EVERYWHERE = {0, 0, RAS_MAX_SIZE, RAS_MAX_SIZE};

ras_light ras_light_defaults(void)
{
    return (ras_light){.kind = RAS_LIGHT_DIRECTIONAL,
                       .color = {1, 1, 1},
                       .direction = {0, -1, 0},
                       .range = 1,
                       .cos_inner = 1};
}

ras_lighting ras_lighting_defaults(void)
{
    return (ras_lighting){.sky = {1, 1, 1}, .ground = {1, 1, 1}};
}

ras_draw ras_draw_defaults(const ras_mesh *mesh)
{
    return (ras_draw){.mesh = mesh,
                      .cluster_count = UINT32_MAX,
                      .clip_from_model = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                      .scissor = EVERYWHERE,
                      .color = UINT32_MAX,
                      .alpha_cutoff = HALF_ALPHA,
                      .world_from_model = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}};
}

ras_frame ras_frame_defaults(uint32_t *pixels, int32_t width, int32_t height)
{
    return (ras_frame){.width = width,
                       .height = height,
                       .pixels = pixels,
                       .stride = width > 0 ? (size_t)width : 0,
                       .region = EVERYWHERE,
                       .occlusion = true};
}

void ras_perspective(float focal, float aspect, float near_distance, float far_distance,
                     float clip_from_eye[16])
{
    /* z = near (far - w) / (far - near), written so that `far` may be infinite. */
    const float offset = near_distance / (1 - near_distance / far_distance);
    for (uint32_t i = 0; i < 16; i++)
        clip_from_eye[i] = 0;
    clip_from_eye[0] = focal / aspect;
    clip_from_eye[5] = focal;
    clip_from_eye[10] = offset / far_distance;
    clip_from_eye[11] = offset;
    clip_from_eye[14] = -1;
}
