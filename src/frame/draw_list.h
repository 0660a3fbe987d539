/* From visible parts to the rasterizer's draws. */
#ifndef FRAME_DRAW_LIST_H
#define FRAME_DRAW_LIST_H

#include "visibility/visibility.h"

typedef struct {
    ras_lighting lit, on_baked;
} cell_lighting;

/* A zeroed one is empty. It follows the scene's edits by itself. */
typedef struct {
    ARRAY(ras_draw) draws;
    uint32_t part_draws;                  /* the first so many, which the last fill made */
    ARRAY(cell_lighting) lighting;        /* room for one for each cell, which the draws point to */
    uint32_t lamp_cell;                   /* that the viewer's lamp lights, or NO_INDEX */
    light_set lamp_on_lit, lamp_on_baked; /* the lamp, after that cell's own lights */
} draw_list;

/* A list starts as all zeros. */
void draw_list_free(draw_list *list);

/* Replaces the draws with one for each visible part. False if memory ran out. */
bool draw_list_fill(draw_list *list, const visibility *seen, const enf_frame_options *options);

/* Makes the draws show the shapes of things: painted light goes, and what blends is either solid or
 * absent. There must be a draw for each part, as under any shading but baked. */
void draw_list_make_solid(draw_list *list, const visibility *seen);

/* Gives a draw, whose model stands at `place`, the lights of a cell that are not in its baked
 * light. They last until the next fill. */
void draw_list_light(const draw_list *list, const enf_scene *scene, uint32_t cell,
                     const affine *place, vec3 eye, ras_draw *draw);

#endif
