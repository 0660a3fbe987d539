/* The meshes of solids: each class's properties, handed to the makers in solid/. */
#include "formats/sce/build.h"

#include "base/exact.h"
#include "formats/sce/solid/box.h"
#include "formats/sce/solid/sweep.h"

#include <stdlib.h>

enum { DEFAULT_SIDES = 24 };

static sweep_style style_of(const sce_value *object, bool horizontal)
{
    return (sweep_style){horizontal ? plan_frame() : affine_identity(),
                         sce_number(object, "creaseAngle", DEFAULT_CREASE_DEGREES)};
}

static bool make_box(const builder *build, const sce_value *object, surface *skin)
{
    box3 bounds;
    if (!build_bounds(build, object, 3, &bounds))
        return false;
    surface_add_box(skin, bounds, sce_number(object, "radius", 0));
    return true;
}

/* ---- Turned solids ---- */

static bool sphere_profile(double radius, uint32_t sides, outline *profile)
{
    const uint32_t rings = (sides + 1) / 2;
    for (uint32_t i = 0; i <= rings; i++) {
        const double degrees = 180.0 * i / rings;
        if (!outline_add(profile,
                         (point2){radius * exact_sin(degrees), -radius * exact_cos(degrees)}))
            return false;
    }
    return true;
}

static bool lathe_profile(const builder *build, const sce_value *object, outline *profile)
{
    const sce_value *link = sce_find(object, "profile");
    const bool closed = sce_boolean(object, "closed", false);
    if (closed ? !build_loop(build, link, profile) : !build_outline(build, link, false, profile))
        return false;
    for (uint32_t i = 0; i < profile->count; i++)
        if (profile->items[i].x < 0)
            return SCE_FAIL(build->tree, link->place, "a Lathe's radius may not be negative");
    if (!closed || profile->count == 0)
        return true;
    const point2 first = profile->items[0];
    return outline_add(profile, first) || build_out_of_memory(build);
}

static bool make_turned(const builder *build, const sce_value *object, surface *skin)
{
    const uint32_t sides = sce_integer(object, "sides", DEFAULT_SIDES);
    const double radius = sce_number(object, "radius", 0);
    sweep_style style = style_of(object, true);
    outline profile = {0};
    bool traced;
    if (sce_class_of(object) == CLASS_SPHERE) {
        style.crease_angle = 180;
        traced = sphere_profile(radius, sides, &profile) || build_out_of_memory(build);
    } else if (sce_class_of(object) == CLASS_CYLINDER) {
        const point2 rim = {radius, sce_number(object, "height", 0)};
        traced = outline_add_rectangle(&profile, (point2){0, 0}, rim) || build_out_of_memory(build);
    } else {
        traced = lathe_profile(build, object, &profile);
    }
    if (traced)
        surface_add_lathe(skin, &profile, sides, &style);
    free(profile.items);
    return traced;
}

/* ---- Solids from flat outlines ---- */

static bool trace_loops(const builder *build, const sce_value *object, sce_list holes,
                        outline *loops)
{
    if (!build_loop(build, sce_find(object, "outline"), &loops[0]))
        return false;
    for (uint32_t i = 0; i < holes.count; i++) {
        if (!build_loop(build, &holes.items[i], &loops[i + 1]))
            return false;
        outline_orient(&loops[i + 1], false);
    }
    return true;
}

static bool make_flat(const builder *build, const sce_value *object, surface *skin)
{
    const sce_list holes = sce_list_of(object, "holes");
    const uint32_t count = holes.count + 1;
    outline *loops = calloc(count, sizeof *loops);
    if (!loops)
        return build_out_of_memory(build);
    const sweep_style style = style_of(object, sce_boolean(object, "horizontal", false));
    const bool traced = trace_loops(build, object, holes, loops);
    if (traced && sce_class_of(object) == CLASS_SHEET)
        surface_add_sheet(skin, loops, count, 0, true, &style.frame);
    else if (traced)
        surface_add_extrusion(skin, loops, count, sce_number(object, "depth", 0), &style);
    for (uint32_t i = 0; i < count; i++)
        free(loops[i].items);
    free(loops);
    return traced;
}

