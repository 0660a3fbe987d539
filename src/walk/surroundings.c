/* Gathering goes down the tree of cells, then each cell's tree, to parts, clusters and triangles.
 * It pays no heed to the walker's own cell, so a wall is solid even where the cells are wrong. */
#include "walk/surroundings.h"

#include "base/polygon.h"
#include "base/sort.h"
#include "scene/doors.h"
#include "scene/locate.h"
#include "scene/query.h"
#include "walk/follow.h"

#include <stdlib.h>

enum { RUN_BITS = 4 };

/* More is gathered than was asked for, to last a few steps. */
static const double SPARE_METRES = 0.15;
/* A found room's box is that of its open voxels, which stop short of its walls. */
static const double CELL_MARGIN_METRES = 0.5;
/* A surface this little in front of a teleport is the wall on which it hangs. */
static const double FLUSH_METRES = 0.01;
/* Leaves a sheet that was moved out of the way clear of the walker. It is less than the gap that a
 * push leaves, or the walker could creep back. */
static const double SHEET_GAP_METRES = 1e-6;

/* Notes a failure, so that gathering need not stop for it. */
#define KEEP(around, array, ...) ((around)->failed |= !ARRAY_PUSH(&(around)->array, __VA_ARGS__))

surroundings surroundings_make(const enf_scene *scene, enf_doors doors, double radius)
{
    return (surroundings){.scene = scene, .doors = doors, .radius = radius};
}

void surroundings_free(surroundings *around)
{
    free(around->sides.items);
    free(around->solids.items);
    for (uint32_t level = 0; level < RUN_LEVELS; level++)
        free(around->runs[level].items);
    free(around->parts.items);
    free(around->portals.items);
    free(around->links.items);
}

/* ---- Finding parts and portals ---- */

static void list_cell(surroundings *around, const scene_cell *cell)
{
    const enf_scene *scene = around->scene;
    for (uint32_t i = 0; i < cell->tree.count;) {
        const tree_node *node = &cell->tree.items[i];
        const bool met = box_overlaps(around->box, node->box);
        if (met && node->item != NO_INDEX)
            KEEP(around, parts, node->item);
        i = met ? i + 1 : node->after;
    }
    for (uint32_t i = 0; i < cell->portals.count; i++)
        if (box_overlaps(around->box, scene->portals.items[cell->portals.items[i]].box))
            KEEP(around, portals, cell->portals.items[i]);
    for (uint32_t i = 0; i < cell->links.count; i++)
        if (box_overlaps(box_grown(around->box, FLUSH_METRES),
                         scene->links.items[cell->links.items[i]].face.box))
            KEEP(around, links, cell->links.items[i]);
}

static void list_cells(surroundings *around)
{
    const enf_scene *scene = around->scene;
    cell_search search = {.box = box_grown(around->box, CELL_MARGIN_METRES)};
    around->parts.count = around->portals.count = around->links.count = 0;
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;)
        list_cell(around, &scene->cells.items[cell]);
    around->parts.count = sort_distinct(around->parts.items, around->parts.count);
    around->portals.count = sort_distinct(around->portals.items, around->portals.count);
    around->links.count = sort_distinct(around->links.items, around->links.count);
}

/* ---- Keeping triangles ---- */

static void keep_triangle(surroundings *around, vec3 a, vec3 b, vec3 c)
{
    if (box_overlaps(around->box, box_with_point(box_with_point((box3){a, a}, b), c)))
        KEEP(around, solids, solid_make(a, b, c));
}

static void keep_polygon(surroundings *around, const vec3 *corners, uint32_t count, vec3 shift)
{
    for (uint32_t i = 2; i < count; i++)
        keep_triangle(around, vec3_add(corners[0], shift), vec3_add(corners[i - 1], shift),
                      vec3_add(corners[i], shift));
}

