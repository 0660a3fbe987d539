#include "formats/sce/solid/room.h"

#include "base/polygon.h"

#include <stdlib.h>

/* Corners nearer to a plane than this lie in it. */
static const double FLUSH_METRES = 1e-6;

/* A portal whose corners differ more than this in their depth behind a face is not parallel. */
static const double PARALLEL_METRES = 0.01;

room room_from_plan(outline plan, double height, bool outside)
{
    outline_orient(&plan, outside);
    return (room){.plan = plan, .height = height, .outside = outside};
}

static void free_opening(const room_opening *opening)
{
    free(opening->portal.items);
    free(opening->rim.items);
}

void room_free(room *shell)
{
    for (uint32_t i = 0; i < shell->openings.count; i++)
        free_opening(&shell->openings.items[i]);
    free(shell->openings.items);
    free(shell->plan.items);
    *shell = (room){0};
}

static uint32_t floor_face(const room *shell)
{
    return shell->plan.count;
}

static uint32_t ceiling_face(const room *shell)
{
    return shell->plan.count + 1;
}

static point2 plan_corner(const room *shell, uint32_t corner)
{
    return shell->plan.items[corner < shell->plan.count ? corner : 0];
}

static vec3 room_corner(const room *shell, uint32_t corner, double height)
{
    return (vec3){plan_corner(shell, corner).x, height, plan_corner(shell, corner).y};
}

static plane face_plane(const room *shell, uint32_t face)
{
    const double up = shell->outside ? -1 : 1;
    if (face == floor_face(shell))
        return plane_through((vec3){0, 0, 0}, (vec3){0, up, 0});
    if (face == ceiling_face(shell))
        return plane_through((vec3){0, shell->height, 0}, (vec3){0, -up, 0});
    const point2 normal = point2_right_of(plan_corner(shell, face), plan_corner(shell, face + 1));
    return plane_through(room_corner(shell, face, 0), (vec3){normal.x, 0, normal.y});
}

affine room_face_frame(const room *shell, uint32_t face)
{
    const plane flat = face_plane(shell, face);
    return face_frame(vec3_scale(flat.normal, -flat.offset), flat.normal);
}

/* ---- Placing an opening ---- */

static double along_wall(const room *shell, uint32_t wall, vec3 point)
{
    const vec3 start = room_corner(shell, wall, 0);
    return vec3_dot(vec3_sub(point, start),
                    vec3_normalize(vec3_sub(room_corner(shell, wall + 1, 0), start)));
}

static bool lies_over_face(const room *shell, uint32_t face, vec3 point)
{
    if (face >= floor_face(shell))
        return loop_contains(shell->plan.items, shell->plan.count, (point2){point.x, point.z});
    const double along = along_wall(shell, face, point);
    const double length = point2_distance(plan_corner(shell, face), plan_corner(shell, face + 1));
    return along > 0 && along < length && point.y > -FLUSH_METRES && point.y < shell->height;
}

/* How deep a portal lies behind a face; infinite if it is not wholly behind it, and parallel. */
static double depth_behind(const room *shell, uint32_t face, const vec3 *portal, uint32_t count)
{
    const plane flat = face_plane(shell, face);
    const double depth = -plane_distance(flat, portal[0]);
    if (depth < -FLUSH_METRES || depth > DEEPEST_REVEAL_METRES)
        return INFINITY;
    for (uint32_t i = 0; i < count; i++)
        if (fabs(depth + plane_distance(flat, portal[i])) > PARALLEL_METRES ||
            !lies_over_face(shell, face, portal[i]))
            return INFINITY;
    return depth;
}

static uint32_t nearest_face(const room *shell, const vec3 *portal, uint32_t count)
{
    uint32_t nearest = NO_INDEX;
    double least = INFINITY;
    for (uint32_t face = 0; face <= ceiling_face(shell); face++) {
        const double depth = depth_behind(shell, face, portal, count);
        if (depth < least) {
            least = depth;
            nearest = face;
        }
    }
    return nearest;
}

static bool is_on_floor(vec3 point)
{
    return fabs(point.y) < FLUSH_METRES;
}

/* Copies the corners in the order that room_opening promises. */
static bool trace_opening(const room *shell, const vec3 *portal, uint32_t count,
                          room_opening *opening)
{
    const plane flat = face_plane(shell, opening->face);
    const bool in_wall = opening->face < floor_face(shell);
    const uint32_t step = vec3_dot(polygon_normal(portal, count), flat.normal) > 0 ? 1 : count - 1;
    uint32_t at = 0;
    for (uint32_t i = 0; in_wall && i < count; i++)
        if (is_on_floor(portal[i]) && is_on_floor(portal[(i + step) % count])) {
            opening->is_door = true;
            at = (i + step) % count;
        }
    for (uint32_t i = 0; i < count; i++, at = (at + step) % count) {
        const double distance = plane_distance(flat, portal[at]);
        const vec3 rim = fabs(distance) < FLUSH_METRES
                             ? portal[at]
                             : vec3_step(portal[at], flat.normal, -distance);
        if (!ARRAY_PUSH(&opening->portal, portal[at]) || !ARRAY_PUSH(&opening->rim, rim))
            return false;
        const double along = in_wall ? along_wall(shell, opening->face, rim) : 0;
        opening->start = lesser(opening->start, along);
        opening->end = greater(opening->end, along);
        opening->bottom = lesser(opening->bottom, rim.y);
        opening->top = greater(opening->top, rim.y);
    }
    return true;
}

