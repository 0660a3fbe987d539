#include "tests/partition/sketch.h"

#include "base/exact.h"
#include "partition/partition.h"

#include <stdlib.h>
#include <string.h>

static const double WALL_HEIGHT = 2.6;

sketch begin_sketch(double thickness)
{
    sketch plan = {.thickness = thickness};
    ck_assert(graph_init(&plan.graph));
    plan.group = graph_add_node(&plan.graph, NULL, NODE_GROUP, GRAPH_ROOT);
    return plan;
}

uint32_t sketch_box(sketch *plan, box3 box)
{
    return add_box(&plan->graph, plan->group, box, random_bits() | 0xff404040);
}

void sketch_wall(sketch *plan, vec3 from, vec3 to, wall_hole hole)
{
    const double half = plan->thickness / 2, length = vec3_distance(from, to),
                 end = hole.start + hole.width;
    const box3 pieces[] = {{{-half, 0, -half}, {hole.start, WALL_HEIGHT, half}},
                           {{end, 0, -half}, {length + half, WALL_HEIGHT, half}},
                           {{hole.start, 0, -half}, {end, hole.sill, half}},
                           {{hole.start, hole.head, -half}, {end, WALL_HEIGHT, half}}};
    const affine move = affine_translation(from),
                 turn = affine_rotation(exact_atan2(from.z - to.z, to.x - from.x), 0, 0);
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        if (box_size(pieces[i]).x > 0 && box_size(pieces[i]).y > 0) {
            const uint32_t node = sketch_box(plan, pieces[i]);
            plan->graph.nodes.items[node].parent_from_node = affine_compose(&move, &turn);
        }
}

void sketch_two_rooms(sketch *plan, double y, wall_hole doorway)
{
    sketch_wall(plan, (vec3){0, y, 0}, (vec3){8, y, 0}, WINDOW(1.4));
    sketch_wall(plan, (vec3){8, y, 0}, (vec3){8, y, 4}, NO_HOLE);
    sketch_wall(plan, (vec3){8, y, 4}, (vec3){0, y, 4}, NO_HOLE);
    sketch_wall(plan, (vec3){0, y, 4}, (vec3){0, y, 0}, NO_HOLE);
    sketch_wall(plan, (vec3){4, y, 0}, (vec3){4, y, 4}, doorway);
    add_box(&plan->graph, plan->group, (box3){{1.4, y + 0.9, -0.01}, {2.6, y + 2.1, 0.01}}, GLASS);
    sketch_box(plan, (box3){{0.5, y + 0.01, 1.5}, {1.3, y + 1.2, 2.4}});
    sketch_box(plan, (box3){{6.5, y + 0.01, 1.5}, {7.3, y + 1.2, 2.4}});
}

sketch sketch_flat(double thickness, wall_hole doorway)
{
    sketch plan = begin_sketch(thickness);
    sketch_two_rooms(&plan, 0, doorway);
    sketch_box(&plan, (box3){{-0.1, -thickness, -0.1}, {8.1, 0, 4.1}});
    sketch_box(&plan, (box3){{-0.1, WALL_HEIGHT, -0.1}, {8.1, WALL_HEIGHT + thickness, 4.1}});
    return plan;
}

enf_scene *find_rooms(sketch *plan, uint32_t threads)
{
    enf_scene *scene = finish(&plan->graph);
    const enf_load_options options = enf_load_defaults();
    ras_pool *pool;
    ck_assert_int_eq(ras_pool_create(threads, &pool), RAS_OK);
    ck_assert(partition_scene(scene, &options, pool, NULL));
    ras_pool_destroy(pool);
    return scene;
}

double percent_lost(studio *place, enf_camera camera)
{
    const size_t count = (size_t)place->image.width * place->image.height;
    uint32_t *whole = calloc(count, sizeof *whole), lost = 0;
    shoot(place, camera, ENF_METHOD_FRUSTUM);
    memcpy(whole, place->image.pixels, count * sizeof *whole);
    shoot(place, camera, ENF_METHOD_PORTALS);
    for (size_t i = 0; i < count; i++)
        lost += whole[i] != place->image.pixels[i];
    free(whole);
    return 100.0 * lost / (double)count;
}

void assert_nothing_is_lost(studio *place, uint32_t views)
{
    box3 rooms = box_empty();
    for (uint32_t cell = 1; cell < place->scene->cells.count; cell++)
        rooms = box_union(rooms, box_grown(place->scene->cells.items[cell].box, 0.6));
    double sum = 0;
    for (uint32_t i = 0; i < views; i++) {
        const enf_camera camera = random_camera(rooms);
        place->options.doors = i % 2 ? ENF_DOORS_OPEN : ENF_DOORS_AS_MODELLED;
        const double lost = percent_lost(place, camera);
        ck_assert_msg(lost <= 0.2, "%g%% from %.9g,%.9g,%.9g,%.9g,%.9g with doors %d", lost,
                      camera.position.x, camera.position.y, camera.position.z, camera.yaw,
                      camera.pitch, place->options.doors);
        sum += lost;
    }
    ck_assert_double_le(sum / views, 0.02);
    place->options.doors = ENF_DOORS_AS_MODELLED;
}

uint32_t nearest_portal(const enf_scene *scene, vec3 point, double *distance)
{
    uint32_t nearest = NO_INDEX;
    *distance = INFINITY;
    for (uint32_t i = 0; i < scene->portals.count - scene->gap_count; i++) {
        const double apart = vec3_distance(box_centre(scene->portals.items[i].box), point);
        nearest = apart < *distance ? i : nearest;
        *distance = lesser(apart, *distance);
    }
    return nearest;
}
