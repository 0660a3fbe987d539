#include "scene/portal_options.h"

#include <string.h>

/* Beyond this a length is a mistake, and would overflow the images' arithmetic. */
static const double LONGEST_METRES = 1e6;

enf_portal_options enf_portal_defaults(void)
{
    return (enf_portal_options){.replacement = ENF_REPLACEMENT_AUTO};
}

static bool is_length(double metres)
{
    return metres >= 0 && metres <= LONGEST_METRES;
}

static bool spans_are_sound(const enf_portal_options *options)
{
    double reached = 0;
    for (uint32_t i = 0; i < options->span_count; i++) {
        const enf_span span = options->spans[i];
        if (!(span.from >= reached && span.to >= span.from && span.to <= 180))
            return false;
        reached = span.to;
    }
    return true;
}

const char *portal_options_fault(const enf_portal_options *options)
{
    if (options->replacement > ENF_REPLACEMENT_LDI || options->strategy > ENF_STRATEGY_SINGLE ||
        options->splat > ENF_SPLAT_COMPUTED || options->holes > ENF_HOLES_KEEP ||
        options->clipping > ENF_SWITCH_OFF || options->cascade > ENF_SWITCH_OFF)
        return "a portal option has a value that its enum lacks";
    if (options->span_count > ENF_MAX_SPANS || !spans_are_sound(options))
        return "viewing angles must be up to 8 spans within 0 to 180 degrees, in rising order";
    if (options->images > ENF_MAX_PORTAL_IMAGES)
        return "a portal can have at most 1800 images";
    if (options->spacing != 0 &&
        !(options->spacing >= 180.0 / ENF_MAX_PORTAL_IMAGES && options->spacing <= 180))
        return "the spacing of portal images must be from 0.1 to 180 degrees";
    if (options->image_size > ENF_MAX_PORTAL_IMAGE_SIZE)
        return "the size of portal images can be at most 2048";
    if (!is_length(options->viewing_height) || !is_length(options->sampling_distance) ||
        !is_length(options->transition_distance) || !is_length(options->depth_threshold))
        return "a portal's heights and distances must be from 0 to 1000000 metres";
    if (options->transition_frames > ENF_MAX_TRANSITION_FRAMES)
        return "a transition can take at most 1000 frames";
    return options->references > 2 ? "one or two reference images can be warped" : NULL;
}

enf_portal_options portal_options_over(const enf_portal_options *first,
                                       const enf_portal_options *second)
{
    enf_portal_options merged = *first;
#define FILL_IN(field) merged.field = first->field != 0 ? first->field : second->field
    FILL_IN(replacement);
    FILL_IN(image_size);
    FILL_IN(viewing_height);
    FILL_IN(sampling_distance);
    FILL_IN(transition_distance);
    FILL_IN(transition_frames);
    FILL_IN(cascade);
    FILL_IN(references);
    FILL_IN(splat);
    FILL_IN(holes);
    FILL_IN(clipping);
    FILL_IN(depth_threshold);
    /* These pairs each make one choice. */
    if (!first->span_count) {
        FILL_IN(strategy);
        merged.span_count = second->span_count;
        memcpy(merged.spans, second->spans, sizeof merged.spans);
    }
    if (!first->images && first->spacing == 0) {
        FILL_IN(images);
        FILL_IN(spacing);
    }
#undef FILL_IN
    return merged;
}

bool portal_options_same_images(const enf_portal_options *a, const enf_portal_options *b)
{
    bool same = a->replacement == b->replacement && a->strategy == b->strategy &&
                a->span_count == b->span_count && a->images == b->images &&
                a->spacing == b->spacing && a->image_size == b->image_size &&
                a->viewing_height == b->viewing_height &&
                a->sampling_distance == b->sampling_distance &&
                a->transition_distance == b->transition_distance &&
                a->depth_threshold == b->depth_threshold;
    for (uint32_t i = 0; same && i < a->span_count; i++)
        same = a->spans[i].from == b->spans[i].from && a->spans[i].to == b->spans[i].to;
    return same;
}
