#include "tests/light/meter.h"

#include "base/hash.h"

#include <stdlib.h>

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, ray_suite());
    srunner_add_suite(runner, closed_form_suite());
    srunner_add_suite(runner, room_suite());
    srunner_add_suite(runner, look_suite());
    srunner_add_suite(runner, job_suite());
}

bake_options draft_options(void)
{
    bake_options options = bake_defaults();
    options.quality = BAKE_DRAFT;
    return options;
}

bake_options dark_options(void)
{
    bake_options options = draft_options();
    options.sky = options.sun = options.lamps = 0;
    return options;
}

light_meter bake_whole(enf_scene *scene, bake_options options, uint32_t threads)
{
    const light_meter meter = {scene, bake_job_create(scene, &options),
                               calloc(scene->cells.count, sizeof(baked_cell))};
    ras_pool *pool;
    ck_assert_int_eq(ras_pool_create(threads, &pool), RAS_OK);
    ck_assert_int_eq(bake_prepare(meter.job, pool, (bake_progress){0}), BAKE_DONE);
    for (uint32_t i = 0; i < scene->cells.count; i++)
        ck_assert_int_eq(bake_cell(meter.job, i, pool, (bake_progress){0}, &meter.cells[i]),
                         BAKE_DONE);
    ras_pool_destroy(pool);
    return meter;
}

void free_meter(light_meter *meter)
{
    for (uint32_t i = 0; i < meter->scene->cells.count; i++)
        baked_cell_free(&meter->cells[i]);
    free(meter->cells);
    bake_job_destroy(meter->job);
    enf_scene_free(meter->scene);
}

static vec3 read_triangle(const light_layout *layout, const light_sample *samples, size_t triangle,
                          const double weights[3])
{
    const uint32_t *corners = &layout->corners[3 * triangle];
    vec3 light = {0, 0, 0};
    double x = 0, y = 0;
    for (int i = 0; i < 3; i++) {
        x += weights[i] * (corners[i] & 0xffff) / RAS_LIGHT_STEPS;
        y += weights[i] * (corners[i] >> 16) / RAS_LIGHT_STEPS;
        if (!layout->mapped[triangle])
            light = vec3_step(
                light, light_sample_unpack(samples[layout->width * layout->height + corners[i]]),
                weights[i]);
    }
    for (int i = 0; layout->mapped[triangle] && i < 4; i++) {
        const int column = (int)x + i % 2, row = (int)y + i / 2;
        light = vec3_step(light, light_sample_unpack(samples[row * layout->width + column]),
                          (1 - fabs(x - column)) * (1 - fabs(y - row)));
    }
    return light;
}

static bool read_instance(const enf_scene *scene, const baked_instance *baked, vec3 point,
                          vec3 facing, vec3 *light)
{
    const scene_instance *instance = &scene->instances.items[baked->instance];
    const graph_mesh *mesh = &scene->graph.meshes.items[instance->mesh];
    const bool is_two_sided = scene->graph.materials.items[instance->material].two_sided;
    for (size_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        vec3 to[3];
        for (size_t i = 0; i < 3; i++) {
            const float *xyz = &mesh->positions[3 * (size_t)mesh->indices[3 * triangle + i]];
            to[i] =
                vec3_sub(affine_point(&instance->world_from_model, vec3_from_floats(xyz)), point);
        }
        const vec3 normal = vec3_cross(vec3_sub(to[1], to[0]), vec3_sub(to[2], to[0]));
        const double cosine =
            vec3_dot(vec3_normalize(normal), facing) * (instance->mirrored ? -1 : 1);
        bool holds =
            fabs(vec3_dot(to[0], facing)) < 1e-4 && (is_two_sided ? fabs(cosine) : cosine) > 0.99;
        double weights[3];
        for (int i = 0; i < 3; i++) {
            weights[i] = vec3_dot(vec3_cross(to[(i + 1) % 3], to[(i + 2) % 3]), normal) /
                         vec3_dot(normal, normal);
            holds &= weights[i] > -1e-9;
        }
        if (holds) {
            light_sample *const *sides = baked->light.sides;
            const int side = cosine < 0 ? SIDE_BACK : SIDE_FRONT;
            *light = read_triangle(baked->layout, sides[side] ? sides[side] : sides[1 - side],
                                   triangle, weights);
            return true;
        }
    }
    return false;
}

vec3 light_at(const light_meter *meter, vec3 point, vec3 facing)
{
    vec3 light = {0, 0, 0};
    for (uint32_t cell = 0; cell < meter->scene->cells.count; cell++)
        for (uint32_t i = 0; i < meter->cells[cell].count; i++)
            if (read_instance(meter->scene, &meter->cells[cell].items[i], point, facing, &light))
                return light;
    ck_abort_msg("no surface at %g, %g, %g", point.x, point.y, point.z);
    return light;
}

double mean_light(const light_meter *meter, vec3 corner, vec3 across, vec3 along)
{
    enum { STEPS = 24 };
    double sum = 0;
    for (int u = 0; u < STEPS; u++)
        for (int v = 0; v < STEPS; v++) {
            const vec3 point =
                vec3_step(vec3_step(corner, across, (u + 0.5) / STEPS), along, (v + 0.5) / STEPS);
            sum += light_at(meter, point, vec3_normalize(vec3_cross(across, along))).y;
        }
    return sum / (STEPS * STEPS);
}

uint64_t hash_cell(const baked_cell *cell)
{
    uint64_t hash = 0;
    for (const baked_instance *item = cell->items; item < cell->items + cell->count; item++)
        for (int side = 0; side < SURFACE_SIDES; side++)
            for (size_t i = 0; item->light.sides[side] && i < light_layout_samples(item->layout);
                 i++)
                hash = hash_absorb(hash, item->light.sides[side][i]);
    return hash;
}

void paint_grey(sketch *plan)
{
    for (uint32_t i = 0; i < plan->graph.materials.count; i++)
        if (plan->graph.materials.items[i].alpha == RAS_ALPHA_OPAQUE)
            plan->graph.materials.items[i].color = GREY;
}

graph_material *add_panel(scene_graph *graph, vec3 corner, vec3 across, vec3 along, uint32_t color)
{
    static const uint32_t indices[] = {0, 1, 3, 0, 3, 2};
    const graph_mesh mesh = {.vertex_count = 4,
                             .triangle_count = 2,
                             .positions = calloc(4, 3 * sizeof(float)),
                             .uvs = calloc(4, 2 * sizeof(float)),
                             .indices = malloc(sizeof indices)};
    memcpy(mesh.indices, indices, sizeof indices);
    for (size_t i = 0; i < 4; i++) {
        const float u = mesh.uvs[2 * i] = (float)(i & 1), v = mesh.uvs[2 * i + 1] = (float)(i >> 1);
        vec3_to_floats(vec3_step(vec3_step(corner, across, u), along, v), &mesh.positions[3 * i]);
    }
    const graph_model model = {graph_add_mesh(graph, NULL, mesh), add_material(graph, color)};
    const uint32_t node = graph_add_node(graph, NULL, NODE_MODEL, GRAPH_ROOT);
    graph->nodes.items[node].model = model;
    graph->materials.items[model.material].two_sided = false;
    return &graph->materials.items[model.material];
}

void add_bulb(scene_graph *graph, uint32_t parent, vec3 position, double strength, double range)
{
    const uint32_t node = graph_add_node(graph, NULL, NODE_LIGHT, parent);
    graph->nodes.items[node].parent_from_node = affine_translation(position);
    graph->nodes.items[node].light =
        (graph_light){.kind = LIGHT_POINT, .color = {strength, strength, strength}, .range = range};
}
