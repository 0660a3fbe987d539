/* Hanging the leaves that were found: their portals, their hinges, and the way they swing. */
#include "partition/doors.h"

#include "scene/query.h"

/* Two leaves this near each other are one door. */
static const double MEETING_METRES = 0.12;
/* A portal is larger than its leaves by the play between them and their frame. */
static const double PLAY_METRES = 0.02;
static const double OPEN_DEGREES = 88;

/* Another leaf's box in a leaf's frame. */
static box3 seen_from(const found_leaf *leaf, const found_leaf *other)
{
    affine inverse = affine_identity();
    affine_invert(&leaf->frame, &inverse);
    const affine map = affine_compose(&inverse, &other->frame);
    return affine_box(&map, other->box);
}

static bool are_a_pair(const found_leaf *leaf, const found_leaf *other)
{
    const bool same_cells =
        (leaf->cells[0] == other->cells[0] && leaf->cells[1] == other->cells[1]) ||
        (leaf->cells[0] == other->cells[1] && leaf->cells[1] == other->cells[0]);
    if (!same_cells)
        return false;
    const box3 box = seen_from(leaf, other);
    return box_overlaps(box_grown(leaf->box, MEETING_METRES), box) &&
           box_size(box).z < box_size(other->box).z + MEETING_METRES;
}

/* How far one can go from a leaf's middle, toward -z or +z, up to three times its width. */
static double room_to_swing(const door_search *doors, const found_leaf *leaf, double side)
{
    const vec3 middle = box_centre(leaf->box), size = box_size(leaf->box);
    const vec3 start = affine_point(
        &leaf->frame, (vec3){middle.x, middle.y, middle.z + side * (size.z / 2 + MEETING_METRES)});
    return scene_cast_ray(doors->scene, start, affine_direction(&leaf->frame, (vec3){0, 0, side}),
                          3 * size.x);
}

/* The hinge is at the end away from `free_end`. */
static void hang_leaf(found_leaf *leaf, double free_end, double side)
{
    const vec3 hinge = {free_end < 0 ? leaf->box.max.x : leaf->box.min.x, leaf->box.min.y,
                        side < 0 ? leaf->box.min.z : leaf->box.max.z};
    leaf->hinge = affine_point(&leaf->frame, hinge);
    leaf->swing = (free_end < 0) == (side < 0) ? -OPEN_DEGREES : OPEN_DEGREES;
}

/* A door opens indoors, and into the wider space. */
static double side_to_open(const door_search *doors, const found_leaf *leaf)
{
    if (leaf->cells[0] == ATLAS_OUTSIDE || leaf->cells[1] == ATLAS_OUTSIDE)
        return leaf->cells[0] == ATLAS_OUTSIDE ? 1 : -1;
    return room_to_swing(doors, leaf, 1) >= room_to_swing(doors, leaf, -1) ? 1 : -1;
}

bool doors_hang(door_search *doors, portal_list *portals)
{
    found_leaf *end = doors->leaves.items + doors->leaves.count;
    for (found_leaf *leaf = doors->leaves.items; leaf < end; leaf++) {
        if (leaf->swing != 0)
            continue;
        found_leaf *other = leaf + 1;
        while (other < end && (other->swing != 0 || !are_a_pair(leaf, other)))
            other++;
        const double side = side_to_open(doors, leaf);
        box3 door = leaf->box;
        leaf->portal = leaf->cells[0] != leaf->cells[1] ? portals->count : NO_INDEX;
        if (other < end) {
            const vec3 ahead = affine_direction(&leaf->frame, (vec3){0, 0, side});
            door = box_union(door, seen_from(leaf, other));
            hang_leaf(other, box_centre(seen_from(other, leaf)).x - box_centre(other->box).x,
                      vec3_dot(ahead, affine_direction(&other->frame, (vec3){0, 0, 1})));
            other->portal = leaf->portal;
        }
        hang_leaf(leaf, other < end ? box_centre(door).x - box_centre(leaf->box).x : leaf->handle,
                  side);
        const vec3 play = {PLAY_METRES, PLAY_METRES, 0};
        door = (box3){vec3_sub(door.min, play), vec3_add(door.max, play)};
        if (leaf->portal != NO_INDEX &&
            !ARRAY_PUSH(portals,
                        portal_over_box(leaf->cells[0], leaf->cells[1], &leaf->frame, door)))
            return false;
    }
    /* A leaf shuts one portal. Any other that it covers is always open, which only draws more. */
    for (const found_leaf *leaf = doors->leaves.items; leaf < end; leaf++)
        if (leaf->more_cells[0] != leaf->more_cells[1] &&
            !ARRAY_PUSH(portals, portal_over_box(leaf->more_cells[0], leaf->more_cells[1],
                                                 &leaf->frame, leaf->box)))
            return false;
    return true;
}
