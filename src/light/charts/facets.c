/* Welding a mesh by position, and finding its repeated triangles and its smooth joins. */
#include "light/charts/facets.h"

#include "base/keys.h"

#include <stdlib.h>
#include <string.h>

/* Positions are welded on a grid this fine, and planes and normals compared on these. */
enum { WELD_STEPS_PER_METRE = 65536, PLANE_STEPS = 256, NORMAL_STEPS = 16 };
/* An edge is compared with only so many others, so that a heap of them takes linear time. */
enum { MOST_EDGE_RIVALS = 8 };
enum { MOST_KEY_WORDS = 7 };

/* A fold of over 35 degrees is a crease; where the mesh's normals call it smooth, over 65. */
static const double CREASE_COSINE = 0.82, CREASE_WITH_NORMALS_COSINE = 0.42;
/* Normals within 10 degrees count as the same. */
static const double SAME_NORMAL_COSINE = 0.985;
/* A triangle whose height is less than this share of its length has no normal to trust. */
static const double LEAST_HEIGHT_SHARE = 1e-7;
/* A site goes at most this share of the way to the middle of its triangle. */
static const double MOST_INWARD_SHARE = 0.4;

static vec3 own_position(const facet_mesh *mesh, uint32_t corner)
{
    return vec3_from_floats(mesh->mesh->positions + 3 * (size_t)mesh->mesh->indices[corner]);
}

static vec3 own_normal(const facet_mesh *mesh, uint32_t triangle)
{
    const vec3 first = own_position(mesh, 3 * triangle);
    return vec3_normalize(vec3_cross(vec3_sub(own_position(mesh, 3 * triangle + 1), first),
                                     vec3_sub(own_position(mesh, 3 * triangle + 2), first)));
}

vec3 facets_corner_normal(const facet_mesh *mesh, uint32_t corner)
{
    const vec3 flat = own_normal(mesh, corner / 3);
    if (!mesh->mesh->normals)
        return flat;
    const vec3 given = vec3_normalize(
        vec3_from_floats(mesh->mesh->normals + 3 * (size_t)mesh->mesh->indices[corner]));
    const double agreement = vec3_dot(given, flat), least_agreement = 0.05;
    if (agreement > least_agreement)
        return given;
    return agreement < -least_agreement ? vec3_scale(given, -1) : flat;
}

/* Writes three words that are equal for vectors that round to the same step. */
static void write_key(vec3 v, double steps, uint32_t key[3])
{
    const double limit = 1e38;
    for (uint32_t axis = 0; axis < 3; axis++) {
        const float step = (float)clamped(floor(vec3_axis(v, axis) * steps + 0.5), -limit, limit);
        memcpy(&key[axis], &step, sizeof step);
    }
}

static bool weld(facet_mesh *mesh, const affine *shape, uint32_t *keys)
{
    for (size_t i = 0; i < mesh->mesh->vertex_count; i++) {
        mesh->shaped[i] = affine_direction(shape, vec3_from_floats(mesh->mesh->positions + 3 * i));
        write_key(mesh->shaped[i], WELD_STEPS_PER_METRE, keys + 3 * i);
    }
    return merge_keys(keys, 3, mesh->mesh->vertex_count, mesh->points) != NO_INDEX;
}

static facet measure(const facet_mesh *mesh, uint32_t triangle)
{
    facet made = {.original = NO_INDEX};
    vec3 edges[3];
    for (uint32_t k = 0; k < 3; k++) {
        const uint32_t from = 3 * triangle + k, to = next_corner(from);
        if (facets_point(mesh, from) == facets_point(mesh, to))
            return made;
        edges[k] = vec3_sub(facets_position(mesh, to), facets_position(mesh, from));
        made.longest = greater(made.longest, vec3_length(edges[k]));
    }
    const vec3 normal = vec3_cross(edges[0], edges[1]);
    made.normal = vec3_normalize(normal);
    made.area = vec3_length(normal) / 2;
    if (isfinite(made.area) && 2 * made.area > LEAST_HEIGHT_SHARE * made.longest * made.longest)
        made.original = triangle;
    return made;
}

/* Room for merging keys: one for each corner or vertex. */
typedef struct {
    uint32_t *keys, *numbers;
} key_room;

