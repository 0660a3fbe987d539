#include "partition/doors.h"

#include "base/exact.h"
#include "base/polygon.h"
#include "partition/triangles.h"
#include "scene/query.h"

#include <stdlib.h>

/* The least and the greatest leaf: width, height and thickness. */
static const box3 LEAF_SIZES = {{0.3, 1.7, 0}, {2.6, 3.2, 0.25}};
/* A leaf has a bottom rail at this height, which a frame has not. */
static const double RAIL_METRES = 0.06;
static const double SILL_METRES = 0.35, LINTEL_METRES = 0.2;
/* How far before a leaf its rooms are looked for, and how far off it its own skins may lie. */
static const double PROBE_METRES = 0.45, SKIN_METRES = 0.05;
/* How far a handle stands out, and a piece may overlap the leaf's edge. */
static const double HANDLE_METRES = 0.12, EDGE_METRES = 0.012;

enum { PROBES = 9, LEAST_GOOD_PROBES = 4 };

typedef struct {
    const scene_instance *instance;
    const uint32_t *triangles;
    uint32_t count;
} placed_piece;

static const piece_list *pieces_of(const door_search *doors, const scene_instance *instance)
{
    piece_list *list = &doors->pieces[instance->mesh];
    return list->triangles || pieces_find(instance_mesh(doors->scene, instance), list) ? list
                                                                                       : NULL;
}

static placed_piece place_piece(const scene_instance *instance, const piece_list *list,
                                uint32_t number)
{
    const mesh_piece *piece = &list->pieces.items[number];
    return (placed_piece){instance, list->triangles + piece->first, piece->end - piece->first};
}

/* A normal and its opposite are one direction, so their angles are doubled before they are added.
 */
static affine frame_of(const enf_scene *scene, placed_piece piece, vec3 centre)
{
    double cosines = 0, sines = 0;
    for (uint32_t i = 0; i < piece.count; i++) {
        vec3 corners[3];
        if (!instance_triangle(scene, piece.instance, piece.triangles[i], corners))
            continue;
        const vec3 normal = polygon_normal(corners, 3), unit = vec3_normalize(normal);
        cosines += normal.z * unit.z - normal.x * unit.x;
        sines += 2 * normal.x * unit.z;
    }
    const affine rotation = affine_rotation(exact_atan2(sines, cosines) / 2, 0, 0),
                 move = affine_translation(centre);
    return affine_compose(&move, &rotation);
}

/* Its bounds in a frame; and whether it covers `spot` as seen along z, unless that is NULL. */
static box3 measure_piece(const enf_scene *scene, placed_piece piece, const affine *frame,
                          const vec3 *spot, bool *covers)
{
    affine inverse;
    box3 box = box_empty();
    const bool invertible = affine_invert(frame, &inverse);
    for (uint32_t i = 0; invertible && i < piece.count; i++) {
        vec3 corners[3];
        if (!instance_triangle(scene, piece.instance, piece.triangles[i], corners))
            continue;
        for (uint32_t corner = 0; corner < 3; corner++)
            corners[corner] = affine_point(&inverse, corners[corner]);
        box = box_union(box, triangle_box(corners));
        uint32_t left = 0, right = 0;
        for (uint32_t side = 0; spot && side < 3; side++) {
            const double turn = vec3_cross(vec3_sub(corners[(side + 1) % 3], corners[side]),
                                           vec3_sub(*spot, corners[side]))
                                    .z;
            left += turn > 0;
            right += turn < 0;
        }
        if (spot && left + right >= 2 && (!left || !right))
            *covers = true;
    }
    return box;
}

/* An open span before one face of a leaf, if the leaf is the first thing that is seen from there.
 */
static const atlas_span *span_before(const door_search *doors, const found_leaf *leaf, vec3 spot,
                                     double side)
{
    const span_field *field = doors->field;
    const double face = side < 0 ? leaf->box.min.z : leaf->box.max.z,
                 thickness = box_size(leaf->box).z;
    const vec3 toward = affine_direction(&leaf->frame, (vec3){0, 0, -side});
    for (int32_t step = field_voxels(field, PROBE_METRES) + 1; step >= 1; step -= 2) {
        const double distance = step * field->voxel;
        const vec3 point =
            affine_point(&leaf->frame, (vec3){spot.x, spot.y, face + side * distance});
        const uint32_t span = field_span_at_point(field, point);
        if (span == NO_INDEX || field->spans[span].cell == NO_INDEX)
            continue;
        const double met =
            scene_cast_ray(doors->scene, point, toward, distance + thickness + 2 * SKIN_METRES);
        if (met >= distance - SKIN_METRES && met <= distance + thickness + SKIN_METRES)
            return &field->spans[span];
    }
    return NULL;
}

