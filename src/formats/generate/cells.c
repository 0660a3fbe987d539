#include "formats/generate/cells.h"

#include "formats/generate/furnish.h"

#include <inttypes.h>

/* Rooms after these get only their essential furniture: the largest building would otherwise have
 * more instances than a scene may. */
enum { FULLY_FURNISHED_ROOMS = 3000 };

typedef struct {
    byte_buffer *text;
    const floor_plan *plan;
    const enf_generate_options *options;
} cell_writer;

/* A room of the plan, on one floor. */
typedef struct {
    uint32_t index, floor;
} address;

/* Rooms are numbered from 1, through all floors before the next place of the plan. Those up to the
 * number asked for are built, so each stands on another. */
static uint32_t number_of(const cell_writer *writer, address room)
{
    return room.index * writer->options->floors + room.floor + 1;
}

static bool is_built(const cell_writer *writer, address room)
{
    return room.index < writer->plan->count && room.floor < writer->options->floors &&
           number_of(writer, room) <= writer->options->rooms;
}

static const plan_room *plan_of(const cell_writer *writer, address room)
{
    return &writer->plan->items[room.index];
}

static const purpose *purpose_of(const cell_writer *writer, address room)
{
    dice chance = dice_for(writer->options->seed, DICE_PURPOSE, number_of(writer, room));
    return pick_purpose(plan_of(writer, room)->role, room.index + room.floor, &chance);
}

static address behind_door(address room, const plan_door *door)
{
    return (address){door->neighbour, room.floor};
}

static address above(address room)
{
    return (address){room.index, room.floor + 1};
}

static bool has_stairs_up(const cell_writer *writer, address room)
{
    return plan_of(writer, room)->role == ROLE_HALL && is_built(writer, above(room));
}

static bool has_stairs_down(const cell_writer *writer, address room)
{
    return plan_of(writer, room)->role == ROLE_HALL && room.floor > 0;
}

/* ---- Words ---- */

static void put_metres(byte_buffer *text, int32_t centimetres)
{
    put_decimal(text, centimetres / 100.0);
}

static void put_pair(byte_buffer *text, int32_t x, int32_t z)
{
    put_text(text, "[");
    put_metres(text, x);
    put_text(text, " ");
    put_metres(text, z);
    put_text(text, "]");
}

static void put_placement(byte_buffer *text, plan_point origin, int32_t height, int32_t degrees)
{
    put_text(text, " translation = [");
    put_metres(text, origin.at[AXIS_X]);
    put_text(text, " ");
    put_metres(text, height);
    put_text(text, " ");
    put_metres(text, origin.at[AXIS_Z]);
    put_text(text, "]");
    if (degrees)
        put_text(text, " rotation = %" PRId32, degrees);
}

static void put_fitting(byte_buffer *text, fitting item)
{
    put_text(text, "    Reference { target = \"%s\"", item.name);
    put_placement(text, item.origin, 0, item.degrees);
    put_text(text, " }\n");
}

static void put_room_name(const cell_writer *writer, address room)
{
    put_text(writer->text, "%s%" PRIu32, purpose_of(writer, room)->name, number_of(writer, room));
}

static void put_portal_name(const cell_writer *writer, address one, address other)
{
    const uint32_t a = number_of(writer, one), b = number_of(writer, other);
    put_text(writer->text, "%s%" PRIu32 "to%" PRIu32, one.floor == other.floor ? "door" : "stairs",
             a < b ? a : b, a < b ? b : a);
}

/* ---- A room ---- */

static void put_plan(byte_buffer *text, const plan_room *room)
{
    const int32_t west = room->rect.min[AXIS_X], east = room->rect.max[AXIS_X];
    const int32_t north = room->rect.min[AXIS_Z], south = room->rect.max[AXIS_Z];
    const int32_t cut = room->chamfer;
    if (cut == 0) {
        put_text(text, "Rectangle { min = ");
        put_pair(text, west, north);
        put_text(text, " max = ");
        put_pair(text, east, south);
        put_text(text, " }");
        return;
    }
    const int32_t corners[][PLAN_AXES] = {
        {west + cut, north}, {east - cut, north}, {east, north + cut}, {east, south - cut},
        {east - cut, south}, {west + cut, south}, {west, south - cut}, {west, north + cut}};
    for (uint32_t i = 0; i < COUNT_OF(corners); i++) {
        put_text(text, i == 0 ? "[" : " ");
        put_pair(text, corners[i][AXIS_X], corners[i][AXIS_Z]);
    }
    put_text(text, "]");
}

static void put_opening(const cell_writer *writer, address room, address neighbour)
{
    put_text(writer->text, " \"");
    put_portal_name(writer, room, neighbour);
    put_text(writer->text, "\"");
}

