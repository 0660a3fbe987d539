/* The nodes of a glTF document: rooms and portals, named by the convention of Godot 3, and the
 * instances, lights and viewer that they hold. */
#include "formats/save/gltf.h"

#include "base/color.h"
#include "base/polygon.h"
#include "formats/save/unique.h"
#include "formats/text.h"
#include "scene/doors.h"

#include <stdlib.h>
#include <string.h>

/* Engines hold transforms as floats. So the root takes a far-off model's offset, in steps that a
 * float holds exactly, and all else is near 0. */
static const double OFFSET_STEP_METRES = 256;

/* Axes whose cosine is less than this are square but for rounding. */
static const double SHEAR_COSINE = 1e-6;

static const double RADIANS_PER_DEGREE = M_PI / 180, NARROWEST_CONE_DEGREES = 0.01;

typedef ARRAY(uint32_t) node_list;

typedef struct {
    gltf_writer *writer;
    const enf_scene *scene;
    vec3 offset;
    unique_names names;
    const char **room_names; /* for each cell; "" for the loose one, which is no room */
    node_list *children;     /* for each cell, and then for the root */
} node_writer;

/* ---- Nodes ---- */

static uint32_t root_holder(const node_writer *nodes)
{
    return nodes->scene->cells.count;
}

/* Begins a node in a cell or in the root, and takes over the buffer that holds its name. */
static byte_buffer *begin_node(const node_writer *nodes, uint32_t holder, byte_buffer name)
{
    uint32_t node;
    byte_buffer *json = gltf_begin(nodes->writer, GLTF_NODES, &node);
    node_list *siblings =
        &nodes->children[holder == nodes->scene->loose_cell ? root_holder(nodes) : holder];
    if (name.failed || !ARRAY_PUSH(siblings, node))
        nodes->writer->binary.failed = true;
    else
        gltf_name(json, (const char *)name.bytes);
    free(name.bytes);
    return json;
}

static vec3 column_of(const affine *map, uint32_t column)
{
    return (vec3){map->m[0][column], map->m[1][column], map->m[2][column]};
}

static void write_place(const node_writer *nodes, byte_buffer *json, const affine *world)
{
    const vec3 place = vec3_sub(column_of(world, 3), nodes->offset);
    double columns[16] = {[12] = place.x, [13] = place.y, [14] = place.z, [15] = 1};
    bool only_moved = true;
    for (uint32_t row = 0; row < 3; row++)
        for (uint32_t column = 0; column < 3; column++) {
            columns[column * 4 + row] = world->m[row][column];
            only_moved = only_moved && world->m[row][column] == (row == column);
        }
    if (only_moved)
        gltf_numbers(json, "translation", columns + 12, 3);
    else
        gltf_numbers(json, "matrix", columns, 16);
}

static void write_children(byte_buffer *json, const node_list *children)
{
    for (uint32_t i = 0; i < children->count; i++)
        put_text(json, "%s%u%s", i == 0 ? ",\"children\":[" : ",", children->items[i],
                 i + 1 == children->count ? "]" : "");
}

/* ---- Instances and portals ---- */

/* A node's matrix must be a scaling, a rotation and a translation, in that order. */
static bool suits_node(const affine *map)
{
    for (uint32_t axis = 0; axis < 3; axis++) {
        const vec3 first = column_of(map, axis), second = column_of(map, (axis + 1) % 3);
        if (!(fabs(vec3_dot(first, second)) <
              SHEAR_COSINE * vec3_length(first) * vec3_length(second)))
            return false;
    }
    return true;
}

static bool ends_with(const char *name, const char *suffix)
{
    return strlen(name) >= strlen(suffix) &&
           text_equals_caseless(name + strlen(name) - strlen(suffix), suffix);
}

/* A name that no importer takes for a room's or a portal's. */
static byte_buffer plain_name(const char *label)
{
    const bool misleads = ends_with(label, "-room") || ends_with(label, "-portal");
    byte_buffer name = {0};
    put_text(&name, "%s%s", label, misleads ? "_" : "");
    return name;
}

static void write_instance(const node_writer *nodes, const scene_instance *instance, uint32_t cell)
{
    const affine *world = &instance->world_from_model;
    const bool shared = suits_node(world);
    const uint32_t mesh = shared ? gltf_shared_mesh(nodes->writer, instance)
                                 : gltf_baked_mesh(nodes->writer, instance);
    if (mesh == NO_INDEX)
        return;
    byte_buffer *json =
        begin_node(nodes, cell, plain_name(nodes->scene->graph.nodes.items[instance->node].name));
    const affine moved = affine_translation(column_of(world, 3));
    write_place(nodes, json, shared ? world : &moved);
    put_text(json, ",\"mesh\":%u}", mesh);
}

