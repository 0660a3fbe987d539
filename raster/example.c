/* The rasterizer on its own: a chequered floor under a glass triangle, as a PPM on standard output.
 *
 *     cc example.c $(pkg-config --cflags --libs enfilade-raster) && ./a.out > example.ppm
 */
#include "raster.h"

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 360 };

static void check(ras_status status)
{
    if (status != RAS_OK) {
        fprintf(stderr, "%s\n", ras_status_message(status));
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    ras_texture_options image = ras_texture_defaults();
    image.width = image.height = 2;
    image.pixels = (const uint32_t[]){0xffe8e0d0, 0xff504840, 0xff504840, 0xffe8e0d0};
    image.filter = RAS_FILTER_NEAREST;
    ras_texture *chequers;
    check(ras_texture_create(&image, &chequers));

    ras_mesh_options shape = ras_mesh_defaults();
    shape.vertex_count = 4;
    shape.positions = (const float[]){-4, -1, 0, 4, -1, 0, 4, -1, -8, -4, -1, -8};
    shape.uvs = (const float[]){0, 0, 8, 0, 8, 8, 0, 8};
    shape.primitive_count = 2;
    shape.indices = (const uint32_t[]){0, 1, 2, 0, 2, 3};
    ras_mesh *ground, *pane;
    check(ras_mesh_create(&shape, &ground));
    shape.vertex_count = 3;
    shape.positions = (const float[]){-1, -1, -2.5f, 1, -1, -3, 0, 1, -3};
    shape.primitive_count = 1;
    check(ras_mesh_create(&shape, &pane));

    ras_draw draws[2] = {ras_draw_defaults(ground), ras_draw_defaults(pane)};
    draws[0].texture = chequers;
    draws[1].color = 0xa0ff8000;
    draws[1].alpha = RAS_ALPHA_BLEND;
    for (size_t i = 0; i < 2; i++)
        ras_perspective(1.7f, (float)WIDTH / HEIGHT, 0.1f, 100, draws[i].clip_from_model);

    static uint32_t pixels[WIDTH * HEIGHT];
    ras_frame frame = ras_frame_defaults(pixels, WIDTH, HEIGHT);
    frame.background = 0x88aadd;
    ras_pool *pool;
    ras_context *context;
    check(ras_pool_create(0, &pool));
    check(ras_context_create(pool, RAS_ISA_BEST, &context));
    check(ras_render(context, &frame, draws, 2));

    printf("P6 %d %d 255\n", WIDTH, HEIGHT);
    for (size_t i = 0; i < sizeof pixels / sizeof *pixels; i++)
        for (int32_t shift = 16; shift >= 0; shift -= 8)
            putchar((uint8_t)(pixels[i] >> shift));

    ras_context_destroy(context);
    ras_pool_destroy(pool);
    ras_mesh_destroy(pane);
    ras_mesh_destroy(ground);
    ras_texture_destroy(chequers);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
