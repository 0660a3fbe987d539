/* The experiment's results as tables: CSV files, and a summary on standard output. */
#ifndef APP_EXPERIMENT_TABLES_H
#define APP_EXPERIMENT_TABLES_H

#include "app/experiment/runs.h"
#include "formats/file.h"

/* The data of each is an experiment. */
file_writer tables_write_frames, tables_write_summary;

void tables_print_text(const experiment *results);
void tables_print_json(const experiment *results);

#endif
