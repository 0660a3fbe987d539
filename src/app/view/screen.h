/* What the window shows: a picture, perhaps enlarged, under overlays. The overlays can be painted
 * again without the picture, and then only the pieces that have changed go to the display.
 *
 * One update is: begin; perhaps a new picture; begin the overlays; cover and paint; present. No
 * events may be read in between. */
#ifndef APP_VIEW_SCREEN_H
#define APP_VIEW_SCREEN_H

#include "app/view/enlarge.h"
#include "app/view/window.h"
#include "base/array.h"
#include "inspect/panel.h"
#include "raster/raster.h"

typedef struct {
    ras_rect covered, covered_before; /* by overlays, in this update and in the last */
    uint64_t hash_before;             /* of its pixels as the display has them */
} screen_tile;

/* Start from one that is zeroed but for its window. */
typedef struct screen {
    window *output;
    enf_image canvas; /* of the window's size; overlays are painted here */
    enf_image under;  /* the covered tiles of a picture of that size, without the overlays */
    enlarger reduced; /* holds a smaller picture */
    screen_tile *tiles;
    ras_rect *changes; /* room for one from each tile */
    int32_t columns, rows;
    bool has_picture, is_new, is_reduced;
    bool is_exposed; /* the display has lost what it was sent */
} screen;

void screen_free(screen *shown);

/* Looks at any event. True if it calls for an update. */
bool screen_notice(screen *shown, const SDL_Event *event);

/* Sets `canvas`. Unless `has_picture` holds afterwards, a new picture must follow. */
bool screen_begin(screen *shown, enf_error *error);

/* Gives the pixels to draw into, of which each side is `scale` of the window's, or all of it. */
bool screen_new_picture(screen *shown, double scale, enf_image *picture, enf_error *error);

/* Leaves the picture bare. */
void screen_begin_overlays(screen *shown);

/* An overlay must claim an area before it reads or writes those pixels of `canvas`. Returns the
 * part that lies in the window, which may be empty. */
ras_rect screen_cover(screen *shown, ras_rect area);

/* Draws a panel as a part of the overlay. */
void screen_show_panel(screen *shown, const panel *table, panel_corner place);

bool screen_present(screen *shown, enf_error *error);

#endif
