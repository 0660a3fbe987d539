/* Building the trees that rays descend. */
#include "light/rays.h"

#include <stdlib.h>

/* Furniture is dense and compact. The rule looks at one prop alone, so that adding a chair does not
 * change the rounding of rays that meet its twin in another room. */
enum { FURNITURE_TRIANGLES = 400 };
static const double FURNITURE_METRES = 4;
/* Boxes are grown by more than rounding can move a ray, as a share of their distance from 0. */
static const float BOX_SLACK = 1e-5f;
/* Beyond this, squares of lengths could overflow. */
static const float FARTHEST = 1e9f;

typedef ARRAY(bvh_item) item_list;

typedef struct {
    ray_tracer *tracer;
    bool *is_wanted, *has_failed; /* for each mesh, and for each job */
} tree_jobs;

static bool is_furniture(const bake_stage *stage, const stage_prop *prop)
{
    return prop->stops_light &&
           stage->meshes.items[prop->mesh].triangle_count >= FURNITURE_TRIANGLES &&
           vec3_length(box_size(prop->box)) < FURNITURE_METRES &&
           affine_determinant(&prop->place) != 0;
}

/* Points that are not finite make no item. */
static bool add_item(item_list *items, const triple *points, uint32_t count, uint32_t owner,
                     uint32_t part)
{
    bvh_item item = {quad_of(INFINITY), quad_of(-INFINITY), owner, part};
    for (const triple *point = points; point < points + count; point++) {
        const float size = fabsf(point->x) + fabsf(point->y) + fabsf(point->z);
        if (!(size < FARTHEST))
            return true;
        const quad place = {point->x, point->y, point->z, 0}, slack = quad_of(size * BOX_SLACK);
        item.min = quad_min(item.min, place - slack);
        item.max = quad_max(item.max, place + slack);
    }
    return ARRAY_PUSH(items, item);
}

static bool add_triangles(item_list *items, const graph_mesh *mesh, const affine *map,
                          uint32_t prop)
{
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        triple corners[3];
        mesh_corners(mesh, i, map, corners);
        if (!add_item(items, corners, 3, prop, i))
            return false;
    }
    return true;
}

static void set_lane(quad xyz[3], uint32_t lane, triple value)
{
    xyz[0][lane] = value.x;
    xyz[1][lane] = value.y;
    xyz[2][lane] = value.z;
}

/* `mesh` is NULL for the fabric, whose items name their props. */
static bool plant(triangle_tree *tree, const item_list *items, const bake_stage *stage,
                  const graph_mesh *mesh)
{
    if (!bvh_build(&tree->tree, items->items, items->count, QUAD_LANES))
        return false;
    tree->packs = calloc((size_t)tree->tree.leaf_ends.count + 1, sizeof *tree->packs);
    const affine unmoved = affine_identity();
    for (uint32_t leaf = 0, i = 0; tree->packs && i < items->count; leaf++)
        for (uint32_t lane = 0; i < items->count && i < tree->tree.leaf_ends.items[leaf];
             lane++, i++) {
            const bvh_item *item = &items->items[i];
            const stage_prop *prop = &stage->props.items[item->owner];
            triangle_pack *pack = &tree->packs[leaf];
            triple corners[3];
            mesh_corners(mesh ? mesh : &stage->meshes.items[prop->mesh], item->part,
                         mesh ? &unmoved : &prop->place, corners);
            set_lane(pack->corner, lane, corners[0]);
            set_lane(pack->sides[0], lane, triple_sub(corners[1], corners[0]));
            set_lane(pack->sides[1], lane, triple_sub(corners[2], corners[0]));
            pack->props[lane] = item->owner;
            pack->triangles[lane] = item->part;
        }
    return tree->packs != NULL;
}

static bool plant_fabric(ray_tracer *tracer, item_list *items)
{
    const bake_stage *stage = tracer->stage;
    for (uint32_t i = 0; i < stage->props.count; i++) {
        const stage_prop *prop = &stage->props.items[i];
        if (prop->stops_light && !is_furniture(stage, prop) &&
            !add_triangles(items, &stage->meshes.items[prop->mesh], &prop->place, i))
            return false;
    }
    return plant(&tracer->fabric, items, stage, NULL);
}

