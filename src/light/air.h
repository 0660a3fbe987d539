/* Finding points in a room's open air. Light is followed from there, so it is never looked for in
 * a wall or a wardrobe, and lamps are hung there. */
#ifndef LIGHT_AIR_H
#define LIGHT_AIR_H

#include "light/rays.h"

typedef struct {
    triple position;
    bool is_indoors; /* in a room, with a ceiling or not; in the grounds, walled and roofed */
} air_point;

typedef struct {
    ARRAY(air_point) points;
    float area;      /* roughly that of the surfaces round them, in square metres */
    bool is_open;    /* most of it lies under the sky */
    bool is_grounds; /* it is the outside, or an open room that holds the others */
} room_air;

/* False if memory ran out; free the points either way. */
bool air_survey(const ray_tracer *tracer, uint32_t room, room_air *air);

#endif
