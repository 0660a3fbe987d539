/* Enfilade's rasterizer: triangles in, pixels out, the same on every machine.
 *
 * Make meshes and textures once, then call ras_render() with a list of draws for each frame.
 * Start every struct of options from its defaults function: later releases add fields.
 *
 * A colour is 0xAARRGGBB in a uint32_t, with alpha not premultiplied. Pixel (0, 0) is the top left
 * one, and texture coordinate (0, 0) the top left corner. Matrices are row-major and act on
 * columns. In clip space a point is seen if -w <= x, y <= w and 0 <= z <= w, with y up. Its depth
 * is z / w: 1 at the near plane and 0 at the far plane, which spends a float's precision where it
 * is needed.
 */
#ifndef ENFILADE_RASTER_H
#define ENFILADE_RASTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The most pixels along a side of a frame or a texture. */
#define RAS_MAX_SIZE 16384
/* The most threads in a pool. */
#define RAS_MAX_THREADS 256
/* The samples in each pixel of a smooth frame, and how far from its centre along x and y. */
#define RAS_SMOOTH_SAMPLES 4
#define RAS_SAMPLE_REACH 0.375
/* The most triangles in a cluster. */
#define RAS_CLUSTER_TRIANGLES 128

/* What a call that can fail returns. */
typedef enum ras_status {
    RAS_OK,
    RAS_ERROR_MEMORY,
    RAS_ERROR_ARGUMENT,
    RAS_ERROR_SIZE,
    RAS_ERROR_INDEX,
    RAS_ERROR_ISA,
    RAS_ERROR_THREAD,
} ras_status;

/* A status in words. */
const char *ras_status_message(ras_status status);

/* The pixels with x0 <= x < x1 and y0 <= y < y1. */
typedef struct ras_rect {
    int32_t x0, y0, x1, y1;
} ras_rect;

/* ---- Threads ---- */

/* Worker threads. One caller at a time may use a pool. */
typedef struct ras_pool ras_pool;

/* One of the jobs given to a pool. `worker` is below the pool's thread count. */
typedef void ras_job(void *data, uint32_t index, uint32_t worker);

/* Makes a pool of `threads`, the caller included; 0 is one for each CPU the process may use. */
ras_status ras_pool_create(uint32_t threads, ras_pool **pool);
/* Ends the threads. Like every destroy function here, it takes NULL. */
void ras_pool_destroy(ras_pool *pool);
/* The number of threads; 1 for a NULL pool. */
uint32_t ras_pool_threads(const ras_pool *pool);
/* Runs jobs 0 to count - 1, in any order, and waits. A NULL pool runs them in the caller. */
void ras_pool_run(ras_pool *pool, uint32_t count, ras_job *job, void *data);

/* ---- Textures ---- */

/* An image with its mipmaps and the way to sample it. It never changes, so threads may share it. */
typedef struct ras_texture ras_texture;

/* How texels are weighted. MIPMAP is bilinear in the nearest level. */
typedef enum ras_filter {
    RAS_FILTER_TRILINEAR,
    RAS_FILTER_MIPMAP,
    RAS_FILTER_BILINEAR,
    RAS_FILTER_NEAREST,
} ras_filter;

/* What coordinates beyond 0 to 1 mean. */
typedef enum ras_wrap { RAS_WRAP_REPEAT, RAS_WRAP_CLAMP, RAS_WRAP_MIRROR } ras_wrap;

/* What a texture is made from. Its sides need not be powers of two. */
typedef struct ras_texture_options {
    int32_t width, height;
    const uint32_t *pixels; /* width x height colours, top row first; they are copied */
    ras_filter filter;
    ras_wrap wrap_u, wrap_v;
} ras_texture_options;