/* The cell that an open leaf would lead into first. */
static uint32_t cell_beside(const span_field *field, const found_leaf *leaf, vec3 spot, double side)
{
    uint32_t cell = NO_INDEX;
    spot.z = side < 0 ? leaf->box.min.z : leaf->box.max.z;
    for (int32_t step = 1; cell == NO_INDEX && step <= field_voxels(field, PROBE_METRES) + 1;
         step++) {
        const uint32_t span = field_span_at_point(
            field, affine_point(&leaf->frame,
                                (vec3){spot.x, spot.y, spot.z + side * (step * field->voxel)}));
        cell = span == NO_INDEX ? NO_INDEX : field->spans[span].cell;
    }
    return cell;
}

/* Some probe must find a floor at the leaf's foot, and some both ceilings above its top. */
static bool stands_in_a_doorway(const door_search *doors, found_leaf *leaf)
{
    const span_field *field = doors->field;
    const vec3 size = box_size(leaf->box), middle = box_centre(leaf->box);
    const vec3 top = affine_point(&leaf->frame, (vec3){middle.x, leaf->box.max.y, middle.z});
    uint32_t pairs[PROBES][2], good = 0, most_votes = 0;
    bool on_a_floor = false, below_ceilings = false;
    for (uint32_t i = 0; i < PROBES; i++) {
        const uint32_t row = i / 3;
        const vec3 spot = {middle.x + size.x * 0.27 * (i % 3 - 1.0),
                           middle.y + size.y * 0.3 * (row - 1.0), 0};
        const atlas_span *back = span_before(doors, leaf, spot, -1),
                         *front = back ? span_before(doors, leaf, spot, 1) : NULL;
        if (!front)
            continue;
        const double floor = field->origin.y + greater(back->bottom, front->bottom) * field->voxel;
        on_a_floor = on_a_floor || fabs(floor - (top.y - size.y)) < SILL_METRES;
        below_ceilings =
            below_ceilings ||
            field->origin.y + (lesser(back->top, front->top) - 1.5) * field->voxel > top.y;
        uint32_t *pair = pairs[good++], votes = 0;
        pair[0] = cell_beside(field, leaf, spot, -1);
        pair[1] = cell_beside(field, leaf, spot, 1);
        for (uint32_t other = 0; other < good; other++)
            votes += pairs[other][0] == pair[0] && pairs[other][1] == pair[1];
        if (votes > most_votes) {
            most_votes = votes;
            leaf->cells[0] = pair[0];
            leaf->cells[1] = pair[1];
        }
    }
    for (uint32_t i = 0; i < good; i++)
        if (pairs[i][0] != pairs[i][1] &&
            (pairs[i][0] != leaf->cells[0] || pairs[i][1] != leaf->cells[1])) {
            leaf->more_cells[0] = pairs[i][0];
            leaf->more_cells[1] = pairs[i][1];
        }
    const vec3 above = vec3_step(top, (vec3){0, 1, 0}, 1e-4);
    const bool has_lintel =
        leaf->cells[0] != leaf->cells[1] ||
        (leaf->cells[0] != ATLAS_OUTSIDE &&
         scene_cast_ray(doors->scene, above, (vec3){0, 1, 0}, LINTEL_METRES) < LINTEL_METRES);
    return most_votes >= LEAST_GOOD_PROBES && on_a_floor && below_ceilings && has_lintel;
}

static bool is_leaf(const door_search *doors, placed_piece piece, box3 world_box, found_leaf *leaf)
{
    const vec3 extent = box_size(world_box);
    if (!(extent.y >= LEAF_SIZES.min.y) || greater(extent.x, extent.z) > 2 * LEAF_SIZES.max.x ||
        extent.y > 2 * LEAF_SIZES.max.y)
        return false;
    *leaf = (found_leaf){.frame = frame_of(doors->scene, piece, box_centre(world_box)),
                         .portal = NO_INDEX};
    leaf->box = measure_piece(doors->scene, piece, &leaf->frame, NULL, NULL);
    if (!box_contains(LEAF_SIZES, box_size(leaf->box)))
        return false;
    bool has_rail = false;
    measure_piece(doors->scene, piece, &leaf->frame,
                  &(vec3){box_centre(leaf->box).x + 0.003, leaf->box.min.y + RAIL_METRES, 0},
                  &has_rail);
    return has_rail && stands_in_a_doorway(doors, leaf);
}

