/* A picture of the window's size is drawn straight into the canvas, so what overlays cover is saved
 * first, a tile at a time. A smaller picture stays whole where it was drawn, and needs no saving.
 *
 * Where the canvas is not the display's own surface, a smaller picture is enlarged past it, into
 * the surface. The canvas then holds only the tiles that are covered. */
#include "app/view/screen.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/image.h"
#include "raster/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { TILE_WIDTH = 64, TILE_HEIGHT = 16 };

void screen_free(screen *shown)
{
    enf_image_free(&shown->under);
    enlarger_free(&shown->reduced);
    free(shown->tiles);
    free(shown->changes);
    *shown = (screen){.output = shown->output};
}

bool screen_notice(screen *shown, const SDL_Event *event)
{
    if (event->type != SDL_WINDOWEVENT)
        return false;
    /* Even if the next event brings the old size back, the surface is another. */
    const bool is_resized = event->window.event == SDL_WINDOWEVENT_SIZE_CHANGED;
    const bool is_exposed = event->window.event == SDL_WINDOWEVENT_EXPOSED;
    shown->has_picture &= !is_resized;
    shown->is_exposed |= is_exposed;
    return is_resized || is_exposed;
}

/* ---- Tiles ---- */

static size_t tile_count(const screen *shown)
{
    return (size_t)shown->columns * (size_t)shown->rows;
}

static ras_rect whole(const screen *shown)
{
    return (ras_rect){0, 0, shown->canvas.width, shown->canvas.height};
}

static ras_rect tile_area(const screen *shown, size_t tile)
{
    const int32_t x = (int32_t)tile % shown->columns * TILE_WIDTH;
    const int32_t y = (int32_t)tile / shown->columns * TILE_HEIGHT;
    return rect_intersect((ras_rect){x, y, x + TILE_WIDTH, y + TILE_HEIGHT}, whole(shown));
}

static void copy_area(const enf_image *to, const enf_image *from, ras_rect area)
{
    for (int32_t y = area.y0; y < area.y1; y++)
        memcpy(image_pixel(to, area.x0, y), image_pixel(from, area.x0, y),
               (size_t)(area.x1 - area.x0) * sizeof *to->pixels);
}

static uint64_t hash_area(const enf_image *image, ras_rect area)
{
    uint64_t hash = 0;
    for (int32_t y = area.y0; y < area.y1; y++)
        for (int32_t x = area.x0; x < area.x1; x++)
            hash = hash_absorb(hash, *image_pixel(image, x, y));
    return hash;
}

/* ---- The picture ---- */

bool screen_begin(screen *shown, enf_error *error)
{
    enf_image canvas;
    if (!window_begin_frame(shown->output, &canvas, error))
        return false;
    if (canvas.width == shown->canvas.width && canvas.height == shown->canvas.height &&
        canvas.pixels == shown->canvas.pixels)
        return true;
    screen_free(shown);
    shown->columns = (canvas.width + TILE_WIDTH - 1) / TILE_WIDTH;
    shown->rows = (canvas.height + TILE_HEIGHT - 1) / TILE_HEIGHT;
    shown->tiles = calloc(tile_count(shown), sizeof *shown->tiles);
    shown->changes = calloc(tile_count(shown), sizeof *shown->changes);
    if (!shown->tiles || !shown->changes)
        return fail_memory(error);
    if (!enf_image_create(&shown->under, canvas.width, canvas.height, error))
        return false;
    shown->canvas = canvas;
    return true;
}

bool screen_new_picture(screen *shown, double scale, enf_image *picture, enf_error *error)
{
    const pixel_size full = {shown->canvas.width, shown->canvas.height};
    const pixel_size small = {(int32_t)ceil(full.width * scale),
                              (int32_t)ceil(full.height * scale)};
    shown->is_new = true;
    shown->is_reduced = scale < 1;
    shown->has_picture =
        !shown->is_reduced || enlarger_prepare(&shown->reduced, small, full, error);
    if (!shown->has_picture)
        return false;
    *picture = shown->is_reduced ? shown->reduced.picture : shown->canvas;
    return true;
}

static void enlarge_into_canvas(screen *shown, ras_rect area)
{
    enlarger_begin(&shown->reduced, area.x0, area.x1);
    for (int32_t y = area.y0; y < area.y1; y++)
        enlarger_write_row(&shown->reduced, y, image_pixel(&shown->canvas, 0, y));
}

