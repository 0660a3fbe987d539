/* The rig is all that gives light: the sky, the sun, the file's lights and the lamps that rooms are
 * given, and for each room, which of them can reach it and through which windows. */
#ifndef LIGHT_RIG_H
#define LIGHT_RIG_H

#include "light/air.h"
#include "light/crew.h"

/* The most that one room takes account of. */
enum { MOST_WINDOWS = 24 };

typedef struct {
    ras_light light;
    uint32_t room;       /* NO_INDEX for all */
    float radius;        /* in metres; for a directional light, at a distance of one */
    bool counts_for_lit; /* it shines in `lit` too, in the rooms whose own it is */
    bool is_added;
    float strength; /* times its colour */
} rig_lamp;

typedef struct {
    triple corner, sides[2], outward;
    float area;
    float gain; /* how many times brighter the sky is through it */
} rig_window;

/* A room's own lamp or window, or a neighbour's. */
typedef struct {
    uint32_t number;
    const stage_portal *through; /* NULL for its own */
    bool has_other_ways;
} rig_source;

typedef ARRAY(rig_source) source_list;

typedef struct {
    room_air air;
    ARRAY(rig_lamp) added;
    source_list lamps, windows;
} rig_room;

typedef struct {
    const ray_tracer *tracer;
    triple sky, ground; /* what a ray that leaves the stage sees above and below */
    ARRAY(rig_lamp) lamps;
    ARRAY(rig_window) windows;
    rig_room *rooms;
} light_rig;

static inline triple rig_lamp_color(const rig_lamp *lamp)
{
    return triple_scale(triple_of(lamp->light.color), lamp->strength);
}

/* Leaves the added lamps' strengths at 0. False if memory ran out or it was cancelled; free it
 * either way. */
bool rig_build(light_rig *rig, const ray_tracer *tracer, bake_crew *crew, double share);
void rig_free(light_rig *rig);

/* Fills a room's `added` from its `air`. False if memory ran out. */
bool rig_hang_lamps(const ray_tracer *tracer, uint32_t number, rig_room *room);

#endif