/* Merges keys, and then uses their room for a table that holds NO_INDEX for each distinct one. */
static uint32_t *merge_into_table(key_room room, uint32_t key_words, uint32_t count)
{
    const uint32_t distinct = merge_keys(room.keys, key_words, count, room.numbers);
    if (distinct == NO_INDEX)
        return NULL;
    for (uint32_t i = 0; i < distinct; i++)
        room.keys[i] = NO_INDEX;
    return room.keys;
}

static bool find_originals(facet_mesh *mesh, key_room room)
{
    for (uint32_t triangle = 0; triangle < mesh->count; triangle++) {
        mesh->facets[triangle] = measure(mesh, triangle);
        uint32_t corner = facets_least_corner(mesh, triangle);
        for (uint32_t k = 0; k < 3; k++, corner = next_corner(corner))
            room.keys[3 * triangle + k] = facets_point(mesh, corner);
    }
    uint32_t *firsts = merge_into_table(room, 3, mesh->count);
    for (uint32_t triangle = 0; firsts && triangle < mesh->count; triangle++) {
        if (!facets_is_original(mesh, triangle))
            continue;
        uint32_t *first = &firsts[room.numbers[triangle]];
        if (*first == NO_INDEX)
            *first = triangle;
        mesh->facets[triangle].original = *first;
    }
    return firsts != NULL;
}

static bool normals_agree(const facet_mesh *mesh, uint32_t corner, uint32_t other)
{
    return !mesh->mesh->normals || vec3_dot(facets_corner_normal(mesh, corner),
                                            facets_corner_normal(mesh, other)) > SAME_NORMAL_COSINE;
}

/* Of a list of edges between the same two points, the free one that continues `edge` best. */
static uint32_t smoothest_rival(const facet_mesh *mesh, uint32_t edge, const uint32_t *earlier)
{
    uint32_t best = NO_INDEX, rival = earlier[edge];
    double best_cosine = mesh->mesh->normals ? CREASE_WITH_NORMALS_COSINE : CREASE_COSINE;
    for (uint32_t i = 0; i < MOST_EDGE_RIVALS && rival != NO_INDEX; i++, rival = earlier[rival]) {
        const double cosine =
            vec3_dot(mesh->facets[edge / 3].normal, mesh->facets[rival / 3].normal);
        if (cosine > best_cosine && mesh->across[rival] == NO_INDEX &&
            facets_point(mesh, rival) != facets_point(mesh, edge) &&
            normals_agree(mesh, edge, next_corner(rival)) &&
            normals_agree(mesh, next_corner(edge), rival)) {
            best = rival;
            best_cosine = cosine;
        }
    }
    return best;
}

static bool join_edges(facet_mesh *mesh, key_room room)
{
    for (uint32_t edge = 0; edge < 3 * mesh->count; edge++) {
        const uint32_t from = facets_point(mesh, edge), to = facets_point(mesh, next_corner(edge));
        room.keys[2 * (size_t)edge] = from < to ? from : to;
        room.keys[2 * (size_t)edge + 1] = from < to ? to : from;
        mesh->across[edge] = NO_INDEX;
    }
    uint32_t *latest = merge_into_table(room, 2, 3 * mesh->count);
    uint32_t *earlier = room.numbers; /* each takes the place of a number that has been read */
    for (uint32_t edge = 0; latest && edge < 3 * mesh->count; edge++) {
        if (!facets_is_original(mesh, edge / 3))
            continue;
        const uint32_t number = room.numbers[edge];
        earlier[edge] = latest[number];
        latest[number] = edge;
        const uint32_t rival = smoothest_rival(mesh, edge, earlier);
        mesh->across[edge] = rival;
        if (rival != NO_INDEX)
            mesh->across[rival] = edge;
    }
    return latest != NULL;
}

