/* From visible parts to the rasterizer's draws. */
#ifndef FRAME_DRAW_LIST_H
#define FRAME_DRAW_LIST_H

#include "visibility/visibility.h"

typedef struct {
    ARRAY(ras_draw) draws;
    ras_lighting *lighting; /* one for each cell, which the draws point to */
} draw_list;

bool draw_list_init(draw_list *list, const enf_scene *scene);
void draw_list_free(draw_list *list);

/* Replaces the draws with one for each visible part. False if memory ran out. */
bool draw_list_fill(draw_list *list, const visibility *seen, const enf_frame_options *options);

#endif
