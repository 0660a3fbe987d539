/* Taking the light at one sample, by rays: straight from its sources, and from the flow wherever a
 * ray meets a surface. Then smoothing it. */
#ifndef LIGHT_GATHER_H
#define LIGHT_GATHER_H

#include "light/charts.h"
#include "light/flow.h"

/* Rays are cast in rounds of this many, each spread over the whole hemisphere. */
enum { ROUND_RAYS = 8 };

typedef struct {
    triple position, normal; /* lifted off the surface, on its own side */
    triple sharp;            /* from lamps and the sun */
    triple soft;             /* from the sky, from what glows, and bounced */
    float nearest, openness; /* the least distance that its rays went, and their harmonic mean */
    float weight;            /* its rays; 0 if it is buried or was not taken */
    uint32_t room;
    bool is_vertex;
    bool is_in_void; /* where nobody comes, as over a false ceiling */
} gathered;

typedef struct {
    uint32_t prop;
    uint32_t rays; /* a multiple of ROUND_RAYS */
    square_point shift;
    float texel_metres; /* 0 for a vertex */
} gather_order;

/* Fills in a sample that has its position, normal and kind. One that is pinched between a shut leaf
 * and its frame is moved out before the door, since it is seen only when that stands open. */
void gather(const light_flow *flow, const gather_order *order, gathered *sample);

/* Writes each sample's light, smoothed with that of the others near it on its surface, whatever
 * chart or instance they are of. False if memory ran out or it was cancelled. */
bool smooth_samples(const ray_tracer *tracer, const gathered *samples, uint32_t count,
                    float texel_metres, bake_crew *crew, double share, triple *light);

/* Whether nothing stands between two samples of one surface. */
bool samples_are_in_sight(const ray_tracer *tracer, const gathered *a, const gathered *b,
                          float distance);

#endif
