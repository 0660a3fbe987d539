/* An edit drops just the potentially visible sets that hold a cell whose exits it changed. */
#include "tests/culling/culling.h"

enum { SIZE = 6, CELLS = SIZE * SIZE };

static building plan;

static enf_pvs_statistics statistics_of(const studio *place)
{
    enf_pvs_statistics statistics;
    ck_assert(enf_renderer_pvs(place->renderer, &statistics, NULL));
    return statistics;
}

static studio open_maze(void)
{
    raise_maze(&plan, SIZE, 0.35);
    return open_studio(finish(&plan.graph), WIDTH, HEIGHT);
}

/* Makes every set, and tells the count of dropped sets to expect once these cells change. */
static uint64_t expect_drops(const studio *place, const cell_set *changed)
{
    uint32_t holders = 0;
    for (uint32_t cell = 0; cell < place->scene->cells.count; cell++) {
        const cell_set set = set_of(place, cell);
        bool holds = false;
        for (uint32_t other = 0; other < place->scene->cells.count; other++)
            holds |= set.has[other] && changed->has[other];
        holders += holds;
    }
    return statistics_of(place).dropped + holders;
}

static uint64_t expect_drops_at(const studio *place, uint32_t one, uint32_t other)
{
    cell_set changed = {0};
    changed.has[one] = changed.has[other] = true;
    return expect_drops(place, &changed);
}

/* What was kept must be what a new renderer finds. */
static void assert_drops(studio *place, uint64_t expected)
{
    const enf_pvs_statistics after = statistics_of(place);
    ck_assert_uint_eq(after.dropped, expected);
    studio fresh = *place;
    fresh.renderer = enf_renderer_create(place->scene, NULL, NULL);
    for (uint32_t cell = 0; cell < place->scene->cells.count; cell++) {
        const cell_set kept = set_of(place, cell), found = set_of(&fresh, cell);
        ck_assert_mem_eq(kept.has, found.has, place->scene->cells.count);
    }
    ck_assert_uint_eq(statistics_of(place).made - after.made,
                      place->scene->cells.count - after.held);
    const enf_camera camera = random_camera(place->scene->box);
    ck_assert_uint_eq(shoot(place, camera, ENF_METHOD_PVS), shoot(&fresh, camera, ENF_METHOD_PVS));
    enf_renderer_free(fresh.renderer);
}

START_TEST(a_set_is_made_when_it_is_first_needed)
{
    studio place = open_maze();
    const enf_camera camera = {{3, 1.5, 3}, 0, 0};
    shoot(&place, camera, ENF_METHOD_PORTALS);
    ck_assert_uint_eq(statistics_of(&place).made, 0);
    for (int i = 0; i < 2; i++)
        shoot(&place, camera, ENF_METHOD_PVS);
    const enf_pvs_statistics after = statistics_of(&place);
    ck_assert(after.made == 1 && after.held == 1 && after.dropped == 0);
    close_studio(&place);
}
END_TEST

START_TEST(furniture_drops_no_set)
{
    raise_maze(&plan, SIZE, 0.35);
    const enf_node box =
        add_box(&plan.graph, plan.cells[0][0], (box3){{2, 0.2, 2.5}, {3, 1, 3.5}}, 0xffff0000);
    studio place = open_studio(finish(&plan.graph), WIDTH, HEIGHT);
    ck_assert_uint_eq(expect_drops(&place, &(cell_set){0}), 0);
    ck_assert(enf_node_move(place.scene, box, (vec3){ROOM, 0, 0}, NULL));
    assert_drops(&place, 0);
    ck_assert(enf_node_copy(place.scene, box, (vec3){1, 0, 1}, NULL) != ENF_NO_NODE);
    assert_drops(&place, 0);
    ck_assert(enf_node_remove(place.scene, box, NULL));
    assert_drops(&place, 0);
    close_studio(&place);
}
END_TEST

static bool edit_portal(enf_scene *scene, enf_node node, int how)
{
    return how == 0   ? enf_node_set_open(scene, node, ENF_SWITCH_OFF, NULL)
           : how == 1 ? enf_node_move(scene, node, (vec3){0, 0.1, 0}, NULL)
                      : enf_node_remove(scene, node, NULL);
}

START_TEST(a_portal_drops_the_sets_that_hold_one_of_its_cells)
{
    studio place = open_maze();
    uint32_t fewest_dropped = CELLS;
    for (int trial = 0; trial < 9; trial++) {
        const scene_portal portal =
            place.scene->portals.items[random_below(place.scene->portals.count)];
        const uint64_t before = statistics_of(&place).dropped;
        uint64_t expected = expect_drops_at(&place, portal.from, portal.to);
        ck_assert(edit_portal(place.scene, portal.node, trial % 3));
        assert_drops(&place, expected);
        fewest_dropped =
            expected - before < fewest_dropped ? (uint32_t)(expected - before) : fewest_dropped;
        /* This opens it, moves it back, or adds it. */
        expected = expect_drops_at(&place, portal.from, portal.to);
        ck_assert(enf_scene_undo(place.scene, NULL));
        assert_drops(&place, expected);
    }
    ck_assert_uint_lt(fewest_dropped, CELLS);
    close_studio(&place);
}
END_TEST

START_TEST(a_cell_drops_the_sets_that_hold_it_or_a_neighbour)
{
    studio place = open_maze();
    const scene_cell *first = &place.scene->cells.items[0];
    cell_set changed = {.has = {true}};
    for (uint32_t i = 0; i < first->portals.count; i++)
        changed.has[portal_neighbour(&place.scene->portals.items[first->portals.items[i]], 0)] =
            true;
    const uint64_t expected = expect_drops(&place, &changed);
    ck_assert_uint_lt(expected, CELLS);
    /* Every other cell gets a new number. */
    ck_assert(enf_node_remove(place.scene, first->node, NULL));
    assert_drops(&place, expected);
    const enf_place far_off = {.parent = ENF_ROOT_NODE,
                               .transform = enf_place_at((vec3){99, 0, 0}).transform};
    ck_assert(enf_scene_add(place.scene, &far_off, ENF_NODE_CELL, NULL) != ENF_NO_NODE);
    assert_drops(&place, expected);
    close_studio(&place);
}
END_TEST

Suite *edit_suite(void)
{
    return SUITE_OF("edits", a_set_is_made_when_it_is_first_needed, furniture_drops_no_set,
                    a_portal_drops_the_sets_that_hold_one_of_its_cells,
                    a_cell_drops_the_sets_that_hold_it_or_a_neighbour);
}
