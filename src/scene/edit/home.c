/* Where an edited node stands: its transform below its parent, and the cell that is its home. */
#include "scene/edit/edit.h"

#include "base/range.h"
#include "scene/locate.h"

bool edit_localize(const placement *parent, const affine *world_from_node, affine *parent_from_node,
                   enf_error *error)
{
    affine inverse;
    if (!affine_is_within(world_from_node, PRECISE_METRES))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a transform must be finite, and below %g",
                    PRECISE_METRES);
    if (!affine_invert(world_from_node, &inverse) ||
        !affine_invert(&parent->world_from_node, &inverse))
        return FAIL(error, ENF_ERROR_ARGUMENT, "a transform must not flatten space");
    *parent_from_node = affine_compose(&inverse, world_from_node);
    return true;
}

static uint32_t smallest_cell_round(const enf_scene *scene, vec3 point)
{
    uint32_t best = NO_INDEX;
    double least = INFINITY;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        const box3 box = scene->cells.items[cell].box;
        const vec3 size = box_size(box);
        if (cell != scene->loose_cell && box_contains(box, point) &&
            size.x * size.y * size.z < least) {
            least = size.x * size.y * size.z;
            best = cell;
        }
    }
    return best;
}

/* A point within a wall or a piece of furniture lies in no cell, but still in some cell's bounds.
 */
uint32_t home_at(const enf_scene *scene, vec3 point)
{
    uint32_t cell = scene_locate(scene, point).cell;
    cell = cell == NO_INDEX ? smallest_cell_round(scene, point) : cell;
    return cell == NO_INDEX ? GRAPH_ROOT : scene->cells.items[cell].node;
}

bool needs_a_home(const enf_scene *scene, const placement *top)
{
    if (top->next != NO_INDEX || placement_holds(scene, top, NODE_CELL) ||
        placement_holds(scene, top, NODE_PORTAL))
        return false;
    return top->cell != NO_INDEX ||
           (!scene->graph.atlas && !placement_holds(scene, top, NODE_LIGHT));
}

uint32_t home_after(const enf_scene *scene, const placement *top, uint32_t cell, vec3 point)
{
    const uint32_t home = cell != NO_INDEX && cell != scene->loose_cell
                              ? scene->cells.items[cell].node
                              : home_at(scene, point);
    return home != GRAPH_ROOT || top->cell == NO_INDEX ? home : scene->cells.items[top->cell].node;
}
