/* Compiling one text into its variants. Colours are multiplied as they are stored, in sRGB. */
#include "tests/bench/shaders.h"

#include <stdio.h>

static const char VERTEX_SHADER[] =
    "uniform mat4 clip_from_model;\n"
    "layout(location = 0) in vec4 position;\n"
    "layout(location = 1) in vec4 vertex_color;\n"
    "layout(location = 2) in vec2 vertex_uv;\n"
    "flat out vec4 flat_color; out vec4 smooth_color; out vec2 uv;\n"
    "void main() {\n"
    "    gl_Position = clip_from_model * position;\n"
    "    flat_color = smooth_color = vertex_color;\n"
    "    uv = vertex_uv;\n"
    "}\n";

/* The switches are constants, so the linker drops what a variant does not read from both stages. */
static const char FRAGMENT_SHADER[] =
    "uniform vec4 color; uniform float alpha_cutoff; uniform sampler2D image;\n"
    "flat in vec4 flat_color; in vec4 smooth_color; in vec2 uv;\n"
    "out vec4 result;\n"
    "void main() {\n"
    "    vec4 shade = FLAT ? flat_color : SMOOTH ? color * smooth_color : color;\n"
    "    if (TEXTURED) shade *= texture(image, uv);\n"
    "    if (ALPHA_TESTED && shade.a < alpha_cutoff) discard;\n"
    "    result = shade;\n"
    "}\n";

static void attach_stage(GLuint name, GLenum stage, const char *text, const look *wanted)
{
    char switches[256];
    snprintf(switches, sizeof switches,
             "#version 330 core\n"
             "const bool FLAT = bool(%d), SMOOTH = bool(%d), TEXTURED = bool(%d),\n"
             "    ALPHA_TESTED = bool(%d);\n",
             wanted->source == COLOR_FLAT, wanted->source == COLOR_SMOOTH,
             wanted->texture != NO_INDEX, wanted->alpha == RAS_ALPHA_TEST);
    const GLchar *const parts[] = {switches, text};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, COUNT_OF(parts), parts, NULL);
    glCompileShader(shader);
    glAttachShader(name, shader);
    glDeleteShader(shader);
}

bool shaders_prepare(shader_set *shaders, const look *wanted, enf_error *error)
{
    program *made = shaders_for(shaders, wanted);
    if (made->name)
        return true;
    const GLuint name = glCreateProgram();
    attach_stage(name, GL_VERTEX_SHADER, VERTEX_SHADER, wanted);
    attach_stage(name, GL_FRAGMENT_SHADER, FRAGMENT_SHADER, wanted);
    glLinkProgram(name);
    GLint linked;
    glGetProgramiv(name, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[512];
        glGetProgramInfoLog(name, sizeof log, NULL, log);
        return FAIL(error, ENF_ERROR_UNSUPPORTED, "Mesa refused a shader: %s", log);
    }
    *made =
        (program){name, glGetUniformLocation(name, "clip_from_model"),
                  glGetUniformLocation(name, "color"), glGetUniformLocation(name, "alpha_cutoff")};
    return true;
}

program *shaders_for(shader_set *shaders, const look *wanted)
{
    return &shaders->programs[wanted->source][wanted->texture != NO_INDEX]
                             [wanted->alpha == RAS_ALPHA_TEST];
}
