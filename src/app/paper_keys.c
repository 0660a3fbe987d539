/* Most of the paper's keys are an option under another name. The rest are true or false, where we
 * have a number or a choice. */
#include "app/paper_keys.h"

static const double LAMP_STRENGTH = 1;

static bool read_lamp(const value_kind *kind, const char *text, void *field)
{
    bool lit = false;
    const bool read = read_truth(kind, text, &lit);
    *(double *)field = lit ? LAMP_STRENGTH : 0;
    return read;
}

static bool read_feature(const value_kind *kind, const char *text, void *field)
{
    bool enabled = false;
    const bool read = read_truth(kind, text, &enabled);
    *(enf_switch *)field = enabled ? ENF_SWITCH_ON : ENF_SWITCH_OFF;
    return read;
}

/* Four keys share our one filter. Each that is false rules out the finer ones, in any order. */
static bool limit_filter(const value_kind *kind, const char *text, enf_filter *filter,
                         enf_filter without)
{
    _Static_assert(ENF_FILTER_AUTO < ENF_FILTER_TRILINEAR && ENF_FILTER_MIPMAP < ENF_FILTER_NEAREST,
                   "filters are in order, from fine to coarse");
    bool enabled = false;
    const bool read = read_truth(kind, text, &enabled);
    const enf_filter finest = enabled ? ENF_FILTER_TRILINEAR : without;
    if (finest > *filter)
        *filter = finest;
    return read;
}

static bool read_level_blending(const value_kind *kind, const char *text, void *field)
{
    return limit_filter(kind, text, field, ENF_FILTER_MIPMAP);
}

static bool read_levels(const value_kind *kind, const char *text, void *field)
{
    return limit_filter(kind, text, field, ENF_FILTER_BILINEAR);
}

static bool read_texel_blending(const value_kind *kind, const char *text, void *field)
{
    return limit_filter(kind, text, field, ENF_FILTER_NEAREST);
}

static const value_kind SIDE = COUNT_UP_TO(ENF_MAX_IMAGE_SIZE);
static const value_kind LAMP = TRUTH_READ_BY(read_lamp);
static const value_kind FEATURE = TRUTH_READ_BY(read_feature);
static const value_kind LEVEL_BLENDING = TRUTH_READ_BY(read_level_blending);
static const value_kind LEVELS = TRUTH_READ_BY(read_levels);
static const value_kind TEXEL_BLENDING = TRUTH_READ_BY(read_texel_blending);

const option PAPER_KEYS[] = {
    {"Application.width", &SIDE, .field = SETTING(size.width)},
    {"Application.height", &SIDE, .field = SETTING(size.height)},
    {"Viewer.node", &NODE_VALUE, .field = SETTING(viewer)},
    {"Viewer.velocity", &SPEED_VALUE, .field = SETTING(speed)},
    {"Viewer.light", &LAMP, .field = SETTING(frame.lamp)},
    {"Render.fovY", &ANGLE_VALUE, .field = SETTING(frame.fov)},
    {"Render.aspect", &ASPECT_VALUE, .field = SETTING(frame.aspect)},
    {"Render.zNear", &DISTANCE_VALUE, .field = SETTING(frame.near_distance)},
    {"Render.zFar", &DISTANCE_VALUE, .field = SETTING(frame.far_distance)},
    {"OpenGLRenderDevice.texturing", &FEATURE, .field = SETTING(frame.textures)},
    {"OpenGLRenderDevice.multitexturing", &FEATURE, .field = SETTING(frame.light_maps)},
    {"OpenGLRenderDevice.mipmap", &LEVELS, .field = SETTING(load.filter)},
    {"OpenGLRenderDevice.minFilter", &TEXEL_BLENDING, .field = SETTING(load.filter)},
    {"OpenGLRenderDevice.minFilterMipmap", &LEVEL_BLENDING, .field = SETTING(load.filter)},
    {"OpenGLRenderDevice.magFilter", &TEXEL_BLENDING, .field = SETTING(load.filter)},
    {0},
};
