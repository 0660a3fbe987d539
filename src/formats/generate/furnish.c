#include "formats/generate/furnish.h"

#include <assert.h>

enum {
    WAY_WIDTH_CM = 100,
    WAY_HEIGHT_CM = 140, /* a picture may hang beside a way */
    DOOR_APPROACH_CM = 70,
    SEARCH_STEP_CM = 10,
    CORNER_GAP_CM = 10,
    WINDOW_SPACING_CM = 290,
    LAMP_SPACING_CM = 620,
    DAYLIGHT_FROM_WALL_CM = 130,
    SPARSE_PICTURES = 1,
    MOST_CLAIMS = 3 * MOST_DOORS + WALL_COUNT + 2 * MOST_FITTINGS,
};

/* A box of the room that is spoken for. Those that are only to be kept free may overlap. */
typedef struct {
    plan_rect rect;
    int32_t bottom, top;
    bool is_solid;
} claim;

typedef struct {
    const plan_room *room;
    dice *chance;
    claim claims[MOST_CLAIMS];
    uint32_t claim_count;
    fitting_list fittings;
} furnisher;

int32_t degrees_from_wall(plan_wall wall)
{
    static const int32_t DEGREES[WALL_COUNT] = {90, -90, 0, 180};
    return DEGREES[wall];
}

/* ---- Claims ---- */

static plan_rect rect_between(plan_point a, plan_point b, int32_t margin)
{
    plan_rect rect;
    for (plan_axis axis = AXIS_X; axis < PLAN_AXES; axis++) {
        const bool rises = a.at[axis] < b.at[axis];
        rect.min[axis] = (rises ? a : b).at[axis] - margin;
        rect.max[axis] = (rises ? b : a).at[axis] + margin;
    }
    return rect;
}

static plan_rect rect_by_wall(const plan_room *room, plan_wall wall, int32_t along, int32_t width,
                              int32_t depth)
{
    return rect_between(point_by_wall(&room->rect, wall, along - width / 2, 0),
                        point_by_wall(&room->rect, wall, along + width / 2, depth), 0);
}

static bool claims_clash(const claim *a, const claim *b)
{
    for (plan_axis axis = AXIS_X; axis < PLAN_AXES; axis++)
        if (a->rect.min[axis] >= b->rect.max[axis] || b->rect.min[axis] >= a->rect.max[axis])
            return false;
    return a->bottom < b->top && b->bottom < a->top && (a->is_solid || b->is_solid);
}

static bool is_free(const furnisher *work, claim wanted)
{
    const plan_rect *room = &work->room->rect;
    for (plan_axis axis = AXIS_X; axis < PLAN_AXES; axis++)
        if (wanted.rect.min[axis] < room->min[axis] || wanted.rect.max[axis] > room->max[axis])
            return false;
    for (uint32_t i = 0; i < work->claim_count; i++)
        if (claims_clash(&work->claims[i], &wanted))
            return false;
    return true;
}

static void stake(furnisher *work, claim wanted)
{
    assert(work->claim_count < MOST_CLAIMS);
    work->claims[work->claim_count++] = wanted;
}

static void fit(furnisher *work, const char *name, plan_point origin, int32_t degrees)
{
    assert(work->fittings.count < MOST_FITTINGS);
    work->fittings.items[work->fittings.count++] = (fitting){name, origin, degrees};
}

static plan_point corner_point(const plan_room *room, uint32_t corner, int32_t inset)
{
    const plan_rect *rect = &room->rect;
    return point_by_wall(rect, corner / 2 ? WALL_SOUTH : WALL_NORTH,
                         corner % 2 ? rect->max[AXIS_X] - inset : rect->min[AXIS_X] + inset, inset);
}

/* A way runs straight in from its door until it is level with the hub, and then turns to it. */
static void claim_ways(furnisher *work)
{
    const plan_room *room = work->room;
    for (const plan_door *door = room->doors; door < room->doors + room->door_count; door++) {
        const plan_point sill = point_by_wall(&room->rect, door->wall, door->along, 0);
        plan_point turn = room->hub;
        turn.at[axis_along(door->wall)] = door->along;
        const plan_rect approach = rect_by_wall(room, door->wall, door->along,
                                                doorway_of(door->style)->width, DOOR_APPROACH_CM);
        stake(work, (claim){approach, 0, CEILING_CM, false});
        stake(work, (claim){rect_between(sill, turn, WAY_WIDTH_CM / 2), 0, WAY_HEIGHT_CM, false});
        stake(work,
              (claim){rect_between(turn, room->hub, WAY_WIDTH_CM / 2), 0, WAY_HEIGHT_CM, false});
    }
}

