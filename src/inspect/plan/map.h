/* One floor as pixels, with x to the right and z down. It is made once, and can then be painted in
 * every frame with other colours for its rooms. It keeps no pointer into the scene. */
#ifndef INSPECT_PLAN_MAP_H
#define INSPECT_PLAN_MAP_H

#include "inspect/paint.h"
#include "inspect/plan/floor.h"

typedef struct {
    vec3 corner; /* the top left one, at the floor's height */
    double pixels_per_metre;
    enf_image ink; /* walls, windows and furniture, on a clear ground */
    uint32_t
        *squares; /* what lies under each of its pixels: a cell, SQUARE_SOLID or SQUARE_OUTSIDE */
} floor_map;

/* Maps a survey's extent at one of its floors. False if memory ran out; free it in any case. */
bool map_make(floor_map *map, const building_plan *survey, uint32_t number,
              double pixels_per_metre);
void map_free(floor_map *map);

/* Between the scene and the map's pixels. Places lie on the floor. */
pixel_point map_point_of(const floor_map *map, vec3 place);
vec3 map_place_of(const floor_map *map, pixel_point point);

/* The cell shown at a place, or NO_INDEX. */
uint32_t map_cell_at(const floor_map *map, vec3 place);

/* The mean of a cell's pixels. False unless the cell is shown there. */
bool map_middle_of_cell(const floor_map *map, uint32_t cell, pixel_point *middle);

/* The origin at which a picture shows as much of the map as fits, and always the focus. */
plan_dot map_origin_for(const floor_map *map, vec3 focus, int32_t width, int32_t height);

typedef struct {
    const uint32_t *cells; /* a colour for each */
    uint32_t cell_count;
    uint32_t outside;
} map_colors;

/* Fills all of `target`. Its first pixel shows the map's at `origin`, which may lie off the map. */
void map_paint(const floor_map *map, plan_dot origin, const map_colors *colors,
               const enf_image *target);

#endif
