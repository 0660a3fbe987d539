/* What the tests of portal images share. */
#ifndef TESTS_IMPOSTOR_SUITES_H
#define TESTS_IMPOSTOR_SUITES_H

#include "tests/core/rooms.h"

enum { WIDTH = 240, HEIGHT = 180, EAST = 270, WEST = 90 };

#define RED 0xffff0000U
#define GREEN 0xff00ff00U
#define BLUE 0xff0000ffU

/* Three rooms in a row, with their doors in line at x = 6 and 12, z = 2 to 4. The second holds a
 * red box and the third a green one. More may be added to the plan before it is opened. */
building *raise_enfilade(void);
studio open_enfilade(building *plan);

/* On the line of the doors, this far before the first, looking through it. */
enf_camera before_door(double metres);

/* The share of pixels that differ by more than 24 levels between a method's picture, as the next
 * step of the studio's walk, and the exact one. Leaves the former in the studio. */
double share_wrong(studio *place, enf_camera camera, enf_method method);
double share_different(const enf_image *a, const enf_image *b);
enf_image copy_image(const enf_image *image);

Suite *warp_suite(void);
Suite *texture_suite(void);
Suite *frame_suite(void);
Suite *automatic_suite(void);

#endif
