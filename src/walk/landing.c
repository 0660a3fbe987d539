/* Places are tried on widening rings. Unlike a walker that frees itself, one that is set down wants
 * ground under its feet, and prefers the floor to the top of a bed. */
#include "walk/landing.h"

#include "base/exact.h"
#include "scene/query.h"
#include "walk/room_to_stand.h"

enum { RINGS = 14, BEARINGS_PER_RING = 6 };
static const double RING_METRES = 0.18;
/* A room's own floor may lie this far above or below the storey's. */
static const double SPLIT_LEVEL_METRES = 1.2;
static const double SAME_FLOOR_METRES = 0.1;

typedef struct {
    uint32_t cell;     /* that the place must lie in, or NO_INDEX for any */
    bool on_any_level; /* and not only on the storey's */
} landing_terms;

static bool can_stand(walk_body *body, vec3 place, landing_terms terms, vec3 *eye)
{
    const enf_scene *scene = body->around.scene;
    if (terms.on_any_level) {
        place.y += SPLIT_LEVEL_METRES;
        place.y -= scene_cast_ray(scene, place, (vec3){0, -1, 0}, 2 * SPLIT_LEVEL_METRES);
    }
    stance at = {.eye = {place.x, place.y + body->options.eye_height, place.z}, .feet = place.y};
    at.feet = body_ground(body, &at);
    if (!(fabs(at.feet - place.y) <= SAME_FLOOR_METRES))
        return false;
    at.eye.y = at.feet + body->options.eye_height;
    if (!body_is_clear(body, &at) || body_eye_limit(body, &at) < at.eye.y)
        return false;
    at.cell = enf_scene_cell_at(scene, at.eye);
    *eye = at.eye;
    return (terms.cell == NO_INDEX || at.cell == terms.cell) && !stance_is_shut_in(body, &at);
}

static bool search(walk_body *body, vec3 middle, landing_terms terms, vec3 *eye)
{
    for (uint32_t ring = 0; ring < RINGS; ring++) {
        const uint32_t bearings = ring ? ring * BEARINGS_PER_RING : 1;
        for (uint32_t bearing = 0; bearing < bearings; bearing++) {
            const double degrees = 360.0 * bearing / bearings;
            const vec3 way = {exact_cos(degrees), 0, exact_sin(degrees)};
            if (can_stand(body, vec3_step(middle, way, ring * RING_METRES), terms, eye))
                return true;
        }
    }
    return false;
}

bool find_landing(const enf_scene *scene, const enf_walk_options *options, enf_vec3 place,
                  enf_vec3 *eye)
{
    walk_body body = body_make(scene, options);
    const uint32_t cell =
        enf_scene_cell_at(scene, (vec3){place.x, place.y + options->eye_height, place.z});
    const bool found =
        search(&body, place, (landing_terms){cell, false}, eye) ||
        search(&body, place, (landing_terms){cell, true}, eye) ||
        (cell != NO_INDEX && search(&body, place, (landing_terms){NO_INDEX, false}, eye));
    body_free(&body);
    return found;
}
