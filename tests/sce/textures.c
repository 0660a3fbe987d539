/* Textures: painted, read from a file, and laid on a solid. */
#include "tests/sce/sce_tests.h"

#include <string.h>

#define SHEET_WITH(texture)                                   \
    "Sheet { outline = Rectangle { min = [0 0] max = [4 2] }" \
    "  material = Material { texture = Texture { " texture " } } }"

static const uint32_t BLACK = 0xff000000U, WHITE = 0xffffffffU;

static void assert_pixels(const char *text, const uint32_t *expected, int32_t count)
{
    scene_graph graph = graph_from(text);
    const graph_texture *texture = &graph.textures.items[0];
    ck_assert(texture->width * texture->height == count);
    for (int32_t i = 0; i < count; i++)
        ck_assert_uint_eq(texture->pixels[i], expected[i]);
    graph_free(&graph);
}

START_TEST(a_fill_covers_each_texel_by_its_area)
{
    assert_pixels(SHEET_WITH("resolution = 2 layers = [Fill { color = \"#000000\""
                             "  outline = Rectangle { min = [-1 -1] max = [0.75 0.5] } }]"),
                  (const uint32_t[]){WHITE, WHITE, BLACK, 0xff808080U}, 4);
    assert_pixels(SHEET_WITH("resolution = [4 1] color = \"#00000000\" layers = [Fill {"
                             "  outline = Rectangle { min = [0 0] max = [0.25 1] } count = [2 1]"
                             "  color = \"#ff000080\" }]"),
                  (const uint32_t[]){0x80ff0000U, 0, 0x80ff0000U, 0}, 4);
}
END_TEST

START_TEST(gradients_rise_and_tiles_alternate)
{
    assert_pixels(
        SHEET_WITH("resolution = [1 2] layers = [Gradient { colors = [\"#000000\" \"#808080\"] }]"),
        (const uint32_t[]){0xff606060U, 0xff202020U}, 2);
    assert_pixels(SHEET_WITH("resolution = 2 layers = [Tiles { count = 2"
                             "  colors = [\"#000000\" \"#ffffff\"] }]"),
                  (const uint32_t[]){WHITE, BLACK, BLACK, WHITE}, 4);
}
END_TEST

/* What a pattern looks like is part of the format: a scene must not change with a new release. */
START_TEST(patterns_never_change)
{
    scene_graph graph = graph_from(SHEET_WITH(
        "resolution = 48 layers = ["
        "  Herringbone { colors = [\"#c09060\"] variation = 0.1 grain = 0.2 jointColor = "
        "\"#000000\" }"
        "  Tiles { colors = [\"#ffffff40\"] stagger = 0.5 jointColor = \"#000000\" seed = 7 }"
        "  Noise { color = \"#2040ff80\" } Veins { color = \"#000000\" seed = 1 }"
        "  Fill { outline = Ellipse { size = 1 } blur = 0.2 color = \"#ff000080\" }]"));
    const graph_texture *texture = &graph.textures.items[0];
    const enf_image image = {texture->width, texture->height, (size_t)texture->width,
                             texture->pixels};
    ck_assert_uint_eq(enf_image_hash(&image), 0x562da460fdec83f7U);
    graph_free(&graph);
}
END_TEST

static void assert_top_right_uv(const char *text, float u, float v, ras_wrap wrap)
{
    scene_graph graph = graph_from(text);
    const graph_mesh *mesh = &graph.meshes.items[0];
    ck_assert(mesh->positions[6] == 4 && mesh->positions[7] == 2);
    ck_assert_float_eq(mesh->uvs[4], u);
    ck_assert_float_eq(mesh->uvs[5], v);
    ck_assert_int_eq(graph.textures.items[0].wrap_u, wrap);
    graph_free(&graph);
}

START_TEST(a_texture_is_stretched_unless_it_has_a_size)
{
    assert_top_right_uv(SHEET_WITH("resolution = 1"), 1, 0, RAS_WRAP_CLAMP);
    assert_top_right_uv(SHEET_WITH("resolution = 1 size = 0.5"), 8, -3, RAS_WRAP_REPEAT);
    assert_top_right_uv(SHEET_WITH("resolution = 1 size = 1 rotation = 90 wrapU = \"mirror\""), 2,
                        5, RAS_WRAP_MIRROR);
}
END_TEST

START_TEST(an_image_is_found_beside_the_scene)
{
    scratch_text("flat/images/dot.ppm", "P6 1 1 255\nabc");
    const char *path = scratch_text("flat/scene.sce", SHEET_WITH("file = \"images/dot.ppm\"")
                                                          SHEET_WITH("file = \"lost.png\""));
    const read_context context = {.options = enf_load_defaults()};
    scene_graph graph;
    ck_assert(graph_init(&graph) && sce_read(path, &context, &graph, NULL));
    ck_assert_uint_eq(graph.textures.items[0].pixels[0], 0xff616263U);
    ck_assert_ptr_null(graph.textures.items[1].pixels);
    ck_assert_uint_eq(graph.warnings.count, 1);
    ck_assert_ptr_nonnull(strstr(graph.warnings.items[0], "cannot find the image 'lost.png'"));
    graph_free(&graph);
}
END_TEST

Suite *textures_suite(void)
{
    return SUITE_OF("textures", a_fill_covers_each_texel_by_its_area,
                    gradients_rise_and_tiles_alternate, patterns_never_change,
                    a_texture_is_stretched_unless_it_has_a_size,
                    an_image_is_found_beside_the_scene);
}
