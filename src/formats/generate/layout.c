#include "formats/generate/layout.h"

#include "formats/generate/dice.h"

#include <assert.h>
#include <stdlib.h>

enum {
    /* Across a wing. A hall is a square as wide as all three. */
    STATE_DEPTH_CM = 620,
    CORRIDOR_WIDTH_CM = 240,
    CHAMBER_DEPTH_CM = 380,
    HALL_CM = STATE_DEPTH_CM + WALL_CM + CORRIDOR_WIDTH_CM + WALL_CM + CHAMBER_DEPTH_CM,
    /* Along it. */
    GRID_PITCH_CM = 3900,
    GRID_JITTER_CM = 300,
    LEAST_STATE_CM = 600,
    MOST_STATE_CM = 840,
    GALLERY_CM = 1300,
    LEAST_CHAMBER_CM = 380,
    MOST_CHAMBER_CM = 580,
    MODULE_CM = 20, /* the lengths of rooms are multiples of this */

    ENFILADE_FROM_WINDOWS_CM = 170,
    DOOR_FROM_CORNER_CM = 100,
    CHAMFER_CM = 60,
    /* One in so many. */
    GALLERY_ODDS = 7,
    CHAMFER_ODDS = 4,
    ARCH_ODDS = 3,
};

enum {
    LONGEST_WING_CM = GRID_PITCH_CM + GRID_JITTER_CM - HALL_CM,
    MOST_WING_ROOMS = LONGEST_WING_CM / LEAST_STATE_CM + 1 + LONGEST_WING_CM / LEAST_CHAMBER_CM,
};
_Static_assert(MOST_WING_ROOMS + 1 <= MOST_DOORS, "a corridor opens on its wing and two halls");

/* A hall with its two wings. */
typedef struct {
    uint32_t grid[PLAN_AXES];
    uint32_t corridors[PLAN_AXES];
} block;

typedef struct {
    floor_plan *plan;
    dice chance;
    uint32_t hall;
    plan_axis axis;
    int32_t start, end; /* along that */
    /* Its state rooms are on the far side. Wings in a row take turns, so that their corridors are
     * out of line: no view runs on through the whole building. */
    bool is_flipped;
} wing;

static plan_wall wall_of(plan_axis across, bool is_far)
{
    return (plan_wall)(2 * across + is_far);
}

static bool is_far_wall(plan_wall wall)
{
    return wall == WALL_EAST || wall == WALL_SOUTH;
}

plan_point point_by_wall(const plan_rect *rect, plan_wall wall, int32_t along, int32_t out)
{
    const plan_axis across = axis_across(wall);
    plan_point point = {{along, along}};
    point.at[across] = is_far_wall(wall) ? rect->max[across] - out : rect->min[across] + out;
    return point;
}

/* ---- Rooms and doors ---- */

static uint32_t add_room(floor_plan *plan, plan_role role, plan_rect rect)
{
    assert(plan->count < plan->capacity);
    plan->items[plan->count] = (plan_room){.role = role, .rect = rect, .hub = rect_centre(&rect)};
    return plan->count++;
}

static void add_door(plan_room *room, plan_door door)
{
    room->doors[room->door_count++] = door;
}

/* Gives the room behind a door its side of it. */
static void answer_door(floor_plan *plan, uint32_t room, plan_door door)
{
    const plan_wall facing = wall_of(axis_across(door.wall), !is_far_wall(door.wall));
    add_door(&plan->items[door.neighbour], (plan_door){facing, door.along, door.style, room});
}

static void join(floor_plan *plan, uint32_t room, plan_door door)
{
    add_door(&plan->items[room], door);
    answer_door(plan, room, door);
}

/* ---- A wing ---- */

/* The long wall of any of its rooms, on the side of the state rooms or of the chambers. */
static plan_wall long_wall(const wing *range, bool by_state_rooms)
{
    return wall_of(other_axis(range->axis), by_state_rooms == range->is_flipped);
}

/* The coordinate that lies so far in from the windows of the state rooms. */
static int32_t across_wing(const wing *range, int32_t depth)
{
    const plan_rect *hall = &range->plan->items[range->hall].rect;
    return point_by_wall(hall, long_wall(range, true), 0, depth).at[other_axis(range->axis)];
}

