/* Random layered depth images and views of them, made with no scene and no test library. */
#ifndef TESTS_IMPOSTOR_RELIEF_H
#define TESTS_IMPOSTOR_RELIEF_H

#include "impostor/splat.h"

/* The image's camera is at the origin and looks along -z, through a window 2 m wide and 2 m away.
 */
enum { RELIEF_SIDE = 128 };

typedef uint32_t random_source(uint32_t limit);

/* Up to `layers` of flat patches at well separated depths. Every sample has a colour of its own. */
depth_image *make_relief(uint32_t layers, random_source *below);

view look_from(enf_camera camera, int32_t width, int32_t height);

/* A picture whose spans are whole rows. Free its pixels and its spans. */
splat_picture make_picture(int32_t width, int32_t height);
void free_picture(const splat_picture *picture);

#endif