static void put_shell(const cell_writer *writer, address room, dice *chance)
{
    byte_buffer *text = writer->text;
    const plan_room *plan = plan_of(writer, room);
    const purpose *use = purpose_of(writer, room);
    put_text(text, "    Room { plan = ");
    put_plan(text, plan);
    put_text(text, " height = ");
    put_metres(text, CEILING_CM);
    put_text(text, "\n           floor = \"%s\"", pick_name(&use->floors, chance));
    put_text(text, " walls = \"%s\"", pick_name(&use->walls, chance));
    put_text(text, " ceiling = \"ceilingWhite\" reveals = \"ivory\"\n"
                   "           mouldings = [\"plinth\" \"cove\"] openings = [");
    for (const plan_door *door = plan->doors; door < plan->doors + plan->door_count; door++)
        if (is_built(writer, behind_door(room, door)))
            put_opening(writer, room, behind_door(room, door));
    if (has_stairs_down(writer, room))
        put_opening(writer, room, (address){room.index, room.floor - 1});
    if (has_stairs_up(writer, room))
        put_opening(writer, room, above(room));
    put_text(text, " ] }\n");
}

/* Leaves it open for its placement. */
static void begin_portal(const cell_writer *writer, address room, address target,
                         const char *outline)
{
    put_text(writer->text, "    Portal ");
    put_portal_name(writer, room, target);
    put_text(writer->text, " { target = \"");
    put_room_name(writer, target);
    put_text(writer->text, "\" outline = \"%s\"", outline);
}

/* The earlier of its two rooms holds the portal. Each has a frame of its own, in its own light. */
static void put_door(const cell_writer *writer, address room, const plan_door *door)
{
    const plan_rect *rect = &plan_of(writer, room)->rect;
    const doorway *style = doorway_of(door->style);
    const int32_t degrees = degrees_from_wall(door->wall);
    if (door->neighbour > room.index) {
        begin_portal(writer, room, behind_door(room, door), style->outline);
        put_placement(writer->text, point_by_wall(rect, door->wall, door->along, -WALL_CM / 2), 0,
                      degrees);
        put_text(writer->text, " }\n");
    }
    put_fitting(writer->text,
                (fitting){style->frame, point_by_wall(rect, door->wall, door->along, 0), degrees});
}

static void put_middle_of_hall(const cell_writer *writer, address room)
{
    const plan_point centre = rect_centre(&plan_of(writer, room)->rect);
    put_fitting(writer->text, (fitting){"colonnade", centre, 0});
    if (has_stairs_down(writer, room))
        put_fitting(writer->text, (fitting){"wellRailing", centre, 0});
    else if (!has_stairs_up(writer, room))
        put_fitting(writer->text, (fitting){"centrepiece", centre, 0});
    if (!has_stairs_up(writer, room))
        return;
    put_fitting(writer->text, (fitting){"staircase", centre, 0});
    begin_portal(writer, room, above(room), "stairwell");
    put_placement(writer->text, centre, CEILING_CM + SLAB_CM / 2, 0);
    put_text(writer->text, " rotation = [90 0 0] }\n");
}

/* All cells of a floor have one placement, so that their doorways share corners exactly. */
static void put_cell(const cell_writer *writer, address room)
{
    byte_buffer *text = writer->text;
    const plan_room *plan = plan_of(writer, room);
    const uint32_t number = number_of(writer, room);
    dice chance = dice_for(writer->options->seed, DICE_FURNITURE, number);
    put_text(text, "\nCell ");
    put_room_name(writer, room);
    put_text(text, " {");
    if (room.floor > 0)
        put_placement(text, (plan_point){{0, 0}}, (int32_t)room.floor * STOREY_CM, 0);
    put_text(text, " children = [ \"roomLight\"\n");
    put_shell(writer, room, &chance);
    for (const plan_door *door = plan->doors; door < plan->doors + plan->door_count; door++)
        if (is_built(writer, behind_door(room, door)))
            put_door(writer, room, door);
    if (plan->role == ROLE_HALL)
        put_middle_of_hall(writer, room);
    const fitting_list fittings =
        furnish_room(plan, purpose_of(writer, room), number > FULLY_FURNISHED_ROOMS, &chance);
    for (uint32_t i = 0; i < fittings.count; i++)
        put_fitting(text, fittings.items[i]);
    put_text(text, "] }\n");
}

void put_cells(byte_buffer *text, const floor_plan *plan, const enf_generate_options *options)
{
    const cell_writer writer = {text, plan, options};
    for (uint32_t i = 0; i < options->rooms && !text->failed; i++)
        put_cell(&writer, (address){i / options->floors, i % options->floors});
}