static void claim_chamfers(furnisher *work)
{
    const plan_room *room = work->room;
    for (uint32_t corner = 0; room->chamfer && corner < WALL_COUNT; corner++)
        stake(work, (claim){rect_between(corner_point(room, corner, 0),
                                         corner_point(room, corner, room->chamfer), 0),
                            0, CEILING_CM, true});
}

/* ---- At the walls ---- */

static claim body_at_wall(const furnisher *work, const piece *item, plan_wall wall, int32_t along)
{
    return (claim){rect_by_wall(work->room, wall, along, item->width, item->depth), item->bottom,
                   item->height, true};
}

static claim approach_at_wall(const furnisher *work, const piece *item, plan_wall wall,
                              int32_t along)
{
    return (claim){rect_by_wall(work->room, wall, along, item->width, item->depth + item->approach),
                   item->bottom, item->height, false};
}

static bool fits_at_wall(const furnisher *work, const piece *item, plan_wall wall, int32_t along)
{
    return is_free(work, body_at_wall(work, item, wall, along)) &&
           is_free(work, approach_at_wall(work, item, wall, along));
}

static void stand_at_wall(furnisher *work, const piece *item, const char *name, plan_wall wall,
                          int32_t along)
{
    stake(work, body_at_wall(work, item, wall, along));
    stake(work, approach_at_wall(work, item, wall, along));
    fit(work, name, point_by_wall(&work->room->rect, wall, along, 0), degrees_from_wall(wall));
}

/* In the middle of the longest free stretch of any wall. */
static void place_at_wall(furnisher *work, const piece *item, const char *name)
{
    const plan_rect *rect = &work->room->rect;
    const uint32_t first = dice_roll(work->chance, WALL_COUNT);
    plan_wall best_wall = WALL_COUNT;
    int32_t best_along = 0, longest = 0;
    for (uint32_t i = 0; i < WALL_COUNT; i++) {
        const plan_wall wall = (plan_wall)((first + i) % WALL_COUNT);
        const plan_axis axis = axis_along(wall);
        int32_t stretch = 0;
        for (int32_t along = rect->min[axis]; along <= rect->max[axis]; along += SEARCH_STEP_CM) {
            stretch = fits_at_wall(work, item, wall, along) ? stretch + SEARCH_STEP_CM : 0;
            if (stretch > longest) {
                longest = stretch;
                best_wall = wall;
                best_along = along - (stretch - SEARCH_STEP_CM) / 2;
            }
        }
    }
    if (best_wall != WALL_COUNT)
        stand_at_wall(work, item, name, best_wall, best_along);
}

/* The middle of one of so many equal bays. */
static int32_t bay_middle(const plan_rect *rect, plan_axis axis, int32_t bay, int32_t bays)
{
    return rect->min[axis] + rect_length(rect, axis) * (2 * bay + 1) / (2 * bays);
}

static void place_windows(furnisher *work, const piece *window)
{
    const plan_room *room = work->room;
    const plan_rect straight = rect_between(corner_point(room, 0, room->chamfer),
                                            corner_point(room, WALL_COUNT - 1, room->chamfer), 0);
    const char *name = pick_name(&window->variants, work->chance);
    for (plan_wall wall = WALL_WEST; wall < WALL_COUNT; wall++) {
        if (!room->is_outer[wall])
            continue;
        const plan_axis axis = axis_along(wall);
        const int32_t bays = rect_length(&room->rect, axis) / WINDOW_SPACING_CM;
        for (int32_t bay = 0; bay < bays; bay++)
            stand_at_wall(work, window, name, wall, bay_middle(&straight, axis, bay, bays));
        fit(work, "daylight",
            point_by_wall(&room->rect, wall, rect_middle(&room->rect, axis), DAYLIGHT_FROM_WALL_CM),
            0);
    }
}

/* ---- Standing free ---- */

static claim body_about(const piece *item, plan_point origin, plan_axis lengthwise)
{
    claim body = {rect_between(origin, origin, item->depth / 2), 0, item->height, true};
    body.rect.min[lengthwise] = origin.at[lengthwise] - item->width / 2;
    body.rect.max[lengthwise] = origin.at[lengthwise] + item->width / 2;
    return body;
}

