/* The pack: its bytes, and how damage to it is refused. */
#include "tests/sce/saving.h"

#include "formats/sce/pack.h"
#include "formats/sce/texels.h"

#include <stdlib.h>
#include <string.h>

/* It uses every item of small_pack(). */
static const char SMALL_SCENE[] =
    "Scene { pack = \"small.pack\" atlas = Atlas { packed = 2 cells = [\"a\" \"b\" \"c\"] } }\n"
    "Cell a { } Cell b { } Cell c { }\n"
    "Mesh { packed = 0 material = Material { texture = Texture { packed = 1 } } }";

static float POSITIONS[] = {0, 0, 0, 1, 0, 0, 0, -2, 0};

static ras_texture *texture_from(const uint32_t *pixels, int32_t width, int32_t height)
{
    ras_texture_options options = ras_texture_defaults();
    options.width = width;
    options.height = height;
    options.pixels = pixels;
    ras_texture *texture;
    ck_assert_int_eq(ras_texture_create(&options, &texture), RAS_OK);
    return texture;
}

/* A triangle, a texture and an atlas. */
static byte_buffer small_pack(void)
{
    pack_writer pack = {0};
    uint32_t indices[] = {0, 1, 2};
    pack_add_mesh(&pack, &(graph_mesh){.vertex_count = 3,
                                       .triangle_count = 1,
                                       .positions = POSITIONS,
                                       .indices = indices});
    ras_texture *texture =
        texture_from((const uint32_t[]){0xff010000, 0xff0b0a0a, 0xff010000, 0x80112233}, 2, 2);
    pack_add_texture(&pack, texture, 2, 2);
    ras_texture_destroy(texture);
    enf_scene *scene = scene_with_atlas();
    pack_add_atlas(&pack, scene->graph.atlas);
    enf_scene_free(scene);
    pack_finish(&pack);
    return pack.out;
}

/* The message is empty if the scene loads. */
static enf_error outcome_of(const char *text, const uint8_t *pack, size_t size)
{
    scratch_bytes("small.pack", pack, size);
    enf_error error = {0};
    scene_graph graph;
    ck_assert(graph_init(&graph));
    const bool read = sce_read_text(text, scratch_path("small.sce"), &graph, &error);
    ck_assert_int_eq(error.status, read ? ENF_OK : ENF_ERROR_FORMAT);
    graph_free(&graph);
    return error;
}

static void assert_outcome(const char *text, const uint8_t *pack, size_t size, const char *expected)
{
    const enf_error error = outcome_of(text, pack, size);
    ck_assert_msg(strstr(error.message, expected), "'%s' lacks '%s'", error.message, expected);
}

/* Makes the checksums fit again, as a faulty writer's would. */
static void reseal(const byte_buffer *pack)
{
    const size_t list_size = (size_t)load_word(pack->bytes + PACK_COUNT_AT) * PACK_ENTRY_BYTES;
    uint8_t *end = pack->bytes + pack->size, *item = pack->bytes + PACK_HEADER_BYTES;
    for (uint8_t *entry = end - list_size; entry < end; entry += PACK_ENTRY_BYTES) {
        const size_t size = (size_t)load_long(entry + PACK_ENTRY_SIZE_AT);
        store_long(entry + PACK_ENTRY_CHECKSUM_AT, bytes_checksum(item, size));
        item += size;
    }
    store_long(pack->bytes + PACK_CHECKSUM_AT, bytes_checksum(end - list_size, list_size));
}

enum { MESH_BYTES = 60, TEXTURE_BYTES = 17, LIST_BYTES = 3 * PACK_ENTRY_BYTES };

START_TEST(the_bytes_are_the_same_on_every_machine)
{
    const byte_buffer pack = small_pack();
    ck_assert_mem_eq(pack.bytes, "\211ENF\r\n\032\n\1\0\0\0\3\0\0\0", 16);
    const uint8_t *mesh = pack.bytes + PACK_HEADER_BYTES;
    ck_assert_mem_eq(mesh, "\3\0\0\0\1\0\0\0\0\0\0\0", 12);
    ck_assert_mem_eq(mesh + 24, "\0\0\x80\x3f", 4);
    ck_assert_mem_eq(mesh + MESH_BYTES, "\2\0\0\0\2\0\0\0\x7a\xaa\x88\x20\xc1\x33\x22\x11\x80",
                     TEXTURE_BYTES);
    ck_assert_uint_eq(load_long(pack.bytes + PACK_CHECKSUM_AT), 0xd3c31a166543d23fU);
    ck_assert_str_eq(outcome_of(SMALL_SCENE, pack.bytes, pack.size).message, "");
    free(pack.bytes);
}

START_TEST(every_truncation_is_refused)
{
    const byte_buffer pack = small_pack();
    for (size_t size = 0; size < pack.size; size++)
        assert_outcome(SMALL_SCENE, pack.bytes, size, "cut short");
    assert_outcome(SMALL_SCENE, pack.bytes, pack.size + 1, "damaged");
    free(pack.bytes);
}

