/* A loaded building, judged by its triangles: it is whole, sealed and can be walked. */
#include "tests/generate/suites.h"

#include "scene/query.h"

#include <stdlib.h>

static const double STOREY_METRES = 4, BODY_RADIUS_METRES = 0.25, BODY_HEIGHT_METRES = 2;
static const double CEILING_METRES = 3.7, WALL_METRES = 0.4;
static const double ANKLE_METRES = 0.05, GRID_METRES = 0.1;
static const vec3 UP = {0, 1, 0}, DOWN = {0, -1, 0};

static uint32_t count_joined_cells(const enf_scene *scene)
{
    bool *reached = calloc(scene->cells.count, sizeof *reached);
    ck_assert_ptr_nonnull(reached);
    reached[0] = true;
    uint32_t count = 1;
    for (uint32_t before = 0; count > before;) {
        before = count;
        for (uint32_t i = 0; i < scene->portals.count; i++) {
            const scene_portal *portal = &scene->portals.items[i];
            count += reached[portal->from] != reached[portal->to];
            if (reached[portal->from] || reached[portal->to])
                reached[portal->from] = reached[portal->to] = true;
        }
    }
    free(reached);
    return count;
}

START_TEST(it_has_just_the_rooms_and_floors_asked_for_and_all_are_joined)
{
    static const uint32_t SIZES[][2] = {{1, 1}, {2, 1},  {2, 2},  {7, 3},
                                        {5, 5}, {19, 1}, {41, 2}, {400, 3}};
    for (uint32_t i = 0; i < COUNT_OF(SIZES); i++) {
        const uint32_t rooms = SIZES[i][0], floors = SIZES[i][1];
        enf_scene *scene = generate_scene((enf_generate_options){rooms, floors, random_bits()});
        const enf_scene_info info = enf_scene_describe(scene);
        ck_assert_uint_eq(info.cells, rooms);
        ck_assert_uint_eq(count_joined_cells(scene), rooms);
        ck_assert_double_eq_tol(info.max.y - info.min.y, floors * STOREY_METRES, 0.5);
        ck_assert_uint_eq(enf_scene_cell_at(scene, enf_scene_start(scene).position), 0);
        enf_scene_free(scene);
    }
}
END_TEST

/* ---- Walking ---- */

static bool is_stairwell(const scene_portal *portal)
{
    return fabs(portal->surface.normal.y) > 0.5;
}

/* The body is a square column, which is harder to fit than a round one. */
static bool can_stand(const enf_scene *scene, uint32_t cell, vec3 feet)
{
    const vec3 side = {BODY_RADIUS_METRES, 0, BODY_RADIUS_METRES};
    const box3 body = {vec3_step(vec3_sub(feet, side), UP, ANKLE_METRES),
                       vec3_step(vec3_add(feet, side), UP, BODY_HEIGHT_METRES)};
    const plane faces[] = {plane_through(body.min, (vec3){1, 0, 0}),
                           plane_through(body.max, (vec3){-1, 0, 0}),
                           plane_through(body.min, (vec3){0, 0, 1}),
                           plane_through(body.max, (vec3){0, 0, -1}),
                           plane_through(body.min, UP),
                           plane_through(body.max, DOWN)};
    return !cell_enters_region(scene, cell, body, faces, COUNT_OF(faces)) &&
           cell_cast_ray(scene, cell, vec3_step(feet, UP, ANKLE_METRES), DOWN, 1) <
               2 * ANKLE_METRES;
}

/* A grid over a cell's floor. */
typedef struct {
    vec3 corner;
    int32_t columns, rows;
    enum { UNTRIED, BLOCKED, REACHED } * squares;
} floor_grid;

static int32_t square_at(const floor_grid *grid, vec3 point)
{
    return (int32_t)((point.z - grid->corner.z) / GRID_METRES) * grid->columns +
           (int32_t)((point.x - grid->corner.x) / GRID_METRES);
}

