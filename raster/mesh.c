/* Cutting a mesh into clusters: sort the triangles along a Morton curve, then take runs of them. */
#include "mesh.h"

#include "numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    MORTON_AXIS_BITS = 10,
    /* A triangle wider than this share of its mesh would bloat the box of small neighbours, so
     * such triangles sort apart from the rest. */
    WIDE_SHARE = 4,
    RADIX_BITS = 8,
    RADIX = 1 << RADIX_BITS,
};

typedef struct {
    uint32_t key, primitive;
} sort_entry;

typedef struct {
    const ras_mesh_options *source;
    ras_mesh *mesh;
    sort_entry *order;
    uint32_t count;          /* of entries in `order` */
    uint32_t *vertex_source; /* for each vertex of the clusters, the one that it copies */
    uint32_t vertex_count;
    uint32_t *vertex_copy; /* for each source vertex, its latest copy; checked before it is used */
} mesh_builder;

static uint32_t source_vertex(const ras_mesh_options *source, uint32_t primitive, uint32_t corner)
{
    if (source->topology == RAS_LINES)
        return source->indices[(size_t)primitive * 2 + corner % 2];
    return source->indices[(size_t)primitive * 3 + corner];
}

static const float *source_position(const ras_mesh_options *source, uint32_t vertex)
{
    return source->positions + (size_t)vertex * 3;
}

static bool is_finite(const float point[3])
{
    return isfinite(point[0]) && isfinite(point[1]) && isfinite(point[2]);
}

static const ras_box EMPTY_BOX = {{INFINITY, INFINITY, INFINITY},
                                  {-INFINITY, -INFINITY, -INFINITY}};

static inline void grow_box(ras_box *box, const float point[3])
{
    for (uint32_t axis = 0; axis < 3; axis++) {
        box->min[axis] = min_float(point[axis], box->min[axis]);
        box->max[axis] = max_float(point[axis], box->max[axis]);
    }
}

static inline float longest_side(const ras_box *box)
{
    return max_float(max_float(box->max[0] - box->min[0], box->max[1] - box->min[1]),
                     box->max[2] - box->min[2]);
}

/* Puts two zero bits after each of ten bits. */
static uint32_t spread_bits(uint32_t bits)
{
    bits = (bits | bits << 16) & 0x030000ffU;
    bits = (bits | bits << 8) & 0x0300f00fU;
    bits = (bits | bits << 4) & 0x030c30c3U;
    return (bits | bits << 2) & 0x09249249U;
}

static uint32_t sort_key(const ras_box *box, const ras_box *whole, float cells_per_unit)
{
    const float last_cell = (1 << MORTON_AXIS_BITS) - 1;
    uint32_t key = longest_side(box) * cells_per_unit * WIDE_SHARE > last_cell;
    key <<= 3 * MORTON_AXIS_BITS;
    for (uint32_t axis = 0; axis < 3; axis++) {
        const float centre = (box->min[axis] + box->max[axis]) * 0.5f - whole->min[axis];
        key |= spread_bits((uint32_t)clamp_float(centre * cells_per_unit, 0, last_cell)) << axis;
    }
    return key;
}

static ras_status list_primitives(mesh_builder *builder)
{
    const ras_mesh_options *source = builder->source;
    ras_box whole = EMPTY_BOX;
    for (uint32_t vertex = 0; vertex < source->vertex_count; vertex++)
        if (is_finite(source_position(source, vertex)))
            grow_box(&whole, source_position(source, vertex));
    const float cells_per_unit = (1 << MORTON_AXIS_BITS) / longest_side(&whole);

    for (uint32_t primitive = 0; primitive < source->primitive_count; primitive++) {
        ras_box box = EMPTY_BOX;
        bool finite = true;
        for (uint32_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = source_vertex(source, primitive, corner);
            if (vertex >= source->vertex_count)
                return RAS_ERROR_INDEX;
            finite = finite && is_finite(source_position(source, vertex));
            grow_box(&box, source_position(source, vertex));
        }
        if (finite)
            builder->order[builder->count++] =
                (sort_entry){sort_key(&box, &whole, cells_per_unit), primitive};
    }
    return RAS_OK;
}

/* A stable radix sort. Its four passes leave the result where it began. */
static void sort_entries(sort_entry *entries, sort_entry *spare, uint32_t count)
{
    for (uint32_t shift = 0; shift < 32; shift += RADIX_BITS) {
        uint32_t starts[RADIX + 1] = {0};
        for (uint32_t i = 0; i < count; i++)
            starts[(entries[i].key >> shift) % RADIX + 1]++;
        for (uint32_t digit = 1; digit < RADIX; digit++)
            starts[digit] += starts[digit - 1];
        for (uint32_t i = 0; i < count; i++)
            spare[starts[(entries[i].key >> shift) % RADIX]++] = entries[i];
        sort_entry *sorted = spare;
        spare = entries;
        entries = sorted;
    }
}

