/* Walking, flying and turning at fixed speeds. */
#include "app/view/walker.h"

#include "base/geometry.h"

static const double WALK_METRES_PER_SECOND = 2;
static const double FAST_METRES_PER_SECOND = 7;
static const double TURN_DEGREES_PER_SECOND = 90;
static const double STEEPEST_PITCH_DEGREES = 90;

/* 1, -1, or 0 for neither or both. */
static double balance(uint32_t movements, movement positive, movement negative)
{
    return ((movements & positive) != 0) - ((movements & negative) != 0);
}

bool walker_is_moving(uint32_t movements)
{
    return (movements & ~(uint32_t)MOVE_FAST) != 0;
}

void walker_advance(enf_camera *camera, uint32_t movements, double seconds)
{
    const double degrees = TURN_DEGREES_PER_SECOND * seconds;
    walker_turn(camera, balance(movements, TURN_LEFT, TURN_RIGHT) * degrees,
                balance(movements, LOOK_UP, LOOK_DOWN) * degrees);

    const vec3 wish = {balance(movements, MOVE_RIGHT, MOVE_LEFT),
                       balance(movements, MOVE_UP, MOVE_DOWN),
                       balance(movements, MOVE_BACK, MOVE_FORWARD)};
    const affine heading = affine_rotation(camera->yaw, 0, 0);
    const double speed = movements & MOVE_FAST ? FAST_METRES_PER_SECOND : WALK_METRES_PER_SECOND;
    camera->position = vec3_step(camera->position, affine_direction(&heading, vec3_normalize(wish)),
                                 speed * seconds);
}

void walker_turn(enf_camera *camera, double degrees_left, double degrees_up)
{
    camera->yaw = remainder(camera->yaw + degrees_left, 360);
    camera->pitch =
        clamped(camera->pitch + degrees_up, -STEEPEST_PITCH_DEGREES, STEEPEST_PITCH_DEGREES);
}
