/* glTF's meshopt compression. meshoptimizer's encoders make the files, and its filters check ours.
 */
#include "config.h"

#include "tests/import/import.h"

#include "formats/assimp/gltf/gltf.h"

#include <stdlib.h>

#ifdef HAVE_MESHOPTIMIZER
#include <meshoptimizer.h>
#endif

enum { ROOM_BYTES = 1024 };

typedef struct {
    const char *family; /* EXT or KHR */
    const char *mode;   /* of the indices */
    uint8_t corners[ROOM_BYTES], indices[ROOM_BYTES];
    size_t corner_bytes, index_bytes;
} packed_square;

/* A GLB file of four corners and six indices. */
static const char *write_packed(const packed_square *square)
{
    const char *family = square->family;
    byte_buffer json = {0}, file = {0};
    put_text(&json,
             "{'asset':{'version':'2.0'},'extensionsRequired':['%s_meshopt_compression'],"
             "'scenes':[{'nodes':[0]}],'nodes':[{'mesh':0}],"
             "'meshes':[{'primitives':[{'indices':1,'attributes':{'POSITION':0}}]}],'accessors':["
             "{'bufferView':0,'componentType':5126,'count':4,'type':'VEC3'},"
             "{'bufferView':1,'componentType':5125,'count':6,'type':'SCALAR'}],"
             "'buffers':[{'byteLength':2048},{'byteLength':72}],'bufferViews':["
             "{'buffer':1,'byteLength':48,'extensions':{'%s_meshopt_compression':{'buffer':0,"
             "'byteLength':%zu,'byteStride':12,'count':4,'mode':'ATTRIBUTES'}}},"
             "{'buffer':1,'byteOffset':48,'byteLength':24,'extensions':{'%s_meshopt_compression':{"
             "'buffer':0,'byteOffset':1024,'byteLength':%zu,'byteStride':4,'count':6,'mode':'%s'}}}"
             "]}   ",
             family, family, square->corner_bytes, family, square->index_bytes, square->mode);
    scratch_json("packed.json", (char *)json.bytes); /* which doubles its quotes */
    const uint32_t length = (uint32_t)json.size / 4 * 4;
    put_text(&file, "glTF");
    put_words(&file, (const uint32_t[]){2, 28 + length + 2 * ROOM_BYTES, length}, 3);
    put_text(&file, "JSON%.*s", (int)length, (const char *)json.bytes);
    put_word(&file, 2 * ROOM_BYTES);
    put_bytes(&file, "BIN", sizeof "BIN");
    put_bytes(&file, square->corners, ROOM_BYTES);
    put_bytes(&file, square->indices, ROOM_BYTES);
    const char *path = scratch_bytes("packed.glb", file.bytes, file.size);
    free(json.bytes);
    free(file.bytes);
    return path;
}

static void unfilter(const char *name, uint32_t stride, byte_buffer view)
{
    ck_assert(gltf_unfilter(&(const json_value){.text = name}, stride, &view));
}

/* With 7 bits, a luma of 60, an orange of 20 and a green of -10 are 90, 50 and 50 of 127. */
START_TEST(the_colour_filter_follows_the_specification)
{
    uint8_t color[] = {60, 20, (uint8_t)-10, 0x40 | 0x21};
    unfilter("\"COLOR\"", 4, (byte_buffer){.bytes = color, .size = sizeof color});
    ck_assert_mem_eq(color, ((const uint8_t[]){181, 100, 100, 135}), sizeof color);
}
END_TEST

#ifdef HAVE_MESHOPTIMIZER

static packed_square pack(const char *family, bool as_triangles)
{
    static const float CORNERS[] = {0, 0, 0, 3, 0, 0, 0, 2, 0, 3, 2, 0};
    static const unsigned INDICES[] = {0, 1, 2, 2, 1, 3};
    packed_square square = {.family = family, .mode = as_triangles ? "TRIANGLES" : "INDICES"};
    square.corner_bytes = meshopt_encodeVertexBuffer(square.corners, ROOM_BYTES, CORNERS, 4, 12);
    square.index_bytes = (as_triangles ? meshopt_encodeIndexBuffer : meshopt_encodeIndexSequence)(
        square.indices, ROOM_BYTES, INDICES, COUNT_OF(INDICES));
    return square;
}

