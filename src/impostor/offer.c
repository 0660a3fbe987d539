#include "impostor/offer.h"

#include "impostor/costs.h"

/* No image is expected to serve longer: walkers turn, and walls come between. */
static const double LONGEST_LIFE_FRAMES = 32;
/* A new texel is this share of the bound wide, and at most a pixel. */
static const double TEXEL_SHARE = 0.25, WIDEST_TEXEL_PIXELS = 1;
/* Texels grow as the walker nears them, so a plan uses only this share of the bound that is left.
 */
static const double PLANNED_SHARE = 0.85;

static bool aim(shot *taken, const subject *thing, const offer_terms *terms, vec3 viewpoint)
{
    return thing->side == NO_INDEX ? shot_of_box(taken, thing->box, viewpoint)
                                   : shot_of_portal(taken, terms->scene, thing->side, viewpoint);
}

/* Fills in the error and the saving. False if the shot is beyond the bound. */
static bool appraise(offer *made, const subject *thing, const offer_terms *terms)
{
    shot_sighting sighting;
    if (!shot_sight(&sighting, &made->taken, &terms->eye) ||
        window_distance(&made->taken.window, terms->eye.eye) < terms->least_distance)
        return false;
    const double pixels =
        UNOCCLUDED_SHARE * lesser(sighting_area(&sighting), rect_area(thing->seen));
    made->error = sighting_error(&sighting);
    made->gain = made->saving =
        thing->cost - (thing->side == NO_INDEX ? DRAW_COST + pixels * LAYER_PIXEL_COST
                                               : SEARCH_COST + pixels * TEXTURE_PIXEL_COST);
    return made->error <= terms->max_error;
}

static bool offer_again(offer *made, const subject *thing, const offer_terms *terms)
{
    const shot_memory *memory = thing->memory;
    if (memory->walk != terms->walk || !aim(&made->taken, thing, terms, memory->viewpoint))
        return false;
    made->taken.window.columns = memory->columns;
    made->taken.window.rows = memory->rows;
    made->outlay = 0;
    return appraise(made, thing, terms);
}

/* Until a place, which has just moved from `before`, leaves the screen along one axis. */
static double frames_on_screen(double now, double before, int32_t size)
{
    return now == before ? (double)INFINITY : (now > before ? size - now : -now) / (now - before);
}

/* How many frames ahead a shot should be taken, if the walk goes on as it does: it then serves as
 * long after its viewpoint as before. */
static double frames_of_lead(const shot_sighting *here, const offer_terms *terms, vec3 step)
{
    const vec3 middle = window_point(&here->taken->window, 0.5, 0.5);
    const pixel_point now = view_project(&terms->eye, middle),
                      before = view_project(&terms->eye_before, middle);
    const double life = lesser(frames_on_screen(now.x, before.x, terms->eye.width),
                               frames_on_screen(now.y, before.y, terms->eye.height));
    const double lead = (clamped(life, 1, LONGEST_LIFE_FRAMES) - 1) / 2;
    const double spare = PLANNED_SHARE * (terms->max_error - sighting_error(here));
    const double parallax = sighting_parallax(here, step);
    return parallax * lead > spare ? greater(spare / parallax, 0) : lead;
}

static int32_t texels_along(const shot_sighting *here, vec3 direction, double metres,
                            const offer_terms *terms)
{
    /* A short step, so that the sweep is in proportion to it. */
    const double step_metres = 1e-3;
    const double pixels = sighting_sweep(here, vec3_scale(direction, step_metres)) *
                          (here->taken->hung * metres / step_metres);
    const double texel = lesser(TEXEL_SHARE * terms->max_error, WIDEST_TEXEL_PIXELS);
    return (int32_t)clamped(ceil(pixels / texel), FEWEST_IMAGE_PIXELS, MOST_IMAGE_PIXELS);
}

static double cost_of_making(const shot_sighting *here, const subject *thing,
                             const offer_terms *terms)
{
    const portal_window *window = &here->taken->window;
    /* A texture is of its whole portal, however little of that is seen. */
    const double unseen =
        thing->side == NO_INDEX ? 1 : greater(sighting_area(here) / rect_area(thing->seen), 1);
    return IMAGE_COST + thing->triangles * unseen * IMAGE_TRIANGLE_COST +
           (double)window->columns * window->rows * (TEXEL_COST + terms->pixel_cost);
}

static bool offer_anew(offer *made, const subject *thing, const offer_terms *terms)
{
    shot from_here;
    shot_sighting here;
    if (!aim(&from_here, thing, terms, terms->eye.eye) ||
        !shot_sight(&here, &from_here, &terms->eye))
        return false;
    portal_window *window = &from_here.window;
    window->columns = texels_along(&here, window->right, window->width, terms);
    window->rows = texels_along(&here, window->down, window->height, terms);
    made->outlay = cost_of_making(&here, thing, terms);

    const vec3 step = vec3_sub(terms->eye.eye, terms->eye_before.eye);
    double lead = frames_of_lead(&here, terms, step);
    /* The lead is an estimate. It is cut until the shot is within the bound. */
    while (made->outlay < thing->cost * floor(2 * lead + 1) && lead >= 0.5) {
        if (aim(&made->taken, thing, terms, vec3_step(terms->eye.eye, step, lead))) {
            made->taken.window.columns = window->columns;
            made->taken.window.rows = window->rows;
            if (appraise(made, thing, terms)) {
                made->gain -= made->outlay / floor(2 * lead + 1);
                return true;
            }
        }
        lead *= PLANNED_SHARE * PLANNED_SHARE;
    }
    return false;
}

bool offer_make(offer *made, const subject *thing, const offer_terms *terms)
{
    /* Most things are too cheap to be worth a thought, and an image has no far plane. */
    if (thing->cost <= DRAW_COST + IMAGE_COST / LONGEST_LIFE_FRAMES ||
        plane_box_reach(plane_flipped(terms->eye.z), thing->box) > 0)
        return false;
    return (offer_again(made, thing, terms) || offer_anew(made, thing, terms)) && made->gain > 0;
}
