/* Turning the ids of split cells into colours. Each fragment is shaded once, at the centroid of its
 * samples. */
#include "smooth.h"

#include "../queue.h"

enum {
    /* A fragment is a bit for each of its samples, its triangle's number, and its first sample. */
    TRIANGLE_SHIFT = SAMPLES,
    AT_SHIFT = TRIANGLE_SHIFT + ID_TRIANGLE_BITS,
    SAMPLE_SETS = 1 << SAMPLES,
};

/* For each set of samples: their centroid, in subpixels from the pixel's centre. */
static const int32_t CENTROID_X[SAMPLE_SETS] = {0,  -32, 96, 32, -96, -64, 0,  -10,
                                                32, 0,   64, 32, -32, -32, 10, 0};
static const int32_t CENTROID_Y[SAMPLE_SETS] = {0,  -96, -32, -64, 32, -32, 0,  -32,
                                                96, 0,   32,  -10, 64, 10,  32, 0};

typedef uint32_t pixel_samples __attribute__((vector_size(SAMPLES * sizeof(uint32_t))));

ints FOR_ISA(raster_backdrop_run)(const ras_backdrop *backdrop, int32_t x, int32_t y)
{
    /* Lanes beyond the backdrop's edge read that edge; they are never shown. */
    const ras_rect rect = backdrop->rect;
    y = min_int(max_int(y, rect.y0), rect.y1 - 1);
    if (backdrop->has_samples && x >= rect.x0 && x + RUN_PIXELS <= rect.x1)
        return load_i(backdrop_sample(backdrop, x, y, 0));
    uint32_t colors[LANES];
    for (int32_t lane = 0; lane < LANES; lane++)
        colors[lane] =
            *backdrop_sample(backdrop, min_int(max_int(x + lane / SAMPLES, rect.x0), rect.x1 - 1),
                             y, lane % SAMPLES);
    return load_i(colors);
}

LANE_FUNCTION void paint_fragment(uint32_t *colors, uint32_t fragment, uint32_t color)
{
    uint32_t *pixel = colors + (fragment >> AT_SHIFT & -(uint32_t)SAMPLES);
    const pixel_samples own = (pixel_samples)(((pixel_samples){1, 2, 4, 8} & fragment) != 0);
    pixel_samples held;
    memcpy(&held, pixel, sizeof held);
    held = (held & ~own) | (color & own);
    memcpy(pixel, &held, sizeof held);
}

static void shade_fragments(fragment_queues *queues, const draw_item *item,
                            const int32_t *fragments, uint32_t count)
{
    stamp_batch batch;
    batch.count = (count + LANES - 1) / LANES;
    for (size_t i = 0; i < batch.count; i++) {
        const ints fragment = load_i(fragments + i * LANES);
        const ints at = fragment >> AT_SHIFT, set = fragment & (SAMPLE_SETS - 1);
        const ints x =
            (X_OF_SAMPLE(at) + queues->tile->x) * SUBPIXELS + look_up_16(CENTROID_X, set);
        const ints y =
            (Y_OF_SAMPLE(at) + queues->tile->y) * SUBPIXELS + look_up_16(CENTROID_Y, set);
        batch.x[i] = to_floats(x) * (1.0f / SUBPIXELS);
        batch.y[i] = to_floats(y) * (1.0f / SUBPIXELS);
        batch.id[i] = (fragment >> TRIANGLE_SHIFT & (RAS_CLUSTER_TRIANGLES - 1)) + item->first_id;
    }
    FOR_ISA(raster_shade_batch)(&queues->cache, item, &batch);
    uint32_t *colors = queues->colors;
    const int32_t alpha = queues->alpha;
    for (size_t first = 0; first < count; first += LANES) {
        uint32_t shaded[LANES];
        store_i(shaded, batch.color[first / LANES] | alpha);
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++)
            paint_fragment(colors, (uint32_t)fragments[first + lane], shaded[lane]);
    }
}

/* Each lane's fragment; or a negative value, if an earlier sample of the pixel stands for it. */
LANE_FUNCTION ints find_fragments(ints id, int32_t at)
{
    const ints own = 1 << run_sample();
    ints set = own;
#pragma GCC unroll 3
    for (int32_t other = 1; other < SAMPLES; other++) {
        const ints lanes = lane_numbers() ^ other;
        set = select_i(equal_i(id, shuffle(id, id, lanes)), set | shuffle(own, own, lanes), set);
    }
    const ints fragment = set | (id & (RAS_CLUSTER_TRIANGLES - 1)) << TRIANGLE_SHIFT |
                          (lane_numbers() + at) << AT_SHIFT;
    return fragment | -(set & (own - 1));
}