static bool make_sweep(const builder *build, const sce_value *object, surface *skin)
{
    const bool closed = sce_boolean(object, "closed", false);
    const sweep_style style = style_of(object, sce_boolean(object, "horizontal", false));
    outline path = {0}, profile = {0};
    const bool traced = build_outline(build, sce_find(object, "path"), closed, &path) &&
                        build_loop(build, sce_find(object, "profile"), &profile);
    if (traced && closed)
        outline_orient(&path, true);
    if (traced)
        surface_add_sweep(skin, &path, closed, &profile, &style);
    free(path.items);
    free(profile.items);
    return traced;
}

static bool make_solid(const builder *build, const sce_value *object, surface *skin)
{
    switch (sce_class_of(object)) {
    case CLASS_BOX:
        return make_box(build, object, skin);
    case CLASS_SHEET:
    case CLASS_EXTRUSION:
        return make_flat(build, object, skin);
    case CLASS_SWEEP:
        return make_sweep(build, object, skin);
    default:
        return make_turned(build, object, skin);
    }
}

/* ---- Meshes ---- */

static bool surface_is_good(const builder *build, const sce_value *object, const surface *skin)
{
    switch (skin->problem) {
    case SURFACE_NO_MEMORY:
        return build_out_of_memory(build);
    case SURFACE_TANGLED:
        return SCE_FAIL(
            build->tree, object->place,
            "the openings of this %s must lie within its edges, and not touch each other",
            object->text);
    case SURFACE_INTRICATE:
        return SCE_FAIL(build->tree, object->place, "a face of this %s has more than %d corners",
                        object->text, MOST_FACE_CORNERS);
    case SURFACE_TOO_LARGE:
        return sce_spend(build->tree, object->place, EXPENSE_SOLIDS, UINT64_MAX);
    case SURFACE_GOOD:
        break;
    }
    return skin->indices.count > 0 ||
           SCE_FAIL(build->tree, object->place, "this %s has no surface", object->text);
}

static mesh_variant variant_for(const sce_value *material)
{
    return (mesh_variant){material ? sce_link(material, "texture") : NULL,
                          material ? sce_link(material, "lightMap") : NULL, NO_INDEX};
}

static const texture_mapping *read_mapping(const sce_value *texture, texture_mapping *mapping)
{
    if (!texture)
        return NULL;
    *mapping = (texture_mapping){sce_pair(texture, "size", (point2){0, 0}),
                                 sce_number(texture, "rotation", 0)};
    return mapping;
}

surface build_begin_surface(const builder *build)
{
    return (surface){.most_triangles = sce_left_to_spend(build->tree, EXPENSE_SOLIDS)};
}

bool build_surface(builder *build, const sce_value *object, const surface *skin,
                   const sce_value *material, uint32_t *mesh)
{
    if (!surface_is_good(build, object, skin))
        return false;
    if (!sce_spend(build->tree, object->place, EXPENSE_SOLIDS, skin->indices.count / 3) ||
        !sce_spend(build->tree, object->place, EXPENSE_OUTLINES, skin->pairs_of_corners))
        return false;
    const mesh_variant variant = variant_for(material);
    texture_mapping texture, light_map;
    graph_mesh made;
    if (!surface_to_mesh(skin, read_mapping(variant.texture, &texture),
                         read_mapping(variant.light_map, &light_map), &made))
        return build_out_of_memory(build);
    *mesh = graph_add_mesh(build->graph, object->name, made);
    return *mesh != NO_INDEX || build_out_of_memory(build);
}

bool build_geometry(builder *build, const sce_value *geometry, const sce_value *material,
                    uint32_t *mesh)
{
    const bool raw = sce_class_of(geometry) == CLASS_MESH;
    mesh_variant variant = variant_for(raw ? NULL : material);
    build_record *record = &build->records[geometry->id];
    for (uint32_t i = 0; i < record->meshes.count; i++) {
        const mesh_variant *known = &record->meshes.items[i];
        if (known->texture == variant.texture && known->light_map == variant.light_map) {
            *mesh = known->mesh;
            return true;
        }
    }
    surface skin = build_begin_surface(build);
    const bool made = raw ? build_raw_mesh(build, geometry, &variant.mesh)
                          : make_solid(build, geometry, &skin) &&
                                build_surface(build, geometry, &skin, material, &variant.mesh);
    surface_free(&skin);
    *mesh = variant.mesh;
    return made && (ARRAY_PUSH(&record->meshes, variant) || build_out_of_memory(build));
}