/* Within the leaf's face. What lies on its very edge and is deeper than it, is a jamb. */
static bool belongs_to(const found_leaf *leaf, box3 box)
{
    const vec3 slack = {EDGE_METRES, EDGE_METRES, HANDLE_METRES}, centre = box_centre(box);
    const box3 around = {vec3_sub(leaf->box.min, slack), vec3_add(leaf->box.max, slack)};
    const box3 face = {{leaf->box.min.x + EDGE_METRES, leaf->box.min.y + EDGE_METRES, -INFINITY},
                       {leaf->box.max.x - EDGE_METRES, leaf->box.max.y - EDGE_METRES, INFINITY}};
    return box_contains(around, box.min) && box_contains(around, box.max) &&
           (box_contains(face, centre) || box_size(box).z <= box_size(leaf->box).z + EDGE_METRES);
}

static bool claim_piece(const door_search *doors, placed_piece piece, uint32_t leaf)
{
    uint32_t **tags = &doors->leaf_of[piece.instance - doors->scene->instances.items];
    const uint32_t count = instance_mesh(doors->scene, piece.instance)->triangle_count;
    if (!*tags) {
        *tags = calloc(count, sizeof **tags);
        if (!*tags)
            return false;
        for (uint32_t i = 0; i < count; i++)
            (*tags)[i] = NO_INDEX;
    }
    for (uint32_t i = 0; i < piece.count; i++)
        (*tags)[piece.triangles[i]] = leaf;
    return true;
}

static bool is_claimed(const door_search *doors, placed_piece piece)
{
    const uint32_t *tags = doors->leaf_of[piece.instance - doors->scene->instances.items];
    return tags && tags[piece.triangles[0]] != NO_INDEX;
}

static bool claim_pieces(const door_search *doors, found_leaf *leaf, uint32_t number)
{
    const enf_scene *scene = doors->scene;
    const box3 around = box_grown(affine_box(&leaf->frame, leaf->box), HANDLE_METRES);
    for (const scene_instance *instance = scene->instances.items;
         instance < scene->instances.items + scene->instances.count; instance++) {
        if (!box_overlaps(around, instance->box))
            continue;
        const piece_list *list = pieces_of(doors, instance);
        if (!list)
            return false;
        for (uint32_t i = 0; i < list->pieces.count; i++) {
            const placed_piece piece = place_piece(instance, list, i);
            if (!box_contains(around, box_centre(affine_box(&instance->world_from_model,
                                                            list->pieces.items[i].box))) ||
                is_claimed(doors, piece))
                continue;
            const box3 box = measure_piece(scene, piece, &leaf->frame, NULL, NULL);
            if (!belongs_to(leaf, box))
                continue;
            if (!claim_piece(doors, piece, number))
                return false;
            const double proud = greater(leaf->box.min.z - box.min.z, box.max.z - leaf->box.max.z);
            leaf->handle +=
                proud > 2 * EDGE_METRES ? box_centre(box).x - box_centre(leaf->box).x : 0;
        }
    }
    return true;
}

static bool find_in_instance(door_search *doors, const scene_instance *instance)
{
    const piece_list *list = pieces_of(doors, instance);
    for (uint32_t i = 0; list && i < list->pieces.count; i++) {
        const placed_piece piece = place_piece(instance, list, i);
        found_leaf leaf;
        if (!is_claimed(doors, piece) &&
            is_leaf(doors, piece,
                    affine_box(&instance->world_from_model, list->pieces.items[i].box), &leaf) &&
            !(claim_pieces(doors, &leaf, doors->leaves.count) && ARRAY_PUSH(&doors->leaves, leaf)))
            return false;
    }
    return list != NULL;
}

bool doors_find(door_search *doors, const enf_scene *scene, const span_field *field)
{
    *doors =
        (door_search){.scene = scene,
                      .field = field,
                      .pieces = calloc((size_t)scene->graph.meshes.count + 1, sizeof(piece_list)),
                      .mesh_count = scene->graph.meshes.count,
                      .leaf_of = calloc((size_t)scene->instances.count + 1, sizeof(uint32_t *)),
                      .instance_count = scene->instances.count};
    bool found = doors->pieces && doors->leaf_of;
    for (uint32_t i = 0; found && i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        if (instance_is_opaque(scene, instance) && box_size(instance->box).y >= LEAF_SIZES.min.y)
            found = find_in_instance(doors, instance);
    }
    return found;
}

void doors_free(door_search *doors)
{
    for (uint32_t i = 0; doors->pieces && i < doors->mesh_count; i++)
        pieces_free(&doors->pieces[i]);
    for (uint32_t i = 0; doors->leaf_of && i < doors->instance_count; i++)
        free(doors->leaf_of[i]);
    free(doors->pieces);
    free(doors->leaf_of);
    free(doors->leaves.items);
}
