/* Writing what was found into the scene's graph. */
#ifndef PARTITION_INSTALL_H
#define PARTITION_INSTALL_H

#include "partition/doors.h"

/* Replaces the graph's tree with a flat one: the cells with their portals, and then the models in
 * their old order, the leaves, the lights and the viewer. False if memory ran out. */
bool install_partition(enf_scene *scene, const span_field *field, uint32_t cell_count,
                       const portal_list *portals, const door_search *doors);

#endif
