/* The rasterizer's input: meshes, matrices, textures, lights, scissors and options with any float.
 * The scalar reference and every set of vector kernels must draw the same bits, with occlusion
 * culling and without. Most bytes give a tame value, so that most inputs draw something. */
#include "formats/sce/cursor.h"
#include "tests/fuzz/sandbox.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_DRAWS = 4, MOST_VERTICES = 80, MOST_PRIMITIVES = 160, MOST_LIGHTS = 3 };
enum { TEXTURE_SIDE = 9, MAP_SIDE = 5, LIGHT_VERTICES = 8 };
/* Each reaches into a second tile, but not both at once. */
enum { LONG_SIDE = 80, SHORT_SIDE = 12 };

typedef struct {
    ras_mesh *mesh;
    uint32_t triangle_count; /* 0 for lines */
    ras_light_layout *layout;
    uint32_t *samples;
    ras_baked_light baked;
} fuzzed_mesh;

typedef struct {
    cursor in;
    uint32_t noise;
    ras_frame frame;
    ras_draw draws[MOST_DRAWS];
    fuzzed_mesh meshes[MOST_DRAWS];
    uint32_t draw_count;
    ras_texture *textures[2];
    ras_mask *mask;
    ras_light lights[MOST_LIGHTS];
    ras_lighting lighting;
    ras_backdrop backdrop;
    uint32_t *backdrop_pixels;
} fuzzed_frame;

/* ---- Values ---- */

static uint32_t below(cursor *in, uint32_t limit)
{
    const uint8_t *byte = take_bytes(in, 1);
    return byte ? *byte % limit : 0;
}

static bool one_in(cursor *in, uint32_t odds)
{
    return below(in, odds) == odds - 1;
}

