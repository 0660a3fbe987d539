#include "partition/partition.h"

#include "partition/install.h"
#include "partition/regions.h"

#include <stdlib.h>

/* A hole holds a whole open voxel, however it lies and slants, if it is this many voxels wide. */
static const double VOXELS_PER_HOLE = 3;

typedef struct {
    const enf_load_options *options;
    span_field field;
    uint32_t cell_count;
    face_list faces;
    portal_list portals;
    door_search doors;
} partition;

/* Always true, to stand in a chain of steps. The shares are about those of the time. */
static bool report(const partition *work, double done)
{
    if (work->options->progress)
        work->options->progress(work->options->progress_data, "finding rooms", done);
    return true;
}

static bool find_cells(partition *work)
{
    span_field *field = &work->field;
    return report(work, 0.3) && regions_add_lids(field) && regions_seed(field, &work->cell_count) &&
           report(work, 0.4) && regions_flood(field) && report(work, 0.5) &&
           regions_cut_stairwells(field, work->cell_count) &&
           regions_merge(field, &work->cell_count) && report(work, 0.6);
}

/* Doors come last: a shut one must not be taken to cover a gap. */
static bool find_portals(partition *work, const enf_scene *scene, ras_pool *pool)
{
    const span_field *field = &work->field;
    return borders_list(field, &work->faces) &&
           borders_fit_portals(field, &work->faces, false, &work->portals) &&
           borders_find_gaps(field, scene, pool, &work->faces) && report(work, 0.8) &&
           borders_fit_portals(field, &work->faces, true, &work->portals) &&
           doors_find(&work->doors, scene, field) && doors_hang(&work->doors, &work->portals) &&
           report(work, 0.9);
}

bool partition_scene(enf_scene *scene, const enf_load_options *options, ras_pool *pool,
                     enf_error *error)
{
    const double voxel = options->smallest_hole / VOXELS_PER_HOLE;
    partition work = {.options = options};
    bool done = report(&work, 0) && field_voxelize(&work.field, scene, voxel, pool) &&
                (!work.field.span_count || find_cells(&work));
    const bool has_rooms = done && work.cell_count > 1;
    if (work.field.is_overfull)
        graph_warn(&scene->graph, "the model has too much surface to look for rooms in");
    else if (done && !work.field.span_count && work.field.voxel > 0)
        graph_warn(&scene->graph,
                   "the model is too large to look for rooms in; are its units right?");
    else if (has_rooms && work.field.voxel > voxel)
        graph_warn(&scene->graph,
                   "the model is so large that holes up to %.0f cm may be taken for closed",
                   100 * VOXELS_PER_HOLE * work.field.voxel);
    if (has_rooms)
        done = find_portals(&work, scene, pool) &&
               install_partition(scene, &work.field, work.cell_count, &work.portals, &work.doors);
    doors_free(&work.doors);
    field_free(&work.field);
    free(work.faces.items);
    free(work.portals.items);
    return (done || fail_memory(error)) && graph_check_warnings(&scene->graph, error) &&
           (!has_rooms || scene_rebuild(scene, pool, error)) && report(&work, 1);
}
