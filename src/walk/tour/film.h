/* Carrying a camera along trails, as a steady hand would. */
#ifndef WALK_TOUR_FILM_H
#define WALK_TOUR_FILM_H

#include "walk/tour/trail.h"

/* An angle that is drawn toward a goal, and neither starts nor stops with a jerk. */
typedef struct {
    double degrees, rate;
} eased_angle;

typedef struct {
    const enf_scene *scene;
    const enf_tour_options *options;
    enf_path *path;
    eased_angle yaw, pitch;
    uint64_t ticks;
} film;

/* Adds the frames of a walk along a trail, and of a look into the room at its end. False if memory
 * ran out. */
bool film_leg(film *shot, const trail *prints);

#endif
