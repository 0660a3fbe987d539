/* The three trees: each must hold what it was given, and none may change an answer or a pixel. */
#include "scene/query.h"
#include "tests/culling/culling.h"

enum { ITEMS = 500 };

typedef struct {
    uint32_t rank[ITEMS]; /* from 1, in the order of the visit */
    uint32_t count;
} visit_log;

static bool log_leaf(void *data, const tree_node *node)
{
    visit_log *log = data;
    if (node->item != NO_INDEX)
        log->rank[node->item] = ++log->count;
    return true;
}

/* Small boxes, with every tenth a large one, and every seventh the same as the last. */
static box_tree random_tree(enf_tree kind, uint32_t count)
{
    static tree_node leaves[ITEMS];
    for (uint32_t i = 0; i < count; i++)
        leaves[i] = (tree_node){
            .box = i % 7 == 6 ? leaves[i - 1].box : random_box(10, i % 10 ? 1 : 15), .item = i};
    box_tree tree = {0};
    ck_assert(tree_build(&tree, kind, leaves, count));
    return tree;
}

/* Returns the most children that any node has. */
static uint32_t assert_nesting(const box_tree *tree)
{
    uint32_t widest = 0;
    for (uint32_t i = 0; i < tree->count; i++) {
        const tree_node *node = &tree->items[i];
        uint32_t child = i + 1, children = 0;
        for (; child < node->after; child = tree->items[child].after, children++)
            ck_assert(box_contains(node->box, tree->items[child].box.min) &&
                      box_contains(node->box, tree->items[child].box.max));
        ck_assert(child == node->after && (children == 0) == (node->item != NO_INDEX));
        widest = children > widest ? children : widest;
    }
    return widest;
}

START_TEST(every_tree_holds_each_item_once_in_nested_boxes)
{
    static const uint32_t COUNTS[] = {0, 1, 2, 5, ITEMS};
    for (enf_tree kind = ENF_TREE_AUTO; kind <= ENF_TREE_BSP; kind++)
        for (uint32_t i = 0; i < COUNT_OF(COUNTS); i++) {
            box_tree tree = random_tree(kind, COUNTS[i]);
            const uint32_t widest = assert_nesting(&tree);
            if (COUNTS[i] == ITEMS && kind != ENF_TREE_BSP)
                ck_assert_uint_eq(widest, kind == ENF_TREE_QUADTREE ? 4 : 8);
            visit_log log = {0};
            tree_visit(&tree, random_point(10), NULL, log_leaf, &log);
            ck_assert_uint_eq(log.count, COUNTS[i]);
            for (uint32_t item = 0; item < COUNTS[i]; item++)
                ck_assert_uint_ne(log.rank[item], 0);
            tree_free(&tree);
        }
}
END_TEST

/* Among the leaves below a node, the eye's side of its plane must come first and the other last. */
static void assert_front_to_back(const box_tree *tree, const tree_node *node, vec3 eye,
                                 const visit_log *log)
{
    uint32_t last_near = 0, first_far = UINT32_MAX;
    const bool eye_is_below = vec3_axis(eye, node->axis) <= node->level;
    for (const tree_node *leaf = node; leaf < tree->items + node->after; leaf++) {
        const bool below = vec3_axis(leaf->box.max, node->axis) <= node->level;
        if (leaf->item == NO_INDEX ||
            (!below && vec3_axis(leaf->box.min, node->axis) < node->level))
            continue;
        const uint32_t rank = log->rank[leaf->item];
        last_near = below == eye_is_below && rank > last_near ? rank : last_near;
        first_far = below != eye_is_below && rank < first_far ? rank : first_far;
    }
    ck_assert(last_near > 0 && last_near < first_far && first_far < UINT32_MAX);
}

START_TEST(partition_planes_order_and_cull)
{
    box_tree tree = random_tree(ENF_TREE_BSP, ITEMS);
    ck_assert(tree.items[0].is_split);
    for (int trial = 0; trial < 10; trial++) {
        const vec3 eye = random_point(8);
        const box3 reach = {eye, {INFINITY, INFINITY, INFINITY}};
        visit_log all = {0}, culled = {0};
        tree_visit(&tree, eye, NULL, log_leaf, &all);
        tree_visit(&tree, eye, &reach, log_leaf, &culled);
        ck_assert_uint_lt(culled.count, ITEMS);
        for (const tree_node *node = tree.items; node < tree.items + tree.count; node++)
            if (node->is_split)
                assert_front_to_back(&tree, node, eye, &all);
            else if (node->item != NO_INDEX && box_overlaps(node->box, reach))
                ck_assert_uint_ne(culled.rank[node->item], 0);
    }
    tree_free(&tree);
}
END_TEST

enum { ROW = 20 };

typedef struct {
    double places[ROW];
    uint32_t count, wanted;
} piece_log;

static bool log_piece(void *data, uint32_t node, vec3 min, vec3 max)
{
    piece_log *log = data;
    ck_assert(node != GRAPH_ROOT && max.x == min.x + 1);
    log->places[log->count++] = min.x;
    return log->count < log->wanted;
}