static bool join_corners(facet_mesh *mesh, key_room room)
{
    for (uint32_t corner = 0; corner < 3 * mesh->count; corner++) {
        uint32_t *key = room.keys + MOST_KEY_WORDS * (size_t)corner;
        key[0] = facets_point(mesh, corner);
        write_key(mesh->facets[corner / 3].normal, PLANE_STEPS, key + 1);
        write_key(facets_corner_normal(mesh, corner), NORMAL_STEPS, key + 4);
        mesh->beside[corner] = corner;
    }
    uint32_t *firsts = merge_into_table(room, MOST_KEY_WORDS, 3 * mesh->count);
    for (uint32_t corner = 0; firsts && corner < 3 * mesh->count; corner++) {
        if (!facets_is_original(mesh, corner / 3))
            continue;
        uint32_t *first = &firsts[room.numbers[corner]];
        if (*first == NO_INDEX)
            *first = corner;
        mesh->beside[corner] = mesh->beside[*first];
        mesh->beside[*first] = corner;
    }
    return firsts != NULL;
}

bool facets_make(const graph_mesh *mesh, const affine *shape, facet_mesh *made)
{
    *made = (facet_mesh){.mesh = mesh, .count = mesh->triangle_count};
    if (mesh->triangle_count >= NO_INDEX / 3)
        return false;
    const size_t corners = 3 * (size_t)made->count + 1, vertices = (size_t)mesh->vertex_count + 1;
    made->facets = calloc((size_t)made->count + 1, sizeof *made->facets);
    made->shaped = calloc(vertices, sizeof *made->shaped);
    made->points = calloc(vertices, sizeof *made->points);
    made->across = calloc(corners, sizeof *made->across);
    made->beside = calloc(corners, sizeof *made->beside);
    const key_room room = {
        calloc(corners > vertices ? corners : vertices, MOST_KEY_WORDS * sizeof *room.keys),
        calloc(corners, sizeof *room.numbers)};
    const bool done = made->facets && made->shaped && made->points && made->across &&
                      made->beside && room.keys && room.numbers && weld(made, shape, room.keys) &&
                      find_originals(made, room) && join_edges(made, room) &&
                      join_corners(made, room);
    free(room.keys);
    free(room.numbers);
    return done;
}

void facets_free(facet_mesh *mesh)
{
    free(mesh->facets);
    free(mesh->shaped);
    free(mesh->points);
    free(mesh->across);
    free(mesh->beside);
}

/* Moves toward the centre of the inscribed circle, which leaves every edge at the same rate. */
static void draw_inward(const facet_mesh *mesh, uint32_t triangle, double weights[3],
                        double clearance_metres, double reach_metres)
{
    const double twice_area = 2 * mesh->facets[triangle].area;
    double opposite[3], perimeter = 0, nearest_edge = INFINITY;
    for (uint32_t k = 0; k < 3; k++) {
        const uint32_t from = next_corner(3 * triangle + k);
        opposite[k] =
            vec3_distance(facets_position(mesh, from), facets_position(mesh, next_corner(from)));
        perimeter += opposite[k];
        nearest_edge = lesser(nearest_edge, weights[k] * twice_area / opposite[k]);
    }
    if (nearest_edge >= clearance_metres)
        return;
    vec3 way = {0, 0, 0};
    for (uint32_t k = 0; k < 3; k++)
        way = vec3_step(way, facets_position(mesh, 3 * triangle + k),
                        opposite[k] / perimeter - weights[k]);
    double share = lesser(clearance_metres * perimeter / twice_area, MOST_INWARD_SHARE);
    if (share * vec3_length(way) > reach_metres)
        share = reach_metres / vec3_length(way);
    for (uint32_t k = 0; k < 3; k++)
        weights[k] += share * (opposite[k] / perimeter - weights[k]);
}

light_site facets_site(const facet_mesh *mesh, uint32_t triangle, const double weights[3],
                       double clearance_metres, double reach_metres)
{
    double drawn[3] = {weights[0], weights[1], weights[2]};
    draw_inward(mesh, triangle, drawn, clearance_metres, reach_metres);
    vec3 position = {0, 0, 0}, normal = {0, 0, 0};
    for (uint32_t k = 0; k < 3; k++) {
        position = vec3_step(position, own_position(mesh, 3 * triangle + k), drawn[k]);
        normal = vec3_step(normal, facets_corner_normal(mesh, 3 * triangle + k), weights[k]);
    }
    light_site site = {.triangle = triangle, .chart = NO_INDEX};
    vec3_to_floats(position, site.position);
    vec3_to_floats(vec3_normalize(normal), site.normal);
    return site;
}
