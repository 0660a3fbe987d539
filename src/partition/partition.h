/* Finding the rooms, openings and doors of a bare model, from its geometry alone. */
#ifndef PARTITION_PARTITION_H
#define PARTITION_PARTITION_H

#include "scene/scene.h"

/* Gives a scene the cells and portals that are found, in place of any that it had. One in which no
 * room is found is left as it is. After a failure the scene is fit only to be freed. */
bool partition_scene(enf_scene *scene, const enf_load_options *options, ras_pool *pool,
                     enf_error *error);

#endif
