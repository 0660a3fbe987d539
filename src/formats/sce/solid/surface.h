/* The triangles of a solid while it is being made, out of flat faces and curved grids.
 * The first problem sticks, so that a maker need only look at the end. */
#ifndef SCE_SOLID_SURFACE_H
#define SCE_SOLID_SURFACE_H

#include "formats/sce/solid/region.h"
#include "scene/graph.h"

/* Cutting a face into triangles takes more than quadratic time, hence this limit. */
enum { MOST_FACE_CORNERS = 2048 };

typedef enum {
    SURFACE_GOOD,
    SURFACE_NO_MEMORY,
    SURFACE_TANGLED,   /* a face was not a simple region */
    SURFACE_INTRICATE, /* a face had too many corners */
    SURFACE_TOO_LARGE, /* it would have had too many triangles */
} surface_problem;

typedef struct {
    vec3 position, normal;
    point2 metres; /* along the surface, with y up */
    point2 fitted; /* the same, from 0 to 1 across the vertex's face or grid */
} surface_vertex;

typedef struct {
    ARRAY(surface_vertex) vertices;
    index_list indices;
    surface_problem problem;
    uint64_t most_triangles;   /* no grid is begun that would pass this */
    uint64_t pairs_of_corners; /* within each face: a measure of the work that they took */
    ARRAY(vec3) face_corners;  /* of the face that is being described */
    index_list face_loop_ends;
} surface;

/* How a texture lies on a surface. A zero size stretches one copy over each face or grid. */
typedef struct {
    point2 size;     /* the metres that one copy covers */
    double rotation; /* anticlockwise degrees */
} texture_mapping;

void surface_free(surface *skin);
void surface_fail(surface *skin, surface_problem problem);

void surface_add_vertex(surface *skin, vec3 position, vec3 normal, point2 metres);

/* Two triangles, less any that has two corners in one place. */
void surface_add_quad(surface *skin, uint32_t a, uint32_t b, uint32_t c, uint32_t d);

/* Works out `fitted` for the vertices from `first` on. */
void surface_fit(surface *skin, uint32_t first);

/* A flat face is given as the corners of its boundary and then of each hole, in either order of
 * travel. Ending the face ends its last loop. */
void surface_add_corner(surface *skin, vec3 corner);
void surface_end_loop(surface *skin);
void surface_end_face(surface *skin, vec3 normal);

/* The map from a plane's own axes to space: z is the normal, and y is as near to up as may be. */
affine face_frame(vec3 origin, vec3 normal);
point2 face_coordinates(const affine *frame, vec3 point);

/* Makes a mesh, with the coordinates whose mapping is not NULL. False if memory ran out. */
bool surface_to_mesh(const surface *skin, const texture_mapping *texture,
                     const texture_mapping *light_map, graph_mesh *mesh);

#endif
