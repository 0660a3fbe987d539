/* What a caller's region holds. */
#ifndef VISIBILITY_REGIONS_H
#define VISIBILITY_REGIONS_H

#include "base/region.h"
#include "enfilade_regions.h"

struct enf_region {
    uint32_t count;
    plane planes[]; /* as all of ours do, they face inward; their normals are of unit length */
};

static inline convex_region region_shape(const enf_region *region)
{
    return (convex_region){region->planes, region->count};
}

/* The one verdict that culling does not keep. */
static inline region_side side_dropped_by(enf_keep keep)
{
    return keep == ENF_KEEP_INSIDE ? REGION_OUTSIDE : REGION_INSIDE;
}

#endif