/* Trilinear and repeating. */
ras_texture_options ras_texture_defaults(void);
/* Makes a texture. */
ras_status ras_texture_create(const ras_texture_options *options, ras_texture **texture);
/* Frees a texture. */
void ras_texture_destroy(ras_texture *texture);
/* One row of the pixels that a texture was made from. It lives as long as the texture. */
const uint32_t *ras_texture_row(const ras_texture *texture, int32_t y);
/* The memory that a texture takes. */
size_t ras_texture_bytes(const ras_texture *texture);

/* ---- Meshes ---- */

/* Triangles or lines, cut into small clusters. It never changes, so threads may share it. */
typedef struct ras_mesh ras_mesh;

/* What the indices of a mesh describe. A line takes all but its depth from its first vertex. */
typedef enum ras_topology { RAS_TRIANGLES, RAS_LINES } ras_topology;

/* What a mesh is made from. All is copied. Primitives that are not finite are left out. */
typedef struct ras_mesh_options {
    ras_topology topology;
    uint32_t vertex_count, primitive_count;
    const uint32_t *indices; /* three for each triangle, two for each line */
    const float *positions;  /* x, y, z */
    const float *normals;    /* x, y, z; or NULL to light each triangle as flat */
    const float *uvs;        /* u, v of the texture; or NULL */
    const float *light_uvs;  /* u, v of the light map; or NULL */
    const uint32_t *colors;  /* or NULL */
} ras_mesh_options;

/* A box with its sides along the axes. */
typedef struct ras_box {
    float min[3], max[3];
} ras_box;

/* Triangles, with no attributes. */
ras_mesh_options ras_mesh_defaults(void);
/* Makes a mesh. */
ras_status ras_mesh_create(const ras_mesh_options *options, ras_mesh **mesh);
/* Frees a mesh. */
void ras_mesh_destroy(ras_mesh *mesh);
/* The number of clusters. Those with near numbers tend to lie near each other. */
uint32_t ras_mesh_cluster_count(const ras_mesh *mesh);
/* The bounds of a cluster. */
ras_box ras_mesh_cluster_box(const ras_mesh *mesh, uint32_t cluster);
/* The number of triangles in a cluster. */
uint32_t ras_mesh_cluster_size(const ras_mesh *mesh, uint32_t cluster);
/* Writes the corners of a cluster's triangles, and returns how many triangles there are. */
uint32_t ras_mesh_cluster_triangles(const ras_mesh *mesh, uint32_t cluster,
                                    float corners[RAS_CLUSTER_TRIANGLES][3][3]);

/* ---- Masks ---- */

/* One bit for each sample of a frame: where a draw may show. It gives a portal its shape. */
typedef struct ras_mask ras_mask;

/* Makes a mask, with no pixel set, for frames of this size. */
ras_status ras_mask_create(int32_t width, int32_t height, ras_mask **mask);
/* Frees a mask. */
void ras_mask_destroy(ras_mask *mask);
/* Unsets every pixel. */
void ras_mask_clear(ras_mask *mask);
/* Sets just the samples that this mesh would cover, seen from either side. */
void ras_mask_add(ras_mask *mask, const ras_mesh *mesh, const float clip_from_model[16]);
/* Unsets the pixels that `other`, a mask of the same size, does not have. */
ras_status ras_mask_intersect(ras_mask *mask, const ras_mask *other);

/* ---- Light ---- */

/* A directional light comes from infinitely far; a spot is a point light with a cone. */
typedef enum ras_light_kind {
    RAS_LIGHT_DIRECTIONAL,
    RAS_LIGHT_POINT,
    RAS_LIGHT_SPOT
} ras_light_kind;

/* A diffuse light, in world space. */
typedef struct ras_light {
    ras_light_kind kind;
    float color[3]; /* linear red, green and blue; 1 shows a surface in its own colour */
    float position[3];
    float direction[3];         /* the unit vector along which it shines */
    float range;                /* the distance at which a point or spot has half its strength */
    float cos_inner, cos_outer; /* a spot fades between the cones with these cosines */
} ras_light;

/* A white directional light that shines down. */
ras_light ras_light_defaults(void);

