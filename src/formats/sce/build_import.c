/* A Model with a `file`: furniture, read once however often it is placed, and fitted to a size. */
#include "formats/sce/build.h"

#include "formats/sce/include.h"

#include <stdlib.h>

static const char *const SIDE_KEYS[] = {"width", "height", "depth"};

/* A side that is a smaller share of the diagonal is flat but for rounding. */
static const double FLAT_SHARE = 1e-6;

static const sce_value *first_of(const sce_value *object, const char *const *keys, size_t count)
{
    const sce_value *value = NULL;
    for (size_t i = 0; !value && i < count; i++)
        value = sce_find(object, keys[i]);
    return value;
}

static const sce_value *first_side(const sce_value *object)
{
    return first_of(object, SIDE_KEYS, COUNT_OF(SIDE_KEYS));
}

bool build_check_model(const builder *build, const sce_value *object)
{
    static const char *const KEYS[] = {"units", "up", "size", "stand"};
    const sce_value *file = sce_find(object, "file"), *side = first_side(object);
    const sce_value *misplaced = side ? side : first_of(object, KEYS, COUNT_OF(KEYS));
    if (!file == !sce_find(object, "geometry"))
        return SCE_FAIL(build->tree, object->place, "Model needs either 'geometry' or 'file'");
    if (!file && misplaced)
        return SCE_FAIL(build->tree, misplaced->key_place,
                        "'%s' is for a Model with a 'file'; use 'scale' and 'rotation' here",
                        misplaced->key);
    if (side && sce_find(object, "size"))
        return SCE_FAIL(build->tree, side->key_place, "give 'size' or '%s', not both", side->key);
    if (file && file_has_extension(file->text, ".sce") &&
        (sce_find(object, "units") || sce_find(object, "up")))
        return SCE_FAIL(build->tree, object->place,
                        "a .sce file is in metres with y up, and takes no 'units' or 'up'; use "
                        "'scale' and 'rotation'");
    return true;
}

/* ---- Reading ---- */

/* A scene pays for itself as it is built. Any other model is paid for here, by what it has added.
 */
static bool pay_for_model(const builder *build, sce_place place, const furniture *piece,
                          uint32_t first_texture)
{
    const scene_graph *graph = build->graph;
    const graph_node *group = &graph->nodes.items[piece->node];
    uint64_t triangles = 0, texels = 0;
    for (uint32_t i = 0; i < group->children.count; i++) {
        const graph_node *part = &graph->nodes.items[group->children.items[i]];
        triangles +=
            part->kind == NODE_MODEL ? graph->meshes.items[part->model.mesh].triangle_count : 0;
    }
    for (uint32_t i = first_texture; i < graph->textures.count; i++)
        texels +=
            (uint64_t)graph->textures.items[i].width * (uint64_t)graph->textures.items[i].height;
    return sce_spend(build->tree, place, EXPENSE_IMPORTED_TRIANGLES, triangles) &&
           sce_spend(build->tree, place, EXPENSE_IMAGES, texels);
}

static bool read_file(builder *build, const sce_value *object, const char *path,
                      import_record *record)
{
    const sce_place place = sce_find(object, "file")->place;
    const read_context context = {.options = {.units = record->units, .up = record->up},
                                  .pool = build->pool,
                                  .apart = build->apart,
                                  .outer = build->tree->files.items[place.file].chain};
    const bool is_scene = file_has_extension(path, ".sce");
    const uint32_t first_texture = build->graph->textures.count;
    if (!sce_spend(build->tree, place, EXPENSE_FILES, 1))
        return false;
    enf_error cause;
    if (furniture_graft(path, &context, NULL, build->graph, &record->piece, &cause))
        return build_claim_nodes(build, object) &&
               (is_scene || pay_for_model(build, place, &record->piece, first_texture)) &&
               (ARRAY_PUSH(&build->imports, *record) || build_out_of_memory(build));
    /* A scene's message has a place of its own. */
    return is_scene ? FAIL(build->tree->error, cause.status, "%s", cause.message)
                    : sce_fail_with(build->tree, place, &cause);
}

static const import_record *find_import(const builder *build, const import_record *wanted)
{
    for (uint32_t i = 0; i < build->imports.count; i++) {
        const import_record *known = &build->imports.items[i];
        if (file_is_same(known->file, wanted->file) && known->units == wanted->units &&
            known->up == wanted->up)
            return known;
    }
    return NULL;
}

