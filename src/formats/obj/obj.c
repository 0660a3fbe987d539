/* Making a scene graph of an OBJ file: one model for each run of a group and a material. */
#include "formats/obj/obj.h"

#include "base/color.h"
#include "base/keys.h"
#include "base/sort.h"
#include "formats/mesh.h"
#include "formats/obj/mtl.h"
#include "formats/obj/parse.h"
#include "formats/obj/strays.h"
#include "formats/text.h"
#include "formats/textures.h"
#include "formats/units.h"

#include <assert.h>
#include <errno.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { ORIGIN_SAMPLES = 255, CORNER_WORDS = 3 };
static_assert(sizeof(obj_corner) == CORNER_WORDS * sizeof(uint32_t), "corners serve as keys");

static const vec3 WHITE = {1, 1, 1}, PLAIN_GREY = {0.8, 0.8, 0.8};

/* Vertex colours run up to 1, unless some are so far beyond it that they must run up to 255. */
static const double MOST_UNIT_COLOR = 2;

typedef struct {
    const char *path;
    scene_graph *graph;
    obj_content content;
    mtl_set materials;
    mtl_material plain; /* for faces with no material, or a missing one */
    texture_queue textures;
    vec3 origin; /* of every mesh: were each to have its own, shared edges would round apart */
    double color_scale;
} obj_reader;

static bool convert_coordinates(obj_reader *reader, const enf_load_options *options)
{
    const obj_content *content = &reader->content;
    uint32_t *indices = calloc(content->corners.count, sizeof *indices);
    if (!indices)
        return false;
    for (uint32_t i = 0; i < content->corners.count; i++)
        indices[i] = content->corners.items[i].position;
    const triangle_soup soup = {content->positions.items, indices, content->corners.count / 3};
    const bool settled = units_settle(options->units, options->up, &soup, reader->graph);
    free(indices);

    const enf_units units = reader->graph->units;
    for (uint32_t i = 0; i < content->positions.count; i++) {
        const vec3 point = units_to_y_up(content->positions.items[i], reader->graph->up);
        content->positions.items[i] =
            (vec3){units_to_metres(point.x, units), units_to_metres(point.y, units),
                   units_to_metres(point.z, units)};
    }
    return settled;
}

/* Not the middle of the bounds: a surveyed model often has a stray face at the survey's origin. */
static double median_coordinate(const obj_content *content, uint32_t axis)
{
    double samples[ORIGIN_SAMPLES];
    for (uint64_t i = 0; i < ORIGIN_SAMPLES; i++) {
        const obj_corner corner =
            content->corners.items[i * content->corners.count / ORIGIN_SAMPLES];
        /* Adding 0 makes -0 into 0, so that equal samples are equal in every bit. */
        samples[i] = vec3_axis(content->positions.items[corner.position], axis) + 0.0;
    }
    qsort(samples, ORIGIN_SAMPLES, sizeof *samples, compare_doubles);
    return samples[ORIGIN_SAMPLES / 2];
}

static double color_scale(const obj_content *content)
{
    for (uint32_t i = 0; i < content->colors.count; i++) {
        const vec3 color = content->colors.items[i];
        if (color_strength(color) > MOST_UNIT_COLOR)
            return 1.0 / UINT8_MAX;
    }
    return 1;
}

/* The map whose options hold for the material's one texture. */
static const mtl_map *leading_map(const mtl_material *material)
{
    return material->diffuse_map.file ? &material->diffuse_map : &material->dissolve_map;
}

/* Memory runs out only for the path of a file that is there. */
static bool is_found(const char *referrer, const char *name)
{
    char *path = file_resolve(referrer, name);
    const bool found = path || errno == ENOMEM;
    free(path);
    return found;
}

/* A map's name starts from its library's folder; but some exporters start from the model's. And
 * some programs read only a name's last word, so that their users ship the image under that. */
static bool queue_map(obj_reader *reader, const mtl_material *material, const mtl_map *map,
                      uint32_t *image)
{
    const char *referrer = material->library, *name = map->file;
    if (!name)
        return true;
    if (!is_found(referrer, name)) {
        const char *blank = strrchr(name, ' ');
        if (is_found(reader->path, name)) {
            referrer = reader->path;
        } else if (blank && is_found(referrer, blank + 1)) {
            graph_warn(reader->graph, "%s: texture '%s' not found; using '%s'", referrer, name,
                       blank + 1);
            name = blank + 1;
        }
    }
    return textures_queue_file(&reader->textures, referrer, name, image);
}

