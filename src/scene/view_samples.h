/* Where in its pixels a view is sampled. */
#ifndef SCENE_VIEW_SAMPLES_H
#define SCENE_VIEW_SAMPLES_H

#include "scene/view.h"

static inline uint32_t view_samples(const view *eye)
{
    return eye->smooth ? RAS_SMOOTH_SAMPLES : 1;
}

/* How far a pixel's samples lie from its centre, in pixels along each axis. */
static inline double view_sample_reach(const view *eye)
{
    return eye->smooth ? RAS_SAMPLE_REACH : 0;
}

#endif
