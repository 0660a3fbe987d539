/* OpenGL, as libOSMesa exports it. */
#ifndef BENCH_OPENGL_H
#define BENCH_OPENGL_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <stddef.h>

/* OpenGL takes a place in a buffer as a pointer. */
static inline const void *buffer_offset(size_t bytes)
{
    return (const void *)bytes; /* NOLINT(performance-no-int-to-ptr) */
}

#endif
