/* Keeping the viewer's panels clear of each other in a small window. */
#ifndef APP_VIEW_LAYOUT_H
#define APP_VIEW_LAYOUT_H

#include "inspect/panel.h"

/* A panel's number is its place in the window. */
enum {
    LAYOUT_HELP = CORNER_TOP_LEFT,
    LAYOUT_STATISTICS = CORNER_TOP_RIGHT,
    LAYOUT_NEWS = CORNER_BOTTOM_LEFT,
    LAYOUT_LEGEND = CORNER_BOTTOM_RIGHT,
    LAYOUT_QUESTION = NO_CORNER,
    LAYOUT_PANELS
};

typedef struct {
    panel panels[LAYOUT_PANELS];
    ras_rect minimap; /* or empty */
} layout;

/* The legend stands beside the minimap, over the news if they would meet, and gives way to a
 * question. Then the help, and last the statistics, lose the rows for which there is no room. */
void layout_fit(layout *page, const enf_image *canvas);

#endif