/* Keeps what lies outside the tunnel behind a teleport, by cutting it off one side at a time. */
static void keep_outside(surroundings *around, const solid *triangle, const scene_portal *hole)
{
    enum { MOST_CORNERS = 3 + MOST_HULL_CORNERS + 2 };
    vec3 inside[2][MOST_CORNERS] = {
        {triangle->corners[0], triangle->corners[1], triangle->corners[2]}};
    uint32_t count = 3;
    for (uint32_t i = 0; count && i <= hole->hull_count; i++) {
        const plane side = i ? portal_edge_plane(hole, i - 1)
                             : (plane){hole->surface.normal, hole->surface.offset + FLUSH_METRES};
        vec3 outside[MOST_CORNERS];
        keep_polygon(around, outside,
                     polygon_clip(inside[i % 2], count, plane_flipped(side), outside),
                     (vec3){0, 0, 0});
        count = polygon_clip(inside[i % 2], count, side, inside[(i + 1) % 2]);
    }
}

static void cut_hole(surroundings *around, const scene_portal *hole)
{
    const uint32_t whole_count = around->solids.count;
    for (uint32_t i = 0; i < whole_count; i++) {
        const solid whole = around->solids.items[i];
        keep_outside(around, &whole, hole);
    }
    around->solids.count -= whole_count;
    for (uint32_t i = 0; i < around->solids.count; i++)
        around->solids.items[i] = around->solids.items[whole_count + i];
}

/* A leaf that opens is no obstacle at any stage of its swing, so it cannot trap or push anyone. */
static bool is_solid(const surroundings *around, const scene_instance *instance)
{
    if (instance->leaf == NO_INDEX)
        return true;
    const uint32_t portal = around->scene->leaves.items[instance->leaf].portal;
    if (portal == NO_INDEX)
        return around->doors == ENF_DOORS_AS_MODELLED;
    const scene_portal *door = &around->scene->portals.items[portal];
    return door_is_shut(door, around->doors, box_centre(door->box));
}

static void keep_part(surroundings *around, const scene_part *part)
{
    const scene_instance *instance = &around->scene->instances.items[part->instance];
    const ras_mesh *mesh = around->scene->meshes[instance->mesh];
    const affine *place = &instance->world_from_model;
    if (!is_solid(around, instance))
        return;
    for (uint32_t c = part->first_cluster; c < part->first_cluster + part->cluster_count; c++) {
        if (!box_overlaps(around->box,
                          affine_box(place, box_from_raster(ras_mesh_cluster_box(mesh, c)))))
            continue;
        float corners[RAS_CLUSTER_TRIANGLES][3][3];
        const uint32_t count = ras_mesh_cluster_triangles(mesh, c, corners);
        for (uint32_t i = 0; i < count; i++)
            keep_triangle(around, affine_point(place, vec3_from_floats(corners[i][0])),
                          affine_point(place, vec3_from_floats(corners[i][1])),
                          affine_point(place, vec3_from_floats(corners[i][2])));
    }
}

/* Whether the eye is on a plane's positive side, which is noted. */
static bool take_side(surroundings *around, plane border, vec3 eye)
{
    const bool is_beyond = plane_distance(border, eye) > 0;
    KEEP(around, sides, is_beyond ? border : plane_flipped(border));
    return is_beyond;
}

/* A walker that has just come through a one-way portal still lies across it. The sheet then stands
 * at its back, and comes home as it walks on. */
static void keep_one_way(surroundings *around, const scene_portal *portal, vec3 eye)
{
    if (!take_side(around, portal->surface, eye))
        return;
    const plane clear = {portal->surface.normal, portal->surface.offset - around->radius};
    const bool is_clear = take_side(around, clear, eye);
    const double shift = is_clear ? 0 : plane_distance(clear, eye) - SHEET_GAP_METRES;
    around->is_reusable = around->is_reusable && is_clear;
    keep_polygon(around, portal->hull, portal->hull_count, vec3_scale(clear.normal, shift));
}

