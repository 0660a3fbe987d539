/* Sharing layouts between props that have one mesh at about one scale. */
#include "light/job.h"

#include "base/exact.h"
#include "base/keys.h"

#include <stdlib.h>

/* Scales are rounded to this many steps in each doubling. */
enum { SCALE_STEPS = 4, GREATEST_STEP = 200 };
/* A larger mesh, which is mostly ground, gets larger texels; and so does one in the grounds. */
static const double LARGEST_SQUARE_METRES = 1200, GROUNDS_SQUARE_METRES = 150;
/* What stands this far from every room, as a tree does, gets texels this many times as wide. */
static const double APART_METRES = 1, APART_TEXELS = 4;
/* Vertices are smoothed less than texels, and so take more rays for a triangle of a texel's area.
 */
static const float VERTEX_AREA_NEED = 14, GREATEST_NEED = 5;
/* What a triangle takes, compared with a texel. */
static const double TRIANGLE_WORK = 0.3;

typedef struct {
    uint32_t mesh, is_in_grounds, is_apart;
    int32_t steps[3];
} shape_key;

enum { KEY_WORDS = sizeof(shape_key) / sizeof(uint32_t) };

static bool stands_apart(const bake_job *job, const stage_prop *prop)
{
    const box3 near = box_grown(prop->box, APART_METRES);
    for (uint32_t i = 0; i < job->stage.rooms.count; i++)
        if (!job->rig.rooms[i].air.is_grounds && box_overlaps(near, job->stage.rooms.items[i].box))
            return false;
    return true;
}

static shape_key key_of(const bake_job *job, const stage_prop *prop)
{
    shape_key key = {.mesh = prop->mesh,
                     .is_in_grounds =
                         job->rig.rooms[prop->room].air.is_grounds && job->stage.rooms.count > 1};
    key.is_apart = key.is_in_grounds && stands_apart(job, prop);
    for (uint32_t axis = 0; axis < 3; axis++) {
        const double(*map)[4] = prop->place.m;
        const double scale = vec3_length((vec3){map[0][axis], map[1][axis], map[2][axis]});
        const double step = scale > 0 && isfinite(scale) ? SCALE_STEPS * exact_log2(scale) : 0;
        key.steps[axis] = (int32_t)floor(clamped(step, -GREATEST_STEP, GREATEST_STEP) + 0.5);
    }
    return key;
}

/* 0 if it is not finite. */
static float triangle_area(const triple corners[3])
{
    const float twice = triple_length(
        triple_cross(triple_sub(corners[1], corners[0]), triple_sub(corners[2], corners[0])));
    return isfinite(twice) ? twice / 2 : 0;
}

static double area_of(const graph_mesh *mesh, vec3 scale)
{
    const affine map = affine_scaling(scale);
    double area = 0;
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        triple corners[3];
        mesh_corners(mesh, i, &map, corners);
        area += triangle_area(corners);
    }
    return area;
}

static bake_shape shape_of(const bake_job *job, const shape_key *key)
{
    const graph_mesh *mesh = &job->stage.meshes.items[key->mesh];
    bake_shape shape = {.mesh = key->mesh,
                        .scale = {exact_exp2((double)key->steps[0] / SCALE_STEPS),
                                  exact_exp2((double)key->steps[1] / SCALE_STEPS),
                                  exact_exp2((double)key->steps[2] / SCALE_STEPS)}};
    const double area = area_of(mesh, shape.scale),
                 largest = key->is_in_grounds ? GROUNDS_SQUARE_METRES : LARGEST_SQUARE_METRES;
    shape.texel_metres =
        job->effort.texel_metres * greater(sqrt(area / largest), key->is_apart ? APART_TEXELS : 1);
    shape.work =
        area / (shape.texel_metres * shape.texel_metres) + TRIANGLE_WORK * mesh->triangle_count + 1;
    return shape;
}

bool shapes_find(bake_job *job)
{
    const uint32_t count = job->stage.props.count;
    uint32_t *keys = calloc(((size_t)count + 1) * KEY_WORDS, sizeof *keys);
    job->shape_of_prop = calloc((size_t)count + 1, sizeof *job->shape_of_prop);
    for (uint32_t i = 0; keys && i < count; i++) {
        const shape_key key = key_of(job, &job->stage.props.items[i]);
        memcpy(&keys[(size_t)i * KEY_WORDS], &key, sizeof key);
    }
    const uint32_t distinct = keys && job->shape_of_prop
                                  ? merge_keys(keys, KEY_WORDS, count, job->shape_of_prop)
                                  : NO_INDEX;
    bool found = distinct != NO_INDEX;
    for (uint32_t i = 0; found && i < distinct; i++) {
        shape_key key;
        memcpy(&key, &keys[(size_t)i * KEY_WORDS], sizeof key);
        found = ARRAY_PUSH(&job->shapes, shape_of(job, &key));
    }
    free(keys);
    return found;
}

/* A vertex needs rays by the area that it stands for, and a texel's if it is far from the next. */
static void weigh_vertices(const graph_mesh *mesh, const affine *map, float texel_metres,
                           const bake_shape *shape)
{
    for (uint32_t triangle = 0; triangle < shape->layout.triangle_count; triangle++) {
        if (shape->layout.mapped[triangle])
            continue;
        triple corners[3];
        mesh_corners(mesh, triangle, map, corners);
        float longest = 0;
        for (uint32_t i = 0; i < 3; i++)
            longest =
                max_float(triple_length(triple_sub(corners[i], corners[(i + 1) % 3])), longest);
        const float span = min_float(longest / texel_metres, 1),
                    texels = triangle_area(corners) / (texel_metres * texel_metres);
        const float need =
            clamp_float(max_float(VERTEX_AREA_NEED * texels, span * span), 0, GREATEST_NEED);
        for (size_t i = 0; i < 3; i++) {
            float *most = &shape->needs[shape->layout.corners[3 * (size_t)triangle + i]];
            *most = max_float(*most, need);
        }
    }
}

static void forget_layout(bake_shape *shape)
{
    light_layout_free(&shape->layout);
    free(shape->sites);
    free(shape->needs);
    shape->sites = NULL;
    shape->needs = NULL;
}

void shape_lay_out(const bake_stage *stage, bake_shape *shape)
{
    const graph_mesh *mesh = &stage->meshes.items[shape->mesh];
    const affine map = affine_scaling(shape->scale);
    if (charts_lay_out(mesh, &map, shape->texel_metres, &shape->layout, &shape->sites))
        shape->needs = calloc((size_t)shape->layout.vertex_count + 1, sizeof *shape->needs);
    if (shape->needs)
        weigh_vertices(mesh, &map, (float)shape->texel_metres, shape);
    else
        forget_layout(shape);
}

void shapes_free(bake_job *job)
{
    for (uint32_t i = 0; i < job->shapes.count; i++)
        forget_layout(&job->shapes.items[i]);
    job->shapes.count = 0;
    free(job->shape_of_prop);
    job->shape_of_prop = NULL;
}
