/* The viewer's panels, in windows of many sizes. */
#include "app/view/layout.h"

#include "base/array.h"
#include "raster/numbers.h"
#include "tests/support/support.h"

enum { HELP_ROWS = 30, STATISTICS_ROWS = 17, LEGEND_ROWS = 5, MAP_SHARE = 3 };

static const enf_image WINDOWS[] = {
    {.width = 320, .height = 240}, {.width = 400, .height = 300},  {.width = 480, .height = 270},
    {.width = 640, .height = 360}, {.width = 1024, .height = 600}, {.width = 1600, .height = 900},
};

static void fill(panel *table, int32_t rows, const char *text)
{
    for (int32_t row = 0; row < rows; row++)
        panel_add(table, "A label", "%s %d", text, row);
}

static layout crowded(const enf_image *window)
{
    const int32_t side = window->height / MAP_SHARE;
    layout page = {
        .minimap = {window->width - side, window->height - side, window->width, window->height}};
    fill(&page.panels[LAYOUT_HELP], HELP_ROWS, "what that key does");
    fill(&page.panels[LAYOUT_STATISTICS], STATISTICS_ROWS, "a measurement");
    fill(&page.panels[LAYOUT_LEGEND], LEGEND_ROWS, "of the selection");
    fill(&page.panels[LAYOUT_NEWS], 2, "rooms left to bake");
    return page;
}

static void assert_apart(const layout *page, const enf_image *window)
{
    ras_rect areas[LAYOUT_PANELS];
    for (int place = 0; place < LAYOUT_PANELS; place++) {
        areas[place] = panel_area(&page->panels[place], (panel_corner)place, window);
        ck_assert_int_lt(areas[place].y1, window->height);
        ck_assert(rect_is_empty(rect_intersect(areas[place], page->minimap)));
        for (int other = 0; other < place; other++)
            ck_assert_msg(rect_is_empty(rect_intersect(areas[place], areas[other])),
                          "panels %d and %d meet at a width of %d", other, place, window->width);
    }
}

START_TEST(no_panels_meet)
{
    for (size_t index = 0; index < COUNT_OF(WINDOWS); index++) {
        layout page = crowded(&WINDOWS[index]);
        layout_fit(&page, &WINDOWS[index]);
        assert_apart(&page, &WINDOWS[index]);
        const panel *help = &page.panels[LAYOUT_HELP];
        ck_assert_int_gt(help->rows, 3);
        ck_assert_str_eq(help->values[help->rows - 1], "what that key does 29");
        ck_assert_int_eq(page.panels[LAYOUT_LEGEND].rows, LEGEND_ROWS);
    }
}
END_TEST

START_TEST(a_question_stands_clear)
{
    for (size_t index = 0; index < COUNT_OF(WINDOWS); index++) {
        layout page = crowded(&WINDOWS[index]);
        fill(&page.panels[LAYOUT_QUESTION], 4, "save them, then quit");
        layout_fit(&page, &WINDOWS[index]);
        assert_apart(&page, &WINDOWS[index]);
        ck_assert_int_eq(page.panels[LAYOUT_QUESTION].rows, 4);
    }
}
END_TEST

START_TEST(a_large_window_loses_nothing)
{
    static const enf_image LARGE[] = {{.width = 1024, .height = 600},
                                      {.width = 1280, .height = 720},
                                      {.width = 1600, .height = 900},
                                      {.width = 1920, .height = 1200}};
    for (size_t index = 0; index < COUNT_OF(LARGE); index++) {
        layout page = crowded(&LARGE[index]);
        layout_fit(&page, &LARGE[index]);
        ck_assert_int_eq(page.panels[LAYOUT_HELP].rows, HELP_ROWS);
        ck_assert_int_eq(page.panels[LAYOUT_STATISTICS].rows, STATISTICS_ROWS);
        ck_assert_int_eq(page.panels[LAYOUT_LEGEND].rows_below, 0);
    }
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, SUITE_OF("layout", no_panels_meet, a_question_stands_clear,
                                       a_large_window_loses_nothing));
}
