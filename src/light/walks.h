/* Random walks from surface to surface, which begin in the rooms' air. They visit all that can be
 * seen about equally often, however finely it is modelled, and nothing that cannot.
 */
#ifndef LIGHT_WALKS_H
#define LIGHT_WALKS_H

#include "light/direct.h"

typedef enum {
    STEP_UNUSED,
    STEP_ONWARD, /* its ray met the next step */
    STEP_LOST,   /* its ray met the sky, or something that glows */
    STEP_LAST    /* it cast no ray, and took no light */
} step_kind;

typedef struct {
    triple position, reflectance;
    triple light;     /* that comes straight to it, other than from lamps */
    float lamp_light; /* times the colour of one lamp that was picked, it stands for all */
    float lit_light;  /* the luminance that `lit` gives it */
    uint32_t lamp;    /* that one, or NO_INDEX */
    uint32_t zone;    /* the nearest of its room's added lamps, or NO_INDEX */
    uint32_t room;    /* that it faces */
    uint32_t owner;   /* its prop's room */
    uint32_t patch;   /* for whoever sorts the steps */
    uint8_t kind;     /* a step_kind */
    uint8_t facing;   /* as facing_of() gives it */
    bool is_home;     /* it is in the room in which its walk began, indoors */
} walk_step;

typedef struct {
    walk_step *steps;
    uint32_t count;
    float thinning; /* how many times fewer there are than were asked for, to fit in memory */
} walk_record;

/* Which of six ways a surface faces, and above that, whether it is a back. */
enum { FACING_BACK = 8, FACING_BITS = 4 };
uint8_t facing_of(triple normal, bool is_back);

/* The room that a hit faces. `room` is that of its ray. */
uint32_t room_of_hit(const bake_stage *stage, const ray_hit *hit, triple direction, uint32_t room);

/* False if memory ran out or it was cancelled; free the steps either way. */
bool walk_rooms(walk_record *record, const light_rig *rig, float steps_per_square_metre,
                bake_crew *crew, double share);

#endif
