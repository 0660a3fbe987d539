#include "tests/core/rooms.h"

#include <stdlib.h>
#include <string.h>

/* Walls of neighbouring rooms stand this far to either side of the portals' plane. */
static const double HALF_WALL = 0.05;

enum { MOST_QUADS = 96 };

typedef struct {
    vec3 corners[MOST_QUADS][4];
    uint32_t count;
} quad_list;

static void add_quad(quad_list *list, vec3 a, vec3 b, vec3 c, vec3 d)
{
    ck_assert_uint_lt(list->count, MOST_QUADS);
    memcpy(list->corners[list->count++], (const vec3[]){a, b, c, d}, sizeof list->corners[0]);
}

uint32_t add_material(scene_graph *graph, uint32_t color)
{
    graph_material material = graph_plain_material();
    material.color = color;
    material.two_sided = true;
    material.alpha = color >> 24 == 0xff ? RAS_ALPHA_OPAQUE : RAS_ALPHA_BLEND;
    return graph_add_material(graph, NULL, material);
}

static uint32_t add_quads(scene_graph *graph, uint32_t parent, const quad_list *list,
                          uint32_t color)
{
    graph_mesh mesh = {.vertex_count = 4 * list->count,
                       .triangle_count = 2 * list->count,
                       .positions = calloc(MOST_QUADS, 12 * sizeof(float)),
                       .indices = calloc(MOST_QUADS, 6 * sizeof(uint32_t))};
    for (size_t i = 0; i < mesh.vertex_count; i++)
        vec3_to_floats(list->corners[i / 4][i % 4], mesh.positions + 3 * i);
    for (uint32_t i = 0; i < 3 * mesh.triangle_count; i++)
        mesh.indices[i] = i / 6 * 4 + (const uint32_t[]){0, 1, 2, 0, 2, 3}[i % 6];
    const uint32_t node = graph_add_node(graph, NULL, NODE_MODEL, parent);
    graph->nodes.items[node].model.mesh = graph_add_mesh(graph, NULL, mesh);
    graph->nodes.items[node].model.material = add_material(graph, color);
    return node;
}

