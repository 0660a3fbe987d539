/* Every instruction set and thread count against the scalar reference, on random frames that use
 * every feature and some values that are not numbers. It needs no test library, so that it can be
 * cross-compiled, and it prints a hash of all the frames, which must be the same on any machine. */
#include "raster/raster.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FRAMES = 60, DRAWS = 8, LARGEST = 200, STRIDE = LARGEST + 3, PIXELS = STRIDE * LARGEST };
enum { VERTICES = 300, TEXTURE_SIDE = 40, LIGHTS = 3 };
enum { MAP_SIDE = 24, LIGHT_VERTICES = 200 };
enum { SMOOTH_FRAMES = 30 };

static uint64_t state = 1;

static uint32_t bits(void)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 32);
}

static uint32_t below(uint32_t limit)
{
    return (uint32_t)((uint64_t)bits() * limit >> 32);
}

static void fill(float *values, size_t count, float low, float high)
{
    for (size_t i = 0; i < count; i++)
        values[i] = low + (high - low) * ((float)below(1 << 24) / (1 << 24));
}

static void spoil(float *values, uint32_t count)
{
    static const float ODD[] = {NAN, INFINITY, -INFINITY, -0.0f, 3e38f, -1e20f, 1e-40f};
    const uint32_t at = below(count);
    if (below(6) == 0)
        values[at] = ODD[below(sizeof ODD / sizeof *ODD)];
}

static void require(ras_status status)
{
    if (status != RAS_OK) {
        printf("%s\n", ras_status_message(status));
        exit(EXIT_FAILURE);
    }
}

static ras_texture *random_texture(void)
{
    uint32_t pixels[TEXTURE_SIDE * TEXTURE_SIDE];
    for (size_t i = 0; i < sizeof pixels / sizeof *pixels; i++)
        pixels[i] = bits();
    ras_texture_options options = ras_texture_defaults();
    options.pixels = pixels;
    options.width = 1 + (int32_t)below(TEXTURE_SIDE);
    options.height = 1 + (int32_t)below(TEXTURE_SIDE);
    options.filter = below(4);
    options.wrap_u = below(3);
    options.wrap_v = below(3);
    ras_texture *texture;
    require(ras_texture_create(&options, &texture));
    return texture;
}

/* A random walk with steps of one size: from less than a pixel to far beyond the frame. */
static ras_mesh *random_mesh(uint32_t *triangle_count)
{
    static const float STEPS[] = {0.02f, 0.05f, 0.2f, 0.5f, 2, 300};
    const float step = STEPS[below(6)];
    float positions[3 * VERTICES], normals[3 * VERTICES], uvs[4 * VERTICES];
    uint32_t colors[VERTICES], indices[3 * VERTICES];
    fill(positions, sizeof positions / sizeof *positions, -step, step);
    fill(positions, 3, -1.5f, 1.5f);
    positions[2] -= 2;
    for (uint32_t i = 3; i < 3 * VERTICES; i++)
        positions[i] += step < 1 ? positions[i - 3] : 0;
    fill(normals, sizeof normals / sizeof *normals, -1, 1);
    fill(uvs, sizeof uvs / sizeof *uvs, -2, 2);
    spoil(positions, 3 * VERTICES);
    spoil(normals, 3 * VERTICES);
    spoil(uvs, 4 * VERTICES);
    for (uint32_t i = 0; i < 3 * VERTICES; i++) {
        colors[i / 3] = bits();
        indices[i] = (i / 3 + i % 3) % VERTICES;
    }
    ras_mesh_options options = ras_mesh_defaults();
    options.topology = below(12) ? RAS_TRIANGLES : RAS_LINES;
    options.vertex_count = VERTICES;
    options.primitive_count = 1 + below(step < 1 ? VERTICES : 6);
    options.positions = positions;
    options.indices = indices;
    options.normals = below(2) ? normals : NULL;
    options.uvs = below(4) ? uvs : NULL;
    options.light_uvs = below(4) ? uvs + VERTICES + VERTICES : NULL;
    options.colors = below(4) ? NULL : colors;
    *triangle_count = options.topology == RAS_TRIANGLES ? options.primitive_count : 0;
    ras_mesh *mesh;
    require(ras_mesh_create(&options, &mesh));
    return mesh;
}

typedef struct {
    ras_light_layout *layout;
    uint32_t *sides[2]; /* no longer than they must be, so that a sanitizer sees a read too far */
    ras_baked_light light;
} random_baked_light;

/* Often on the map's very rim, and else within `reach` steps of its first texel. */
static uint32_t random_step(int32_t size, uint32_t reach)
{
    const uint32_t steps = (uint32_t)(size - 1) * RAS_LIGHT_STEPS;
    return below(8) ? below(reach) % steps : below(2) * (steps - 1);
}