static bool request_texture(obj_reader *reader, const mtl_material *material, uint32_t *texture)
{
    const ras_wrap wrap = leading_map(material)->clamp ? RAS_WRAP_CLAMP : RAS_WRAP_REPEAT;
    texture_recipe recipe = {.image = NO_INDEX,
                             .mask = NO_INDEX,
                             .filter = RAS_FILTER_TRILINEAR,
                             .wrap_u = wrap,
                             .wrap_v = wrap};
    return queue_map(reader, material, &material->diffuse_map, &recipe.image) &&
           queue_map(reader, material, &material->dissolve_map, &recipe.mask) &&
           textures_request(&reader->textures, recipe, texture);
}

/* Tr should be 1 - d, but some exporters write one number for both. So d wins; but nobody models
 * what cannot be seen, so a Tr of 1 alone is opaque, and so are a d and a Tr that are both 0. */
static double material_alpha(const mtl_material *material)
{
    const bool both_zero =
        material->has_transparency && material->transparency == 0 && material->dissolve == 0;
    if (material->has_dissolve && !both_zero)
        return material->dissolve;
    return material->transparency < 1 ? 1 - material->transparency : 1;
}

static uint32_t material_color(const obj_reader *reader, const mtl_material *material,
                               bool textured)
{
    const double alpha = material_alpha(material);
    /* Programs in which a map replaces Kd leave that black. */
    const bool replaced = material->diffuse_map.file && vec3_length(material->diffuse) == 0;
    if (material->has_diffuse && !replaced)
        return color_from_shares(material->diffuse, alpha);
    return color_from_shares(textured || reader->content.colors.count ? WHITE : PLAIN_GREY, alpha);
}

/* Blender has had two words for a face with no material. */
static bool means_no_material(const char *name)
{
    return !*name || strcmp(name, "None") == 0 || strcmp(name, "(null)") == 0;
}

/* Finds a material, and adds it to the graph at its first use. NULL if memory ran out. */
static const mtl_material *use_material(obj_reader *reader, const char *name)
{
    mtl_material *material = mtl_find(&reader->materials, name);
    if (!material && !means_no_material(name) && !reader->materials.incomplete)
        graph_warn(reader->graph, "%s: material '%s' is not defined; using a plain colour",
                   reader->path, name);
    if (!material)
        material = &reader->plain;
    if (material->in_graph != NO_INDEX)
        return material;
    graph_material made = graph_plain_material();
    if (!request_texture(reader, material, &made.texture))
        return NULL;
    made.color = material_color(reader, material, made.texture != NO_INDEX);
    made.two_sided = true;
    material->in_graph = graph_add_material(reader->graph, material->name, made);
    return material->in_graph != NO_INDEX ? material : NULL;
}

static bool has_color(const obj_content *content, uint32_t position)
{
    return position < content->colors.count && content->colors.items[position].x >= 0;
}

static mesh_attributes attributes_of(const obj_content *content, const obj_corner *vertices,
                                     uint32_t count)
{
    mesh_attributes attributes = {0};
    for (uint32_t i = 0; i < count; i++) {
        attributes.normals |= vertices[i].normal != NO_INDEX;
        attributes.uvs |= vertices[i].uv != NO_INDEX;
        attributes.colors |= has_color(content, vertices[i].position);
    }
    return attributes;
}

/* A texture coordinate beyond a float's range is as meaningless as a "nan". */
static float narrowed(double coordinate)
{
    return fabs(coordinate) <= FLT_MAX ? (float)coordinate : 0;
}