uint32_t add_box(scene_graph *graph, uint32_t parent, box3 box, uint32_t color)
{
    static const int FACES[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    vec3 p[8];
    for (int i = 0; i < 8; i++)
        p[i] = (vec3){i & 1 ? box.max.x : box.min.x, i & 2 ? box.max.y : box.min.y,
                      i & 4 ? box.max.z : box.min.z};
    quad_list list = {0};
    for (int i = 0; i < 6; i++)
        add_quad(&list, p[FACES[i][0]], p[FACES[i][1]], p[FACES[i][2]], p[FACES[i][3]]);
    return add_quads(graph, parent, &list, color);
}

uint32_t add_portal(scene_graph *graph, uint32_t cell, uint32_t target, const vec3 *outline,
                    uint32_t count)
{
    const uint32_t node = graph_add_node(graph, "door", NODE_PORTAL, cell);
    vec3 *copy = calloc(count, sizeof *copy);
    graph->nodes.items[node].portal =
        (graph_portal){.target = target,
                       .outline = memcpy(copy, outline, count * sizeof *copy),
                       .outline_count = count};
    return node;
}

/* Where the bays begin and end along a wall. The outer ones stop at the walls across them. */
static double bay_edge(int edge)
{
    return edge == 0 ? HALF_WALL : edge == BAYS ? ROOM - HALF_WALL : edge * BAY;
}

/* A point of one of a room's walls: 0 is east, 1 south, 2 west and 3 north. */
static vec3 on_wall(vec3 room, int side, double along, double height, double inset)
{
    const double across = side < 2 ? ROOM - inset : inset;
    return vec3_add(room, side % 2 ? (vec3){along, height, across} : (vec3){across, height, along});
}

/* Every edge is shared whole, so that the shell is watertight. */
static void add_wall(building *plan, quad_list *shell, int column, int row, int side)
{
    const vec3 room = {column * ROOM, 0, row * ROOM};
    const int other_column = column - (side == 2), other_row = row - (side == 3);
    const int doors = other_column < 0 || other_row < 0 ? 0
                      : side % 2                        ? plan->south[other_column][other_row]
                                                        : plan->east[other_column][other_row];
    for (int bay = 0; bay < BAYS; bay++) {
        const double along[4] = {bay_edge(bay), bay_edge(bay + 1), bay_edge(bay + 1),
                                 bay_edge(bay)};
        vec3 face[4], middle[4];
        for (int i = 0; i < 4; i++) {
            face[i] = on_wall(room, side, along[i], i < 2 ? 0 : DOOR_HEIGHT, HALF_WALL);
            middle[i] = on_wall(room, side, along[i], i < 2 ? 0 : DOOR_HEIGHT, 0);
        }
        add_quad(shell, face[3], face[2], on_wall(room, side, along[1], ROOM_HEIGHT, HALF_WALL),
                 on_wall(room, side, along[0], ROOM_HEIGHT, HALF_WALL));
        if (!(doors >> bay & 1)) {
            add_quad(shell, face[0], face[1], face[2], face[3]);
            continue;
        }
        for (int i = 0; i < 4; i++)
            add_quad(shell, face[i], face[(i + 1) % 4], middle[(i + 1) % 4], middle[i]);
        if (side < 2)
            add_portal(&plan->graph, plan->cells[column][row],
                       plan->cells[column + (side == 0)][row + (side == 1)], middle, 4);
    }
}

static void add_room(building *plan, int column, int row)
{
    quad_list shell = {0};
    for (int side = 0; side < 4; side++)
        add_wall(plan, &shell, column, row, side);
    for (int i = 0; i < 2 * BAYS * BAYS; i++) {
        const double x0 = column * ROOM + bay_edge(i % BAYS),
                     x1 = column * ROOM + bay_edge(i % BAYS + 1);
        const double z0 = row * ROOM + bay_edge(i / BAYS % BAYS),
                     z1 = row * ROOM + bay_edge(i / BAYS % BAYS + 1);
        const double y = i < BAYS * BAYS ? 0 : ROOM_HEIGHT;
        add_quad(&shell, (vec3){x0, y, z0}, (vec3){x1, y, z0}, (vec3){x1, y, z1},
                 (vec3){x0, y, z1});
    }
    add_quads(&plan->graph, plan->cells[column][row], &shell,
              (random_bits() | 0xff606060) & 0xffefefef);
}

void raise_walls(building *plan)
{
    ck_assert(graph_init(&plan->graph));
    for (int i = 0; i < plan->columns * plan->rows; i++)
        plan->cells[i % plan->columns][i / plan->columns] =
            graph_add_node(&plan->graph, "room", NODE_CELL, GRAPH_ROOT);
    for (int i = 0; i < plan->columns * plan->rows; i++)
        add_room(plan, i % plan->columns, i / plan->columns);
}

enf_scene *finish(scene_graph *graph)
{
    enf_error error = {0};
    enf_scene *scene = scene_create(graph, NULL, &error);
    ck_assert_msg(scene, "%s", error.message);
    return scene;
}

studio open_studio(enf_scene *scene, int32_t width, int32_t height)
{
    ck_assert_ptr_nonnull(scene);
    studio place = {scene, enf_renderer_create(scene, NULL, NULL), enf_frame_defaults()};
    ck_assert_ptr_nonnull(place.renderer);
    ck_assert(enf_image_create(&place.image, width, height, NULL));
    place.options.shading = ENF_SHADING_UNLIT;
    place.options.occlusion = false;
    return place;
}

void close_studio(studio *place)
{
    enf_image_free(&place->image);
    enf_renderer_free(place->renderer);
    enf_scene_free(place->scene);
}

uint64_t shoot(studio *place, enf_camera camera, enf_method method)
{
    enf_error error = {0};
    place->options.method = method;
    ck_assert_msg(enf_render(place->renderer, &camera, &place->options, &place->image, &error),
                  "%s", error.message);
    return enf_image_hash(&place->image);
}

enf_frame_statistics assert_methods_agree(studio *place, enf_camera camera)
{
    const uint64_t everything = shoot(place, camera, ENF_METHOD_NONE);
    for (int run = 0; run < 4; run++) {
        place->options.occlusion = run < 2;
        const enf_method method = run % 2 ? ENF_METHOD_PORTALS : ENF_METHOD_FRUSTUM;
        ck_assert_msg(shoot(place, camera, method) == everything,
                      "method %d, occlusion %d differs from %.9g,%.9g,%.9g,%.9g,%.9g", method,
                      run < 2, camera.position.x, camera.position.y, camera.position.z, camera.yaw,
                      camera.pitch);
    }
    return enf_renderer_statistics(place->renderer);
}

uint32_t count_color(const studio *place, uint32_t color)
{
    uint32_t count = 0;
    for (int32_t i = 0; i < place->image.width * place->image.height; i++)
        count += place->image.pixels[i] == color;
    return count;
}

enf_camera random_camera(box3 within)
{
    enf_camera camera;
    camera.position.x = random_between(within.min.x, within.max.x);
    camera.position.y = random_between(within.min.y, within.max.y);
    camera.position.z = random_between(within.min.z, within.max.z);
    camera.yaw = random_between(0, 360);
    camera.pitch = random_between(-50, 50);
    return camera;
}
