/* Taking the light at one sample, by rays: straight from its sources, and from the flow wherever a
 * ray meets a surface. Then smoothing it, and filling in the samples that are buried. */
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
} gathered;

typedef struct {
    uint32_t prop;
    uint32_t rays; /* a multiple of ROUND_RAYS */
    square_point shift;
} gather_order;

/* Fills in a sample that has its position, normal and kind. */
void gather(const light_flow *flow, const gather_order *order, gathered *sample);

/* Writes each sample's light, smoothed with that of the others near it on its surface, whatever
 * chart or instance they are of. False if memory ran out or it was cancelled. */
bool smooth_samples(const ray_tracer *tracer, const gathered *samples, uint32_t count,
                    float texel_metres, bake_crew *crew, double share, triple *light);

/* A wall that is thinner than a texel may stand between two of them, and the brighter would show
 * on its far side. Dims each such texel of one side of an instance. */
void dim_leaks(const ray_tracer *tracer, const light_layout *layout, const light_site *sites,
               const gathered *samples, triple *light);

/* Whether nothing stands between two samples of one surface. */
bool samples_are_in_sight(const ray_tracer *tracer, const gathered *a, const gathered *b,
                          float distance);

/* Gives each sample that is not known the light of known ones near it, chart by chart and along
 * the edges between vertices, and marks it known. False if memory ran out. */
bool fill_buried(const light_layout *layout, const light_site *sites, triple *light, bool *known);

#endif
