/* From settings to the library's baked light. */
#include "app/baking.h"

#include "app/console.h"

#include <stdio.h>

enf_bake_options baking_options(const settings *asked, const enf_scene *scene)
{
    const enf_bake_info light = enf_scene_describe_bake(scene);
    enf_bake_options options = enf_bake_defaults();
    options.threads = asked->renderer.threads;
    if (asked->quality != ENF_QUALITY_NONE)
        options.quality = asked->quality;
    else if (light.quality > options.quality)
        options.quality = light.quality;
    /* Doors that open for whoever comes near stand no one way for the light. */
    if (asked->doors.given && asked->doors.doors != ENF_DOORS_NEAR)
        options.doors = asked->doors.doors;
    else if (light.baked_cells > 0)
        options.doors = light.doors;
    return options;
}

bool baking_expose(enf_scene *scene, optional_exposure exposure, enf_error *error)
{
    return !exposure.given ||
           enf_scene_set_exposure(scene, exposure.is_automatic ? NULL : &exposure.stops, error);
}

enf_shading baking_shading(const enf_frame_options *frame, const enf_scene *scene)
{
    if (frame->shading == ENF_SHADING_UNLIT || frame->shading == ENF_SHADING_LIT)
        return frame->shading;
    return enf_scene_describe_bake(scene).baked_cells > 0 ? ENF_SHADING_BAKED : ENF_SHADING_LIT;
}

exposure_text baking_exposure_text(const enf_bake_info *light)
{
    exposure_text words;
    snprintf(words.text, sizeof words.text, "%+.2f%s", light->exposure,
             light->exposure_is_set ? "" : " (automatic)");
    return words;
}

void baking_warn(const settings *asked, const enf_scene *scene, const char *name)
{
    const enf_bake_info light = enf_scene_describe_bake(scene);
    const uint32_t wanting = light.cells - light.baked_cells + light.stale_cells;
    if (baking_shading(&asked->frame, scene) == ENF_SHADING_BAKED) {
        if (wanting > 0)
            console_note("%s: the light of %u of %u cells is stale or missing; 'enfilade bake' "
                         "renews it",
                         name, wanting, light.cells);
    } else if (asked->frame.shading == ENF_SHADING_BAKED) {
        console_note("%s has no baked light, and is drawn lit; 'enfilade bake' makes it", name);
    } else if (asked->exposure.given) {
        console_note("--exposure has no effect: it is for baked light alone");
    }
}
