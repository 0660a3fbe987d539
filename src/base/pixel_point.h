/* A place in a picture. */
#ifndef BASE_PIXEL_POINT_H
#define BASE_PIXEL_POINT_H

/* In pixels from the top left corner: the first pixel's middle is (0.5, 0.5). */
typedef struct {
    double x, y;
} pixel_point;

#endif
