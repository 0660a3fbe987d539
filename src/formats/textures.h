/* The textures of a model. A reader asks for them one by one, and then has all their images decoded
 * at once, in parallel and once each. */
#ifndef FORMATS_TEXTURES_H
#define FORMATS_TEXTURES_H

#include "formats/reader.h"

/* An image inside a model file. Its bytes must last until textures_decode(). */
typedef struct {
    const uint8_t *bytes;
    size_t size;
    uint32_t width, height; /* 0 for an encoded image; else the bytes are blue, green, red, alpha */
} embedded_image;

typedef struct {
    uint32_t image; /* or NO_INDEX for white */
    uint32_t mask;  /* an image that gives the alpha, or NO_INDEX */
    ras_filter filter;
    ras_wrap wrap_u, wrap_v;
    bool mask_is_color; /* so its grey never stands for alpha */
} texture_recipe;

/* Start with all zero but the graph, which has no textures yet. */
typedef struct {
    scene_graph *graph;
    ARRAY(struct queued_image) images;
    ARRAY(texture_recipe) recipes; /* one for each texture of the graph */
} texture_queue;

/* Each function that returns a bool returns false if memory ran out. */

/* Queues the file that `name` means inside the file at `referrer`. A missing one is a warning, and
 * gives NO_INDEX. */
bool textures_queue_file(texture_queue *queue, const char *referrer, const char *name,
                         uint32_t *image);
bool textures_queue_embedded(texture_queue *queue, const char *name, embedded_image embedded,
                             uint32_t *image);

/* Finds or adds the graph's texture for a recipe. One with no image at all gives NO_INDEX. */
bool textures_request(texture_queue *queue, texture_recipe recipe, uint32_t *texture);

/* Fills in the graph's textures. A damaged image is a warning, and its materials become plain. */
bool textures_decode(texture_queue *queue, const read_context *context);

/* For formats that do not say what alpha means: makes each material blended, cut out or opaque, by
 * the alpha of its colour and of its decoded texture. */
void textures_infer_alpha(scene_graph *graph);

void textures_free(texture_queue *queue);

#endif
