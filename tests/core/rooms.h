/* Small sealed buildings for tests: square rooms on a grid, with thin walls and doors between. */
#ifndef TESTS_CORE_ROOMS_H
#define TESTS_CORE_ROOMS_H

#include "scene/scene.h"
#include "tests/support/support.h"

/* Room (column, row) spans ROOM x ROOM metres from (column ROOM, 0, row ROOM). A wall has three
 * bays, each solid or with a door DOOR_HEIGHT high, as the bits of a number say. */
enum { ROOM = 6, BAYS = 3, BAY = ROOM / BAYS, DOOR_HEIGHT = 2, ROOM_HEIGHT = 3, MOST_ROOMS = 30 };
enum { FIRST_BAY = 1, MIDDLE_BAY = 2, LAST_BAY = 4, ALL_BAYS = 7 };

typedef struct {
    int columns, rows;
    /* The doors in the walls at each room's greater x and greater z. */
    uint8_t east[MOST_ROOMS][MOST_ROOMS], south[MOST_ROOMS][MOST_ROOMS]; /* [column][row] */
    scene_graph graph;
    uint32_t cells[MOST_ROOMS][MOST_ROOMS];
} building;

/* Adds the rooms and their portals to a new graph. */
void raise_walls(building *plan);
uint32_t add_material(scene_graph *graph, uint32_t color);
/* Returns the node. */
uint32_t add_box(scene_graph *graph, uint32_t parent, box3 box, uint32_t color);
uint32_t add_portal(scene_graph *graph, uint32_t cell, uint32_t target, const vec3 *outline,
                    uint32_t count);
enf_scene *finish(scene_graph *graph);

/* A renderer, and a picture for it to draw. */
typedef struct {
    enf_scene *scene;
    enf_renderer *renderer;
    enf_frame_options options;
    enf_image image;
} studio;

/* It takes the scene over. */
studio open_studio(enf_scene *scene, int32_t width, int32_t height);
void close_studio(studio *place);
/* Draws with the studio's options and returns the hash. */
uint64_t shoot(studio *place, enf_camera camera, enf_method method);
/* Checks that no exact method changes a pixel. Leaves the picture and the counts of `portals`. */
enf_frame_statistics assert_methods_agree(studio *place, enf_camera camera);
enf_camera random_camera(box3 within);
uint32_t count_color(const studio *place, uint32_t color);

Suite *base_suite(void);
Suite *scene_suite(void);
Suite *portal_suite(void);

#endif
