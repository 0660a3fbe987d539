/* Settling the options of a frame: what is left open is filled in, and what is wrong refused. */
#include "frame/renderer.h"

#include "scene/portal_options.h"

static const uint32_t SKY_COLOR = 0x9cc0e4;
static const double STRONGEST_LAMP = 1000, WIDEST_ASPECT = 100;

enf_frame_options enf_frame_defaults(void)
{
    return (enf_frame_options){.method = ENF_METHOD_PORTALS,
                               .occlusion = true,
                               .fov = 60,
                               .near_distance = 0.05,
                               .background = ENF_BACKGROUND_AUTO,
                               .portals = enf_portal_defaults()};
}

/* NULL if all is well, or else what is wrong. */
static const char *find_fault(const enf_frame_options *options)
{
    if (!(options->fov > 0 && options->fov < 180))
        return "the field of view must be between 0 and 180 degrees";
    if (!(options->near_distance > 0) || !isfinite(options->near_distance))
        return "the near plane must lie in front of the eye";
    if (options->far_distance != 0 && !(options->far_distance > options->near_distance))
        return "the far plane must lie beyond the near plane";
    if (options->method > ENF_METHOD_AUTO || options->shading > ENF_SHADING_BAKED ||
        options->doors > ENF_DOORS_NEAR)
        return "there is no such method, shading or state of doors";
    if (!(options->lamp >= 0 && options->lamp <= STRONGEST_LAMP))
        return "the strength of the viewer's lamp must be from 0 to 1000";
    if (options->aspect != 0 &&
        !(options->aspect >= 1 / WIDEST_ASPECT && options->aspect <= WIDEST_ASPECT))
        return "the aspect must be from 0.01 to 100";
    if (options->textures > ENF_SWITCH_OFF || options->light_maps > ENF_SWITCH_OFF)
        return "textures and light maps can only be on, off or left open";
    if (options->mirror_depth > ENF_MAX_MIRROR_DEPTH)
        return "the depth of mirrors can be at most 16";
    if (options->samples > 1 && options->samples != RAS_SMOOTH_SAMPLES)
        return "a pixel can have 1 sample or 4";
    if (!(options->max_error >= 0 && options->max_error <= ENF_MAX_ERROR_LIMIT))
        return "the bound on the error must be from 0 to 64 pixels";
    return portal_options_fault(&options->portals);
}

bool resolve_options(const enf_scene *scene, const enf_frame_options *options,
                     enf_frame_options *chosen, enf_error *error)
{
    *chosen = options ? *options : enf_frame_defaults();
    if (chosen->background == ENF_BACKGROUND_AUTO)
        chosen->background =
            scene->graph.background != ENF_BACKGROUND_AUTO ? scene->graph.background : SKY_COLOR;
    if (chosen->shading == ENF_SHADING_AUTO)
        chosen->shading = ENF_SHADING_BAKED;
    if (chosen->max_error == 0)
        chosen->max_error = ENF_DEFAULT_MAX_ERROR;
    const char *fault = find_fault(chosen);
    return !fault || FAIL(error, ENF_ERROR_ARGUMENT, "%s", fault);
}
