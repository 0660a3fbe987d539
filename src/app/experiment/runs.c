/* The runs are those of section 5 of Aliaga and Lastra (1997), and of section 6 of Rafferty,
 * Aliaga, Popescu and Lastra (1998). */
#include "app/experiment/runs.h"

#include "app/words.h"

#include <math.h>
#include <stdio.h>

const run_plan RUNS[RUN_COUNT] = {
    [RUN_FRUSTUM] = {"frustum", "View-frustum culling", .method = ENF_METHOD_FRUSTUM},
    [RUN_PORTALS] = {"portals", "Portal culling", .method = ENF_METHOD_PORTALS},
    [RUN_TEXTURE] = {"texture", "Portal textures", .method = ENF_METHOD_TEXTURE},
    [RUN_TEXTURE_COLD_1] = {"texture-cold-1", "Cold, a texture every degree", ENF_METHOD_TEXTURE,
                            CACHE_EMPTIED, .spacing = 1},
    [RUN_TEXTURE_COLD_10] = {"texture-cold-10", "Cold, every 10 degrees", ENF_METHOD_TEXTURE,
                             CACHE_EMPTIED, .spacing = 10},
    [RUN_TEXTURE_SINGLE] = {"texture-single", "A single texture", ENF_METHOD_TEXTURE,
                            .strategy = ENF_STRATEGY_SINGLE},
    [RUN_WARP_1] = {"warp-1", "One warped image", ENF_METHOD_WARP, .references = 1},
    [RUN_WARP_2] = {"warp-2", "Two warped images", ENF_METHOD_WARP, .references = 2},
    [RUN_LDI] = {"ldi", "Layered depth images", .method = ENF_METHOD_LDI},
    [RUN_LDI_COLD] = {"ldi-cold", "Layered depth images, cold", ENF_METHOD_LDI,
                      .cache = CACHE_EMPTIED},
};

settings run_settings(run_id run, const settings *asked)
{
    const run_plan *plan = &RUNS[run];
    settings chosen = *asked;
    enf_portal_options *portals = &chosen.frame.portals;
    chosen.frame.method = plan->method;
    if (plan->spacing > 0) {
        portals->spacing = plan->spacing;
        portals->images = 0;
    }
    if (plan->strategy != ENF_STRATEGY_AUTO) {
        portals->strategy = plan->strategy;
        portals->span_count = 0;
    }
    if (plan->references)
        portals->references = plan->references;
    return chosen;
}

conditions experiment_conditions(const experiment *results)
{
    const settings *asked = results->walk->asked;
    const enf_renderer_options renderer = enf_renderer_describe(results->walk->renderer);
    const size_t frames = walkthrough_length(results->walk);
    conditions line;
    snprintf(line.text, sizeof line.text,
             "%zu frame%s at %dx%d, occlusion %s, %s, %u thread%s, median of %u pass%s", frames,
             frames == 1 ? "" : "s", asked->size.width, asked->size.height,
             word_for(ON_OFF_WORDS, asked->frame.occlusion), word_for(ISA_WORDS, (int)renderer.isa),
             renderer.threads, renderer.threads == 1 ? "" : "s", asked->passes,
             asked->passes == 1 ? "" : "es");
    return line;
}
