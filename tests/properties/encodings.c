/* Random files of each text format, in random encodings, line ends and blanks. All must read as
 * plain UTF-8 does. Texts start out in Latin-1, whose bytes are Unicode's numbers. */
#include "app/settings_file.h"
#include "base/hash.h"
#include "formats/bytes.h"
#include "tests/properties/properties.h"

#include <stdio.h>
#include <stdlib.h>

enum { DOCUMENTS = 3, SPELLINGS = 25, CORNERS = 9, SIDE = 32, BYTE_ORDER_MARK = 0xfeff };

typedef enum { UTF_8, WINDOWS_1252, UTF_16, UTF_32, ENCODINGS } encoding;

typedef struct {
    encoding encoding;
    bool big_endian, has_mark, is_untidy, lacks_last_end;
} spelling;

static void put_character(byte_buffer *out, spelling how, uint32_t code)
{
    const uint32_t width = how.encoding == UTF_32 ? 4 : how.encoding == UTF_16 ? 2 : 1;
    if (how.encoding == UTF_8 && code == BYTE_ORDER_MARK)
        put_text(out, "\xef\xbb\xbf");
    else if (how.encoding == UTF_8 && code > INT8_MAX)
        put_text(out, "%c%c", 0xc0 | code >> 6, 0x80 | (code & 0x3f));
    else
        for (uint32_t i = 0; i < width; i++)
            put_bytes(out, &(uint8_t){(uint8_t)(code >> 8 * (how.big_endian ? width - 1 - i : i))},
                      1);
}

/* No text here has a blank inside a string. */
static const char *write_spelt(const char *name, const char *text, spelling how)
{
    static const char *const BLANKS[] = {" ", "\t", "  ", " \t"};
    static const char *const ENDS[] = {"\n", "\r\n", "\r", " \r\n", "\t\n", "\n\n"};
    byte_buffer out = {0};
    if (how.has_mark && how.encoding != WINDOWS_1252)
        put_character(&out, how, BYTE_ORDER_MARK);
    for (const char *at = text; at[how.lacks_last_end]; at++) {
        const char itself[] = {*at, '\0'};
        const char *spelt = how.is_untidy && *at == ' '    ? RANDOM_ITEM(BLANKS)
                            : how.is_untidy && *at == '\n' ? RANDOM_ITEM(ENDS)
                                                           : itself;
        for (; *spelt; spelt++)
            put_character(&out, how, (uint8_t)*spelt);
    }
    const char *path = scratch_bytes(name, out.bytes, out.size);
    free(out.bytes);
    return path;
}

static spelling random_spelling(void)
{
    spelling how = {.encoding = (encoding)random_below(ENCODINGS)};
    how.big_endian = random_below(2);
    how.has_mark = random_below(2);
    how.is_untidy = random_below(4);
    how.lacks_last_end = random_below(2);
    return how;
}

static void put_numbers(byte_buffer *text, uint32_t count, double low, double high)
{
    for (uint32_t i = 0; i < count; i++) {
        put_text(text, " ");
        put_decimal(text, random_between(low, high));
    }
}

/* Reads a file, and sums up all that it gave. */
typedef uint64_t digester(const char *path);

static void assert_reads_alike(const char *name, byte_buffer *text, digester *digest)
{
    const char *latin = (const char *)text->bytes;
    const uint64_t plain = digest(write_spelt(name, latin, (spelling){.encoding = UTF_8}));
    for (uint32_t i = 0; i < SPELLINGS; i++) {
        const spelling how = random_spelling();
        ck_assert_msg(digest(write_spelt(name, latin, how)) == plain,
                      "%s differs in encoding %d, big-endian %d, with a mark %d", name,
                      how.encoding, how.big_endian, how.has_mark);
    }
    free(text->bytes);
}

/* ---- The formats ---- */

static uint64_t digest_scene(const char *path)
{
    enf_scene *scene = load_whole(path, ENF_TREE_AUTO);
    const shot front = {{.position = {0, 0, 2}}, enf_frame_defaults(), SIDE, SIDE};
    const enf_scene_info info = enf_scene_describe(scene);
    ck_assert_uint_ne(enf_scene_find(scene, "café"), ENF_NO_NODE);
    const uint64_t hash = hash_of_shot(scene, &front, NULL);
    enf_scene_free(scene);
    return hash_point(hash_point(hash_absorb(hash, info.triangles), info.min), info.max);
}

