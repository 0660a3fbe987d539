#include "impostor/transition.h"

/* Geometry becomes an image again only this much farther out, so that a viewer who sways about the
 * transition distance sees no flicker. */
static const double HYSTERESIS = 1.1;
/* Within this share of the transition distance a morph hurries, to be over at the threshold. */
static const double HURRY_SHARE = 0.5;

void transition_step(transition *state, uint32_t frames, double distance,
                     double transition_distance, bool continued)
{
    const double threshold =
        transition_distance * (continued && !state->toward_image ? HYSTERESIS : 1);
    state->toward_image = distance >= threshold;
    if (!continued || state->step > frames)
        state->step = state->toward_image ? frames : 0;
    else if (state->toward_image)
        state->step += state->step < frames;
    else
        state->step -= state->step > 0;
}

void transition_advance(transition *state, uint32_t frames, double distance,
                        double transition_distance, bool continued)
{
    transition_step(state, frames, distance, transition_distance, continued);
    const double most_steps = frames * distance / (transition_distance * HURRY_SHARE);
    if (state->step > most_steps)
        state->step = (uint32_t)most_steps;
}
