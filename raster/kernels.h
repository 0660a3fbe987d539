/* What the kernels work on, and the table through which they are called.
 *
 * A frame is drawn tile by tile. In each, the clusters that reach it leave a depth and a triangle's
 * id at every pixel, and only then is each pixel shaded, once (Burns and Hunt, 2013).
 */
#ifndef RASTER_KERNELS_H
#define RASTER_KERNELS_H

#include "baked.h"
#include "blocks.h"
#include "triangle.h"

#include <stdalign.h>

enum {
    TILE_PIXELS = TILE_SIZE * TILE_SIZE,
    /* A tile is stored as upright strips, so that 4, 8 or 16 neighbours in memory are a compact
     * stamp of 4x1, 4x2 or 4x4 pixels. */
    STRIP_WIDTH = CELL_SIZE,
    WIDEST_LANES = 16,
    /* An id is an item's number, counted from 1, and then the triangle's within the cluster. So ids
     * run in the order of the draws, whichever are culled. 0 is the background. */
    ID_TRIANGLE_BITS = 7,
    MOST_ITEMS = INT32_MAX >> ID_TRIANGLE_BITS,
};

#define OPAQUE_ALPHA 0xff000000U
/* A shorter normal is not stretched to unit length; this keeps the division finite. */
#define LEAST_SQUARED_LENGTH 1e-30f

/* Both coordinates are relative to the tile. */
static inline int32_t tile_offset(int32_t x, int32_t y)
{
    return (x & -STRIP_WIDTH) * TILE_SIZE + y * STRIP_WIDTH + (x & (STRIP_WIDTH - 1));
}

static inline ras_rect grown_to_strips(ras_rect rect)
{
    return (ras_rect){rect.x0 & -STRIP_WIDTH, rect.y0 & -STRIP_WIDTH,
                      (rect.x1 + STRIP_WIDTH - 1) & -STRIP_WIDTH,
                      (rect.y1 + STRIP_WIDTH - 1) & -STRIP_WIDTH};
}

/* A draw, with what follows from it for this frame. */
typedef struct {
    const ras_draw *draw;
    projection view;
    float normal_matrix[3][3];              /* right up to scale and sign */
    const ras_texture *texture, *light_map; /* NULL if the mesh lacks their coordinates */
    placed_light baked;
    ras_rect scissor;
    bool flat;  /* every pixel has the draw's colour */
    bool plain; /* opaque and with no mask: depth alone decides where it shows */
} placed_draw;

/* Triangles of a few pixels, a vector at a time: the fields of `triangle`, narrowed. With four
 * samples, `edge` keeps its subpixel bits. */
typedef struct {
    alignas(CACHE_LINE) int32_t edge[3][WIDEST_LANES];
    int32_t steps[3][WIDEST_LANES]; /* step_x in the low 16 bits, step_y in the high */
    float depth[WIDEST_LANES], depth_x[WIDEST_LANES], depth_y[WIDEST_LANES];
    int32_t id[WIDEST_LANES];
    int32_t low[WIDEST_LANES], high[WIDEST_LANES]; /* the box's corners, packed like the steps */
} small_triangles;

/* What is left of a cluster after set-up. */
typedef struct {
    small_triangles *small;
    triangle *large;
    uint32_t small_count, large_count;
} triangle_list;

/* One cluster of one draw. */
typedef struct {
    const placed_draw *placed;
    const mesh_cluster *cluster;
    ras_rect rect; /* nothing of it is drawn outside this */
    float nearest; /* and its depths are capped to this, so culling by the two is exact */
    int32_t first_id;
    uint32_t flat_color; /* the draw's, kept here to save a look-up */
    bool flat;
    bool blended;
    uint16_t triangle_count; /* likewise, and still good once the mesh is gone */
} draw_item;

