/* The frusta in the top view: a place is lit if one of its cell's openings takes it in. */
#include "inspect/geometry.h"

#include "base/image.h"

static const double TOP_STOREY_METRES = 3, SLAB_METRES = 0.2;
static const uint32_t LIGHT_COLOR = 0x80ffe08a, LIGHT_KEY_COLOR = 0xff969d67;
/* The outdoors is wide, and would outshine the building. */
static const double OUTDOOR_SHARE = 0.25;
enum { SAMPLES_ALONG = 2 };

typedef struct {
    const inspection *frame;
    plan_dot origin;
    uint32_t outdoors;
    double bottom, top; /* of the storey */
} lighting_job;

/* Whether any of the storey's height, over a place of the plan, lies within an opening's frustum.
 */
static bool frustum_reaches(const lighting_job *job, const plane *planes, uint32_t count,
                            vec3 place)
{
    double bottom = job->bottom, top = job->top;
    place.y = 0;
    for (const plane *side = planes; side < planes + count && bottom <= top; side++) {
        const double inside = plane_distance(*side, place), rise = side->normal.y;
        if (rise > 0)
            bottom = greater(-inside / rise, bottom);
        else if (rise < 0)
            top = lesser(-inside / rise, top);
        else if (inside < 0)
            return false;
    }
    return bottom <= top;
}

/* The share of a pixel of the map that such a frustum reaches. */
static double share_reached(const lighting_job *job, const plane *planes, uint32_t count,
                            plan_dot pixel)
{
    const floor_map *map = &job->frame->memory->top.map;
    double reached = 0;
    for (int32_t down = 0; down < SAMPLES_ALONG; down++)
        for (int32_t across = 0; across < SAMPLES_ALONG; across++) {
            const pixel_point sample = {pixel.x + (across + 0.5) / SAMPLES_ALONG,
                                        pixel.y + (down + 0.5) / SAMPLES_ALONG};
            reached += frustum_reaches(job, planes, count, map_place_of(map, sample));
        }
    return reached / (SAMPLES_ALONG * SAMPLES_ALONG);
}

/* The plan leaves the outdoors blank, though it may be a cell: one that surrounds all the ground
 * that is shown. */
static uint32_t outdoor_cell(const building_plan *survey)
{
    const enf_scene *scene = survey->scene;
    if (scene->graph.atlas || scene->cells.count == 1)
        return scene->graph.atlas ? scene->atlas_cells[ATLAS_OUTSIDE] : 0;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        box3 box = scene->cells.items[cell].box;
        box.min.y = -INFINITY;
        box.max.y = INFINITY;
        if (cell != scene->loose_cell && box_holds(box, survey->extent))
            return cell;
    }
    return NO_INDEX;
}

static uint32_t cell_under(const lighting_job *job, int32_t x, int32_t y)
{
    const floor_map *map = &job->frame->memory->top.map;
    x += job->origin.x;
    y += job->origin.y;
    const uint32_t shown = image_holds(&map->ink, x, y)
                               ? map->squares[(size_t)y * (size_t)map->ink.width + (size_t)x]
                               : SQUARE_OUTSIDE;
    return shown == SQUARE_OUTSIDE ? job->outdoors : shown;
}

/* Of a run of pixels, in one row and one cell. Frusta that overlap are brighter. */
static void light_run(const lighting_job *job, uint32_t cell, int32_t first, int32_t end, int32_t y)
{
    const portal_search *search = &job->frame->renderer->frame.seen.search;
    if (cell == NO_INDEX || !search->cells[cell].visits)
        return;
    const double strength =
        cell == job->outdoors && search->scene->cells.count > 1 ? OUTDOOR_SHARE : 1;
    for (uint32_t i = search->cells[cell].latest; i != NO_INDEX;
         i = search->openings.items[i].next) {
        plane planes[OPENING_PLANES];
        const uint32_t count =
            opening_planes(&search->openings.items[i].through, &search->eye, planes);
        for (int32_t x = first; x < end; x++) {
            uint32_t *pixel = image_pixel(&job->frame->pen.image, x, y);
            const double share =
                share_reached(job, planes, count, (plan_dot){job->origin.x + x, job->origin.y + y});
            *pixel = paint_blend(*pixel, LIGHT_COLOR, share * strength);
        }
    }
}

static void light_row(void *data, uint32_t row, uint32_t worker)
{
    (void)worker;
    const lighting_job *job = data;
    const int32_t width = job->frame->pen.image.width, y = (int32_t)row;
    for (int32_t first = 0, end = 0; first < width; first = end) {
        const uint32_t cell = cell_under(job, first, y);
        while (end < width && cell_under(job, end, y) == cell)
            end++;
        light_run(job, cell, first, end, y);
    }
}

void top_light_frusta(const inspection *frame, plan_dot origin)
{
    const top_plan *plan = &frame->memory->top;
    const plan_floor *storey = &plan->survey.floors.items[plan->floor];
    const bool is_topmost = plan->floor + 1 == plan->survey.floors.count;
    lighting_job job = {frame, origin, outdoor_cell(&plan->survey), storey->height,
                        is_topmost ? storey->height + TOP_STOREY_METRES
                                   : storey[1].height - SLAB_METRES};
    ras_pool_run(frame->renderer->pool, (uint32_t)frame->pen.image.height, light_row, &job);
    panel_add_key(frame->legend, LIGHT_KEY_COLOR, "within a frustum");
}
