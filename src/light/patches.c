/* The patches of a flow: naming, smoothing and finding them. */
#include "light/flow.h"

#include <stdlib.h>

/* A key holds a cube, and above it a facing, a size and a room. The room keeps a floor's light on
 * its own side of a wall. */
enum { SIZE_SHIFT = VOXEL_KEY_BITS + FACING_BITS, ROOM_SHIFT = SIZE_SHIFT + 2 };
static const float PATCH_METRES = 0.3f;
/* A patch's light is drawn toward that of the larger one round it, as by this many steps. */
static const float BORROWED_STEPS = 2;

static uint64_t patch_key(const light_flow *flow, triple position, uint8_t facing, uint32_t size,
                          uint32_t room)
{
    return voxel_key(position, flow->patches_per_metre[size]) | (uint64_t)facing << VOXEL_KEY_BITS |
           (uint64_t)size << SIZE_SHIFT | (uint64_t)room << ROOM_SHIFT;
}

static uint32_t add_patch(light_flow *flow, const walk_step *step, uint32_t size)
{
    const uint64_t key = patch_key(flow, step->position, step->facing, size, step->room);
    const uint32_t number = key_table_add(&flow->numbers, key);
    return number != flow->patches.count || ARRAY_PUSH(&flow->patches, (flow_patch){.key = key})
               ? number
               : NO_INDEX;
}

bool patches_sort_steps(light_flow *flow)
{
    flow->patches_per_metre[0] = 1 / (PATCH_METRES * sqrtf(flow->walks.thinning));
    for (uint32_t size = 1; size < PATCH_SIZES; size++)
        flow->patches_per_metre[size] = flow->patches_per_metre[size - 1] / 4;
    for (uint32_t i = 0; i < flow->walks.count; i++) {
        walk_step *step = &flow->walks.steps[i];
        if (step->kind == STEP_UNUSED)
            continue;
        step->patch = add_patch(flow, step, 0);
        if (step->patch == NO_INDEX)
            return false;
        flow->patches.items[step->patch].steps += step->kind != STEP_LAST ? 1 : 0;
        for (uint32_t size = 0; step->facing & FACING_BACK && size < PATCH_SIZES; size++)
            if (key_table_add(&flow->seen_backs,
                              patch_key(flow, step->position, step->facing, size, 0)) == NO_INDEX)
                return false;
    }
    flow->smallest_count = flow->patches.count;
    return true;
}

static void blend_into(flow_patch *mean, triple light, float steps)
{
    mean->steps += steps;
    if (steps > 0)
        mean->light = triple_lerp(mean->light, light, steps / mean->steps);
}

/* With the eight round it in its plane. A corner sees only the patches next to it, and would show
 * their noise. */
static flow_patch smoothed(const light_flow *flow, const flow_patch *patch)
{
    const uint32_t axis = (uint32_t)(patch->key >> VOXEL_KEY_BITS) % FACING_BACK / 2;
    flow_patch mean = {.key = patch->key};
    for (int32_t i = 0; i < 9; i++) {
        int32_t steps[3] = {0};
        steps[(axis + 1) % 3] = i % 3 - 1;
        steps[(axis + 2) % 3] = i / 3 - 1;
        const uint32_t other = key_table_find(&flow->numbers, voxel_beside(patch->key, steps));
        const float weight = i == 4 ? 1 : i % 2 ? 0.5f : 0.25f;
        if (other != NO_INDEX)
            blend_into(&mean, flow->patches.items[other].light,
                       weight * flow->patches.items[other].steps);
    }
    return mean;
}

static bool smooth_patches(light_flow *flow)
{
    flow_patch *smooth = calloc((size_t)flow->smallest_count + 1, sizeof *smooth);
    if (!smooth)
        return false;
    for (uint32_t i = 0; i < flow->smallest_count; i++)
        smooth[i] = smoothed(flow, &flow->patches.items[i]);
    for (uint32_t i = 0; i < flow->smallest_count; i++)
        flow->patches.items[i] = smooth[i];
    free(smooth);
    return true;
}

bool patches_finish(light_flow *flow)
{
    uint32_t *parents = malloc(((size_t)flow->smallest_count + 1) * sizeof *parents);
    bool finished = parents && smooth_patches(flow);
    for (uint32_t i = 0; finished && i < flow->smallest_count; i++)
        parents[i] = NO_INDEX;
    for (uint32_t i = 0; finished && i < flow->walks.count; i++) {
        const walk_step *step = &flow->walks.steps[i];
        for (uint32_t size = 1; finished && step->kind != STEP_UNUSED && size < PATCH_SIZES;
             size++) {
            const uint32_t larger = add_patch(flow, step, size);
            finished = larger != NO_INDEX;
            if (finished && flow->patches.items[step->patch].steps > 0)
                blend_into(&flow->patches.items[larger], flow->patches.items[step->patch].light, 1);
            parents[step->patch] = size == 1 ? larger : parents[step->patch];
        }
    }
    for (uint32_t i = 0; finished && i < flow->smallest_count; i++)
        blend_into(&flow->patches.items[i], flow->patches.items[parents[i]].light,
                   min_float(BORROWED_STEPS, flow->patches.items[parents[i]].steps));
    free(parents);
    return finished;
}

triple flow_light(const light_flow *flow, triple position, uint8_t facing, uint32_t room,
                  bool *is_visited)
{
    for (uint32_t size = 0; size < PATCH_SIZES; size++) {
        const uint32_t number =
            key_table_find(&flow->numbers, patch_key(flow, position, facing, size, room));
        *is_visited = size == 0 && number != NO_INDEX;
        if (number != NO_INDEX && flow->patches.items[number].steps > 0)
            return flow->patches.items[number].light;
    }
    return flow->rooms[room].stray;
}

bool flow_saw_back(const light_flow *flow, triple position, uint8_t facing, uint32_t size)
{
    return key_table_find(&flow->seen_backs, patch_key(flow, position, facing, size, 0)) !=
           NO_INDEX;
}
