/* What the steps of making a plan share. Each returns false if memory ran out. */
#ifndef INSPECT_PLAN_FLOOR_H
#define INSPECT_PLAN_FLOOR_H

#include "scene/scene.h"

/* Above the furniture, and through the windows. */
#define PLAN_CUT_METRES 1.2

/* A plan is drawn in whole dots, which keeps its file small. Areas are made of squares of dots. */
enum { DOTS_PER_PIXEL = 2, DOTS_PER_SQUARE = 3 };

enum { PLAN_TINTS = 11 };

/* What a square shows if it shows no cell. */
#define SQUARE_SOLID NO_INDEX
#define SQUARE_OUTSIDE (NO_INDEX - 1)

/* From the top left corner: x runs with the scene's x, and y with its z. */
typedef struct {
    int32_t x, y;
} plan_dot;

/* In the order of drawing. */
typedef enum { STROKE_FURNITURE, STROKE_GLASS, STROKE_WALL, STROKE_KINDS } stroke_kind;

typedef enum {
    PLAN_ELSEWHERE, /* on another floor */
    PLAN_DOOR,
    PLAN_OPENING,
    PLAN_WINDOW,
    PLAN_LEVEL, /* in the floor or the ceiling */
    PLAN_PORTAL_KINDS
} plan_portal_kind;

typedef struct {
    plan_dot from, to;
} plan_stroke;

typedef ARRAY(plan_stroke) stroke_list;

/* What one cell covers of one floor. */
typedef struct {
    uint32_t squares;
    plan_dot middle;               /* the square for its name */
    double half_width, half_depth; /* the squares from there to its nearer edges */
    double room;                   /* a score of the space around that square */
} plan_area;

typedef struct {
    double height;
    stroke_list strokes[STROKE_KINDS];
    uint32_t *squares; /* row by row: a cell, or one of the two above */
    plan_area *areas;  /* for each cell */
} plan_floor;

/* All floors show the same ground at the same scale. */
typedef struct {
    const enf_scene *scene;
    const char *title;
    box3 region;               /* of the scene, that is looked at */
    ARRAY(uint32_t) instances; /* likewise */
    bool is_rough;             /* fewer rays are cast, and a small thing may be missed */
    box3 extent;               /* its heights mean nothing */
    double dots_per_metre;
    int32_t columns, rows;    /* of squares */
    ARRAY(plan_floor) floors; /* rising */
    uint32_t *tints;          /* for each cell, a number below PLAN_TINTS */
} building_plan;

/* Adds the floors, at least one, with only their heights; and sets the extent. */
bool plan_find_storeys(building_plan *plan);
/* Fills in a floor's strokes. */
bool plan_cut_section(const building_plan *plan, plan_floor *storey);
/* Fills in its squares. It needs the strokes. */
bool plan_fill_squares(const building_plan *plan, plan_floor *storey);
/* Fills in its areas. It needs the squares. */
bool plan_measure_areas(const building_plan *plan, plan_floor *storey);

/* Gives each cell a number below PLAN_TINTS. */
void plan_choose_tints(const enf_scene *scene, uint32_t *tints);
void plan_free_floor(const plan_floor *storey);
/* What a portal is to one of the floors. */
plan_portal_kind plan_classify_portal(const building_plan *plan, uint32_t number,
                                      const scene_portal *portal);
/* Where a portal passes through a height. False if it does not. */
bool plan_cut_portal(const building_plan *plan, const scene_portal *portal, double height,
                     plan_stroke *stroke);
/* The dot that shows a point. One far off the plan is brought nearer, so that it fits a dot. */
plan_dot plan_dot_at(const building_plan *plan, vec3 point);
/* Where an edge passes through a height. False if it does not. */
bool plan_edge_crosses(vec3 from, vec3 to, double height, vec3 *crossing);
/* Writes a triangle's corners as they lie in the scene. */
void plan_fetch_triangle(const enf_scene *scene, const scene_instance *instance, uint32_t triangle,
                         vec3 corners[3]);

static inline uint32_t plan_count_triangles(const enf_scene *scene, const scene_instance *instance)
{
    return scene->graph.meshes.items[instance->mesh].triangle_count;
}

static inline size_t plan_count_squares(const building_plan *plan)
{
    return (size_t)plan->columns * (size_t)plan->rows;
}

#endif