/* Facing the room; as deep in the corner as curtains and chamfers allow. */
static void place_in_corner(furnisher *work, const piece *item, const char *name)
{
    static const int32_t DEGREES[WALL_COUNT] = {45, -45, 135, -135};
    const uint32_t first = dice_roll(work->chance, WALL_COUNT);
    for (int32_t gap = CORNER_GAP_CM; gap <= DOOR_APPROACH_CM; gap += SEARCH_STEP_CM)
        for (uint32_t i = 0; i < WALL_COUNT; i++) {
            const uint32_t corner = (first + i) % WALL_COUNT;
            const plan_point origin = corner_point(work->room, corner, item->width / 2 + gap);
            if (is_free(work, body_about(item, origin, AXIS_X))) {
                stake(work, body_about(item, origin, AXIS_X));
                fit(work, name, origin, DEGREES[corner]);
                return;
            }
        }
}

/* Finds the mean of all the places where it fits; false if it does not fit there too. */
static bool find_middle(const furnisher *work, const piece *item, plan_axis lengthwise,
                        plan_point *middle)
{
    const plan_rect *rect = &work->room->rect;
    int64_t sum_x = 0, sum_z = 0, count = 0;
    for (int32_t x = rect->min[AXIS_X]; x < rect->max[AXIS_X]; x += SEARCH_STEP_CM)
        for (int32_t z = rect->min[AXIS_Z]; z < rect->max[AXIS_Z]; z += SEARCH_STEP_CM)
            if (is_free(work, body_about(item, (plan_point){{x, z}}, lengthwise))) {
                sum_x += x;
                sum_z += z;
                count++;
            }
    if (count == 0)
        return false;
    *middle = (plan_point){{(int32_t)(sum_x / count), (int32_t)(sum_z / count)}};
    return is_free(work, body_about(item, *middle, lengthwise));
}

static void place_in_middle(furnisher *work, const piece *item, const char *name)
{
    plan_axis axis = longer_axis(&work->room->rect);
    for (uint32_t i = 0; i < PLAN_AXES; i++, axis = other_axis(axis)) {
        plan_point middle;
        if (find_middle(work, item, axis, &middle)) {
            stake(work, body_about(item, middle, axis));
            fit(work, name, middle, axis == AXIS_X ? 0 : 90);
            return;
        }
    }
}

static void place(furnisher *work, const piece *item)
{
    const char *name = pick_name(&item->variants, work->chance);
    if (item->place == PLACE_AT_WALL)
        place_at_wall(work, item, name);
    else if (item->place == PLACE_IN_CORNER)
        place_in_corner(work, item, name);
    else
        place_in_middle(work, item, name);
}

/* A grid of them. A hall's has four, which leaves its middle to the stairs. */
static void hang_lamps(furnisher *work, const char *name)
{
    const plan_rect *rect = &work->room->rect;
    int32_t bays[PLAN_AXES];
    for (plan_axis axis = AXIS_X; axis < PLAN_AXES; axis++)
        bays[axis] = rect_length(rect, axis) < LAMP_SPACING_CM
                         ? 1
                         : rect_length(rect, axis) / LAMP_SPACING_CM;
    for (int32_t x = 0; x < bays[AXIS_X]; x++)
        for (int32_t z = 0; z < bays[AXIS_Z]; z++)
            fit(work, name,
                (plan_point){{bay_middle(rect, AXIS_X, x, bays[AXIS_X]),
                              bay_middle(rect, AXIS_Z, z, bays[AXIS_Z])}},
                0);
}

fitting_list furnish_room(const plan_room *room, const purpose *use, bool is_sparse, dice *chance)
{
    furnisher work = {.room = room, .chance = chance};
    claim_ways(&work);
    claim_chamfers(&work);
    hang_lamps(&work, is_sparse ? "lantern" : use->lamp);
    if (use->window)
        place_windows(&work, use->window);
    const uint32_t pieces = is_sparse ? use->essentials : MOST_RECIPE_PIECES;
    for (uint32_t i = 0; i < pieces && use->pieces[i]; i++)
        place(&work, use->pieces[i]);
    const uint32_t first_picture = dice_roll(chance, MOST_CHOICES);
    for (uint32_t i = 0; i < use->pictures && (!is_sparse || i < SPARSE_PICTURES); i++)
        place_at_wall(&work, &PICTURE, name_in_turn(&PICTURE.variants, first_picture + i));
    return work.fittings;
}
