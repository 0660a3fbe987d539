#include "walk/tour/survey.h"

#include "scene/doors.h"
#include "walk/tour/frontier.h"

#include <stdlib.h>

/* More clearance than this adds nothing, nor does standing deeper in a room. */
static const double AMPLE_CLEARANCE_METRES = 0.6, AMPLE_DEPTH_METRES = 1.2;
/* A small room is best seen from near its door: this share of its width in. */
static const double DEPTH_FOR_WIDTH = 0.4;
/* A stop may be this much worse than the best of its terrace. */
static const double MERIT_TOLERANCE = 0.1;
/* A rug does not part a terrace. */
static const double SILL_METRES = 0.08;
/* Besides a room's largest terrace, any of this size is visited. */
static const double GALLERY_SQUARE_METRES = 4;

/* What a metre costs over and above its length. */
static const double CRAMPED_COST = 3, OUTDOOR_COST = 2, STOOPING_COST = 6, CLIMBING_COST = 6,
                    LEAF_COST = 12, AIR_COST = 30;
/* A way with no way back is put off until all else is seen. */
static const double NO_RETURN_COST = 1000;

static double way_length(const walkways *map, const spot *from, uint32_t way)
{
    return spot_teleports(from, way)
               ? map->spacing
               : level_distance(from->at.eye, map->spots.items[from->ways[way]].at.eye);
}

/* Turns a field that is 0 at some spots, and its limit at the rest, into distances from the former.
 */
static bool spread(const walkways *map, double *field)
{
    frontier open = {0};
    bool fits = true;
    for (uint32_t number = 0; fits && number < map->spots.count; number++)
        fits = field[number] > 0 || frontier_push(&open, 0, number);
    while (fits && open.count) {
        const frontier_entry nearest = frontier_pop(&open);
        const spot *from = &map->spots.items[nearest.spot];
        for (uint32_t way = 0; fits && way < WAYS && nearest.cost == field[nearest.spot]; way++) {
            const uint32_t to = from->ways[way];
            if (to == NO_INDEX || nearest.cost + way_length(map, from, way) >= field[to])
                continue;
            field[to] = nearest.cost + way_length(map, from, way);
            fits = frontier_push(&open, field[to], to);
        }
    }
    free(open.items);
    return fits;
}

/* ---- Open leaves. A walker passes through them, but a camera should not. ---- */

static box3 open_leaf_box(const enf_scene *scene, const scene_instance *instance)
{
    const affine place = instance_place(scene, instance, ENF_DOORS_OPEN, scene->origin);
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    box3 box = box_empty();
    for (uint32_t cluster = 0; cluster < ras_mesh_cluster_count(mesh); cluster++)
        box = box_union(box,
                        affine_box(&place, box_from_raster(ras_mesh_cluster_box(mesh, cluster))));
    return box;
}

static void mark_leaf(survey *land, box3 box)
{
    const walkways *map = land->map;
    const square first = walkways_square(map, vec3_max(box.min, map->bounds.min)),
                 last = walkways_square(map, vec3_min(box.max, map->bounds.max));
    for (square place = first; place.row <= last.row; place.row++)
        for (place.column = first.column; place.column <= last.column; place.column++)
            for (uint32_t at = NO_INDEX; (at = walkways_next_in(map, place, at)) != NO_INDEX;)
                land->is_at_leaf[at] |= box_contains(box, map->spots.items[at].at.eye);
}

static void mark_leaves(survey *land)
{
    const walk_body *body = land->map->body;
    const enf_scene *scene = body->around.scene;
    for (uint32_t i = 0; i < scene->instances.count; i++)
        if (scene->instances.items[i].leaf != NO_INDEX &&
            body->options.doors != ENF_DOORS_AS_MODELLED)
            mark_leaf(land, box_grown(open_leaf_box(scene, &scene->instances.items[i]),
                                      body->options.radius));
}

/* ---- Terraces ---- */

static bool stays_on_terrace(const walkways *map, const spot *from, uint32_t way)
{
    const spot *to = &map->spots.items[from->ways[way]];
    return !spot_teleports(from, way) && to->at.cell == from->at.cell &&
           fabs(to->at.feet - from->at.feet) < SILL_METRES;
}

/* `members` has room for all spots. */
static bool add_terrace(survey *land, uint32_t first, uint32_t *members)
{
    const spot *spots = land->map->spots.items;
    uint32_t count = 1;
    members[0] = first;
    land->terrace_of[first] = land->terraces.count;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t way = 0; way < WAYS; way++) {
            const uint32_t to = spots[members[i]].ways[way];
            if (to != NO_INDEX && !stays_on_terrace(land->map, &spots[members[i]], way)) {
                land->depth[members[i]] = 0;
            } else if (to != NO_INDEX && land->terrace_of[to] == NO_INDEX) {
                land->terrace_of[to] = land->terraces.count;
                members[count++] = to;
            }
        }
    return ARRAY_PUSH(&land->terraces, (terrace){spots[first].at.cell, count, -INFINITY, false});
}

