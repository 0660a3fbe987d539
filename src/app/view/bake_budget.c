/* The estimate goes by triangles alone. Windows, lamps and grounds count too, so it may be out by a
 * factor of three either way; but it needs no work, and gives the same answer every time. */
#include "app/view/bake_budget.h"

#include <math.h>
#include <unistd.h>

static const double BUDGET_SECONDS = 60, SHARE_OF_MEMORY = 0.5;

/* For a triangle, on one core. */
static const struct {
    double seconds, bytes;
} COSTS[] = {
    [ENF_QUALITY_DRAFT] = {60e-6, 300},
    [ENF_QUALITY_NORMAL] = {300e-6, 1200},
    [ENF_QUALITY_HIGH] = {1500e-6, 4000},
};

static double triangles_due(const enf_scene *scene, enf_quality quality, enf_doors doors)
{
    const bool has_other_doors = enf_scene_describe_bake(scene).doors != doors;
    const uint32_t cells = enf_scene_describe(scene).cells;
    uint64_t triangles = 0;
    for (uint32_t cell = 0; cell < cells; cell++) {
        const enf_cell_light light = enf_scene_cell_light(scene, cell);
        if (light.quality < quality || light.is_stale || has_other_doors)
            triangles += enf_scene_cell(scene, cell).triangles;
    }
    return (double)triangles;
}

static double machine_bytes(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : (double)INFINITY;
}

/* The baker makes a draft first, whatever follows. */
static bool is_affordable(const enf_scene *scene, enf_quality quality, enf_doors doors,
                          uint32_t threads)
{
    const double triangles = triangles_due(scene, quality, doors);
    double seconds = triangles * COSTS[quality].seconds;
    if (quality != ENF_QUALITY_DRAFT)
        seconds +=
            triangles_due(scene, ENF_QUALITY_DRAFT, doors) * COSTS[ENF_QUALITY_DRAFT].seconds;
    return seconds <= BUDGET_SECONDS * threads &&
           triangles * COSTS[quality].bytes <= SHARE_OF_MEMORY * machine_bytes();
}

enf_quality affordable_quality(const enf_scene *scene, const enf_bake_options *options,
                               uint32_t threads)
{
    enf_quality quality = options->quality;
    while (quality != ENF_QUALITY_NONE && !is_affordable(scene, quality, options->doors, threads))
        quality--;
    return quality;
}
