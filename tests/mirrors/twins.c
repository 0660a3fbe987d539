/* Links against scenes that build what they show behind a plain doorway: lit, textured and glazed.
 */
#include "tests/mirrors/stage.h"

#include "base/exact.h"

/* A room from z = 0 on, with an opening at z = 0 that the portal "gate" fills. */
#define FURNISHED_ROOM                                                                             \
    "Arch way { min = [-1 0] max = [1 2.5] } "                                                     \
    "Material tiles { texture = Texture { size = 3 layers = ["                                     \
    "  Gradient { colors = [\"#c04030\" \"#3050c0\" \"#c04030\"] } ] } } "                         \
    "Group room { children = ["                                                                    \
    "  Room { plan = Rectangle { min = [-2 0.1] max = [2.5 4] } height = 3 floor = \"tiles\""      \
    "         openings = [\"gate\"] }"                                                             \
    "  Light { translation = [1 2 2] } Light { kind = \"ambient\" intensity = 0.2 }"               \
    "  Light { kind = \"spot\" color = \"#40ff40\" translation = [-1 2.5 1] rotation = [-90 0 0] " \
    "}"                                                                                            \
    "  Sphere { radius = 0.4 translation = [-0.6 1 1] }"                                           \
    "  Box { min = [0.2 0.5 0.5] max = [0.9 2 0.55] material = Material { color = \"#2080ff80\" "  \
    "} }"                                                                                          \
    "] } "

/* Edges move by a fraction of a pixel, and so flip a few. */
enum { MOST_DIFFERENCES = WIDTH * HEIGHT / 100 };

static stage twin_behind_doorway(const char *placing)
{
    return stage_of_text(FURNISHED_ROOM "Cell near { children = [\"room\" Portal gate {"
                                        " target = \"far\" outline = \"way\" }] }"
                                        "Cell far { %s children = [\"room\"] }",
                         placing);
}

static void assert_alike(const stage *a, enf_camera in_a, const stage *b, enf_camera in_b)
{
    stage_draw(a, in_a);
    stage_draw(b, in_b);
    const uint32_t count = count_differences(&a->image, &b->image);
    ck_assert_msg(count <= MOST_DIFFERENCES, "%u pixels differ at %.17g,%.17g,%.17g,%.17g,%.17g",
                  count, in_a.position.x, in_a.position.y, in_a.position.z, in_a.yaw, in_a.pitch);
}

START_TEST(a_mirror_shows_what_a_mirrored_room_would)
{
    stage mirror = stage_of_text(FURNISHED_ROOM "Cell near { children = [\"room\" Portal gate {"
                                                " kind = \"mirror\" outline = \"way\" }] }");
    stage twin = twin_behind_doorway("scale = [1 1 -1]");
    for (uint32_t i = 0; i < 30; i++) {
        const enf_camera camera = {{-1.5 + 0.12 * i, 1.7, 3.5 - 0.1 * i}, 3.0 * i - 30, -10};
        assert_alike(&mirror, camera, &twin, camera);
    }
    /* The comparison can fail. */
    mirror.scene->links.items[0].face.open = ENF_SWITCH_OFF;
    stage_draw(&mirror, (enf_camera){{0, 1.7, 3}, 0, 0});
    stage_draw(&twin, (enf_camera){{0, 1.7, 3}, 0, 0});
    ck_assert_uint_gt(count_differences(&mirror.image, &twin.image),
                      (uint64_t)10 * MOST_DIFFERENCES);
    stage_close(&mirror);
    stage_close(&twin);
}
END_TEST

/* The far room stands 50 m away and is turned by 30 degrees. */
START_TEST(a_walk_through_a_teleport_has_no_seam)
{
    static const double STEPS[] = {2,    0.3, 0.06,  0.04,  0.01,  1e-3, 1e-5,
                                   1e-9, 0,   -1e-9, -1e-4, -0.02, -1};
    stage teleport = stage_of_text(
        FURNISHED_ROOM "Cell near { children = [\"room\""
                       " Portal gate { kind = \"teleport\" exit = \"back\" outline = \"way\" }] }"
                       "Cell far { translation = [50 7 0] rotation = 30 children = [\"room\""
                       " Portal back { kind = \"teleport\" exit = \"gate\" outline = \"way\" }] }");
    stage twin = twin_behind_doorway("rotation = 180");
    teleport.options.background = twin.options.background = 0xff00ff;
    for (uint32_t i = 0; i < COUNT_OF(STEPS); i++)
        for (int32_t yaw = -170; yaw < 180; yaw += 40) {
            const double x = 0.2, z = STEPS[i], c = exact_cos(210), s = exact_sin(210);
            const enf_camera here = {{x, 1.6, z}, yaw, -25},
                             there = {{50 + c * x + s * z, 8.6, c * z - s * x}, yaw + 210, -25};
            assert_alike(&teleport, z >= 0 ? here : there, &twin, here);
            for (uint32_t at = 0; at < WIDTH * HEIGHT; at++)
                if (teleport.image.pixels[at] == 0xffff00ff)
                    ck_abort_msg("a crack at z = %g, yaw %d", z, yaw);
        }
    stage_close(&teleport);
    stage_close(&twin);
}
END_TEST

Suite *twins_suite(void)
{
    return SUITE_OF("twins", a_mirror_shows_what_a_mirrored_room_would,
                    a_walk_through_a_teleport_has_no_seam);
}