/* A cell's ids, as the clusters and the fragments that they belong to. */
typedef struct {
    ints clusters[CELL_RUNS], fragments[CELL_RUNS];
    int32_t at;
    bool has_fragments;
} cell_ids;

LANE_FUNCTION void enqueue_cell(fragment_queues *queues, const int32_t *ids, cell_ids *cell,
                                int32_t cluster, const draw_item *item)
{
    if (!cell->has_fragments)
#pragma GCC unroll 4
        for (int32_t run = 0, at = cell->at; run < CELL_RUNS; run++, at += LANES)
            cell->fragments[run] = find_fragments(load_i(ids + at), at);
    cell->has_fragments = true;
    lane_mask own[CELL_RUNS];
#pragma GCC unroll 4
    for (int32_t run = 0; run < CELL_RUNS; run++)
        own[run] = both(equal_i(cell->clusters[run], all_i(cluster)),
                        less_i(all_i(-1), cell->fragments[run]));
    enqueue(queues, item, cell->fragments, own, CELL_RUNS);
}

static void show_backdrop(const fragment_queues *queues, sample_layer *layer, int32_t first,
                          const draw_item *item)
{
    for (int32_t at = first; at < first + CELL_SAMPLES; at += LANES) {
        const ints shown = FOR_ISA(raster_backdrop_run)(item->placed->draw->backdrop,
                                                        queues->tile->x + X_OF_SAMPLE(at),
                                                        queues->tile->y + Y_OF_SAMPLE(at));
        const lane_mask own =
            equal_i(load_i(layer->id + at) & -RAS_CLUSTER_TRIANGLES, all_i(item->first_id));
        store_i(layer->color + at, select_i(own, shown | queues->alpha, load_i(layer->color + at)));
    }
}

/* One cluster after another: those of one colour are painted at once, and the others queued. */
LANE_FUNCTION void shade_cell(fragment_queues *queues, sample_layer *layer, int32_t first,
                              uint32_t background)
{
    const int32_t *ids = layer->id + first;
    uint32_t *colors = layer->color + first;
    cell_ids cell;
    cell.at = first;
    cell.has_fragments = false;
#pragma GCC unroll 4
    for (ptrdiff_t run = 0; run < CELL_RUNS; run++) {
        cell.clusters[run] = load_i(ids + run * LANES) >> ID_TRIANGLE_BITS;
        cell.fragments[run] = all_i(-1);
    }
    for (uint64_t left = UINT64_MAX; left;) {
        const int32_t id = ids[__builtin_ctzll(left)], cluster = id >> ID_TRIANGLE_BITS;
        const draw_item *item = id ? item_of_id(queues->tile, id) : NULL;
#pragma GCC unroll 4
        for (int32_t run = 0; run < CELL_RUNS; run++)
            left &=
                ~((uint64_t)mask_bits(equal_i(cell.clusters[run], all_i(cluster))) << run * LANES);
        if (!item || item->flat) {
            const ints color =
                all_i((int32_t)(item ? item->flat_color : background) | queues->alpha);
#pragma GCC unroll 4
            for (ptrdiff_t run = 0; run < CELL_RUNS; run++)
                store_i(colors + run * LANES, select_i(equal_i(cell.clusters[run], all_i(cluster)),
                                                       color, load_i(colors + run * LANES)));
        } else if (item->placed->draw->backdrop) {
            show_backdrop(queues, layer, first, item);
        } else {
            enqueue_cell(queues, layer->id, &cell, cluster, item);
        }
    }
}

void FOR_ISA(raster_smooth_shade)(const tile_buffer *tile, sample_layer *layer,
                                  const int32_t marks[TILE_CELLS], uint32_t background,
                                  uint32_t alpha)
{
    fragment_queues queues;
    begin_queues(&queues, shade_fragments, tile, layer->color, alpha);
    int32_t cells[TILE_CELLS + LANES];
    const uint32_t count = list_marked(marks, cells);
    for (uint32_t i = 0; i < count; i++)
        shade_cell(&queues, layer, cells[i] * CELL_SAMPLES, background);
    finish_queues(&queues);
}