/* A map alone, vertices alone, or both. */
static ras_light_layout_options random_layout(uint32_t triangle_count)
{
    static uint8_t mapped[VERTICES];
    static uint32_t corners[3 * VERTICES];
    const uint32_t halves_mapped = below(3), reach = RAS_LIGHT_STEPS << below(6);
    ras_light_layout_options options = ras_light_layout_defaults();
    options.triangle_count = triangle_count;
    options.mapped = mapped;
    options.corners = corners;
    options.width = halves_mapped ? 2 + (int32_t)below(MAP_SIDE) : 0;
    options.height = halves_mapped ? 2 + (int32_t)below(MAP_SIDE) : 0;
    options.vertex_count = halves_mapped < 2 ? 1 + below(LIGHT_VERTICES) : 0;
    for (uint32_t i = 0; i < triangle_count; i++)
        mapped[i] = below(2) < halves_mapped;
    for (uint32_t i = 0; i < 3 * triangle_count; i++) {
        corners[i] =
            mapped[i / 3] ? random_step(options.width, reach) : below(options.vertex_count);
        corners[i] |= mapped[i / 3] ? random_step(options.height, reach) << 16 : 0;
    }
    return options;
}

static void make_baked_light(random_baked_light *made, const ras_mesh *mesh,
                             uint32_t triangle_count)
{
    ras_light_layout_options options = random_layout(triangle_count);
    options.mesh = mesh;
    require(ras_light_layout_create(&options, &made->layout));
    const size_t samples = (size_t)options.width * (size_t)options.height + options.vertex_count;
    for (uint32_t side = 0; side < 2; side++) {
        made->sides[side] = malloc(samples * sizeof(uint32_t));
        require(made->sides[side] ? RAS_OK : RAS_ERROR_MEMORY);
        for (size_t i = 0; i < samples; i++)
            made->sides[side][i] = bits();
    }
    made->light = (ras_baked_light){made->layout, made->sides[0], made->sides[below(4) != 0], 0};
    fill(&made->light.scale, 1, 0.5f, 4);
}

static ras_rect random_rect(void)
{
    ras_rect rect;
    rect.x0 = (int32_t)below(LARGEST / 2) - 10;
    rect.y0 = (int32_t)below(LARGEST / 2) - 10;
    rect.x1 = rect.x0 + (int32_t)below(LARGEST);
    rect.y1 = rect.y0 + (int32_t)below(LARGEST);
    return rect;
}

typedef struct {
    ras_frame frame;
    ras_draw draws[DRAWS];
    ras_mesh *meshes[DRAWS];
    random_baked_light baked[DRAWS];
    ras_texture *textures[2];
    ras_mask *mask;
    ras_light lights[LIGHTS];
    ras_lighting lighting;
    ras_backdrop backdrop;
    uint32_t backdrop_pixels[PIXELS];
} random_frame;

static void make_lighting(random_frame *made)
{
    made->lighting = ras_lighting_defaults();
    fill(made->lighting.sky, 3, 0, 1);
    fill(made->lighting.ground, 3, 0, 1);
    made->lighting.lights = made->lights;
    made->lighting.light_count = below(LIGHTS + 1);
    for (ras_light *light = made->lights; light < made->lights + LIGHTS; light++) {
        *light = ras_light_defaults();
        light->kind = below(3);
        fill(light->color, 3, 0, 2);
        fill(light->position, 3, -3, 1);
        fill(light->direction, 3, -1, 1);
        fill(&light->range, 1, 0, 4);
        fill(&light->cos_outer, 1, 0, 1);
        spoil(light->position, 3);
    }
}

static ras_draw random_draw(const random_frame *made, const ras_mesh *mesh)
{
    ras_draw draw = ras_draw_defaults(mesh);
    ras_perspective(1.5f, 1, 0.1f, below(2) ? INFINITY : 4, draw.clip_from_model);
    if (below(4) == 0)
        spoil(draw.clip_from_model, 16);
    fill(draw.world_from_model, 12, -1, 1);
    draw.scissor = below(4) ? draw.scissor : random_rect();
    draw.mask = below(6) ? NULL : made->mask;
    draw.cull = below(3);
    draw.wireframe = below(10) == 0;
    draw.color = bits() | 0xc0808080;
    draw.texture = below(2) ? NULL : made->textures[0];
    draw.light_map = below(4) ? NULL : made->textures[1];
    draw.alpha = below(2) ? RAS_ALPHA_OPAQUE : below(3);
    draw.alpha_cutoff = (uint8_t)below(128);
    draw.lighting = below(3) ? NULL : &made->lighting;
    draw.backdrop = below(12) ? NULL : &made->backdrop;
    draw.fine_depths = below(2);
    if (below(3) == 0)
        fill(draw.clip_plane, 4, -1, 1);
    return draw;
}