/* A node has one parent, so what was found to bound several rooms stands once in each. */
static void write_found_instances(const node_writer *nodes, uint32_t cell)
{
    const enf_scene *scene = nodes->scene;
    const scene_cell *room = &scene->cells.items[cell];
    for (uint32_t i = 0, last = NO_INDEX; i < room->parts.count; i++) {
        const uint32_t instance = scene->parts.items[room->parts.items[i]].instance;
        if (instance != last)
            write_instance(nodes, &scene->instances.items[instance], cell);
        last = instance;
    }
}

/* Takes over the buffer that holds the name. */
static void write_outline(const node_writer *nodes, const scene_portal *portal, uint32_t cell,
                          bool faces_from, uint32_t material, byte_buffer name)
{
    const vec3 centre = polygon_centre(portal->outline, portal->outline_count);
    const uint32_t mesh = gltf_portal_mesh(nodes->writer, portal, faces_from, centre, material);
    if (mesh == NO_INDEX) {
        free(name.bytes);
        return;
    }
    byte_buffer *json = begin_node(nodes, cell, name);
    const affine moved = affine_translation(centre);
    write_place(nodes, json, &moved);
    put_text(json, ",\"mesh\":%u}", mesh);
}

/* Other engines know only open doorways, so any other portal stands as a surface seen from `cell`.
 */
static void write_sheet(const node_writer *nodes, const scene_portal *portal, uint32_t cell)
{
    write_outline(nodes, portal, cell, cell == portal->from,
                  gltf_sheet_material(nodes->writer, portal), plain_name(portal->name));
}

/* A portal must stand in a room, and face out of it. One that names no room leads to whatever lies
 * behind it. */
static void write_portal(const node_writer *nodes, uint32_t index)
{
    const scene_portal *portal = &nodes->scene->portals.items[index];
    const uint32_t cell = portal->from == nodes->scene->loose_cell ? portal->to : portal->from;
    byte_buffer name = {0};
    put_text(&name, "%s*%u-portal", nodes->room_names[portal_neighbour(portal, cell)], index);
    write_outline(nodes, portal, cell, cell != portal->from, NO_INDEX, name);
    if (portal_is_sheet(portal, portal->from))
        write_sheet(nodes, portal, portal->from);
    if (portal_is_sheet(portal, portal->to))
        write_sheet(nodes, portal, portal->to);
}

/* ---- Lights and the viewer. Importers find these by their nodes' names. ---- */

static void write_cone(byte_buffer *json, const graph_light *light)
{
    const double outer = clamped(light->outer_angle, NARROWEST_CONE_DEGREES, 90);
    put_text(json, ",\"spot\":{\"innerConeAngle\":");
    put_decimal(json,
                lesser(light->inner_angle, outer - NARROWEST_CONE_DEGREES) * RADIANS_PER_DEGREE);
    put_text(json, ",\"outerConeAngle\":");
    put_decimal(json, outer * RADIANS_PER_DEGREE);
    put_text(json, "}");
}

/* A place that looks along the same -z, with no scale or shear. */
static affine aimed_like(const affine *world)
{
    const vec3 given = vec3_normalize(column_of(world, 2));
    vec3 axes[3] = {[2] = vec3_length(given) > 0.5 ? given : (vec3){0, 0, 1}};
    plane_axes(axes[2], &axes[0], &axes[1]);
    affine aimed = *world;
    for (uint32_t i = 0; i < 9; i++)
        aimed.m[i / 3][i % 3] = vec3_axis(axes[i % 3], i / 3);
    return aimed;
}

static void write_light(const node_writer *nodes, const graph_light *light, uint32_t holder,
                        const affine *world)
{
    static const char *const TYPES[] = {
        [LIGHT_DIRECTIONAL] = "directional", [LIGHT_POINT] = "point", [LIGHT_SPOT] = "spot"};
    const double strength = color_strength(light->color);
    if (light->kind == LIGHT_AMBIENT || !(strength > 0))
        return;
    uint32_t number;
    byte_buffer *json = gltf_begin(nodes->writer, GLTF_LIGHTS, &number), name = {0};
    put_text(json, "\"type\":\"%s\",\"intensity\":", TYPES[light->kind]);
    put_decimal(json, strength);
    const double color[] = {light->color.x / strength, light->color.y / strength,
                            light->color.z / strength};
    gltf_numbers(json, "color", color, 3);
    if (light->kind == LIGHT_SPOT)
        write_cone(json, light);
    put_text(json, "}");

    put_text(&name, "Enfilade light %u", number);
    json = begin_node(nodes, holder, name);
    const affine aimed = aimed_like(world);
    write_place(nodes, json, &aimed);
    put_text(json, ",\"extensions\":{\"KHR_lights_punctual\":{\"light\":%u}}}", number);
}