/* The number of a source vertex within the cluster that is being filled; adds it if it is new. */
static uint32_t cluster_vertex(mesh_builder *builder, uint32_t first_vertex, uint32_t vertex)
{
    uint32_t copy = builder->vertex_copy[vertex];
    if (copy < first_vertex || copy >= builder->vertex_count ||
        builder->vertex_source[copy] != vertex) {
        copy = builder->vertex_copy[vertex] = builder->vertex_count++;
        builder->vertex_source[copy] = vertex;
    }
    return copy - first_vertex;
}

/* Takes triangles while they fit. Unless that reaches the end, it then goes back to where the
 * curve made its longest jump in the last third, since a jump inside a cluster bloats its box. */
static mesh_cluster cut_cluster(mesh_builder *builder, uint32_t first)
{
    mesh_cluster cluster = {
        .box = EMPTY_BOX, .first_vertex = builder->vertex_count, .first_triangle = first};
    uint16_t vertices_before[RAS_CLUSTER_TRIANGLES + 1] = {0};
    uint32_t taken = 0;
    while (taken < RAS_CLUSTER_TRIANGLES && first + taken < builder->count) {
        uint32_t packed = 0;
        for (uint32_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex =
                source_vertex(builder->source, builder->order[first + taken].primitive, corner);
            packed |= cluster_vertex(builder, cluster.first_vertex, vertex) << corner * CORNER_BITS;
        }
        if (builder->vertex_count - cluster.first_vertex > CLUSTER_VERTICES)
            break;
        builder->mesh->triangles[first + taken++] = packed;
        vertices_before[taken] = (uint16_t)(builder->vertex_count - cluster.first_vertex);
    }

    uint32_t kept = taken, longest_jump = 0;
    for (uint32_t cut = taken; first + taken < builder->count && 3 * cut > 2 * taken; cut--) {
        const uint32_t jump = builder->order[first + cut - 1].key ^ builder->order[first + cut].key;
        if (jump / 2 > longest_jump) {
            longest_jump = jump;
            kept = cut;
        }
    }
    cluster.triangle_count = (uint16_t)kept;
    cluster.vertex_count = vertices_before[kept];
    builder->vertex_count = cluster.first_vertex + cluster.vertex_count;
    for (uint32_t i = cluster.first_vertex; i < builder->vertex_count; i++)
        grow_box(&cluster.box, source_position(builder->source, builder->vertex_source[i]));
    return cluster;
}

/* Splits an interleaved attribute into one array for each component, taken from `memory`. */
static void copy_attribute(const mesh_builder *builder, const float *source, uint32_t components,
                           float **arrays, float **memory)
{
    for (uint32_t component = 0; source && component < components; component++) {
        float *array = arrays[component] = *memory;
        for (uint32_t i = 0; i < builder->vertex_count; i++)
            array[i] = source[(size_t)builder->vertex_source[i] * components + component];
        *memory += builder->vertex_count;
    }
}

/* A model may have thousands of small meshes, so the arrays share one allocation and one padding.
 */
static bool copy_vertices(const mesh_builder *builder)
{
    const ras_mesh_options *source = builder->source;
    ras_mesh *mesh = builder->mesh;
    if (source->colors) {
        mesh->color = calloc((size_t)builder->vertex_count + CLUSTER_VERTICES, sizeof *mesh->color);
        if (!mesh->color)
            return false;
        for (uint32_t i = 0; i < builder->vertex_count; i++)
            mesh->color[i] = source->colors[builder->vertex_source[i]];
    }
    const size_t components =
        3U + (source->normals ? 3U : 0) + (source->uvs ? 2U : 0) + (source->light_uvs ? 2U : 0);
    float *memory = mesh->attributes =
        calloc((size_t)builder->vertex_count + CLUSTER_VERTICES, components * sizeof *memory);
    if (!memory)
        return false;
    copy_attribute(builder, source->positions, 3, mesh->position, &memory);
    copy_attribute(builder, source->normals, 3, mesh->normal, &memory);
    copy_attribute(builder, source->uvs, 2, mesh->uv, &memory);
    copy_attribute(builder, source->light_uvs, 2, mesh->light_uv, &memory);
    return true;
}

static void link_clusters(const mesh_builder *builder)
{
    const ras_mesh *mesh = builder->mesh;
    for (uint32_t i = 0; i < mesh->cluster_count; i++) {
        mesh_cluster *cluster = &mesh->clusters[i];
        cluster->axis_stride = builder->vertex_count;
        cluster->positions = mesh->position[0] + cluster->first_vertex;
        cluster->triangles = mesh->triangles + cluster->first_triangle;
    }
}

static uint32_t bytes_per_source(const ras_mesh *mesh)
{
    uint32_t bytes = 1;
    while (bytes < sizeof(uint32_t) && mesh->source_count >> 8 * bytes)
        bytes++;
    return bytes;
}

