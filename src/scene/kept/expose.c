/* From linear light to the samples that are drawn. As under `lit`, a surface's colour is multiplied
 * by the square root of its light.
 *
 * Light far above 1 is common, so it passes a shoulder: the curve x / (1 + x) of Reinhard et al.
 * (2002), set upon a straight line. The curve is applied to what the surface sends to the eye, so a
 * white wall never burns out, while a dark floor can show a patch of sun many times as bright as
 * its shade. All three channels shrink by one factor, which keeps the hue. Only on a saturated
 * surface may the strongest clip: else sun on it would hardly show. */
#include "scene/kept/kept.h"

#include "base/color.h"
#include "base/exact.h"
#include "base/hash.h"

#include <stdlib.h>

/* What a surface sends, as a share of white, is left alone up to here. */
static const double SHOULDER = 0.7;
/* The most that the rasterizer multiplies a colour by. */
static const double GREATEST_SCALE = 4;

double kept_exposure(const enf_scene *scene)
{
    const light_setting chosen = scene->graph.settings[SETTING_EXPOSURE];
    return chosen.is_set ? chosen.value : scene->kept ? scene->kept->automatic_exposure : 0;
}

/* A saturated colour counts as darker than its strongest channel. A white or a grey does not. */
static vec3 with_headroom(vec3 color)
{
    const double strongest = color_strength(color);
    const double felt = (color.x + color.y + color.z + 2 * strongest) / 5;
    return strongest > 0 ? vec3_scale(color, felt / strongest) : color;
}

static vec3 soften(vec3 light, vec3 color)
{
    const vec3 channels = {light.x * color.x, light.y * color.y, light.z * color.z};
    const double sent = color_strength(channels);
    if (sent > SHOULDER) {
        const double excess = sent - SHOULDER, room = 1 - SHOULDER;
        light = vec3_scale(light, (SHOULDER + room * excess / (room + excess)) / sent);
    }
    const double limit = GREATEST_SCALE * GREATEST_SCALE;
    return color_strength(light) > limit ? vec3_scale(light, limit / color_strength(light)) : light;
}

/* The least scale that holds every sample. A bright sample needs a large one only on a dark
 * surface, so a step between samples is about one level of a pixel at most. */
static float find_scale(const kept_instance *instance, double gain, vec3 color)
{
    const size_t count = light_layout_samples(&instance->layout->layout);
    double most = 1.0 / UINT8_MAX;
    for (uint32_t side = 0; side < SURFACE_SIDES; side++)
        for (size_t i = 0; instance->light.sides[side] && i < count; i++) {
            const vec3 light =
                vec3_scale(light_sample_unpack(instance->light.sides[side][i]), gain);
            if (color_strength(light) > most)
                most = greater(most, color_strength(soften(light, color)));
        }
    return (float)lesser(sqrt(most), GREATEST_SCALE);
}

static uint32_t to_level(double light, float levels_per_unit)
{
    return (uint32_t)(sqrtf((float)light) * levels_per_unit + 0.5F);
}

void kept_expose(kept_instance *instance, double stops, vec3 color)
{
    const uint64_t purpose =
        hash_double(hash_double(hash_double(hash_double(0, stops), color.x), color.y), color.z);
    if (instance->shown && instance->shown_for == purpose)
        return;
    const size_t count = light_layout_samples(&instance->layout->layout);
    if (!instance->shown)
        instance->shown = calloc(count * light_sides(&instance->light) + 1, sizeof(uint32_t));
    if (!instance->shown)
        return;
    const double gain = exact_exp2(stops);
    color = with_headroom(color);
    instance->shown_for = purpose;
    instance->scale = find_scale(instance, gain, color);
    const float levels = UINT8_MAX / instance->scale;
    uint32_t *shown = instance->shown;
    for (uint32_t side = 0; side < SURFACE_SIDES; side++)
        for (size_t i = 0; instance->light.sides[side] && i < count; i++) {
            const vec3 light = soften(
                vec3_scale(light_sample_unpack(instance->light.sides[side][i]), gain), color);
            *shown++ = to_level(light.x, levels) << 16 | to_level(light.y, levels) << 8 |
                       to_level(light.z, levels);
        }
}

bool enf_scene_set_exposure(enf_scene *scene, const double *stops, enf_error *error)
{
    if (stops && !(fabs(*stops) <= ENF_MAX_EXPOSURE))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the exposure must be from -%d to %d stops",
                    ENF_MAX_EXPOSURE, ENF_MAX_EXPOSURE);
    scene->graph.settings[SETTING_EXPOSURE] = (light_setting){stops != NULL, stops ? *stops : 0};
    return !scene->kept || kept_renew(scene, NULL) || fail_memory(error);
}
