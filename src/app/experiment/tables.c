/* The summary has one list of columns, from which its text, its CSV and its JSON are all made. */
#include "app/experiment/tables.h"

#include "app/console.h"
#include "app/json.h"
#include "app/words.h"
#include "inspect/psnr.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { COLUMN_COUNT = 12, CSV_DECIMALS = 4, NAME_WIDTH = 15, CELL_WIDTH = 9 };

typedef struct {
    const char *key;
    const char *heading[2]; /* in the text; a column without one is left out there */
    int decimals;           /* in the text; 0 marks a whole number */
    double value;           /* NAN where it does not apply */
} summary_cell;

typedef struct {
    summary_cell cells[COLUMN_COUNT];
} summary_row;

static summary_row row_of(const run_result *run)
{
    const pass_summary *pass = &run->summary;
    return (summary_row){{
        {"mean_ms", {"mean", "ms"}, 2, pass->mean_ms},
        {"p99_ms", {"p99", "ms"}, 2, pass->p99_ms},
        {"max_ms", {NULL, NULL}, 2, pass->max_ms},
        {"speedup_over_portals", {"speed vs", "portals"}, 2, run->over_portals},
        {"speedup_over_frustum", {"speed vs", "frustum"}, 2, run->over_frustum},
        {"mean_triangles", {"mean", "triangles"}, 0, pass->mean_triangles},
        {"images_made", {"images", "made"}, 0, (double)pass->images_made},
        {"differing_frames", {NULL, NULL}, 0, (double)run->differing_frames},
        {"mean_psnr_db", {"mean", "PSNR"}, 1, run->mean_psnr},
        {"overall_psnr_db", {"overall", "PSNR"}, 1, run->overall_psnr},
        {"hole_percent", {"holes", "%"}, 3, pass->hole_percent},
        {"clipped_percent", {"clipped", "%"}, 1, pass->clipped_percent},
    }};
}

/* ---- CSV (RFC 4180) ---- */

/* A spreadsheet would run a field that starts like a formula; an apostrophe keeps it text. */
static void write_csv_text(FILE *stream, const char *text)
{
    fputs(*text && strchr("=+-@\t\r", *text) ? "\"'" : "\"", stream);
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            fputc('"', stream);
        fputc(*at, stream);
    }
    fputc('"', stream);
}

bool tables_write_frames(FILE *stream, const void *data)
{
    const experiment *results = data;
    fputs("run,frame,triangles,ms,psnr,mse,portals_replaced,portals_morphing,images_made,"
          "samples_stored,samples_warped,portal_pixels,hole_pixels\n",
          stream);
    for (run_id run = 0; run < RUN_COUNT; run++) {
        for (size_t index = 0; index < walkthrough_length(results->walk); index++) {
            const frame_record *frame = &results->runs[run].frames[index];
            const enf_frame_statistics *counts = &frame->counts;
            const double squared_error = results->runs[run].squared_errors[index];
            fprintf(stream, "%s,%zu,%" PRIu64 ",%.*f,%.*f,%.6g,", RUNS[run].name,
                    results->walk->frames.first + index, counts->triangles, CSV_DECIMALS, frame->ms,
                    CSV_DECIMALS, psnr_of(squared_error), squared_error);
            fprintf(stream, "%u,%u,%u,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 "\n",
                    counts->portals_replaced, counts->portals_morphing, counts->images_made,
                    counts->samples_stored, counts->samples_warped, counts->portal_pixels,
                    counts->hole_pixels);
        }
    }
    return !ferror(stream);
}

bool tables_write_summary(FILE *stream, const void *data)
{
    const experiment *results = data;
    const summary_row first = row_of(&results->runs[0]);
    fputs("run", stream);
    for (const summary_cell *cell = first.cells; cell < first.cells + COLUMN_COUNT; cell++)
        fprintf(stream, ",%s", cell->key);
    fputs(",scene\n", stream);
    for (run_id run = 0; run < RUN_COUNT; run++) {
        const summary_row row = row_of(&results->runs[run]);
        fprintf(stream, "%s,", RUNS[run].name);
        for (const summary_cell *cell = row.cells; cell < row.cells + COLUMN_COUNT; cell++) {
            if (!isnan(cell->value))
                fprintf(stream, "%.*f", cell->decimals ? CSV_DECIMALS : 0, cell->value);
            fputc(',', stream);
        }
        write_csv_text(stream, walkthrough_name(results->walk));
        fputc('\n', stream);
    }
    return !ferror(stream);
}

/* ---- Standard output ---- */

static void print_headings(const summary_row *row, size_t line)
{
    printf("%-*s", NAME_WIDTH, line == 0 ? "" : "run");
    for (const summary_cell *cell = row->cells; cell < row->cells + COLUMN_COUNT; cell++)
        if (cell->heading[line])
            printf(" %*s", CELL_WIDTH, cell->heading[line]);
    putchar('\n');
}

static void print_row(const char *name, const summary_row *row)
{
    printf("%-*s", NAME_WIDTH, name);
    for (const summary_cell *cell = row->cells; cell < row->cells + COLUMN_COUNT; cell++) {
        if (!cell->heading[0])
            continue;
        if (isfinite(cell->value))
            printf(" %*.*f", CELL_WIDTH, cell->decimals, cell->value);
        else
            printf(" %*s", CELL_WIDTH, isnan(cell->value) ? "-" : "exact");
    }
    putchar('\n');
}

void tables_print_text(const experiment *results)
{
    console_line("%s: %s", walkthrough_name(results->walk), experiment_conditions(results).text);
    putchar('\n');
    const summary_row first = row_of(&results->runs[0]);
    print_headings(&first, 0);
    print_headings(&first, 1);
    for (run_id run = 0; run < RUN_COUNT; run++) {
        const summary_row row = row_of(&results->runs[run]);
        print_row(RUNS[run].name, &row);
    }
    puts("\nPSNR is in dB, against portals. The mean is over the frames that differ at all; the "
         "overall\n"
         "figure is that of the mean squared error of all frames. Holes are counted before "
         "filling.");
}

void tables_print_json(const experiment *results)
{
    const settings *asked = results->walk->asked;
    const enf_renderer_options renderer = enf_renderer_describe(results->walk->renderer);
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_text(&json, "scene", asked->scene);
    json_count(&json, "frames", walkthrough_length(results->walk));
    json_count(&json, "passes", asked->passes);
    json_text(&json, "isa", word_for(ISA_WORDS, (int)renderer.isa));
    json_count(&json, "threads", renderer.threads);
    json_bool(&json, "occlusion", asked->frame.occlusion);
    json_count(&json, "width", (uint64_t)asked->size.width);
    json_count(&json, "height", (uint64_t)asked->size.height);
    json_begin_object(&json, "runs");
    for (run_id run = 0; run < RUN_COUNT; run++) {
        const summary_row row = row_of(&results->runs[run]);
        json_begin_object(&json, RUNS[run].name);
        for (const summary_cell *cell = row.cells; cell < row.cells + COLUMN_COUNT; cell++)
            json_number(&json, cell->key, cell->value);
        json_end_object(&json);
    }
    json_end_object(&json);
    json_end_object(&json);
}
