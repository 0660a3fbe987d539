/* Where a scene is. One stray vertex can put the middle of its bounds anywhere, so a wide scene is
 * judged by a sample of its triangles. */
#include "scene/build.h"

#include "base/crowd.h"
#include "base/range.h"

/* What lies this far from most of a scene, in metres and in their spread, has strayed. */
static const double STRAY_METRES = 500, STRAY_SPREADS = 20;
/* Floats step by a millimetre at this distance from the origin of lighting. */
static const double FARTHEST_ORIGIN_METRES = 1e4;
/* No lawn or sky reaches this far. */
static const double SUSPECT_METRES = 1e6;

/* Corners at even steps through all triangles. */
static uint32_t sample_corners(const enf_scene *scene, vec3 samples[CROWD_SAMPLES])
{
    uint64_t corners = 0, next = 0;
    for (uint32_t i = 0; i < scene->instances.count; i++)
        corners += 3 * (uint64_t)instance_triangle_count(scene, &scene->instances.items[i]);
    const uint64_t step = crowd_step(corners);
    uint32_t count = 0;
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        const graph_mesh *mesh = &scene->graph.meshes.items[instance->mesh];
        const uint64_t end = 3 * (uint64_t)instance_triangle_count(scene, instance);
        for (; next < end; next += step) {
            const float *position = mesh->positions + (size_t)3 * mesh->indices[next];
            samples[count] = affine_point(&instance->world_from_model, vec3_from_floats(position));
            count += vec3_is_finite(samples[count]);
        }
        next -= end;
    }
    return count;
}

static void find_bulk(enf_scene *scene)
{
    vec3 samples[CROWD_SAMPLES] = {{0, 0, 0}};
    const uint32_t count = sample_corners(scene, samples);
    const crowd most = crowd_of(samples, count);
    const box3 near = box_grown((box3){most.middle, most.middle},
                                greater(STRAY_METRES, STRAY_SPREADS * most.spread));
    box3 bulk = box_empty();
    for (uint32_t i = 0; i < count; i++)
        bulk = box_contains(near, samples[i]) ? box_with_point(bulk, samples[i]) : bulk;
    if (!box_holds(near, scene->box) && !box_is_empty(bulk)) {
        scene->has_strays = true;
        scene->bulk = bulk;
        scene->near_bulk = near;
    }
}

static void warn_of_distances(enf_scene *scene)
{
    if (!box_holds(box_grown(scene->bulk, SUSPECT_METRES), scene->box))
        graph_warn(&scene->graph,
                   "some triangles reach over %.0f km from the rest: a stray vertex?",
                   SUSPECT_METRES / 1000);
    if (!point_is_within(box_centre(scene->bulk), PRECISE_METRES))
        graph_warn(&scene->graph,
                   "the scene lies over %g m from the origin, too far for portals to cull",
                   PRECISE_METRES);
}

void build_bulk(enf_scene *scene)
{
    if (box_is_empty(scene->box))
        scene->box = (box3){{0, 0, 0}, {0, 0, 0}};
    scene->bulk = scene->near_bulk = scene->box;
    if (!point_is_within(box_size(scene->box), STRAY_METRES))
        find_bulk(scene);
    vec3 middle = box_centre(scene->box);
    if (vec3_distance(middle, box_centre(scene->bulk)) > FARTHEST_ORIGIN_METRES)
        middle = box_centre(scene->bulk);
    scene->origin = (vec3){floor(middle.x), floor(middle.y), floor(middle.z)};
    warn_of_distances(scene);
}