static void flood(const enf_scene *scene, uint32_t cell, const floor_grid *grid, vec3 start)
{
    int32_t *stack = calloc((size_t)grid->columns * (size_t)grid->rows + 1, 4 * sizeof *stack);
    ck_assert_ptr_nonnull(stack);
    stack[0] = square_at(grid, start);
    for (uint32_t height = 1; height > 0;) {
        const int32_t square = stack[--height];
        const int32_t column = square % grid->columns, row = square / grid->columns;
        if (square < 0 || row >= grid->rows || grid->squares[square] != UNTRIED)
            continue;
        const vec3 feet = vec3_step(grid->corner, (vec3){column + 0.5, 0, row + 0.5}, GRID_METRES);
        grid->squares[square] = can_stand(scene, cell, feet) ? REACHED : BLOCKED;
        if (grid->squares[square] == BLOCKED)
            continue;
        stack[height++] = square - grid->columns;
        stack[height++] = square + grid->columns;
        stack[height++] = square - (column > 0);
        stack[height++] = square + (column + 1 < grid->columns);
    }
    free(stack);
}

/* Where one stands in a cell before going through a portal. Stairs climb along +x. */
static vec3 threshold(const scene_portal *portal, uint32_t cell)
{
    static const double FLIGHT_METRES = 6.5, BACK_METRES = 0.4, HALF_SLAB_METRES = 0.15;
    const vec3 onward = portal_exit(portal, cell).normal, centre = box_centre(portal->box);
    if (!is_stairwell(portal))
        return vec3_step((vec3){centre.x, portal->box.min.y, centre.z}, onward, -GRID_METRES);
    const vec3 head = {portal->box.max.x, centre.y + HALF_SLAB_METRES, centre.z};
    return vec3_add(head, onward.y > 0 ? (vec3){-FLIGHT_METRES - BACK_METRES, -STOREY_METRES, 0}
                                       : (vec3){BACK_METRES, 0, 0});
}

static void assert_ways_are_free(const enf_scene *scene, uint32_t cell, uint32_t seed)
{
    const scene_cell *room = &scene->cells.items[cell];
    const vec3 start = threshold(&scene->portals.items[room->portals.items[0]], cell);
    floor_grid grid = {.corner = {room->box.min.x, start.y, room->box.min.z},
                       .columns = (int32_t)(box_size(room->box).x / GRID_METRES) + 1,
                       .rows = (int32_t)(box_size(room->box).z / GRID_METRES) + 1};
    grid.squares = calloc((size_t)grid.columns * (size_t)grid.rows, sizeof *grid.squares);
    ck_assert_ptr_nonnull(grid.squares);
    flood(scene, cell, &grid, start);
    for (uint32_t i = 0; i < room->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[room->portals.items[i]];
        ck_assert_msg(grid.squares[square_at(&grid, threshold(portal, cell))] == REACHED,
                      "seed %u: %s is cut off in %s", seed, portal->name, room->name);
    }
    /* A room with one door must let a visitor well in. */
    uint32_t reached = 0;
    for (int32_t square = 0; square < grid.columns * grid.rows; square++)
        reached += grid.squares[square] == REACHED;
    ck_assert_msg(reached * GRID_METRES * GRID_METRES > 1, "seed %u: %s is full", seed, room->name);
    free(grid.squares);
}

START_TEST(a_walker_gets_from_each_door_of_a_room_to_all_the_others)
{
    const uint32_t seed = random_bits();
    enf_scene *scene = generate_scene((enf_generate_options){150, 3, seed});
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        assert_ways_are_free(scene, cell, seed);
    enf_scene_free(scene);
}
END_TEST

static void assert_can_climb(const enf_scene *scene, vec3 feet, vec3 head)
{
    static const double STRIDE_METRES = 0.05, HIGHEST_RISER_METRES = 0.18, KNEE_METRES = 0.5;
    while (feet.x < head.x) {
        const vec3 knee = vec3_add(feet, (vec3){STRIDE_METRES, KNEE_METRES, 0});
        const double rise = KNEE_METRES - scene_cast_ray(scene, knee, DOWN, 1);
        ck_assert_double_eq_tol(rise, HIGHEST_RISER_METRES / 2, HIGHEST_RISER_METRES / 2 + 0.01);
        feet = vec3_add(feet, (vec3){STRIDE_METRES, rise, 0});
        for (int32_t side = -1; side <= 1; side++) {
            const vec3 shoulder = vec3_step(knee, (vec3){BODY_RADIUS_METRES, 0, 0}, side);
            ck_assert_double_ge(shoulder.y + scene_cast_ray(scene, shoulder, UP, STOREY_METRES),
                                feet.y + BODY_HEIGHT_METRES);
        }
    }
    ck_assert_double_eq_tol(feet.y, head.y, 0.001);
}

