/* Giving each lane its prepared triangle. A triangle shows in many stamps, and so do its
 * neighbours in the cluster. So a vector of neighbours, a group, is prepared at once and kept, and
 * each stamp only picks from the groups. */
#include "lighting.h"
#include "surface.h"

/* Which of a group's triangles go to which lanes. */
typedef struct {
    ints member;   /* each lane's triangle within the group */
    lane_mask own; /* unless `all_own`: the lanes that take one; the others keep theirs */
    bool all_own, all_alike;
} choice;

LANE_FUNCTION ints choose(const choice *chosen, const void *group, ints held)
{
    if (chosen->all_alike) {
        int32_t alike;
        memcpy(&alike, (const int32_t *)group + chosen->member[0], sizeof alike);
        return all_i(alike);
    }
    const ints found = look_up_lanes(group, chosen->member);
    return chosen->all_own ? found : select_i(chosen->own, found, held);
}

LANE_FUNCTION void take(const choice *chosen, const floats *group, floats *held)
{
    *held = (floats)choose(chosen, group, (ints)*held);
}

LANE_FUNCTION void take_sides(const choice *chosen, const floats group[][3], floats held[][3],
                              uint32_t count)
{
#pragma GCC unroll 12
    for (uint32_t i = 0; i < 3 * count; i++)
        take(chosen, &group[i / 3][i % 3], &held[i / 3][i % 3]);
}

LANE_FUNCTION void take_vectors(const choice *chosen, const vectors *group, vectors *held,
                                uint32_t count)
{
#pragma GCC unroll 3
    for (uint32_t i = 0; i < count; i++) {
        take(chosen, &group[i].x, &held[i].x);
        take(chosen, &group[i].y, &held[i].y);
        take(chosen, &group[i].z, &held[i].z);
    }
}

/* As choose(), for a bit in each lane. A group's are mostly all the same. */
LANE_FUNCTION uint32_t choose_bits(const choice *chosen, uint32_t group, uint32_t held)
{
    if (chosen->all_alike)
        return group >> chosen->member[0] & 1 ? ALL_LANES : 0;
    uint32_t found = group;
    if (group != 0 && group != ALL_LANES)
        found = mask_bits(less_i(all_i(0), all_i((int32_t)group) >> chosen->member & 1));
    if (chosen->all_own)
        return found;
    const uint32_t own = mask_bits(chosen->own);
    return (found & own) | (held & ~own);
}

LANE_FUNCTION void take_light(const choice *chosen, const light_source *group, light_source *held)
{
    held->mapped = choose_bits(chosen, group->mapped, held->mapped);
    held->clockwise = choose_bits(chosen, group->clockwise, held->clockwise);
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        held->vertex[i] = choose(chosen, &group->vertex[i], held->vertex[i]);
}

LANE_FUNCTION void take_triangles(choice chosen, const placed_draw *placed,
                                  const surface_triangles *group, surface_cache *cache)
{
    surface_triangles *held = &cache->held;
    take_vectors(&chosen, group->planes.numerator, held->planes.numerator, 2);
    take_vectors(&chosen, &group->planes.denominator, &held->planes.denominator, 1);
    if (placed->baked.layout) {
        take_sides(&chosen, group->light_place, held->light_place, 2);
        take_light(&chosen, &group->light, &held->light);
    }
    if (placed->texture)
        take_sides(&chosen, group->uv, held->uv, 2);
    if (placed->light_map)
        take_sides(&chosen, group->light_uv, held->light_uv, 2);
    if (placed->draw->mesh->color)
        take_sides(&chosen, group->color, held->color, 4);
    if (placed->draw->lighting)
        take_vectors(&chosen, group->normal, held->normal, 3);
    if (cache->has_lamps)
        take_vectors(&chosen, group->world, held->world, 3);
}

LANE_FUNCTION const surface_triangles *find_group(surface_cache *cache, const draw_item *item,
                                                  int32_t first_id)
{
    const uint32_t slot = (uint32_t)first_id / LANES % KEPT_GROUPS;
    if (cache->first_ids[slot] != first_id) {
        cache->first_ids[slot] = first_id;
        FOR_ISA(raster_prepare_surface)(&cache->groups[slot], item, first_id);
    }
    return &cache->groups[slot];
}

LANE_FUNCTION void begin_holding(surface_cache *cache, const draw_item *item, int32_t one_id)
{
    const ras_lighting *lighting = item->placed->draw->lighting;
    cache->has_lamps = lighting && has_lamps(lighting);
    cache->held_id = one_id;
}

void FOR_ISA(raster_hold_triangles)(surface_cache *cache, const draw_item *item, const ints *ids)
{
    begin_holding(cache, item, 0);
    const ints first_id = *ids & -LANES, member = *ids & (LANES - 1);
    take_triangles((choice){.member = member, .all_own = true}, item->placed,
                   find_group(cache, item, first_id[0]), cache);
    for (uint32_t left = ALL_LANES ^ mask_bits(equal_i(first_id, all_i(first_id[0]))); left;) {
        const int32_t next = (*ids)[first_lane(left)] & -LANES;
        const lane_mask own = equal_i(first_id, all_i(next));
        left &= ~mask_bits(own);
        take_triangles((choice){.member = member, .own = own}, item->placed,
                       find_group(cache, item, next), cache);
    }
}

void FOR_ISA(raster_hold_triangle)(surface_cache *cache, const draw_item *item, int32_t id)
{
    begin_holding(cache, item, id);
    take_triangles((choice){.member = all_i(id & (LANES - 1)), .all_alike = true}, item->placed,
                   find_group(cache, item, id & -LANES), cache);
}
