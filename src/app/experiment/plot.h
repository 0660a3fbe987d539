/* A chart of some values for each frame, as SVG. */
#ifndef APP_EXPERIMENT_PLOT_H
#define APP_EXPERIMENT_PLOT_H

#include "formats/file.h"

enum { PLOT_MOST_LINES = 5 };

typedef struct {
    const char *label;
    char note[64];        /* under the label */
    uint32_t color;       /* 0xRRGGBB */
    const double *values; /* none below 0; one that is not finite leaves a gap */
} plot_line;

/* Its texts may hold any bytes. */
typedef struct {
    const char *title, *subtitle, *axis_title;
    bool from_zero; /* or else the axis starts just below the least value */
    size_t first_frame, frame_count;
    plot_line lines[PLOT_MOST_LINES]; /* later ones lie on top */
    size_t line_count;
} plot;

/* Its data is a plot. */
file_writer plot_write;

#endif