static bool find_terraces(survey *land)
{
    uint32_t *members = calloc(land->map->spots.count, sizeof *members);
    bool fits = members != NULL;
    for (uint32_t number = 0; fits && number < land->map->spots.count; number++)
        fits = land->terrace_of[number] != NO_INDEX || add_terrace(land, number, members);
    free(members);
    return fits;
}

static bool choose_terraces(survey *land)
{
    const walkways *map = land->map;
    terrace **largest = calloc(map->body->around.scene->cells.count + 1, sizeof(terrace *));
    if (!largest)
        return false;
    for (uint32_t i = 0; i < land->terraces.count; i++) {
        terrace *floor = &land->terraces.items[i];
        if (!cell_is_room(map->body, floor->cell))
            continue;
        floor->wants_visit =
            floor->spot_count * map->spacing * map->spacing >= GALLERY_SQUARE_METRES;
        if (!largest[floor->cell] || floor->spot_count > largest[floor->cell]->spot_count)
            largest[floor->cell] = floor;
    }
    for (uint32_t cell = 0; cell < map->body->around.scene->cells.count; cell++)
        if (largest[cell])
            largest[cell]->wants_visit = true;
    free(largest);
    return true;
}

/* ---- Judging spots and ways ---- */

static bool stoops(const survey *land, const spot *place)
{
    return place->at.eye.y < place->at.feet + land->map->body->options.eye_height;
}

static double merit(const survey *land, uint32_t number)
{
    const spot *place = &land->map->spots.items[number];
    const terrace *floor = &land->terraces.items[land->terrace_of[number]];
    const double width = sqrt(floor->spot_count) * land->map->spacing;
    return lesser(land->depth[number] / lesser(DEPTH_FOR_WIDTH * width, AMPLE_DEPTH_METRES), 1) +
           land->clearance[number] / AMPLE_CLEARANCE_METRES - land->is_at_leaf[number] -
           stoops(land, place) - place->is_in_air;
}

bool survey_make(survey *land, const walkways *map)
{
    const uint32_t count = map->spots.count;
    *land = (survey){.map = map,
                     .clearance = calloc(count, sizeof(double)),
                     .depth = calloc(count, sizeof(double)),
                     .is_at_leaf = calloc(count, sizeof(bool)),
                     .terrace_of = calloc(count, sizeof(uint32_t))};
    if (!land->clearance || !land->depth || !land->is_at_leaf || !land->terrace_of)
        return false;
    mark_leaves(land);
    for (uint32_t number = 0; number < count; number++) {
        const bool is_tight = map->spots.items[number].is_hemmed || land->is_at_leaf[number];
        land->clearance[number] = is_tight ? 0 : AMPLE_CLEARANCE_METRES;
        land->depth[number] = AMPLE_DEPTH_METRES;
        land->terrace_of[number] = NO_INDEX;
    }
    if (!find_terraces(land) || !spread(map, land->clearance) || !spread(map, land->depth))
        return false;
    for (uint32_t number = 0; number < count; number++) {
        terrace *floor = &land->terraces.items[land->terrace_of[number]];
        floor->best_merit = greater(merit(land, number), floor->best_merit);
    }
    return choose_terraces(land);
}

void survey_free(survey *land)
{
    free(land->clearance);
    free(land->depth);
    free(land->is_at_leaf);
    free(land->terrace_of);
    free(land->terraces.items);
}

bool survey_is_stop(const survey *land, uint32_t number)
{
    const terrace *floor = &land->terraces.items[land->terrace_of[number]];
    return floor->wants_visit && merit(land, number) >= floor->best_merit - MERIT_TOLERANCE;
}

static bool leads_to(const spot *from, uint32_t to)
{
    for (uint32_t way = 0; way < WAYS; way++)
        if (from->ways[way] == to)
            return true;
    return false;
}

double survey_cost(const survey *land, uint32_t from, uint32_t way)
{
    const spot *start = &land->map->spots.items[from];
    const uint32_t to = start->ways[way];
    const spot *end = &land->map->spots.items[to];
    const double rate = 1 + CRAMPED_COST * (1 - land->clearance[to] / AMPLE_CLEARANCE_METRES) +
                        OUTDOOR_COST * !cell_is_room(land->map->body, end->at.cell) +
                        STOOPING_COST * stoops(land, end) + LEAF_COST * land->is_at_leaf[to] +
                        AIR_COST * end->is_in_air;
    const double climb = spot_teleports(start, way) ? 0 : fabs(end->at.feet - start->at.feet);
    const bool is_final = end->at.cell != start->at.cell && !leads_to(end, from);
    return rate * way_length(land->map, start, way) + CLIMBING_COST * climb +
           NO_RETURN_COST * is_final;
}