START_TEST(every_flipped_bit_is_refused)
{
    const byte_buffer pack = small_pack();
    for (size_t bit = 0; bit < pack.size * 8; bit++) {
        pack.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
        assert_outcome(SMALL_SCENE, pack.bytes, pack.size, "small.pack: ");
        pack.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
    free(pack.bytes);
}

START_TEST(a_newer_version_is_refused_as_such)
{
    assert_outcome(SMALL_SCENE, (const uint8_t *)PACK_SIGNATURE "\2\0\0\0", 12, "needs a newer");
}

static void assert_sealed_fault(size_t place, uint32_t word, const char *expected)
{
    const byte_buffer pack = small_pack();
    store_word(pack.bytes + PACK_HEADER_BYTES + place, word);
    reseal(&pack);
    assert_outcome(SMALL_SCENE, pack.bytes, pack.size, expected);
    free(pack.bytes);
}

START_TEST(faults_under_a_good_checksum_are_refused)
{
    const size_t atlas = MESH_BYTES + TEXTURE_BYTES;
    assert_sealed_fault(0, UINT32_MAX, "item 0 does not have the size");
    assert_sealed_fault(MESH_BYTES - 4, 3, "item 0 uses a vertex");
    assert_sealed_fault(MESH_BYTES, 16000, "item 1 does not have the size");
    assert_sealed_fault(MESH_BYTES, 3, "item 1 does not unpack");
    assert_sealed_fault(atlas + 32, 5, "item 2 is an atlas that does not hold together");
    assert_sealed_fault(atlas + 44, UINT32_MAX, "item 2 does not have the size");
}

START_TEST(random_faults_give_a_scene_or_an_error)
{
    const byte_buffer pack = small_pack();
    uint32_t refused = 0;
    for (uint32_t round = 0; round < 1000; round++) {
        uint8_t *byte = pack.bytes + PACK_HEADER_BYTES +
                        random_below((uint32_t)pack.size - PACK_HEADER_BYTES - LIST_BYTES);
        const uint8_t sound = *byte;
        *byte = (uint8_t)random_bits();
        reseal(&pack);
        refused += outcome_of(SMALL_SCENE, pack.bytes, pack.size).status != ENF_OK;
        *byte = sound;
    }
    ck_assert(refused > 0 && refused < 1000);
    free(pack.bytes);
}

START_TEST(a_text_that_does_not_fit_its_pack_is_refused)
{
    static const char *const CASES[][2] = {
        {"} Mesh { packed = 3 }", "there is no item 3: the pack has 3"},
        {"} Mesh { packed = 1 }", "item 1 of the pack is no Mesh"},
        {"atlas = Atlas { packed = 2 cells = [\"a\"] } }", "has 3 cells, but 'cells' lists 1"},
        {"atlas = Atlas { packed = 2 cells = [\"a\" \"a\" Cell { }] } }", "not in the scene"},
        {"atlas = Atlas { packed = 2 cells = [\"a\" \"a\" \"a\"] } }\n"
         "Portal { outline = Rectangle { size = 1 } }",
         "a Portal needs a 'target'"}};
    const byte_buffer pack = small_pack();
    for (uint32_t i = 0; i < COUNT_OF(CASES); i++) {
        byte_buffer text = {0};
        put_text(&text, "Cell a { } Scene { pack = \"small.pack\" %s", CASES[i][0]);
        assert_outcome((const char *)text.bytes, pack.bytes, pack.size, CASES[i][1]);
        free(text.bytes);
    }
    free(pack.bytes);
}

START_TEST(a_large_texture_cannot_be_unpacked_without_end)
{
    enum { SIDE = 1024, USES = 1100 };
    uint32_t *pixels = calloc((size_t)SIDE * SIDE, sizeof *pixels);
    ras_texture *texture = texture_from(pixels, SIDE, SIDE);
    pack_writer pack = {0};
    pack_add_texture(&pack, texture, SIDE, SIDE);
    pack_finish(&pack);
    byte_buffer text = {0};
    put_text(&text, "Scene { pack = \"small.pack\" }\n");
    for (uint32_t use = 0; use < USES; use++)
        put_text(&text,
                 "Box { size = 1 material = Material { texture = Texture { packed = 0 } } }");
    assert_outcome((const char *)text.bytes, pack.out.bytes, pack.out.size,
                   "images may have at most 1073741824 texels");
    free(text.bytes);
    free(pack.out.bytes);
    ras_texture_destroy(texture);
    free(pixels);
}
END_TEST

START_TEST(texels_come_back_and_no_prefix_passes_for_them)
{
    enum { WIDTH = 71, HEIGHT = 23, TEXELS = WIDTH * HEIGHT };
    static const uint32_t STEPS[] = {0, 0, 0x010101, 0x0f0f0f, 0xffffff, UINT32_MAX};
    uint32_t pixels[TEXELS] = {0}, read[TEXELS];
    for (uint32_t i = 2 * WIDTH; i < TEXELS; i++)
        pixels[i] = i / 40 % 3
                        ? pixels[i - 1] + (random_bits() & STEPS[random_below(COUNT_OF(STEPS))])
                        : pixels[i - WIDTH];
    ras_texture *texture = texture_from(pixels, WIDTH, HEIGHT);
    byte_buffer packed = {0};
    texels_pack(&packed, texture, WIDTH, HEIGHT);
    const enf_image image = {WIDTH, HEIGHT, WIDTH, read};
    ck_assert(texels_unpack(packed.bytes, packed.size, &image));
    ck_assert_mem_eq(pixels, read, sizeof pixels);
    ck_assert_uint_lt(packed.size, sizeof pixels / 2);
    for (size_t size = 0; size < packed.size; size++)
        ck_assert(!texels_unpack(packed.bytes, size, &image));
    free(packed.bytes);
    ras_texture_destroy(texture);
}

Suite *pack_suite(void)
{
    return SUITE_OF("pack", the_bytes_are_the_same_on_every_machine, every_truncation_is_refused,
                    every_flipped_bit_is_refused, a_newer_version_is_refused_as_such,
                    faults_under_a_good_checksum_are_refused,
                    random_faults_give_a_scene_or_an_error,
                    a_text_that_does_not_fit_its_pack_is_refused,
                    a_large_texture_cannot_be_unpacked_without_end,
                    texels_come_back_and_no_prefix_passes_for_them);
}