static void set_vertex(const obj_reader *reader, obj_corner corner, const mtl_map *map,
                       const graph_mesh *mesh, size_t vertex)
{
    const obj_content *content = &reader->content;
    vec3_to_floats(vec3_sub(content->positions.items[corner.position], reader->origin),
                   mesh->positions + vertex * 3);
    if (corner.normal != NO_INDEX) {
        const vec3 normal = units_to_y_up(content->normals.items[corner.normal], reader->graph->up);
        vec3_to_floats(vec3_normalize(normal), mesh->normals + vertex * 3);
    }
    if (corner.uv != NO_INDEX) { /* OBJ's v runs up the image, and ours down */
        const obj_uv uv = content->uvs.items[corner.uv];
        mesh->uvs[vertex * 2] = narrowed(uv.u * map->scale[0] + map->offset[0]);
        mesh->uvs[vertex * 2 + 1] = narrowed(1 - (uv.v * map->scale[1] + map->offset[1]));
    }
    if (mesh->colors) {
        const vec3 color =
            has_color(content, corner.position)
                ? vec3_scale(content->colors.items[corner.position], reader->color_scale)
                : WHITE;
        mesh->colors[vertex] = color_from_shares(color, 1);
    }
}

/* Uses up the corners: the distinct ones move to the front, and become the vertices. */
static bool make_mesh(const obj_reader *reader, obj_corner *corners, uint32_t count,
                      const mtl_map *map, graph_mesh *mesh)
{
    uint32_t *indices = calloc(count, sizeof *indices);
    if (!indices)
        return false;
    *mesh = (graph_mesh){.indices = indices, .triangle_count = count / 3};
    mesh->vertex_count = merge_keys((uint32_t *)corners, CORNER_WORDS, count, indices);
    if (mesh->vertex_count == NO_INDEX ||
        !mesh_allocate_vertices(mesh,
                                attributes_of(&reader->content, corners, mesh->vertex_count))) {
        graph_mesh_free(mesh);
        return false;
    }
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++)
        set_vertex(reader, corners[vertex], map, mesh, vertex);
    mesh_mend_normals(mesh);
    return true;
}

static bool add_run(obj_reader *reader, obj_run run, uint32_t end_corner, uint32_t parent)
{
    scene_graph *graph = reader->graph;
    const mtl_material *material = use_material(reader, run.material);
    graph_mesh mesh;
    if (!material || !make_mesh(reader, reader->content.corners.items + run.first_corner,
                                end_corner - run.first_corner, leading_map(material), &mesh))
        return false;
    const graph_model model = {graph_add_mesh(graph, run.group, mesh), material->in_graph};
    const uint32_t node = graph_add_node(graph, run.group, NODE_MODEL, parent);
    if (model.mesh == NO_INDEX || node == NO_INDEX)
        return false;
    graph->nodes.items[node].model = model;
    return true;
}

static bool add_models(obj_reader *reader)
{
    const obj_content *content = &reader->content;
    reader->origin = (vec3){median_coordinate(content, 0), median_coordinate(content, 1),
                            median_coordinate(content, 2)};
    const box3 bounds = obj_drop_strays(&reader->content);
    if (content->corners.count == 0)
        return true;
    reader->origin = vec3_max(bounds.min, vec3_min(reader->origin, bounds.max));
    reader->color_scale = color_scale(content);
    const uint32_t parent = graph_add_node(reader->graph, NULL, NODE_GROUP, GRAPH_ROOT);
    if (parent == NO_INDEX)
        return false;
    reader->graph->nodes.items[parent].parent_from_node = affine_translation(reader->origin);
    for (uint32_t i = 0; i < content->runs.count; i++)
        if (!add_run(reader, content->runs.items[i], obj_run_end(content, i), parent))
            return false;
    return true;
}

/* False if memory ran out. */
static bool build_graph(obj_reader *reader, const read_context *context)
{
    const obj_content *content = &reader->content;
    if (content->corners.count == 0)
        return true;
    if (!mtl_load(&reader->materials, reader->path, content->libraries.items,
                  content->libraries.count, reader->graph) ||
        !convert_coordinates(reader, &context->options) || !add_models(reader) ||
        !textures_decode(&reader->textures, context))
        return false;
    textures_infer_alpha(reader->graph);
    return true;
}

bool obj_read(const char *path, const read_context *context, scene_graph *graph, enf_error *error)
{
    char *text = text_read(path, error);
    if (!text)
        return false;
    obj_reader reader = {
        .path = path, .graph = graph, .plain = mtl_defaults(""), .textures = {.graph = graph}};
    const bool read = obj_parse(text, path, &reader.content, graph, error) &&
                      (build_graph(&reader, context) || fail_memory(error));
    textures_free(&reader.textures);
    mtl_free(&reader.materials);
    obj_content_free(&reader.content);
    free(text);
    return read;
}