/* The light on a draw, worked out for each pixel. It has no shadows and no highlights. */
typedef struct ras_lighting {
    float sky[3], ground[3]; /* ambient light on surfaces that face up (+y) and down */
    float eye[3];            /* only tells which side of a triangle is the one seen */
    const ras_light *lights;
    uint32_t light_count;
} ras_lighting;

/* White ambient light alone. */
ras_lighting ras_lighting_defaults(void);

/* ---- Baked light ---- */

/* Where the triangles of one mesh find their baked light: each in a light map, or at three
 * vertices. It never changes, so threads and any number of instances may share it. */
typedef struct ras_light_layout ras_light_layout;

/* The steps to a texel in which a place in a light map is counted, from the first one's centre. */
#define RAS_LIGHT_STEPS 32
/* The most texels along a side of a light map. */
#define RAS_MAX_LIGHT_SIZE 2048

/* What a layout is made from. All is copied. Triangles are in the order of the mesh's indices. */
typedef struct ras_light_layout_options {
    const ras_mesh *mesh;    /* of triangles; the layout serves only this, or one made alike */
    uint32_t triangle_count; /* all that the mesh was made from */
    int32_t width, height;   /* of the light map; 0 if there is none */
    uint32_t vertex_count;   /* these need not be the mesh's vertices */
    const uint8_t *mapped;   /* for each triangle, whether it lies in the map */
    /* Three for each triangle: x | y << 16 in the map, short of its last column and row, or else
     * the number of a vertex. */
    const uint32_t *corners;
} ras_light_layout_options;

/* No map, and no vertices. */
ras_light_layout_options ras_light_layout_defaults(void);
/* Makes a layout. A corner beyond the map or the vertices is RAS_ERROR_INDEX. */
ras_status ras_light_layout_create(const ras_light_layout_options *options,
                                   ras_light_layout **layout);
/* Frees a layout. */
void ras_light_layout_destroy(ras_light_layout *layout);

/* The baked light on one instance. A sample multiplies the surface's colour, as `scale` times its
 * channels over 255. The draw's lighting, if it has any, adds to the square of that. */
typedef struct ras_baked_light {
    const ras_light_layout *layout;
    /* The map's rows and then the vertices, as 0x00RRGGBB. The front is the side from which a
     * triangle's corners run anticlockwise in its mesh. The two may be the same, but not NULL. */
    const uint32_t *front, *back;
    float scale; /* from 0 to 4 */
} ras_baked_light;

/* ---- Draws ---- */

/* Which triangles are dropped. The front is the side from which the corners run anticlockwise. */
typedef enum ras_cull { RAS_CULL_NONE, RAS_CULL_BACK, RAS_CULL_FRONT } ras_cull;

/* What alpha does. Blended surfaces are sorted at each pixel, and write no depth. */
typedef enum ras_alpha { RAS_ALPHA_OPAQUE, RAS_ALPHA_TEST, RAS_ALPHA_BLEND } ras_alpha;

/* A picture that lies in a rectangle of the frame. */
typedef struct ras_backdrop {
    const uint32_t *pixels; /* the one at the rectangle's top left corner */
    size_t stride;          /* pixels from one row to the next */
    ras_rect rect;
    /* Whether it comes from a frame with `keep_samples`: four colours to a pixel, which `stride`
     * counts. Only a frame of four samples can show it. */
    bool has_samples;
} ras_backdrop;

