/* Counting the samples of layered depth images, and printing the counts. */
#include "app/layers.h"

#include "app/console.h"
#include "app/measure.h"

#include <inttypes.h>
#include <stdlib.h>

static uint64_t all_samples(const enf_layer_info *info)
{
    uint64_t samples = 0;
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++)
        samples += info->samples[layer];
    return samples;
}

static bool count_side(layer_census *census, const walkthrough *walk, uint32_t portal,
                       uint32_t cell, enf_error *error)
{
    enf_layer_info info;
    if (!enf_renderer_layers(walk->renderer, &walk->asked->frame, portal, cell, &info, error))
        return false;
    if (info.bytes > 0)
        census->sides[census->side_count++] = (side_layers){portal, cell, info};
    census->total.bytes += info.bytes;
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++)
        census->total.samples[layer] += info.samples[layer];
    return true;
}

bool layers_count(layer_census *census, const walkthrough *walk, enf_error *error)
{
    const uint32_t portals = enf_scene_describe(walk->scene).portals;
    if (portals == 0)
        return true;
    census->sides = calloc(portals, 2 * sizeof *census->sides);
    if (!census->sides)
        return fail_memory(error);
    for (uint32_t portal = 0; portal < portals; portal++) {
        const enf_portal_info opening = enf_scene_portal(walk->scene, portal);
        if (!count_side(census, walk, portal, opening.from, error) ||
            !count_side(census, walk, portal, opening.to, error))
            return false;
    }
    return true;
}

void layers_free(layer_census *census)
{
    free(census->sides);
    *census = (layer_census){0};
}

void layers_print_text(const layer_census *census)
{
    const enf_layer_info *total = &census->total;
    const uint64_t samples = all_samples(total);
    console_line("ldis       %u in %.1f MB", census->side_count, megabytes_of(total->bytes));
    if (samples == 0)
        return;
    console_line("  %-5s %12s %8s", "layer", "samples", "percent");
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++)
        console_line("  %-5u %12" PRIu64 " %8.2f", layer + 1, total->samples[layer],
                     percent_of(total->samples[layer], samples));
    console_line("  %-5s %12" PRIu64 " %8.2f", "total", samples, 100.0);
}

static void json_layers(json_writer *json, const enf_layer_info *info)
{
    const uint64_t samples = all_samples(info);
    json_count(json, "bytes", info->bytes);
    json_count(json, "samples", samples);
    json_begin_list(json, "layer_samples");
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++)
        json_count(json, NULL, info->samples[layer]);
    json_end_list(json);
    json_begin_list(json, "layer_percent");
    for (uint32_t layer = 0; layer < ENF_MAX_LAYERS; layer++)
        json_number(json, NULL, percent_of(info->samples[layer], samples));
    json_end_list(json);
}

void layers_print_json(const layer_census *census, const enf_scene *scene, json_writer *json)
{
    json_begin_object(json, "ldi");
    json_layers(json, &census->total);
    json_begin_list(json, "sides");
    for (uint32_t index = 0; index < census->side_count; index++) {
        const side_layers *side = &census->sides[index];
        json_begin_object(json, NULL);
        json_count(json, "portal", side->portal);
        json_text(json, "seen_from", enf_scene_cell(scene, side->cell).name);
        json_number(json, "depth_threshold", side->info.depth_threshold);
        json_layers(json, &side->info);
        json_end_object(json);
    }
    json_end_list(json);
    json_end_object(json);
}
