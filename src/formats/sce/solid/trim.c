#include "formats/sce/solid/trim.h"

#include "formats/sce/solid/sweep.h"

#include <stdlib.h>

/* A place where a moulding turns a corner, or stops or resumes at an opening. */
typedef struct {
    point2 point;
    enum { MARK_CORNER, MARK_STOP, MARK_RESUME } kind;
} mark;

typedef ARRAY(mark) mark_list;

static point2 point_on_wall(const room *shell, uint32_t wall, double metres)
{
    const point2 from = shell->plan.items[wall];
    const point2 to = shell->plan.items[(wall + 1) % shell->plan.count];
    const double share = metres / point2_distance(from, to);
    return (point2){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static bool is_in_the_way(const room_opening *opening, const outline *profile)
{
    bool reaches_bottom = false, reaches_top = false;
    for (uint32_t i = 0; i < profile->count; i++) {
        reaches_bottom |= profile->items[i].y > opening->bottom;
        reaches_top |= profile->items[i].y < opening->top;
    }
    return reaches_bottom && reaches_top;
}

static bool mark_wall(const room *shell, uint32_t wall, const outline *profile, mark_list *marks)
{
    if (!ARRAY_PUSH(marks, (mark){shell->plan.items[wall], MARK_CORNER}))
        return false;
    double reached = -INFINITY;
    for (uint32_t i = 0; i < shell->openings.count; i++) {
        const room_opening *opening = &shell->openings.items[i];
        if (opening->face != wall || !is_in_the_way(opening, profile))
            continue;
        if (opening->start <= reached)
            marks->count--; /* one opening is above another: they make a single gap */
        else if (!ARRAY_PUSH(marks, (mark){point_on_wall(shell, wall, opening->start), MARK_STOP}))
            return false;
        reached = greater(reached, opening->end);
        if (!ARRAY_PUSH(marks, (mark){point_on_wall(shell, wall, reached), MARK_RESUME}))
            return false;
    }
    return true;
}

/* Sweeps from one mark to the next stop. */
static void add_run(surface *skin, const mark_list *marks, uint32_t first, const outline *profile,
                    const sweep_style *style)
{
    outline path = {0};
    for (uint32_t i = 0; i < marks->count; i++) {
        const mark *next = &marks->items[(first + i) % marks->count];
        if (!outline_add(&path, next->point))
            surface_fail(skin, SURFACE_NO_MEMORY);
        if (next->kind == MARK_STOP)
            break;
    }
    if (path.count >= 2)
        surface_add_sweep(skin, &path, false, profile, style);
    free(path.items);
}

void surface_add_moulding(surface *skin, const room *shell, const outline *profile)
{
    const sweep_style style = {plan_frame(), DEFAULT_CREASE_DEGREES};
    mark_list marks = {0};
    for (uint32_t wall = 0; wall < shell->plan.count && skin->problem == SURFACE_GOOD; wall++)
        if (!mark_wall(shell, wall, profile, &marks))
            surface_fail(skin, SURFACE_NO_MEMORY);
    if (marks.count == shell->plan.count)
        surface_add_sweep(skin, &shell->plan, true, profile, &style);
    for (uint32_t i = 0; i < marks.count; i++)
        if (marks.items[i].kind == MARK_RESUME)
            add_run(skin, &marks, i, profile, &style);
    free(marks.items);
}

static void add_casing(surface *skin, const room *shell, const room_opening *opening,
                       const outline *profile)
{
    const sweep_style style = {room_face_frame(shell, opening->face), DEFAULT_CREASE_DEGREES};
    outline path = {0};
    for (uint32_t i = 0; i < opening->rim.count; i++)
        if (!outline_add(&path, face_coordinates(&style.frame, opening->rim.items[i])))
            surface_fail(skin, SURFACE_NO_MEMORY);
    if (path.count >= 2)
        surface_add_sweep(skin, &path, !opening->is_door, profile, &style);
    free(path.items);
}

void surface_add_casings(surface *skin, const room *shell, const outline *profile)
{
    for (uint32_t i = 0; i < shell->openings.count; i++)
        add_casing(skin, shell, &shell->openings.items[i], profile);
}
