/* How far a building reaches: as far as its walls, and not over its lawn. */
#ifndef PARTITION_EXTENT_H
#define PARTITION_EXTENT_H

#include "scene/scene.h"

/* Empty if nothing is tall enough to stand in. If the walls spread over more ground than
 * `most_square_metres`, the few that lie farthest out are left beyond it. */
box3 building_extent(const enf_scene *scene, double most_square_metres);

#endif