/* One mesh, placed and coloured: color x texture x light map x vertex colour x light. */
typedef struct ras_draw { /* NOLINT(*.Padding): a released struct grows only at its end */
    const ras_mesh *mesh;
    uint32_t first_cluster, cluster_count; /* the part to draw; cut off at the mesh's end */
    float clip_from_model[16];
    ras_rect scissor;
    const ras_mask *mask; /* or NULL */
    ras_cull cull;
    uint32_t color;
    const ras_texture *texture;   /* or NULL */
    const ras_texture *light_map; /* or NULL */
    ras_alpha alpha;
    bool wireframe;
    uint8_t alpha_cutoff;         /* RAS_ALPHA_TEST keeps pixels with at least this alpha */
    const ras_lighting *lighting; /* or NULL */
    float world_from_model[12];   /* three rows; only lighting reads it */
    const ras_backdrop *backdrop; /* if not NULL, the mesh is a window on it, and shows only it */
    /* Triangles are cut away where the dot product of this and (x, y, z, w), in clip space, is
     * negative. All 0 cuts nothing. */
    float clip_plane[4];
    /* Sets up the depths of long triangles in doubles. In floats, a thin one that reaches far out
     * of the frame can be a hundredth off, which shows where two surfaces nearly coincide. */
    bool fine_depths;
    const ras_baked_light *baked; /* or NULL */
} ras_draw;

/* The whole mesh, white, opaque, unlit, seen from both sides, with identity matrices. */
ras_draw ras_draw_defaults(const ras_mesh *mesh);

/* Writes the matrix of an eye that looks along -z. `focal` is 1 / tan(vertical field / 2). */
void ras_perspective(float focal, float aspect, float near_distance, float far_distance,
                     float clip_from_eye[16]);

/* ---- Frames ---- */

/* The working memory of the rasterizer. One caller at a time may use a context. */
typedef struct ras_context ras_context;

/* A set of kernels. None changes a pixel. */
typedef enum ras_isa {
    RAS_ISA_BEST,
    RAS_ISA_SCALAR,
    RAS_ISA_SSE2,
    RAS_ISA_AVX2,
    RAS_ISA_AVX512,
    RAS_ISA_NEON,
} ras_isa;

/* Where a frame goes. */
typedef struct ras_frame {
    int32_t width, height;
    uint32_t *pixels; /* written with alpha 0xff */
    float *depths;    /* or NULL; receives the depth of the nearest surface that is not blended */
    size_t stride;    /* elements from one row to the next, in both buffers */
    ras_rect region;  /* no pixel outside it is written */
    uint32_t background;
    bool occlusion;   /* skip clusters that lie behind what is drawn; never changes a pixel */
    uint32_t samples; /* of coverage and depth in each pixel: 1, or 4 to smooth edges; 0 is 1 */
    /* With four samples, `pixels` receives the four colours of each pixel side by side, not their
     * mean, and `stride` is at least 4 x width. It is for a backdrop, whose rim is then exact. */
    bool keep_samples;
    /* Or NULL; receives the draw that gives each pixel its depth, counted from 1, or 0 for none.
     * Its rows are `stride` apart too. */
    uint32_t *draw_numbers;
} ras_frame;

/* What the last frame took. */
typedef struct ras_statistics {
    uint64_t clusters;  /* those whose bounds met their scissor, and that were not occluded */
    uint64_t triangles; /* the triangles of those clusters, before back-face tests */
} ras_statistics;

/* Whether this build and this CPU have an instruction set. */
bool ras_isa_available(ras_isa isa);
/* Makes a context. The pool, which may be NULL, must outlive it. */
ras_status ras_context_create(ras_pool *pool, ras_isa isa, ras_context **context);
/* Frees a context. */
void ras_context_destroy(ras_context *context);
/* The instruction set in use; never RAS_ISA_BEST. */
ras_isa ras_context_isa(const ras_context *context);

/* A whole frame with packed rows, on black, with occlusion culling. */
ras_frame ras_frame_defaults(uint32_t *pixels, int32_t width, int32_t height);
/* Draws a frame. The rasterizer picks its own order of work: a draw's place in the list matters
 * only where two depths are equal, and there the later draw lies in front. */
ras_status ras_render(ras_context *context, const ras_frame *frame, const ras_draw *draws,
                      size_t draw_count);
/* The counts of the last frame. They are the same for every instruction set and thread count. */
ras_statistics ras_context_statistics(const ras_context *context);

#ifdef __cplusplus
}
#endif

#endif
