/* Bringing an imported model to metres and y up.
 *
 * Assimp does that for some formats, half does it for others, and leaves the rest alone, always
 * through the root's transform. We take back what it did, and then convert from the file's own
 * coordinates. So a user's choice of unit or axis means the same in every format. */
#include "formats/assimp/import.h"

#include "formats/units.h"

#include <stdlib.h>

/* Assimp's quarter turn is a float's, whose cosine is not quite 0. */
static const double ROUNDING_NOISE = 1e-7;

typedef struct {
    double metres_per_unit; /* 0 if the file does not say */
    enf_up up;              /* AUTO likewise */
} file_axes;

/* The formats whose axes are always the same, by words in their importers' names. */
static const struct {
    const char *importer;
    file_axes axes;
    bool turned; /* by Assimp, to y up */
} FIXED_FORMATS[] = {
    {"glTF", {1, ENF_UP_Y}, false},        {"X3D", {1, ENF_UP_Y}, false},
    {"Blender", {1, ENF_UP_Z}, false},     {"3mf", {0, ENF_UP_Z}, false},
    {"Discreet 3DS", {0, ENF_UP_Z}, true}, {"ASE Importer", {0, ENF_UP_Z}, true},
    {"(DXF)", {0, ENF_UP_Z}, true},
};

static void take_back(double metres_per_unit, enf_up up, affine *root)
{
    const double scale = vec3_length(affine_direction(root, (vec3){1, 0, 0}));
    for (uint32_t row = 0; row < 3; row++)
        for (uint32_t column = 0; column < 3; column++)
            if (fabs(root->m[row][column]) < ROUNDING_NOISE * scale)
                root->m[row][column] = 0;
    const affine done = units_conversion(metres_per_unit, up);
    affine undone;
    if (affine_invert(&done, &undone))
        *root = affine_compose(&undone, root);
}

/* IFC and Collada state their axes, and Assimp puts them in a root that is otherwise rigid. */
static file_axes read_from_root(bool always_z_up, affine *root)
{
    const vec3 image_of_z = affine_direction(root, (vec3){0, 0, 1});
    const double scale = vec3_length(image_of_z);
    const file_axes axes = {scale, always_z_up || image_of_z.y > scale / 2 ? ENF_UP_Z : ENF_UP_Y};
    take_back(axes.metres_per_unit, axes.up, root);
    return axes;
}

/* An FBX root has no transform of its own: it holds only what some releases of Assimp convert. */
static file_axes read_from_fbx(const struct aiScene *source, affine *root)
{
    enum { FBX_Z_AXIS = 2 };
    const float *narrow = import_metadata(source, "UnitScaleFactor", AI_FLOAT);
    const double *wide = import_metadata(source, "UnitScaleFactor", AI_DOUBLE);
    const double centimetres = narrow ? *narrow : wide ? *wide : 0;
    const int32_t *up = import_metadata(source, "UpAxis", AI_INT32);
    *root = affine_identity();
    return (file_axes){units_to_metres(centimetres, ENF_UNITS_CENTIMETRES),
                       up && *up == FBX_Z_AXIS ? ENF_UP_Z : ENF_UP_Y};
}

/* Returns what the file says, and leaves the root in the file's own coordinates. */
static file_axes restore_file_axes(const struct aiScene *source, affine *root)
{
    const bool is_ifc = import_is_format(source, "(IFC)");
    if (is_ifc || import_is_format(source, "Collada"))
        return read_from_root(is_ifc, root);
    if (import_is_format(source, "FBX"))
        return read_from_fbx(source, root);
    for (size_t i = 0; i < COUNT_OF(FIXED_FORMATS); i++) {
        if (!import_is_format(source, FIXED_FORMATS[i].importer))
            continue;
        if (FIXED_FORMATS[i].turned)
            take_back(1, ENF_UP_Z, root);
        return FIXED_FORMATS[i].axes;
    }
    return (file_axes){0, ENF_UP_AUTO};
}

typedef struct {
    ARRAY(vec3) points;
    ARRAY(uint32_t) indices;
} placed_triangles;

static bool place_mesh(const graph_mesh *mesh, const affine *place, placed_triangles *placed)
{
    const uint32_t first = placed->points.count;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        if (!ARRAY_PUSH(&placed->points,
                        affine_point(place, vec3_from_floats(mesh->positions + i * 3))))
            return false;
    for (size_t i = 0; i < (size_t)mesh->triangle_count * 3; i++)
        if (!ARRAY_PUSH(&placed->indices, first + mesh->indices[i]))
            return false;
    return true;
}

static bool place_meshes(const model_import *import, const affine *root, placed_triangles *placed)
{
    const scene_graph *graph = import->graph;
    for (uint32_t i = 0; i < import->nodes.count; i++) {
        const affine place = affine_compose(root, &import->nodes.items[i].root_from_node);
        const graph_node *group = &graph->nodes.items[import->nodes.items[i].index];
        for (uint32_t child = 0; child < group->children.count; child++) {
            const graph_node *node = &graph->nodes.items[group->children.items[child]];
            if (node->kind == NODE_MODEL &&
                !place_mesh(&graph->meshes.items[node->model.mesh], &place, placed))
                return false;
        }
    }
    return true;
}

static bool settle(const model_import *import, const affine *root, enf_units units, enf_up up)
{
    placed_triangles placed = {0};
    const bool known = units != ENF_UNITS_AUTO && up != ENF_UP_AUTO;
    bool settled = known || place_meshes(import, root, &placed);
    const triangle_soup soup = {placed.points.items, placed.indices.items,
                                placed.indices.count / 3};
    settled = settled && units_settle(units, up, &soup, import->graph);
    free(placed.points.items);
    free(placed.indices.items);
    return settled;
}

bool import_coordinates(const model_import *import, const enf_load_options *options)
{
    scene_graph *graph = import->graph;
    affine *root = &graph->nodes.items[import->nodes.items[0].index].parent_from_node;
    file_axes stated = restore_file_axes(import->source, root);
    stated.metres_per_unit *= import->unit_scale;
    enf_units units = options->units;
    if (units == ENF_UNITS_AUTO)
        units = units_of_length(stated.metres_per_unit);
    /* A stated unit that has no name here is still obeyed, and is reported as metres. */
    const bool is_odd = units == ENF_UNITS_AUTO && stated.metres_per_unit > 0;
    if (!settle(import, root, is_odd ? ENF_UNITS_METRES : units,
                options->up != ENF_UP_AUTO ? options->up : stated.up))
        return false;
    const affine conversion = units_conversion(
        is_odd ? stated.metres_per_unit : units_to_metres(1, graph->units), graph->up);
    *root = affine_compose(&conversion, root);
    return true;
}
