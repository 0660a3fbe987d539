/* How a walker's wishes move the camera. */
#ifndef APP_VIEW_WALKER_H
#define APP_VIEW_WALKER_H

#include "enfilade.h"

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

/* Whether a set of movements takes the camera anywhere. */
bool walker_is_moving(uint32_t movements);

/* Forward is level, wherever the walker looks. */
void walker_advance(enf_camera *camera, uint32_t movements, double seconds);

void walker_turn(enf_camera *camera, double degrees_left, double degrees_up);

#endif
