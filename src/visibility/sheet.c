#include "visibility/sheet.h"

#include "base/polygon.h"

/* A sheet keeps this far from the eye, which floats can still tell from nothing. */
static const double LEAST_CLEARANCE_METRES = 2e-5;
/* Snapping moves a corner by up to 1/512 pixel, and floats by a few millionths of a room. */
static const double RIM_PIXELS = 1.0 / 128, RIM_METRES = 1e-5, MOST_GROWTH = 0.01;
/* Depths are less sure than places, the more so the farther they are. */
static const double LIFT_METRES = 2e-4, LIFT_PER_METRE = 1e-4;
/* The nearest part of a screen counts as no nearer than this share of its farthest. */
static const double LEAST_NEARNESS = 0.01;

bool link_faces(const scene_link *link, vec3 eye)
{
    return plane_distance(link->face.surface, eye) < LEAST_CLEARANCE_METRES;
}

static double distance_to_rim(const scene_portal *portal, vec3 point)
{
    double least = INFINITY;
    for (uint32_t i = 0; i < portal->hull_count; i++) {
        const vec3 from = portal->hull[i], to = portal->hull[(i + 1) % portal->hull_count];
        const vec3 along = vec3_normalize(vec3_sub(to, from));
        least = lesser(vec3_length(vec3_cross(along, vec3_sub(point, from))), least);
    }
    return least;
}

static affine grown_and_moved(double growth, vec3 place)
{
    return affine_scaled_toward(place, 1 + growth, place, 1);
}

sheet_fit sheet_fit_to(const scene_portal *portal, double toward, const view *eye)
{
    sheet_fit fit = {.centre = polygon_centre(portal->hull, portal->hull_count),
                     .toward = vec3_scale(portal->surface.normal, toward)};
    const double distance =
        vec3_distance(fit.centre, eye->eye) + vec3_length(box_size(portal->box)) / 2;
    const double rim = RIM_METRES + RIM_PIXELS * distance / view_focal_pixels(eye);
    const double clearance = vec3_dot(vec3_sub(eye->eye, fit.centre), fit.toward);
    fit.clearance = greater(clearance - rim, LEAST_CLEARANCE_METRES);
    fit.lift = LIFT_METRES + LIFT_PER_METRE * distance + rim;
    fit.growth = lesser(rim / distance_to_rim(portal, fit.centre), MOST_GROWTH);
    fit.place =
        grown_and_moved(fit.growth, vec3_step(fit.centre, fit.toward, clearance - fit.clearance));
    fit.place_behind = grown_and_moved(fit.growth, vec3_step(fit.centre, fit.toward, -rim));
    return fit;
}

/* The world beyond is lifted and grown twice as much as the sheet, so that its floor and walls have
 * begun wherever the sheet shows them. The cut then takes away the wall that the exit hangs on. */
static view view_through(const scene_link *link, const affine *back, const view *eye)
{
    const sheet_fit fit = sheet_fit_to(&link->face, -1, eye);
    const affine to_centre = affine_translation(vec3_scale(fit.centre, -1));
    const affine seam =
        grown_and_moved(2 * fit.growth, vec3_step(fit.centre, fit.toward, 2 * fit.lift));
    const affine centred = affine_compose(&to_centre, back),
                 shown = affine_compose(&seam, &centred);
    view beyond = view_before_map(eye, &shown);
    beyond.cut = plane_before_map(link->face.surface, back);
    beyond.cut.offset -= fit.lift / 2;
    return beyond;
}

/* One of a view's functions, for points that are first projected from a pinhole onto a plane.
 * `along` is 0 at the pinhole and 1 in the plane, and scales the result. */
static plane flattened(plane function, vec3 pinhole, plane along)
{
    return plane_sum(along, plane_distance(function, pinhole),
                     plane_through(pinhole, function.normal), 1);
}

/* A flat picture in perspective is a homography of the camera's view. So the camera draws straight
 * onto the pixels that the screen covers, and nothing is resampled. */
static view view_on_screen(const scene_portal *face, vec3 pinhole, const view *eye,
                           double near_distance)
{
    const double focal = -plane_distance(face->surface, pinhole);
    const plane along = plane_through(pinhole, vec3_scale(face->surface.normal, 1 / focal));
    double least_w = INFINITY, most_w = 0, reach = 0;
    for (uint32_t i = 0; i < face->hull_count; i++) {
        least_w = lesser(plane_distance(eye->w, face->hull[i]), least_w);
        most_w = greater(plane_distance(eye->w, face->hull[i]), most_w);
        reach = greater(vec3_distance(face->hull[i], pinhole), reach);
    }
    view flat = *eye;
    flat.x = flattened(eye->x, pinhole, along);
    flat.y = flattened(eye->y, pinhole, along);
    flat.w = flattened(eye->w, pinhole, along);
    /* This keeps the order of depths along each ray, and puts the near plane no farther off. */
    flat.z = (plane){.offset = near_distance / focal * greater(least_w, LEAST_NEARNESS * most_w)};
    flat.eye = pinhole;
    flat.near_reach = near_distance * reach / focal;
    flat.cut = (plane){.offset = 0};
    return flat;
}

view view_beyond_link(const enf_scene *scene, const scene_link *link, const view *eye,
                      double near_distance)
{
    affine back = affine_identity();
    affine_invert(&link->beyond, &back);
    if (link->face.kind != ENF_PORTAL_SCREEN)
        return view_through(link, &back, eye);
    const placement *camera =
        scene_placement(scene, scene->graph.nodes.items[link->face.node].portal.exit);
    const vec3 pinhole =
        affine_point(&back, affine_point(&camera->world_from_node, (vec3){0, 0, 0}));
    const view flat = view_on_screen(&link->face, pinhole, eye, near_distance);
    return view_before_map(&flat, &back);
}