START_TEST(a_caller_gets_a_row_of_boxes_nearest_first)
{
    scene_graph graph;
    ck_assert(graph_init(&graph));
    graph.tree = ENF_TREE_BSP;
    for (int i = 0; i < ROW; i++)
        add_box(&graph, GRAPH_ROOT, (box3){{i * 7 % ROW, 0, 0}, {i * 7 % ROW + 1, 1, 1}},
                0xff808080);
    enf_scene *scene = finish(&graph);
    ck_assert_int_eq(enf_scene_cell_tree(scene, 0), ENF_TREE_BSP);
    enf_region *part = enf_region_create(&(enf_plane){{1, 0, 0}, -9.5}, 1, NULL);
    piece_log rising = {.wanted = ROW}, falling = {.wanted = 4};
    ck_assert(enf_scene_traverse(scene, 0, (vec3){-5, 0, 0}, NULL, log_piece, &rising, NULL));
    ck_assert(enf_scene_traverse(scene, 0, (vec3){50, 0, 0}, part, log_piece, &falling, NULL));
    ck_assert(rising.count == ROW && falling.count == 4);
    for (uint32_t i = 0; i < ROW; i++)
        ck_assert(rising.places[i] == i && (i >= 4 || falling.places[i] == 9 - i));
    ck_assert(!enf_scene_traverse(scene, 1, (vec3){0, 0, 0}, NULL, log_piece, &rising, NULL));
    enf_region_free(part);
    enf_scene_free(scene);
}
END_TEST

static studio open_with_tree(const char *path, enf_tree tree)
{
    enf_load_options options = enf_load_defaults();
    options.tree = tree;
    studio place = open_studio(enf_scene_load(path, &options, NULL), WIDTH, HEIGHT);
    ck_assert_int_eq(enf_scene_cell_tree(place.scene, 0), tree);
    return place;
}

static void assert_same_hits(const enf_scene *one, const enf_scene *other)
{
    for (int i = 0; i < 20000; i++) {
        const uint32_t cell = random_below(one->cells.count);
        const vec3 from = random_camera(one->cells.items[cell].box).position, way = random_point(1);
        const ray_hit a = cell_trace_ray(one, cell, from, way, INFINITY);
        const ray_hit b = cell_trace_ray(other, cell, from, way, INFINITY);
        if (a.distance != b.distance || a.part != b.part || a.unseen_side != b.unseen_side)
            ck_abort_msg("part %u at %.17g, but part %u at %.17g", a.part, a.distance, b.part,
                         b.distance);
    }
}

START_TEST(no_tree_changes_a_ray_or_a_pixel_of_the_house)
{
    static const enf_method METHODS[] = {ENF_METHOD_FRUSTUM, ENF_METHOD_PORTALS, ENF_METHOD_PVS};
    studio octree = open_with_tree(NULL, ENF_TREE_OCTREE);
    for (enf_tree tree = ENF_TREE_QUADTREE; tree <= ENF_TREE_BSP; tree++) {
        studio other = open_with_tree(NULL, tree);
        assert_same_hits(octree.scene, other.scene);
        for (int i = 0; i < 60; i++) {
            enf_camera camera = random_camera(
                octree.scene->cells.items[random_below(octree.scene->cells.count)].box);
            camera.pitch *= 1.8;
            ck_assert_uint_eq(shoot(&other, camera, METHODS[i % 3]),
                              shoot(&octree, camera, METHODS[i % 3]));
        }
        close_studio(&other);
    }
    close_studio(&octree);
}
END_TEST

/* The frustum in a mirror is turned inside out, and its eye lies in no room. */
START_TEST(sets_and_partition_planes_change_nothing_in_mirrors_teleports_and_screens)
{
    static const char *const SCENES[] = {"scenes/facing-mirrors.sce", "scenes/teleport.sce",
                                         "scenes/screen.sce"};
    for (uint32_t i = 0; i < COUNT_OF(SCENES); i++) {
        studio plain = open_with_tree(source_path(SCENES[i]), ENF_TREE_OCTREE);
        studio parted = open_with_tree(source_path(SCENES[i]), ENF_TREE_BSP);
        for (int view = 0; view < 40; view++) {
            enf_camera camera = enf_scene_start(plain.scene);
            camera.position = vec3_add(camera.position, random_point(0.5));
            camera.yaw += random_between(-60, 60);
            ck_assert_uint_eq(shoot(&parted, camera, ENF_METHOD_PVS),
                              shoot(&plain, camera, ENF_METHOD_NONE));
        }
        close_studio(&plain);
        close_studio(&parted);
    }
}
END_TEST

Suite *tree_suite(void)
{
    return SUITE_OF("trees", every_tree_holds_each_item_once_in_nested_boxes,
                    partition_planes_order_and_cull, a_caller_gets_a_row_of_boxes_nearest_first,
                    no_tree_changes_a_ray_or_a_pixel_of_the_house,
                    sets_and_partition_planes_change_nothing_in_mirrors_teleports_and_screens);
}
