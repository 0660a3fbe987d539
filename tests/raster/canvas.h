/* A small frame for the rasterizer's tests to draw on. */
#ifndef TESTS_RASTER_CANVAS_H
#define TESTS_RASTER_CANVAS_H

#include "raster/raster.h"
#include "tests/support/support.h"

enum { SIDE = 128 };

#define BLACK 0xff000000U
#define WHITE 0xffffffffU
#define RED 0xffff0000U
#define GREEN 0xff00ff00U
#define BLUE 0xff0000ffU

extern uint32_t pixels[SIDE][SIDE];
extern float depths[SIDE][SIDE];

ras_frame whole_frame(void);

/* Draws with every instruction set that there is, and checks that they agree. */
ras_statistics paint_frame(const ras_frame *frame, const ras_draw *draws, size_t count);
void paint(const ras_draw *draws, size_t count);

/* Meshes and textures last until the test's process ends. */
ras_mesh *make_mesh(const ras_mesh_options *options);
ras_mesh *make_triangles(const float *positions, uint32_t triangle_count);
ras_texture *make_texture(const uint32_t *texels, int32_t width, int32_t height, ras_filter filter,
                          ras_wrap wrap);

/* A draw whose x and y are pixels from the top left corner, and whose z is the depth. */
ras_draw in_pixels(const ras_mesh *mesh, uint32_t color);
/* A rectangle in those terms, facing front, with its texture `repeats` times over. */
ras_draw rectangle(float x0, float y0, float x1, float y1, float depth, uint32_t color,
                   float repeats);
/* A draw seen with a field of view of 90 degrees, and the near plane at 0.1. */
ras_draw in_perspective(const ras_mesh *mesh, uint32_t color);

uint32_t count_pixels(uint32_t color);

Suite *baked_suite(void);
Suite *bins_suite(void);
Suite *blocks_suite(void);
Suite *coverage_suite(void);
Suite *depth_suite(void);
Suite *limits_suite(void);
Suite *pool_suite(void);
Suite *samples_suite(void);
Suite *shading_suite(void);

#endif
