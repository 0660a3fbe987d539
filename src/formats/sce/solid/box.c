/* Each side is a grid on the sharp box, whose points are then drawn in to lie at `radius` from a
 * smaller box, the core. Sides that meet compute the same points, so the solid is closed. */
#include "formats/sce/solid/box.h"

#include "base/exact.h"

enum { MOST_STEPS = 2, MOST_LINES = 2 * (MOST_STEPS + 1) };

/* An edge rounded less than this looks as good with half of the triangles. */
static const double FINE_RADIUS_METRES = 0.025;

/* A grid line across one axis: where it lies on the core, and how far it leans out from there. */
typedef struct {
    double core, lean;
} grid_line;

typedef struct {
    grid_line lines[3][MOST_LINES];
    uint32_t line_count;
    double radius;
} box_grid;

static box_grid make_grid(box3 bounds, double radius)
{
    const uint32_t steps = radius == 0 ? 0 : radius < FINE_RADIUS_METRES ? 1 : MOST_STEPS;
    box_grid grid = {.line_count = 2 * (steps + 1), .radius = radius};
    for (uint32_t axis = 0; axis < 3; axis++) {
        const double low = vec3_axis(bounds.min, axis) + radius;
        const double high = greater(low, vec3_axis(bounds.max, axis) - radius);
        for (uint32_t i = 0; i <= steps; i++) {
            const double lean = i == 0 ? 1 : exact_tan(45.0 * (steps - i) / steps);
            grid.lines[axis][i] = (grid_line){low, -lean};
            grid.lines[axis][grid.line_count - 1 - i] = (grid_line){high, lean};
        }
    }
    return grid;
}

static void add_point(surface *skin, const box_grid *grid, const uint32_t line[3],
                      const affine *frame)
{
    const grid_line x = grid->lines[0][line[0]], y = grid->lines[1][line[1]],
                    z = grid->lines[2][line[2]];
    const vec3 core = {x.core, y.core, z.core}, lean = {x.lean, y.lean, z.lean};
    const vec3 outward = vec3_normalize(lean);
    surface_add_vertex(skin, vec3_step(core, outward, grid->radius),
                       grid->radius > 0 ? outward : affine_direction(frame, (vec3){0, 0, 1}),
                       face_coordinates(frame, vec3_step(core, lean, grid->radius)));
}

static void add_side(surface *skin, const box_grid *grid, uint32_t axis, bool positive)
{
    const uint32_t first = skin->vertices.count, count = grid->line_count;
    const uint32_t across = (axis + (positive ? 1 : 2)) % 3, along = 3 - axis - across;
    const double sign = positive ? 1 : -1;
    const vec3 normal = {axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0};
    const affine frame = face_frame((vec3){0, 0, 0}, normal);
    uint32_t line[3];
    line[axis] = positive ? count - 1 : 0;
    for (line[along] = 0; line[along] < count; line[along]++)
        for (line[across] = 0; line[across] < count; line[across]++)
            add_point(skin, grid, line, &frame);
    for (uint32_t row = 0; row + 1 < count; row++)
        for (uint32_t column = 0; column + 1 < count; column++) {
            const uint32_t at = first + row * count + column;
            surface_add_quad(skin, at, at + 1, at + count + 1, at + count);
        }
    surface_fit(skin, first);
}

void surface_add_box(surface *skin, box3 bounds, double radius)
{
    const vec3 size = box_size(bounds);
    const double shortest = lesser(size.x, lesser(size.y, size.z));
    const box_grid grid = make_grid(bounds, lesser(radius, shortest / 2));
    for (uint32_t axis = 0; axis < 3; axis++) {
        add_side(skin, &grid, axis, false);
        add_side(skin, &grid, axis, true);
    }
}
