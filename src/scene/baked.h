/* Baked light, as a scene keeps it. Light is known at samples: the texels of a light map on large
 * surfaces, and vertices on the rest. A layout says which samples a mesh's triangles take, and is
 * shared by instances; the light at those samples is each instance's own. */
#ifndef SCENE_BAKED_H
#define SCENE_BAKED_H

#include "base/vector.h"
#include "raster/raster.h"

/* Its samples are the map's texels, row by row, and then the vertices. `mapped` and `corners` are
 * as in ras_light_layout_options. */
typedef struct {
    uint32_t triangle_count; /* those of the graph's mesh, in its order */
    int32_t width, height;   /* of the map; 0 if there is none */
    uint32_t vertex_count;
    uint8_t *mapped;
    uint32_t *corners;
} light_layout;

/* Linear red, green and blue with a shared exponent. At exposure 0, a light of 1 shows a surface in
 * its own colour. */
typedef uint32_t light_sample;

/* Three mantissas, red lowest, under the exponent: Ward's (1991) form. A channel is
 * mantissa x 2^(exponent - bias). */
enum {
    SAMPLE_MANTISSA_BITS = 8,
    SAMPLE_GREATEST_MANTISSA = 255,
    SAMPLE_GREATEST_EXPONENT = 31,
    SAMPLE_EXPONENT_BIAS = 27
};

light_sample light_sample_pack(vec3 light);

static inline double light_sample_step(uint32_t exponent)
{
    return (double)((int64_t)1 << exponent) / (1 << SAMPLE_EXPONENT_BIAS);
}

static inline vec3 light_sample_unpack(light_sample sample)
{
    const vec3 mantissas = {sample & SAMPLE_GREATEST_MANTISSA,
                            sample >> SAMPLE_MANTISSA_BITS & SAMPLE_GREATEST_MANTISSA,
                            sample >> 2 * SAMPLE_MANTISSA_BITS & SAMPLE_GREATEST_MANTISSA};
    return vec3_scale(mantissas, light_sample_step(sample >> 3 * SAMPLE_MANTISSA_BITS));
}

/* The front is the side from which a triangle's corners run anticlockwise in its mesh. */
enum { SIDE_FRONT, SIDE_BACK, SURFACE_SIDES };

/* One instance's light. A side that is NULL cannot be seen, and takes the other's. */
typedef struct {
    light_sample *sides[SURFACE_SIDES];
} instance_light;

static inline size_t light_layout_samples(const light_layout *layout)
{
    return (size_t)layout->width * (size_t)layout->height + layout->vertex_count;
}

static inline uint32_t light_sides(const instance_light *light)
{
    return (light->sides[SIDE_FRONT] ? 1U : 0U) + (light->sides[SIDE_BACK] ? 1U : 0U);
}

/* Gives a layout new, zeroed arrays for its count of triangles. False, with none, if memory ran
 * out.
 */
bool light_layout_allocate(light_layout *layout);
void light_layout_free(light_layout *layout);

#endif