static void make_frame(random_frame *made)
{
    const int32_t width = 1 + (int32_t)below(LARGEST), height = 1 + (int32_t)below(LARGEST);
    made->frame = ras_frame_defaults(NULL, width, height);
    made->frame.stride = STRIDE;
    made->frame.background = bits();
    made->frame.region = below(4) ? made->frame.region : random_rect();
    made->textures[0] = random_texture();
    made->textures[1] = random_texture();
    make_lighting(made);
    for (size_t i = 0; i < PIXELS; i++)
        made->backdrop_pixels[i] = bits();
    made->backdrop = (ras_backdrop){made->backdrop_pixels, STRIDE, random_rect(), false};
    require(ras_mask_create(width, height, &made->mask));
    for (uint32_t i = 0; i < DRAWS; i++) {
        uint32_t triangle_count;
        made->meshes[i] = random_mesh(&triangle_count);
        made->baked[i] = (random_baked_light){0};
        if (triangle_count && below(2))
            make_baked_light(&made->baked[i], made->meshes[i], triangle_count);
        /* The same mesh twice over tests the rule for equal depths. */
        const uint32_t shown = i && below(5) == 0 ? i - 1 : i;
        made->draws[i] = random_draw(made, made->meshes[shown]);
        made->draws[i].baked = made->baked[shown].layout ? &made->baked[shown].light : NULL;
        if (i < 2)
            ras_mask_add(made->mask, made->meshes[i], made->draws[i].clip_from_model);
    }
}

static void free_frame(random_frame *made)
{
    for (uint32_t i = 0; i < DRAWS; i++) {
        ras_light_layout_destroy(made->baked[i].layout);
        free(made->baked[i].sides[0]);
        free(made->baked[i].sides[1]);
        ras_mesh_destroy(made->meshes[i]);
    }
    ras_texture_destroy(made->textures[0]);
    ras_texture_destroy(made->textures[1]);
    ras_mask_destroy(made->mask);
}

typedef struct {
    uint32_t pixels[PIXELS], depth_bits[PIXELS];
    uint64_t triangles;
} picture;

static void draw(const random_frame *made, ras_pool *pool, ras_isa isa, bool occlusion,
                 picture *out)
{
    static float depths[PIXELS];
    memset(out, 0, sizeof *out);
    memset(depths, 0, sizeof depths);
    ras_frame frame = made->frame;
    frame.pixels = out->pixels;
    /* To ask for depths splits every block before it is shaded, so runs on a pool do not. */
    frame.depths = pool ? NULL : depths;
    frame.occlusion = occlusion;
    ras_context *context;
    require(ras_context_create(pool, isa, &context));
    require(ras_render(context, &frame, made->draws, DRAWS));
    out->triangles = ras_context_statistics(context).triangles;
    memcpy(out->depth_bits, depths, sizeof depths);
    ras_context_destroy(context);
}

static bool same_pixels(const picture *a, const picture *b, bool has_depths)
{
    return memcmp(a->pixels, b->pixels, sizeof a->pixels) == 0 &&
           (!has_depths || memcmp(a->depth_bits, b->depth_bits, sizeof a->depth_bits) == 0);
}

int main(void)
{
    static const char *const NAMES[] = {"best", "scalar", "sse2", "avx2", "avx512", "neon"};
    static random_frame made;
    static picture plain, culled, other;
    const char *seed = getenv("TEST_SEED");
    state = seed ? strtoull(seed, NULL, 10) : state;
    printf("TEST_SEED=%llu\n", (unsigned long long)state);
    ras_pool *pool;
    require(ras_pool_create(3, &pool));

    uint64_t hash = 0;
    uint32_t failures = 0;
    for (uint32_t frame = 0; frame < FRAMES + SMOOTH_FRAMES; frame++) {
        make_frame(&made);
        made.frame.samples = frame < FRAMES ? frame % 2 : RAS_SMOOTH_SAMPLES;
        draw(&made, NULL, RAS_ISA_SCALAR, false, &plain);
        draw(&made, NULL, RAS_ISA_SCALAR, true, &culled);
        for (uint32_t run = 0; run < 4 * RAS_ISA_NEON; run++) {
            const ras_isa isa = RAS_ISA_SCALAR + run / 4;
            const bool threads = run & 1, occlusion = run & 2;
            if (!ras_isa_available(isa))
                continue;
            draw(&made, threads ? pool : NULL, isa, occlusion, &other);
            if (!same_pixels(&plain, &other, !threads) ||
                other.triangles != (occlusion ? culled.triangles : plain.triangles)) {
                printf("frame %u differs: %s, threads %d, occlusion %d\n", frame, NAMES[isa],
                       threads, occlusion);
                failures++;
            }
        }
        for (size_t i = 0; i < PIXELS; i++)
            hash = (hash ^ plain.pixels[i] ^ (uint64_t)plain.depth_bits[i] << 32) * 0x100000001b3U;
        free_frame(&made);
    }
    ras_pool_destroy(pool);
    for (ras_isa isa = RAS_ISA_SCALAR; isa <= RAS_ISA_NEON; isa++)
        if (ras_isa_available(isa))
            printf("ran %s\n", NAMES[isa]);
    printf("hash %016llx\n", (unsigned long long)hash);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