static void keep_portals(surroundings *around, vec3 eye)
{
    for (uint32_t i = 0; i < around->portals.count; i++) {
        const scene_portal *portal = &around->scene->portals.items[around->portals.items[i]];
        if (portal->open == ENF_SWITCH_OFF)
            keep_polygon(around, portal->hull, portal->hull_count, (vec3){0, 0, 0});
        else if (portal->kind == ENF_PORTAL_ONE_WAY)
            keep_one_way(around, portal, eye);
    }
}

static void keep_links(surroundings *around, vec3 eye)
{
    for (uint32_t i = 0; i < around->links.count; i++) {
        const scene_link *link = &around->scene->links.items[around->links.items[i]];
        if (!link_is_passable(link))
            keep_polygon(around, link->face.hull, link->face.hull_count, (vec3){0, 0, 0});
        else if (!take_side(around, link->face.surface, eye))
            cut_hole(around, &link->face);
    }
}

/* ---- Searching ---- */

/* A cluster's triangles lie close together, so runs of them make a tree that needs no sorting. */
static void bound_runs(surroundings *around)
{
    for (uint32_t level = 0; level < RUN_LEVELS; level++) {
        const uint32_t count = level ? around->runs[level - 1].count : around->solids.count;
        around->runs[level].count = 0;
        box3 run = box_empty();
        for (uint32_t i = 0; i < count; i++) {
            run = box_union(run,
                            level ? around->runs[level - 1].items[i] : around->solids.items[i].box);
            if (i + 1 == count || (i + 1) % (1U << RUN_BITS) == 0) {
                KEEP(around, runs[level], run);
                run = box_empty();
            }
        }
    }
}

static bool covers(const surroundings *around, box3 box, vec3 eye)
{
    for (uint32_t i = 0; i < around->sides.count; i++)
        if (!(plane_distance(around->sides.items[i], eye) > 0))
            return false;
    return around->is_reusable && around->revision == around->scene->revision &&
           box_contains(around->box, box.min) && box_contains(around->box, box.max);
}

void surroundings_cover(surroundings *around, box3 box, vec3 eye)
{
    if (covers(around, box, eye))
        return;
    around->box = box_grown(box, SPARE_METRES);
    around->revision = around->scene->revision;
    around->is_reusable = true;
    around->sides.count = around->solids.count = 0;
    list_cells(around);
    for (uint32_t i = 0; i < around->parts.count; i++)
        keep_part(around, &around->scene->parts.items[around->parts.items[i]]);
    keep_portals(around, eye);
    keep_links(around, eye);
    bound_runs(around);
    if (around->failed) {
        around->solids.count = 0;
        around->is_reusable = false;
    }
}

/* How many solids from this one on can be passed over; 0 if it meets the box. */
static uint32_t count_missing(const surroundings *around, const box3 *box, uint32_t first)
{
    for (uint32_t level = RUN_LEVELS; level > 0; level--) {
        const uint32_t bits = level * RUN_BITS;
        if (first % (1U << bits) == 0 &&
            !box_overlaps(*box, around->runs[level - 1].items[first >> bits]))
            return 1U << bits;
    }
    return !box_overlaps(*box, around->solids.items[first].box);
}

const solid *surroundings_next(const surroundings *around, const box3 *box, const solid *previous)
{
    uint32_t next = previous ? (uint32_t)(previous - around->solids.items) + 1 : 0;
    for (uint32_t missing; next < around->solids.count; next += missing) {
        missing = count_missing(around, box, next);
        if (missing == 0)
            return &around->solids.items[next];
    }
    return NULL;
}

bool surface_is_within(const enf_scene *scene, vec3 origin, vec3 direction, double distance)
{
    const box3 swept =
        box_with_point((box3){origin, origin}, vec3_step(origin, direction, distance));
    cell_search search = {.box = box_grown(swept, CELL_MARGIN_METRES)};
    for (uint32_t cell; (cell = next_cell_in_box(scene, &search)) != NO_INDEX;)
        if (cell_cast_ray(scene, cell, origin, direction, distance) < distance)
            return true;
    return false;
}