static plan_rect wing_rect(const wing *range, int32_t start, int32_t end, int32_t from_windows,
                           int32_t depth)
{
    const plan_axis across = other_axis(range->axis);
    plan_rect rect = {{start, start}, {end, end}};
    rect.min[across] = across_wing(range, range->is_flipped ? from_windows + depth : from_windows);
    rect.max[across] = rect.min[across] + depth;
    return rect;
}

/* Where a room ends that would like a length. It takes a rest that is too short for another. */
static int32_t end_of_room(const wing *range, int32_t start, int32_t length, int32_t least)
{
    const int32_t end = start + length / MODULE_CM * MODULE_CM;
    return end + WALL_CM + least > range->end ? range->end : end;
}

/* Near one end, which leaves the rest of the room whole for its furniture. */
static int32_t place_side_door(wing *range, const plan_room *room)
{
    const int32_t inset = DOOR_FROM_CORNER_CM + room->chamfer;
    return dice_roll(&range->chance, 2) ? room->rect.min[range->axis] + inset
                                        : room->rect.max[range->axis] - inset;
}

static void add_state_rooms(wing *range)
{
    floor_plan *plan = range->plan;
    const int32_t line = across_wing(range, ENFILADE_FROM_WINDOWS_CM);
    const door_style style = dice_roll(&range->chance, ARCH_ODDS) ? DOOR_DOUBLE : DOOR_ARCH;
    uint32_t previous = range->hall;
    for (int32_t start = range->start; start < range->end;) {
        const int32_t length = dice_roll(&range->chance, GALLERY_ODDS)
                                   ? dice_between(&range->chance, LEAST_STATE_CM, MOST_STATE_CM)
                                   : GALLERY_CM;
        const int32_t end = end_of_room(range, start, length, LEAST_STATE_CM);
        const uint32_t index =
            add_room(plan, end - start >= GALLERY_CM ? ROLE_GALLERY : ROLE_STATE_ROOM,
                     wing_rect(range, start, end, 0, STATE_DEPTH_CM));
        plan_room *room = &plan->items[index];
        room->is_outer[long_wall(range, true)] = true;
        room->chamfer = dice_roll(&range->chance, CHAMFER_ODDS) ? 0 : CHAMFER_CM;
        room->hub.at[other_axis(range->axis)] = line;
        room->hub.at[range->axis] = place_side_door(range, room);
        join(plan, previous, (plan_door){wall_of(range->axis, true), line, style, index});
        previous = index;
        start = end + WALL_CM;
    }
}

/* Its last door waits for the next hall. */
static uint32_t add_corridor(wing *range)
{
    floor_plan *plan = range->plan;
    const plan_rect rect =
        wing_rect(range, range->start, range->end, STATE_DEPTH_CM + WALL_CM, CORRIDOR_WIDTH_CM);
    const uint32_t corridor = add_room(plan, ROLE_CORRIDOR, rect);
    plan_door onward = {wall_of(range->axis, true), rect_middle(&rect, other_axis(range->axis)),
                        DOOR_ARCH, corridor};
    join(plan, range->hall, onward);
    onward.neighbour = NO_INDEX;
    add_door(&plan->items[corridor], onward);
    return corridor;
}

static void open_on_corridor(const wing *range, uint32_t corridor, uint32_t index)
{
    const plan_room *room = &range->plan->items[index];
    join(range->plan, corridor,
         (plan_door){long_wall(range, room->role != ROLE_CHAMBER), room->hub.at[range->axis],
                     DOOR_SINGLE, index});
}

static void add_chambers(wing *range, uint32_t corridor)
{
    for (int32_t start = range->start; start < range->end;) {
        const int32_t length = dice_between(&range->chance, LEAST_CHAMBER_CM, MOST_CHAMBER_CM);
        const int32_t end = end_of_room(range, start, length, LEAST_CHAMBER_CM);
        const uint32_t index =
            add_room(range->plan, ROLE_CHAMBER,
                     wing_rect(range, start, end, HALL_CM - CHAMBER_DEPTH_CM, CHAMBER_DEPTH_CM));
        plan_room *room = &range->plan->items[index];
        room->is_outer[long_wall(range, false)] = true;
        room->hub.at[range->axis] = place_side_door(range, room);
        open_on_corridor(range, corridor, index);
        start = end + WALL_CM;
    }
}

