/* Finding where a walker can be set down, near a point on a plan. */
#ifndef WALK_LANDING_H
#define WALK_LANDING_H

#include "enfilade_walk.h"

/* `place` is at the height of a storey's floor. Gives the eye of one who stands on the ground
 * there, or within a few metres; in the same room if that can be. False if nobody can. */
bool find_landing(const enf_scene *scene, const enf_walk_options *options, enf_vec3 place,
                  enf_vec3 *eye);

#endif
