/* When a side of a portal is geometry, when an image, and how it gets from one to the other. */
#ifndef IMPOSTOR_TRANSITION_H
#define IMPOSTOR_TRANSITION_H

#include <stdbool.h>
#include <stdint.h>

/* Step 0 is geometry, and the step that equals the transition's frames is the image. Those between
 * are morphs, of which the last shows the image's own picture. */
typedef struct {
    uint32_t step;
    bool toward_image;
} transition;

/* Moves a transition on by one frame. One that is not `continued` from the frame before, because
 * the portal was out of sight or the camera jumped, goes straight to its end. */
void transition_step(transition *state, uint32_t frames, double distance,
                     double transition_distance, bool continued);

/* The same, but near the portal a morph hurries, to be over at the threshold. */
void transition_advance(transition *state, uint32_t frames, double distance,
                        double transition_distance, bool continued);

/* The frames of a transition in which each step takes `slowness` frames. */
static inline uint32_t transition_slowed(uint32_t frames, uint32_t slowness)
{
    return slowness > 1 ? (frames - 1) * slowness + 1 : frames;
}

/* How far a morph's viewpoint is from the eye toward the texture's: from 0 to 1. */
static inline double transition_share(transition state, uint32_t frames)
{
    return (double)state.step / (frames - 1);
}

#endif
