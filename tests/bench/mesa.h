/* An OpenGL context on llvmpipe, holding a model's textures, and the layouts uploaded to it. */
#ifndef BENCH_MESA_H
#define BENCH_MESA_H

#include "app/settings.h"
#include "tests/bench/layout.h"
#include "tests/bench/shaders.h"

typedef struct {
    OSMesaContext context;
    enf_image image; /* holds each frame when it is finished */
    GLuint *textures;
    shader_set shaders;
} mesa;

/* A layout in static buffers. */
typedef struct {
    GLuint vertex_array, vertices, indices;
} mesa_buffers;

/* Close it whatever this returns. */
bool mesa_open(mesa *gl, const model *flat, pixel_size size, enf_error *error);
void mesa_close(mesa *gl);

/* Also builds the shaders that the layout needs. Release the buffers whatever this returns. */
bool mesa_upload(mesa *gl, const layout *arranged, mesa_buffers *buffers, enf_error *error);
void mesa_release(mesa_buffers *buffers);

/* False if OpenGL has refused any call since the last check. */
bool mesa_check(enf_error *error);

#endif
