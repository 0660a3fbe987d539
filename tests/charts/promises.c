#include "tests/charts/promises.h"

#include <stdlib.h>

/* Check writes to a pipe for each assertion that passes, which is too slow for these. */
#define REQUIRE(condition) ((condition) ? (void)0 : (void)ck_abort_msg("not so: %s", #condition))

enum { POINTS_PER_TRIANGLE = 12 };

typedef struct {
    vec3 corners[3];
    vec3 normal; /* as long as twice the area */
} triangle;

static triangle triangle_of(const graph_mesh *mesh, const affine *shape, size_t number)
{
    triangle made;
    for (size_t k = 0; k < 3; k++)
        made.corners[k] = affine_direction(
            shape, vec3_from_floats(mesh->positions + 3 * (size_t)mesh->indices[3 * number + k]));
    made.normal = vec3_cross(vec3_sub(made.corners[1], made.corners[0]),
                             vec3_sub(made.corners[2], made.corners[0]));
    return made;
}

static bool is_visible(const triangle *face)
{
    double perimeter = 0;
    for (uint32_t k = 0; k < 3; k++)
        perimeter += vec3_distance(face->corners[k], face->corners[(k + 1) % 3]);
    return vec3_length(face->normal) > 1e-4 * perimeter && isfinite(vec3_length(face->normal));
}

static void check_site(const graph_mesh *mesh, const light_site *site)
{
    REQUIRE(site->triangle < mesh->triangle_count);
    const affine identity = affine_identity();
    const triangle face = triangle_of(mesh, &identity, site->triangle);
    const vec3 position = vec3_from_floats(site->position), front = vec3_normalize(face.normal);
    const double rounding = 1e-6 * (1 + vec3_length(position));
    REQUIRE(fabs(vec3_dot(vec3_sub(position, face.corners[0]), front)) < rounding);
    for (uint32_t k = 0; k < 3; k++) {
        const vec3 edge = vec3_normalize(vec3_sub(face.corners[(k + 1) % 3], face.corners[k]));
        REQUIRE(vec3_dot(vec3_cross(front, edge), vec3_sub(position, face.corners[k])) > -rounding);
    }
    REQUIRE(fabs(vec3_length(vec3_from_floats(site->normal)) - 1) < 1e-5);
    REQUIRE(vec3_dot(vec3_from_floats(site->normal), front) > 0);
}

/* Reads the sites' positions as if they were light, at a place counted in texels. */
static vec3 read_map(const laid_mesh *laid, vec3 place, uint32_t *chart)
{
    const int32_t left = (int32_t)place.x, top = (int32_t)place.y;
    REQUIRE(left + 1 < laid->layout.width && top + 1 < laid->layout.height);
    vec3 blend = {0, 0, 0};
    for (int32_t y = top; y <= top + 1; y++)
        for (int32_t x = left; x <= left + 1; x++) {
            const light_site *site = &laid->sites[y * laid->layout.width + x];
            if (*chart == NO_INDEX)
                *chart = site->chart;
            REQUIRE(site->triangle != NO_INDEX && site->chart == *chart);
            blend = vec3_step(blend, vec3_from_floats(site->position),
                              (1 - fabs(place.x - x)) * (1 - fabs(place.y - y)));
        }
    return blend;
}

static vec3 blend_of(const vec3 corners[3], double along, double toward_last)
{
    return vec3_lerp(vec3_lerp(corners[0], corners[1], along), corners[2], toward_last);
}

static void check_mapped(laid_mesh *laid, const affine *shape, const triangle *face,
                         const uint32_t corners[3])
{
    vec3 places[3];
    for (uint32_t k = 0; k < 3; k++)
        places[k] =
            vec3_scale((vec3){corners[k] & 0xffff, corners[k] >> 16, 0}, 1.0 / RAS_LIGHT_STEPS);
    laid->mapped_area += is_visible(face) ? vec3_length(face->normal) / 2 : 0;
    uint32_t chart = NO_INDEX;
    for (uint32_t i = 0; i < POINTS_PER_TRIANGLE; i++) {
        /* Many of these fall on an edge or a corner. */
        const double along = clamped(random_between(-0.3, 1.3), 0, 1);
        const double toward_last = clamped(random_between(-0.3, 1.2), 0, 1);
        const vec3 read = read_map(laid, blend_of(places, along, toward_last), &chart);
        const double drift = vec3_distance(affine_direction(shape, read),
                                           blend_of(face->corners, along, toward_last));
        if (is_visible(face))
            laid->worst_drift = greater(laid->worst_drift, drift);
    }
}

static void check_vertices(const laid_mesh *laid, const affine *shape, const triangle *face,
                           const uint32_t corners[3])
{
    for (uint32_t k = 0; k < 3; k++) {
        REQUIRE(corners[k] < laid->layout.vertex_count);
        if (!is_visible(face))
            continue;
        const light_site *site = &laid->sites[laid->texels + corners[k]];
        const vec3 position = affine_direction(shape, vec3_from_floats(site->position));
        REQUIRE(site->triangle != NO_INDEX && site->chart == NO_INDEX);
        REQUIRE(vec3_distance(position, face->corners[k]) < 0.031);
    }
}

laid_mesh lay_out_checked(const graph_mesh *mesh, const affine *shape, double texel_metres)
{
    laid_mesh laid = {0};
    const light_layout *layout = &laid.layout;
    REQUIRE(charts_lay_out(mesh, shape, texel_metres, &laid.layout, &laid.sites));
    REQUIRE(layout->triangle_count == mesh->triangle_count);
    REQUIRE(layout->width <= RAS_MAX_LIGHT_SIZE && layout->height <= RAS_MAX_LIGHT_SIZE);
    laid.texels = (uint32_t)(layout->width * layout->height);
    for (size_t i = 0; i < light_layout_samples(layout); i++) {
        if (laid.sites[i].triangle == NO_INDEX)
            continue;
        check_site(mesh, &laid.sites[i]);
        REQUIRE(layout->mapped[laid.sites[i].triangle] == (i < laid.texels));
        laid.read_texels += i < laid.texels;
        if (i < laid.texels && laid.sites[i].chart >= laid.charts)
            laid.charts = laid.sites[i].chart + 1;
    }
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const triangle face = triangle_of(mesh, shape, i);
        if (layout->mapped[i])
            check_mapped(&laid, shape, &face, layout->corners + 3 * i);
        else
            check_vertices(&laid, shape, &face, layout->corners + 3 * i);
    }
    return laid;
}

void laid_mesh_free(laid_mesh *laid)
{
    light_layout_free(&laid->layout);
    free(laid->sites);
}