/* Through one row of the canvas, which stays in the cache. */
static void enlarge_into_surface(screen *shown)
{
    enlarger_begin(&shown->reduced, 0, shown->canvas.width);
    for (int32_t y = 0; y < shown->canvas.height; y++) {
        enlarger_write_row(&shown->reduced, y, shown->canvas.pixels);
        window_put_row(shown->output, y, shown->canvas.pixels);
    }
}

static bool bypasses_canvas(const screen *shown)
{
    return shown->is_reduced && !window_is_direct(shown->output);
}

/* ---- The overlays ---- */

static void uncover(screen *shown, size_t index)
{
    screen_tile *tile = &shown->tiles[index];
    *tile = (screen_tile){.covered_before = tile->covered};
    if (rect_is_empty(tile->covered_before))
        return;
    tile->hash_before = hash_area(&shown->canvas, tile_area(shown, index));
    if (shown->is_reduced)
        enlarge_into_canvas(shown, tile->covered_before);
    else
        copy_area(&shown->canvas, &shown->under, tile->covered_before);
}

void screen_begin_overlays(screen *shown)
{
    if (!shown->is_new) {
        for (size_t index = 0; index < tile_count(shown); index++)
            uncover(shown, index);
        return;
    }
    memset(shown->tiles, 0, tile_count(shown) * sizeof *shown->tiles);
    if (bypasses_canvas(shown))
        enlarge_into_surface(shown);
    else if (shown->is_reduced)
        enlarge_into_canvas(shown, whole(shown));
}

static void prepare_bare_tile(screen *shown, size_t index)
{
    const ras_rect area = tile_area(shown, index);
    if (bypasses_canvas(shown))
        enlarge_into_canvas(shown, area);
    else if (!shown->is_reduced)
        copy_area(&shown->under, &shown->canvas, area);
    if (!shown->is_new)
        shown->tiles[index].hash_before = hash_area(&shown->canvas, area);
}

ras_rect screen_cover(screen *shown, ras_rect area)
{
    area = rect_intersect(area, whole(shown));
    if (rect_is_empty(area))
        return (ras_rect){0};
    for (int32_t row = area.y0 / TILE_HEIGHT; row * TILE_HEIGHT < area.y1; row++)
        for (int32_t column = area.x0 / TILE_WIDTH; column * TILE_WIDTH < area.x1; column++) {
            const size_t index = (size_t)row * (size_t)shown->columns + (size_t)column;
            screen_tile *tile = &shown->tiles[index];
            if (rect_is_empty(tile->covered) && rect_is_empty(tile->covered_before))
                prepare_bare_tile(shown, index);
            tile->covered =
                rect_union(tile->covered, rect_intersect(area, tile_area(shown, index)));
        }
    return area;
}

/* ---- Presenting ---- */

/* Where overlays have made the canvas differ from the surface. Returns the count of rectangles. */
static size_t find_changes(screen *shown)
{
    size_t count = 0;
    for (size_t index = 0; index < tile_count(shown); index++) {
        const screen_tile *tile = &shown->tiles[index];
        const ras_rect area = rect_union(tile->covered, tile->covered_before);
        if (rect_is_empty(area) ||
            (!shown->is_new &&
             hash_area(&shown->canvas, tile_area(shown, index)) == tile->hash_before))
            continue;
        ras_rect *last = count ? &shown->changes[count - 1] : NULL;
        if (last && last->x1 == area.x0 && last->y0 == area.y0 && last->y1 == area.y1)
            last->x1 = area.x1;
        else
            shown->changes[count++] = area;
    }
    return count;
}

bool screen_present(screen *shown, enf_error *error)
{
    const ras_rect all = whole(shown);
    size_t count = 0;
    if (shown->is_new && !bypasses_canvas(shown))
        window_put(shown->output, all);
    else
        count = find_changes(shown);
    for (size_t index = 0; index < count; index++)
        window_put(shown->output, shown->changes[index]);
    const bool sends_all = shown->is_new || shown->is_exposed;
    shown->is_new = shown->is_exposed = false;
    if (sends_all)
        return window_send(shown->output, &all, 1, error);
    return count == 0 || window_send(shown->output, shown->changes, count, error);
}

void screen_show_panel(screen *shown, const panel *table, panel_corner place)
{
    screen_cover(shown, panel_area(table, place, &shown->canvas));
    panel_draw(table, place, &shown->canvas);
}
