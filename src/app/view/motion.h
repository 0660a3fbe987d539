/* What moves the camera: the walker, or a path until the user takes over. */
#ifndef APP_VIEW_MOTION_H
#define APP_VIEW_MOTION_H

#include "app/view/viewer.h"

/* Bits of a set. */
typedef enum {
    MOVE_FORWARD = 1 << 0,
    MOVE_BACK = 1 << 1,
    MOVE_LEFT = 1 << 2,
    MOVE_RIGHT = 1 << 3,
    MOVE_UP = 1 << 4,
    MOVE_DOWN = 1 << 5,
    TURN_LEFT = 1 << 6,
    TURN_RIGHT = 1 << 7,
    LOOK_UP = 1 << 8,
    LOOK_DOWN = 1 << 9,
    MOVE_FAST = 1 << 10,
} movement;

/* 1, -1, or 0 for neither or both. */
static inline double movement_balance(uint32_t movements, uint32_t positive, uint32_t negative)
{
    return ((movements & positive) != 0) - ((movements & negative) != 0);
}

/* Goes to the first camera, and plays the path if there is one. */
void motion_restart(viewer *view);

/* Goes straight to a camera, and ends any playing. */
void motion_jump(viewer *view, enf_camera camera);

/* Finds a tour from where the camera is, and plays it. */
void motion_tour(viewer *view);

void motion_stop_playing(viewer *view);
void motion_next_mode(viewer *view);
void motion_turn(viewer *view, double degrees_left, double degrees_up);

/* Lets time pass under a set of movements. False if all is at rest, and will stay so. */
bool motion_advance(viewer *view, uint32_t movements, double seconds);

/* For when the scene has gone. The next movement makes a new walker, where the camera is. */
void motion_drop_walker(viewer *view);

void motion_free(viewer *view);

#endif
