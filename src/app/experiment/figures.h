/* The experiment's plots. */
#ifndef APP_EXPERIMENT_FIGURES_H
#define APP_EXPERIMENT_FIGURES_H

#include "app/experiment/plot.h"
#include "app/experiment/runs.h"
#include "formats/file_write.h"

typedef enum { QUANTITY_TRIANGLES, QUANTITY_TIME, QUANTITY_PSNR } quantity;

typedef struct {
    const char *file_name, *title;
    quantity shown;
    uint32_t run_count;
    run_id runs[PLOT_MOST_LINES];
} figure;

/* It ends with a NULL file name. */
extern const figure FIGURES[];

bool figure_save(const figure *chosen, const experiment *results, file_batch *batch,
                 const char *path, enf_error *error);

#endif
