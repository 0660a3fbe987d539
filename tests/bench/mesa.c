/* Setting up llvmpipe: all that is done once, outside the timed frames. */
#include "tests/bench/mesa.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { DEPTH_BITS = 24 };

static const GLint MINIFY_FILTERS[] = {
    [RAS_FILTER_TRILINEAR] = GL_LINEAR_MIPMAP_LINEAR,
    [RAS_FILTER_MIPMAP] = GL_LINEAR_MIPMAP_NEAREST,
    [RAS_FILTER_BILINEAR] = GL_LINEAR,
    [RAS_FILTER_NEAREST] = GL_NEAREST,
};

static const GLint WRAPS[] = {
    [RAS_WRAP_REPEAT] = GL_REPEAT,
    [RAS_WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
    [RAS_WRAP_MIRROR] = GL_MIRRORED_REPEAT,
};

/* llvmpipe allocates its bins anew in each frame. If glibc gives that memory back to the system in
 * between, page faults can double the frame's time. */
#ifdef __GLIBC__
static void keep_freed_memory(void)
{
    enum { LARGEST_HEAP_BLOCK_BYTES = 32 << 20 };
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK_BYTES);
}
#else
static void keep_freed_memory(void)
{
}
#endif

static bool create_context(mesa *gl, enf_error *error)
{
    static const int WANTED[][2] = {
        {OSMESA_FORMAT, OSMESA_BGRA},          {OSMESA_DEPTH_BITS, DEPTH_BITS},
        {OSMESA_PROFILE, OSMESA_CORE_PROFILE}, {OSMESA_CONTEXT_MAJOR_VERSION, 3},
        {OSMESA_CONTEXT_MINOR_VERSION, 3},     {0, 0},
    };
    gl->context = OSMesaCreateContextAttribs((const int *)WANTED, NULL);
    if (!gl->context || !OSMesaMakeCurrent(gl->context, gl->image.pixels, GL_UNSIGNED_BYTE,
                                           gl->image.width, gl->image.height))
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "OSMesa gives no OpenGL 3.3 context");
    OSMesaPixelStore(OSMESA_Y_UP, false);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    return strstr(renderer, "llvmpipe") ||
           FAIL(error, ENF_ERROR_UNSUPPORTED, "OSMesa draws with %s, not llvmpipe", renderer);
}

static void upload_texture(GLuint name, const graph_texture *texture)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, texture->width, texture->height, 0, GL_BGRA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, texture->pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, MINIFY_FILTERS[texture->filter]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    texture->filter == RAS_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, WRAPS[texture->wrap_u]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, WRAPS[texture->wrap_v]);
}

bool mesa_open(mesa *gl, const model *flat, pixel_size size, enf_error *error)
{
    *gl = (mesa){.textures = calloc((size_t)flat->graph.textures.count + 1, sizeof *gl->textures)};
    if (!gl->textures)
        return fail_memory(error);
    keep_freed_memory();
    if (!enf_image_create(&gl->image, size.width, size.height, error) || !create_context(gl, error))
        return false;
    glGenTextures((GLsizei)flat->graph.textures.count, gl->textures);
    for (uint32_t index = 0; index < flat->graph.textures.count; index++)
        if (flat->graph.textures.items[index].pixels)
            upload_texture(gl->textures[index], &flat->graph.textures.items[index]);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDisable(GL_DITHER);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    return mesa_check(error);
}

void mesa_close(mesa *gl)
{
    if (gl->context)
        OSMesaDestroyContext(gl->context);
    enf_image_free(&gl->image);
    free(gl->textures);
    *gl = (mesa){0};
}

static GLuint static_buffer(GLenum target, const void *bytes, size_t size)
{
    GLuint name;
    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    glBufferData(target, (GLsizeiptr)size, bytes, GL_STATIC_DRAW);
    return name;
}

static void describe_attribute(GLuint attribute, GLint size, GLenum type, size_t offset)
{
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, size, type, type == GL_UNSIGNED_BYTE, sizeof(vertex),
                          buffer_offset(offset));
}

bool mesa_upload(mesa *gl, const layout *arranged, mesa_buffers *buffers, enf_error *error)
{
    glGenVertexArrays(1, &buffers->vertex_array);
    glBindVertexArray(buffers->vertex_array);
    buffers->vertices = static_buffer(GL_ARRAY_BUFFER, arranged->vertices.items,
                                      arranged->vertices.count * sizeof(vertex));
    buffers->indices = static_buffer(GL_ELEMENT_ARRAY_BUFFER, arranged->indices.items,
                                     arranged->indices.count * sizeof(uint32_t));
    describe_attribute(ATTRIBUTE_POSITION, 3, GL_FLOAT, offsetof(vertex, position));
    describe_attribute(ATTRIBUTE_COLOR, GL_BGRA, GL_UNSIGNED_BYTE, offsetof(vertex, color));
    describe_attribute(ATTRIBUTE_UV, 2, GL_FLOAT, offsetof(vertex, uv));
    for (uint32_t index = 0; index < arranged->batches.count; index++)
        if (!shaders_prepare(&gl->shaders, &arranged->batches.items[index].look, error))
            return false;
    return mesa_check(error);
}

void mesa_release(mesa_buffers *buffers)
{
    if (!buffers->vertex_array)
        return;
    glDeleteVertexArrays(1, &buffers->vertex_array);
    glDeleteBuffers(1, &buffers->vertices);
    glDeleteBuffers(1, &buffers->indices);
    *buffers = (mesa_buffers){0};
}

bool mesa_check(enf_error *error)
{
    const GLenum failure = glGetError();
    return failure == GL_NO_ERROR ||
           FAIL(error, ENF_ERROR_UNSUPPORTED, "OpenGL reports error 0x%04x", failure);
}
