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

static ras_mesh *make_outline(const scene_portal *portal, vec3 centre)
{
    const uint32_t count = portal->outline_count;
    float *positions = calloc(count, 3 * sizeof *positions);
    uint32_t *indices = calloc(count, 2 * sizeof *indices);
    ras_mesh *mesh = NULL;
    if (positions && indices) {
        for (size_t i = 0; i < count; i++) {
            vec3_to_floats(vec3_scale(vec3_sub(portal->outline[i], centre), INSET),
                           positions + 3 * i);
            indices[2 * i] = (uint32_t)i;
            indices[2 * i + 1] = (uint32_t)(i + 1) % count;
        }
        ras_mesh_options options = ras_mesh_defaults();
        options.topology = RAS_LINES;
        options.vertex_count = options.primitive_count = count;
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
        outlines->meshes[portal] = make_outline(source, centre);
    const affine world_from_model = affine_scaled_toward(centre, 1, eye->eye, TOWARD_EYE);
    *draw = ras_draw_defaults(outlines->meshes[portal]);
    draw->color = enf_portal_state_color(state);
    view_clip_matrix(eye, &world_from_model, draw->clip_from_model);
    return draw->mesh != NULL;
}
