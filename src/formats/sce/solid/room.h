/* The shell of a room: a floor, walls and a ceiling, with openings cut to the outlines of portals.
 *
 * Each opening is lined with a reveal that ends in the portal's own corners. Two rooms that share a
 * portal therefore share those vertices exactly, and not a pixel leaks between them.
 */
#ifndef SCE_SOLID_ROOM_H
#define SCE_SOLID_ROOM_H

#include "formats/sce/solid/surface.h"

/* How far behind a wall's face a portal may lie. */
#define DEEPEST_REVEAL_METRES 2.0

typedef ARRAY(vec3) corner_list;

/* A hole in a room. Its corners run anticlockwise, seen from the room. */
typedef struct {
    corner_list portal;
    corner_list rim;    /* the same corners on the room's face */
    uint32_t face;      /* a wall's number; the floor and the ceiling follow the walls */
    uint32_t order;     /* among the openings as they were given */
    bool is_door;       /* then its first and last corners stand on the floor */
    double start, end;  /* metres along its wall */
    double bottom, top; /* heights */
} room_opening;

typedef struct {
    outline plan; /* x and z, with the space that the walls face on its right */
    double height;
    bool outside; /* the faces look outward: it is a building, seen from the grounds */
    ARRAY(room_opening) openings; /* in order around the room */
} room;

typedef enum { ROOM_FLOOR, ROOM_WALLS, ROOM_CEILING, ROOM_REVEALS, ROOM_PART_COUNT } room_part;

typedef enum { OPENING_ADDED, OPENING_ASTRAY, OPENING_NO_MEMORY } opening_result;

/* Takes over the plan. */
room room_from_plan(outline plan, double height, bool outside);
void room_free(room *shell);

/* Cuts an opening in the nearest face that has the portal squarely behind it. */
opening_result room_add_opening(room *shell, const vec3 *portal, uint32_t count);

/* The frame of a face, whose z points into the space that it bounds. */
affine room_face_frame(const room *shell, uint32_t face);

void surface_add_room_part(surface *skin, const room *shell, room_part part);

#endif
