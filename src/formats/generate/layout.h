/* The plan that all floors of a building share. Lengths are whole centimetres, so it is exact.
 *
 * Halls stand on a grid, with courts between them. Each has a wing along x and one along z:
 *
 *     +--------+------+--------+-----+
 *     |                              |    an enfilade of state rooms
 *     |        +- ----+------ -+- ---+
 *     |  hall                             a corridor, to the next hall
 *     |        +- --+-- -+- --+--- --+
 *     |        |    |    |    |      |    chambers
 *     +- --- --+----+----+----+------+
 *
 * Rooms are listed so that each has a door to an earlier one: the first few are always a building.
 */
#ifndef GENERATE_LAYOUT_H
#define GENERATE_LAYOUT_H

#include "base/array.h"

/* Walls are thick enough to hide the painted shadows that reach out behind furniture. */
enum { WALL_CM = 40, SLAB_CM = 30, CEILING_CM = 370, STOREY_CM = CEILING_CM + SLAB_CM };
enum { MOST_DOORS = 16 };

typedef enum { AXIS_X, AXIS_Z, PLAN_AXES } plan_axis;

typedef struct {
    int32_t at[PLAN_AXES];
} plan_point;

typedef struct {
    int32_t min[PLAN_AXES], max[PLAN_AXES];
} plan_rect;

/* The walls at the least and greatest x, and then z. */
typedef enum { WALL_WEST, WALL_EAST, WALL_NORTH, WALL_SOUTH, WALL_COUNT } plan_wall;

typedef enum { DOOR_SINGLE, DOOR_DOUBLE, DOOR_ARCH } door_style;

typedef struct {
    plan_wall wall;
    int32_t along; /* its middle, on the axis that the wall runs along */
    door_style style;
    uint32_t neighbour; /* a room's place in the list; it may lie beyond the end */
} plan_door;

typedef enum { ROLE_HALL, ROLE_CORRIDOR, ROLE_GALLERY, ROLE_STATE_ROOM, ROLE_CHAMBER } plan_role;

typedef struct {
    plan_role role;
    plan_rect rect;
    int32_t chamfer; /* how much is cut off each corner, along both walls */
    plan_point hub;  /* where the ways from its doors meet */
    bool is_outer[WALL_COUNT];
    plan_door doors[MOST_DOORS];
    uint32_t door_count;
} plan_room;

typedef ARRAY(plan_room) floor_plan;

/* Lists at least `rooms` rooms. False if memory ran out. */
bool layout_floor(floor_plan *plan, uint32_t rooms, uint32_t seed);

/* The point at `along` on a wall's own axis, `out` from the wall into the room. */
plan_point point_by_wall(const plan_rect *rect, plan_wall wall, int32_t along, int32_t out);

static inline plan_axis axis_across(plan_wall wall)
{
    return wall < WALL_NORTH ? AXIS_X : AXIS_Z;
}

static inline plan_axis other_axis(plan_axis axis)
{
    return axis == AXIS_X ? AXIS_Z : AXIS_X;
}

static inline plan_axis axis_along(plan_wall wall)
{
    return other_axis(axis_across(wall));
}

static inline int32_t rect_length(const plan_rect *rect, plan_axis axis)
{
    return rect->max[axis] - rect->min[axis];
}

static inline int32_t rect_middle(const plan_rect *rect, plan_axis axis)
{
    return rect->min[axis] + rect_length(rect, axis) / 2;
}

static inline plan_point rect_centre(const plan_rect *rect)
{
    return (plan_point){{rect_middle(rect, AXIS_X), rect_middle(rect, AXIS_Z)}};
}

static inline plan_axis longer_axis(const plan_rect *rect)
{
    return rect_length(rect, AXIS_X) >= rect_length(rect, AXIS_Z) ? AXIS_X : AXIS_Z;
}

#endif
