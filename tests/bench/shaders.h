/* The least shader that each look needs. llvmpipe pays for every value that it interpolates. */
#ifndef BENCH_SHADERS_H
#define BENCH_SHADERS_H

#include "tests/bench/model.h"
#include "tests/bench/opengl.h"

/* As the shaders' text has them. */
enum { ATTRIBUTE_POSITION, ATTRIBUTE_COLOR, ATTRIBUTE_UV };

typedef struct {
    GLuint name;
    GLint clip_from_model, color, alpha_cutoff; /* the uniforms' locations */
} program;

/* Start from a zeroed one. Its programs go with their context. */
typedef struct {
    program programs[COLOR_SOURCES][2][2]; /* then by texture and alpha test */
} shader_set;

/* Builds the program for a look, unless it is there. */
bool shaders_prepare(shader_set *shaders, const look *wanted, enf_error *error);

program *shaders_for(shader_set *shaders, const look *wanted);

#endif
