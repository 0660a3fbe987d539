/* Bare buildings for the partitioner: boxes and panels with no cells, no names and no portals. */
#ifndef TESTS_PARTITION_SKETCH_H
#define TESTS_PARTITION_SKETCH_H

#include "tests/core/rooms.h"

#define GLASS 0x400000ffU

typedef struct {
    scene_graph graph;
    uint32_t group;   /* holds everything, so that a test can turn it */
    double thickness; /* of walls; it may be 0 */
} sketch;

/* An opening in a wall, from `start` metres along it. */
typedef struct {
    double start, width, sill, head;
} wall_hole;

#define DOORWAY(start) ((wall_hole){start, 0.9, 0, 2.05})
#define WINDOW(start) ((wall_hole){start, 1.2, 0.9, 2.1})
#define NO_HOLE ((wall_hole){0})

sketch begin_sketch(double thickness);
/* In a colour of its own, and opaque. Returns the node. */
uint32_t sketch_box(sketch *plan, box3 box);
/* From one point of a floor to another, and 2.6 m high. */
void sketch_wall(sketch *plan, vec3 from, vec3 to, wall_hole hole);

/* A storey from (0, y, 0) to (8, y + 2.6, 4), with no floor or ceiling: two rooms, a doorway
 * between them at x = 4 and z = 1.5 to 2.4, a window in the first, and a crate in each. */
void sketch_two_rooms(sketch *plan, double y, wall_hole doorway);
/* The same on the ground, with floor and ceiling. */
sketch sketch_flat(double thickness, wall_hole doorway);

enf_scene *find_rooms(sketch *plan, uint32_t threads);

/* Compares `portals` with `frustum` from seeded random views in and around the rooms, with the
 * doors shut and open: at most 0.02% of pixels differ on average, and 0.2% in any view. */
void assert_nothing_is_lost(studio *place, uint32_t views);
double percent_lost(studio *place, enf_camera camera);

/* The portal whose middle is nearest to a point, and how far that is. */
uint32_t nearest_portal(const enf_scene *scene, vec3 point, double *distance);

Suite *shape_suite(void);
Suite *door_suite(void);
Suite *model_suite(void);

#endif
