/* The cursor on the minimap, and the jump to it. */
#include "app/view/destination.h"

#include "app/view/minimap.h"
#include "app/view/motion.h"
#include "walk/landing.h"

enum { STEPS_ACROSS_MINIMAP = 40, STEPS_IN_STRIDE = 5 };

static bool go_to(viewer *view, vec3 place)
{
    enf_walk_options walker = enf_walk_defaults();
    walker.doors = view->frame.doors;
    const floor_map *map = &view->minimap.picture->map;
    place.y = map->corner.y;
    enf_camera camera = view->camera;
    if (!find_landing(view->walk->scene, &walker, place, &camera.position)) {
        viewer_notify(view, "there is no place to stand there");
        return false;
    }
    view->notice[0] = '\0';
    motion_jump(view, camera);
    return true;
}

bool destination_click(viewer *view, int32_t x, int32_t y)
{
    const ras_rect area = minimap_area(view);
    if (x < area.x0 || x >= area.x1 || y < area.y0 || y >= area.y1)
        return false;
    /* A click means the plan that was on show, unless there has been none yet. */
    if (!view->minimap.picture && !minimap_update(view))
        return false;
    const minimap_picture *picture = view->minimap.picture;
    const pixel_point point = {picture->origin.x + x - area.x0 + 0.5,
                               picture->origin.y + y - area.y0 + 0.5};
    if (go_to(view, map_place_of(&picture->map, point)))
        view->asking = ASK_NOTHING;
    return true;
}

bool destination_begin(viewer *view)
{
    view->minimap.is_shown = true;
    view->minimap.cursor = view->camera.position;
    const ras_rect area = minimap_area(view);
    if (area.x0 == area.x1)
        viewer_notify(view, "the window is too small for the minimap");
    else
        motion_stop_playing(view);
    return area.x0 != area.x1;
}

/* Keys may come faster than frames, so the minimap may not have followed the cursor yet. */
static const minimap_picture *picture_at_cursor(viewer *view)
{
    return minimap_update(view) ? view->minimap.picture : NULL;
}

void destination_move(viewer *view, uint32_t movements)
{
    const minimap_picture *picture = picture_at_cursor(view);
    if (!picture)
        return;
    const building_plan *survey = &picture->survey;
    const double step = (movements & MOVE_FAST ? STEPS_IN_STRIDE : 1) * picture->side /
                        picture->map.pixels_per_metre / STEPS_ACROSS_MINIMAP;
    vec3 *cursor = &view->minimap.cursor;
    cursor->x += step * movement_balance(movements, MOVE_RIGHT | TURN_RIGHT, MOVE_LEFT | TURN_LEFT);
    cursor->z += step * movement_balance(movements, MOVE_BACK, MOVE_FORWARD);
    const double floor = clamped(
        picture->floor + movement_balance(movements, MOVE_UP | LOOK_UP, MOVE_DOWN | LOOK_DOWN), 0,
        survey->floors.count - 1);
    cursor->y = survey->floors.items[(uint32_t)floor].height + PLAN_CUT_METRES;
    view->stale = true;
}

bool destination_go(viewer *view)
{
    return picture_at_cursor(view) && go_to(view, view->minimap.cursor);
}

void destination_describe(const viewer *view, panel *table)
{
    const minimap_picture *picture = view->minimap.picture;
    const uint32_t cell = picture ? map_cell_at(&picture->map, view->minimap.cursor) : NO_INDEX;
    const bool is_room = cell < view->walk->scene->cells.count;
    panel_add(table, "Go to", "%.26s", is_room ? enf_scene_cell(view->walk->scene, cell).name : "");
    panel_add(table, "Arrows", "move the cross; Shift, further");
    if (picture && picture->survey.floors.count > 1)
        panel_add(table, "PgUp PgDn", "storey %u of %u", picture->floor + 1,
                  picture->survey.floors.count);
    panel_add(table, "Enter", "go there");
}
