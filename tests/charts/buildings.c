/* Laying out every instance of real buildings. It prints what each costs in samples. */
#include "scene/scene.h"
#include "tests/charts/promises.h"

#include <stdio.h>

static const double MOST_DRIFT_TEXELS = 1.5;
/* Texels may grow on a surface larger than this. */
static const double HUGE_SQUARE_METRES = 48;
static const double LEAST_READ_SHARE = 0.7;

static void lay_out_scene(const enf_scene *scene, const char *name, double texel_metres)
{
    uint32_t texels = 0, read_texels = 0, vertices = 0, charts = 0;
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        laid_mesh laid = lay_out_checked(&scene->graph.meshes.items[instance->mesh],
                                         &instance->world_from_model, texel_metres);
        const double growth = sqrt(greater(laid.mapped_area / HUGE_SQUARE_METRES, 1));
        ck_assert_double_lt(laid.worst_drift, MOST_DRIFT_TEXELS * growth * texel_metres);
        texels += laid.texels;
        read_texels += laid.read_texels;
        vertices += laid.layout.vertex_count;
        charts += laid.charts;
        laid_mesh_free(&laid);
    }
    printf("%s at %g m: %u samples: %u vertices, and %u of %u texels in %u charts\n", name,
           texel_metres, read_texels + vertices, vertices, read_texels, texels, charts);
    fflush(stdout);
    ck_assert_double_gt(read_texels, LEAST_READ_SHARE * texels);
}

static void lay_out_building(const char *path, const char *name)
{
    enf_error error;
    enf_scene *scene = enf_scene_load(path, NULL, &error);
    ck_assert_msg(scene, "%s", error.message);
    lay_out_scene(scene, name, 0.1);
    if (path) /* the built-in house has a large garden, which would take long */
        lay_out_scene(scene, name, 0.05);
    enf_scene_free(scene);
}

START_TEST(the_built_in_house)
{
    lay_out_building(NULL, "house");
}
END_TEST

START_TEST(the_homes)
{
    const char *const names[] = {"studio", "flat-2bed", "flat-3bed", "house-basement",
                                 "house-mezzanine"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char relative[128];
        snprintf(relative, sizeof relative, "models/homes/%s/%s.obj", names[i], names[i]);
        const char *path = shared_path(relative);
        if (path)
            lay_out_building(path, names[i]);
    }
}
END_TEST

Suite *buildings_suite(void)
{
    return SUITE_OF("buildings", the_built_in_house, the_homes);
}