static bool get_piece(builder *build, const sce_value *object, furniture *piece)
{
    char *path = sce_follow(build->tree, sce_find(object, "file"));
    if (!path)
        return false;
    import_record record = {.file = file_identify(path),
                            .units = (enf_units)sce_word(object, "units", ENF_UNITS_AUTO),
                            .up = (enf_up)sce_word(object, "up", ENF_UP_AUTO)};
    const import_record *known = find_import(build, &record);
    const bool read = known || read_file(build, object, path, &record);
    *piece = known ? known->piece : record.piece;
    free(path);
    return read;
}

/* ---- Fitting ---- */

/* A `size` is a box to fit within. Sides are met exactly, and one that is not given follows the one
 * that grows least. */
static bool find_scale(const builder *build, const sce_value *object, vec3 size, vec3 *scale)
{
    const sce_value *box = sce_find(object, "size");
    double factors[3] = {0}, least = INFINITY;
    for (uint32_t axis = 0; axis < 3; axis++) {
        const sce_value *side = sce_find(object, SIDE_KEYS[axis]);
        const double length = vec3_axis(size, axis);
        const bool is_flat = !(length > FLAT_SHARE * vec3_length(size));
        if (side && is_flat)
            return SCE_FAIL(build->tree, side->key_place,
                            "the model has no %s to scale; give another side, or 'size'",
                            side->key);
        if (side)
            factors[axis] = side->number / length;
        if (side || (box && !is_flat))
            least =
                lesser(least, side ? factors[axis] : vec3_axis(sce_as_triple(box), axis) / length);
    }
    for (uint32_t axis = 0; axis < 3; axis++)
        if (factors[axis] == 0)
            factors[axis] = isfinite(least) ? least : 1;
    *scale = (vec3){factors[0], factors[1], factors[2]};
    return true;
}

static bool find_fit(const builder *build, const sce_value *object, const furniture *piece,
                     affine *fit)
{
    vec3 scale;
    if (!find_scale(build, object, box_size(piece->bounds), &scale))
        return false;
    const affine scaled = affine_scaling(scale);
    const affine stood =
        sce_boolean(object, "stand", true) ? furniture_standing(piece) : affine_identity();
    *fit = affine_compose(&scaled, &stood);
    if (piece->guessed_units > ENF_UNITS_METRES && !first_side(object) && !sce_find(object, "size"))
        sce_warn(build->tree, build->graph, sce_find(object, "file")->place,
                 "guessed units = \"%s\"; state them, or a 'height'",
                 sce_word_for(CLASS_MODEL, "units", piece->guessed_units));
    return true;
}

/* ---- Placing ---- */

/* Gives `holder` a part for each of a piece's: models anew, in another material. */
static bool add_repainted(builder *build, const sce_value *object, uint32_t piece, uint32_t holder)
{
    scene_graph *graph = build->graph;
    uint32_t material;
    if (!build_material(build, sce_link(object, "material"), &material))
        return false;
    for (uint32_t i = 0; i < graph->nodes.items[piece].children.count; i++) {
        const uint32_t part = graph->nodes.items[piece].children.items[i];
        const graph_node source = graph->nodes.items[part];
        const uint32_t node =
            source.kind == NODE_MODEL ? graph_add_node(graph, NULL, NODE_MODEL, NO_INDEX) : part;
        if (node == NO_INDEX || !graph_attach(graph, holder, node))
            return build_out_of_memory(build);
        if (node != part) {
            graph->nodes.items[node].parent_from_node = source.parent_from_node;
            graph->nodes.items[node].model = (graph_model){source.model.mesh, material};
        }
    }
    return build_claim_nodes(build, object);
}

bool build_import(builder *build, const sce_value *object)
{
    furniture piece;
    affine fit;
    uint32_t holder;
    if (!get_piece(build, object, &piece) || !find_fit(build, object, &piece, &fit) ||
        !build_part(build, object, NODE_GROUP, &holder))
        return false;
    build->graph->nodes.items[holder].parent_from_node = fit;
    if (sce_find(object, "material"))
        return add_repainted(build, object, piece.node, holder);
    return graph_attach(build->graph, holder, piece.node) || build_out_of_memory(build);
}
