/* The best that an image can do for one subject in one frame: the shot that it has, if that still
 * keeps within the bound, or else a new one from where the walk is heading. */
#ifndef IMPOSTOR_OFFER_H
#define IMPOSTOR_OFFER_H

#include "impostor/shot.h"

/* What the frame asks of all images. */
typedef struct {
    const enf_scene *scene;
    view eye, eye_before;
    uint64_t walk; /* its number, from 1 */
    double max_error;
    double least_distance; /* of any image */
    double pixel_cost;     /* of geometry */
} offer_terms;

/* What the walk remembers of a shot. The picture itself may or may not be in the cache. */
typedef struct {
    uint64_t walk; /* in which it was taken */
    vec3 viewpoint;
    int32_t columns, rows;
} shot_memory;

/* All that lies behind a side of a portal, or else what a box holds. */
typedef struct {
    uint32_t side; /* NO_INDEX for a box */
    box3 box;      /* for a side, the scene's */
    ras_rect seen;
    double triangles; /* of a box, all; of a side, those within `seen` */
    double cost;      /* in each frame, without this image */
    shot_memory *memory;
} subject;

typedef struct {
    shot taken;
    double error;
    double saving; /* in each frame that it serves */
    double outlay; /* for making it; 0 if the walk has paid already */
    double gain;   /* the saving, less a frame's share of the outlay */
} offer;

/* False if no image would gain anything. */
bool offer_make(offer *made, const subject *thing, const offer_terms *terms);

static inline double rect_area(ras_rect rect)
{
    return (double)(rect.x1 - rect.x0) * (rect.y1 - rect.y0);
}

#endif