static bool remember_order(const mesh_builder *builder)
{
    ras_mesh *mesh = builder->mesh;
    mesh->source_count = builder->source->primitive_count;
    mesh->triangle_count = builder->count;
    const uint32_t bytes = bytes_per_source(mesh);
    uint8_t *to = mesh->sources = calloc((size_t)builder->count + 1, bytes);
    for (uint32_t i = 0; to && i < builder->count; i++)
        for (uint32_t byte = 0; byte < bytes; byte++)
            *to++ = (uint8_t)(builder->order[i].primitive >> 8 * byte);
    return to != NULL;
}

uint32_t raster_source_triangle(const ras_mesh *mesh, uint32_t index)
{
    const uint32_t bytes = bytes_per_source(mesh);
    uint32_t source = 0;
    for (uint32_t byte = 0; byte < bytes; byte++)
        source |= (uint32_t)mesh->sources[(size_t)index * bytes + byte] << 8 * byte;
    return source;
}

static ras_status build(mesh_builder *builder)
{
    /* A cluster's vertices hold a third as many triangles, and a cut keeps two thirds of those. */
    const uint32_t fewest_triangles = CLUSTER_VERTICES / 3 * 2 / 3;
    const size_t primitives = builder->source->primitive_count;
    ras_mesh *mesh = builder->mesh;
    mesh->clusters = calloc(primitives / fewest_triangles + 1, sizeof *mesh->clusters);
    mesh->triangles = calloc(primitives + RAS_CLUSTER_TRIANGLES, sizeof *mesh->triangles);
    builder->order = calloc(primitives + 1, 2 * sizeof *builder->order);
    builder->vertex_source = calloc(primitives + 1, 3 * sizeof *builder->vertex_source);
    builder->vertex_copy = calloc((size_t)builder->source->vertex_count + 1, sizeof(uint32_t));
    if (!mesh->clusters || !mesh->triangles || !builder->order || !builder->vertex_source ||
        !builder->vertex_copy)
        return RAS_ERROR_MEMORY;

    const ras_status status = list_primitives(builder);
    if (status != RAS_OK)
        return status;
    if (primitives > RAS_CLUSTER_TRIANGLES || builder->source->vertex_count > CLUSTER_VERTICES)
        sort_entries(builder->order, builder->order + primitives, builder->count);
    for (uint32_t first = 0; first < builder->count; mesh->cluster_count++) {
        mesh->clusters[mesh->cluster_count] = cut_cluster(builder, first);
        first += mesh->clusters[mesh->cluster_count].triangle_count;
    }
    if (!copy_vertices(builder) || !remember_order(builder))
        return RAS_ERROR_MEMORY;
    link_clusters(builder);
    return RAS_OK;
}

ras_mesh_options ras_mesh_defaults(void)
{
    return (ras_mesh_options){.topology = RAS_TRIANGLES};
}

ras_status ras_mesh_create(const ras_mesh_options *options, ras_mesh **mesh)
{
    *mesh = NULL;
    if ((options->primitive_count && !options->indices) ||
        (options->vertex_count && !options->positions) || options->topology > RAS_LINES ||
        options->primitive_count > UINT32_MAX / 4 || options->vertex_count == UINT32_MAX)
        return RAS_ERROR_ARGUMENT;
    mesh_builder builder = {.source = options, .mesh = calloc(1, sizeof(ras_mesh))};
    if (!builder.mesh)
        return RAS_ERROR_MEMORY;
    builder.mesh->topology = options->topology;
    const ras_status status = build(&builder);
    free(builder.order);
    free(builder.vertex_source);
    free(builder.vertex_copy);
    if (status == RAS_OK)
        *mesh = builder.mesh;
    else
        ras_mesh_destroy(builder.mesh);
    return status;
}

void ras_mesh_destroy(ras_mesh *mesh)
{
    if (!mesh)
        return;
    free(mesh->attributes);
    free(mesh->sources);
    free(mesh->color);
    free(mesh->triangles);
    free(mesh->clusters);
    free(mesh);
}

uint32_t ras_mesh_cluster_count(const ras_mesh *mesh)
{
    return mesh->cluster_count;
}

ras_box ras_mesh_cluster_box(const ras_mesh *mesh, uint32_t cluster)
{
    return mesh->clusters[cluster].box;
}

uint32_t ras_mesh_cluster_size(const ras_mesh *mesh, uint32_t cluster)
{
    return mesh->clusters[cluster].triangle_count;
}

uint32_t ras_mesh_cluster_triangles(const ras_mesh *mesh, uint32_t cluster,
                                    float corners[RAS_CLUSTER_TRIANGLES][3][3])
{
    const mesh_cluster *part = &mesh->clusters[cluster];
    for (uint32_t i = 0; i < part->triangle_count; i++)
        for (uint32_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex =
                part->first_vertex +
                triangle_corner(mesh->triangles[part->first_triangle + i], corner);
            for (uint32_t axis = 0; axis < 3; axis++)
                corners[i][corner][axis] = mesh->position[axis][vertex];
        }
    return part->triangle_count;
}
