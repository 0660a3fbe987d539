/* Real buildings. All but the built-in house are skipped where they are absent. */
#include "tests/partition/sketch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WIDTH = 320, HEIGHT = 180, NAME_BYTES = 256 };

static enf_scene *load_bare(const char *path)
{
    enf_load_options options = enf_load_defaults();
    options.rooms = ENF_ROOMS_FOUND;
    enf_error error = {0};
    enf_scene *scene = enf_scene_load(path, &options, &error);
    ck_assert_msg(scene || error.status == ENF_ERROR_UNSUPPORTED, "%s", error.message);
    return scene;
}

static void assert_every_portal_is_found(const enf_scene *named, const enf_scene *bare,
                                         uint32_t from_cell, double metres)
{
    for (const scene_portal *portal = named->portals.items;
         portal < named->portals.items + named->portals.count; portal++) {
        double distance;
        nearest_portal(bare, box_centre(portal->box), &distance);
        if (portal->from < from_cell && portal->to < from_cell)
            ck_assert_msg(distance < metres, "%s is %g m from a portal", portal->name, distance);
    }
}

START_TEST(the_houses_rooms_are_found_again)
{
    enf_scene *named = enf_scene_load(NULL, NULL, NULL), *bare = load_bare(NULL);
    assert_every_portal_is_found(named, bare, named->cells.count - 1, 0.3);
    enf_scene_free(named);
    studio place = open_studio(bare, WIDTH, HEIGHT);
    assert_nothing_is_lost(&place, 60);
    close_studio(&place);
}
END_TEST

START_TEST(the_manor_has_its_rooms_and_doorways)
{
    const char *path = shared_path("models/manor.glb");
    enf_scene *bare = path ? load_bare(path) : NULL;
    if (!bare)
        return;
    enf_scene *named = enf_scene_load(path, NULL, NULL);
    ck_assert(enf_scene_describe(bare).cells == 19 + 1 && enf_scene_describe(bare).portals == 26);
    assert_every_portal_is_found(named, bare, named->cells.count, 0.15);
    enf_scene_free(named);
    studio place = open_studio(bare, WIDTH, HEIGHT);
    assert_nothing_is_lost(&place, 60);
    close_studio(&place);
}
END_TEST

typedef struct {
    uint32_t doors, doors_found;
    uint64_t frustum_triangles, portal_triangles;
} home_totals;

/* The author's list has one opening on a line: {"name": "Door", "centre": [x, y, z], ... */
static void count_doors(const enf_scene *scene, const char *truth, home_totals *totals)
{
    FILE *file = fopen(truth, "r");
    ck_assert_ptr_nonnull(file);
    for (char line[4096]; fgets(line, sizeof line, file);) {
        char *number = strstr(line, "\"centre\": [");
        if (!number || !strstr(line, "oor"))
            continue;
        vec3 centre;
        centre.x = strtod(strchr(number, '[') + 1, &number);
        centre.y = strtod(number + 1, &number);
        centre.z = strtod(number + 1, &number);
        double distance;
        nearest_portal(scene, centre, &distance);
        totals->doors++;
        totals->doors_found += distance <= 0.3;
    }
    ck_assert_int_eq(fclose(file), 0);
}

static const char *home_file(const char *home, const char *file)
{
    char name[NAME_BYTES];
    snprintf(name, sizeof name, "models/homes/%s/%s%s", home, *file == '.' ? home : "", file);
    return shared_path(name);
}

START_TEST(the_homes_keep_their_pictures_and_lose_half_their_triangles)
{
    static const char *const HOMES[] = {"flat-2bed", "flat-3bed", "house-basement",
                                        "house-mezzanine", "studio"};
    home_totals totals = {0};
    for (size_t i = 0; i < COUNT_OF(HOMES); i++) {
        if (!home_file(HOMES[i], ".obj"))
            return;
        studio place = open_studio(load_bare(home_file(HOMES[i], ".obj")), WIDTH, HEIGHT);
        count_doors(place.scene, home_file(HOMES[i], "truth.json"), &totals);
        enf_path *views = enf_path_load(home_file(HOMES[i], "views.path"), NULL);
        for (size_t frame = 0; frame < 2 * enf_path_length(views); frame++) {
            place.options.doors = frame % 2 ? ENF_DOORS_OPEN : ENF_DOORS_AS_MODELLED;
            ck_assert_double_le(percent_lost(&place, enf_path_camera(views, frame / 2)), 0.02);
            totals.portal_triangles += enf_renderer_statistics(place.renderer).triangles;
            shoot(&place, enf_path_camera(views, frame / 2), ENF_METHOD_FRUSTUM);
            totals.frustum_triangles += enf_renderer_statistics(place.renderer).triangles;
        }
        assert_nothing_is_lost(&place, 60);
        enf_path_free(views);
        close_studio(&place);
    }
    printf("homes: %u of %u doors, %.1f%% of the triangles\n", totals.doors_found, totals.doors,
           100.0 * (double)totals.portal_triangles / (double)totals.frustum_triangles);
    ck_assert(totals.doors > 30 && 10 * totals.doors_found >= 9 * totals.doors);
    ck_assert_uint_le(2 * totals.portal_triangles, totals.frustum_triangles);
}
END_TEST

START_TEST(the_other_buildings_keep_their_pictures)
{
    const char *debian = "/usr/share/assimp/models/IFC/AC14-FZK-Haus.ifc";
    const char *const paths[] = {shared_path("models/duplex/Duplex_A_20110907.ifc"),
                                 shared_path("models/hospital/aws_hospital.gltf"),
                                 access(debian, R_OK) == 0 ? debian : NULL};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        enf_scene *scene = paths[i] ? load_bare(paths[i]) : NULL;
        if (!scene)
            continue;
        studio place = open_studio(scene, WIDTH, HEIGHT);
        ck_assert_uint_ge(enf_scene_describe(scene).cells, 6);
        assert_nothing_is_lost(&place, 100);
        close_studio(&place);
    }
}
END_TEST

Suite *model_suite(void)
{
    return SUITE_OF("models", the_houses_rooms_are_found_again,
                    the_manor_has_its_rooms_and_doorways,
                    the_homes_keep_their_pictures_and_lose_half_their_triangles,
                    the_other_buildings_keep_their_pictures);
}