/* The padding keeps like elements of the arrays from competing for one set of the cache. */
typedef struct {
    alignas(CACHE_LINE) float depth[TILE_PIXELS + 5 * WIDEST_LANES];
    int32_t id[TILE_PIXELS + 5 * WIDEST_LANES];
    uint32_t color[TILE_PIXELS + 5 * WIDEST_LANES];
} tile_layer;

typedef struct sample_buffer sample_buffer;

typedef struct {
    tile_layer settled; /* the opaque surfaces, and the blended ones that are done */
    tile_layer peeled;  /* the farthest blended surface in front of those */
    block_table blocks;
    triangle_queue queue;
    int32_t x, y; /* of its first pixel in the frame */
    /* For each block: its one colour, which is then not in `settled`; or 0. Only the
     * vector kernels keep this. */
    uint32_t plain_color[GRID_SQUARES];
    const draw_item *items;
    sample_buffer *samples; /* takes the place of all but the settled colours in a smooth frame */
} tile_buffer;

static inline const draw_item *item_of_id(const tile_buffer *tile, int32_t id)
{
    return &tile->items[(id >> ID_TRIANGLE_BITS) - 1];
}

/* What a pass over a blended cluster found. */
typedef enum {
    PEEL_NOTHING,   /* no fragment in front of the settled layer */
    PEEL_FOUND,     /* some */
    PEEL_CONTESTED, /* and one of them met another: a further pass is needed */
} peel_result;

/* Rectangles are relative to the tile, and not empty. Those of `hidden`, `shade` and `blend` have
 * sides on multiples of STRIP_WIDTH. */
typedef struct {
    /* Gives items of one draw, whose clusters follow one another, their `rect` and `nearest`. */
    void (*bound)(const placed_draw *placed, draw_item *items, uint32_t count);
    /* Transforms a cluster and fills `list`, whose arrays have room for the worst case. */
    void (*set_up)(const draw_item *item, triangle_list *list);
    /* Makes every settled pixel the background. */
    void (*clear)(tile_buffer *tile);
    /* Whether every settled pixel of `rect` is nearer than `depth`. */
    bool (*hidden)(tile_buffer *tile, ras_rect rect, float depth);
    /* Draws depths and ids into the settled layer. */
    void (*draw)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                 ras_rect rect);
    /* Does what `draw` has put off, once the last opaque item is drawn. NULL if nothing ever is. */
    void (*finish)(tile_buffer *tile);
    /* Draws depths and ids into the peeled layer (Everitt, 2001). */
    peel_result (*peel)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                        ras_rect rect);
    /* Blends a flat item's colour onto the settled one, once for each of its triangles that lies in
     * front. They must have ids of their own and bounded planes. NULL if there is only peeling. */
    void (*tint)(tile_buffer *tile, const draw_item *item, const triangle_list *list,
                 ras_rect rect);
    /* Turns the settled layer's ids into opaque colours. */
    void (*shade)(tile_buffer *tile, ras_rect rect, uint32_t background);
    /* Shades the peeled layer, blends it onto the settled one, and empties it. */
    void (*blend)(tile_buffer *tile, ras_rect rect);
    /* Only for four samples: gives each settled pixel the mean of their colours. */
    void (*resolve)(tile_buffer *tile);
    /* Writes out the depth and id of every settled pixel or sample. NULL if they always are. */
    void (*split)(tile_buffer *tile);
    /* Writes the settled colours to the frame. NULL if they can simply be copied. */
    void (*write)(const tile_buffer *tile, ras_rect area, uint32_t *pixels, size_t stride);
} kernel_table;

/* For one sample in a pixel, and for four. */
extern const kernel_table raster_kernels_scalar, raster_kernels_sse2, raster_kernels_avx2,
    raster_kernels_avx512, raster_kernels_neon;
extern const kernel_table raster_sample_kernels_scalar, raster_sample_kernels_sse2,
    raster_sample_kernels_avx2, raster_sample_kernels_avx512, raster_sample_kernels_neon;

/* Lies in front of every real depth. */
#define BEFORE_ALL_DEPTHS 2.0f

#endif
