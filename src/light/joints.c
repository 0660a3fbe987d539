/* Carrying light round an edge, to the rim of a buried face. */
#include "light/fill.h"

#include <stdlib.h>

/* The gathered samples of each cube, as a chain. */
typedef struct {
    const gathered *samples;
    float metres;
    key_table cubes;
    uint32_t *firsts, *nexts; /* a sample's number and 1; 0 ends the chain */
} sample_chains;

static uint32_t nearest_gathered(const sample_chains *chains, triple point)
{
    const uint64_t key = voxel_key(point, 1 / chains->metres);
    uint32_t nearest = NO_INDEX;
    float least = chains->metres * chains->metres;
    for (int32_t i = 0; i < 27; i++) {
        const int32_t steps[3] = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
        const uint32_t cube = key_table_find(&chains->cubes, voxel_beside(key, steps));
        for (uint32_t link = cube == NO_INDEX ? 0 : chains->firsts[cube]; link;
             link = chains->nexts[link - 1]) {
            const triple apart = triple_sub(chains->samples[link - 1].position, point);
            if (triple_dot(apart, apart) < least) {
                least = triple_dot(apart, apart);
                nearest = link - 1;
            }
        }
    }
    return nearest;
}

bool fill_joints(const lit_side *side)
{
    const gathered *samples = side->samples;
    const float metres = side->texel_metres;
    const size_t texels = (size_t)side->layout->width * (size_t)side->layout->height;
    sample_chains chains = {.samples = samples,
                            .metres = metres,
                            .firsts = calloc(texels + 1, sizeof(uint32_t)),
                            .nexts = calloc(texels + 1, sizeof(uint32_t))};
    bool filled = chains.firsts && chains.nexts;
    for (uint32_t i = 0; filled && i < texels; i++) {
        if (samples[i].weight <= 0)
            continue;
        const uint32_t cube =
            key_table_add(&chains.cubes, voxel_key(samples[i].position, 1 / metres));
        filled = cube != NO_INDEX;
        if (filled) {
            chains.nexts[i] = chains.firsts[cube];
            chains.firsts[cube] = i + 1;
        }
    }
    for (size_t i = 0; filled && i < texels; i++) {
        const uint32_t nearest = !side->known[i] && side->sites[i].triangle != NO_INDEX
                                     ? nearest_gathered(&chains, samples[i].position)
                                     : NO_INDEX;
        if (nearest != NO_INDEX) {
            side->light[i] = side->light[nearest];
            side->known[i] = true;
        }
    }
    free(chains.cubes.slots);
    free(chains.firsts);
    free(chains.nexts);
    return filled;
}
