/* Baking a whole scene, and reading its light as a frame would. */
#ifndef TESTS_LIGHT_METER_H
#define TESTS_LIGHT_METER_H

#include "light/bake.h"
#include "tests/partition/sketch.h"

typedef struct {
    enf_scene *scene;
    bake_job *job;
    baked_cell *cells;
} light_meter;

/* Draft, by daylight and with lamps. */
bake_options draft_options(void);
/* Draft, with no light but the scene's own. */
bake_options dark_options(void);

/* It takes the scene over. */
light_meter bake_whole(enf_scene *scene, bake_options options, uint32_t threads);
void free_meter(light_meter *meter);

/* The light at a point of a surface, on the side that faces a direction. */
vec3 light_at(const light_meter *meter, vec3 point, vec3 facing);
/* The mean of its green over a parallelogram, on the side from which its sides run anticlockwise.
 */
double mean_light(const light_meter *meter, vec3 corner, vec3 across, vec3 along);
uint64_t hash_cell(const baked_cell *cell);

/* Paints all that is opaque a light grey. */
void paint_grey(sketch *plan);

/* A parallelogram, likewise. Returns its material. */
graph_material *add_panel(scene_graph *graph, vec3 corner, vec3 across, vec3 along, uint32_t color);
void add_bulb(scene_graph *graph, uint32_t parent, vec3 position, double strength, double range);

#define GREY 0xffd0d0d0U
#define UP ((vec3){0, 1, 0})
#define ASSERT_WITHIN(value, expected, share) \
    ck_assert_double_eq_tol(value, expected, (share) * (expected))

Suite *ray_suite(void);
Suite *closed_form_suite(void);
Suite *room_suite(void);
Suite *look_suite(void);
Suite *job_suite(void);

#endif
