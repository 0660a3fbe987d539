/* A frame with llvmpipe: cull to the frustum, draw what is opaque from front to back and then glass
 * from back to front, and change only the state that differs. */
#include "tests/bench/painter.h"

#include <stdlib.h>

/* Each hand-over to the rasterizing threads has its cost, so it waits for this many. */
enum { OVERLAP_TRIANGLES = 20000 };

/* What OpenGL has been told so far in a frame. */
typedef struct {
    GLuint program_name;
    const affine *world_from_model;
    look look;
} gl_state;

bool painter_create(painter *paint, mesa *gl, const layout *arranged, enf_error *error)
{
    *paint = (painter){.gl = gl, .arranged = arranged};
    if (!mesa_upload(gl, arranged, &paint->buffers, error))
        return false;
    paint->queue = calloc((size_t)arranged->batches.count + 1, sizeof *paint->queue);
    return paint->queue || fail_memory(error);
}

void painter_free(painter *paint)
{
    mesa_release(&paint->buffers);
    free(paint->queue);
    *paint = (painter){0};
}

static bool is_glass(const batch *call)
{
    return call->look.alpha == RAS_ALPHA_BLEND;
}

static int compare_queued(const void *first, const void *second)
{
    const queued_batch *a = first, *b = second;
    if (is_glass(a->call) != is_glass(b->call))
        return is_glass(a->call) ? 1 : -1;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    return (a->call > b->call) - (a->call < b->call);
}

static double order_of(tactic chosen, const batch *call, vec3 position)
{
    if (is_glass(call))
        return -vec3_distance(position, box_centre(call->bounds));
    if (chosen.scene_order)
        return 0;
    const vec3 nearest = vec3_min(vec3_max(position, call->bounds.min), call->bounds.max);
    return vec3_distance(position, nearest);
}

static uint32_t fill_queue(const painter *paint, tactic chosen, const eye *view)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < paint->arranged->batches.count; index++) {
        const batch *call = &paint->arranged->batches.items[index];
        if (eye_sees(view, call->bounds))
            paint->queue[count++] = (queued_batch){call, order_of(chosen, call, view->position)};
    }
    qsort(paint->queue, count, sizeof *paint->queue, compare_queued);
    return count;
}

static float channel(uint32_t color, uint32_t shift)
{
    return (float)(color >> shift & 0xff) / 255;
}

static void set_capability(GLenum capability, bool enabled)
{
    if (enabled)
        glEnable(capability);
    else
        glDisable(capability);
}

static void set_fixed_state(const mesa *gl, gl_state *state, const look *wanted)
{
    if (wanted->texture != NO_INDEX && wanted->texture != state->look.texture) {
        glBindTexture(GL_TEXTURE_2D, gl->textures[wanted->texture]);
        state->look.texture = wanted->texture;
    }
    if (wanted->cull != state->look.cull) {
        set_capability(GL_CULL_FACE, wanted->cull != RAS_CULL_NONE);
        glCullFace(wanted->cull == RAS_CULL_FRONT ? GL_FRONT : GL_BACK);
        state->look.cull = wanted->cull;
    }
    if (wanted->alpha != state->look.alpha) {
        set_capability(GL_BLEND, wanted->alpha == RAS_ALPHA_BLEND);
        glDepthMask(wanted->alpha != RAS_ALPHA_BLEND);
        state->look.alpha = wanted->alpha;
    }
}

static void set_shader(mesa *gl, gl_state *state, const batch *call, const eye *view)
{
    const look *wanted = &call->look;
    const program *shader = shaders_for(&gl->shaders, wanted);
    const bool switched = shader->name != state->program_name;
    if (switched)
        glUseProgram(shader->name);
    if (switched || call->world_from_model != state->world_from_model) {
        float matrix[16];
        eye_clip_from_model(view, call->world_from_model, matrix);
        glUniformMatrix4fv(shader->clip_from_model, 1, GL_TRUE, matrix);
    }
    if (switched || wanted->color != state->look.color)
        glUniform4f(shader->color, channel(wanted->color, 16), channel(wanted->color, 8),
                    channel(wanted->color, 0), channel(wanted->color, 24));
    /* Half a level down, since Enfilade tests an alpha that it has rounded. */
    if (wanted->alpha == RAS_ALPHA_TEST)
        glUniform1f(shader->alpha_cutoff, ((float)wanted->alpha_cutoff - 0.5F) / 255);
    state->program_name = shader->name;
    state->world_from_model = call->world_from_model;
    state->look.color = wanted->color;
}

static gl_state begin_frame(const painter *paint, uint32_t background)
{
    glDisable(GL_CULL_FACE);
    glDisable(GL_BLEND);
    glDepthMask(GL_TRUE);
    glClearColor(channel(background, 16), channel(background, 8), channel(background, 0), 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBindVertexArray(paint->buffers.vertex_array);
    return (gl_state){
        .look = {.texture = NO_INDEX, .alpha = RAS_ALPHA_OPAQUE, .cull = RAS_CULL_NONE}};
}

/* llvmpipe's threads sit idle until the caller has binned a whole frame. A fence hands them what
 * is binned so far, and unlike glFlush() it does not make OSMesa wait and copy the picture. */
static void start_rasterizing(void)
{
    glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
}

void painter_draw(const painter *paint, tactic chosen, const eye *view, uint32_t background)
{
    gl_state state = begin_frame(paint, background);
    const uint32_t count = fill_queue(paint, chosen, view);
    uint32_t unflushed = 0;
    for (uint32_t index = 0; index < count; index++) {
        const batch *call = paint->queue[index].call;
        set_fixed_state(paint->gl, &state, &call->look);
        set_shader(paint->gl, &state, call, view);
        glDrawRangeElementsBaseVertex(
            GL_TRIANGLES, 0, call->vertex_count - 1, (GLsizei)call->index_count, GL_UNSIGNED_INT,
            buffer_offset(call->first_index * sizeof(uint32_t)), (GLint)call->first_vertex);
        unflushed += call->index_count / 3;
        if (chosen.overlapped && unflushed >= OVERLAP_TRIANGLES) {
            start_rasterizing();
            unflushed = 0;
        }
    }
    glFinish();
}
