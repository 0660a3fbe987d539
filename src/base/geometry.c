#include "base/geometry.h"

#include "base/exact.h"

static vec3 linear_row(const affine *map, uint32_t row)
{
    return (vec3){map->m[row][0], map->m[row][1], map->m[row][2]};
}

affine affine_identity(void)
{
    return affine_scaling((vec3){1, 1, 1});
}

affine affine_translation(vec3 offset)
{
    return (affine){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}}};
}

affine affine_scaling(vec3 factors)
{
    return (affine){{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}}};
}

affine affine_scaled_toward(vec3 place, double factor, vec3 pole, double share)
{
    affine map = affine_translation(vec3_lerp(pole, place, share));
    map.m[0][0] = map.m[1][1] = map.m[2][2] = factor * share;
    return map;
}

static affine rotation_about(uint32_t axis, double degrees)
{
    const uint32_t first = (axis + 1) % 3, second = (axis + 2) % 3;
    affine map = affine_identity();
    map.m[first][first] = map.m[second][second] = exact_cos(degrees);
    map.m[second][first] = exact_sin(degrees);
    map.m[first][second] = -map.m[second][first];
    return map;
}

affine affine_rotation(double yaw, double pitch, double roll)
{
    const affine about_x = rotation_about(0, pitch);
    const affine about_y = rotation_about(1, yaw);
    const affine about_z = rotation_about(2, roll);
    const affine tilted = affine_compose(&about_x, &about_z);
    return affine_compose(&about_y, &tilted);
}

affine affine_compose(const affine *outer, const affine *inner)
{
    affine map;
    for (uint32_t row = 0; row < 3; row++) {
        for (uint32_t column = 0; column < 4; column++)
            map.m[row][column] = outer->m[row][0] * inner->m[0][column] +
                                 outer->m[row][1] * inner->m[1][column] +
                                 outer->m[row][2] * inner->m[2][column];
        map.m[row][3] += outer->m[row][3];
    }
    return map;
}

double affine_determinant(const affine *map)
{
    return vec3_dot(linear_row(map, 0), vec3_cross(linear_row(map, 1), linear_row(map, 2)));
}

bool affine_invert(const affine *map, affine *inverse)
{
    const double scale = 1 / affine_determinant(map);
    if (!isfinite(scale))
        return false;
    affine result = {{{0}}};
    for (uint32_t column = 0; column < 3; column++) {
        const vec3 cofactors =
            vec3_cross(linear_row(map, (column + 1) % 3), linear_row(map, (column + 2) % 3));
        for (uint32_t row = 0; row < 3; row++) {
            result.m[row][column] = vec3_axis(cofactors, row) * scale;
            result.m[row][3] -= result.m[row][column] * map->m[column][3];
        }
    }
    *inverse = result;
    return true;
}

vec3 affine_direction(const affine *map, vec3 direction)
{
    return (vec3){vec3_dot(linear_row(map, 0), direction), vec3_dot(linear_row(map, 1), direction),
                  vec3_dot(linear_row(map, 2), direction)};
}

vec3 affine_point(const affine *map, vec3 point)
{
    return vec3_add(affine_direction(map, point), (vec3){map->m[0][3], map->m[1][3], map->m[2][3]});
}

box3 affine_box(const affine *map, box3 box)
{
    if (box_is_empty(box))
        return box;
    double low[3], high[3];
    for (uint32_t row = 0; row < 3; row++) {
        const plane coordinate = {linear_row(map, row), map->m[row][3]};
        high[row] = plane_box_reach(coordinate, box);
        low[row] = -plane_box_reach(plane_flipped(coordinate), box);
    }
    return (box3){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

plane plane_before_map(plane p, const affine *map)
{
    double sums[4];
    for (uint32_t column = 0; column < 4; column++)
        sums[column] =
            vec3_dot(p.normal, (vec3){map->m[0][column], map->m[1][column], map->m[2][column]});
    return (plane){{sums[0], sums[1], sums[2]}, sums[3] + p.offset};
}
