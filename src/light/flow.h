/* How light flows through the whole stage, coarsely. The steps of random walks are sorted into
 * patches, by cube, facing and room. Each step links its patch to the next, and light is passed
 * along those links once for each bounce: radiosity with form factors by Monte Carlo, and no mesh.
 */
#ifndef LIGHT_FLOW_H
#define LIGHT_FLOW_H

#include "light/key_table.h"
#include "light/walks.h"

/* Patches come in sizes, each four times the last. The larger stand in where walks were few. */
enum { PATCH_SIZES = 3 };

typedef struct {
    uint64_t key;
    triple light;
    float steps;
} flow_patch;

/* Means over some steps that are at home. */
typedef struct {
    float steps;
    float light, wanted, reflectance; /* luminances */
} light_reading;

typedef struct {
    light_reading reading;
    float visits; /* all steps, at home or not */
    triple stray; /* the light on a surface that no walk came near */
} flow_room;

typedef struct {
    light_rig *rig;
    walk_record walks;
    float patches_per_metre[PATCH_SIZES];
    key_table numbers;
    ARRAY(flow_patch) patches; /* the smallest first */
    uint32_t smallest_count;
    key_table seen_backs;
    flow_room *rooms;
} light_flow;

/* Also sets the strengths of the rig's lamps. False if memory ran out or it was cancelled; free it
 * either way. */
bool flow_solve(light_flow *flow, light_rig *rig, float steps_per_square_metre, bake_crew *crew,
                double share);
void flow_free(light_flow *flow);

/* The light on a surface, with one bounce fewer than the options ask for. Also tells whether a walk
 * came near. */
triple flow_light(const light_flow *flow, triple position, uint8_t facing, uint32_t room,
                  bool *is_visited);

/* Whether a walk met a back that faces this way, within a patch of this size. */
bool flow_saw_back(const light_flow *flow, triple position, uint8_t facing, uint32_t size);

/* As bake_exposure() and bake_reach(). */
double flow_exposure(const light_flow *flow);
void flow_reach(const light_flow *flow, uint32_t room, bool *rooms);

/* Sorts the steps into the smallest patches. False if memory ran out. */
bool patches_sort_steps(light_flow *flow);
/* Smooths those patches' light, and makes the larger ones. False if memory ran out. */
bool patches_finish(light_flow *flow);

#endif
