#include "frame/outlines.h"

#include "base/polygon.h"

#include <stdlib.h>

/* An outline lies a little inside the opening and toward the eye, so that no door frame hides it.
 */
static const double INSET = 0.985, TOWARD_EYE = 0.98;

uint32_t enf_portal_state_color(enf_portal_state state)
{
    return state == ENF_PORTAL_IMAGE      ? 0xff0070ff
           : state == ENF_PORTAL_MORPHING ? 0xffffb000
                                          : 0xff00e040;
}

void portal_outlines_free(portal_outlines *outlines)
{
    for (uint32_t i = 0; i < outlines->count; i++)
        ras_mesh_destroy(outlines->meshes[i]);
    free(outlines->meshes);
}

static bool join_corners(const scene_portal *portal, ras_topology topology, uint32_t *indices)
{
    if (topology == RAS_TRIANGLES)
        return polygon_triangulate(portal->outline, portal->outline_count, indices);
    for (size_t i = 0; i < portal->outline_count; i++) {
        indices[2 * i] = (uint32_t)i;
        indices[2 * i + 1] = (uint32_t)(i + 1) % portal->outline_count;
    }
    return true;
}

ras_mesh *portal_mesh(const scene_portal *portal, vec3 centre, double scale, ras_topology topology)
{
    const uint32_t count = portal->outline_count;
    float *positions = calloc(count, 3 * sizeof *positions);
    uint32_t *indices = calloc(count, 3 * sizeof *indices);
    ras_mesh *mesh = NULL;
    if (positions && indices && join_corners(portal, topology, indices)) {
        for (size_t i = 0; i < count; i++)
            vec3_to_floats(vec3_scale(vec3_sub(portal->outline[i], centre), scale),
                           positions + 3 * i);
        ras_mesh_options options = ras_mesh_defaults();
        options.topology = topology;
        options.vertex_count = count;
        options.primitive_count = topology == RAS_LINES ? count : count - 2;
        options.positions = positions;
        options.indices = indices;
        ras_mesh_create(&options, &mesh);
    }
    free(positions);
    free(indices);
    return mesh;
}

bool portal_outlines_draw(portal_outlines *outlines, const enf_scene *scene, uint32_t portal,
                          enf_portal_state state, const view *eye, ras_draw *draw)
{
    if (!outlines->meshes) {
        outlines->meshes = calloc(scene->portals.count, sizeof(ras_mesh *));
        if (!outlines->meshes)
            return false;
        outlines->count = scene->portals.count;
    }
    const scene_portal *source = &scene->portals.items[portal];
    const vec3 centre = polygon_centre(source->hull, source->hull_count);
    if (!outlines->meshes[portal])
        outlines->meshes[portal] = portal_mesh(source, centre, INSET, RAS_LINES);
    const affine world_from_model = affine_scaled_toward(centre, 1, eye->eye, TOWARD_EYE);
    *draw = ras_draw_defaults(outlines->meshes[portal]);
    draw->color = enf_portal_state_color(state);
    view_clip_matrix(eye, &world_from_model, draw->clip_from_model);
    return draw->mesh != NULL;
}
