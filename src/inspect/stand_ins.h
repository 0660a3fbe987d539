/* The images that stood in for portals in a renderer's last frame, and their samples. Reading them
 * does not move the walk on, and changes no later pixel. */
#ifndef INSPECT_STAND_INS_H
#define INSPECT_STAND_INS_H

#include "frame/renderer.h"

typedef ARRAY(stand_in) stand_in_list;

/* Replaces a list with those of the methods texture, warp and ldi, in the search's order. They
 * last until the renderer next draws or prefetches. */
bool stand_ins_list(enf_renderer *renderer, stand_in_list *list, enf_error *error);

/* A sheet is known by the ways in which it is walked: its number is a sum of these. */
enum { SHEET_LEFTWARD = 1, SHEET_UPWARD = 2, SHEET_KINDS = 4 };

typedef struct {
    int32_t column, row, disparity;
    uint32_t color; /* opaque */
    uint32_t layer; /* 0 is the front */
    uint32_t sheet;
} listed_sample;

typedef ARRAY(listed_sample) sample_list;

/* Replaces a list with an image's samples, in the order in which they are splatted for a view.
 * False if memory ran out. */
bool samples_list(sample_list *list, const depth_image *image, const view *eye, bool clipping);

/* Gives a sample its colour, or 0 to leave it out. `image` counts a stand-in's images. */
typedef struct {
    uint32_t (*color)(const void *data, uint32_t image, const listed_sample *sample);
    const void *data;
} sample_dye;

/* Splats a stand-in's images as the frame did, but in other colours, and fills no hole. The picture
 * is of its rectangle, and 0 where no sample fell. Free its pixels whatever this returns, which is
 * false if memory ran out. */
bool stand_in_splat(enf_renderer *renderer, const stand_in *image, sample_dye dye,
                    enf_image *picture);

#endif
