#include "visibility/opening.h"

#include "raster/numbers.h"
#include "scene/view_samples.h"

/* The rasterizer works in floats and snaps to 1/256 pixel, so it sees a door's frame a little off
 * its true place. Every opening is wider by this. */
static const double MARGIN_PIXELS = 0.125;
/* A shorter edge, or a smaller polygon, has no direction to rely on. Leaving it out only widens. */
static const double SHORTEST_EDGE_PIXELS = 1, SMALLEST_AREA_PIXELS = 2;
/* An edge this near to level or upright adds nothing to the rectangle. */
static const double LEAST_SLANT = 1e-6;

static plane plane_of_edge(opening_edge edge, const view *eye)
{
    return plane_sum(plane_sum(eye->x, edge.a, eye->y, edge.b), 1, eye->w, edge.c + MARGIN_PIXELS);
}

uint32_t opening_planes(const opening *through, const view *eye, plane planes[OPENING_PLANES])
{
    const ras_rect rect = through->rect;
    const opening_edge sides[4] = {
        {1, 0, -rect.x0}, {-1, 0, rect.x1}, {0, 1, -rect.y0}, {0, -1, rect.y1}};
    for (uint32_t i = 0; i < 4 + through->edge_count; i++)
        planes[i] = plane_of_edge(i < 4 ? sides[i] : through->edges[i - 4], eye);
    return 4 + through->edge_count;
}

/* The near plane takes no part: what lies behind a portal is seen even if the portal is too near.
 */
bool portal_clip_to_frustum(const vec3 *hull, uint32_t count, const plane *planes,
                            uint32_t plane_count, const view *eye, screen_outline *outline)
{
    vec3 buffers[2][OPENING_CORNERS];
    for (uint32_t i = 0; i < plane_count && count; i++) {
        count = polygon_clip(hull, count, planes[i], buffers[i % 2]);
        hull = buffers[i % 2];
    }
    outline->count = count;
    for (uint32_t i = 0; i < count; i++)
        outline->corners[i] = view_project(eye, hull[i]);
    return count > 0;
}

bool portal_clip_slab(const vec3 *hull, uint32_t count, vec3 half, const plane *planes,
                      uint32_t plane_count, const view *eye, screen_outline *outline)
{
    if (vec3_dot(half, half) == 0)
        return portal_clip_to_frustum(hull, count, planes, plane_count, eye, outline);
    box3 bounds = box_empty();
    for (uint32_t face = 0; face < count + 2; face++) {
        vec3 corners[MOST_HULL_CORNERS];
        const bool is_cap = face >= count;
        for (uint32_t i = 0; i < (is_cap ? count : 4); i++)
            corners[i] = vec3_step(hull[is_cap ? i : (face + i / 2) % count], half,
                                   (is_cap ? face == count : i == 1 || i == 2) ? 1 : -1);
        portal_clip_to_frustum(corners, is_cap ? count : 4, planes, plane_count, eye, outline);
        for (uint32_t i = 0; i < outline->count; i++)
            bounds =
                box_with_point(bounds, (vec3){outline->corners[i].x, outline->corners[i].y, 0});
    }
    outline->count = 4;
    for (uint32_t i = 0; i < 4; i++)
        outline->corners[i] = (pixel_point){i == 1 || i == 2 ? bounds.max.x : bounds.min.x,
                                            i >= 2 ? bounds.max.y : bounds.min.y};
    return !box_is_empty(bounds);
}

/* The first pixel whose centre lies at or after a place. */
static int32_t first_pixel_from(double place)
{
    return (int32_t)ceil(clamped(place - 0.5, 0, RAS_MAX_SIZE));
}

static void add_edges(opening *made, const screen_outline *outline, double inward)
{
    for (uint32_t i = 0; i < outline->count && made->edge_count < OPENING_EDGES; i++) {
        const pixel_point from = outline->corners[i],
                          to = outline->corners[(i + 1) % outline->count];
        const double dx = to.x - from.x, dy = to.y - from.y, length = sqrt(dx * dx + dy * dy);
        if (length < SHORTEST_EDGE_PIXELS || lesser(fabs(dx), fabs(dy)) < LEAST_SLANT * length)
            continue;
        opening_edge edge = {-dy / length * inward, dx / length * inward, -INFINITY};
        /* Through the outermost corner, which holds even if the portal is not quite flat. */
        for (uint32_t j = 0; j < outline->count; j++)
            edge.c =
                greater(edge.c, -edge.a * outline->corners[j].x - edge.b * outline->corners[j].y);
        made->edges[made->edge_count++] = edge;
    }
}

opening opening_from_outline(const screen_outline *outline, ras_rect within, const view *eye)
{
    pixel_point low = outline->corners[0], high = low;
    double twice_area = 0;
    for (uint32_t i = 0; i < outline->count; i++) {
        const pixel_point p = outline->corners[i],
                          next = outline->corners[(i + 1) % outline->count];
        low = (pixel_point){lesser(p.x, low.x), lesser(p.y, low.y)};
        high = (pixel_point){greater(p.x, high.x), greater(p.y, high.y)};
        twice_area += p.x * next.y - next.x * p.y;
    }
    if (!isfinite(twice_area))
        return (opening){.rect = within};
    const double margin = MARGIN_PIXELS + view_sample_reach(eye);
    const ras_rect bounds = {first_pixel_from(low.x - margin), first_pixel_from(low.y - margin),
                             first_pixel_from(high.x + margin), first_pixel_from(high.y + margin)};
    opening made = {.rect = rect_intersect(bounds, within)};
    if (fabs(twice_area) >= 2 * SMALLEST_AREA_PIXELS)
        add_edges(&made, outline, twice_area > 0 ? 1 : -1);
    return made;
}

bool opening_contains(const opening *wide, const opening *narrow, const screen_outline *outline)
{
    const ras_rect a = wide->rect, b = narrow->rect;
    if (b.x0 < a.x0 || b.y0 < a.y0 || b.x1 > a.x1 || b.y1 > a.y1)
        return false;
    for (const opening_edge *edge = wide->edges; edge < wide->edges + wide->edge_count; edge++)
        for (const pixel_point *p = outline->corners; p < outline->corners + outline->count; p++)
            if (!(edge->a * p->x + edge->b * p->y + edge->c >= -MARGIN_PIXELS / 2))
                return false;
    return true;
}
