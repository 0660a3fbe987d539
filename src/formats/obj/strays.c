/* Degenerate faces within the bounds of the others stay: modellers use them to close the cracks at
 * T-junctions, where they do cover pixels once their corners are rounded. */
#include "formats/obj/strays.h"

#include "base/polygon.h"

#include <string.h>

static box3 fetch_triangle(const obj_content *content, uint32_t first_corner, vec3 points[3])
{
    box3 box = box_empty();
    for (uint32_t i = 0; i < 3; i++) {
        points[i] = content->positions.items[content->corners.items[first_corner + i].position];
        box = box_with_point(box, points[i]);
    }
    return box;
}

static box3 solid_bounds(const obj_content *content)
{
    box3 bounds = box_empty();
    for (uint32_t corner = 0; corner < content->corners.count; corner += 3) {
        vec3 points[3];
        const box3 box = fetch_triangle(content, corner, points);
        if (!triangle_is_degenerate(points))
            bounds = box_union(bounds, box);
    }
    return bounds;
}

box3 obj_drop_strays(obj_content *content)
{
    const box3 bounds = solid_bounds(content);
    obj_corner *corners = content->corners.items;
    uint32_t kept_corners = 0, kept_runs = 0;
    for (uint32_t i = 0; i < content->runs.count; i++) {
        obj_run run = content->runs.items[i];
        const uint32_t start = run.first_corner, end = obj_run_end(content, i);
        run.first_corner = kept_corners;
        for (uint32_t corner = start; corner < end; corner += 3) {
            vec3 points[3];
            if (box_holds(bounds, fetch_triangle(content, corner, points))) {
                memmove(corners + kept_corners, corners + corner, 3 * sizeof *corners);
                kept_corners += 3;
            }
        }
        if (kept_corners > run.first_corner)
            content->runs.items[kept_runs++] = run;
    }
    content->corners.count = kept_corners;
    content->runs.count = kept_runs;
    return bounds;
}