/* Mostly a sixty-fourth from -1.9 to 1.9; else a notable float, or any. */
static float take_float(cursor *in)
{
    static const float NOTABLE[] = {NAN,   INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e-40f,
                                    -0.0f, 1e19f,    -1e19f,    1e-19f,  4194304,  -4194304,
                                    65536, -300,     300,       1e-7f};
    enum { ANY_FLOAT = 120, ANY_NOTABLE = 124 };
    const int8_t code = (int8_t)below(in, UINT8_MAX + 1);
    if (code >= ANY_NOTABLE)
        return NOTABLE[below(in, COUNT_OF(NOTABLE))];
    if (code < ANY_FLOAT)
        return (float)code / 64;
    const uint32_t bits = take_word(in);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void take_floats(cursor *in, float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = take_float(in);
}

static int32_t take_coordinate(cursor *in)
{
    static const int32_t NOTABLE[] = {INT32_MIN, INT32_MAX, RAS_MAX_SIZE, -RAS_MAX_SIZE};
    const uint32_t code = below(in, LONG_SIDE + SHORT_SIDE);
    return code < COUNT_OF(NOTABLE) ? NOTABLE[code] : (int32_t)code - SHORT_SIDE;
}

static ras_rect take_rect(cursor *in)
{
    int32_t sides[4];
    for (uint32_t i = 0; i < 4; i++)
        sides[i] = take_coordinate(in);
    return (ras_rect){sides[0], sides[1], sides[2], sides[3]};
}

/* Colours steer little, so they spend no input. The array is no longer than asked, to be freed. */
static uint32_t *make_colors(fuzzed_frame *made, size_t count)
{
    uint32_t *colors = malloc(count * sizeof *colors + 1);
    EXPECT(colors, "out of memory");
    for (size_t i = 0; i < count; i++)
        colors[i] = made->noise = made->noise * 1664525 + 1013904223; /* Numerical Recipes' */
    return colors;
}

static void expect_made(ras_status status)
{
    EXPECT(status == RAS_OK, "sound options were refused: %s", ras_status_message(status));
}

/* ---- What a frame is made of ---- */

static void take_texture(fuzzed_frame *made, ras_texture **texture)
{
    ras_texture_options options = ras_texture_defaults();
    options.width = 1 + (int32_t)below(&made->in, TEXTURE_SIDE);
    options.height = 1 + (int32_t)below(&made->in, TEXTURE_SIDE);
    options.filter = below(&made->in, RAS_FILTER_NEAREST + 1);
    options.wrap_u = below(&made->in, RAS_WRAP_MIRROR + 1);
    options.wrap_v = below(&made->in, RAS_WRAP_MIRROR + 1);
    uint32_t *pixels = make_colors(made, (size_t)options.width * (size_t)options.height);
    options.pixels = pixels;
    expect_made(ras_texture_create(&options, texture));
    free(pixels);
}

static const float *take_attribute(cursor *in, float *values, size_t count)
{
    if (!one_in(in, 2))
        return NULL;
    take_floats(in, values, count);
    return values;
}

/* A large mesh is a strip, with small steps between its vertices, so that it stays quick. */
static void take_mesh(fuzzed_frame *made, fuzzed_mesh *mesh)
{
    cursor *in = &made->in;
    float positions[3 * MOST_VERTICES], normals[3 * MOST_VERTICES], uvs[2][2 * MOST_VERTICES];
    uint32_t indices[3 * MOST_PRIMITIVES];
    const bool is_large = one_in(in, 8);
    ras_mesh_options options = ras_mesh_defaults();
    options.topology = one_in(in, 8) ? RAS_LINES : RAS_TRIANGLES;
    const size_t vertices = options.vertex_count = 3 + below(in, is_large ? MOST_VERTICES - 2 : 4);
    options.primitive_count = below(in, is_large ? MOST_PRIMITIVES + 1 : 6);
    take_floats(in, positions, 3 * vertices);
    for (size_t i = 3; is_large && i < 3 * vertices; i++)
        positions[i] = positions[i - 3] + positions[i] / 8;
    for (uint32_t i = 0; i < 3 * options.primitive_count; i++)
        indices[i] = (i / 3 + i % 3 + (is_large ? 0 : below(in, 2))) % options.vertex_count;
    uint32_t *colors = one_in(in, 3) ? make_colors(made, vertices) : NULL;
    options.positions = positions;
    options.indices = indices;
    options.normals = take_attribute(in, normals, 3 * vertices);
    options.uvs = take_attribute(in, uvs[0], 2 * vertices);
    options.light_uvs = take_attribute(in, uvs[1], 2 * vertices);
    options.colors = colors;
    expect_made(ras_mesh_create(&options, &mesh->mesh));
    mesh->triangle_count = options.topology == RAS_TRIANGLES ? options.primitive_count : 0;
    free(colors);
}

static void take_baked_light(fuzzed_frame *made, fuzzed_mesh *mesh)
{
    cursor *in = &made->in;
    uint8_t mapped[MOST_PRIMITIVES];
    uint32_t corners[3 * MOST_PRIMITIVES];
    const uint32_t width = 2 + below(in, MAP_SIDE), height = 2 + below(in, MAP_SIDE);
    for (uint32_t i = 0; i < 3 * mesh->triangle_count; i++) {
        if (i % 3 == 0)
            mapped[i / 3] = one_in(in, 2);
        corners[i] = below(in, mapped[i / 3] ? (width - 1) * RAS_LIGHT_STEPS : LIGHT_VERTICES);
        corners[i] |= mapped[i / 3] ? below(in, (height - 1) * RAS_LIGHT_STEPS) << 16 : 0;
    }
    const ras_light_layout_options options = {mesh->mesh,      mesh->triangle_count, (int32_t)width,
                                              (int32_t)height, LIGHT_VERTICES,       mapped,
                                              corners};
    expect_made(ras_light_layout_create(&options, &mesh->layout));
    const size_t count = width * height + LIGHT_VERTICES;
    mesh->samples = make_colors(made, 2 * count);
    mesh->baked = (ras_baked_light){mesh->layout, mesh->samples + count, mesh->samples, 0};
    mesh->baked.back += one_in(in, 2) ? count : 0;
    mesh->baked.scale = 2 + take_float(in);
}

static void take_lighting(fuzzed_frame *made)
{
    cursor *in = &made->in;
    ras_lighting *lighting = &made->lighting;
    *lighting = ras_lighting_defaults();
    take_floats(in, lighting->sky, 3);
    take_floats(in, lighting->ground, 3);
    take_floats(in, lighting->eye, 3);
    lighting->lights = made->lights;
    lighting->light_count = below(in, MOST_LIGHTS + 1);
    for (ras_light *light = made->lights; light < made->lights + lighting->light_count; light++) {
        *light = ras_light_defaults();
        light->kind = below(in, RAS_LIGHT_SPOT + 1);
        take_floats(in, light->color, 3);
        take_floats(in, light->position, 3);
        take_floats(in, light->direction, 3);
        light->range = take_float(in);
        light->cos_inner = take_float(in);
        light->cos_outer = take_float(in);
    }
}

static void take_backdrop(fuzzed_frame *made)
{
    ras_backdrop *backdrop = &made->backdrop;
    const int32_t x = (int32_t)below(&made->in, LONG_SIDE) - SHORT_SIDE;
    const int32_t y = (int32_t)below(&made->in, LONG_SIDE) - SHORT_SIDE;
    const uint32_t width = below(&made->in, 2 * SHORT_SIDE),
                   height = below(&made->in, 2 * SHORT_SIDE);
    backdrop->has_samples = one_in(&made->in, 2) && made->frame.samples == RAS_SMOOTH_SAMPLES;
    backdrop->stride = (size_t)width * (backdrop->has_samples ? RAS_SMOOTH_SAMPLES : 1);
    backdrop->rect = (ras_rect){x, y, x + (int32_t)width, y + (int32_t)height};
    backdrop->pixels = made->backdrop_pixels = make_colors(made, backdrop->stride * height);
}

/* The identity or a perspective, with some or all of its numbers replaced. */
static void take_matrix(cursor *in, float matrix[16])
{
    if (one_in(in, 2))
        ras_perspective(1, 1, 0.125f, one_in(in, 2) ? INFINITY : 2, matrix);
    if (one_in(in, 8))
        take_floats(in, matrix, 16);
    while (one_in(in, 3)) {
        const uint32_t at = below(in, 16);
        matrix[at] = take_float(in);
    }
}

static ras_draw take_draw(fuzzed_frame *made, const fuzzed_mesh *mesh)
{
    cursor *in = &made->in;
    ras_draw draw = ras_draw_defaults(mesh->mesh);
    take_matrix(in, draw.clip_from_model);
    if (one_in(in, 16)) {
        draw.first_cluster = (uint32_t)take_coordinate(in);
        draw.cluster_count = (uint32_t)take_coordinate(in);
    }
    draw.scissor = one_in(in, 4) ? take_rect(in) : draw.scissor;
    draw.mask = one_in(in, 4) ? made->mask : NULL;
    draw.cull = one_in(in, 3) ? below(in, RAS_CULL_FRONT + 2) : RAS_CULL_NONE;
    draw.alpha = one_in(in, 2) ? below(in, RAS_ALPHA_BLEND + 1) : RAS_ALPHA_OPAQUE;
    draw.alpha_cutoff = (uint8_t)below(in, UINT8_MAX + 1);
    draw.color = ~take_word(in);
    draw.texture = one_in(in, 2) ? made->textures[0] : NULL;
    draw.light_map = one_in(in, 4) ? made->textures[1] : NULL;
    draw.wireframe = one_in(in, 8);
    draw.fine_depths = one_in(in, 2);
    draw.lighting = one_in(in, 3) ? &made->lighting : NULL;
    take_floats(in, draw.world_from_model, draw.lighting && one_in(in, 2) ? 12 : 0);
    take_floats(in, draw.clip_plane, one_in(in, 4) ? 4 : 0);
    draw.backdrop = one_in(in, 8) ? &made->backdrop : NULL;
    draw.baked = mesh->layout ? &mesh->baked : NULL;
    return draw;
}

/* A frame may be as long as any, if only a part of it is drawn. Returns whether it is. */
static bool take_size(fuzzed_frame *made)
{
    cursor *in = &made->in;
    const bool is_vast = one_in(in, 32), is_wide = one_in(in, 2);
    const int32_t drawn = 1 + (int32_t)below(in, LONG_SIDE);
    const int32_t length = is_vast ? RAS_MAX_SIZE : drawn;
    const int32_t breadth = 1 + (int32_t)below(in, is_vast ? 2 : SHORT_SIDE);
    const int32_t start = (length - drawn) / 4 * (int32_t)below(in, 5);
    made->frame = ras_frame_defaults(NULL, is_wide ? length : breadth, is_wide ? breadth : length);
    made->frame.region = is_wide ? (ras_rect){start, 0, start + drawn, breadth}
                                 : (ras_rect){0, start, breadth, start + drawn};
    if (!is_vast && one_in(in, 4))
        made->frame.region = take_rect(in);
    return is_vast;
}

static void take_frame(fuzzed_frame *made)
{
    cursor *in = &made->in;
    ras_frame *frame = &made->frame;
    const bool is_vast = take_size(made);
    frame->samples = one_in(in, 3) ? RAS_SMOOTH_SAMPLES : 1;
    frame->keep_samples = one_in(in, 4) && frame->samples == RAS_SMOOTH_SAMPLES;
    frame->stride = frame->stride * (frame->keep_samples ? RAS_SMOOTH_SAMPLES : 1) + below(in, 2);
    frame->background = made->noise = take_word(in);
    take_texture(made, &made->textures[0]);
    take_texture(made, &made->textures[1]);
    take_lighting(made);
    take_backdrop(made);
    if (one_in(in, 3) && !is_vast)
        expect_made(ras_mask_create(frame->width, frame->height, &made->mask));
    for (uint32_t i = 0; i < MOST_DRAWS && in->left > 0 && !in->overran; i++) {
        fuzzed_mesh *mesh = &made->meshes[i];
        take_mesh(made, mesh);
        if (mesh->triangle_count > 0 && one_in(in, 3))
            take_baked_light(made, mesh);
        /* An earlier mesh again meets the rule for equal depths. */
        const ras_draw draw = take_draw(made, one_in(in, 8) ? made->meshes : mesh);
        made->draws[made->draw_count++] = draw;
        if (made->mask && one_in(in, 2))
            ras_mask_add(made->mask, draw.mesh, draw.clip_from_model);
    }
}

static void free_frame(fuzzed_frame *made)
{
    for (uint32_t i = 0; i < MOST_DRAWS; i++) {
        ras_light_layout_destroy(made->meshes[i].layout);
        free(made->meshes[i].samples);
        ras_mesh_destroy(made->meshes[i].mesh);
    }
    ras_texture_destroy(made->textures[0]);
    ras_texture_destroy(made->textures[1]);
    ras_mask_destroy(made->mask);
    free(made->backdrop_pixels);
}

/* ---- Drawing ---- */

typedef struct {
    ras_status status;
    uint32_t *pixels, *draw_numbers;
    float *depths;
    size_t bytes; /* of each */
} picture;

/* Contexts last, since making one takes longer than a frame. No frame may depend on the last. */
static picture draw_with(const fuzzed_frame *made, ras_isa isa, bool occlusion)
{
    static ras_context *contexts[RAS_ISA_NEON + 1];
    if (!contexts[isa])
        expect_made(ras_context_create(NULL, isa, &contexts[isa]));
    ras_frame frame = made->frame;
    picture drawn = {.bytes = frame.stride * (size_t)frame.height * sizeof(uint32_t)};
    frame.pixels = drawn.pixels = calloc(1, drawn.bytes);
    frame.depths = drawn.depths = calloc(1, drawn.bytes);
    frame.draw_numbers = drawn.draw_numbers = calloc(1, drawn.bytes);
    EXPECT(drawn.pixels && drawn.depths && drawn.draw_numbers, "out of memory");
    frame.occlusion = occlusion;
    drawn.status = ras_render(contexts[isa], &frame, made->draws, made->draw_count);
    return drawn;
}

static void free_picture(const picture *drawn)
{
    free(drawn->pixels);
    free(drawn->depths);
    free(drawn->draw_numbers);
}

static void expect_alike(const fuzzed_frame *made, const picture *reference, ras_isa isa,
                         bool occlusion)
{
    const picture other = draw_with(made, isa, occlusion);
    const bool colors = memcmp(other.pixels, reference->pixels, other.bytes) == 0,
               depths = memcmp((void *)other.depths, reference->depths, other.bytes) == 0,
               numbers = memcmp(other.draw_numbers, reference->draw_numbers, other.bytes) == 0;
    EXPECT(other.status == reference->status && colors && depths && numbers,
           "ras_isa %d with occlusion %d differs; alike are colours %d, depths %d, draws %d", isa,
           occlusion, colors, depths, numbers);
    free_picture(&other);
}

bool fuzz_raster(fuzz_input input)
{
    fuzzed_frame made = {.in = {input.bytes, input.size, false}};
    const bool occlusion = !one_in(&made.in, 4);
    take_frame(&made);
    const picture reference = draw_with(&made, RAS_ISA_SCALAR, false);
    for (ras_isa isa = occlusion ? RAS_ISA_SCALAR : RAS_ISA_SSE2; isa <= RAS_ISA_NEON; isa++)
        if (ras_isa_available(isa))
            expect_alike(&made, &reference, isa, occlusion);
    free_picture(&reference);
    free_frame(&made);
    return reference.status == RAS_OK;
}