/* The fabric takes longest, and so is job 0. */
static void plant_tree(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const tree_jobs *jobs = data;
    const bake_stage *stage = jobs->tracer->stage;
    item_list items = {0};
    if (index == 0) {
        jobs->has_failed[index] = !plant_fabric(jobs->tracer, &items);
    } else if (jobs->is_wanted[index - 1]) {
        const graph_mesh *mesh = &stage->meshes.items[index - 1];
        const affine unmoved = affine_identity();
        jobs->has_failed[index] = !add_triangles(&items, mesh, &unmoved, 0) ||
                                  !plant(&jobs->tracer->mesh_trees[index - 1], &items, stage, mesh);
    }
    free(items.items);
}

/* A prop's box is that of a leaf when shut, so the tree's own is moved instead. */
static bool add_furniture(const ray_tracer *tracer, item_list *items, uint32_t number)
{
    const stage_prop *prop = &tracer->stage->props.items[number];
    const bvh *tree = &tracer->mesh_trees[prop->mesh].tree;
    if (!is_furniture(tracer->stage, prop) || !tree->nodes.count)
        return true;
    box3 box = box_empty();
    for (uint32_t lane = 0; lane < QUAD_LANES; lane++) {
        const quad *min = tree->nodes.items->sides[0], *max = tree->nodes.items->sides[1];
        box = box_union(box, (box3){{min[0][lane], min[1][lane], min[2][lane]},
                                    {max[0][lane], max[1][lane], max[2][lane]}});
    }
    box = affine_box(&prop->place, box);
    return add_item(items, (const triple[]){triple_from(box.min), triple_from(box.max)}, 2, number,
                    0);
}

static bool place_furniture(ray_tracer *tracer)
{
    item_list items = {0};
    bool placed = true;
    for (uint32_t i = 0; placed && i < tracer->stage->props.count; i++)
        placed = add_furniture(tracer, &items, i);
    tracer->placed = calloc((size_t)items.count + 1, sizeof *tracer->placed);
    placed = placed && tracer->placed && bvh_build(&tracer->furniture, items.items, items.count, 1);
    for (uint32_t i = 0; placed && i < items.count; i++) {
        const stage_prop *prop = &tracer->stage->props.items[items.items[i].owner];
        const double(*map)[4] = prop->inverse.m;
        tracer->placed[i] =
            (placed_tree){.origin = triple_from((vec3){map[0][3], map[1][3], map[2][3]}),
                          .prop = items.items[i].owner,
                          .mesh = prop->mesh};
        for (uint32_t row = 0; row < 3; row++)
            tracer->placed[i].rows[row] =
                triple_from((vec3){map[row][0], map[row][1], map[row][2]});
    }
    free(items.items);
    return placed;
}

bool tracer_build(ray_tracer *tracer, const bake_stage *stage, ras_pool *pool)
{
    const uint32_t count = stage->meshes.count + 1;
    *tracer = (ray_tracer){.stage = stage, .mesh_trees = calloc(count, sizeof(triangle_tree))};
    tree_jobs jobs = {tracer, calloc(count, sizeof(bool)), calloc(count, sizeof(bool))};
    bool built = tracer->mesh_trees && jobs.is_wanted && jobs.has_failed;
    for (uint32_t i = 0; built && i < stage->props.count; i++)
        jobs.is_wanted[stage->props.items[i].mesh] |= is_furniture(stage, &stage->props.items[i]);
    if (built)
        ras_pool_run(pool, count, plant_tree, &jobs);
    for (uint32_t i = 0; built && i < count; i++)
        built = !jobs.has_failed[i];
    free(jobs.is_wanted);
    free(jobs.has_failed);
    return built && place_furniture(tracer);
}

static void fell(triangle_tree *tree)
{
    bvh_free(&tree->tree);
    free(tree->packs);
}

void tracer_free(ray_tracer *tracer)
{
    for (uint32_t i = 0; tracer->mesh_trees && i < tracer->stage->meshes.count; i++)
        fell(&tracer->mesh_trees[i]);
    fell(&tracer->fabric);
    bvh_free(&tracer->furniture);
    free(tracer->mesh_trees);
    free(tracer->placed);
    *tracer = (ray_tracer){0};
}