static int around_the_room(const void *first, const void *second)
{
    const room_opening *a = first, *b = second;
    if (a->face != b->face)
        return a->face < b->face ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

opening_result room_add_opening(room *shell, const vec3 *portal, uint32_t count)
{
    room_opening opening = {.face = nearest_face(shell, portal, count),
                            .order = shell->openings.count,
                            .start = INFINITY,
                            .end = -INFINITY,
                            .bottom = INFINITY,
                            .top = -INFINITY};
    if (opening.face == NO_INDEX)
        return OPENING_ASTRAY;
    if (!trace_opening(shell, portal, count, &opening) || !ARRAY_PUSH(&shell->openings, opening)) {
        free_opening(&opening);
        return OPENING_NO_MEMORY;
    }
    qsort(shell->openings.items, shell->openings.count, sizeof opening, around_the_room);
    return OPENING_ADDED;
}

/* ---- The faces ---- */

static void add_rim(surface *skin, const room_opening *opening)
{
    for (uint32_t i = 0; i < opening->rim.count; i++)
        surface_add_corner(skin, opening->rim.items[i]);
}

/* Ends a face whose boundary has been given. */
static void end_with_holes(surface *skin, const room *shell, uint32_t face)
{
    for (uint32_t i = 0; i < shell->openings.count; i++) {
        const room_opening *opening = &shell->openings.items[i];
        if (opening->face == face && !opening->is_door) {
            surface_end_loop(skin);
            add_rim(skin, opening);
        }
    }
    surface_end_face(skin, face_plane(shell, face).normal);
}

/* A door is a notch in its wall's boundary, not a hole. */
static void add_wall(surface *skin, const room *shell, uint32_t wall)
{
    surface_add_corner(skin, room_corner(shell, wall, 0));
    for (uint32_t i = 0; i < shell->openings.count; i++)
        if (shell->openings.items[i].face == wall && shell->openings.items[i].is_door)
            add_rim(skin, &shell->openings.items[i]);
    surface_add_corner(skin, room_corner(shell, wall + 1, 0));
    surface_add_corner(skin, room_corner(shell, wall + 1, shell->height));
    surface_add_corner(skin, room_corner(shell, wall, shell->height));
    end_with_holes(skin, shell, wall);
}

/* The strip that joins one side of an opening's rim to the portal. */
static void add_reveal(surface *skin, const room_opening *opening, uint32_t side)
{
    const uint32_t next = (side + 1) % opening->rim.count;
    const vec3 corners[] = {opening->rim.items[side], opening->rim.items[next],
                            opening->portal.items[next], opening->portal.items[side]};
    const vec3 normal = vec3_normalize(polygon_normal(corners, COUNT_OF(corners)));
    const affine frame = face_frame((vec3){0, 0, 0}, normal);
    const uint32_t first = skin->vertices.count;
    for (uint32_t i = 0; i < COUNT_OF(corners); i++)
        surface_add_vertex(skin, corners[i], normal, face_coordinates(&frame, corners[i]));
    surface_add_quad(skin, first, first + 1, first + 2, first + 3);
    surface_fit(skin, first);
}

/* The floor has a corner at the foot of each jamb, and runs on through each door. */
static void add_floor(surface *skin, const room *shell)
{
    const uint32_t first = skin->vertices.count;
    for (uint32_t wall = 0; wall < shell->plan.count; wall++) {
        surface_add_corner(skin, room_corner(shell, wall, 0));
        for (uint32_t i = 0; i < shell->openings.count; i++) {
            const room_opening *opening = &shell->openings.items[i];
            if (opening->face == wall && opening->is_door) {
                surface_add_corner(skin, opening->rim.items[0]);
                surface_add_corner(skin, opening->rim.items[opening->rim.count - 1]);
            }
        }
    }
    end_with_holes(skin, shell, floor_face(shell));
    for (uint32_t i = 0; i < shell->openings.count; i++)
        if (shell->openings.items[i].is_door)
            add_reveal(skin, &shell->openings.items[i], shell->openings.items[i].rim.count - 1);
    surface_fit(skin, first);
}

static void add_ceiling(surface *skin, const room *shell)
{
    for (uint32_t corner = 0; corner < shell->plan.count; corner++)
        surface_add_corner(skin, room_corner(shell, corner, shell->height));
    end_with_holes(skin, shell, ceiling_face(shell));
}

static void add_reveals(surface *skin, const room *shell)
{
    for (uint32_t i = 0; i < shell->openings.count; i++) {
        const room_opening *opening = &shell->openings.items[i];
        for (uint32_t side = 0; side < opening->rim.count - (opening->is_door ? 1 : 0); side++)
            add_reveal(skin, opening, side);
    }
}

void surface_add_room_part(surface *skin, const room *shell, room_part part)
{
    if (part == ROOM_FLOOR)
        add_floor(skin, shell);
    else if (part == ROOM_CEILING)
        add_ceiling(skin, shell);
    else if (part == ROOM_REVEALS)
        add_reveals(skin, shell);
    else
        for (uint32_t wall = 0; wall < shell->plan.count; wall++)
            add_wall(skin, shell, wall);
}
