/* Vectors of three floats. */
#ifndef RASTER_REFERENCE_VECTOR3_H
#define RASTER_REFERENCE_VECTOR3_H

typedef struct {
    float x, y, z;
} vector;

static inline vector subtract(vector a, vector b)
{
    return (vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vector scale(vector v, float factor)
{
    return (vector){v.x * factor, v.y * factor, v.z * factor};
}

static inline float dot(vector a, vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vector cross(vector a, vector b)
{
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline vector from_array(const float *xyz)
{
    return (vector){xyz[0], xyz[1], xyz[2]};
}

static inline vector apply_rows(const float *x, const float *y, const float *z, vector v)
{
    return (vector){dot(from_array(x), v), dot(from_array(y), v), dot(from_array(z), v)};
}

#endif