START_TEST(each_mode_is_decoded_under_either_name)
{
    const packed_square squares[] = {pack("EXT", true), pack("KHR", false)};
    for (size_t i = 0; i < COUNT_OF(squares); i++) {
        const graph_totals totals = imported(write_packed(&squares[i]), NULL).totals;
        ck_assert_double_eq_tol(totals.area, 6, 1e-9);
        assert_near(totals.box.max, (vec3){3, 2, 0});
    }
}
END_TEST

START_TEST(a_stream_that_cannot_be_decoded_is_named)
{
    packed_square square = pack("KHR", true);
    square.index_bytes -= 2;
    assert_refused(write_packed(&square), "meshopt compression is damaged");
    square.corners[0] = 0xa1;
    square.corner_bytes = 2;
    assert_refused(write_packed(&square), "version 1 of KHR_meshopt_compression");
}
END_TEST

enum { SAMPLES = 64, NUMBERS = 4 * SAMPLES };

/* The specification allows them to differ by one. */
static void assert_alike(const int16_t *ours, const int16_t *theirs)
{
    for (size_t i = 0; i < NUMBERS; i++)
        ck_assert_int_le(abs(ours[i] - theirs[i]), 1);
}

START_TEST(the_filters_agree_with_meshoptimizers)
{
    float units[NUMBERS];
    for (size_t i = 0; i < NUMBERS; i += 4) {
        const vec3 axis = vec3_normalize(
            (vec3){random_between(-1, 1), random_between(-1, 1), random_between(-1, 1)});
        const double last = random_between(-0.9, 0.9);
        vec3_to_floats(vec3_scale(axis, sqrt(1 - last * last)), units + i);
        units[i + 3] = (float)last;
    }
    int16_t ours[NUMBERS], theirs[NUMBERS];
    const byte_buffer view = {.bytes = (uint8_t *)ours, .size = sizeof ours};
    meshopt_encodeFilterOct(ours, SAMPLES, 8, 12, units);
    meshopt_decodeFilterOct(memcpy(theirs, ours, sizeof ours), SAMPLES, 8);
    unfilter("\"OCTAHEDRAL\"", 8, view);
    assert_alike(ours, theirs);
    meshopt_encodeFilterQuat(ours, SAMPLES, 8, 12, units);
    meshopt_decodeFilterQuat(memcpy(theirs, ours, sizeof ours), SAMPLES, 8);
    unfilter("\"QUATERNION\"", 8, view);
    assert_alike(ours, theirs);
    float our_reals[NUMBERS], their_reals[NUMBERS];
    meshopt_encodeFilterExp(our_reals, SAMPLES, 16, 15, units);
    meshopt_decodeFilterExp(memcpy(their_reals, our_reals, sizeof our_reals), SAMPLES, 16);
    unfilter("\"EXPONENTIAL\"", 16,
             (byte_buffer){.bytes = (uint8_t *)our_reals, .size = sizeof our_reals});
    for (size_t i = 0; i < NUMBERS; i++)
        ck_assert_float_eq(our_reals[i], their_reals[i]);
}
END_TEST

Suite *meshopt_suite(void)
{
    return SUITE_OF("meshopt", the_colour_filter_follows_the_specification,
                    each_mode_is_decoded_under_either_name,
                    a_stream_that_cannot_be_decoded_is_named,
                    the_filters_agree_with_meshoptimizers);
}

#else

START_TEST(a_build_without_meshoptimizer_says_so)
{
    assert_refused(write_packed(&(const packed_square){.family = "EXT", .mode = "INDICES"}),
                   "lacks meshoptimizer");
}
END_TEST

Suite *meshopt_suite(void)
{
    return SUITE_OF("meshopt", the_colour_filter_follows_the_specification,
                    a_build_without_meshoptimizer_says_so);
}

#endif