START_TEST(stairs_have_low_risers_and_headroom_from_floor_to_floor)
{
    enf_scene *scene = generate_scene((enf_generate_options){4, 4, random_bits()});
    ck_assert_uint_eq(scene->portals.count, 3);
    for (uint32_t i = 0; i < scene->portals.count; i++)
        for (int32_t side = -1; side <= 1; side++) {
            const scene_portal *well = &scene->portals.items[i];
            const vec3 foot = threshold(well, well->from), across = {0, 0, BODY_RADIUS_METRES};
            assert_can_climb(scene, vec3_step(foot, across, side), threshold(well, well->to));
        }
    enf_scene_free(scene);
}
END_TEST

/* ---- Seeing ---- */

enum { WIDTH = 160, HEIGHT = 90 };

/* Of all that a room holds, only its ceiling lies flat at its height. */
static box3 ceiling_of(const enf_scene *scene, const scene_cell *room)
{
    box3 ceiling = box_empty();
    for (uint32_t i = 0; i < room->instances.count; i++) {
        const box3 box = scene->instances.items[room->instances.items[i]].box;
        if (box_size(box).y < 1e-3 && fabs(fmod(box.min.y, STOREY_METRES) - CEILING_METRES) < 1e-3)
            ceiling = box_union(ceiling, box);
    }
    return ceiling;
}

START_TEST(nothing_reaches_through_a_wall)
{
    const uint32_t seed = random_bits();
    enf_scene *scene = generate_scene((enf_generate_options){600, 2, seed});
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        const scene_cell *room = &scene->cells.items[cell];
        const box3 walls = box_grown(ceiling_of(scene, room), WALL_METRES - 0.01);
        ck_assert_msg(room->box.min.x > walls.min.x && room->box.max.x < walls.max.x &&
                          room->box.min.z > walls.min.z && room->box.max.z < walls.max.z,
                      "seed %u: something sticks out of %s", seed, room->name);
    }
    enf_scene_free(scene);
}
END_TEST

START_TEST(culling_changes_no_pixel_in_any_room_of_any_floor)
{
    enum { ROOMS = 42, VIEWS = 2 };
    studio place =
        open_studio(generate_scene((enf_generate_options){ROOMS, 3, random_bits()}), WIDTH, HEIGHT);
    uint32_t culled = 0;
    for (uint32_t view = 0; view < ROOMS * VIEWS; view++) {
        const box3 room = box_grown(place.scene->cells.items[view / VIEWS].box, -0.4);
        culled += assert_methods_agree(&place, random_camera(room)).cells < ROOMS / 2;
    }
    ck_assert_uint_gt(culled, ROOMS * VIEWS * 3 / 4);
    close_studio(&place);
}
END_TEST

START_TEST(culling_changes_no_pixel_in_a_doorway_or_a_stairwell)
{
    enum { DOOR_VIEWS = 3, WELL_VIEWS = 30 };
    studio place =
        open_studio(generate_scene((enf_generate_options){12, 3, random_bits()}), WIDTH, HEIGHT);
    for (uint32_t i = 0; i < place.scene->portals.count; i++) {
        const scene_portal *portal = &place.scene->portals.items[i];
        for (uint32_t view = 0; view < (is_stairwell(portal) ? WELL_VIEWS : DOOR_VIEWS); view++)
            assert_methods_agree(&place, random_camera(box_grown(portal->box, 0.3)));
    }
    /* With coarse depths, a cornice of the floor below speckles this view. */
    assert_methods_agree(
        &place, (enf_camera){{5.74752867, 7.71926412, 6.72513551}, 170.419692, -22.201982});
    close_studio(&place);
}
END_TEST

Suite *building_suite(void)
{
    return SUITE_OF("buildings", it_has_just_the_rooms_and_floors_asked_for_and_all_are_joined,
                    a_walker_gets_from_each_door_of_a_room_to_all_the_others,
                    stairs_have_low_risers_and_headroom_from_floor_to_floor,
                    nothing_reaches_through_a_wall,
                    culling_changes_no_pixel_in_any_room_of_any_floor,
                    culling_changes_no_pixel_in_a_doorway_or_a_stairwell);
}