/* Returns its corridor. */
static uint32_t add_wing(wing *range)
{
    const uint32_t first = range->plan->count;
    add_state_rooms(range);
    const uint32_t corridor = add_corridor(range);
    for (uint32_t index = first; index < corridor; index++)
        open_on_corridor(range, corridor, index);
    add_chambers(range, corridor);
    return corridor;
}

/* ---- The grid ---- */

/* Blocks fill ever larger squares, a side at a time, so that each comes after those
 * to its west and north, and the building stays compact. */
static uint32_t block_number(const uint32_t grid[PLAN_AXES])
{
    const uint32_t x = grid[AXIS_X], z = grid[AXIS_Z];
    return x > z ? x * x + z : z * z + z + x;
}

static block next_block(const block *last)
{
    const uint32_t x = last->grid[AXIS_X], z = last->grid[AXIS_Z];
    if (x == z)
        return (block){.grid = {x + 1, 0}};
    if (x < z)
        return (block){.grid = {x + 1, z}};
    return (block){.grid = {z + 1 < x ? x : 0, z + 1}};
}

static int32_t grid_line(uint32_t seed, plan_axis axis, uint32_t line)
{
    dice chance = dice_for(seed, DICE_GRID, PLAN_AXES * line + axis);
    const int32_t jitter = MODULE_CM * dice_between(&chance, 0, GRID_JITTER_CM / MODULE_CM);
    return line == 0 ? 0 : (int32_t)line * GRID_PITCH_CM + jitter;
}

static void receive_corridor(floor_plan *plan, uint32_t corridor, uint32_t hall)
{
    plan_room *room = &plan->items[corridor];
    for (plan_door *door = room->doors; door < room->doors + room->door_count; door++)
        if (door->neighbour == NO_INDEX) {
            door->neighbour = hall;
            answer_door(plan, corridor, *door);
        }
}

/* `blocks` holds all that came before it. */
static void add_block(floor_plan *plan, uint32_t seed, const block *blocks, block *added)
{
    const int32_t x = grid_line(seed, AXIS_X, added->grid[AXIS_X]);
    const int32_t z = grid_line(seed, AXIS_Z, added->grid[AXIS_Z]);
    const uint32_t hall =
        add_room(plan, ROLE_HALL, (plan_rect){{x, z}, {x + HALL_CM, z + HALL_CM}});
    for (plan_axis axis = AXIS_X; axis < PLAN_AXES; axis++) {
        const uint32_t line = added->grid[axis];
        uint32_t before[PLAN_AXES] = {added->grid[AXIS_X], added->grid[AXIS_Z]};
        before[axis]--;
        if (line == 0)
            plan->items[hall].is_outer[wall_of(axis, false)] = true;
        else
            receive_corridor(plan, blocks[block_number(before)].corridors[axis], hall);
        wing range = {.plan = plan,
                      .chance = dice_for(seed, DICE_WING, PLAN_AXES * hall + axis),
                      .hall = hall,
                      .axis = axis,
                      .start = plan->items[hall].rect.max[axis] + WALL_CM,
                      .end = grid_line(seed, axis, line + 1) - WALL_CM,
                      .is_flipped = line % 2};
        added->corridors[axis] = add_wing(&range);
    }
}

bool layout_floor(floor_plan *plan, uint32_t rooms, uint32_t seed)
{
    ARRAY(block) blocks = {0};
    bool laid = ARRAY_RESERVE(plan, (uint64_t)rooms + (uint64_t)PLAN_AXES * MOST_WING_ROOMS);
    for (block next = {0}; laid && plan->count < rooms; next = next_block(&next)) {
        add_block(plan, seed, blocks.items, &next);
        laid = ARRAY_PUSH(&blocks, next);
    }
    free(blocks.items);
    return laid;
}