START_TEST(a_scene_reads_alike)
{
    for (uint32_t i = 0; i < DOCUMENTS; i++) {
        byte_buffer text = {0};
        put_text(&text, "# \xa9 nobody\nMesh { label = \"caf\xe9\"\n positions = [");
        put_numbers(&text, 3 * CORNERS, -1, 1);
        put_text(&text,
                 " ] # corners\n triangles = [0 1 2 3 4 5\n6 7 8]\n material = Material {\n"
                 "twoSided = yes color = \"#%06x\" } }\n",
                 random_bits() >> 8);
        assert_reads_alike("scene.sce", &text, digest_scene);
    }
}
END_TEST

static char library[256]; /* the text of an MTL file, to be spelt anew for each reading */

static uint64_t digest_model(const char *path)
{
    write_spelt("mod\xc3\xa8le.mtl", library, random_spelling());
    return digest_scene(path);
}

START_TEST(an_obj_file_and_its_materials_read_alike)
{
    for (uint32_t i = 0; i < DOCUMENTS; i++) {
        snprintf(library, sizeof library, "newmtl cr\xe8me\nKd 0.%u 0.5 0.1\n", random_below(100));
        byte_buffer text = {0};
        put_text(&text, "mtllib mod\xe8le.mtl\no caf\xe9\nusemtl cr\xe8me");
        for (uint32_t corner = 0; corner < CORNERS; corner++) {
            put_text(&text, "\nv");
            put_numbers(&text, 3, -1, 1);
        }
        put_text(&text, "\nf 1 2 3 # first\nf 4 5 6\nf -1 -2 -3\n");
        assert_reads_alike("model.obj", &text, digest_model);
    }
}
END_TEST

static uint64_t digest_path(const char *file)
{
    enf_error error = {0};
    enf_path *path = enf_path_load(file, &error);
    ck_assert_msg(path, "%s", error.message);
    ck_assert_uint_eq(enf_path_length(path), CORNERS);
    uint64_t hash = 0;
    for (size_t frame = 0; frame < CORNERS; frame++) {
        const enf_camera camera = enf_path_camera(path, frame);
        hash =
            hash_double(hash_double(hash_point(hash, camera.position), camera.yaw), camera.pitch);
    }
    enf_path_free(path);
    return hash;
}

START_TEST(a_path_reads_alike)
{
    for (uint32_t i = 0; i < DOCUMENTS; i++) {
        byte_buffer text = {0};
        for (uint32_t frame = 0; frame < CORNERS; frame++) {
            put_numbers(&text, 5, -90, 90);
            put_text(&text, random_below(2) ? "\n" : " # 90\xb0\n");
        }
        assert_reads_alike("walk.path", &text, digest_path);
    }
}
END_TEST

static uint64_t digest_settings(const char *path)
{
    static const command RENDER = {.name = "render"};
    static const command *const COMMANDS[] = {&RENDER, NULL};
    settings_file file = {.path = path, .chosen = &RENDER, .commands = COMMANDS};
    settings asked = settings_defaults();
    enf_error error = {0};
    ck_assert_msg(settings_file_read(&file, &asked, &error), "%s", error.message);
    ck_assert_pstr_eq(asked.viewer, "café");
    const uint64_t hash =
        hash_double(hash_double((uint64_t)asked.size.width, asked.frame.fov), asked.frame.lamp);
    settings_file_free(&file);
    return hash;
}

START_TEST(a_settings_file_reads_alike)
{
    for (uint32_t i = 0; i < DOCUMENTS; i++) {
        byte_buffer text = {0};
        put_text(&text, "viewer = caf\xe9\nApplication.width = %u ; \xb1\n[render]\nfov =",
                 1 + random_below(ENF_MAX_IMAGE_SIZE));
        put_numbers(&text, 1, 10, 100);
        put_text(&text, "\nlamp =");
        put_numbers(&text, 1, 0.5, 2);
        put_text(&text, "\n");
        assert_reads_alike("project.ini", &text, digest_settings);
    }
}
END_TEST

Suite *encoding_suite(void)
{
    return SUITE_OF("encodings", a_scene_reads_alike, an_obj_file_and_its_materials_read_alike,
                    a_path_reads_alike, a_settings_file_reads_alike);
}
