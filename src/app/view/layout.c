/* The panels that matter less give way to those that matter more. */
#include "app/view/layout.h"

#include "raster/numbers.h"

/* The last rows of the help tell how to leave it. */
enum { HELP_ROWS_KEPT = 2 };

static ras_rect area_of(const layout *page, int place, const enf_image *canvas)
{
    return panel_area(&page->panels[place], (panel_corner)place, canvas);
}

static bool meet(ras_rect a, ras_rect b)
{
    return !rect_is_empty(rect_intersect(a, b));
}

/* For a panel at the top. The help need not mind the statistics, which are fitted after it. */
static bool has_room(const layout *page, int place, const enf_image *canvas)
{
    const ras_rect area = area_of(page, place, canvas);
    for (int other = 0; other < LAYOUT_PANELS; other++)
        if (other != place && other != LAYOUT_STATISTICS &&
            meet(area, area_of(page, other, canvas)))
            return false;
    return area.y1 < canvas->height && !meet(area, page->minimap);
}

/* Leaves the first and the last rows of `whole`, and a mark between them. */
static void abridge(panel *table, const panel *whole, int32_t first, int32_t last)
{
    *table = *whole;
    table->rows = first;
    panel_add(table, "...", "enlarge for more");
    for (int32_t row = whole->rows - last; row < whole->rows; row++)
        panel_add(table, whole->labels[row], "%s", whole->values[row]);
}

static void shorten(layout *page, int place, int32_t last_rows_kept, const enf_image *canvas)
{
    if (has_room(page, place, canvas))
        return;
    panel *table = &page->panels[place];
    const panel whole = *table;
    for (int32_t first = whole.rows - last_rows_kept - 2; first > 0; first--) {
        abridge(table, &whole, first, last_rows_kept);
        if (has_room(page, place, canvas))
            return;
    }
    table->rows = 0;
}

void layout_fit(layout *page, const enf_image *canvas)
{
    panel *legend = &page->panels[LAYOUT_LEGEND];
    legend->pixels_beside = page->minimap.x1 > 0 ? canvas->width - page->minimap.x0 : 0;
    if (meet(area_of(page, LAYOUT_LEGEND, canvas), area_of(page, LAYOUT_NEWS, canvas)))
        legend->rows_below = page->panels[LAYOUT_NEWS].rows;
    if (meet(area_of(page, LAYOUT_LEGEND, canvas), area_of(page, LAYOUT_QUESTION, canvas)))
        legend->rows = 0;
    shorten(page, LAYOUT_HELP, HELP_ROWS_KEPT, canvas);
    shorten(page, LAYOUT_STATISTICS, 0, canvas);
}
