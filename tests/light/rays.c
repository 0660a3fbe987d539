/* The trees against trying every triangle in doubles. */
#include "light/rays.h"

#include "tests/light/meter.h"

#include <stdlib.h>

static vec3 random_vector(double reach)
{
    const double x = random_between(-reach, reach), y = random_between(-reach, reach);
    return (vec3){x, y, random_between(-reach, reach)};
}

static uint32_t add_shards(scene_graph *graph, uint32_t count, double reach)
{
    const graph_mesh mesh = {.vertex_count = 3 * count,
                             .triangle_count = count,
                             .positions = calloc(count, 9 * sizeof(float)),
                             .indices = calloc(count, 3 * sizeof(uint32_t))};
    vec3 middle = {0, 0, 0};
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        middle = i % 3 ? middle : random_vector(reach);
        vec3_to_floats(vec3_add(middle, random_vector(reach / 5)), &mesh.positions[3 * i]);
        mesh.indices[i] = (uint32_t)i;
    }
    return graph_add_mesh(graph, NULL, mesh);
}

/* Large meshes and small dense ones, turned, stretched and mirrored. */
static enf_scene *shard_scene(void)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const uint32_t meshes[] = {add_shards(&graph, 150, 3), add_shards(&graph, 500, 0.4)},
                   material = add_material(&graph, 0xffffffff);
    for (int i = 0; i < 12; i++) {
        const uint32_t node = graph_add_node(&graph, NULL, NODE_MODEL, GRAPH_ROOT);
        const vec3 angles = random_vector(180);
        const affine move = affine_translation(random_vector(1.5)),
                     turn = affine_rotation(angles.x, angles.y, angles.z),
                     stretch = affine_scaling((vec3){i % 2 ? -1 : 1, 1.3, 0.8}),
                     shape = affine_compose(&turn, &stretch);
        graph.nodes.items[node].model = (graph_model){meshes[i >= 2], material};
        graph.nodes.items[node].parent_from_node = affine_compose(&move, &shape);
    }
    return finish(&graph);
}

static double nearest_by_trying_all(const bake_stage *stage, vec3 origin, vec3 direction,
                                    bool *is_back)
{
    double nearest = INFINITY;
    for (const stage_prop *prop = stage->props.items;
         prop < stage->props.items + stage->props.count; prop++) {
        const graph_mesh *mesh = &stage->meshes.items[prop->mesh];
        for (uint32_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
            triple corners[3];
            mesh_corners(mesh, triangle, &prop->place, corners);
            vec3 to[3];
            for (int i = 0; i < 3; i++)
                to[i] = vec3_sub(triple_widened(corners[i]), origin);
            int turns = 0;
            for (int i = 0; i < 3; i++)
                turns += vec3_dot(vec3_cross(to[i], to[(i + 1) % 3]), direction) > 0;
            const vec3 normal = vec3_cross(vec3_sub(to[1], to[0]), vec3_sub(to[2], to[0]));
            const double distance = vec3_dot(to[0], normal) / vec3_dot(direction, normal);
            if (turns % 3 == 0 && distance > 0 && distance < nearest) {
                nearest = distance;
                *is_back = (turns == 3) != prop->is_mirrored;
            }
        }
    }
    return nearest;
}

START_TEST(a_ray_meets_the_nearest_triangle)
{
    enum { RAYS = 600, MOST_GRAZING = 2 };
    enf_scene *scene = shard_scene();
    const bake_options options = bake_defaults();
    bake_stage stage;
    ray_tracer tracer;
    ck_assert(stage_copy(&stage, scene, &options) && tracer_build(&tracer, &stage, NULL));
    ck_assert(tracer.fabric.tree.nodes.count && tracer.furniture.nodes.count);
    int met = 0, wrong = 0;
    for (int i = 0; i < RAYS; i++) {
        const triple origin = triple_from(random_vector(2)),
                     direction = i % 8 ? triple_from(vec3_normalize(random_vector(1)))
                                       : (triple){0, i % 16 ? -1 : 1, 0};
        bool is_back = false;
        const double nearest = nearest_by_trying_all(&stage, triple_widened(origin),
                                                     triple_widened(direction), &is_back);
        ray_hit hit;
        const bool has_met = ray_cast(&tracer, origin, direction, &hit);
        met += has_met;
        wrong += has_met != (nearest < INFINITY) ||
                 (has_met && (fabs(hit.distance - nearest) > 1e-3 || hit.is_back != is_back)) ||
                 ray_is_clear(&tracer, origin, direction, 1, STOPPED_BY_ALL) != (nearest > 1);
    }
    ck_assert_int_gt(met, RAYS / 5);
    ck_assert_int_le(wrong, MOST_GRAZING);
    ck_assert(ray_is_clear(&tracer, (triple){NAN, 0, 0}, (triple){0, 1, 0}, 1, STOPPED_BY_ALL));
    tracer_free(&tracer);
    stage_free(&stage);
    enf_scene_free(scene);
}
END_TEST

Suite *ray_suite(void)
{
    return SUITE_OF("rays", a_ray_meets_the_nearest_triangle);
}