static void write_viewer(const node_writer *nodes, enf_camera viewer)
{
    const enf_frame_options lens = enf_frame_defaults();
    uint32_t camera;
    byte_buffer *json = gltf_begin(nodes->writer, GLTF_CAMERAS, &camera), name = {0};
    put_text(json, "\"type\":\"perspective\",\"perspective\":{\"yfov\":");
    put_decimal(json, lens.fov * RADIANS_PER_DEGREE);
    put_text(json, ",\"znear\":");
    put_decimal(json, lens.near_distance);
    put_text(json, "}}");

    put_text(&name, "Enfilade viewer");
    json = begin_node(nodes, root_holder(nodes), name);
    const affine moved = affine_translation(viewer.position),
                 turned = affine_rotation(viewer.yaw, viewer.pitch, 0);
    const affine world = affine_compose(&moved, &turned);
    write_place(nodes, json, &world);
    put_text(json, ",\"camera\":%u}", camera);
}

/* ---- Rooms ---- */

/* Portals find their rooms by name, and a star ends the name. */
static const char *room_name_for(node_writer *nodes, const char *label)
{
    char *wish = text_decode((const uint8_t *)label, strlen(label), "", NULL);
    if (!wish)
        return NULL;
    for (char *star = wish; (star = strchr(star, '*'));)
        *star = '_';
    const char *name = unique_take(&nodes->names, *wish ? wish : "room", " ");
    free(wish);
    return name;
}

static bool name_rooms(node_writer *nodes)
{
    const enf_scene *scene = nodes->scene;
    for (uint32_t cell = 0; cell < scene->cells.count; cell++) {
        nodes->room_names[cell] =
            cell == scene->loose_cell ? "" : room_name_for(nodes, scene->cells.items[cell].name);
        if (!nodes->room_names[cell])
            return false;
    }
    return true;
}

static void write_room(const node_writer *nodes, uint32_t cell)
{
    byte_buffer name = {0};
    put_text(&name, "%s-room", nodes->room_names[cell]);
    byte_buffer *json = begin_node(nodes, root_holder(nodes), name);
    write_children(json, &nodes->children[cell]);
    put_text(json, "}");
}

static uint32_t write_all(const node_writer *nodes)
{
    const enf_scene *scene = nodes->scene;
    for (uint32_t cell = 0; scene->graph.atlas && cell < scene->cells.count; cell++)
        write_found_instances(nodes, cell);
    for (uint32_t i = 0; !scene->graph.atlas && i < scene->instances.count; i++)
        if (scene->instances.items[i].part_count > 0)
            write_instance(nodes, &scene->instances.items[i], scene->instances.items[i].cell);
    for (uint32_t i = 0; i < scene->portals.count; i++)
        if (!scene->portals.items[i].is_gap)
            write_portal(nodes, i);
    for (uint32_t i = 0; i < scene->links.count; i++)
        write_sheet(nodes, &scene->links.items[i].face, scene->links.items[i].face.from);
    for (uint32_t i = 0; i < scene->lamps.count; i++) {
        const scene_lamp *lamp = &scene->lamps.items[i];
        write_light(nodes, &scene->graph.nodes.items[lamp->node].light,
                    lamp->cell == NO_INDEX ? root_holder(nodes) : lamp->cell,
                    &lamp->world_from_node);
    }
    write_viewer(nodes, enf_scene_start(scene));
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        if (cell != scene->loose_cell)
            write_room(nodes, cell);

    uint32_t root;
    byte_buffer *json = gltf_begin(nodes->writer, GLTF_NODES, &root);
    gltf_name(json, "building");
    gltf_numbers(json, "translation",
                 (const double[]){nodes->offset.x, nodes->offset.y, nodes->offset.z}, 3);
    write_children(json, &nodes->children[root_holder(nodes)]);
    put_text(json, "}");
    return root;
}

static double offset_near(double metres)
{
    return floor(metres / OFFSET_STEP_METRES + 0.5) * OFFSET_STEP_METRES;
}

uint32_t gltf_nodes(gltf_writer *writer)
{
    const enf_scene *scene = writer->scene;
    const size_t holders = (size_t)scene->cells.count + 1;
    node_writer nodes = {.writer = writer,
                         .scene = scene,
                         .offset = {offset_near(scene->origin.x), offset_near(scene->origin.y),
                                    offset_near(scene->origin.z)},
                         .room_names = calloc(holders, sizeof *nodes.room_names),
                         .children = calloc(holders, sizeof *nodes.children)};
    const bool ready = nodes.room_names && nodes.children && unique_init(&nodes.names, holders) &&
                       name_rooms(&nodes);
    const uint32_t root = ready ? write_all(&nodes) : NO_INDEX;
    writer->binary.failed = writer->binary.failed || !ready;
    for (size_t i = 0; nodes.children && i < holders; i++)
        free(nodes.children[i].items);
    free(nodes.children);
    free(nodes.room_names);
    unique_free(&nodes.names);
    return root;
}
