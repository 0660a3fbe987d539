/* What `info` tells of a scene's layered depth images: the samples in each layer, as in Figure 5 of
 * Rafferty, Aliaga, Popescu and Lastra (1998). */
#ifndef APP_LAYERS_H
#define APP_LAYERS_H

#include "app/json.h"
#include "app/walkthrough.h"

typedef struct {
    uint32_t portal, cell; /* it is seen from this cell */
    enf_layer_info info;
} side_layers;

/* Start from a zeroed one. */
typedef struct {
    side_layers *sides; /* those that have such an image */
    uint32_t side_count;
    enf_layer_info total;
} layer_census;

/* Makes every image in turn. Free the census whatever this returns. */
bool layers_count(layer_census *census, const walkthrough *walk, enf_error *error);
void layers_free(layer_census *census);

void layers_print_text(const layer_census *census);
void layers_print_json(const layer_census *census, const enf_scene *scene, json_writer *json);

#endif
