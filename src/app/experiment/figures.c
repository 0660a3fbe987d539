/* Which runs each plot shows. The first three plots are Figures 6, 7 and 10 of Aliaga and Lastra
 * (1997), and the fourth is Figure 6 of Rafferty, Aliaga, Popescu and Lastra (1998). */
#include "app/experiment/figures.h"
#include "inspect/psnr.h"

#include <stdlib.h>
#include <string.h>

const figure FIGURES[] = {
    {"triangles.svg",
     "Triangles in each frame",
     QUANTITY_TRIANGLES,
     3,
     {RUN_FRUSTUM, RUN_PORTALS, RUN_TEXTURE}},
    {"time.svg",
     "Frame times with portal textures",
     QUANTITY_TIME,
     3,
     {RUN_FRUSTUM, RUN_PORTALS, RUN_TEXTURE}},
    {"time-cold.svg",
     "Frame times with textures made on demand",
     QUANTITY_TIME,
     3,
     {RUN_PORTALS, RUN_TEXTURE_COLD_1, RUN_TEXTURE_COLD_10}},
    {"time-warp.svg",
     "Frame times with warped images",
     QUANTITY_TIME,
     5,
     {RUN_PORTALS, RUN_TEXTURE_SINGLE, RUN_WARP_1, RUN_WARP_2, RUN_LDI}},
    {"time-ldi-cold.svg",
     "Frame times with layered depth images made on demand",
     QUANTITY_TIME,
     3,
     {RUN_LDI_COLD, RUN_PORTALS, RUN_LDI}},
    {"psnr.svg",
     "Fidelity to portal culling, in the frames that differ from it",
     QUANTITY_PSNR,
     5,
     {RUN_TEXTURE_SINGLE, RUN_TEXTURE, RUN_WARP_1, RUN_WARP_2, RUN_LDI}},
    {0},
};

/* Okabe and Ito's palette, which stays distinct under colour blindness. */
enum {
    BLACK = 0x000000,
    ORANGE = 0xe69f00,
    SKY_BLUE = 0x56b4e9,
    GREEN = 0x009e73,
    BLUE = 0x0072b2,
    VERMILION = 0xd55e00,
    PURPLE = 0xcc79a7,
};

/* Runs that share a colour never share a plot. */
static const uint32_t RUN_COLORS[RUN_COUNT] = {
    [RUN_FRUSTUM] = VERMILION,
    [RUN_PORTALS] = BLACK,
    [RUN_TEXTURE] = BLUE,
    [RUN_TEXTURE_COLD_1] = VERMILION,
    [RUN_TEXTURE_COLD_10] = SKY_BLUE,
    [RUN_TEXTURE_SINGLE] = ORANGE,
    [RUN_WARP_1] = PURPLE,
    [RUN_WARP_2] = SKY_BLUE,
    [RUN_LDI] = GREEN,
    [RUN_LDI_COLD] = VERMILION,
};

static const char *const AXIS_TITLES[] = {[QUANTITY_TRIANGLES] = "Triangles sent to the rasterizer",
                                          [QUANTITY_TIME] = "Milliseconds",
                                          [QUANTITY_PSNR] = "PSNR in dB; higher is closer"};

static double value_in_frame(const run_result *run, quantity shown, size_t index)
{
    if (shown == QUANTITY_PSNR)
        return psnr_of(run->squared_errors[index]);
    return shown == QUANTITY_TIME ? run->frames[index].ms
                                  : (double)run->frames[index].counts.triangles;
}

static void write_note(plot_line *line, const run_result *run, quantity shown)
{
    const pass_summary *pass = &run->summary;
    if (shown == QUANTITY_TRIANGLES)
        snprintf(line->note, sizeof line->note, "mean %.0f", pass->mean_triangles);
    else if (shown == QUANTITY_TIME)
        snprintf(line->note, sizeof line->note, "mean %.2f ms, p99 %.2f ms", pass->mean_ms,
                 pass->p99_ms);
    else if (run->differing_frames)
        snprintf(line->note, sizeof line->note, "mean %.1f dB, overall %.1f dB", run->mean_psnr,
                 run->overall_psnr);
    else
        snprintf(line->note, sizeof line->note, "no frame differs");
}

bool figure_save(const figure *chosen, const experiment *results, file_batch *batch,
                 const char *path, enf_error *error)
{
    const size_t length = walkthrough_length(results->walk);
    double *values = calloc(length, chosen->run_count * sizeof *values);
    if (!values)
        return fail_memory(error);
    const char *scene = walkthrough_name(results->walk), *slash = strrchr(scene, '/');
    char subtitle[FILENAME_MAX];
    snprintf(subtitle, sizeof subtitle, "%s: %s", slash ? slash + 1 : scene,
             experiment_conditions(results).text);
    plot chart = {.title = chosen->title,
                  .subtitle = subtitle,
                  .axis_title = AXIS_TITLES[chosen->shown],
                  .from_zero = chosen->shown != QUANTITY_PSNR,
                  .first_frame = results->walk->frames.first,
                  .frame_count = length,
                  .line_count = chosen->run_count};
    for (size_t line = 0; line < chosen->run_count; line++) {
        const run_id run = chosen->runs[line];
        for (size_t index = 0; index < length; index++)
            values[line * length + index] =
                value_in_frame(&results->runs[run], chosen->shown, index);
        chart.lines[line] = (plot_line){RUNS[run].label, .color = RUN_COLORS[run],
                                        .values = &values[line * length]};
        write_note(&chart.lines[line], &results->runs[run], chosen->shown);
    }
    const bool saved = file_batch_add(batch, path, plot_write, &chart, error);
    free(values);
    return saved;
}
